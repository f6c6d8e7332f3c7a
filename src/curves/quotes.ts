// The checks that stand between quoted rates and any curve.
import { checkNumbers, checkOptions, isList } from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';

/** The bounds of a rate in decimals. */
export const RATE_BOUNDS = { above: -1, below: 1, hint: 'Rates are decimals: 0.03, not 3.' };

/** Rates observed on one date. */
export interface CurveQuotes {
  /** Years, in any order. */
  readonly maturities: ArrayLike<number>;
  /** Decimals, one a maturity; `NaN` or `null` where there is none. */
  readonly rates: ArrayLike<number | null>;
}

/** No market quotes further out, so a larger number is in months or days. */
const LONGEST_QUOTE = 200;
const SWAPPED = 'Are rates and maturities swapped?';

/** A copy of one or more distinct maturities, in the order given. */
export function checkMaturities(where: string, given: unknown, name = 'maturities'): number[] {
  const maturities = checkNumbers(where, name, given);
  if (maturities.length === 0) fail('too-few-observations', where, `${name} is empty. Give at least one maturity.`);
  const seen = new Set<number>();
  for (const maturity of maturities) {
    if (maturity < 0) fail('invalid-data', where, `the maturity ${maturity} is negative. ${SWAPPED}`);
    if (maturity > LONGEST_QUOTE) {
      const remedy = 'Maturities are in years: divide months by 12.';
      fail('invalid-data', where, `the maturity ${maturity} is past the limit of ${LONGEST_QUOTE}. ${remedy}`);
    }
    if (seen.has(maturity)) fail('invalid-data', where, `the maturity ${maturity} is repeated. Keep one rate for it.`);
    seen.add(maturity);
  }
  return maturities;
}

/** The positions of the values, smallest value first. */
export function ascendingOrder(values: readonly number[]): number[] {
  return values.map((_, i) => i).sort((a, b) => values[a] - values[b]);
}

/** Refuses a rate that is neither finite nor missing. `place` says where it lies. */
export function refuseRate(where: string, value: unknown, place: string): never {
  const fault = typeof value === 'string' ? 'text, not a number' : 'not a finite number';
  return fail('invalid-data', where, `the rate ${place} is ${show(value)}, which is ${fault}. Use NaN for a gap.`);
}

/** True for a rate of 100% or more either way, which is taken to be in percent. */
export const isPercent = (rate: number): boolean => Math.abs(rate) >= 1;

/** True for a rate that is possible in decimals, but likelier a low one in percent. */
export const isDoubtful = (rate: number): boolean => Math.abs(rate) > 0.3;

/** The doubt about a rate that {@link isDoubtful}. */
export function percentWarning(rate: number, place: string): Warning {
  const message = `The rate ${place} is ${rate}, which looks like percent. Rates are decimals: 0.03, not 3.`;
  return { code: 'looks-like-percent', message };
}

/** The known points, shortest first, with the position at which each was given. */
export interface CheckedQuotes {
  readonly maturities: number[];
  readonly rates: number[];
  readonly positions: number[];
  readonly warnings: Warning[];
}

/** Checks quotes and leaves out the missing ones. `others` names further keys, which the caller checks. */
export function checkQuotes(where: string, quotes: CurveQuotes, others: readonly string[] = []): CheckedQuotes {
  const { maturities: given, rates } = checkOptions(where, quotes, ['maturities', 'rates', ...others], 'the curve');
  const maturities = checkMaturities(where, given);
  if (!isList(rates) || rates.length !== maturities.length)
    fail('incompatible', where, `rates must hold ${maturities.length} numbers, one a maturity; got ${show(rates)}.`);
  const positions = ascendingOrder(maturities).filter((i) => rates[i] !== null && !Number.isNaN(rates[i]));
  if (positions.length === 0) fail('missing-value', where, 'every rate is missing.');
  const warnings: Warning[] = [];
  const known = positions.map((i) => {
    const rate = rates[i] as number;
    if (!Number.isFinite(rate)) refuseRate(where, rate, `at ${maturities[i]} years`);
    if (isPercent(rate)) {
      const remedy = maturities.every((maturity) => maturity < 0.25) ? ` ${SWAPPED}` : '';
      fail(
        'invalid-data',
        where,
        `the rate at ${maturities[i]} years is ${rate}, which looks like percent. Rates are decimals: divide by 100.${remedy}`,
      );
    }
    if (isDoubtful(rate) && warnings.length === 0) warnings.push(percentWarning(rate, `at ${maturities[i]} years`));
    return rate + 0;
  });
  return { maturities: positions.map((i) => maturities[i]), rates: known, positions, warnings };
}

/** The square roots of the weights, one a maturity; all 1 when none are given. */
export function checkRootWeights(where: string, weights: unknown, length: number): number[] {
  if (weights === undefined) return new Array<number>(length).fill(1);
  return checkNumbers(where, 'weights', weights, { length, min: 0 }).map(Math.sqrt);
}
