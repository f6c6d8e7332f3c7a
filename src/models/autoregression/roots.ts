import { formatNumber } from '../../core/text-table.js';
import { modulusOf, periodOf } from '../../numerics/complex.js';
import { polynomialRoots } from '../../numerics/polynomial.js';
import { type AutoregressionParameters, longestLag, persistence } from './equation.js';

/** A root of zᵖ − φ₁·zᵖ⁻¹ − … − φₚ: one way in which a shock dies away, or fails to. */
export interface Root {
  readonly real: number;
  readonly imaginary: number;
  /** The share that is left after a step; below 1 in a stationary model. */
  readonly modulus: number;
  /** Steps in one oscillation: 2 for a negative root, `Infinity` for a positive one. */
  readonly period: number;
}

/** The coefficients of lags 1, 2, …, with zeros in the gaps and none at the end. */
function denseCoefficients(equation: AutoregressionParameters): number[] {
  const dense = new Array<number>(longestLag(equation)).fill(0);
  equation.lags.forEach((lag, k) => (dense[lag - 1] = equation.coefficients[k]));
  return dense.slice(0, dense.findLastIndex((value) => value !== 0) + 1);
}

/** Every root: largest modulus first, and among equals the longest period. */
export function characteristicRoots(equation: AutoregressionParameters): Root[] {
  return polynomialRoots([1, ...denseCoefficients(equation).map((value) => -value)])
    .map((z) => ({ ...z, modulus: modulusOf(z), period: periodOf(z) }))
    .sort((a, b) =>
      Math.abs(a.modulus - b.modulus) > 1e-9 * a.modulus
        ? b.modulus - a.modulus
        : b.period - a.period || b.imaginary - a.imaginary,
    );
}

/** Whether every root lies inside the unit circle. It does just when every partial autocorrelation is within ±1. */
export function hasStableRoots(equation: AutoregressionParameters): boolean {
  let dense = denseCoefficients(equation);
  for (let last = dense.length - 1; last >= 0; last--) {
    const partial = dense[last];
    // The margin keeps a unit root such as 0.7 + 0.3 from passing through rounding.
    if (!(Math.abs(partial) < 1 - 1e-12)) return false;
    dense = dense.slice(0, last).map((value, k) => (value + partial * dense[last - 1 - k]) / (1 - partial * partial));
  }
  return true;
}

/** intercept / (1 − Σ coefficients); `undefined` unless the roots are stable. */
export function longRunMean(equation: AutoregressionParameters): number | undefined {
  return hasStableRoots(equation) ? equation.intercept / (1 - persistence(equation)) : undefined;
}

/** The largest root in a few words, for a summary. */
export function describeDominantRoot(equation: AutoregressionParameters): string {
  const [root] = characteristicRoots(equation);
  if (!root) return 'none';
  return formatNumber(root.modulus, 4) + (root.period < Infinity ? ` (period ${formatNumber(root.period, 3)})` : '');
}
