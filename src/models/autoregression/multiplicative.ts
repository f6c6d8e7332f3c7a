// Nonlinear least squares for (1 − Σφ(l)·Bˡ)(1 − ΣΦ(i)·B^(i·period))·y = c + ε, on columns laid out by `termsOf`.
import { Design } from '../../numerics/least-squares.js';
import { dot } from '../../numerics/vector.js';
import type { Orders } from './terms.js';

export interface MultiplicativeSolution {
  /** c, then each φ(l), then each Φ(i). */
  readonly factors: Float64Array;
  /** One for each column. */
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  readonly sumOfSquares: number;
  /** The regression on the derivatives at the solution, from which the factors' covariance comes. */
  readonly tangent: Design;
  readonly converged: boolean;
}

const MOST_ITERATIONS = 500;
/** The search ends when a step promises to remove less than this share of the sum of squares. */
const TOLERANCE = 1e-14;

/** The coefficient of lag (l, i) is −φ(l)·Φ(i), with φ(0) = Φ(0) = −1. */
function expand(factors: Float64Array, { order, seasonalOrder }: Orders): Float64Array {
  const coefficients = new Float64Array((order + 1) * (seasonalOrder + 1));
  for (let l = 0, j = 0; l <= order; l++) {
    for (let i = 0; i <= seasonalOrder; i++) coefficients[j++] = -(l ? factors[l] : -1) * (i ? factors[order + i] : -1);
  }
  coefficients[0] = factors[0];
  return coefficients;
}

/** For each factor, the derivatives of the coefficients. They are linear in it, so a unit difference is exact. */
export function expansionDerivatives(factors: Float64Array, orders: Orders): Float64Array[] {
  return Array.from(factors, (_, k) => {
    const [atOne, atZero] = [1, 0].map((value) => expand(factors.slice().fill(value, k, k + 1), orders));
    return atOne.map((value, j) => value - atZero[j]);
  });
}

function combine(columns: readonly Float64Array[], weights: Float64Array): Float64Array {
  const sum = new Float64Array(columns[0].length);
  for (let j = 0; j < columns.length; j++) {
    if (weights[j] !== 0) for (let i = 0; i < sum.length; i++) sum[i] += weights[j] * columns[j][i];
  }
  return sum;
}

/** Gauss-Newton steps, halved until they help. Neither depends on the units of the data. */
function descend(
  columns: readonly Float64Array[],
  target: Float64Array,
  orders: Orders,
  start: Float64Array,
): MultiplicativeSolution | undefined {
  const evaluate = (factors: Float64Array): Omit<MultiplicativeSolution, 'tangent' | 'converged'> => {
    const coefficients = expand(factors, orders);
    const residuals = combine(columns, coefficients);
    for (let i = 0; i < target.length; i++) residuals[i] = target[i] - residuals[i];
    return { factors, coefficients, residuals, sumOfSquares: dot(residuals, residuals) };
  };
  let best = evaluate(start);
  for (let iteration = 0; ; iteration++) {
    const { factors, residuals, sumOfSquares } = best;
    const tangent = Design.of(expansionDerivatives(factors, orders).map((weights) => combine(columns, weights)));
    if (!tangent) return undefined;
    const step = tangent.solve(residuals);
    const promised = 1 - step.sumOfSquares / sumOfSquares;
    for (let length = 1; promised > TOLERANCE && length > 1e-6 && iteration < MOST_ITERATIONS; length /= 2) {
      const next = evaluate(factors.map((value, k) => value + length * step.coefficients[k]));
      if (next.sumOfSquares < sumOfSquares * (1 - 0.25 * length * promised)) {
        best = next;
        break;
      }
    }
    if (best.factors === factors) return { ...best, tangent, converged: !(promised > 1e4 * TOLERANCE) };
  }
}

/** The better of two descents: from the free form's coefficients, and from 0. `undefined` when the lags are collinear. */
export function solveMultiplicative(
  columns: readonly Float64Array[],
  target: Float64Array,
  orders: Orders,
): MultiplicativeSolution | undefined {
  const { order, seasonalOrder } = orders;
  const zero = new Float64Array(1 + order + seasonalOrder);
  const free = Design.of(columns)?.solve(target).coefficients;
  const starts = free ? [zero.map((_, k) => free[k <= order ? k * (seasonalOrder + 1) : k - order]), zero] : [zero];
  return starts
    .flatMap((start) => descend(columns, target, orders, start) ?? [])
    .sort((a, b) => a.sumOfSquares - b.sumOfSquares)[0];
}
