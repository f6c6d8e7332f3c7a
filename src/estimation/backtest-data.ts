// The data of a backtest of several variables: their dates, and the part of them that was known at an origin.
import { isList, isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { FREQUENCIES, type Frequency, convertPeriod, formatDate } from '../series/dates.js';
import { toSeries } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';
import type { Curves } from './observed.js';

type Panel = Curves & { readonly timeline: TimeSeries };

/** A piece of the data, with the keys that lead to it. */
type Leaf = readonly [path: readonly string[], data: TimeSeries | Panel];

const WHERE = 'backtest';
const MOST_DEPTH = 8;

const isPanel = (data: unknown): data is Panel =>
  isRecord(data) && data.timeline instanceof TimeSeries && typeof data.between === 'function';

const timelineOf = (data: Leaf[1]): TimeSeries => (isPanel(data) ? data.timeline : data);

/** The data in their own shape, with each series or panel replaced. Arrays become undated series. */
function mapLeaves(data: unknown, replace: (leaf: Leaf) => unknown, path: readonly string[] = []): unknown {
  const name = ['data', ...path].join('.');
  if (isPanel(data)) return replace([path, data]);
  if (data instanceof TimeSeries || isList(data)) return replace([path, toSeries(WHERE, data as SeriesLike, name)]);
  const entries = isRecord(data) ? Object.entries(data).filter(([, item]) => item !== undefined) : [];
  if (entries.length === 0 || path.length > MOST_DEPTH)
    fail('invalid-argument', WHERE, `${name} must be a series, a panel, or several by name; got ${show(data)}.`);
  return Object.fromEntries(entries.map(([key, item]) => [key, mapLeaves(item, replace, [...path, key])]));
}

function leavesOf(data: unknown): Leaf[] {
  const leaves: Leaf[] = [];
  mapLeaves(data, (leaf) => leaves.push(leaf));
  return leaves;
}

/** Each series under its whole path, as in 'uk.priceIndex', and under its own key if no other has that. */
export function seriesByName(data: unknown): Map<string, TimeSeries> {
  const leaves = leavesOf(data).filter((leaf): leaf is [string[], TimeSeries] => leaf[1] instanceof TimeSeries);
  const short = leaves.filter(([path]) => leaves.filter(([other]) => other.at(-1) === path.at(-1)).length === 1);
  return new Map([
    ...short.map(([path, series]) => [path.at(-1)!, series] as const),
    ...leaves.map(([path, series]) => [path.join('.'), series] as const),
  ]);
}

/**
 * The dates that can be origins: from where every series has begun, at the coarsest of their frequencies and
 * `atLeast`. Days count only if all have them.
 */
export function clockOf(data: unknown, atLeast: Frequency = 'daily'): TimeSeries {
  const timelines = leavesOf(data).map(([, leaf]) => timelineOf(leaf));
  const [lead] = timelines;
  if (timelines.some(({ isDated, length }) => isDated !== lead.isDated || (!isDated && length !== lead.length)))
    fail('incompatible', WHERE, 'the data cannot be aligned. Give dated series, or arrays of one length.');
  if (!lead.isDated) return lead;
  const frequency = FREQUENCIES.find((own) => own === atLeast || timelines.some((line) => line.frequency === own))!;
  if (frequency === 'daily') return timelines.reduce((shared, line) => shared.add(line));
  const known = timelines.map((line) => line.trim());
  const from = Math.max(...known.map((line) => convertPeriod(line.periods[0], line.frequency, frequency)));
  // The last period counts only if it is whole. Trading days may stop a weekend and a holiday short of its end.
  const after = (line: TimeSeries): number => line.periods[line.length - 1] + (line.frequency === 'daily' ? 4 : 1);
  const stop = Math.max(...known.map((line) => convertPeriod(after(line), line.frequency, frequency)));
  return TimeSeries.from(new Float64Array(Math.max(1, stop - from)), { start: formatDate(frequency, from) });
}

/** The data that were complete by the end of position `last` of the clock, and not before position `first`. */
export function knownAt(data: unknown, clock: TimeSeries, last: number, first?: number): unknown {
  const day = ({ periods, frequency, isDated }: TimeSeries, i: number, edge: 'first' | 'last'): number =>
    isDated ? convertPeriod(periods[i], frequency, 'daily', edge) : i;
  const [from, to] = [first === undefined ? -Infinity : day(clock, first, 'first'), day(clock, last, 'last')];
  return mapLeaves(data, ([path, leaf]) => {
    const line = timelineOf(leaf);
    const start = line.periods.findIndex((_, i) => day(line, i, 'last') >= from);
    const end = line.periods.findLastIndex((_, i) => day(line, i, 'last') <= to);
    if (start < 0 || start > end) {
      const fault = `${path.join('.')} runs from ${line.start} to ${line.end}, and has no value in this history`;
      fail('too-few-observations', 'data', `${fault}. Leave it out, or give other origins.`);
    }
    return isPanel(leaf) ? leaf.between(line.label(start), line.label(end)) : leaf.slice(start, end + 1);
  });
}
