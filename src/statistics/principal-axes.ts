import { symmetricEigen } from '../numerics/matrix.js';
import { dot } from '../numerics/vector.js';

/** Eigenvalues this small beside the largest are rounding. */
const NO_VARIANCE = 1e-14;

/** What must be positive: the sum of a level, the rise of a slope, the hump of a curvature, or the largest entry. */
function orientation(axis: readonly number[], k: number): number {
  const [first, last] = [axis[0], axis[axis.length - 1]];
  const sum = axis.reduce((total, value) => total + value);
  const measure = [sum, last - first, sum - (axis.length * (first + last)) / 2][k];
  if (Math.abs(measure) > 1e-9) return Math.sign(measure);
  return Math.sign(axis.reduce((most, value) => (Math.abs(value) > Math.abs(most) + 1e-9 ? value : most)));
}

/** The `count` directions of greatest variance of centred columns, with the data's position along each. */
export function principalAxes(
  columns: readonly Float64Array[],
  count: number,
): { variances: number[]; axes: number[][]; scores: Float64Array[]; totalVariance: number } {
  const { length } = columns[0];
  const lower = columns.map((a, i) => columns.slice(0, i + 1).map((b) => dot(a, b) / (length - 1)));
  const { values, vectors } = symmetricEigen(lower.map((row, i) => lower.map((other, j) => row[j] ?? other[i])));
  const variances = values
    .slice(0, count)
    .map((value, k) => (k < length - 1 && value > NO_VARIANCE * values[0] ? value : 0));
  const axes = vectors.slice(0, count).map((axis, k) => {
    const sign = orientation(axis, k);
    return axis.map((value) => sign * value);
  });
  const scores = axes.map((axis, k) => {
    const score = new Float64Array(length);
    for (let j = 0; variances[k] > 0 && j < axis.length; j++)
      for (let i = 0; i < length; i++) score[i] += axis[j] * columns[j][i];
    return score;
  });
  return { variances, axes, scores, totalVariance: lower.reduce((sum, row, i) => sum + row[i], 0) };
}
