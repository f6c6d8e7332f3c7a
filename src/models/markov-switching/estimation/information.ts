import { type Likelihood, zeros } from './likelihood.js';

/** The least curvature: as if this many observations, and this share of the diagonal, spoke for an open direction. */
const LEAST_COUNT = 1e-4;
const LEAST_SHARE = 1e-13;

/** Adds one state's smoothed probabilities to `totals`, and gives their sum. */
function addProbabilities(smoothed: Float64Array, state: number, count: number, totals: Float64Array): number {
  let size = 0;
  for (let t = 0, i = state; t < totals.length; t++, i += count) {
    size += smoothed[i];
    totals[t] += smoothed[i];
  }
  return size;
}

function stateDot(smoothed: Float64Array, state: number, count: number, values: Float64Array): number {
  let total = 0;
  for (let t = 0, i = state; t < values.length; t++, i += count) total += smoothed[i] * values[t];
  return total;
}

function weightedDot(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let t = 0; t < weights.length; t++) total += weights[t] * a[t] * b[t];
  return total;
}

/** Σ w·x·xᵀ / σ², where x is the slope of a prediction along the intercepts and coefficients. Lower triangle only. */
function crossProducts(likelihood: Likelihood): number[][] {
  const { filter, slots, meanCount, parameters, lags, scratch: weights } = likelihood;
  const { order, smoothed, states } = filter;
  const matrix = zeros(meanCount).map(() => zeros(meanCount));
  for (let regime = 0; regime < states.regimes; regime++) {
    const first = slots[regime][1];
    const precision = 1 / parameters.regimes[regime].sigma ** 2;
    weights.fill(0);
    for (let state = regime; state < states.count; state += states.regimes) {
      const size = precision * addProbabilities(smoothed, state, states.count, weights);
      const sums = lags.map((lag) => precision * stateDot(smoothed, state, states.count, lag));
      const { anchors, pulls } = likelihood.anchorsOf(state);
      for (let i = 0; i < pulls.length; i++) {
        for (let j = 0; j <= i; j++) matrix[i][j] += size * pulls[i] * pulls[j];
        for (let k = 0; k < order; k++) matrix[first + k][i] += pulls[i] * (sums[k] - size * anchors[k]);
      }
      for (let a = 0; a < order; a++) {
        for (let b = 0; b <= a; b++)
          matrix[first + a][first + b] += anchors[a] * (size * anchors[b] - sums[b]) - anchors[b] * sums[a];
      }
    }
    for (let a = 0; a < order; a++)
      for (let b = 0; b <= a; b++) matrix[first + a][first + b] += precision * weightedDot(weights, lags[a], lags[b]);
  }
  return matrix;
}

/**
 * The curvature L·Lᵀ that the likelihood would have along the intercepts and coefficients if the regimes were seen.
 * It is factorised in place: the search does this hundreds of times, on a matrix of a few rows.
 */
export class Information {
  readonly #lower: number[][];

  /** At the likelihood's current parameters and smoothed probabilities. */
  constructor(likelihood: Likelihood) {
    const lower = (this.#lower = crossProducts(likelihood));
    lower.forEach((row, i) => {
      const floor = LEAST_SHARE * row[i] + LEAST_COUNT;
      for (let j = 0; j <= i; j++) {
        for (let k = 0; k < j; k++) row[j] -= row[k] * lower[j][k];
        row[j] = j < i ? row[j] / lower[j][j] : Math.sqrt(Math.max(row[j], floor));
      }
    });
  }

  /** L⁻¹·slopes: the slopes along coordinates in which the curvature is the identity. */
  whiten(slopes: ArrayLike<number>): number[] {
    const result = zeros(this.#lower.length);
    this.#lower.forEach((row, i) => {
      let rest = slopes[i];
      for (let k = 0; k < i; k++) rest -= row[k] * result[k];
      result[i] = rest / row[i];
    });
    return result;
  }

  /** L⁻ᵀ·step: the change in the parameters for a step in those coordinates. */
  colour(step: ArrayLike<number>): number[] {
    const result = zeros(this.#lower.length);
    for (let i = result.length - 1; i >= 0; i--) {
      let rest = step[i];
      for (let k = i + 1; k < result.length; k++) rest -= this.#lower[k][i] * result[k];
      result[i] = rest / this.#lower[i][i];
    }
    return result;
  }
}
