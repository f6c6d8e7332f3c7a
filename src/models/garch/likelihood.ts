import { logGamma } from '../../numerics/distributions.js';
import { type VarianceEquation, expectedVariance, nextVariance } from './equation.js';

/** The numbers that a fit estimates. Normal shocks have no `degreesOfFreedom`. */
export interface Coefficients extends VarianceEquation {
  readonly mean: number;
  readonly degreesOfFreedom?: number;
}

/** The order of the coefficients in every gradient and covariance. */
export const NAMES = ['mean', 'omega', 'alpha', 'beta', 'degreesOfFreedom'] as const;

export const toVector = (coefficients: Coefficients): number[] => NAMES.flatMap((name) => coefficients[name] ?? []);

export function fromVector(vector: ArrayLike<number>): Coefficients {
  const [mean, omega, alpha, beta, degreesOfFreedom] = Array.from(vector);
  return { mean, omega, alpha, beta, ...(vector.length > 4 && { degreesOfFreedom }) };
}

/** Fiorentini, Calzolari and Panattoni (1996) take this for both the variance and the squared residual before the sample. */
function meanSquare(values: Float64Array, mean: number): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) sum += (values[t] - mean) * (values[t] - mean);
  return sum / values.length;
}

/** The variance of each value given those before it, and then that of the step after the last. */
export function conditionalVariances(coefficients: Coefficients, values: Float64Array): Float64Array {
  const before = meanSquare(values, coefficients.mean);
  const variances = new Float64Array(values.length + 1);
  variances[0] = expectedVariance(coefficients, before);
  for (let t = 0; t < values.length; t++)
    variances[t + 1] = nextVariance(coefficients, variances[t], values[t] - coefficients.mean);
  return variances;
}

/** The slope of ln Γ, by its asymptotic series once the recurrence has carried x past 15. */
function digamma(x: number): number {
  let [z, sum] = [x, 0];
  while (z < 15) sum += 1 / z++;
  const w = 1 / (z * z);
  return Math.log(z) - 0.5 / z - w * (1 / 12 - w * (1 / 120 - w * (1 / 252 - w * (1 / 240 - w / 132)))) - sum;
}

/** The log density at 0 of a shock with unit variance, and its slope in the degrees of freedom. */
function peakOf(nu: number | undefined): [number, number] {
  if (nu === undefined) return [-0.5 * Math.log(2 * Math.PI), 0];
  return [
    logGamma((nu + 1) / 2) - logGamma(nu / 2) - 0.5 * Math.log(Math.PI * (nu - 2)),
    0.5 * (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / (nu - 2)),
  ];
}

/** The log likelihood and its exact gradient. `onScore` sees each value's term of the gradient, in a reused array. */
export function likelihood(
  coefficients: Coefficients,
  values: Float64Array,
  onScore?: (score: Float64Array) => void,
): { value: number; gradient: Float64Array } {
  const { mean, alpha, beta, degreesOfFreedom: nu } = coefficients;
  const [peak, peakSlope] = peakOf(nu);
  const score = new Float64Array(nu === undefined ? 4 : 5);
  const gradient = new Float64Array(score.length);
  const before = meanSquare(values, mean);
  let h = expectedVariance(coefficients, before);
  // The slopes of h. Its start moves with the mean too.
  let byMean = -2 * (alpha + beta) * (values.reduce((sum, x) => sum + x, 0) / values.length - mean);
  let byOmega = 1;
  let byAlpha = before;
  let byBeta = before;
  let value = 0;
  for (let t = 0; t < values.length; t++) {
    const e = values[t] - mean;
    const square = (e * e) / h;
    let weight = 1;
    if (nu === undefined) value += peak - 0.5 * (Math.log(h) + square);
    else {
      const fall = Math.log1p(square / (nu - 2));
      weight = (nu + 1) / (nu - 2 + square);
      value += peak - 0.5 * (Math.log(h) + (nu + 1) * fall);
      score[4] = peakSlope + 0.5 * ((weight * square) / (nu - 2) - fall);
    }
    const byVariance = (0.5 * (weight * square - 1)) / h;
    score[0] = (weight * e) / h + byVariance * byMean;
    score[1] = byVariance * byOmega;
    score[2] = byVariance * byAlpha;
    score[3] = byVariance * byBeta;
    for (let k = 0; k < score.length; k++) gradient[k] += score[k];
    onScore?.(score);
    byMean = beta * byMean - 2 * alpha * e;
    byOmega = beta * byOmega + 1;
    byAlpha = beta * byAlpha + e * e;
    byBeta = beta * byBeta + h;
    h = nextVariance(coefficients, h, e);
  }
  return { value, gradient };
}
