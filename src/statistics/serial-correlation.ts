// Score statistics for autocorrelation in a regression's residuals, each χ² with as many degrees of freedom as lags.
import { fail } from '../core/error.js';
import { Design } from '../numerics/least-squares.js';
import { dot, ones } from '../numerics/vector.js';
import { asTerms, guardedRegression } from './guarded-regression.js';
import { type RegressionDesign, type Span, withinSpans } from './regression.js';

/** Breusch and Godfrey's n·R², of the residuals on the regressors and their own lags. Lags before a span are 0. */
export function auxiliaryStatistic(where: string, design: RegressionDesign, lags: number): number {
  const { terms, residuals, spans, isCentred } = design;
  const { values, noise } = residuals;
  const lagged = Array.from({ length: lags }, (_, k) => {
    const column = new Float64Array(values.length);
    for (const [from, to] of spans) for (let t = from + k + 1; t < to; t++) column[t] = values[t - k - 1];
    return isCentred ? withinSpans(column, spans) : column;
  });
  const all = [...terms, ...asTerms('a lagged residual', lagged, noise)];
  const { sumOfSquares } = guardedRegression(
    where,
    all,
    { ...residuals, name: 'the residuals' },
    isCentred ? spans.length : 0,
  );
  return values.length * Math.max(0, 1 - sumOfSquares / dot(values, values));
}

/** Each value less the mean of the later ones in its span, scaled so that white noise stays white. */
function forwardDeviations(values: Float64Array, spans: readonly Span[]): Float64Array {
  const result = new Float64Array(values.length);
  for (const [from, to] of spans) {
    for (let t = to - 2, sum = values[to - 1]; t >= from; sum += values[t--]) {
      const later = to - 1 - t;
      result[t] = (values[t] - sum / later) * Math.sqrt(later / (later + 1));
    }
  }
  return result;
}

/** The value `lag` rows back, less the mean of its span up to `delay` rows back; 0 before the span starts. */
function backwardDeviations(values: Float64Array, spans: readonly Span[], lag: number, delay: number): Float64Array {
  const result = new Float64Array(values.length);
  for (const [from, to] of spans) {
    for (let t = from + delay, sum = 0; t < to - 1; t++) {
      sum += values[t - delay];
      if (t - lag >= from) result[t] = values[t - lag] - sum / (t - delay - from + 1);
    }
  }
  return result;
}

/**
 * The same score for a panel. Taking out a unit's whole mean correlates its residuals by −1/T, which n·R² mistakes
 * for autocorrelation when there are many units. So each residual loses the mean of its future, and its lags the mean
 * of their past, which leaves the two uncorrelated for any T, also when the regressors include lags of the target.
 */
export function forwardStatistic(where: string, { terms, residuals, spans }: RegressionDesign, lags: number): number {
  const refuse = (): never =>
    fail(
      'degenerate-data',
      where,
      "the regressors and lagged residuals have too little variation within units. Give fewer lags, or method: 'within'.",
    );
  const errors = forwardDeviations(residuals.values, spans);
  const regressors = terms.map(({ values }) => forwardDeviations(values, spans));
  const instruments = terms.map(({ values }) => backwardDeviations(values, spans, 0, 0));
  const lengths = regressors.map((column) => Math.sqrt(dot(column, column)));
  const moments = (column: Float64Array): number[] => regressors.map((x, j) => dot(x, column) / lengths[j]);
  const system = Design.of(instruments.map(moments)) ?? refuse();

  const scores = Array.from({ length: lags }, (_, k) => {
    const lagged = backwardDeviations(residuals.values, spans, k + 1, 1);
    // Made orthogonal to the regressors, the score does not feel the error in their coefficients.
    const weights = system.solve(moments(lagged)).coefficients;
    return lagged.map((value, t) => errors[t] * instruments.reduce((rest, h, j) => rest - weights[j] * h[t], value));
  });
  // The explained squares of 1 on the scores are sᵀ·(Σ s·sᵀ)⁻¹·s, which lets the variance differ between units.
  const { sumOfSquares } = (Design.of(scores) ?? refuse()).solve(ones(errors.length));
  return Math.max(0, errors.length - sumOfSquares);
}
