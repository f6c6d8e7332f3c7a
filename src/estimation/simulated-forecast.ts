import { checkBoolean } from '../core/check.js';
import type { ScenarioSet } from '../scenarios/scenario-set.js';
import type { TimeSeries } from '../series/time-series.js';
import { type Forecast, datedForecast, finishForecast } from './forecast.js';
import { type Evidence, warnIfShort } from './short-sample.js';

/** A forecast read off scenarios that start where `history` ends: their mean and central quantiles. */
export function simulatedForecast(
  history: TimeSeries,
  level: number,
  scenarios: ScenarioSet,
  variable = 'value',
): Forecast {
  const [lower, upper] = scenarios.quantiles(variable, [(1 - level) / 2, (1 + level) / 2]);
  return datedForecast(history, level, {
    mean: scenarios.mean(variable).subarray(1),
    lower: lower.subarray(1),
    upper: upper.subarray(1),
    standardDeviation: scenarios.standardDeviation(variable).subarray(1),
  });
}

/**
 * For a model with no bootstrap, a forecast that took the estimates as exact. With `parameterUncertainty` its interval
 * is read off `draw()`, whose paths each have parameters of their own. Without, it has a warning where that matters.
 */
export function drawOrWarn<F extends Forecast>(
  where: string,
  fit: Evidence & { readonly data: TimeSeries },
  exact: F,
  parameterUncertainty: unknown = false,
  draw: () => ScenarioSet,
): F {
  if (!checkBoolean(where, 'parameterUncertainty', parameterUncertainty)) return warnIfShort(fit, exact);
  const { lower, upper, standardDeviation } = simulatedForecast(fit.data, exact.level, draw());
  return finishForecast({ ...exact, lower, upper, standardDeviation });
}
