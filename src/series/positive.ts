import { fail } from '../core/error.js';
import type { TimeSeries } from './time-series.js';

/** Refuses a value of 0 or less, naming its date. Missing values pass. */
export function checkPositive(where: string, name: string, series: TimeSeries, remedy: string): TimeSeries {
  const i = series.values.findIndex((value) => value <= 0);
  if (i >= 0)
    fail(
      'invalid-data',
      where,
      `${name} is ${series.values[i]} at ${series.label(i)}, but must be positive. ${remedy}`,
    );
  return series;
}
