import { numericalHessian } from '../../numerics/derivatives.js';
import { invertPositiveDefinite, multiplyVector, transformCovariance, transpose } from '../../numerics/matrix.js';
import { fromVector, likelihood, toVector } from './likelihood.js';
import type { Bound, Maximum } from './search.js';

export const STANDARD_ERRORS = ['hessian', 'outer-product', 'sandwich'] as const;
/** From the curvature of the likelihood, from the outer product of its scores, or from both. */
export type GARCHStandardErrors = (typeof STANDARD_ERRORS)[number];

/** A row for each way in which the estimates can move without leaving a bound, short enough to take differences along. */
function freeDirections({ coefficients, bounds }: Maximum): number[][] {
  const { omega, degreesOfFreedom } = coefficients;
  const step = 0.01;
  const unless = (ends: readonly Bound[], direction: number[]): number[][] =>
    ends.some((end) => bounds.includes(end)) ? [] : [direction];
  const isCapped = bounds.includes('persistence');
  return [
    [step, 0, 0, 0, 0],
    ...unless(['omega'], [0, step * omega, 0, 0, 0]),
    ...unless(['alpha', 'persistence'], [0, 0, step, 0, 0]),
    ...unless(['beta'], [0, 0, isCapped ? -step : 0, step, 0]),
    ...(degreesOfFreedom ? unless(['fewestDegrees', 'mostDegrees'], [0, 0, 0, 0, degreesOfFreedom - 2]) : []),
  ].map((direction) => direction.slice(0, degreesOfFreedom ? 5 : 4));
}

/** The covariance of the estimates, with any that rest on a bound held there; `undefined` if the likelihood is flat. */
export function covarianceAt(
  values: Float64Array,
  maximum: Maximum,
  kind: GARCHStandardErrors,
): number[][] | undefined {
  const directions = freeDirections(maximum);
  const columns = transpose(directions);
  const centre = toVector(maximum.coefficients);
  const slopes = (shift: Float64Array): number[] => {
    const moved = fromVector(multiplyVector(columns, shift).map((change, k) => centre[k] + change));
    return multiplyVector(directions, likelihood(moved, values).gradient).map((slope) => -slope);
  };
  const outerProduct = (): number[][] => {
    const sums = centre.map(() => centre.map(() => 0));
    likelihood(maximum.coefficients, values, (score) =>
      sums.forEach((row, i) => score.forEach((slope, j) => (row[j] += score[i] * slope))),
    );
    return transformCovariance(directions, sums);
  };
  const inverse = invertPositiveDefinite(
    kind === 'outer-product' ? outerProduct() : numericalHessian(slopes, new Float64Array(directions.length)),
  );
  if (!inverse) return undefined;
  return transformCovariance(columns, kind === 'sandwich' ? transformCovariance(inverse, outerProduct()) : inverse);
}
