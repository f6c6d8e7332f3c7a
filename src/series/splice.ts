import { checkChoice, checkNumber, checkOptions } from '../core/check.js';
import { fail } from '../core/error.js';
import { knownToAll, onCommonDates } from './common-dates.js';
import { convertPeriod, parseDate } from './dates.js';
import { describeMeasure, isSameMeasure } from './measure.js';
import { checkPositive } from './positive.js';
import { toSeries } from './sample.js';
import type { SeriesLike, TimeSeries } from './time-series.js';

/** The options of {@link rebase}. */
export interface RebaseOptions {
  /** The base date. A coarser one, such as '2015' for months, means the mean over it. Default: the first value's. */
  readonly at?: string;
  /** What the index is there. Default 100. */
  readonly value?: number;
}

/** The options of {@link splice}. */
export interface SpliceOptions {
  /** The older series is scaled by a 'ratio' (the default; for indices), shifted by a 'difference' (for rates), or left as it is. */
  readonly method?: 'ratio' | 'difference' | 'none';
  /** Where the two are made to agree. A coarser date means on average over it. Default: the first date that both have. */
  readonly at?: string;
}

/** The mean over a date of the series' own frequency or a coarser one. Part of a year never passes for the whole. */
function levelAt(where: string, name: string, series: TimeSeries, date: string): number {
  const { frequency, period } = parseDate(where, date);
  if (!series.isDated) fail('invalid-date', where, `${name} has no dates, so at cannot be ${date}. Leave it out.`);
  const [first, last] = (['first', 'last'] as const).map((edge) =>
    convertPeriod(period, frequency, series.frequency, edge),
  );
  const values = series.values.filter(
    (value, i) => series.periods[i] >= first && series.periods[i] <= last && !Number.isNaN(value),
  );
  if (values.length < (series.frequency === 'daily' ? 1 : last - first + 1)) {
    const { start, end } = series.trim();
    fail(
      'missing-value',
      where,
      `${name} does not cover all of ${date}; it runs from ${start} to ${end}. Choose another date, or fill its gaps with interpolate().`,
    );
  }
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** The same index on another base. Its inflation does not change. */
export function rebase(index: SeriesLike, options: RebaseOptions = {}): TimeSeries {
  const where = 'rebase';
  const { at, value = 100 } = checkOptions(where, options, ['at', 'value']);
  checkNumber(where, 'value', value, { above: 0 });
  const series = checkPositive(where, 'the index', toSeries(where, index, 'the index'), 'Give an index, not a rate.');
  const first =
    series.values.find((level) => !Number.isNaN(level)) ??
    fail('missing-value', where, 'every value of the index is missing.');
  const base = at === undefined ? first : levelAt(where, 'the index', series, at);
  return series.map((level) => (level / base) * value);
}

/** The newer series as it is, preceded by the older one brought to its level. */
export function splice(older: SeriesLike, newer: SeriesLike, options: SpliceOptions = {}): TimeSeries {
  const where = 'splice';
  const { method = 'ratio', at } = checkOptions(where, options, ['method', 'at']);
  checkChoice(where, 'method', method, ['ratio', 'difference', 'none']);
  if (method === 'none' && at !== undefined)
    fail('invalid-argument', where, "at has no effect with method: 'none'. Leave it out.");
  const names = ['the older series', 'the newer series'];
  const both = onCommonDates(where, [
    [names[0], older],
    [names[1], newer],
  ]);
  const [early, late] = both;
  if (early.measure && late.measure && !isSameMeasure(early.measure, late.measure, late.dt)) {
    fail(
      'incompatible',
      where,
      `the older series is ${describeMeasure(early.measure)} and the newer one ${describeMeasure(late.measure)}. Make both with the same options of inflation().`,
    );
  }
  const [earlyStart, lateStart] = both.map(({ values }) => values.findIndex((value) => !Number.isNaN(value)));
  if (earlyStart > lateStart) {
    fail(
      'incompatible',
      where,
      `the older series starts at ${early.label(earlyStart)}, after the newer one at ${late.label(lateStart)}. Swap them.`,
    );
  }
  let convert = (value: number): number => value;
  if (method !== 'none') {
    const [link] = knownToAll([early.values, late.values]);
    if (link === undefined) {
      fail(
        'incompatible',
        where,
        "the series share no date, so their levels cannot be matched. Give an overlap, or method: 'none' if they are on one base.",
      );
    }
    const [from, to] = both.map((series, k) => {
      if (method === 'ratio') checkPositive(where, names[k], series, "For rates, give method: 'difference'.");
      return at === undefined ? series.values[link] : levelAt(where, names[k], series, at);
    });
    convert = method === 'ratio' ? (value) => (value / from) * to : (value) => value - from + to;
  }
  const values = late.values.map((value, t) => (t < lateStart ? convert(early.values[t]) : value));
  return late.withValues(values).withMeasure(late.measure).trim();
}
