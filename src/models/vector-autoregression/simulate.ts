import { checkNumbers, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import type { Rows } from '../../numerics/matrix.js';
import { fillLogisticScales } from '../../random/logistic.js';
import type { PathWriter } from '../../scenarios/plan.js';
import { TimeSeries } from '../../series/time-series.js';
import { checkLatest } from '../autoregression/equation.js';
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

/** Turns independent normals into shocks, in place. Going from the last variable up, each reads only raw ones. */
function correlate(factor: Rows, columns: readonly Float64Array[], from: number, to: number): void {
  for (let i = factor.length - 1; i >= 0; i--) {
    const row = factor[i];
    const out = columns[i];
    let own = row[i];
    if (i === 0) for (let t = from; t < to; t++) out[t] *= own;
    // Four terms a pass spare most of the loads and stores. A term past the last has no weight.
    for (let j = 0; j < i; j += 4, own = 1) {
      const a = columns[j];
      const b = columns[Math.min(j + 1, i - 1)];
      const c = columns[Math.min(j + 2, i - 1)];
      const d = columns[Math.min(j + 3, i - 1)];
      const wa = row[j];
      const wb = j + 1 < i ? row[j + 1] : 0;
      const wc = j + 2 < i ? row[j + 2] : 0;
      const wd = j + 3 < i ? row[j + 3] : 0;
      for (let t = from; t < to; t++) out[t] = own * out[t] + wa * a[t] + wb * b[t] + wc * c[t] + wd * d[t];
    }
  }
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
  const factor = shockFactor(parameters.covariance)!;
  const size = factor.length;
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
    correlate(factor, columns, from, from + steps);
    if (inputs) addExogenous(parameters, inputs(path), columns, offset);
    recur(columns, offset);
  };
}
