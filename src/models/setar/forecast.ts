import { PROGRESS_OPTIONS, type ProgressOptions } from '../../core/progress.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  datedForecast,
  normalForecast,
} from '../../estimation/forecast.js';
import { simulatedForecast } from '../../estimation/simulated-forecast.js';
import { withRoomFor } from '../../numerics/linear-recursion.js';
import { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { TimeSeries } from '../../series/time-series.js';
import type { SETAR } from './model.js';
import { type SETARParameters, regimeAt } from './parameters.js';
import { recursionOf } from './recursion.js';
import { type SETARSimulateOptions, type Start, checkStart } from './simulate.js';

/** The options of a SETAR's `forecast`. */
export interface SETARForecastOptions
  extends ForecastOptions, ProgressOptions, Pick<SETARSimulateOptions, 'shocks' | 'thresholdVariable'> {
  /** How many paths to simulate. Default 10,000, or as many as scenarios of `thresholdVariable` hold. */
  readonly paths?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** The keys of {@link SETARForecastOptions} beyond `steps` and `level`. */
export const SIMULATION_OPTIONS = ['paths', 'seed', 'shocks', 'thresholdVariable', ...PROGRESS_OPTIONS];

/** The paths that a forecast simulates. */
export function extentOf({ paths, thresholdVariable }: SETARForecastOptions): { paths: number; firstPath?: number } {
  const driver = thresholdVariable instanceof ScenarioSet ? thresholdVariable : undefined;
  return { paths: paths ?? driver?.paths ?? 10_000, firstPath: driver?.firstPath };
}

/** Up to the delay the regimes are already known, so each value is linear in the shocks. */
function knownRegimeMoments(parameters: SETARParameters, start: Start, steps: number): [Float64Array, Float64Array] {
  const { delay, thresholds, regimes } = parameters;
  const from = start.values.length;
  const switches = withRoomFor(steps, start.switches ?? start.values);
  const means = withRoomFor(steps, start.values);
  recursionOf(parameters).skeleton(means, from, switches);

  const responses = recursionOf({ ...parameters, regimes: regimes.map((regime) => ({ ...regime, intercept: 0 })) });
  const variances = new Float64Array(steps);
  for (let t = from; t < from + steps; t++) {
    const response = new Float64Array(from + steps);
    response[t] = regimes[regimeAt(thresholds, switches[t - delay])].sigma;
    responses.skeleton(response, t + 1, switches);
    variances.forEach((_, i) => (variances[i] += response[from + i] ** 2));
  }
  return [means.subarray(from), variances.map(Math.sqrt)];
}

/** The mean and central quantiles of simulated paths. With normal shocks the first `delay` steps are exact instead. */
export function forecastSETAR(
  where: string,
  model: SETAR,
  history: TimeSeries,
  initial: SETARSimulateOptions['initial'],
  options: SETARForecastOptions,
): Forecast {
  const { steps, level } = checkForecastOptions(where, options, SIMULATION_OPTIONS);
  const { seed, shocks = 'normal', thresholdVariable, onProgress, signal } = options;
  const scenarios = model.simulate({
    ...{ steps, seed, initial, shocks, thresholdVariable, onProgress, signal },
    ...extentOf(options),
    dt: model.parameters.dt ?? history.dt,
    start: history.isDated ? history.end : undefined,
  });
  const simulated = simulatedForecast(history, level, scenarios);
  const { parameters } = model;
  const known = shocks === 'normal' ? Math.min(steps, parameters.delay) : 0;
  if (known === 0) return simulated;
  const exact = normalForecast(
    history,
    level,
    ...knownRegimeMoments(parameters, checkStart(where, parameters, initial), known),
  );
  const [mean, lower, upper, standardDeviation] = (['mean', 'lower', 'upper', 'standardDeviation'] as const).map(
    (key) => simulated[key].values.map((value, i) => exact[key].values[i] ?? value),
  );
  return datedForecast(history, level, { mean, lower, upper, standardDeviation });
}
