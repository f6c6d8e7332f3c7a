// Weighted least squares for a curve that is linear in its coefficients.
import { checkNumbers } from '../core/check.js';
import { Design } from '../numerics/least-squares.js';

/** The value of each of a curve's terms at one maturity. */
export type Terms = (maturity: number) => number[];

/** The square roots of the weights, one a maturity; all 1 when none are given. */
export function checkRootWeights(where: string, weights: unknown, length: number): number[] {
  if (weights === undefined) return new Array<number>(length).fill(1);
  return checkNumbers(where, 'weights', weights, { length, min: 0 }).map(Math.sqrt);
}

/** Factorises rows of terms, each times its root weight. `undefined` when the maturities cannot tell them apart. */
export function weightedDesign(rows: readonly number[][], rootWeights: readonly number[]): Design | undefined {
  return Design.of(rows[0].map((_, k) => rows.map((row, j) => row[k] * rootWeights[j])));
}
