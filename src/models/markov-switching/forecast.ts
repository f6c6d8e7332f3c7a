import { checkInteger } from '../../core/check.js';
import { fail } from '../../core/error.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  datedForecast,
  finishForecast,
} from '../../estimation/forecast.js';
import { lowerQuantile } from '../../numerics/normal-mixture.js';
import { checkSeed } from '../../random/stream.js';
import type { TimeSeries } from '../../series/time-series.js';
import { branch, mixtureMoments, newestValue, poolByRegime, startingMixture } from './mixture.js';
import type { MarkovSwitchingAR } from './model.js';
import { type MarkovSwitchingInitial, startFrom } from './start.js';

/** The options of a Markov-switching forecast. */
export interface MarkovSwitchingForecastOptions extends ForecastOptions {
  /** Paths for the interval at horizons with more than 512 sequences of regimes. Default 20,000. */
  readonly paths?: number;
  /** The seed of those paths. Default 1. */
  readonly seed?: number;
}

/** A forecast whose mean and standard deviation are exact. The interval is between quantiles, so it may be lopsided. */
export interface MarkovSwitchingForecast extends Forecast {
  /** One series a regime: its probability at each date. */
  readonly probabilities: readonly TimeSeries[];
}

const MOST_COMPONENTS = 512;
/** Paths times steps. */
const MOST_SIMULATED = 100_000_000;

/** Forecasts from `initial`, on the dates after `history`. */
export function forecastFrom(
  where: string,
  model: MarkovSwitchingAR,
  { history, initial }: { history: TimeSeries; initial: MarkovSwitchingInitial },
  options: MarkovSwitchingForecastOptions,
): MarkovSwitchingForecast {
  const { steps, level } = checkForecastOptions(where, options, ['paths', 'seed']);
  const paths = checkInteger(where, 'paths', options.paths ?? 20_000, { min: 100 });
  const seed = checkSeed(where, options.seed);
  if (paths * steps > MOST_SIMULATED) {
    const request = `${paths} paths × ${steps} steps for the interval`;
    fail('too-large', where, `${request} are past the limit of ${MOST_SIMULATED}. Give fewer paths or steps.`);
  }
  const { parameters } = model;
  const regimes = parameters.regimes.length;
  const tail = (1 - level) / 2;
  const [mean, standardDeviation, lower, upper] = [0, 1, 2, 3].map(() => new Float64Array(steps));
  const probabilities = parameters.regimes.map(() => new Float64Array(steps));

  let mixture = startingMixture(startFrom(where, parameters, initial), regimes);
  let exactSteps = 0;
  for (let step = 0; step < steps; step++) {
    const isWhole = exactSteps === step && mixture.length * regimes <= MOST_COMPONENTS;
    mixture = branch(parameters, isWhole ? mixture : poolByRegime(mixture));
    const normals = newestValue(parameters, mixture);
    ({ mean: mean[step], standardDeviation: standardDeviation[step] } = mixtureMoments(normals));
    if (!Number.isFinite(standardDeviation[step])) {
      fail(
        'numerical-failure',
        where,
        `the forecast overflows at step ${step + 1}: the model is explosive. Give fewer steps.`,
      );
    }
    mixture.forEach(({ regime }, i) => (probabilities[regime][step] += normals[i].weight));
    if (!isWhole) continue;
    const mirrored = normals.map((normal) => ({ ...normal, mean: -normal.mean }));
    [lower[step], upper[step]] = [lowerQuantile(normals, tail), -lowerQuantile(mirrored, tail)];
    exactSteps++;
  }
  if (exactSteps < steps) {
    const scenarios = model.simulate({ paths, steps, seed, initial, variables: ['value'] });
    const [low, high] = scenarios.quantiles('value', [tail, 1 - tail]);
    lower.set(low.subarray(exactSteps + 1), exactSteps);
    upper.set(high.subarray(exactSteps + 1), exactSteps);
  }
  const forecast = datedForecast(history, level, { mean, lower, upper, standardDeviation });
  const dated = probabilities.map((values, j) => forecast.mean.withValues(values, `regime ${j}`));
  return finishForecast({ ...forecast, probabilities: dated });
}
