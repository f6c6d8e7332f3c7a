/** A column counts as dependent when the ones before it explain all but this share of its length, as in `Design`. */
const RANK_TOLERANCE = 1e-10;

/**
 * Least squares on changing subsets of one design's rows, for thousands of tiny problems: where `Design` would spend
 * its time allocating, this reuses its storage. It is modified Gram-Schmidt, which is as accurate as Householder's
 * method because the target passes through the same steps as a column (Björck, 1967).
 */
export class MaskedDesign {
  readonly #rows: readonly (readonly number[])[];
  /** Orthonormal columns, each as long as the subset. */
  readonly #basis: readonly Float64Array[];
  /** The columns of R, in design = basis·R. */
  readonly #triangle: readonly Float64Array[];
  #height = 0;

  constructor(rows: readonly (readonly number[])[]) {
    this.#rows = rows;
    this.#basis = rows[0].map(() => new Float64Array(rows.length));
    this.#triangle = rows[0].map(() => new Float64Array(rows[0].length));
  }

  /** Takes the first `count` directions out of `vector`, and writes how much it had of each. */
  #project(vector: Float64Array, count: number, shares: Float64Array): void {
    const height = this.#height;
    for (let k = 0; k < count; k++) {
      const direction = this.#basis[k];
      let share = 0;
      for (let i = 0; i < height; i++) share += direction[i] * vector[i];
      for (let i = 0; i < height; i++) vector[i] -= share * direction[i];
      shares[k] = share;
    }
  }

  /** Factorises the rows at these positions. False when they are too few, or leave the columns dependent. */
  use(positions: readonly number[]): boolean {
    const height = (this.#height = positions.length);
    for (let k = 0; k < this.#basis.length; k++) {
      const column = this.#basis[k];
      let [before, after] = [0, 0];
      for (let i = 0; i < height; i++) before += (column[i] = this.#rows[positions[i]][k]) * column[i];
      this.#project(column, k, this.#triangle[k]);
      for (let i = 0; i < height; i++) after += column[i] * column[i];
      if (k >= height || !(after > RANK_TOLERANCE ** 2 * before)) return false;
      const scale = 1 / (this.#triangle[k][k] = Math.sqrt(after));
      for (let i = 0; i < height; i++) column[i] *= scale;
    }
    return true;
  }

  /** Writes the coefficients, and replaces the target, which has one value for each row in use, by the residuals. */
  solve(target: Float64Array, coefficients: Float64Array): void {
    this.#project(target, this.#basis.length, coefficients);
    for (let k = this.#basis.length - 1; k >= 0; k--) {
      const column = this.#triangle[k];
      coefficients[k] /= column[k];
      for (let i = 0; i < k; i++) coefficients[i] -= column[i] * coefficients[k];
    }
  }
}
