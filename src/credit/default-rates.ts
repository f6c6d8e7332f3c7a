import { checkNumbers } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { PERIODS_PER_YEAR } from '../series/dates.js';
import { toSeries } from '../series/sample.js';
import type { SeriesLike, TimeSeries } from '../series/time-series.js';

/** Observed cumulative default, and the age of the loans in months at each rate. */
export interface DefaultRates {
  readonly rates: readonly number[];
  readonly months: readonly number[];
  readonly warnings: readonly Warning[];
}

/** A period's chance is a difference of two cumulative ones, so below this it is rounding noise. */
const ROUNDING = 1e-14;

/** The months from the first value to each. Plain numbers are a month apart. */
function elapsedMonths({ isDated, periods, frequency }: TimeSeries): number[] {
  return Array.from(periods, (period, i) => (isDated ? ((period - periods[0]) * 12) / PERIODS_PER_YEAR[frequency] : i));
}

function overruledDates(series: TimeSeries, months: readonly number[]): Warning[] {
  const elapsed = elapsedMonths(series);
  // Half a month covers the unequal lengths of months between daily dates.
  const i = series.isDated ? elapsed.findIndex((own, k) => Math.abs(months[k] - months[0] - own) > 0.5) : -1;
  if (i < 0) return [];
  const message = `The months given are used, but they put ${series.label(i)} ${months[i] - months[0]} months after ${series.start}. Give months that are spaced as the dates are.`;
  return [{ code: 'other-step', message }];
}

/** Checks the rates and their months, on behalf of the public function `where`. */
export function readRates(where: string, cumulative: SeriesLike, given: ArrayLike<number> | undefined): DefaultRates {
  const series = toSeries(where, cumulative, 'cumulative');
  const rates = checkNumbers(where, 'cumulative', series.values, {
    min: 0,
    max: 1,
    hint: 'Rates are decimals.',
  });
  const months = checkNumbers(where, 'months', given ?? elapsedMonths(series), { min: 0, length: rates.length });
  if (months[0] === 0 && rates[0] > 0)
    fail(
      'invalid-data',
      where,
      `the rate at month 0 is ${rates[0]}, not 0. The first position is month 0: put a 0 first, or give months.`,
    );
  const out = rates.findIndex((rate, i) => rate < rates[i - 1] || months[i] <= months[i - 1]);
  if (out >= 0)
    fail(
      'invalid-data',
      where,
      `the months must rise and the rates never fall, but position ${out} breaks that. Give cumulative rates, not hazards.`,
    );
  if (rates.filter((rate, i) => rate > (rates[i - 1] ?? 0)).length < 2) {
    fail('too-few-observations', where, 'two parameters need defaults in at least two periods.');
  }
  return { rates, months, warnings: overruledDates(series, months) };
}

/**
 * The log likelihood of a curve when each loan defaults in one of the periods, or survives. It is for each default, not
 * each loan, which gives a search a slope of the same size when defaults are rare.
 */
export function logLikelihoodOf({ rates, months }: DefaultRates, cumulative: (month: number) => number): number {
  const byPeriod = (curve: readonly number[]): number[] => [...curve, 1].map((share, i) => share - (curve[i - 1] ?? 0));
  const observed = byPeriod(rates);
  const terms = byPeriod(months.map(cumulative)).map(
    (chance, i) => observed[i] * Math.log(Math.max(chance, 0) + ROUNDING),
  );
  return terms.reduce((sum, term) => sum + term, 0) / rates[rates.length - 1];
}
