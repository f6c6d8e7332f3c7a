import { checkFunction, checkInteger, checkNumber } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { InterpolatedCurve } from '../../curves/interpolated-curve.js';
import { RATE_BOUNDS } from '../../curves/quotes.js';
import { type YieldPanel, checkPanel } from '../../curves/yield-panel.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import { convertPeriod, parseDate } from '../../series/dates.js';
import { describeMeasure, essentialMeasure } from '../../series/measure.js';
import { toSeries } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { IndexHistory, fixingOf } from '../bonds/index-history.js';
import { yearsBetween } from '../days.js';
import type { Claim } from './claim.js';
import type { Market } from './market.js';
import type { Snapshot } from './position.js';
import { ProjectedIndex, publishedBy } from './projected-index.js';

/** All that a backtest tells the maker of its scenarios. */
export interface ScenarioRequest {
  /** The date of the rebalancing, as the curves have it. */
  readonly date: string;
  /** The price index as far as it was published by then. */
  readonly history: TimeSeries;
  /** How many months the scenarios must cover after the end of `history`. */
  readonly months: number;
}

/** The history that a hedge is run through. A monthly, quarterly or annual curve is that of its period's last day. */
export interface HedgeHistoryOptions {
  /** The monthly price index. Each date sees only the months published by then. */
  readonly cpi: TimeSeries;
  /** Months until an index is out. Default 1: January's is known on the last day of February. */
  readonly publicationLag?: number;
  /** The real curves, which price the liability and the bonds. The hedge is rebalanced on each of their dates. */
  readonly realCurves: YieldPanel;
  /** The nominal curves, of the same frequency. They are needed with `scenarios`, and without `shortRate`. */
  readonly nominalCurves?: YieldPanel;
  /** Continuously compounded: one number, or a value for each date. Default: the nominal spot rate to the next date. */
  readonly shortRate?: SeriesLike | number;
  /** Makes scenarios with a `priceIndex` at each date. With it, the nominal buckets are hedged; without, the real. */
  readonly scenarios?: (request: ScenarioRequest) => ScenarioSet;
  /** The first date. */
  readonly from: string;
  /** The last date. Default: the first by which the liability is paid, or else the end of the real curves. */
  readonly to?: string;
}

export const HISTORY_OPTIONS = [
  'cpi',
  'publicationLag',
  'realCurves',
  'nominalCurves',
  'shortRate',
  'scenarios',
  'from',
  'to',
] as const;

/** A daily panel may lack the weekend and holidays at either end of the dates asked for. */
const CLOSED_DAYS = 5;

/** The dates of the curves from `from` to `to`. Asking for more than they cover is refused, not cut short. */
function spanOf(where: string, { timeline }: YieldPanel, from: string, to = timeline.end): TimeSeries {
  const { frequency, periods } = timeline;
  const [first, last] = [parseDate(`${where}: from`, from), parseDate(`${where}: to`, to)].map((date, k) =>
    convertPeriod(date.period, date.frequency, frequency, k ? 'last' : 'first'),
  );
  const slack = frequency === 'daily' ? CLOSED_DAYS : 0;
  const inside = periods.filter((period) => period >= first && period <= last).length;
  if (first < periods[0] - slack || last > periods[periods.length - 1] + slack || inside < 2) {
    const span = `realCurves run from ${timeline.start} to ${timeline.end}`;
    fail('invalid-date', where, `from ${from} and to ${to} must take in two or more dates, all covered; ${span}.`);
  }
  return timeline.between(from, to);
}

/** The value of a dated series on each date of the timeline, or `NaN`. The frequencies must agree. */
function alignWith(where: string, timeline: TimeSeries, series: TimeSeries, name: string): number[] {
  if (series.frequency !== timeline.frequency)
    fail(
      'incompatible',
      where,
      `${name} is ${series.frequency} but realCurves are ${timeline.frequency}. Resample one.`,
    );
  const values = new Map(Array.from(series.periods, (period, i) => [period, series.values[i]]));
  return Array.from(timeline.periods, (period) => values.get(period) ?? NaN);
}

function shortRatesOf(where: string, timeline: TimeSeries, given: SeriesLike | number): ArrayLike<number> {
  if (typeof given === 'number') return timeline.values.map(() => given);
  const series = toSeries(where, given, 'shortRate');
  const measure = series.measure && essentialMeasure(series.measure, timeline.dt);
  if (measure && (measure.compounding === 'simple' || (measure.over === 'period' && !measure.annualise))) {
    const needed = 'a continuously compounded rate a year is needed. Give an interest rate of that kind';
    fail('incompatible', where, `shortRate is ${describeMeasure(measure)}, but ${needed}.`);
  }
  return series.isDated ? alignWith(where, timeline, series, 'shortRate') : series.values;
}

/** Hands out, for each date of a backtest by its position, only what was known on it. */
export class MarketHistory {
  readonly timeline: TimeSeries;
  readonly days: readonly number[];
  readonly warnings: Warning[] = [];
  readonly #where: string;
  readonly #options: HedgeHistoryOptions;
  readonly #publicationLag: number;
  readonly #nominalRows: readonly number[];
  readonly #shortRates: ArrayLike<number> | undefined;

  constructor(where: string, options: HedgeHistoryOptions) {
    const { realCurves, nominalCurves, shortRate, scenarios, from, to, publicationLag = 1 } = options;
    const timeline = (this.timeline = spanOf(where, checkPanel(where, realCurves, 'realCurves'), from, to));
    this.days = Array.from(timeline.periods, (period) => convertPeriod(period, timeline.frequency, 'daily', 'last'));
    if (scenarios !== undefined) checkFunction(where, 'scenarios', scenarios);
    const usesNominal = nominalCurves !== undefined || scenarios !== undefined || shortRate === undefined;
    const nominal = usesNominal ? checkPanel(where, nominalCurves, 'nominalCurves') : undefined;
    this.#nominalRows = nominal ? alignWith(where, timeline, nominal.timeline, 'nominalCurves') : [];
    this.#shortRates = shortRate === undefined ? undefined : shortRatesOf(where, timeline, shortRate);
    if (this.#shortRates && this.#shortRates.length > timeline.length && timeline.start !== realCurves.timeline.start) {
      const message = `shortRate has no dates and ${this.#shortRates.length} values for ${timeline.length} dates. Its first is taken for ${timeline.start}, not for the start of realCurves. Give a dated series.`;
      this.warnings.push({ code: 'undated-short-rate', message });
    }
    this.#publicationLag = checkInteger(where, 'publicationLag', publicationLag, { min: 0, max: 24 });
    this.#where = where;
    this.#options = options;
  }

  /** Rates are joined by straight lines, and held level beyond the shortest and longest maturities of the day. */
  #curve(name: 'realCurves' | 'nominalCurves', i: number): InterpolatedCurve {
    const panel = this.#options[name] as YieldPanel;
    const date = this.timeline.dates[i];
    const row = panel.rates[name === 'realCurves' ? this.timeline.values[i] : this.#nominalRows[i]];
    if (!row?.some(Number.isFinite))
      fail('missing-value', this.#where, `${name} have no rates on ${date}. Fill that date, or end before it.`);
    return new InterpolatedCurve(panel.at(date));
  }

  real(i: number): Snapshot {
    const day = this.days[i];
    const index = new IndexHistory(this.#where, this.#options.cpi, { until: publishedBy(day, this.#publicationLag) });
    return { day, curve: this.#curve('realCurves', i), index };
  }

  /** The market in which these claims' buckets are matched. Whoever calls holds the only link to its scenarios. */
  hedging(i: number, real: Snapshot, claims: readonly Claim[]): Market {
    const { scenarios: simulate, cpi } = this.#options;
    if (!simulate) return real;
    const { day, index } = real;
    const lastNeeded = claims.map(({ payments, indexation }) =>
      indexation && payments.length > 0 ? fixingOf(payments[payments.length - 1].day, indexation).month + 1 : 0,
    );
    const history = cpi.slice(0, index.lastMonth - cpi.periods[0] + 1);
    const date = this.timeline.dates[i];
    const where = `${this.#where} on ${date}`;
    const made = simulate({ date, history, months: Math.max(1, Math.max(...lastNeeded) - index.lastMonth) });
    const scenarios = checkScenarios(where, made, 'what scenarios() returns');
    const projected = new ProjectedIndex(where, history, scenarios, day, index.lastMonth);
    return { day, curve: this.#curve('nominalCurves', i), index: projected };
  }

  /** The continuous rate from this date to the next. */
  shortRate(i: number): number {
    if (!this.#shortRates) return this.#curve('nominalCurves', i).spot(yearsBetween(this.days[i], this.days[i + 1]));
    const [rate, date] = [this.#shortRates[i] ?? NaN, this.timeline.dates[i]];
    if (Number.isNaN(rate)) fail('missing-value', this.#where, `shortRate has no value on ${date}.`);
    return checkNumber(this.#where, `shortRate on ${date}`, rate, RATE_BOUNDS);
  }
}
