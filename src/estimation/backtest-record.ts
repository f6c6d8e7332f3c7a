// The scores of a backtest by horizon, and their table.
import { type Warning, formatWarning } from '../core/error.js';
import { textTable } from '../core/text-table.js';
import { normalHalfWidth } from '../numerics/distributions.js';
import type { TimeSeries } from '../series/time-series.js';
import { mean } from '../statistics/moments.js';
import { type ForecastAccuracy, type Trial, accuracyOf } from './backtest-engine.js';
import { type Claim, type Outcome, valueIn } from './backtest-outcomes.js';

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

/** How the forecasts of one variable fared. */
export interface BacktestRecord {
  /** Position 0 holds horizon 1. */
  readonly horizons: readonly BacktestHorizon[];
  /** By origin, then by horizon. */
  readonly forecasts: readonly BacktestForecast[];
}

/** What a backtest says of itself, whatever it forecast. */
export interface BacktestRun {
  readonly origins: readonly string[];
  readonly level: number;
  /** Each kind of warning that the fits gave, with how often. */
  readonly warnings: readonly Warning[];
  /** The table by horizon, as text. */
  summary(): string;
}

/** The record of forecasts made from each origin with only what was known there. */
export interface Backtest extends BacktestRecord, BacktestRun {}

/** The backtest of a model of several variables. */
export interface MultivariateBacktest extends BacktestRun {
  /** The record of each variable that has outcomes in the data. */
  readonly variables: Readonly<Record<string, BacktestRecord>>;
}

const MOST_ROWS = 24;
const HEADER = ['count', 'mean error', 'MAE', 'RMSE', 'covered', 'walk RMSE', 'walk covered', 'RMSE / walk'];

/** The root mean squared step of a series up to a period, over at most `window` values. */
function stepSizeOf({ periods, values }: TimeSeries, origin: number, window = Infinity): number {
  const stop = periods.indexOf(origin) + 1;
  const past = values.subarray(Math.max(0, stop - window), stop);
  const squares = past.subarray(1).map((value, t) => (value - past[t]) ** 2);
  return Math.sqrt(mean(squares.filter(Number.isFinite)));
}

/** Scores one variable's forecasts against their outcomes, and against a random walk's. */
export function recordOf(
  claims: readonly (Claim & Outcome)[],
  clock: TimeSeries,
  level: number,
  window: number | undefined,
): BacktestRecord {
  const halfWidth = normalHalfWidth(level);
  const forecasts: BacktestForecast[] = [];
  const byHorizon: { own: Trial[]; walk: Trial[] }[] = [];
  for (const { length, forecast, series, scale } of claims) {
    const [origin, period] = [clock.label(length - 1), clock.periods[length - 1]];
    const [last, stepSize] = [valueIn(series, period), stepSizeOf(series, period, window)];
    for (let i = 0; i < forecast.mean.length; i++) {
      const actual = valueIn(series, clock.periods[length + i]);
      if (Number.isNaN(actual)) break;
      const [mean, lower, upper] = [forecast.mean, forecast.lower, forecast.upper].map((x) => scale * x.values[i]);
      const own = { origin, date: clock.label(length + i), horizon: i + 1, actual, mean, lower, upper };
      const margin = halfWidth * stepSize * Math.sqrt(i + 1);
      forecasts.push(own);
      (byHorizon[i] ??= { own: [], walk: [] }).own.push(own);
      byHorizon[i].walk.push({ actual, mean: last, lower: last - margin, upper: last + margin });
    }
  }
  const horizons = byHorizon.map(({ own, walk }, i) => {
    const [accuracy, randomWalk] = [own, walk].map(accuracyOf);
    const relativeRmse = accuracy.rmse === randomWalk.rmse ? 1 : accuracy.rmse / randomWalk.rmse;
    return { horizon: i + 1, count: own.length, ...accuracy, randomWalk, relativeRmse };
  });
  return { horizons, forecasts };
}

/** The table of a backtest. Variables that would fill more than a screen show their first and last horizons. */
export function describeBacktest(
  { origins, level, warnings }: Omit<BacktestRun, 'summary'>,
  records: readonly (readonly [string, BacktestRecord])[],
): string {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const isNamed = records[0][0] !== '';
  const isLong = records.length > 1 && records.length * records[0][1].horizons.length > MOST_ROWS;
  const rows = records.flatMap(([name, { horizons }]) =>
    horizons
      .filter((_, i) => !isLong || i === 0 || i === horizons.length - 1)
      .map((row) => [
        ...(isNamed ? [name] : []),
        ...[String(row.horizon), row.count, row.meanError, row.mae, row.rmse, percent(row.coverage)],
        ...[row.randomWalk.rmse, percent(row.randomWalk.coverage), row.relativeRmse.toFixed(3)],
      ]),
  );
  return [
    `Backtest from ${origins.length} origins, ${origins[0]} to ${origins[origins.length - 1]}, with ${percent(level)} intervals`,
    textTable([...(isNamed ? [''] : []), 'horizon', ...HEADER], rows),
    ...warnings.map(formatWarning),
  ].join('\n\n');
}
