/** Stricter than `Design`, so that whatever passes here can also be solved there. Both apply to squares. */
const RANK_TOLERANCE = 1e-18;
const EXACT_FIT_TOLERANCE = 1e-22;

/**
 * Least squares that takes its rows one at a time, for searches over samples and over nested sets of regressors.
 * It keeps the triangular root R of the cross-products and updates it by Givens rotations: a row costs about k²,
 * and no digits are lost to squaring. After any row it knows the sum of squares on the first j columns, for every j.
 */
export class GrowingRegression {
  /** The regressors, and the target last. */
  readonly #columns: readonly Float64Array[];
  /** R, row after row. */
  readonly #root: Float64Array;
  readonly #columnSquares: Float64Array;
  readonly #row: Float64Array;

  constructor(columns: readonly Float64Array[], target: Float64Array) {
    this.#columns = [...columns, target];
    this.#root = new Float64Array(this.#columns.length ** 2);
    this.#columnSquares = new Float64Array(this.#columns.length);
    this.#row = new Float64Array(this.#columns.length);
  }

  /** Forgets every row. */
  clear(): void {
    this.#root.fill(0);
    this.#columnSquares.fill(0);
  }

  /** Takes in the row at this position of the columns. */
  add(position: number): void {
    const root = this.#root;
    const row = this.#row;
    const size = row.length;
    for (let j = 0; j < size; j++) {
      const value = (row[j] = this.#columns[j][position]);
      this.#columnSquares[j] += value * value;
    }
    for (let j = 0, at = 0; j < size; j++, at += size) {
      const pivot = root[at + j];
      const length = Math.sqrt(pivot * pivot + row[j] * row[j]);
      if (length === 0) continue;
      const cosine = pivot / length;
      const sine = row[j] / length;
      root[at + j] = length;
      for (let k = j + 1; k < size; k++) {
        const upper = root[at + k];
        const lower = row[k];
        root[at + k] = cosine * upper + sine * lower;
        row[k] = cosine * lower - sine * upper;
      }
    }
  }

  /** How many of the first regressors are independent on the rows so far. */
  independentColumns(): number {
    const size = this.#row.length;
    let j = 0;
    while (j < size - 1 && this.#root[j * size + j] ** 2 > RANK_TOLERANCE * this.#columnSquares[j]) j++;
    return j;
  }

  /** The residual sum of squares on the first `count` regressors. It is too low if they are not independent. */
  sumOfSquares(count: number): number {
    const size = this.#row.length;
    let sum = 0;
    for (let j = count; j < size; j++) sum += this.#root[j * size + size - 1] ** 2;
    return sum;
  }

  /** Whether such a sum is no more than rounding noise. */
  isExact(sumOfSquares: number): boolean {
    return sumOfSquares <= EXACT_FIT_TOLERANCE * this.#columnSquares[this.#row.length - 1];
  }

  /** A regression of `count + 1` rows in which any coefficients leave the same sum of squares as on all the rows. */
  condensed(count: number): { columns: Float64Array[]; target: Float64Array } {
    const size = this.#row.length;
    const column = (j: number): Float64Array => new Float64Array(count + 1).map((_, i) => this.#root[i * size + j]);
    const target = column(size - 1);
    target[count] = Math.sqrt(this.sumOfSquares(count));
    return { columns: Array.from({ length: count }, (_, j) => column(j)), target };
  }
}
