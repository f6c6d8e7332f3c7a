// The checks that stand between a user's data and any estimator.
import { isList } from '../core/check.js';
import { MacrosimError, fail, show } from '../core/error.js';
import { checkNoHole, gapAdvice } from './gaps.js';
import { type SeriesLike, TimeSeries } from './time-series.js';

/** A series as it is, or plain numbers as an undated one. `name` is what messages call the argument. */
export function toSeries(where: string, data: SeriesLike, name = 'the series'): TimeSeries {
  if (data instanceof TimeSeries) return data;
  if (!isList(data))
    fail('invalid-argument', where, `${name} must be a TimeSeries or an array of numbers; got ${show(data)}.`);
  try {
    return TimeSeries.from(data);
  } catch (error) {
    if (!(error instanceof MacrosimError)) throw error;
    return fail(error.code, where, error.message.replace('TimeSeries.from:', `in ${name},`));
  }
}

export interface SampleOptions {
  /** What messages call the argument. Default 'the series'. */
  readonly name?: string;
  /** The fewest values that will do. Default 1. */
  readonly atLeast?: number;
  /** Let a constant series through, as a filter may. Default false. */
  readonly allowConstant?: boolean;
  /** Let days with a hole among them through, where the caller warns of it or needs no even steps. Default false. */
  readonly allowHoles?: boolean;
}

/** The series with missing ends trimmed. An inner gap is refused, with the remedy that `advise` gives. */
export function withoutGaps(
  where: string,
  whole: TimeSeries,
  name: string,
  advise: (series: TimeSeries) => string,
): TimeSeries {
  if (!whole.values.includes(NaN)) return whole;
  if (whole.values.every(Number.isNaN)) fail('missing-value', where, `every value of ${name} is missing.`);
  const series = whole.trim();
  if (series.values.includes(NaN)) {
    const gap = series.label(series.values.findIndex(Number.isNaN));
    fail('missing-value', where, `${name} has a missing value at ${gap}. ${advise(series)}`);
  }
  return series;
}

/** The data with missing ends trimmed. An inner gap, a hole among days, too few values or no variation is refused. */
export function completeSample(where: string, data: SeriesLike, options: SampleOptions = {}): TimeSeries {
  const { name = 'the series', atLeast = 1, allowConstant = false, allowHoles = false } = options;
  const series = withoutGaps(where, toSeries(where, data, name), name, gapAdvice);
  if (!allowHoles) checkNoHole(where, name, series);
  if (series.length < atLeast) {
    fail(
      'too-few-observations',
      where,
      `${name} has too few observations: ${series.length}, where at least ${atLeast} are needed.`,
    );
  }
  if (!allowConstant && isConstant(series.values)) {
    fail(
      'degenerate-data',
      where,
      `${name} is constant at ${series.values[0]}. With no variation there is nothing to estimate.`,
    );
  }
  return series;
}

/** True when the values differ by no more than rounding. */
export function isConstant(values: ArrayLike<number>): boolean {
  const tolerance = 1e-12 * Math.abs(values[0]);
  for (let i = 1; i < values.length; i++) if (Math.abs(values[i] - values[0]) > tolerance) return false;
  return true;
}

/**
 * Several series cut to the dates that all have, each a {@link completeSample} named by its key.
 * Plain arrays have no dates to align, so they must be as long as all the others.
 */
export function alignSamples<Key extends string>(
  where: string,
  data: Readonly<Record<Key, SeriesLike>>,
  options: Omit<SampleOptions, 'name'> = {},
): Record<Key, TimeSeries> {
  const names = Object.keys(data) as Key[];
  const given = names.map((name) => toSeries(where, data[name], name));
  const lead = given.find((series) => series.isDated) ?? given[0];
  const all = given.map((series, k) => {
    if (series.isDated ? series.frequency !== lead.frequency : series.length !== lead.length) {
      const [own, other] = series.isDated
        ? [series.frequency, lead.frequency]
        : [`${series.length} long`, `${lead.length} long`];
      fail(
        'incompatible',
        where,
        `${names[k]} is ${own} but ${names[given.indexOf(lead)]} is ${other}. Give dated series of one frequency, or arrays of one length.`,
      );
    }
    return series.isDated ? series : lead.withValues(series.values, names[k]);
  });
  // Adding series keeps the shared dates, and a zero of that shape cuts each one to them.
  let zero = lead.withValues(new Float64Array(lead.length));
  all.forEach((series, k) => {
    if (series.values.every(Number.isNaN)) fail('missing-value', where, `every value of ${names[k]} is missing.`);
    const known = series.trim();
    if (known.periods[0] > zero.periods[zero.length - 1] || known.periods[known.length - 1] < zero.periods[0]) {
      fail(
        'incompatible',
        where,
        `${names[k]} runs from ${known.start} to ${known.end}, and shares no date with the other series.`,
      );
    }
    zero = zero.add(known.withValues(new Float64Array(known.length)));
  });
  const cut = all.map((series, k) => {
    const shared = series.add(zero).withMeasure(given[k].measure);
    return [names[k], completeSample(where, shared, { ...options, name: names[k] })] as const;
  });
  const short = cut.find(([, series]) => series.length < zero.length);
  if (short) {
    const gap = short[1].start === zero.start ? zero.end : zero.start;
    fail(
      'missing-value',
      where,
      `${short[0]} has a missing value at ${gap}. ${gapAdvice(all[names.indexOf(short[0])].trim())}`,
    );
  }
  return Object.fromEntries(cut) as Record<Key, TimeSeries>;
}
