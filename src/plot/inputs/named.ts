import { isList, isRecord } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { toSeries } from '../../series/sample.js';
import { type SeriesLike, TimeSeries } from '../../series/time-series.js';
import { MOST_STYLES } from '../frame/palette.js';

/** One thing to draw, a list of them, or several under the names that the legend shows. */
export type OneOrMore<T> = T | readonly T[] | Readonly<Record<string, T>>;

/** A thing to draw, with the key that it was given under, if any, and what messages call it. */
export interface Named<T> {
  readonly item: T;
  readonly key: string | undefined;
  readonly argument: string;
}

/** The things given, in order. `isOne` knows a single thing; whatever is no collection counts as one too. */
export function listNamed<T>(where: string, given: OneOrMore<T>, isOne: (value: unknown) => boolean): Named<T>[] {
  const isPlain = isRecord(given) && [Object.prototype, null].includes(Object.getPrototypeOf(given));
  if (isOne(given) || !(Array.isArray(given) || isPlain))
    return [{ item: given as T, key: undefined, argument: 'the data' }];
  const named = Array.isArray(given)
    ? Array.from(given, (item: T, k) => ({ item, key: undefined, argument: `item ${k}` }))
    : Object.entries(given as Record<string, T>).map(([key, item]) => ({ item, key, argument: key }));
  if (named.length === 0) fail('invalid-argument', where, 'there is nothing to draw. Give at least one item.');
  if (named.length > MOST_STYLES)
    fail('too-large', where, `${named.length} items are past the limit of ${MOST_STYLES} a chart. Draw fewer at once.`);
  return named;
}

/** A series with at least one known value. */
export function drawableSeries(where: string, data: SeriesLike, argument: string): TimeSeries {
  const series = toSeries(where, data, argument);
  if (series.values.every(Number.isNaN))
    fail('missing-value', where, `every value of ${argument} is missing, so there is nothing to draw.`);
  return series;
}

/** Series, each with a name: its key, its own name, or its number. */
export function listSeries(where: string, given: OneOrMore<SeriesLike>): { name: string; series: TimeSeries }[] {
  const isOne = (value: unknown): boolean => isList(value) && !(value[0] instanceof TimeSeries || isList(value[0]));
  return listNamed(where, given, isOne).map(({ item, key, argument }, k, all) => {
    const series = drawableSeries(where, item, argument);
    return { name: key ?? series.name ?? (all.length > 1 ? `Series ${k + 1}` : 'Value'), series };
  });
}
