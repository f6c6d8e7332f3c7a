// A history seen over every span of a year, and how far its statistics may stray by chance.
import { fail } from '../../core/error.js';
import { onCommonDates } from '../../series/common-dates.js';
import { FREQUENCIES, PERIODS_PER_YEAR } from '../../series/dates.js';
import { checkPositive } from '../../series/positive.js';
import { refuseRate } from '../../series/refuse-rate.js';
import { isConstant } from '../../series/sample.js';
import { correlation, standardDeviation } from '../../statistics/moments.js';
import { type Past, WHERE } from './past-series.js';

/** A history's figures on dates that all the records share, with `NaN` where it has none. */
export interface YearlyRecord extends Past {
  readonly isIndex: boolean;
  /** How many of those dates make a year. */
  readonly perYear: number;
  /** A rate's change, or an index's log return, over the year to each date. */
  readonly moves: Float64Array;
  /** What should settle in the long run: a rate's level, or an index's log return over a year. */
  readonly levels: Float64Array;
}

/** Fewer yearly moves than this say nothing of the long run. */
export const FEWEST_YEARS = 10;

export const known = (values: Float64Array): Float64Array => values.filter((value) => !Number.isNaN(value));

/** The correlation on the dates that both have, and their count. It is 0 if either is constant there. */
export function sharedCorrelation(a: Float64Array, b: Float64Array): { r: number; count: number } {
  const [x, y] = [a, b].map((own) => own.filter((_, t) => !Number.isNaN(a[t] + b[t])));
  return { r: isConstant(x) || isConstant(y) ? 0 : correlation(x, y), count: x.length };
}

/**
 * The standard error of the mean of n years whose correlation from one to the next is ρ. They count as
 * n·(1 − ρ)/(1 + ρ) independent ones, and at least one. A sample's ρ is too low by about (1 + 3ρ)/n (Kendall).
 */
export function errorOfMean(values: Float64Array, perYear: number): number {
  const years = known(values).length / perYear;
  const { r } = sharedCorrelation(values.subarray(perYear), values.subarray(0, -perYear));
  const rho = Math.max(0, r + (1 + 3 * r) / years);
  return standardDeviation(known(values)) / Math.sqrt(Math.max(1, (years * (1 - rho)) / (1 + rho)));
}

/** The histories at their coarsest frequency, and monthly at the finest. Those with no dates have steps of `dt` years. */
export function yearlyRecords(pasts: readonly Past[], indices: readonly string[], dt: number): YearlyRecord[] {
  const dated = pasts.filter(({ series }) => series.isDated);
  const frequency = FREQUENCIES.find(
    (own) => own === 'monthly' || dated.some(({ series }) => series.frequency === own),
  )!;
  const perYear = dated.length > 0 ? PERIODS_PER_YEAR[frequency] : Math.max(1, Math.round(1 / dt));
  if (dated.length === 0 ? Math.abs(perYear * dt - 1) > 0.01 : dated.length < pasts.length) {
    const { label } = pasts.find(({ series }) => !series.isDated)!;
    const remedy = 'Make it with TimeSeries.from(values, { start }).';
    fail('incompatible', WHERE, `the history of ${label} needs dates, to tell its years. ${remedy}`);
  }
  const aligned = onCommonDates(
    WHERE,
    pasts.map(({ label, series }) => [label, series.isDated ? series.resample(frequency, 'last') : series]),
  );
  return pasts.map((past, k) => {
    const { label, series } = past;
    const isIndex = indices.includes(label);
    if (isIndex) {
      refuseRate(WHERE, `the history of ${label}`, series.measure);
      checkPositive(WHERE, `the history of ${label}`, series, 'Give an index, not its returns.');
    }
    const values = isIndex ? aligned[k].values.map(Math.log) : aligned[k].values;
    const moves = values.map((value, t) => (t < perYear ? NaN : value - values[t - perYear]));
    const years = Math.floor(known(moves).length / perYear);
    if (years < FEWEST_YEARS) {
      const fault = `the history of ${label} has ${years} years of yearly changes, where at least ${FEWEST_YEARS} are needed`;
      fail('too-few-observations', WHERE, `${fault}. Give a longer one, or state criteria of your own.`);
    }
    if (isConstant(known(moves)))
      fail(
        'degenerate-data',
        WHERE,
        `the history of ${label} moves alike in every year, so it sets no bounds. Leave it out.`,
      );
    return { ...past, isIndex, perYear, moves, levels: isIndex ? moves : values };
  });
}
