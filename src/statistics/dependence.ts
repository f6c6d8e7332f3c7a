// Many p-values take the values as independent, or as correlated over a few lags only. One rule says when they are not.
import type { Warning } from '../core/error.js';
import { dot } from '../numerics/vector.js';
import { bartlettWeight } from './long-run-variance.js';

/** A variance understated by this factor makes a test at 5% reject about 9% of the time. */
const MOST_UNDERSTATED = 1.3;
/** With fewer residuals, an autocorrelation that matters often goes unseen. */
const FEWEST_FOR_WINDOW = 60;

/** The correlation of centred values with the one before, or 0 if that could be chance. */
export function clearAutocorrelation(centred: Float64Array): number {
  const correlation = dot(centred.subarray(1), centred) / dot(centred, centred);
  return Math.abs(correlation) > 2 / Math.sqrt(centred.length) ? correlation : 0;
}

/**
 * Warns if the long-run variance of an AR(1) as correlated as these values is well beyond what a window of `lags`
 * takes in. `name` is what the message calls them, and `remedy` is given their correlation.
 */
export function dependenceWarnings(
  name: string,
  centred: Float64Array,
  lags: number,
  remedy: (correlation: number) => string,
): Warning[] {
  const correlation = clearAutocorrelation(centred);
  let allowed = 1;
  for (let k = 1; k <= lags; k++) allowed += 2 * bartlettWeight(k, lags) * correlation ** k;
  if ((1 + correlation) / (1 - correlation) <= MOST_UNDERSTATED * allowed) return [];
  const allowance = lags > 0 ? `more than ${lags} lags allow for` : 'where none is allowed for';
  const message = `The autocorrelation of ${name} is ${correlation.toFixed(2)}, ${allowance}, so p-values may be too small. ${remedy(correlation)}`;
  return [{ code: 'autocorrelated', message }];
}

/** The same for a test of a distribution, which takes its values as independent draws. */
export function independenceWarnings(name: string, centred: Float64Array): Warning[] {
  return dependenceWarnings(name, centred, 0, (correlation) => {
    const stride = Math.max(2, Math.ceil(Math.log(0.1) / Math.log(correlation)));
    return `If the values are in order of time, test one in every ${stride}, or the residuals of an Autoregression.`;
  });
}

/** The same for a regression whose robust errors look `lags` back. */
export function residualWarnings(residuals: Float64Array, lags: number): Warning[] {
  const remedy = 'Add the target and each regressor, lagged by one period, to the regressors.';
  const found = dependenceWarnings('the residuals', residuals, lags, () => remedy);
  if (found.length > 0 || lags === 0 || residuals.length >= FEWEST_FOR_WINDOW) return found;
  const message = `With ${residuals.length} observations Newey-West errors tend to be too small. ${remedy}`;
  return [{ code: 'small-sample', message }];
}
