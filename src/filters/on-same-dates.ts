import { fail } from '../core/error.js';
import type { TimeSeries } from '../series/time-series.js';

function firstNotFinite(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

/**
 * A filter's output for `sample`, a stretch of `whole`, on all the dates of `whole`, so that position i of the output
 * answers position i of the input. `overwrite` gets a copy of the sample's values. That copy is the new series' own
 * storage, since on long series fresh memory costs more than the filter does.
 */
export function onSameDates(
  where: string,
  whole: TimeSeries,
  sample: TimeSeries,
  overwrite: (values: Float64Array) => void,
): TimeSeries {
  const result = whole.withValues(whole.values);
  const first = whole.periods.indexOf(sample.periods[0]);
  const output = result.values.subarray(first, first + sample.length);
  overwrite(output);
  const overflow = firstNotFinite(output);
  if (overflow >= 0) {
    fail('numerical-failure', where, `the result overflows at ${sample.label(overflow)}. Rescale the series.`);
  }
  return result;
}
