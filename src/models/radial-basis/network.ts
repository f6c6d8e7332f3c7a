import type { RadialBasisParameters } from './parameters.js';

/** The mean of `values[t]`, from the values before it. */
export type Predictor = (values: Float64Array, t: number) => number;

/** The squared distance from a centre to the lagged values of `values[t]`, in squares of `unit`. */
export function squaredDistance(
  values: Float64Array,
  t: number,
  lags: readonly number[],
  centre: readonly number[],
  unit: number,
): number {
  let sum = 0;
  for (let k = 0; k < lags.length; k++) sum += ((values[t - lags[k]] - centre[k]) / unit) ** 2;
  return sum;
}

/**
 * The network of section 3.5.3 of Kadeřábek (2009), with an intercept: f(y) = intercept + Σ wᵢ·Φ(‖y − cᵢ‖), where y
 * holds the lagged values and Φ(r) = 1/(1 + r²/width²).
 */
export function predictor(
  parameters: Pick<RadialBasisParameters, 'lags' | 'centres' | 'width' | 'intercept' | 'weights'>,
): Predictor {
  const { width, intercept } = parameters;
  const lags = Int32Array.from(parameters.lags);
  const weights = Float64Array.from(parameters.weights);
  const centres = Float64Array.from(parameters.centres.flat(), (coordinate) => coordinate / width);
  const point = new Float64Array(lags.length);
  return (values, t) => {
    for (let k = 0; k < lags.length; k++) point[k] = values[t - lags[k]] / width;
    return intercept + weightedSum(point, centres, weights);
  };
}

/** Σ wᵢ·Φ(‖y − cᵢ‖). The point y and the centres, which lie end to end, are in units of the width. */
function weightedSum(point: Float64Array, centres: Float64Array, weights: Float64Array): number {
  const dimension = point.length;
  let sum = 0;
  for (let i = 0, at = 0; i < weights.length; i++) {
    let denominator = 1;
    for (let k = 0; k < dimension; k++, at++) {
      const gap = point[k] - centres[at];
      denominator += gap * gap;
    }
    sum += weights[i] / denominator;
  }
  return sum;
}
