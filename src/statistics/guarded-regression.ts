import { fail } from '../core/error.js';
import { Design, type LeastSquares } from '../numerics/least-squares.js';
import { checkWork } from './lags.js';
import { refuseExactFit } from './standardise.js';

/** A column of a regression. */
export interface Term {
  readonly name: string;
  readonly values: Float64Array;
  /** The size below which its values are rounding noise. Centring and differencing hide it, so it is carried along. */
  readonly noise: number;
}

/** A regression whose coefficients and residuals are more than rounding noise. */
export interface GuardedRegression extends Pick<LeastSquares, 'coefficients' | 'residuals' | 'sumOfSquares'> {
  /** (XᵀX)⁻¹. */
  readonly inverse: number[][];
  readonly degreesOfFreedom: number;
  /** The unbiased residual variance. */
  readonly variance: number;
}

/** Columns as terms of one name and noise. */
export function asTerms(name: string, columns: readonly Float64Array[], noise = 0): Term[] {
  return columns.map((values) => ({ name, values, noise }));
}

/** The position of the first column that those before it explain, given that there is one. */
function firstDependent(columns: readonly Float64Array[]): number {
  let [low, high] = [0, columns.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (Design.of(columns.slice(0, middle + 1))) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Least squares for inference. It refuses too few rows, an exact fit, and by name a term that is collinear up to its
 * rounding. `absorbed` counts the means already taken out of every column.
 */
export function guardedRegression(
  where: string,
  terms: readonly Term[],
  target: Term,
  absorbed = 0,
): GuardedRegression {
  const rows = target.values.length;
  const degreesOfFreedom = rows - terms.length - absorbed;
  if (degreesOfFreedom < 1) {
    fail(
      'too-few-observations',
      where,
      `too few observations: ${rows} cannot determine ${terms.length + absorbed} coefficients and a variance. Give more data or fewer terms.`,
    );
  }
  checkWork(where, rows * terms.length ** 2);
  const refuse = (j: number): never =>
    fail(
      'degenerate-data',
      where,
      `${terms[j].name} has no variation of its own: it is constant, or collinear with the other terms, which are an exact fit to it. Drop a term, or give data with more variation.`,
    );
  const columns = terms.map(({ values }) => values);
  const design = Design.of(columns) ?? refuse(firstDependent(columns));
  const { coefficients, residuals, sumOfSquares } = design.solve(target.values);
  const inverse = design.unscaledCovariance();
  // 1/inverse[j][j] is the sum of squares of what the other terms leave of term j.
  const hollow = terms.findLastIndex(({ noise }, j) => 1 / Math.sqrt(rows * inverse[j][j]) <= noise);
  if (hollow >= 0) refuse(hollow);
  const noise = terms.reduce((sum, term, j) => sum + term.noise * Math.abs(coefficients[j]), target.noise);
  refuseExactFit(where, residuals, noise, `the regression of ${target.name}`);
  return {
    coefficients,
    residuals,
    sumOfSquares,
    inverse,
    degreesOfFreedom,
    variance: sumOfSquares / degreesOfFreedom,
  };
}
