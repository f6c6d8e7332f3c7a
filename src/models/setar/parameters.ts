import { checkBoolean, checkInteger, checkNumbers, checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { type DataTraits, TRAIT_KEYS, checkTraits } from '../../scenarios/data-traits.js';
import {
  type AutoregressionInput,
  type AutoregressionParameters,
  LONGEST_LAG,
  checkEquation,
  longestLag,
} from '../autoregression/equation.js';

/** y(t) follows the regime in whose range y(t − delay) lies. A value on a threshold belongs to the regime below it. */
export interface SETARParameters extends DataTraits {
  /** Steps between the value that picks the regime and the one that follows it: 1 to 1,000, or 0 with `outside`. */
  readonly delay: number;
  /** One fewer than the regimes, ascending. */
  readonly thresholds: readonly number[];
  /** Two or three autoregressions, the low regime first. */
  readonly regimes: readonly AutoregressionParameters[];
  /** Present when another variable, not the series' own past, picks the regime. */
  readonly outside?: boolean;
}

/** The parameters as they may be given: a regime's `lags` can be left out. */
export type SETARInput = Omit<SETARParameters, 'regimes'> & { readonly regimes: readonly AutoregressionInput[] };

/** A list with one entry for each of two or three regimes. */
export function checkRegimeList<T>(where: string, name: string, list: readonly T[]): T[] {
  if (!Array.isArray(list) || list.length < 2 || list.length > 3)
    fail(
      'invalid-argument',
      where,
      `${name} must be an array with an entry for each of 2 or 3 regimes; got ${show(list)}.`,
    );
  return Array.from(list);
}

/** The ascending thresholds between so many regimes. */
export function checkThresholds(where: string, thresholds: unknown, regimes: number): number[] {
  const checked = checkNumbers(where, 'thresholds', thresholds, { length: regimes - 1 });
  if (checked[1] <= checked[0])
    fail('invalid-argument', where, `thresholds must ascend; got ${checked.join(' then ')}.`);
  return checked;
}

/** An outside variable may act at once; the series' own value cannot. */
export function checkDelay(where: string, name: string, delay: unknown, isOutside: boolean): number {
  return checkInteger(where, name, delay, { min: isOutside ? 0 : 1, max: LONGEST_LAG });
}

export function checkParameters(parameters: SETARInput): SETARParameters {
  const where = 'SETAR';
  const given = checkOptions(
    where,
    parameters,
    ['delay', 'thresholds', 'regimes', 'outside', ...TRAIT_KEYS],
    'parameters',
  );
  const outside = checkBoolean(where, 'outside', given.outside ?? false);
  const regimes = checkRegimeList(where, 'regimes', given.regimes).map((regime, j) =>
    checkEquation(where, regime, `regimes[${j}]`),
  );
  return {
    delay: checkDelay(where, 'delay', given.delay, outside),
    thresholds: checkThresholds(where, given.thresholds, regimes.length),
    regimes,
    ...(outside && { outside }),
    ...checkTraits(where, given),
  };
}

/** What estimates and messages call the regimes. */
export function regimeNames(count: number): string[] {
  return count === 3 ? ['low', 'middle', 'high'] : ['low', 'high'];
}

/** The regime that this value of the threshold variable picks, counted from 0. */
export function regimeAt(thresholds: readonly number[], value: number): number {
  return thresholds.filter((threshold) => value > threshold).length;
}

/** How many of the series' latest values the next one depends on; at least 1, which is a path's start. */
export function memoryOf({ delay, regimes, outside }: SETARParameters): number {
  return Math.max(1, outside ? 0 : delay, ...regimes.map(longestLag));
}

/** Every lag that some regime uses, ascending. */
export function allLags(regimes: readonly { readonly lags: readonly number[] }[]): number[] {
  return [...new Set(regimes.flatMap(({ lags }) => lags))].sort((a, b) => a - b);
}
