import type { TimeSeries } from '../../index.js';
import { UsageError } from '../usage-error.js';
import { known } from './step.js';

/** Consumer prices have not fallen by a fifth in a year, whereas a rate of inflation often does in a month. */
const STEEPEST_FALL = 0.8;

/** Refuses a rate of inflation in the place of prices, and an index that changes its base. */
export function checkPrices(prices: TimeSeries): TimeSeries {
  const { name, values, dates } = prices;
  const falls = dates.filter((_, i) => values[i] < STEEPEST_FALL * values[i - 1]);
  if (falls.length > 2 || known(prices).some((value) => value <= 0)) {
    throw new UsageError(
      `${name} moves like a rate of inflation, but a price index is needed. Name the index with --prices NAME.`,
    );
  }
  if (falls.length === 0) return prices;
  throw new UsageError(
    `${name} falls by more than a fifth in ${falls.at(-1)}, as if its base changed. Join the bases, or start there with --from ${falls.at(-1)}.`,
  );
}
