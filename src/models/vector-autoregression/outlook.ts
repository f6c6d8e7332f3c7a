// Exact forecasts: the path without shocks, and how each shock spreads.
import { fail } from '../../core/error.js';
import { type Rows, transpose } from '../../numerics/matrix.js';
import { normalHalfWidth } from '../../numerics/distributions.js';
import { vectorRecursion } from '../../numerics/vector-recursion.js';
import { logisticHalfWidth } from '../../random/logistic.js';
import type { ShockDistribution } from '../../random/vector-shocks.js';
import { type VectorAutoregressionParameters, shockFactor } from './parameters.js';
import { addExogenous } from './simulate.js';

/** Steps × variables² × lags. */
const MOST_WORK = 20_000_000;

function checkFinite(where: string, columns: Float64Array[]): Float64Array[] {
  // Squares must be finite too, since variances are made of them.
  if (columns.every((column) => Math.abs(column[column.length - 1]) < 1e150)) return columns;
  return fail('numerical-failure', where, 'the model is explosive, and overflows. Ask for fewer steps.');
}

/** `[k][i][t]`: the change in variable i, t steps after the variables are moved by `impulses[k]`. */
export function responses(
  where: string,
  { intercept, coefficients }: VectorAutoregressionParameters,
  impulses: Rows,
  steps: number,
): Float64Array[][] {
  const most = Math.floor(MOST_WORK / (intercept.length ** 2 * coefficients.length));
  if (steps > most) fail('too-large', where, `${steps} steps are past this model's limit of ${most}. Ask for fewer.`);
  return impulses.map((impulse) => {
    const latest = impulse.map((size) => coefficients.map((_, k) => (k === coefficients.length - 1 ? size : 0)));
    const columns = intercept.map(() => new Float64Array(steps + 1));
    vectorRecursion({ intercept: intercept.map(() => 0), coefficients }, latest, steps)(columns, columns, 0);
    return checkFinite(where, columns);
  });
}

/** Independent shocks of one standard deviation, each of which moves at once only its own variable and later ones. */
export const orthogonalImpulses = ({ covariance }: VectorAutoregressionParameters): number[][] =>
  transpose(shockFactor(covariance)!);

/** The forecast of one quantity, with step t at position t − 1. */
export type Band = Record<'mean' | 'lower' | 'upper' | 'standardDeviation', Float64Array>;

/** The distribution of the variables over the next steps, given the parameters and any exogenous series. */
export class Outlook {
  readonly #means: readonly Float64Array[];
  readonly #responses: readonly (readonly Float64Array[])[];
  readonly #steps: number;

  /** `inputs[j][t]` is exogenous variable j at step t. */
  constructor(
    where: string,
    parameters: VectorAutoregressionParameters,
    latest: Rows,
    steps: number,
    inputs: readonly Float64Array[] = [],
  ) {
    this.#responses = responses(where, parameters, orthogonalImpulses(parameters), steps - 1);
    const means = latest.map(() => new Float64Array(steps + 1));
    addExogenous(parameters, inputs, means, { start: 0, end: steps });
    vectorRecursion(parameters, latest, steps)(means, means, 0);
    this.#means = checkFinite(where, means);
    this.#steps = steps;
  }

  /** The covariance of the forecast errors, one matrix a step. */
  covariances(): number[][][] {
    let total = this.#means.map(() => this.#means.map(() => 0));
    return Array.from({ length: this.#steps }, (_, t) => {
      total = total.map((row, i) =>
        row.map((value, j) => this.#responses.reduce((sum, by) => sum + by[i][t] * by[j][t], value)),
      );
      return total;
    });
  }

  /**
   * The forecast of constant + Σ weight × variable. With logistic shocks the first interval is logistic, and later
   * ones move towards the normal as their excess kurtosis falls.
   */
  band(weights: readonly number[], constant: number, level: number, shocks: ShockDistribution = 'normal'): Band {
    const weighted = (columns: readonly Float64Array[], t: number): number =>
      weights.reduce((sum, weight, i) => sum + weight * columns[i][t], 0);
    const normal = normalHalfWidth(level);
    const excess = shocks === 'logistic' ? logisticHalfWidth(level) - normal : 0;
    const [mean, lower, upper, standardDeviation] = [0, 1, 2, 3].map(() => new Float64Array(this.#steps));
    for (let t = 0, variance = 0, kurtosisShare = 0; t < this.#steps; t++) {
      const added = this.#responses.reduce((sum, columns) => sum + weighted(columns, t) ** 2, 0);
      variance += added;
      const newShare = added / variance || 0;
      kurtosisShare = kurtosisShare * (1 - newShare) ** 2 + newShare ** 2;
      mean[t] = constant + weighted(this.#means, t + 1);
      standardDeviation[t] = Math.sqrt(variance);
      const margin = (normal + excess * kurtosisShare) * standardDeviation[t];
      [lower[t], upper[t]] = [mean[t] - margin, mean[t] + margin];
    }
    return { mean, lower, upper, standardDeviation };
  }

  /** The forecast of variable i. */
  variable(i: number, level: number, shocks?: ShockDistribution): Band {
    const weights = this.#means.map((_, j) => Number(i === j));
    return this.band(weights, 0, level, shocks);
  }
}
