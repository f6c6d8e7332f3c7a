// The typed face of ml-matrix, on arrays of rows, with the checks that it leaves to its callers.
// The build for bundlers keeps only the methods that are called, so name any further decomposition in tsup.config.ts.
import { CholeskyDecomposition, EigenvalueDecomposition, LuDecomposition, Matrix } from 'ml-matrix';

/** A matrix as an array of rows. */
export type Rows = readonly (readonly number[])[];

const wrap = (rows: Rows): Matrix => new Matrix(rows as number[][]);
const isFiniteMatrix = (rows: Rows): boolean => rows.every((row) => row.every(Number.isFinite));

/** The identity matrix. */
export function identity(size: number): number[][] {
  return Matrix.eye(size).to2DArray();
}

/** Aᵀ. */
export function transpose(rows: Rows): number[][] {
  return rows[0].map((_, j) => rows.map((row) => row[j]));
}

/** A·B. */
export function multiply(a: Rows, b: Rows): number[][] {
  return wrap(a).mmul(wrap(b)).to2DArray();
}

/** A·x. */
export function multiplyVector(a: Rows, x: ArrayLike<number>): number[] {
  return a.map((row) => row.reduce((sum, value, j) => sum + value * x[j], 0));
}

/** J·C·Jᵀ: the covariance of J·x when x has covariance C. */
export function transformCovariance(jacobian: Rows, covariance: Rows): number[][] {
  return multiply(multiply(jacobian, covariance), transpose(jacobian));
}

/** The x with A·x = b; `undefined` when A is singular to working precision. */
export function solve(a: Rows, b: readonly number[]): number[] | undefined {
  if (!isFiniteMatrix(a)) return undefined;
  const matrix = wrap(a);
  const decomposition = new LuDecomposition(matrix);
  if (decomposition.isSingular()) return undefined;
  const size = (own: Matrix): number => own.to1DArray().reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const condition = size(matrix) * size(decomposition.solve(Matrix.eye(a.length)));
  return condition < 1e14 ? decomposition.solve(Matrix.columnVector([...b])).getColumn(0) : undefined;
}

/** The symmetric part of a matrix scaled to a unit diagonal, so that tolerances mean the same in any units. */
function toCorrelation(rows: Rows): { scales: number[]; correlation: Matrix } {
  const scales = rows.map((row, i) => (row[i] > 0 ? Math.sqrt(row[i]) : 1));
  const correlation = wrap(
    rows.map((row, i) => row.map((value, j) => (value + rows[j][i]) / (2 * (scales[i] * scales[j])))),
  );
  return { scales, correlation };
}

/** The lower triangular L with L·Lᵀ = A; `undefined` unless A is positive definite beyond rounding. */
export function cholesky(rows: Rows): number[][] | undefined {
  if (!isFiniteMatrix(rows)) return undefined;
  const { scales, correlation } = toCorrelation(rows);
  const decomposition = new CholeskyDecomposition(correlation);
  const lower = decomposition.lowerTriangularMatrix;
  if (!decomposition.isPositiveDefinite() || !lower.diag().every((pivot) => pivot > 1e-7)) return undefined;
  return lower.to2DArray().map((row, i) => row.map((value) => value * scales[i]));
}

/** The inverse of a symmetric matrix; `undefined` unless it is positive definite. */
export function invertPositiveDefinite(rows: Rows): number[][] | undefined {
  if (!cholesky(rows)) return undefined;
  const { scales, correlation } = toCorrelation(rows);
  const inverse = new CholeskyDecomposition(correlation).solve(Matrix.eye(rows.length));
  return inverse.to2DArray().map((row, i) => row.map((value, j) => value / (scales[i] * scales[j])));
}

/** The eigenvalues of a finite symmetric matrix, largest first; `vectors[k]` belongs to `values[k]`. */
export function symmetricEigen(rows: Rows): { values: number[]; vectors: number[][] } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(wrap(rows), { assumeSymmetric: true });
  return { values: [...realEigenvalues].reverse(), vectors: eigenvectorMatrix.transpose().to2DArray().reverse() };
}

/** An F with F·Fᵀ = A for a covariance that may be singular; `undefined` when it has a negative direction. */
export function covarianceFactor(rows: Rows): number[][] | undefined {
  if (!isFiniteMatrix(rows)) return undefined;
  const { scales, correlation } = toCorrelation(rows);
  const { values, vectors } = symmetricEigen(correlation.to2DArray());
  if (values[values.length - 1] < -1e-8) return undefined;
  // Directions of rounding size are dropped, so that exact ties between variables survive in the draws.
  const lengths = values.map((value) => (value > 1e-12 ? Math.sqrt(value) : 0));
  return scales.map((scale, i) => lengths.map((length, k) => scale * length * vectors[k][i]));
}
