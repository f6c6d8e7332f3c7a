// The one step, of a month or longer, to which all the series are brought.
import { type Aggregation, type Frequency, TimeSeries } from '../../index.js';
import { UsageError } from '../usage-error.js';

/** The values that a series has. */
export const known = ({ values }: TimeSeries): number[] => [...values].filter(Number.isFinite);

/** Days become months. So does a quarterly index that shares a monthly file become quarters, and a yearly one years. */
function regular(given: TimeSeries, how: Aggregation): TimeSeries {
  const series = given.frequency === 'daily' ? given.resample('monthly', how) : given;
  const entries = series.entries().filter(([, value]) => Number.isFinite(value));
  const places = series.periods.filter((_, i) => Number.isFinite(series.values[i]));
  const comesEvery = (years: number): boolean =>
    years > series.dt && places.every((place) => (place - places[0]) % Math.round(years / series.dt) === 0);
  const frequency =
    entries.length < 3 ? undefined : comesEvery(1) ? 'annual' : comesEvery(0.25) ? 'quarterly' : undefined;
  return frequency ? TimeSeries.fromEntries(entries, { name: series.name, frequency }) : series;
}

/** The longest step among the series. */
export function commonStep(all: readonly TimeSeries[]): Frequency {
  if (!all[0].isDated) throw new UsageError('The file has no dates. Add a column of them, such as 2024-01.');
  return all.map((series) => regular(series, 'last')).reduce((a, b) => (b.dt > a.dt ? b : a)).frequency;
}

/** A series in that step. */
export function inStep(series: TimeSeries, step: Frequency, how: Aggregation = 'last'): TimeSeries {
  return regular(series, how).resample(step, how);
}
