import { checkFunction, checkInteger, checkLevel, checkOptions, isList, isRecord } from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';
import { PROGRESS_OPTIONS, type ProgressOptions } from '../core/progress.js';
import { completeSample } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';
import { printable } from '../statistics/test-result.js';
import { clockOf, knownAt, seriesByName } from './backtest-data.js';
import { atOrigin, rollOrigins } from './backtest-engine.js';
import { type Claim, claimsOf, outcomeOf, scoredHistory } from './backtest-outcomes.js';
import {
  type Backtest,
  type BacktestRecord,
  type MultivariateBacktest,
  describeBacktest,
  recordOf,
} from './backtest-record.js';
import { Fit, SeriesFit } from './fit.js';
import { measureWarnings } from './measure-warnings.js';
import type { Curves } from './observed.js';

export type { ForecastAccuracy } from './backtest-engine.js';
export type {
  Backtest,
  BacktestForecast,
  BacktestHorizon,
  BacktestRecord,
  BacktestRun,
  MultivariateBacktest,
} from './backtest-record.js';

/** Data in the shape that `fit` takes them, as it is handed them: each array has become an undated series. */
export type BacktestHistory<Data> = Data extends TimeSeries | Curves | undefined
  ? Data
  : Data extends ArrayLike<unknown>
    ? TimeSeries
    : { [Key in keyof Data]: BacktestHistory<Data[Key]> };

/** The options of {@link backtest}. */
export interface BacktestOptions<History = TimeSeries, Fitted extends Fit = SeriesFit> extends ProgressOptions {
  /** Fits a model to the history that it is handed, as in `(past) => Autoregression.fit(past)`. */
  readonly fit: (history: History) => Fitted;
  /** Further options of each fit's `forecast`, such as `paths`, from what was known at the origin. Default: none. */
  readonly forecastOptions?: (history: History) => object;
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

type Options = BacktestOptions<never, Fit>;

const WHERE = 'backtest';
const OPTIONS = ['fit', 'forecastOptions', 'steps', 'firstOrigin', 'every', 'window', 'level', ...PROGRESS_OPTIONS];
const MOST_FORECASTS = 2_000_000;

/** The length of the history at each origin. */
function planOrigins(data: TimeSeries, options: Options, steps: number, window: number | undefined): number[] {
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

function checkFit(fit: unknown, history: unknown): Fit {
  const example = 'as in (past) => Autoregression.fit(past)';
  if (!(fit instanceof Fit))
    fail('invalid-argument', 'fit', `it must return the fit of a model, ${example}; got ${show(fit)}.`);
  if (history instanceof TimeSeries) checkSeriesFit(fit, history, example);
  return fit as Fit;
}

/** The fit of a lone series must be of the end of its history, or it has seen the future or forecasts something else. */
function checkSeriesFit(fit: object, history: TimeSeries, example: string): void {
  if (!(fit instanceof SeriesFit))
    fail('invalid-argument', 'fit', 'it returned a fit of several variables. Give backtest its data by name.');
  const { values, isDated, end } = fit.data;
  const skipped = history.length - values.length;
  if ((isDated && history.isDated && end !== history.end) || values.some((x, t) => x !== history.values[skipped + t])) {
    const remedy = `Fit the history that it is handed, ${example}, and transform the series before the backtest.`;
    fail('incompatible', 'fit', `it returned a fit of other data, which could look ahead. ${remedy}`);
  }
}

/** Each kind of warning once, with how many origins had it. */
function countWarnings(byOrigin: readonly (readonly Warning[])[], origins: readonly string[]): Warning[] {
  const doubts = new Map<string, { count: number; first: string }>();
  byOrigin.forEach((warnings, k) => {
    for (const [code, message] of new Map(warnings.map((warning) => [warning.code, warning.message]))) {
      const { count, first } = doubts.get(code) ?? { count: 0, first: `${origins[k]}: ${message}` };
      doubts.set(code, { count: count + 1, first });
    }
  });
  return Array.from(doubts, ([code, { count, first }]) => ({
    code,
    message: `At ${count} of ${origins.length} origins, first ${first}`,
  }));
}

/** The frequency at which a fit steps. */
function frequencyOf({ residuals }: Fit): TimeSeries['frequency'] {
  return (residuals instanceof TimeSeries ? residuals : Object.values(residuals as object)[0]).frequency;
}

/** Says which variables have no record, and refuses a backtest in which none has. */
function unscoredWarnings(unscored: readonly string[], scored: number): Warning[] {
  const fault = `The data hold no outcome of ${unscored.join(', ') || 'any forecast'} that continues what each fit saw`;
  const remedy = "Fit each history to its end, and name each series after the model's variable.";
  if (scored === 0) fail('incompatible', WHERE, `nothing can be scored. ${fault}. ${remedy}`);
  const message = `${fault}, so they are left out. To score one that is observed, add a series of its name to the data.`;
  return unscored.length > 0 ? [{ code: 'not-scored', message }] : [];
}

/**
 * A rolling-origin backtest. At each origin the model is fitted afresh to the values up to it, and its forecasts are
 * scored against what followed, and against a random walk's. The data are one series, or a panel, or several of either
 * by name and at any depth; `fit` is handed them in the same shape.
 */
export function backtest(series: SeriesLike, options: BacktestOptions): Backtest;
export function backtest<Data extends object>(
  data: Data,
  options: BacktestOptions<BacktestHistory<Data>, Fit>,
): MultivariateBacktest;
export function backtest(data: unknown, options: Options): Backtest | MultivariateBacktest {
  const { forecastOptions = (): object => ({}) } = checkOptions(WHERE, options, OPTIONS);
  const fitTo = checkFunction(WHERE, 'fit', options.fit);
  checkFunction(WHERE, 'forecastOptions', forecastOptions);
  const steps = checkInteger(WHERE, 'steps', options.steps ?? 1, { min: 1 });
  const level = checkLevel(WHERE, options.level);
  const window = options.window === undefined ? undefined : checkInteger(WHERE, 'window', options.window, { min: 2 });
  const isLone = data instanceof TimeSeries || isList(data) || !isRecord(data);
  let clock = isLone ? completeSample(WHERE, data as SeriesLike, { atLeast: 3 }) : clockOf(data);
  let lengths = planOrigins(clock, options, steps, window);

  const fitAt = (length: number, first = window && length - window): { history: never; fit: Fit } => {
    const history = (isLone ? clock.slice(first, length) : knownAt(data, clock, length - 1, first)) as never;
    return { history, fit: checkFit(fitTo(history), history) };
  };
  // A model may step less often than its data come, and only a fit can say so.
  let opening = isLone ? undefined : atOrigin(WHERE, clock.label(lengths[0] - 1), () => fitAt(lengths[0]));
  if (opening && frequencyOf(opening.fit) !== clock.frequency) {
    clock = clockOf(data, frequencyOf(opening.fit));
    [lengths, opening] = [planOrigins(clock, options, steps, window), undefined];
  }

  const origins = lengths.map((length) => clock.label(length - 1));
  const doubts: (readonly Warning[])[] = [];
  const claims = rollOrigins<Claim>(WHERE, options, origins, (k) => {
    const length = lengths[k];
    const { history, fit } = (k === 0 && opening) || fitAt(length);
    const request = { ...forecastOptions(history), steps: Math.min(steps, clock.length - length), level };
    doubts.push(fit.warnings);
    if (isLone) return [['', { length, forecast: (fit as SeriesFit).forecast(request) }]];
    return claimsOf(fit, request, clock, length);
  });

  // Variables that a model derives have their outcomes in the fit of all the data, made after the last forecast.
  const given = isLone ? new Map() : seriesByName(data);
  let derived: Map<string, TimeSeries> | undefined;
  const whole = (): Map<string, TimeSeries> =>
    (derived ??= atOrigin(WHERE, clock.end, () =>
      scoredHistory(checkFit(fitTo(knownAt(data, clock, clock.length - 1) as never), data)),
    ));
  const warnings = countWarnings(doubts, origins);
  const records = [...claims].flatMap(([name, own]): [string, BacktestRecord][] => {
    const met = own.flatMap((claim) => {
      const outcome = isLone
        ? { series: clock, scale: 1 }
        : (outcomeOf(name, claim, given, clock) ?? (claim.seen && outcomeOf(name, claim, whole(), clock)));
      return outcome ? { ...claim, ...outcome } : [];
    });
    // To score only the origins that agree would choose among them.
    const record = met.length === own.length ? recordOf(met, clock, level, window) : undefined;
    if (!record?.forecasts.length) return [];
    warnings.push(...measureWarnings(name || 'the series', met[0].series, met[0].forecast.mean.measure, 'forecasts'));
    return [[name, record]];
  });
  const unscored = [...claims.keys()].filter((name) => !records.some(([scored]) => scored === name));
  warnings.push(...unscoredWarnings(unscored, records.length));

  // An origin past the end of a series that the model needs has no forecast.
  const used = new Set(records.flatMap(([, { forecasts }]) => forecasts.map(({ origin }) => origin)));
  const run = { origins: origins.filter((origin) => used.has(origin)), level, warnings };
  const summary = (): string => describeBacktest(run, records);
  return printable(
    { ...(isLone ? records[0][1] : { variables: Object.fromEntries(records) }), ...run, summary },
    summary,
  );
}
