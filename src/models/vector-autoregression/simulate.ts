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

/** Adds the exogenous terms C·x(t) to `u`, which begins at the start. `x[j]` is exogenous variable j. */
export function addExogenous(
  { exogenous }: VectorAutoregressionParameters,
  x: Arrays,
  u: Arrays,
  { start, end }: Pick<Path, 'start' | 'end'>,
): void {
  exogenous?.coefficients.forEach((C, i) => {
    for (let j = 0; j < x.length; j++) for (let t = start + 1; t <= end; t++) u[i][t - start] += C[j] * x[j][t];
  });
}

/**
 * Returns a function that writes the variables y to a path's first values, given its exogenous series x:
 *
 *   y(t) = intercept + Σ Bₖ·y(t − k) + u(t), where u(t) = ε(t) + C·x(t)
 *
 * With the means gathered in the intercept, that is the model of section 6.2.5 of Şahin (2010), and with x its (6.1).
 * With one diagonal B it is the yield-only model of section 5.3.3.
 */
export function vectorWriter(
  parameters: VectorAutoregressionParameters,
  latest: Rows,
  steps: number,
): (path: Path, x?: Arrays) => void {
  const recur = vectorRecursion(parameters, latest, steps);
  const u = parameters.exogenous && latest.map(() => new Float64Array(steps + 1));
  return (path, x) => {
    const { shockList: epsilon, valueList: y, start } = path;
    if (!u || !x) return recur(epsilon, y, start);
    for (let i = 0; i < u.length; i++) for (let t = 1; t <= steps; t++) u[i][t] = epsilon[i][start + t];
    addExogenous(parameters, x, u, path);
    const fromStart = u.map((_, i) => y[i].subarray(start));
    recur(u, fromStart, 0);
  };
}
