// From the user's series and panels to complete histories at one frequency, which all end on one date.
import { checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { YieldPanel, checkPanel } from '../../curves/yield-panel.js';
import { FREQUENCIES, type Frequency, PERIODS_PER_YEAR, convertPeriod, formatDate } from '../../series/dates.js';
import { toSeries } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { checkEquityIndex, checkPriceIndex, indexOfReturns } from './indices.js';

/** What an economy is fitted to: monthly, quarterly or annual. Finer data are read at the end of each period. */
export interface EconomyData {
  /** Consumer prices, on any base, and best not seasonally adjusted. An array takes the dates of `nominal`. */
  readonly priceIndex: SeriesLike;
  /** Nominal yield curves. They may be ragged. */
  readonly nominal: YieldPanel;
  /** Real yield curves. They may begin later than the nominal ones, as may equities. */
  readonly real?: YieldPanel;
  /** A total return index of equities. */
  readonly equityIndex?: SeriesLike;
  /** In place of that index, each period's total return in decimals. */
  readonly equityReturns?: SeriesLike;
}

/** The data as they are fitted. `priceIndex` and `nominal` have the same dates, and the others some of the last. */
export interface EconomyHistory {
  readonly priceIndex: TimeSeries;
  readonly nominal: YieldPanel;
  readonly real?: YieldPanel;
  readonly equityIndex?: TimeSeries;
  readonly warnings: readonly Warning[];
}

type Named = readonly [name: string, series: TimeSeries];

const FEWEST = { years: 5, steps: 15 };

/** Each date's position in the panel; `NaN` where it has no rates. */
const rowsOf = (panel: YieldPanel): TimeSeries =>
  panel.timeline.map((i) => (panel.rates[i].every(Number.isNaN) ? NaN : i));

/** A panel without a column for maturity 0, at which there is no bond. */
function readPanel(where: string, name: string, given: unknown): YieldPanel {
  const panel = checkPanel(where, given, name);
  return panel.maturities[0] > 0 ? panel : panel.select({ min: 0.001 });
}

function readSeries(where: string, name: string, given: SeriesLike, { timeline }: YieldPanel): TimeSeries {
  const series = toSeries(where, given, name);
  if (series.isDated) return series;
  if (series.length !== timeline.length) {
    const fault = `${name} has ${series.length} values and no dates, and nominal has ${timeline.length} dates`;
    fail('incompatible', where, `${fault}. Date it with TimeSeries.from(values, { start }).`);
  }
  return timeline.withValues(series.values, name).withMeasure(series.measure);
}

function trimmed(where: string, name: string, series: TimeSeries): TimeSeries {
  if (series.values.every(Number.isNaN)) fail('too-few-observations', where, `${name} has no usable values.`);
  return series.trim();
}

const lastPeriod = ({ periods }: TimeSeries): number => periods[periods.length - 1];

function differentEnds(given: readonly Named[], frequency: Frequency, last: number): Warning[] {
  if (given.every(([, own]) => convertPeriod(lastPeriod(own), own.frequency, frequency) === last)) return [];
  const ends = given.map(([name, { end }]) => `${name} at ${end}`).join(', ');
  const date = formatDate(frequency, last);
  const message = `The data end on different dates: ${ends}. The fit and its scenarios start from ${date}, the last that all have. To start later, extend or leave out what ends first; otherwise cut each with between(undefined, '${date}').`;
  return [{ code: 'different-ends', message }];
}

/** The part of a series from `first`, or from its own start, to `last`. Too few values are refused, as is a gap. */
function cut(where: string, [name, whole]: Named, first: number, last: number, spans: string): TimeSeries {
  const from = Math.max(first, whole.periods[0]);
  const perYear = PERIODS_PER_YEAR[whole.frequency];
  const needed = Math.max(FEWEST.years * perYear, FEWEST.steps);
  if (last - from + 1 < needed) {
    const remedy = /^(real|equity)/.test(name)
      ? `Give a longer history, or leave ${name} out.`
      : "Give a longer history, or start from Economy.preset('us-2025').";
    const fault = `the data share ${Math.max(0, last - from + 1)} ${whole.frequency} dates, and at least ${needed} are needed`;
    fail(last < from ? 'incompatible' : 'too-few-observations', where, `${fault}: ${spans}. ${remedy}`);
  }
  const series = whole.slice(from - whole.periods[0], last - whole.periods[0] + 1);
  const gap = series.values.findIndex(Number.isNaN);
  if (gap < 0) return series;
  const remedy = name.endsWith('Index')
    ? `Fill it with ${name}.interpolate({ method: 'log' })`
    : 'Give a curve for that date';
  return fail(
    'missing-value',
    where,
    `${name} is missing at ${series.label(gap)}. ${remedy}, or cut the data with between().`,
  );
}

/** Checks the data, and reads them at the coarsest of their frequencies up to the last date that all have. */
export function readEconomyHistory(where: string, data: EconomyData): EconomyHistory {
  checkOptions(where, data, ['priceIndex', 'nominal', 'real', 'equityIndex', 'equityReturns'], 'the data');
  const nominal = readPanel(where, 'nominal', data.nominal);
  const real = data.real === undefined ? undefined : readPanel(where, 'real', data.real);
  const read = (name: 'priceIndex' | 'equityIndex' | 'equityReturns'): TimeSeries =>
    trimmed(where, name, readSeries(where, name, data[name]!, nominal));
  const given: Named[] = [
    ['priceIndex', read('priceIndex')],
    ['nominal', trimmed(where, 'nominal', rowsOf(nominal))],
  ];
  if (real) given.push(['real', trimmed(where, 'real', rowsOf(real))]);
  if (data.equityIndex !== undefined && data.equityReturns !== undefined)
    fail('invalid-argument', where, 'give equityIndex or equityReturns, not both.');
  if (data.equityIndex !== undefined) given.push(['equityIndex', checkEquityIndex(where, read('equityIndex'))]);
  if (data.equityReturns !== undefined) given.push(['equityIndex', indexOfReturns(where, read('equityReturns'))]);

  const frequency = FREQUENCIES.find(
    (own) => own === 'monthly' || given.some(([, series]) => series.frequency === own),
  )!;
  const sampled = given.map(([name, series]): Named => {
    const regular = series.frequency === 'daily' ? series.resample('monthly', 'last') : series;
    return [name, trimmed(where, name, regular.resample(frequency, 'last')).withMeasure(series.measure)];
  });
  const first = Math.max(sampled[0][1].periods[0], sampled[1][1].periods[0]);
  const last = Math.min(...sampled.map(([, series]) => lastPeriod(series)));
  const spans = given.map(([name, { start, end }]) => `${name} runs from ${start} to ${end}`).join('; ');
  const own = Object.fromEntries(sampled.map((named) => [named[0], cut(where, named, first, last, spans)]));
  const onDates = ({ maturities, rates }: YieldPanel, rows: TimeSeries): YieldPanel =>
    new YieldPanel(
      rows,
      maturities,
      Array.from(rows.values, (i) => rates[i]),
    );
  return {
    priceIndex: checkPriceIndex(where, own.priceIndex),
    nominal: onDates(nominal, own.nominal),
    real: real && onDates(real, own.real),
    equityIndex: own.equityIndex,
    warnings: [...nominal.warnings, ...(real?.warnings ?? []), ...differentEnds(given, frequency, last)],
  };
}
