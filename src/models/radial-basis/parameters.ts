import { checkNumber, checkNumbers, checkOptions, isList } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { type DataTraits, TRAIT_KEYS, checkTraits } from '../../scenarios/data-traits.js';
import { checkLags } from '../autoregression/equation.js';

/** y(t) = intercept + Σ weights[i] / (1 + ‖x − centres[i]‖² / width²) + scale·T, where x holds the lagged values. */
export interface RadialBasisParameters extends DataTraits {
  /** The lags that make up x, from 1 to 1,000. Default 1, 2, …, one for each coordinate of a centre. */
  readonly lags: readonly number[];
  /** One row a basis function, with a coordinate for each lag, in the data's units. Up to 1,000 rows. */
  readonly centres: readonly (readonly number[])[];
  /** The distance at which a basis function has fallen to a half, in the data's units. */
  readonly width: number;
  /** The next value's mean far from every centre. */
  readonly intercept: number;
  /** One for each centre, in the data's units. */
  readonly weights: readonly number[];
  /** The multiplier of the Student t shock; 0 or more. The shock's standard deviation is scale·√(ν / (ν − 2)). */
  readonly scale: number;
  /** ν, above 2 and up to 10,000. Default 3. */
  readonly degreesOfFreedom: number;
}

/** The parameters as they may be given: `lags` and `degreesOfFreedom` can be left out. */
export type RadialBasisInput = Omit<RadialBasisParameters, 'lags' | 'degreesOfFreedom'> &
  Partial<Pick<RadialBasisParameters, 'lags' | 'degreesOfFreedom'>>;

export const MOST_CENTRES = 1000;

export function checkDegreesOfFreedom(where: string, value: unknown = 3): number {
  const hint = 'At 2 or less the shocks have no variance; 10,000 is as good as normal.';
  return checkNumber(where, 'degreesOfFreedom', value, { above: 2, max: 10_000, hint });
}

export function checkSomeLags(where: string, lags: unknown): number[] {
  const checked = checkLags(where, 'lags', lags);
  if (checked.length === 0) fail('invalid-argument', where, 'lags is empty. Give at least one, such as [1].');
  return checked;
}

/** Rows of one length: `dimension`, or else the first row's. */
export function checkCentres(where: string, centres: unknown, dimension?: number): number[][] {
  if (!Array.isArray(centres) || !isList(centres[0]) || centres[0].length === 0) {
    const wanted = 'an array of one or more rows, each with a number for every lag';
    fail('invalid-argument', where, `centres must be ${wanted}; got ${show(centres)}.`);
  }
  if (centres.length > MOST_CENTRES)
    fail('too-large', where, `${centres.length} centres are past the limit of ${MOST_CENTRES}. Use fewer.`);
  const length = dimension ?? centres[0].length;
  return Array.from(centres, (row, i) => checkNumbers(where, `centres[${i}]`, row, { length }));
}

export function checkParameters(parameters: RadialBasisInput): RadialBasisParameters {
  const where = 'RadialBasisAR';
  const known = ['lags', 'centres', 'width', 'intercept', 'weights', 'scale', 'degreesOfFreedom', ...TRAIT_KEYS];
  const given = checkOptions(where, parameters, known, 'parameters');
  const lags = checkSomeLags(where, given.lags ?? checkCentres(where, given.centres)[0].map((_, k) => k + 1));
  const centres = checkCentres(where, given.centres, lags.length);
  return {
    lags,
    centres,
    width: checkNumber(where, 'width', given.width, { above: 0 }),
    intercept: checkNumber(where, 'intercept', given.intercept),
    weights: checkNumbers(where, 'weights', given.weights, { length: centres.length }),
    scale: checkNumber(where, 'scale', given.scale, { min: 0 }),
    degreesOfFreedom: checkDegreesOfFreedom(where, given.degreesOfFreedom),
    ...checkTraits(where, given),
  };
}

/** The standard deviation of a Student t variable. */
export function studentDeviation(degreesOfFreedom: number): number {
  return Math.sqrt(degreesOfFreedom / (degreesOfFreedom - 2));
}
