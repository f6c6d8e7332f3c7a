import { checkFunction, checkInteger, checkLevel, checkOptions } from '../core/check.js';
import { MacrosimError, type Warning, fail, formatWarning, show } from '../core/error.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../core/progress.js';
import { textTable } from '../core/text-table.js';
import { normalHalfWidth } from '../numerics/distributions.js';
import { completeSample } from '../series/sample.js';
import type { SeriesLike, TimeSeries } from '../series/time-series.js';
import { mean } from '../statistics/moments.js';
import { printable } from '../statistics/test-result.js';
import { SeriesFit } from './fit.js';

/** The options of {@link backtest}. */
export interface BacktestOptions extends ProgressOptions {
  /** Fits a one-variable model to the history that it is handed, as in `(past) => Autoregression.fit(past)`. */
  readonly fit: (history: TimeSeries) => SeriesFit;
  /** The longest horizon. Default 1. */
  readonly steps?: number;
  /** Where the first history ends: a date, or its number of values. Default: `window`, or else half the series. */
  readonly firstOrigin?: string | number;
  /** Periods from one origin to the next. Default 1. */
  readonly every?: number;
  /** Fit only this many of the latest values. Default: all up to the origin. */
  readonly window?: number;
  /** The coverage of the intervals. Default 0.95. */
  readonly level?: number;
}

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

/** The model's accuracy at one horizon, beside a random walk's. */
export interface BacktestHorizon extends ForecastAccuracy {
  readonly horizon: number;
  /** How many forecasts had an outcome to meet. */
  readonly count: number;
  /** The forecast of no change, with a normal interval that widens as √horizon. */
  readonly randomWalk: ForecastAccuracy;
  /** RMSE over the random walk's: below 1 the model is better. */
  readonly relativeRmse: number;
}

/** One forecast with its outcome. */
export interface BacktestForecast {
  /** The last date that the fit saw. */
  readonly origin: string;
  readonly date: string;
  readonly horizon: number;
  readonly actual: number;
  readonly mean: number;
  readonly lower: number;
  readonly upper: number;
}

/** The record of forecasts made from each origin with only what was known there. */
export interface Backtest {
  /** Position 0 holds horizon 1. */
  readonly horizons: readonly BacktestHorizon[];
  /** By origin, then by horizon. */
  readonly forecasts: readonly BacktestForecast[];
  readonly origins: readonly string[];
  readonly level: number;
  /** Each kind of warning that the fits gave, with how often. */
  readonly warnings: readonly Warning[];
  /** The table by horizon, as text. */
  summary(): string;
}

const WHERE = 'backtest';
const MOST_FORECASTS = 2_000_000;

/** The length of the history at each origin. */
function planOrigins(data: TimeSeries, options: BacktestOptions, steps: number, window: number | undefined): number[] {
  const every = checkInteger(WHERE, 'every', options.every ?? 1, { min: 1 });
  const { firstOrigin = window ?? Math.ceil(data.length / 2) } = options;
  const first =
    typeof firstOrigin === 'string' && data.isDated
      ? data.between(data.start, firstOrigin).length
      : checkInteger(WHERE, 'firstOrigin', firstOrigin, {
          min: 2,
          hint: 'It is a date of the series, or a number of values.',
        });
  if (first < (window ?? 2)) {
    const fault = `the first origin has ${first} values behind it, where ${window ?? 2} are needed`;
    fail('too-few-observations', WHERE, `${fault}. Give a later firstOrigin or a shorter window.`);
  }
  if (first + steps > data.length) {
    const fault = `too few observations: ${first} up to the first origin and ${steps} to forecast, from a series of ${data.length}`;
    fail('too-few-observations', WHERE, `${fault}. Give an earlier firstOrigin or fewer steps.`);
  }
  const count = Math.ceil((data.length - first) / every);
  if (count * steps > MOST_FORECASTS)
    fail('too-large', WHERE, `${count} origins × ${steps} steps are past the limit of ${MOST_FORECASTS}. Raise every.`);
  return Array.from({ length: count }, (_, k) => first + k * every);
}

/** A fit of anything but the end of this history has seen the future, or would forecast another quantity. */
function checkFit(fit: unknown, history: TimeSeries): SeriesFit {
  const example = 'as in (past) => Autoregression.fit(past)';
  if (!(fit instanceof SeriesFit))
    fail('invalid-argument', 'fit', `it must return the fit of a one-variable model, ${example}; got ${show(fit)}.`);
  const { values, isDated, end } = fit.data;
  const skipped = history.length - values.length;
  if ((isDated && history.isDated && end !== history.end) || values.some((x, t) => x !== history.values[skipped + t])) {
    const remedy = `Fit the history that it is handed, ${example}, and transform the series before the backtest.`;
    fail('incompatible', 'fit', `it returned a fit of other data, which could look ahead. ${remedy}`);
  }
  return fit;
}

/** Runs the work of one origin, and says in any refusal which origin it was. */
function atOrigin<T>(origin: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof MacrosimError)) throw error;
    throw new MacrosimError(error.code, `${WHERE}, at the origin ${origin}: ${error.message}`, { cause: error });
  }
}

function accuracyOf(forecasts: readonly BacktestForecast[]): ForecastAccuracy {
  const errors = forecasts.map((forecast) => forecast.actual - forecast.mean);
  return {
    meanError: mean(errors),
    mae: mean(errors.map(Math.abs)),
    rmse: Math.sqrt(mean(errors.map((error) => error ** 2))),
    coverage: forecasts.filter(({ actual, lower, upper }) => actual >= lower && actual <= upper).length / errors.length,
    width: mean(forecasts.map(({ lower, upper }) => upper - lower)),
  };
}

function describe({ horizons, origins, level, warnings }: Omit<Backtest, 'summary'>): string {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const rows = horizons.map((row) => [
    ...[String(row.horizon), row.count, row.meanError, row.mae, row.rmse, percent(row.coverage)],
    ...[row.randomWalk.rmse, percent(row.randomWalk.coverage), row.relativeRmse.toFixed(3)],
  ]);
  const header = [
    'horizon',
    'count',
    'mean error',
    'MAE',
    'RMSE',
    'covered',
    'walk RMSE',
    'walk covered',
    'RMSE / walk',
  ];
  return [
    `Backtest from ${origins.length} origins, ${origins[0]} to ${origins[origins.length - 1]}, with ${percent(level)} intervals`,
    textTable(header, rows),
    ...warnings.map(formatWarning),
  ].join('\n\n');
}

/**
 * A rolling-origin backtest. At each origin the model is fitted afresh to the values up to it, and its forecasts are
 * scored against what followed, and against a random walk's.
 */
export function backtest(series: SeriesLike, options: BacktestOptions): Backtest {
  checkOptions(WHERE, options, ['fit', 'steps', 'firstOrigin', 'every', 'window', 'level', ...PROGRESS_OPTIONS]);
  const fitTo = checkFunction(WHERE, 'fit', options.fit);
  const steps = checkInteger(WHERE, 'steps', options.steps ?? 1, { min: 1 });
  const level = checkLevel(WHERE, options.level);
  const window = options.window === undefined ? undefined : checkInteger(WHERE, 'window', options.window, { min: 2 });
  const data = completeSample(WHERE, series, { atLeast: 3 });
  const lengths = planOrigins(data, options, steps, window);
  const report = trackProgress(WHERE, options, lengths.length);
  const halfWidth = normalHalfWidth(level);

  const forecasts: BacktestForecast[] = [];
  const byHorizon = Array.from({ length: steps }, () => ({
    own: [] as BacktestForecast[],
    walk: [] as BacktestForecast[],
  }));
  const doubts = new Map<string, { count: number; first: string }>();
  lengths.forEach((length, done) => {
    const origin = data.label(length - 1);
    const history = data.slice(length - (window ?? length), length);
    const reach = Math.min(steps, data.length - length);
    const fit = atOrigin(origin, () => checkFit(fitTo(history), history));
    const ahead = atOrigin(origin, () => fit.forecast({ steps: reach, level }));
    const last = data.values[length - 1];
    const stepSize = Math.sqrt(mean(history.values.slice(1).map((value, t) => (value - history.values[t]) ** 2)));
    for (let i = 0; i < reach; i++) {
      const outcome = { origin, date: data.label(length + i), horizon: i + 1, actual: data.values[length + i] };
      const own = {
        ...outcome,
        mean: ahead.mean.values[i],
        lower: ahead.lower.values[i],
        upper: ahead.upper.values[i],
      };
      const margin = halfWidth * stepSize * Math.sqrt(i + 1);
      forecasts.push(own);
      byHorizon[i].own.push(own);
      byHorizon[i].walk.push({ ...outcome, mean: last, lower: last - margin, upper: last + margin });
    }
    for (const [code, message] of new Map(fit.warnings.map((warning) => [warning.code, warning.message]))) {
      const { count, first } = doubts.get(code) ?? { count: 0, first: `${origin}: ${message}` };
      doubts.set(code, { count: count + 1, first });
    }
    report(done + 1);
  });

  const horizons = byHorizon.map(({ own, walk }, i) => {
    const [accuracy, randomWalk] = [own, walk].map(accuracyOf);
    const relativeRmse = accuracy.rmse === randomWalk.rmse ? 1 : accuracy.rmse / randomWalk.rmse;
    return { horizon: i + 1, count: own.length, ...accuracy, randomWalk, relativeRmse };
  });
  const warnings = Array.from(doubts, ([code, { count, first }]) => ({
    code,
    message: `At ${count} of ${lengths.length} origins, first ${first}`,
  }));
  const result = { horizons, forecasts, origins: lengths.map((length) => data.label(length - 1)), level, warnings };
  const summary = (): string => describe(result);
  return printable({ ...result, summary }, summary);
}
