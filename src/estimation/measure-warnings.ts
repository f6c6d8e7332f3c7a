import type { Warning } from '../core/error.js';
import type { Measure } from '../series/inflation-options.js';
import { describeMeasure, isSameMeasure } from '../series/measure.js';
import type { TimeSeries } from '../series/time-series.js';

/** Warns if a history is known to measure something other than the forecasts or scenarios that it is to meet. */
export function measureWarnings(
  name: string,
  { measure, dt }: Pick<TimeSeries, 'measure' | 'dt'>,
  needed: Measure | undefined,
  what: 'forecasts' | 'scenarios',
): Warning[] {
  if (!measure || !needed || isSameMeasure(measure, needed, dt)) return [];
  const fault = `The ${what} are of ${describeMeasure(needed)}, but ${name} holds ${describeMeasure(measure)}`;
  const message = `${fault}, so the comparison says little of the model. Make it from the prices with inflation(${JSON.stringify(needed)}).`;
  return [{ code: 'different-measure', message }];
}
