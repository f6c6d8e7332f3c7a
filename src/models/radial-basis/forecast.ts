import { PROGRESS_OPTIONS, type ProgressOptions } from '../../core/progress.js';
import { type Forecast, type ForecastOptions, checkForecastOptions, datedForecast } from '../../estimation/forecast.js';
import { simulatedForecast } from '../../estimation/simulated-forecast.js';
import { studentQuantile } from '../../numerics/distributions.js';
import type { TimeSeries } from '../../series/time-series.js';
import type { RadialBasisAR } from './model.js';
import { studentDeviation } from './parameters.js';

/** The options of a radial basis autoregression's `forecast`. */
export interface RadialBasisForecastOptions extends ForecastOptions, ProgressOptions {
  /** How many paths to simulate. Default 10,000. */
  readonly paths?: number;
  /** Default 1. */
  readonly seed?: number;
}

export const SIMULATION_OPTIONS = ['paths', 'seed', ...PROGRESS_OPTIONS];
export const USUAL_PATHS = 10_000;

/** The mean and central quantiles of simulated paths. The first step is a Student t, and is exact instead. */
export function forecastRadialBasis(
  where: string,
  model: RadialBasisAR,
  history: TimeSeries,
  initial: readonly number[],
  options: RadialBasisForecastOptions,
): Forecast {
  const { steps, level } = checkForecastOptions(where, options, SIMULATION_OPTIONS);
  const { paths = USUAL_PATHS, seed, onProgress, signal } = options;
  const scenarios = model.simulate({ paths, steps, seed, initial, onProgress, signal });
  const simulated = simulatedForecast(history, level, scenarios);

  const { scale, degreesOfFreedom } = model.parameters;
  const centre = model.skeleton({ steps: 1, initial })[1];
  const margin = -scale * studentQuantile((1 - level) / 2, degreesOfFreedom);
  const startingWith = (first: number, { values }: TimeSeries): Float64Array => values.slice().fill(first, 0, 1);
  return datedForecast(history, level, {
    mean: startingWith(centre, simulated.mean),
    lower: startingWith(centre - margin, simulated.lower),
    upper: startingWith(centre + margin, simulated.upper),
    standardDeviation: startingWith(scale * studentDeviation(degreesOfFreedom), simulated.standardDeviation),
  });
}
