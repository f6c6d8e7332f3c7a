import { checkNumbers, checkOptions, isList, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { withRoomFor } from '../../numerics/linear-recursion.js';
import { planTraits } from '../../scenarios/data-traits.js';
import { readDriver } from '../../scenarios/driver.js';
import { type PathReader, storeLatest } from '../../scenarios/path.js';
import type { RunExtent, SimulationPlan } from '../../scenarios/plan.js';
import { ScenarioSet } from '../../scenarios/scenario-set.js';
import { checkLatest } from '../autoregression/equation.js';
import { longRunMean } from '../autoregression/roots.js';
import { type SETARParameters, memoryOf, regimeAt } from './parameters.js';
import { type ShockPools, recursionOf, shocksOf } from './recursion.js';

/** Where a model with an outside threshold variable stands: the latest values of both, oldest first. */
export interface SETAROutsideState {
  readonly values: ArrayLike<number>;
  /** At least `delay` of them. */
  readonly thresholdVariable: ArrayLike<number>;
}

/** The options of `simulate` that are this model's own. */
export interface SETARSimulateOptions {
  /** Years a step. It labels the scenarios and does not change the equation. Default: the model's own, or 1. */
  readonly dt?: number;
  /**
   * The latest values, oldest first, at least as many as the longest lag and the delay. Default: the mean of the
   * lowest regime whose mean lies in its own range, or else the first threshold.
   */
  readonly initial?: ArrayLike<number> | number | SETAROutsideState;
  /**
   * Default 'normal'. With 'resampled' a fit draws each regime's shocks from that regime's residuals.
   * A model takes instead one array a regime, of shocks in units of its sigma.
   */
  readonly shocks?: 'normal' | 'resampled' | readonly (readonly number[])[];
  /** The future of an outside threshold variable: its values from step 1, or scenarios of that one variable. */
  readonly thresholdVariable?: ArrayLike<number> | ScenarioSet;
}

/** The checked start, in two arrays of one length. `switches` is left out when the series picks its own regime. */
export interface Start {
  readonly values: readonly number[];
  readonly switches?: readonly number[];
}

function restingValue({ thresholds, regimes, outside }: SETARParameters): number {
  const consistent = regimes
    .map(longRunMean)
    .find((mean, j) => mean !== undefined && (outside || regimeAt(thresholds, mean) === j));
  return consistent ?? (outside ? 0 : thresholds[0]);
}

export function checkStart(
  where: string,
  parameters: SETARParameters,
  initial: SETARSimulateOptions['initial'],
): Start {
  const memory = memoryOf(parameters);
  const latest = (name: string, given: unknown): number[] =>
    checkLatest(where, name, given ?? new Array(memory).fill(restingValue(parameters)), memory);
  const { delay, outside } = parameters;
  if (!outside) return { values: latest('initial', initial) };
  const state = isRecord(initial)
    ? checkOptions(where, initial, ['values', 'thresholdVariable'], 'initial')
    : { values: initial, thresholdVariable: undefined };
  const padded = (list: number[]): number[] => [...new Array(Math.max(memory, delay) - list.length).fill(0), ...list];
  return {
    values: padded(latest('initial.values', state.values)),
    switches: padded(
      checkLatest(where, 'initial.thresholdVariable', state.thresholdVariable ?? (delay ? undefined : []), delay),
    ),
  };
}

function checkPools(
  where: string,
  shocks: SETARSimulateOptions['shocks'] = 'normal',
  regimes: number,
): ShockPools | undefined {
  if (shocks === 'normal') return undefined;
  if (shocks === 'resampled')
    fail(
      'invalid-argument',
      where,
      "a model has no residuals to resample. Give shocks: 'resampled' to a fit, or one array of shocks a regime.",
    );
  if (!Array.isArray(shocks) || shocks.length !== regimes || !shocks.every((pool) => isList(pool) && pool.length > 0))
    fail(
      'invalid-argument',
      where,
      `shocks must be 'normal', 'resampled' or ${regimes} arrays of numbers; got ${show(shocks)}.`,
    );
  return Array.from(shocks, (pool, j) => checkNumbers(where, `shocks[${j}]`, pool));
}

/** The outside variable over a run: its past, then the values that the user gives. The last `delay` pick no regime. */
export function outsidePath(
  where: string,
  past: readonly number[],
  future: unknown,
  steps: number,
  delay: number,
): Float64Array {
  const needed = Math.max(0, steps - delay);
  const given = future ?? [];
  if (!isList(given) || given.length < needed) {
    const wanted = `${steps} steps need thresholdVariable: an array of the outside variable's next ${needed} values`;
    fail('invalid-argument', where, `${wanted}, or to simulate, scenarios of it; got ${show(future)}.`);
  }
  return withRoomFor(steps - needed, [...past, ...checkNumbers(where, 'thresholdVariable', given).slice(0, needed)]);
}

/** Refuses a future for a variable that the model does not have. */
export function refuseOutside(where: string, thresholdVariable: unknown): void {
  if (thresholdVariable !== undefined)
    fail('invalid-argument', where, "thresholdVariable has no use here: this model's own past picks its regime.");
}

function checkDriver(where: string, { variables }: ScenarioSet): string {
  if (variables.length > 1)
    fail(
      'ambiguous',
      where,
      `thresholdVariable holds ${variables.join(', ')}. Pick one, as in select(['${variables[0]}']).`,
    );
  return variables[0];
}

/** The plan of a run. */
export function planSETAR(
  where: string,
  parameters: SETARParameters,
  extent: RunExtent,
  options: SETARSimulateOptions,
): SimulationPlan {
  const { steps } = extent;
  const { delay, regimes } = parameters;
  const { thresholdVariable } = options;
  const traits = planTraits(where, parameters, options.dt);
  const start = checkStart(where, parameters, options.initial);
  const shocks = shocksOf(checkPools(where, options.shocks, regimes.length));
  const recursion = recursionOf(parameters);
  const from = start.values.length;
  const y = withRoomFor(steps, start.values);

  let signal = y;
  let readSignal: PathReader | undefined;
  if (!start.switches) refuseOutside(where, thresholdVariable);
  else if (thresholdVariable instanceof ScenarioSet) {
    const demand = { ...extent, steps: Math.max(0, steps - delay), dt: traits.dt };
    readSignal = readDriver(where, thresholdVariable, checkDriver(where, thresholdVariable), demand);
    signal = withRoomFor(steps, start.switches);
  } else signal = outsidePath(where, start.switches, thresholdVariable, steps, delay);

  return {
    variables: ['value'],
    ...traits,
    inputs: readSignal && [['thresholdVariable', readSignal]],
    shocks: [shocks],
    writePath(path) {
      if (readSignal) signal.set(path.values.thresholdVariable.subarray(path.start + 1, path.end + 1), from);
      recursion.run(y, from, path.shockList, path.start + 1 - from, signal);
      storeLatest(y, path.values.value, path);
    },
  };
}
