import { checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { PERIODS_PER_YEAR } from '../series/dates.js';
import { toSeries } from '../series/sample.js';
import type { SeriesLike } from '../series/time-series.js';
import { MONTHLY_TABLE } from './hegy-monthly.js';
import { QUARTERLY_TABLE } from './hegy-quarterly.js';
import { type HegyOptions, type HegyResult, hegyOfPeriod } from './hegy-regression.js';

/**
 * The HEGY tests of unit roots at frequency zero and at each seasonal frequency, for six years or more of quarters or
 * months. The p-values allow for the sample's length and the lags; outside 0.001 to 0.99 they are bounds.
 */
export function hegyTest(series: SeriesLike, options: HegyOptions = {}): HegyResult {
  const where = 'hegyTest';
  const { period: given } = checkOptions(where, options, ['lags', 'maxLags', 'period', 'trend', 'seasonalDummies']);
  const data = toSeries(where, series);
  const period = data.isDated ? PERIODS_PER_YEAR[data.frequency] : given;
  if (data.isDated && period !== 4 && period !== 12) {
    fail('incompatible', where, `the series is ${data.frequency}, and the test is for quarterly or monthly data.`);
  }
  if (period !== 4 && period !== 12) {
    fail('invalid-argument', where, `for values without dates, period must be 4 or 12; got ${show(given)}.`);
  }
  if (given !== undefined && given !== period) {
    fail('incompatible', where, `period is ${show(given)} but the series is ${data.frequency}. Leave period out.`);
  }
  return hegyOfPeriod(where, data, options, period, period === 4 ? QUARTERLY_TABLE : MONTHLY_TABLE);
}
