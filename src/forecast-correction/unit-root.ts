// s∞ jumps at a unit root when the model drifts. For one lag, ln s∞ slopes by 2·drift / σ² just below the root, by
// half of that on it and not at all above it, while sₜ hardly changes. With no drift there is no jump.
import type { Warning } from '../core/error.js';
import { formatNumber } from '../core/text-table.js';
import type { Linear } from '../estimation/one-step-law.js';
import { type AutoregressionParameters, persistence } from '../models/autoregression/equation.js';

/** A sum of coefficients this near 1 is a half-life of over 34 steps. Short samples do not tell it from 1. */
const NEAR = 0.02;
/** In standard deviations of the corrected forecast. */
const LARGEST_SHIFT = 0.5;

/** The same model with the intercept at which it stays at `centre`. */
export function recentred({ equation, latest }: Linear, centre: number): Linear {
  return { equation: { ...equation, intercept: (1 - persistence(equation)) * centre }, latest };
}

/**
 * A warning if a model near a unit root, with its drift at `centre`, gives a mean that the other side of the root
 * would not. The drift enters ln(sₜ / s∞) as a slope, which moves the mean by the variance times that slope.
 */
export function unitRootWarnings(
  equation: AutoregressionParameters,
  centre: number,
  variance: Float64Array,
): Warning[] {
  const { intercept, lags, coefficients, sigma } = equation;
  const gap = 1 - persistence(equation);
  if (Math.abs(gap) > NEAR) return [];
  const meanLag = Math.max(1e-3, Math.abs(coefficients.reduce((sum, value, k) => sum + value * lags[k], 0)));
  const slope = (Math.abs(intercept - gap * centre) * meanLag) / sigma ** 2;
  // The slope fades as the model settles or explodes.
  const shifts = variance.map(
    (own, i) => (2 * slope * Math.sqrt(own)) / (1 + Math.exp((Math.abs(gap) * (i + 1)) / meanLag)),
  );
  const largest = shifts.reduce((a, b) => Math.max(a, b));
  if (!(largest > LARGEST_SHIFT)) return [];
  const step = shifts.indexOf(largest);
  const message = `The model is near a unit root (its coefficients sum to ${formatNumber(1 - gap, 6)}) and drifts, so the correction depends on which side of 1 that sum falls: by about ${formatNumber(largest * Math.sqrt(variance[step]), 2)} either way at step ${step + 1}. Give recentre: true, which takes out the drift and is continuous.`;
  return [{ code: 'near-unit-root', message }];
}
