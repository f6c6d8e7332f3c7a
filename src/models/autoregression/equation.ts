import { checkInteger, checkNumber, checkNumbers, checkOptions, isList } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { type DataTraits, TRAIT_KEYS } from '../../scenarios/data-traits.js';

/** The longest lag or delay of any autoregression. */
export const LONGEST_LAG = 1000;

/** y(t) = intercept + Σ coefficients[k]·y(t − lags[k]) + sigma·Z(t), with time in steps. */
export interface AutoregressionParameters extends DataTraits {
  /** The constant, in the data's units. It is not the mean. */
  readonly intercept: number;
  /** The lag of each coefficient, from 1 to 1,000. Default 1, 2, … */
  readonly lags: readonly number[];
  readonly coefficients: readonly number[];
  /** The standard deviation of a step's shock; 0 or more. */
  readonly sigma: number;
}

/** The parameters as they may be given: `lags` can be left out. */
export type AutoregressionInput = Omit<AutoregressionParameters, 'lags'> & { readonly lags?: readonly number[] };

/** Distinct whole lags from 1, in the order given. */
export function checkLags(where: string, name: string, lags: unknown): number[] {
  const checked = checkNumbers(where, name, lags).map((lag, k) =>
    checkInteger(where, `${name}[${k}]`, lag, { min: 1, max: LONGEST_LAG }),
  );
  const repeated = checked.find((lag, k) => checked.indexOf(lag) < k);
  if (repeated) fail('invalid-argument', where, `${name} holds ${repeated} twice. Give each lag once.`);
  return checked;
}

/** A checked copy, without any traits of its data. `name` is where the equation lies among the parameters, unless it is all of them. */
export function checkEquation(where: string, equation: AutoregressionInput, name?: string): AutoregressionParameters {
  const prefix = name ? `${name}.` : '';
  const given = checkOptions(
    where,
    equation,
    ['intercept', 'lags', 'coefficients', 'sigma', ...TRAIT_KEYS],
    name ?? 'parameters',
  );
  const coefficients = checkNumbers(where, `${prefix}coefficients`, given.coefficients);
  const lags = checkLags(where, `${prefix}lags`, given.lags ?? coefficients.map((_, k) => k + 1));
  if (lags.length !== coefficients.length) {
    const counts = `${prefix}lags holds ${lags.length} and ${prefix}coefficients ${coefficients.length}`;
    fail('invalid-argument', where, `${counts}. Give one lag for each coefficient.`);
  }
  return {
    intercept: checkNumber(where, `${prefix}intercept`, given.intercept),
    lags,
    coefficients,
    sigma: checkNumber(where, `${prefix}sigma`, given.sigma, { min: 0 }),
  };
}

/** The longest of the lags; 0 when there are none. */
export function longestLag({ lags }: { readonly lags: readonly number[] }): number {
  return Math.max(0, ...lags);
}

/** The sum of the coefficients: the share of a lasting change in level that carries into the next value. */
export function persistence({ coefficients }: Pick<AutoregressionParameters, 'coefficients'>): number {
  return coefficients.reduce((sum, value) => sum + value, 0);
}

/** The last `count` of the latest values, which come oldest first. One value may be given as a number. */
export function checkLatest(where: string, name: string, latest: unknown, count: number): number[] {
  const values = typeof latest === 'number' ? [latest] : latest;
  if (!isList(values) || values.length < count) {
    const wanted = `an array of the latest ${count === 1 ? 'value' : `${count} values`} or more, oldest first`;
    fail('invalid-argument', where, `${name} must be ${wanted}, such as series.values; got ${show(latest)}.`);
  }
  const first = values.length - count;
  return Array.from({ length: count }, (_, i) => checkNumber(where, `${name}[${first + i}]`, values[first + i]));
}
