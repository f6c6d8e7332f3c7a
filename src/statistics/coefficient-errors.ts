// A coefficient's error is Σ g(t)·e(t), where its influence g is its row of (XᵀX)⁻¹·Xᵀ. Every covariance here is a
// sum of products of those, so each is symmetric, and no variance can come out negative.
import type { Warning } from '../core/error.js';
import { dot } from '../numerics/vector.js';
import { type Estimate, estimate } from './estimates.js';
import type { Term } from './guarded-regression.js';
import { bartlettWeight } from './long-run-variance.js';

/** For each row of weights, that mix of the terms. With (XᵀX)⁻¹ as weights, these are the influences. */
export function mixTerms(weights: readonly (readonly number[])[], terms: readonly Term[]): Float64Array[] {
  return weights.map((row) => {
    const mix = new Float64Array(terms[0].values.length);
    terms.forEach(({ values }, j) => {
      for (let t = 0; t < mix.length; t++) mix[t] += row[j] * values[t];
    });
    return mix;
  });
}

/** The sums of products of columns; with `lags`, Newey and West's. */
export function crossProducts(columns: readonly Float64Array[], lags = 0): number[][] {
  return columns.map((a) =>
    columns.map((b) => {
      let sum = dot(a, b);
      for (let k = 1; k <= lags; k++) sum += bartlettWeight(k, lags) * (dot(a.subarray(k), b) + dot(b.subarray(k), a));
      return sum;
    }),
  );
}

/** Newey and West's rule for the lags of robust errors. */
export function neweyWestLags(observations: number): number {
  return Math.floor(4 * (observations / 100) ** (2 / 9));
}

/** Rows with robust errors. One that has cancelled to rounding noise is reported as unknown, with a warning. */
export function robustRows(
  classical: readonly Estimate[],
  covariance: readonly (readonly number[])[],
  degreesOfFreedom: number,
): { rows: Estimate[]; warnings: Warning[] } {
  const rows = classical.map(({ name, value, standardError }, j) => {
    const robust = Math.sqrt(covariance[j][j]);
    return estimate(name, value, robust > 1e-7 * standardError ? robust : Infinity, degreesOfFreedom);
  });
  const unknown = rows.filter(({ standardError }) => standardError === Infinity).map(({ name }) => name);
  const message = `The robust error of ${unknown.join(', ')} cannot be estimated, since it rests on one observation or unit. Use the classical error.`;
  return { rows, warnings: unknown.length ? [{ code: 'no-robust-error', message }] : [] };
}
