import { fail } from '../core/error.js';
import { formatDate } from './dates.js';
import { toSeries } from './sample.js';
import { type SeriesLike, TimeSeries } from './time-series.js';

/**
 * Named series, each on every date that any of them has, with `NaN` where it has none. Plain arrays have no dates
 * to align, so they must be as long as the others.
 */
export function onCommonDates(where: string, named: readonly (readonly [string, SeriesLike])[]): TimeSeries[] {
  const given = named.map(([name, data]) => toSeries(where, data, name));
  const lead = given.find((series) => series.isDated) ?? given[0];
  const all = given.map((series, k) => {
    const name = named[k][0];
    if (series.values.every(Number.isNaN)) fail('missing-value', where, `every value of ${name} is missing.`);
    if (series.isDated ? series.frequency !== lead.frequency : series.length !== lead.length) {
      const [own, other] = [series, lead].map((one) => (series.isDated ? one.frequency : `${one.length} long`));
      fail(
        'incompatible',
        where,
        `${name} is ${own} but ${named[given.indexOf(lead)][0]} is ${other}. Give dated series of one frequency, or arrays of one length with NaN where a value is absent.`,
      );
    }
    return series.isDated || series === lead
      ? series
      : lead.withValues(series.values, series.name ?? name).withMeasure(series.measure);
  });
  if (!lead.isDated) return all;
  const { frequency } = lead;
  const periods = [...new Set(all.flatMap((series) => [...series.periods]))];
  const timeline = TimeSeries.fromEntries(
    periods.map((period) => [formatDate(frequency, period), NaN]),
    { frequency },
  );
  return all.map((series) => {
    const byPeriod = new Map(Array.from(series.periods, (period, i) => [period, series.values[i]]));
    return timeline
      .withValues(
        Array.from(timeline.periods, (period) => byPeriod.get(period) ?? NaN),
        series.name,
      )
      .withMeasure(series.measure);
  });
}

/** The positions at which every one of these, all on the same dates, has a value. */
export function knownToAll(columns: readonly Float64Array[]): number[] {
  return [...columns[0].keys()].filter((t) => columns.every((column) => !Number.isNaN(column[t])));
}
