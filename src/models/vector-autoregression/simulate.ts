import { checkNumbers, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { continueSeries } from '../../estimation/forecast.js';
import type { Rows } from '../../numerics/matrix.js';
import { vectorRecursion } from '../../numerics/vector-recursion.js';
import type { Arrays, Shocks } from '../../random/shocks.js';
import { type ShockDistribution, vectorShocks } from '../../random/vector-shocks.js';
import { checkMeasure } from '../../scenarios/data-traits.js';
import type { Path } from '../../scenarios/path.js';
import type { Measure } from '../../series/inflation-options.js';
import { describeStep, isSameStep } from '../../series/step.js';
import { TimeSeries } from '../../series/time-series.js';
import { checkLatest } from '../autoregression/equation.js';
import { type VectorAutoregressionParameters, shockFactor } from './parameters.js';

/** Each variable's latest values, oldest first, at least one for each lag. One value may be given as a number. */
export type VectorState = Readonly<Record<string, ArrayLike<number> | number>>;

/** The values that start a run: those given, or else the long-run mean. `others` names keys that the caller reads. */
export function startingValues(
  where: string,
  { variables, coefficients }: VectorAutoregressionParameters,
  initial: VectorState | 'neutral' = 'neutral',
  mean: () => Readonly<Record<string, number>> | undefined,
  others: readonly string[] = [],
): number[][] {
  const order = coefficients.length;
  if (initial === 'neutral') {
    const neutral = mean();
    if (!neutral)
      fail('invalid-argument', where, 'the model is not stationary, so it has no neutral start. Give initial.');
    return variables.map((name) => new Array<number>(order).fill(neutral[name]));
  }
  checkOptions(where, initial, [...variables, ...others], "initial, unless 'neutral',");
  return variables.map((name) => checkLatest(where, `initial.${name}`, initial[name], order));
}

/** Future values of one exogenous series, from step 1, placed at their steps. Further values are ignored. */
export function futureValues(where: string, name: string, given: unknown, steps: number): Float64Array {
  const values = checkNumbers(where, name, given instanceof TimeSeries ? given.values : given);
  if (values.length < steps)
    fail('incompatible', where, `${name} holds ${values.length} values, but needs one for each of ${steps} steps.`);
  return Float64Array.from([0, ...values.slice(0, steps)]);
}

/** Refuses a future series that is not on the dates after `history`, or measures something other than `needed`. */
export function checkFuture(where: string, name: string, future: unknown, history: TimeSeries, needed?: Measure): void {
  if (!(future instanceof TimeSeries)) return;
  checkMeasure(where, name, future.measure, needed, history.dt);
  if (!future.isDated || !history.isDated) return;
  const { start } = continueSeries(history, [0]);
  if (future.start !== start)
    fail(
      'incompatible',
      where,
      `${name} starts at ${future.start}, but the forecast at ${start}. Give it from that date.`,
    );
  if (future.length > 2 && !isSameStep(future.dt, history.dt, 1.5))
    fail('incompatible', where, `${name} has steps of ${describeStep(future.dt)}, not ${describeStep(history.dt)}.`);
}

/** The shocks of the equations, each named after its variable. */
export function shocksOf(
  { variables, covariance }: VectorAutoregressionParameters,
  distribution?: ShockDistribution,
): Shocks[] {
  return [vectorShocks(variables, shockFactor(covariance)!, distribution)];
}

/** Adds the exogenous terms to what is new at each step. `inputs[j]` is exogenous variable j, at the same positions. */
export function addExogenous(
  { exogenous }: VectorAutoregressionParameters,
  inputs: Arrays,
  news: Arrays,
  { start, end }: Pick<Path, 'start' | 'end'>,
): void {
  exogenous?.coefficients.forEach((row, i) => {
    inputs.forEach((input, j) => {
      for (let t = start + 1; t <= end; t++) news[i][t] += row[j] * input[t];
    });
  });
}

/** Returns a function that writes the variables to a path's first values, given its exogenous series. */
export function vectorWriter(
  parameters: VectorAutoregressionParameters,
  latest: Rows,
  steps: number,
): (path: Path, exogenous?: Arrays) => void {
  const recur = vectorRecursion(parameters, latest, steps);
  return (path, exogenous) => {
    if (exogenous) addExogenous(parameters, exogenous, path.shockList, path);
    recur(path.shockList, path.valueList, path.start);
  };
}
