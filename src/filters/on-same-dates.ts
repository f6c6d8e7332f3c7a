import { fail } from '../core/error.js';
import type { TimeSeries } from '../series/time-series.js';

function firstNotFinite(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

/**
 * A filter's output for `sample`, a stretch of `whole`, on all the dates of `whole`. The missing ends come back,
 * so that position i of the output always answers position i of the input.
 */
export function onSameDates(where: string, whole: TimeSeries, sample: TimeSeries, output: Float64Array): TimeSeries {
  const overflow = firstNotFinite(output);
  if (overflow >= 0)
    fail('numerical-failure', where, `the result overflows at ${sample.label(overflow)}. Rescale the series.`);
  if (sample.length === whole.length) return whole.withValues(output);
  const padded = new Float64Array(whole.length).fill(NaN);
  padded.set(output, whole.periods.indexOf(sample.periods[0]));
  return whole.withValues(padded);
}
