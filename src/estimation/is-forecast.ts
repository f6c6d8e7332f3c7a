// Forecasts are plain data, so a copy, or one of a user's own, is known by its members.
import { isRecord } from '../core/check.js';
import { TimeSeries } from '../series/time-series.js';
import type { Forecast } from './forecast.js';

/** The forecasts of several variables, by name. */
export type Forecasts = Readonly<Partial<Record<string, Forecast>>>;

/** True for the forecast of one variable. */
export function isForecast(value: unknown): value is Forecast {
  return isRecord(value) && value.mean instanceof TimeSeries && typeof value.level === 'number';
}

/** The entries of a forecast of several variables; `undefined` for anything else. */
export function namedForecasts(value: unknown): [string, Forecast][] | undefined {
  const entries = isRecord(value) ? Object.entries(value).filter(([, item]) => item !== undefined) : [];
  return entries.length > 0 && entries.every(([, item]) => isForecast(item))
    ? (entries as [string, Forecast][])
    : undefined;
}
