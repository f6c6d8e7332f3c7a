import { checkBoolean, checkChoice, checkNumber, checkOptions, isList } from '../core/check.js';
import { type Warning, fail, formatWarning, show } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { textTable } from '../core/text-table.js';
import { FREQUENCIES, type Frequency } from '../series/dates.js';
import type { Aggregation } from '../series/resample.js';
import { TimeSeries } from '../series/time-series.js';
import { type Compounding, checkCompounding, toContinuous } from './compounding.js';
import { bootstrapRow } from './par-bootstrap.js';
import { ascendingOrder, checkMaturities, isDoubtful, isPercent, percentWarning, refuseRate } from './quotes.js';
import { checkCouponsPerYear } from './yield-curve.js';

/** Yield curves by date, as plain data. */
export interface YieldPanelData {
  /** In any order. An absent month, quarter or year becomes an empty row. */
  readonly dates: readonly string[];
  /** Years, in any order. */
  readonly maturities: ArrayLike<number>;
  /** One row a date and one rate a maturity; `NaN` or `null` where there is none. */
  readonly rates: readonly ArrayLike<number | null>[];
}

/** How the data of a panel are written. */
export interface YieldPanelOptions {
  /** Divide the rates by 100. Default false. */
  readonly percent?: boolean;
  /** What the rates are. Par yields are bootstrapped to spot rates, date by date. Default 'spot'. */
  readonly quotes?: 'spot' | 'par';
  /** With par yields: the bonds' coupons a year, which is also their compounding. Default 1; Treasuries and gilts have 2. */
  readonly couponsPerYear?: number;
  /** How spot rates are quoted; the panel holds their continuous equivalents. Default 'continuous'. */
  readonly compounding?: Compounding;
  /** Default: from the dates, as in `TimeSeries.fromEntries`. */
  readonly frequency?: Frequency;
}

/** The keys of {@link YieldPanelOptions}. */
export const PANEL_OPTIONS = ['percent', 'quotes', 'couponsPerYear', 'compounding', 'frequency'];

/** The coupons a year of par yields, or 0 for spot rates. */
function parCoupons(where: string, { quotes = 'spot', couponsPerYear, compounding }: YieldPanelOptions): number {
  if (checkChoice(where, 'quotes', quotes, ['spot', 'par']) === 'spot') {
    if (couponsPerYear === undefined) return 0;
    fail('invalid-argument', where, "couponsPerYear is for par yields. Add quotes: 'par', or leave it out.");
  }
  if (compounding !== undefined)
    fail('invalid-argument', where, 'compounding is for spot rates. For par yields give couponsPerYear instead.');
  return checkCouponsPerYear(where, couponsPerYear);
}

/** Maturities this close, in years, are the same: files write one month as 0.083333. */
const SAME_MATURITY = 1e-4;

/** Immutable spot curves by date: continuously compounded rates in decimals, `NaN` where there is none. */
export class YieldPanel {
  /** @internal */
  static get name(): string {
    return 'YieldPanel';
  }

  /** Years, shortest first. */
  readonly maturities: readonly number[];
  /** One row a date, oldest first. This is the panel's own storage: read it, and copy it before writing. */
  readonly rates: readonly Float64Array[];
  /** Says so if the rates look like percent. */
  readonly warnings: readonly Warning[];
  /** @internal Each date's position, as a series. It lends its dates to whatever is derived from the panel. */
  readonly timeline: TimeSeries;
  /** @internal The rate that is furthest from 0, and where it lies. */
  readonly extreme: { readonly rate: number; readonly place: string };

  /** @internal Takes over finished rows, without copying or checking them. */
  constructor(timeline: TimeSeries, maturities: readonly number[], rates: readonly Float64Array[]) {
    if (!(timeline instanceof TimeSeries))
      fail('invalid-argument', 'YieldPanel', 'make a panel with YieldPanel.from({ dates, maturities, rates }).');
    this.timeline = timeline.withValues(timeline.values.map((_, i) => i));
    this.maturities = Object.freeze([...maturities]);
    this.rates = Object.freeze([...rates]);
    let [rate, row, column] = [0, 0, 0];
    for (let i = 0; i < rates.length; i++) {
      for (let j = 0; j < maturities.length; j++)
        if (Math.abs(rates[i][j]) > Math.abs(rate)) [rate, row, column] = [rates[i][j], i, j];
    }
    this.extreme = { rate, place: `on ${timeline.label(row)} at ${maturities[column]} years` };
    this.warnings = deepFreeze(isDoubtful(rate) ? [percentWarning(rate, this.extreme.place)] : []);
    Object.freeze(this);
  }

  /** From a row of rates for each date. Dates and maturities are sorted. */
  static from(data: YieldPanelData, options: YieldPanelOptions = {}): YieldPanel {
    const where = 'YieldPanel.from';
    const { dates, maturities, rates } = checkOptions(where, data, ['dates', 'maturities', 'rates'], 'the data');
    const { percent = false, frequency } = checkOptions(where, options, PANEL_OPTIONS);
    const coupons = parCoupons(where, options);
    const unit = checkBoolean(where, 'percent', percent) ? 100 : 1;
    const compounding = checkCompounding(where, options.compounding);
    if (frequency !== undefined) checkChoice(where, 'frequency', frequency, FREQUENCIES);
    if (!Array.isArray(dates) || dates.length === 0)
      fail('invalid-argument', where, `dates must be an array of one or more dates; got ${show(dates)}.`);
    if (!Array.isArray(rates) || rates.length !== dates.length)
      fail('incompatible', where, `rates must hold ${dates.length} rows, one a date; got ${show(rates)}.`);
    const given = checkMaturities(where, maturities);
    const order = ascendingOrder(given);
    const timeline = TimeSeries.fromEntries(
      Array.from(dates, (date, i) => [date, i]),
      { frequency },
    );
    const rows = emptyRows(timeline.length, given.length);
    timeline.values.forEach((source, i) => {
      if (Number.isNaN(source)) return;
      const row: unknown = rates[source];
      if (!isList(row) || row.length !== given.length) {
        const wanted = `${given.length} rates, one a maturity, with NaN for a gap`;
        fail('incompatible', where, `the row of ${dates[source]} must hold ${wanted}; got ${show(row)}.`);
      }
      for (let j = 0; j < order.length; j++) {
        const value = row[order[j]];
        if (value === null || Number.isNaN(value)) continue;
        if (!Number.isFinite(value)) refuseRate(where, value, `on ${dates[source]} at ${given[order[j]]} years`);
        const rate = (value as number) / unit;
        rows[i][j] = toContinuous(rate, compounding, given[order[j]]);
        // Converting would shrink a rate in percent, and could hide it.
        if ((coupons || compounding !== 'continuous') && (isPercent(rate) || !Number.isFinite(rows[i][j])))
          refusePercent(where, { rate, place: `on ${dates[source]} at ${given[order[j]]} years` });
      }
    });
    const sorted = order.map((j) => given[j]);
    if (coupons)
      rows.forEach((row, i) => bootstrapRow(`${where} on ${dates[timeline.values[i]]}`, sorted, row, coupons));
    return new YieldPanel(timeline, sorted, rows);
  }

  /** Every date, oldest first. */
  get dates(): readonly string[] {
    return this.timeline.dates;
  }

  /** How often the curves are observed. */
  get frequency(): Frequency {
    return this.timeline.frequency;
  }

  /** The number of dates, empty rows included. */
  get length(): number {
    return this.rates.length;
  }

  /** The known points of one date, ready for a curve's `fit` or for `new InterpolatedCurve`. */
  at(date: string): { maturities: number[]; rates: number[] } {
    const row = this.rates[this.timeline.at(date)] ?? [];
    const known = this.maturities.flatMap((_, j) => (Number.isFinite(row[j]) ? [j] : []));
    if (known.length === 0) fail('missing-value', 'YieldPanel.at', `the panel has no rates on ${date}.`);
    return { maturities: known.map((j) => this.maturities[j]), rates: known.map((j) => row[j]) };
  }

  #column(where: string, maturity: number): number {
    checkNumber(where, 'maturity', maturity);
    const distances = this.maturities.map((own) => Math.abs(own - maturity));
    const j = ascendingOrder(distances)[0];
    if (distances[j] < SAME_MATURITY) return j;
    const remedy = 'For any other, use CairnsCurve.fitPanel(panel).fitted(maturities).';
    return fail(
      'missing-variable',
      where,
      `the panel has no maturity ${maturity}; the nearest is ${this.maturities[j]}. ${remedy}`,
    );
  }

  /** The history of the rate at one of the panel's maturities. */
  series(maturity: number): TimeSeries {
    const j = this.#column('YieldPanel.series', maturity);
    return this.timeline.withValues(
      this.rates.map((row) => row[j]),
      `${maturity}-year rate`,
    );
  }

  /** The rows from one date to another, both included. */
  between(from?: string, to?: string): YieldPanel {
    const part = this.timeline.between(from, to);
    return new YieldPanel(part, this.maturities, this.rates.slice(part.values[0], part.values[0] + part.length));
  }

  /** Only some maturities: those listed, or those from `min` to `max` years, both included. */
  select(maturities: ArrayLike<number> | { readonly min?: number; readonly max?: number }): YieldPanel {
    const where = 'YieldPanel.select';
    let columns: number[];
    if (isList(maturities)) {
      const listed = checkMaturities(where, maturities).map((maturity) => this.#column(where, maturity));
      columns = [...new Set(listed)].sort((a, b) => a - b);
    } else {
      const { min = 0, max = Number.MAX_VALUE } = checkOptions(where, maturities, ['min', 'max'], 'the range');
      const [low, high] = [checkNumber(where, 'min', min), checkNumber(where, 'max', max)];
      columns = this.maturities.flatMap((own, j) => (own > low - SAME_MATURITY && own < high + SAME_MATURITY ? j : []));
      if (columns.length === 0) {
        const span = `${this.maturities[0]} to ${this.maturities.at(-1)} years`;
        fail('invalid-argument', where, `no maturity lies in that range; the panel has ${span}.`);
      }
    }
    return new YieldPanel(
      this.timeline,
      columns.map((j) => this.maturities[j]),
      this.rates.map((row) => Float64Array.from(columns, (j) => row[j])),
    );
  }

  /** To a coarser frequency, each maturity as `TimeSeries.resample` takes it. */
  resample(frequency: Frequency, how: Aggregation): YieldPanel {
    const columns = this.maturities.map((maturity) => this.series(maturity).resample(frequency, how));
    return panelOfColumns(columns, this.maturities);
  }

  /** The data that {@link YieldPanel.from} reads back. JSON writes a gap as `null`. */
  toJSON(): YieldPanelData {
    return { dates: this.dates, maturities: this.maturities, rates: this.rates.map((row) => Array.from(row)) };
  }

  [INSPECT](): string {
    const { length, maturities, rates, timeline } = this;
    const ends = (count: number): number[] =>
      count > 6 ? [0, 1, 2, -1, count - 2, count - 1] : Array.from({ length: count }, (_, i) => i);
    const columns = ends(maturities.length);
    const missing = rates.reduce((count, row) => count + row.filter(Number.isNaN).length, 0);
    const table = textTable(
      ['', ...columns.map((j) => (j < 0 ? '…' : `${maturities[j]}y`))],
      ends(length).map((i) => (i < 0 ? ['…'] : [timeline.label(i), ...columns.map((j) => rates[i][j] ?? '…')])),
    );
    const title = `YieldPanel: ${length} ${this.frequency} curves at ${maturities.length} maturities`;
    const warnings = this.warnings.map(formatWarning);
    return [`${title}${missing ? `, ${missing} rates missing` : ''}`, table, ...warnings].join('\n');
  }
}

/** Rows of `NaN` that share one block of memory. */
export function emptyRows(count: number, width: number): Float64Array[] {
  const values = new Float64Array(count * width).fill(NaN);
  return Array.from({ length: count }, (_, i) => values.subarray(i * width, (i + 1) * width));
}

/** The panel with one series a maturity. The series share their dates. */
export function panelOfColumns(columns: readonly TimeSeries[], maturities: readonly number[]): YieldPanel {
  const rows = Array.from(columns[0].values, (_, i) => Float64Array.from(columns, ({ values }) => values[i]));
  return new YieldPanel(columns[0], maturities, rows);
}

function refusePercent(where: string, { rate, place }: YieldPanel['extreme']): never {
  const remedy = 'Rates are decimals: make the panel with { percent: true }.';
  return fail('invalid-data', where, `the rate ${place} is ${rate}, which looks like percent. ${remedy}`);
}

/** Refuses anything but a panel of rates in decimals. `name` is what the message calls the argument. */
export function checkPanel(where: string, panel: unknown, name = 'panel'): YieldPanel {
  if (!(panel instanceof YieldPanel)) {
    const wanted = 'a YieldPanel, from YieldPanel.from() or table.panel()';
    fail('invalid-argument', where, `${name} must be ${wanted}; got ${show(panel)}.`);
  }
  if (isPercent(panel.extreme.rate)) refusePercent(where, panel.extreme);
  return panel;
}
