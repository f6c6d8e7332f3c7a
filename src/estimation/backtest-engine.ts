// What every backtest shares: the walk over its origins, and the scores.
import { MacrosimError } from '../core/error.js';
import { type ProgressOptions, trackProgress } from '../core/progress.js';
import { mean } from '../statistics/moments.js';

/** How forecasts fared at one horizon. An error is the outcome less the forecast, in the data's units. */
export interface ForecastAccuracy {
  readonly meanError: number;
  readonly mae: number;
  readonly rmse: number;
  /** The share of outcomes within the interval. */
  readonly coverage: number;
  /** The mean width of the interval. */
  readonly width: number;
}

/** One forecast, its interval and its outcome. */
export type Trial = Readonly<Record<'actual' | 'mean' | 'lower' | 'upper', number>>;

/** Runs the work of one origin, and says in any refusal which origin it was. */
export function atOrigin<T>(where: string, origin: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof MacrosimError)) throw error;
    throw new MacrosimError(error.code, `${where}, at the origin ${origin}: ${error.message}`, { cause: error });
  }
}

/** Forecasts from each origin in turn, and gathers what was said of each quantity under its name. */
export function rollOrigins<T>(
  where: string,
  options: ProgressOptions,
  origins: readonly string[],
  forecastAt: (k: number) => readonly (readonly [quantity: string, forecast: T])[],
): Map<string, T[]> {
  const report = trackProgress(where, options, origins.length);
  const gathered = new Map<string, T[]>();
  origins.forEach((origin, k) => {
    for (const [name, forecast] of atOrigin(where, origin, () => forecastAt(k))) {
      if (!gathered.has(name)) gathered.set(name, []);
      gathered.get(name)!.push(forecast);
    }
    report(k + 1);
  });
  return gathered;
}

/** The record of some forecasts. */
export function accuracyOf(trials: readonly Trial[]): ForecastAccuracy {
  const errors = trials.map((trial) => trial.actual - trial.mean);
  return {
    meanError: mean(errors),
    mae: mean(errors.map(Math.abs)),
    rmse: Math.sqrt(mean(errors.map((error) => error ** 2))),
    coverage: trials.filter(({ actual, lower, upper }) => actual >= lower && actual <= upper).length / errors.length,
    width: mean(trials.map(({ lower, upper }) => upper - lower)),
  };
}
