import type { TimeSeries, Warning } from '../../index.js';
import { UsageError } from '../usage-error.js';
import { known } from './step.js';

/** Consumer prices have not fallen by a fifth in a year, whereas a rate of inflation often does in a month. */
const STEEPEST_FALL = 0.8;

/** Refuses a rate of inflation in the place of prices, and doubts an index that changes its base. */
export function checkPrices(prices: TimeSeries): Warning[] {
  const { name, values, dates } = prices;
  const falls = dates.filter((_, i) => values[i] < STEEPEST_FALL * values[i - 1]);
  if (falls.length > 2 || known(prices).some((value) => value <= 0)) {
    throw new UsageError(
      `${name} moves like a rate of inflation, but a price index is needed. Name the index with --prices NAME.`,
    );
  }
  return falls.map((date) => ({
    code: 'price-break',
    message: `${name} falls by more than a fifth in ${date}, as if its base changed. Start after that with --from ${date}.`,
  }));
}
