// Standard errors and forecast intervals hold in large samples. These two rules say, for any model, when a sample is
// not one. Their limits come from the study in test/study.
import { MacrosimError, type Warning } from '../core/error.js';
import { cholesky, covarianceFactor, multiplyVector } from '../numerics/matrix.js';
import { RandomStream } from '../random/stream.js';
import type { Model } from '../scenarios/model.js';
import { IS_STABLE, type ParameterUncertainty } from '../scenarios/plan.js';
import { TimeSeries } from '../series/time-series.js';
import type { Estimate } from '../statistics/estimates.js';
import { type Forecast, finishForecast } from './forecast.js';
import { shifted } from './locations.js';

/** What the rules read of a fit. */
export interface Evidence {
  readonly model: Model;
  readonly estimates: readonly Estimate[];
  readonly observations: number;
  readonly parameterCount: number;
  readonly residuals: unknown;
  readonly uncertainty: ParameterUncertainty | undefined;
}

/** The share of a sample that its estimates may use up. Near it, 95% intervals hold about 92%. */
const MOST_USED = 0.08;
const INFLATION = 2.5;
/** A large model gets fewer draws, since each is slow to check. */
const DRAWS = { small: 100, large: 20 };

/** The estimates that each series has to support. */
function estimatesPerSeries({ estimates, residuals }: Evidence): number {
  return estimates.length / (residuals instanceof TimeSeries ? 1 : Object.keys(residuals as object).length);
}

/**
 * The mean number of steps that an interval waits for its variance: ρ²/(1 − ρ²) far ahead of an AR(1), and half the
 * horizon for a random walk. The last twentieth is left out, since in a simulated interval it is noise.
 */
function memoryOf({ lower, upper }: Forecast): number {
  const variances = upper.values.map((value, t) => (value - lower.values[t]) ** 2);
  const last = variances[variances.length - 1];
  let memory = 0;
  for (let t = 0; variances[t] < 0.95 * last; t++) memory += 1 - variances[t] / last;
  return memory;
}

/**
 * A fit's forecast, with a warning if the error of the estimates would add much to it. The mean of an AR(1) has the
 * error of one value in 2/(1 − ρ), which is four times the memory, so that is how many observations the memory costs.
 */
export function warnIfShort<F extends Forecast>(
  fit: Evidence,
  forecast: F,
  remedy = 'Give parameterUncertainty: true.',
): F {
  if (estimatesPerSeries(fit) + 4 * memoryOf(forecast) <= MOST_USED * fit.observations) return forecast;
  const message = `The interval takes the estimates as exact, and ${fit.observations} observations are too few for that at step ${forecast.mean.length}, so it is too narrow. ${remedy}`;
  const warnings = [...(forecast.warnings ?? []), { code: 'narrow-interval', message }];
  return finishForecast({ ...forecast, warnings });
}

/**
 * Whether a model that is unstable or out of range lies within about four standard errors, in any direction: one draw
 * in twenty passes that when the errors are inflated. A root near 1 can leave its estimate that far away.
 */
function isNearEdge({ model, uncertainty }: Evidence): boolean {
  if (!model[IS_STABLE]) return true;
  // Cholesky's factor is far quicker to find, but a singular covariance has none.
  const factor = uncertainty && (cholesky(uncertainty.covariance) ?? covarianceFactor(uncertainty.covariance));
  if (!factor) return false;
  const random = new RandomStream(1, 'isNearEdge');
  const normals = new Float64Array(factor.length);
  const draws = factor.length > 100 ? DRAWS.large : DRAWS.small;
  let outside = 0;
  for (let draw = 0; draw < draws && outside <= draws / 20; draw++) {
    random.fillNormal(normals);
    const shifts = multiplyVector(factor, normals).map((shift) => INFLATION * shift);
    try {
      if (!model.with(shifted(model.parameters, uncertainty.parameters, shifts) as never)[IS_STABLE]) outside++;
    } catch (error) {
      if (!(error instanceof MacrosimError)) throw error;
      outside++;
    }
  }
  return outside > draws / 20;
}

/**
 * Warns if a fit's estimates are not near enough to normal for their standard errors to give the stated level.
 * `bootstrap` says how to ask for one, if the fit has it.
 */
export function roughErrorWarnings(fit: Evidence, bootstrap?: string): Warning[] {
  const { observations, estimates, parameterCount, residuals } = fit;
  const warn = (cause: string, remedy = 'Fit more data, or hold parameters that you know.'): Warning[] => {
    const message = `${cause}, so the standard errors may understate the doubt. ${bootstrap ?? remedy}`;
    return [{ code: 'rough-standard-errors', message }];
  };
  // With one series, a parameter that has no row among the estimates was found by a search.
  if (residuals instanceof TimeSeries && parameterCount > estimates.length)
    return warn('A threshold was searched for and then taken as known', 'Give the thresholds, if you know them.');
  if (estimatesPerSeries(fit) >= MOST_USED * observations)
    return warn(`${observations} observations are few for ${estimates.length} estimates`);
  if (!isNearEdge(fit)) return [];
  return warn(`${observations} observations cannot rule out a unit root, or a parameter at the end of its range`);
}
