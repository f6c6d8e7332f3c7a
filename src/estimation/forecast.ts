import { checkInteger, checkLevel, checkOptions } from '../core/check.js';
import type { Warning } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { normalHalfWidth } from '../numerics/distributions.js';
import { MOST_STEPS } from '../scenarios/run.js';
import { formatDate } from '../series/dates.js';
import { datesFrom } from '../series/future-dates.js';
import { TimeSeries } from '../series/time-series.js';
import { rhythmOf } from '../series/week.js';
import { forecastTable } from './forecast-table.js';

/** How far ahead, and how wide. */
export interface ForecastOptions {
  /** How many periods after the last observation. */
  readonly steps: number;
  /** The coverage of the interval. Default 0.95. */
  readonly level?: number;
}

/** A forecast with its interval, dated from the period after the data. By default it takes the parameters as known. */
export interface Forecast {
  readonly mean: TimeSeries;
  readonly lower: TimeSeries;
  readonly upper: TimeSeries;
  readonly standardDeviation: TimeSeries;
  /** The coverage of the interval. */
  readonly level: number;
  /** Doubts about the interval. Every forecast that the library makes has the list; one of your own need not. */
  readonly warnings?: readonly Warning[];
}

/** Checks `steps` and `level`. `others` names further options that the caller checks itself. */
export function checkForecastOptions(
  where: string,
  options: ForecastOptions,
  others: readonly string[] = [],
): Required<ForecastOptions> {
  const { steps, level } = checkOptions(where, options, ['steps', 'level', ...others]);
  return { steps: checkInteger(where, 'steps', steps, { min: 1, max: MOST_STEPS }), level: checkLevel(where, level) };
}

function onLaterDates(history: TimeSeries, values: ArrayLike<number>): TimeSeries {
  const { name, frequency, periods } = history;
  const next = periods[history.length - 1] + 1;
  if (!history.isDated)
    return TimeSeries.from([...new Array(next).fill(NaN), ...Array.from(values)], { name }).slice(next);
  if (frequency !== 'daily') return TimeSeries.from(values, { start: formatDate(frequency, next), name });
  const dates = datesFrom('forecast', history.end, history.dt, values.length, rhythmOf(periods).weekdays) ?? [];
  return TimeSeries.fromEntries(
    dates.slice(1).map((date, i) => [date, values[i]]),
    { name, frequency },
  );
}

/** The values as a series on the dates that follow `history`, measuring what it does. */
export function continueSeries(history: TimeSeries, values: ArrayLike<number>): TimeSeries {
  return onLaterDates(history, values).withMeasure(history.measure);
}

/** A frozen copy that prints as a table. The printer is not enumerable, so the keys stay those of the data. */
function printedAs<T extends object>(value: T, named: readonly (readonly [string, Forecast])[]): T {
  return deepFreeze(Object.defineProperty({ ...value }, INSPECT, { value: () => forecastTable(named) }));
}

/** The forecast of one variable, frozen, and printing as a table. A copy made by spreading needs this again. */
export function finishForecast<F extends Forecast>(forecast: F): F {
  return printedAs(forecast, [['', forecast]]);
}

/** The forecasts of several variables by name, frozen, and printing as one table. Its keys are just the variables. */
export function forecastsByName<R extends Readonly<Partial<Record<string, Forecast>>>>(forecasts: R): Readonly<R> {
  return printedAs(forecasts, Object.entries(forecasts) as [string, Forecast][]);
}

/** Dates the arrays of a forecast, each holding steps 1, 2, … */
export function datedForecast(
  history: TimeSeries,
  level: number,
  arrays: Record<'mean' | 'lower' | 'upper' | 'standardDeviation', ArrayLike<number>>,
  warnings: readonly Warning[] = [],
): Forecast {
  const mean = continueSeries(history, arrays.mean);
  const [lower, upper] = [arrays.lower, arrays.upper].map((values) =>
    mean.withValues(values).withMeasure(mean.measure),
  );
  const standardDeviation = mean.withValues(arrays.standardDeviation);
  return finishForecast({ mean, lower, upper, standardDeviation, level, warnings });
}

/** A forecast whose errors are normal. */
export function normalForecast(
  history: TimeSeries,
  level: number,
  mean: Float64Array,
  standardDeviation: Float64Array,
): Forecast {
  const width = normalHalfWidth(level);
  const [lower, upper] = [-width, width].map((z) => mean.map((centre, i) => centre + z * standardDeviation[i]));
  return datedForecast(history, level, { mean, lower, upper, standardDeviation });
}
