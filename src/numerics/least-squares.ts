import { fail } from '../core/error.js';
import { dot } from './vector.js';

/** A column counts as dependent when the ones before it explain all but this share of its length. */
export const RANK_TOLERANCE = 1e-10;
/** Residuals this small beside the target are rounding noise. */
const EXACT_FIT_TOLERANCE = 1e-12;

/** The least-squares answer for one target. */
export interface LeastSquares {
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  readonly sumOfSquares: number;
  /** The residuals are rounding noise, so no variance or test can be read from them. */
  readonly isExact: boolean;
  /** (XᵀX)⁻¹. Times the residual variance, it is the coefficients' covariance. */
  unscaledCovariance(): number[][];
}

/** The Householder QR factors of a design, made once for any number of targets. */
export class Design {
  readonly #columns: readonly ArrayLike<number>[];
  /** Column j holds R above position j, and the j-th reflection from there down. */
  readonly #factors: Float64Array[];
  readonly #diagonal: Float64Array;

  private constructor(columns: readonly ArrayLike<number>[]) {
    this.#columns = columns;
    this.#factors = columns.map((column) => new Float64Array(column));
    this.#diagonal = new Float64Array(columns.length);
  }

  /** Factorises the regressors, given as columns. `undefined` when they are dependent, in whatever units. */
  static of(columns: readonly ArrayLike<number>[]): Design | undefined {
    const design = new Design(columns);
    for (const [j, column] of design.#factors.entries()) {
      const wholeLength = Math.sqrt(dot(column, column));
      for (let k = 0; k < j; k++) design.#reflect(k, column);
      const length = Math.sqrt(dot(column, column, j));
      if (!(length > RANK_TOLERANCE * wholeLength)) return undefined;
      design.#diagonal[j] = column[j] > 0 ? -length : length;
      column[j] -= design.#diagonal[j];
    }
    return design;
  }

  #reflect(k: number, vector: Float64Array): void {
    const reflection = this.#factors[k];
    const weight = dot(reflection, vector, k) / (this.#diagonal[k] * reflection[k]);
    for (let i = k; i < vector.length; i++) vector[i] += weight * reflection[i];
  }

  /** Solves R·x = right, in place. */
  #backSubstitute(right: Float64Array): Float64Array {
    for (let j = right.length - 1; j >= 0; j--) {
      right[j] /= this.#diagonal[j];
      const column = this.#factors[j];
      for (let i = 0; i < j; i++) right[i] -= column[i] * right[j];
    }
    return right;
  }

  /** The coefficients and residuals for one target. */
  solve(target: ArrayLike<number>): LeastSquares {
    const count = this.#factors.length;
    const work = new Float64Array(target);
    const targetSquares = dot(work, work);
    for (let k = 0; k < count; k++) this.#reflect(k, work);
    const sumOfSquares = dot(work, work, count);
    const coefficients = this.#backSubstitute(work.slice(0, count));
    work.set(target);
    for (let j = 0; j < count; j++) {
      const column = this.#columns[j];
      for (let i = 0; i < work.length; i++) work[i] -= coefficients[j] * column[i];
    }
    const isExact = sumOfSquares <= EXACT_FIT_TOLERANCE ** 2 * targetSquares;
    return {
      coefficients,
      residuals: work,
      sumOfSquares,
      isExact,
      unscaledCovariance: () => this.unscaledCovariance(),
    };
  }

  /** (XᵀX)⁻¹ = R⁻¹·R⁻ᵀ. */
  unscaledCovariance(): number[][] {
    const inverse = this.#factors.map((_, j) => this.#backSubstitute(this.#diagonal.map((_, i) => Number(i === j))));
    return inverse.map((_, a) =>
      inverse.map((_, b) => inverse.reduce((sum, column) => sum + column[a] * column[b], 0)),
    );
  }
}

/**
 * A regression from which a variance is to be estimated. For the public function `where` it refuses
 * too few rows, dependent regressors and an exact fit. Use {@link Design} where those are to be expected.
 */
export function leastSquares(
  where: string,
  columns: readonly ArrayLike<number>[],
  target: ArrayLike<number>,
): LeastSquares {
  if (target.length <= columns.length) {
    fail(
      'too-few-observations',
      where,
      `too few observations: ${target.length} cannot determine ${columns.length} coefficients and a variance. Give more data or fewer terms.`,
    );
  }
  const solution = Design.of(columns)?.solve(target);
  if (!solution) {
    fail(
      'degenerate-data',
      where,
      'the regressors are collinear: one is constant or an exact mix of the others. Drop a term, or give data with more variation.',
    );
  }
  if (solution.isExact) {
    fail(
      'degenerate-data',
      where,
      'the model is an exact fit to the data, which leaves no random variation to estimate. Check that the series is observed, not computed from a formula.',
    );
  }
  return solution;
}
