// The model with its shocks switched off.
import { checkInteger, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { withRoomFor } from '../../numerics/linear-recursion.js';
import { MOST_STEPS } from '../../scenarios/run.js';
import { longRunMean } from '../autoregression/roots.js';
import { type SETARParameters, regimeAt } from './parameters.js';
import { recursionOf } from './recursion.js';
import { type SETARSimulateOptions, checkStart, outsidePath, refuseOutside } from './simulate.js';

/** The options of `skeleton`. */
export interface SkeletonOptions extends Pick<SETARSimulateOptions, 'initial'> {
  readonly steps: number;
  /** An outside threshold variable's values from step 1. */
  readonly thresholdVariable?: ArrayLike<number>;
}

/** Where the skeleton ends up. Another start may lead elsewhere. */
export interface SkeletonLimit {
  /** 'aperiodic' is bounded, with no cycle of up to 1,000 steps: chaotic, quasi-periodic, or very slow to settle. */
  readonly kind: 'point' | 'cycle' | 'aperiodic' | 'divergent';
  /** Steps in the cycle: 1 for a point, otherwise `Infinity` when there is none. */
  readonly period: number;
  /** The point, or one turn of the cycle from its lowest value; otherwise empty. */
  readonly values: readonly number[];
}

const LIMIT_STEPS = 200_000;
const LONGEST_CYCLE = 1000;
/** The stretch at the end that must repeat: a cycle, and the longest memory. */
const TAIL = 2000;

/** The start and the `steps` values after it. */
export function skeletonOf(where: string, parameters: SETARParameters, options: SkeletonOptions): Float64Array {
  const { initial, thresholdVariable } = checkOptions(where, options, ['steps', 'initial', 'thresholdVariable']);
  const steps = checkInteger(where, 'steps', options.steps, { min: 1, max: MOST_STEPS });
  const start = checkStart(where, parameters, initial);
  if (!start.switches) refuseOutside(where, thresholdVariable);
  const values = withRoomFor(steps, start.values);
  const switches = start.switches
    ? outsidePath(where, start.switches, thresholdVariable, steps, parameters.delay)
    : values;
  recursionOf(parameters).skeleton(values, start.values.length, switches);
  const path = values.slice(-steps - 1);
  const overflow = path.findIndex((value) => !Number.isFinite(value));
  if (overflow >= 0)
    fail('numerical-failure', where, `the skeleton is explosive, and overflows at step ${overflow}. Take fewer steps.`);
  return path;
}

/** Refuses a question about the long run that only the outside variable could answer. */
export function checkSelfExciting(where: string, { outside }: SETARParameters): void {
  if (outside)
    fail(
      'incompatible',
      where,
      'the long run depends on the outside threshold variable. Simulate with scenarios of it, or look at dominantRoots.',
    );
}

/** The largest distance of the values from `centre`; `NaN` if they have overflowed. */
export function reach(values: Float64Array, centre: number): number {
  let most = 0;
  for (let t = 0; t < values.length; t++) most = Math.max(most, Math.abs(values[t] - centre));
  return most;
}

/** Runs the skeleton for 200,000 steps, and reads its end. */
export function limitOf(
  where: string,
  parameters: SETARParameters,
  options: Pick<SkeletonOptions, 'initial'>,
): SkeletonLimit {
  checkSelfExciting(where, parameters);
  const { thresholds, regimes } = parameters;
  const start = checkStart(where, parameters, checkOptions(where, options, ['initial']).initial).values;
  const values = withRoomFor(LIMIT_STEPS, start);
  recursionOf(parameters).skeleton(values, start.length);
  const tail = values.subarray(-TAIL);
  const last = tail[TAIL - 1];
  const limit = (kind: SkeletonLimit['kind'], cycle: number[] = []): SkeletonLimit =>
    deepFreeze({ kind, period: cycle.length || Infinity, values: cycle });
  if (!Number.isFinite(reach(values, 0))) return limit('divergent');

  // Within one stable regime the point is known exactly, however slowly it is neared.
  const j = regimeAt(thresholds, last);
  const mean = longRunMean(regimes[j]);
  if (mean !== undefined && [mean, ...tail].every((value) => regimeAt(thresholds, value) === j))
    return limit('point', [mean]);
  const tolerance = 1e-9 * reach(tail, last) + 1e-13 * Math.max(reach(tail, 0), 1e-6 * reach(values, 0));
  for (let period = 1; period <= LONGEST_CYCLE; period++) {
    if (!tail.every((value, t) => t < period || Math.abs(value - tail[t - period]) <= tolerance)) continue;
    const turn = [...tail.subarray(-period)];
    const lowest = turn.indexOf(Math.min(...turn));
    return limit(period === 1 ? 'point' : 'cycle', [...turn.slice(lowest), ...turn.slice(0, lowest)]);
  }
  const firstHalf = values.subarray(0, LIMIT_STEPS / 2);
  return limit(reach(tail, values[0]) > 1.5 * reach(firstHalf, values[0]) ? 'divergent' : 'aperiodic');
}
