import { PROGRESS_OPTIONS, type ProgressOptions } from '../../core/progress.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  datedForecast,
  finishForecast,
} from '../../estimation/forecast.js';
import { simulatedForecast } from '../../estimation/simulated-forecast.js';
import { findRoot } from '../../numerics/find-root.js';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { TimeSeries } from '../../series/time-series.js';
import { expectedVariance } from './equation.js';
import type { GARCH } from './model.js';
import { type UnitShock, unitShock } from './shock.js';
import type { GARCHState } from './start.js';
import { notStationary } from './warnings.js';

/** The options of a GARCH model's `forecast`. */
export interface GARCHForecastOptions extends ForecastOptions, ProgressOptions {
  /** How many paths of the volatility to simulate. Default 10,000. */
  readonly paths?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** A forecast of the value. Its `standardDeviation` is the root of the expected variance, the usual volatility forecast. */
export interface GARCHForecast extends Forecast {
  /** The mean and an interval of the volatility itself, for one step and in the data's units. */
  readonly volatility: Forecast;
}

export const SIMULATION_OPTIONS = ['paths', 'seed', ...PROGRESS_OPTIONS];
export const USUAL_PATHS = 10_000;
/** Volatilities within 1% of one another count as one, which moves a bound by about one part in 100,000. */
const BINS_PER_LOG = 100;

/** The distinct volatilities, with the share of the paths that has each. */
function binned(volatilities: Float64Array): { volatility: number; share: number }[] {
  const bins = new Map<number, { sum: number; count: number }>();
  for (const volatility of volatilities) {
    const key = Math.round(BINS_PER_LOG * Math.log(volatility / volatilities[0]));
    const bin = bins.get(key) ?? bins.set(key, { sum: 0, count: 0 }).get(key)!;
    bin.sum += volatility;
    bin.count++;
  }
  return Array.from(bins.values(), ({ sum, count }) => ({
    volatility: sum / count,
    share: count / volatilities.length,
  }));
}

/**
 * The distance from the mean beyond which a value lies with probability `tail` on each side. A value is a mixture of
 * shocks over its volatilities, and summing their exact tails has far less noise than counting simulated values.
 */
function marginOf(shock: UnitShock, volatilities: Float64Array, tail: number): number {
  const bins = binned(volatilities);
  const width = -shock.quantile(tail);
  const widest = width * bins.reduce((most, { volatility }) => Math.max(most, volatility), 0);
  if (bins.length === 1) return widest;
  const narrowest = width * bins.reduce((least, { volatility }) => Math.min(least, volatility), Infinity);
  const shortfall = (logMargin: number): [number, number] => {
    let [beyond, slope] = [0, 0];
    for (const { volatility, share } of bins) {
      const z = Math.exp(logMargin) / volatility;
      beyond += share * shock.cdf(-z);
      slope += share * z * shock.density(z);
    }
    return [tail - beyond, slope];
  };
  return Math.exp(findRoot(shortfall, Math.log(narrowest || Number.MIN_VALUE), Math.log(widest), 1e-10));
}

/** The forecast of the volatility in scenarios that start where `history` ends. It is no rate of inflation, whatever that is. */
export function volatilityForecast(history: TimeSeries, level: number, scenarios: ScenarioSet): Forecast {
  return simulatedForecast(history.withMeasure(undefined), level, scenarios, 'volatility');
}

/** The mean, the standard deviation and the first step's interval are exact. Later intervals rest on simulated volatilities. */
export function forecastGarch(
  where: string,
  model: GARCH,
  history: TimeSeries,
  initial: GARCHState,
  options: GARCHForecastOptions,
): GARCHForecast {
  const { steps, level } = checkForecastOptions(where, options, SIMULATION_OPTIONS);
  const { paths = USUAL_PATHS, seed, onProgress, signal } = options;
  const { parameters } = model;
  const scenarios = model.simulate({ paths, steps, seed, initial, variables: ['volatility'], onProgress, signal });
  const shock = unitShock(parameters.degreesOfFreedom);
  const mean = new Float64Array(steps).fill(parameters.mean);
  const margins = mean.map((_, t) => marginOf(shock, scenarios.at('volatility', t + 1), (1 - level) / 2));
  const variances = new Float64Array(steps).fill(scenarios.path('volatility', 0)[1] ** 2);
  for (let t = 1; t < steps; t++) variances[t] = expectedVariance(parameters, variances[t - 1]);
  const arrays = {
    mean,
    lower: margins.map((margin) => parameters.mean - margin),
    upper: margins.map((margin) => parameters.mean + margin),
    standardDeviation: variances.map(Math.sqrt),
  };
  return finishForecast({
    ...datedForecast(history, level, arrays, notStationary(parameters)),
    volatility: volatilityForecast(history, level, scenarios),
  });
}
