import { RANK_TOLERANCE } from './least-squares.js';

// Least squares for thousands of tiny problems, in storage that the caller reuses: `Design` would spend most of its
// time allocating. Modified Gram-Schmidt is as accurate as Householder's method here, because the target passes
// through the same steps as a column (Björck, 1967).

type Columns = readonly Float64Array[];

/** Takes the first `count` directions out of the first `height` values of `vector`, and writes its share of each. */
function project(basis: Columns, count: number, vector: Float64Array, height: number, shares: Float64Array): void {
  for (let k = 0; k < count; k++) {
    const direction = basis[k];
    let share = 0;
    for (let i = 0; i < height; i++) share += direction[i] * vector[i];
    for (let i = 0; i < height; i++) vector[i] -= share * direction[i];
    shares[k] = share;
  }
}

function sumOfSquares(vector: Float64Array, height: number): number {
  let sum = 0;
  for (let i = 0; i < height; i++) sum += vector[i] * vector[i];
  return sum;
}

/**
 * Replaces the first `height` rows of a design's columns by an orthonormal basis Q, and writes the columns of the R
 * in design = Q·R to `triangle`. False when the rows are too few, or leave the columns dependent.
 */
export function orthonormalise(columns: Columns, height: number, triangle: Columns): boolean {
  if (height < columns.length) return false;
  for (let k = 0; k < columns.length; k++) {
    const column = columns[k];
    const before = sumOfSquares(column, height);
    project(columns, k, column, height, triangle[k]);
    const after = sumOfSquares(column, height);
    if (!(after > RANK_TOLERANCE ** 2 * before)) return false;
    const scale = 1 / (triangle[k][k] = Math.sqrt(after));
    for (let i = 0; i < height; i++) column[i] *= scale;
  }
  return true;
}

/** Writes the coefficients, and replaces the target by the residuals. Gives their sum of squares. */
export function solveInPlace(
  basis: Columns,
  triangle: Columns,
  height: number,
  target: Float64Array,
  coefficients: Float64Array,
): number {
  project(basis, basis.length, target, height, coefficients);
  for (let k = triangle.length - 1; k >= 0; k--) {
    const column = triangle[k];
    coefficients[k] /= column[k];
    for (let i = 0; i < k; i++) coefficients[i] -= column[i] * coefficients[k];
  }
  return sumOfSquares(target, height);
}
