import { autocovariances } from './autocorrelation.js';

/** The weight of lag k in Newey and West's estimates. */
export function bartlettWeight(k: number, lags: number): number {
  return 1 - k / (lags + 1);
}

/** Newey and West's estimate of n times the variance of the mean of residuals. */
export function longRunVariance(residuals: Float64Array, lags: number): number {
  return autocovariances(residuals, lags).reduce((sum, value, k) => sum + 2 * bartlettWeight(k, lags) * value);
}

/** The number of lags that Hobijn, Franses and Ooms choose from the data. */
export function automaticBandwidth(residuals: Float64Array): number {
  const n = residuals.length;
  const pilot = autocovariances(residuals, Math.floor(n ** (2 / 9)));
  const level = pilot.reduce((sum, value) => sum + 2 * value);
  const slope = pilot.reduce((sum, value, k) => sum + 2 * k * value, 0);
  return Math.floor(1.1447 * Math.cbrt(n * (slope / level) ** 2));
}
