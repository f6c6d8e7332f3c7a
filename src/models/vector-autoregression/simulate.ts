import { checkNumbers, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { continueSeries } from '../../estimation/forecast.js';
import type { Rows } from '../../numerics/matrix.js';
import { fillLogisticScales } from '../../random/logistic.js';
import { checkMeasure } from '../../scenarios/data-traits.js';
import type { PathWriter } from '../../scenarios/plan.js';
import type { Measure } from '../../series/inflation-options.js';
import { describeStep, isSameStep } from '../../series/step.js';
import { TimeSeries } from '../../series/time-series.js';
import { checkLatest } from '../autoregression/equation.js';
import { correlator } from './correlate.js';
import { type VectorAutoregressionParameters, shockFactor } from './parameters.js';
import { addExogenous, recursion } from './recursion.js';

/** Each variable's latest values, oldest first, at least one for each lag. One value may be given as a number. */
export type VectorState = Readonly<Record<string, ArrayLike<number> | number>>;

/** The distribution of the shocks. Either has the stated covariance; the logistic has heavier tails. */
export type ShockDistribution = 'normal' | 'logistic';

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

/** What a run of a vector autoregression needs besides its parameters. */
export interface VectorRun {
  readonly latest: Rows;
  readonly steps: number;
  readonly shocks?: ShockDistribution;
  /** A path's exogenous series, each with step t at position t. */
  readonly inputs?: (path: number) => readonly Float64Array[];
}

/** Writes the variables to the first columns. Variable i draws on lane i. */
export function vectorWriter(parameters: VectorAutoregressionParameters, run: VectorRun): PathWriter {
  const { latest, steps, shocks, inputs } = run;
  const correlate = correlator(shockFactor(parameters.covariance)!);
  const size = parameters.variables.length;
  const recur = recursion(parameters, latest, steps);
  const scales = shocks === 'logistic' ? new Float64Array(steps) : undefined;
  return (random, columns, offset, path) => {
    const from = offset + 1;
    for (let i = 0; i < size; i++) {
      random.startLane(i);
      random.fillNormal(columns[i], from, from + steps);
    }
    if (scales) {
      random.startLane(size);
      fillLogisticScales(random, scales);
      for (let i = 0; i < size; i++) for (let t = 0, out = columns[i]; t < steps; t++) out[from + t] *= scales[t];
    }
    correlate(columns, from, from + steps);
    if (inputs) addExogenous(parameters, inputs(path), columns, offset);
    recur(columns, offset);
  };
}
