import type { ScenarioSet } from '../scenarios/scenario-set.js';
import type { TimeSeries } from '../series/time-series.js';
import { type Forecast, datedForecast } from './forecast.js';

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
