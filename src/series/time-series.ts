import {
  checkChoice,
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  checkString,
  isList,
} from '../core/check.js';
import { fail, show } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { readDates } from './calendar.js';
import { FREQUENCIES, type Frequency, PERIODS_PER_YEAR, convertPeriod, formatDate, parseDate } from './dates.js';
import { type InflationOptions, type Measure, checkInflationOptions } from './inflation-options.js';
import { type Aggregation, coarsen, fillGaps } from './resample.js';
import { rhythmOf } from './week.js';

/** A series, or plain numbers, which count as an undated series with one value a year. */
export type SeriesLike = TimeSeries | ArrayLike<number>;

interface Timeline {
  readonly frequency: Frequency;
  readonly periods: Int32Array;
  readonly isDated: boolean;
  readonly name?: string;
}

/** A date and its value. In JSON the first pair also says what the series measures, if that is known. */
type Entry<Value> = readonly [string, Value] | readonly [string, Value, InflationOptions];

const consecutive = (first: number, length: number): Int32Array => new Int32Array(length).map((_, i) => first + i);

/** Immutable values by date, oldest first. A missing value is `NaN`. */
export class TimeSeries {
  /** @internal */
  static get name(): string {
    return 'TimeSeries';
  }

  /** One value a date. This is the series' own storage: read it, and copy it before writing. */
  declare readonly values: Float64Array;
  declare readonly frequency: Frequency;
  declare readonly name: string | undefined;
  /** False for a series made from plain numbers, whose dates are only positions: '0000', '0001', … */
  declare readonly isDated: boolean;
  /** The dates as numbers: years, quarters or months since year 0, or days since 1970. Read only, like `values`. */
  declare readonly periods: Int32Array;
  /** What the values measure, if they are known to be a rate of inflation. Arithmetic drops it. */
  declare readonly measure: Measure | undefined;
  #dates: readonly string[] | undefined;

  private constructor(where: string, timeline: Timeline, values: ArrayLike<unknown>, measure?: InflationOptions) {
    this.measure = measure === undefined ? undefined : Object.freeze(checkInflationOptions(where, measure));
    this.frequency = timeline.frequency;
    this.name = timeline.name === undefined ? undefined : checkString(where, 'name', timeline.name);
    this.isDated = timeline.isDated;
    this.periods = timeline.periods;
    this.values = new Float64Array(values.length);
    if (values.length === 0)
      fail('too-few-observations', where, 'the series would be empty. It needs at least one value.');
    for (let i = 0; i < values.length; i++) {
      const value = values[i] === null ? NaN : values[i];
      if (typeof value !== 'number' || Math.abs(value) === Infinity) {
        const fault = typeof value === 'string' ? 'text, not a number' : 'not a finite number';
        fail(
          'invalid-data',
          where,
          `the value at ${this.label(i)} is ${show(value)}, which is ${fault}. Use NaN for a missing value.`,
        );
      }
      this.values[i] = value;
    }
    Object.freeze(this);
  }

  /** Consecutive values from `start`, whose spelling sets the frequency. With no start the series is undated. */
  static from(
    values: ArrayLike<number | null>,
    options: { readonly start?: string; readonly name?: string } = {},
  ): TimeSeries {
    const where = 'TimeSeries.from';
    const { start, name } = checkOptions(where, options, ['start', 'name']);
    if (!isList(values)) fail('invalid-argument', where, `values must be an array of numbers; got ${show(values)}.`);
    const isDated = start !== undefined;
    const { frequency, period } = parseDate(where, isDated ? start : '0000');
    return new TimeSeries(where, { frequency, periods: consecutive(period, values.length), isDated, name }, values);
  }

  /**
   * From `[date, value]` pairs in any order. An absent month, quarter or year becomes a gap. Days that keep one
   * place in the month, such as month ends, are read as monthly, quarterly or annual unless `frequency` says otherwise.
   */
  static fromEntries(
    entries: Iterable<Entry<number | null>>,
    options: { readonly name?: string; readonly frequency?: Frequency } = {},
  ): TimeSeries {
    const where = 'TimeSeries.fromEntries';
    const { name, frequency: given } = checkOptions(where, options, ['name', 'frequency']);
    if (given !== undefined) checkChoice(where, 'frequency', given, FREQUENCIES);
    const pairs = entries?.[Symbol.iterator] ? [...entries] : [];
    if (
      pairs.length === 0 ||
      !pairs.every((pair, i) => Array.isArray(pair) && pair.length > 1 && pair.length < (i ? 3 : 4))
    ) {
      fail('invalid-argument', where, 'give one or more [date, value] pairs.');
    }
    const { frequency, periods: listed } = readDates(
      where,
      pairs.map(([date]) => date),
      given,
    );
    const byPeriod = new Map(listed.map((period, i) => [period, pairs[i][1]]));
    const sorted = Int32Array.from(listed).sort();
    const periods = frequency === 'daily' ? sorted : consecutive(sorted[0], sorted[sorted.length - 1] - sorted[0] + 1);
    const values = Array.from(periods, (period) => (byPeriod.has(period) ? byPeriod.get(period) : NaN));
    return new TimeSeries(where, { frequency, periods, isDated: true, name }, values, pairs[0][2]);
  }

  /** The number of dates, gaps included. */
  get length(): number {
    return this.values.length;
  }

  /** Every date, oldest first. */
  get dates(): readonly string[] {
    return (this.#dates ??= Object.freeze(Array.from(this.periods, (period) => formatDate(this.frequency, period))));
  }

  /** The first date. */
  get start(): string {
    return formatDate(this.frequency, this.periods[0]);
  }

  /** The last date. */
  get end(): string {
    return formatDate(this.frequency, this.periods[this.length - 1]);
  }

  /** Years between values. For days it is their usual step: a week for Fridays, 7 / 5 of a day for Monday to Friday. */
  get dt(): number {
    return (this.frequency === 'daily' ? rhythmOf(this.periods).days : 1) / PERIODS_PER_YEAR[this.frequency];
  }

  /** The dates with no value. */
  get gaps(): string[] {
    return this.dates.filter((_, i) => Number.isNaN(this.values[i]));
  }

  /** How a message names a position: by its date, or as 'position 3' in an undated series. */
  label(position: number): string {
    return this.isDated ? formatDate(this.frequency, this.periods[position]) : `position ${this.periods[position]}`;
  }

  /** The first position whose period is at least this one. */
  #search(period: number): number {
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.periods[middle] < period) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #period(where: string, date: string, edge: 'first' | 'last'): number {
    const { frequency, period } = parseDate(where, date);
    return convertPeriod(period, frequency, this.frequency, edge);
  }

  /** The value for the period that holds `date`; `NaN` in a gap. A date outside the series is an error. */
  at(date: string): number {
    const where = 'TimeSeries.at';
    const period = this.#period(where, date, 'first');
    if (
      period !== this.#period(where, date, 'last') ||
      period < this.periods[0] ||
      period > this.periods[this.length - 1]
    ) {
      fail(
        'invalid-date',
        where,
        `${date} is not a date of this ${this.frequency} series, which runs from ${this.start} to ${this.end}.`,
      );
    }
    const position = this.#search(period);
    return this.periods[position] === period ? this.values[position] : NaN;
  }

  /** The part from one date to another, both included. `between('1990', '1999')` takes those years whole. */
  between(from?: string, to?: string): TimeSeries {
    const where = 'TimeSeries.between';
    const first = from === undefined ? 0 : this.#search(this.#period(where, from, 'first'));
    const stop = to === undefined ? this.length : this.#search(this.#period(where, to, 'last') + 1);
    if (first >= stop)
      fail(
        'invalid-date',
        where,
        `nothing lies from ${from ?? 'the start'} to ${to ?? 'the end'}; the series runs from ${this.start} to ${this.end}.`,
      );
    return this.slice(first, stop);
  }

  /** The part between two positions, as `Array.slice` takes them. */
  slice(from = 0, to: number = this.length): TimeSeries {
    const where = 'TimeSeries.slice';
    const periods = this.periods.slice(checkInteger(where, 'from', from), checkInteger(where, 'to', to));
    return new TimeSeries(where, { ...this, periods }, this.values.subarray(from, to), this.measure);
  }

  /** Without the missing values at either end. */
  trim(): TimeSeries {
    if (this.values.every(Number.isNaN))
      fail('missing-value', 'TimeSeries.trim', 'every value of the series is missing.');
    return this.slice(this.values.findIndex(Number.isFinite), this.values.findLastIndex(Number.isFinite) + 1);
  }

  /** A daily series without its blank days, such as holidays. Fits still refuse a long hole that this leaves. */
  dropMissing(): TimeSeries {
    const where = 'TimeSeries.dropMissing';
    if (this.frequency !== 'daily') fail('incompatible', where, 'only days can be dropped. Use interpolate().');
    const isKnown = (_: number, i: number): boolean => !Number.isNaN(this.values[i]);
    return new TimeSeries(
      where,
      { ...this, periods: this.periods.filter(isKnown) },
      this.values.filter(isKnown),
      this.measure,
    );
  }

  /** The same values, said to be this rate of inflation, as for a published one. With no argument it forgets the measure. */
  withMeasure(measure?: InflationOptions): TimeSeries {
    return new TimeSeries('TimeSeries.withMeasure', this, this.values, measure);
  }

  /** Other values on the same dates, under the same name unless one is given, and with no measure. */
  withValues(values: ArrayLike<number>, name: string | undefined = this.name): TimeSeries {
    const where = 'TimeSeries.withValues';
    if (values?.length !== this.length)
      fail('incompatible', where, `give ${this.length} values, one a date; got ${show(values)}.`);
    return new TimeSeries(where, { ...this, name }, values);
  }

  /** Applies `f` to each value. Gaps stay gaps, and `f` is not called for them. */
  map(f: (value: number, position: number) => number): TimeSeries {
    checkFunction('TimeSeries.map', 'f', f);
    return new TimeSeries(
      'TimeSeries.map',
      this,
      Array.from(this.values, (value, i) => (Number.isNaN(value) ? NaN : f(value, i))),
    );
  }

  #above(where: string, limit: number, remedy: string): TimeSeries {
    const i = this.values.findIndex((value) => value <= limit);
    if (i >= 0)
      fail(
        'invalid-data',
        where,
        `${this.name ?? 'the series'} is ${this.values[i]} at ${this.label(i)}, but must be above ${limit}. ${remedy}`,
      );
    return this;
  }

  /** The natural logarithm. */
  log(): TimeSeries {
    return this.#above('TimeSeries.log', 0, 'For a rate, use logRate().').map(Math.log);
  }

  /** ln(1 + r): a simple rate, in decimals, as a continuously compounded one. */
  logRate(): TimeSeries {
    return this.#above('TimeSeries.logRate', -1, 'Rates are decimals.')
      .map(Math.log1p)
      .withMeasure(this.measure?.compounding === 'simple' ? { ...this.measure, compounding: 'continuous' } : undefined);
  }

  /** At each date, the value `k` places earlier (later, if negative). The dates stay, so `k` values go missing. */
  lag(k = 1): TimeSeries {
    checkInteger('TimeSeries.lag', 'k', k);
    return this.withValues(this.values.map((_, i) => this.values[i - k] ?? NaN)).withMeasure(this.measure);
  }

  /** The change over `lag` places. The dates stay, so the first `lag` values are missing. */
  diff(lag = 1): TimeSeries {
    return this.subtract(this.lag(checkInteger('TimeSeries.diff', 'lag', lag, { min: 1 })));
  }

  #combine(where: string, other: SeriesLike | number, f: (a: number, b: number) => number): TimeSeries {
    if (!(other instanceof TimeSeries)) {
      if (isList(other)) return this.#combine(where, this.withValues(other), f);
      const constant = checkNumber(where, 'the other side, unless a series,', other);
      return new TimeSeries(
        where,
        this,
        this.values.map((value) => f(value, constant)),
      );
    }
    if (other.frequency !== this.frequency || other.isDated !== this.isDated) {
      const [a, b] = [this, other].map((series) => (series.isDated ? series.frequency : 'undated'));
      fail('incompatible', where, `one series is ${a} and the other ${b}. Give both one frequency; see resample().`);
    }
    const shared: number[] = [];
    const values: number[] = [];
    let j = 0;
    this.periods.forEach((period, i) => {
      while (other.periods[j] < period) j++;
      if (other.periods[j] !== period) return;
      shared.push(period);
      values.push(f(this.values[i], other.values[j]));
    });
    if (shared.length === 0)
      fail(
        'incompatible',
        where,
        `the series share no date: ${this.start} to ${this.end}, and ${other.start} to ${other.end}.`,
      );
    return new TimeSeries(where, { ...this, periods: Int32Array.from(shared) }, values);
  }

  /** The sum with a number, or with another series on the dates that both have. */
  add(other: SeriesLike | number): TimeSeries {
    return this.#combine('TimeSeries.add', other, (a, b) => a + b);
  }

  /** The difference, aligned as in {@link add}. */
  subtract(other: SeriesLike | number): TimeSeries {
    return this.#combine('TimeSeries.subtract', other, (a, b) => a - b);
  }

  /** The product, aligned as in {@link add}. */
  multiply(other: SeriesLike | number): TimeSeries {
    return this.#combine('TimeSeries.multiply', other, (a, b) => a * b);
  }

  /** The ratio, aligned as in {@link add}. Dividing by zero is an error. */
  divide(other: SeriesLike | number): TimeSeries {
    return this.#combine('TimeSeries.divide', other, (a, b) => (a === 0 && b === 0 ? Infinity : a / b));
  }

  /** The inflation of a price index, in decimals. The dates stay, so the first period or year is missing. */
  inflation(options: InflationOptions): TimeSeries {
    const where = 'TimeSeries.inflation';
    const { over, compounding, annualise } = checkInflationOptions(where, options);
    if (this.frequency === 'daily' && (over === 'year' || annualise)) {
      fail(
        'incompatible',
        where,
        "a daily series has no fixed number of periods a year. Use resample('monthly', 'last') first.",
      );
    }
    const perYear = PERIODS_PER_YEAR[this.frequency];
    const ratio = this.#above(where, 0, 'Give a price index, not a rate.').divide(
      this.lag(over === 'year' ? perYear : 1),
    );
    const power = annualise && over === 'period' ? perYear : 1;
    const rates = ratio.values.map((growth) =>
      compounding === 'simple' ? growth ** power - 1 : power * Math.log(growth),
    );
    return this.withValues(rates, this.name && `${this.name} inflation`).withMeasure(options);
  }

  /**
   * This nominal rate net of inflation, all three simple rates a year in decimals. 'fisher' (the default) is
   * (1 + r)/(1 + i) − 1, for which inflation that is known to be a log change is made simple; 'difference' is r − i.
   */
  realRate(inflation: SeriesLike | number, options: { readonly method?: 'fisher' | 'difference' } = {}): TimeSeries {
    const where = 'TimeSeries.realRate';
    const { method = 'fisher' } = checkOptions(where, options, ['method']);
    const isExact = checkChoice(where, 'method', method, ['fisher', 'difference']) === 'fisher';
    const { over, annualise, compounding } = (inflation as TimeSeries | undefined)?.measure ?? {};
    if (over === 'period' && !annualise && this.frequency !== 'annual')
      fail(
        'incompatible',
        where,
        'inflation is by the period. Use annualise: true, or withMeasure() if the rate is too.',
      );
    return this.#combine(where, inflation, (r, i) => {
      if (isExact && compounding === 'continuous') i = Math.expm1(i);
      if (i <= -1) fail('invalid-data', where, `inflation of ${i} is a fall of 100% or more. Rates are decimals.`);
      return (r - i) / (isExact ? 1 + i : 1);
    });
  }

  /**
   * To a coarser frequency. A period that lacks a month or quarter which `how` needs is missing, at the ends too.
   * A daily series is reduced over the days that have a value, whatever `how` is.
   */
  resample(frequency: Frequency, how: Aggregation): TimeSeries {
    const where = 'TimeSeries.resample';
    checkChoice(where, 'frequency', frequency, FREQUENCIES);
    checkChoice(where, 'the aggregation', how, ['mean', 'last', 'first', 'sum']);
    if (frequency === this.frequency) return this;
    if (FREQUENCIES.indexOf(frequency) > FREQUENCIES.indexOf(this.frequency)) {
      fail(
        'incompatible',
        where,
        `${frequency} is finer than this ${this.frequency} series. Use upsample() to interpolate.`,
      );
    }
    const { first, values } = coarsen(this, frequency, how);
    const { over, annualise, compounding } = this.measure ?? {};
    // Only these give the same rate over the longer period.
    const keeping = over === 'year' ? 'last' : compounding === 'continuous' && (annualise ? 'mean' : 'sum');
    const timeline = { ...this, frequency, periods: consecutive(first, values.length) };
    return new TimeSeries(where, timeline, values, how === keeping ? this.measure : undefined);
  }

  /** Fills inner gaps along a straight line, or with `method: 'log'` at a steady rate of growth. The ends stay missing. */
  interpolate(options: { readonly method?: 'linear' | 'log' } = {}): TimeSeries {
    const where = 'TimeSeries.interpolate';
    const { method = 'linear' } = checkOptions(where, options, ['method']);
    const isLog = checkChoice(where, 'method', method, ['linear', 'log']) === 'log';
    const line = fillGaps(isLog ? this.log() : this);
    const filled = this.values.map((value, i) => (Number.isNaN(value) ? (isLog ? Math.exp(line[i]) : line[i]) : value));
    return new TimeSeries(where, this, filled, this.measure);
  }

  /** The `[date, value]` pairs. */
  entries(): [string, number][] {
    return this.dates.map((date, i) => [date, this.values[i]]);
  }

  /** The pairs, which {@link fromEntries} reads back. A measure follows the value in the first. */
  toJSON(): [string, number][] {
    const pairs = this.entries();
    if (this.measure) (pairs[0] as unknown[]).push(this.measure);
    return pairs;
  }

  [INSPECT](): string {
    const { length, values } = this;
    const rows = Array.from(values, (value, i) =>
      length <= 10 || i < 4 || i >= length - 4
        ? `\n  ${this.label(i)}  ${Number(value.toPrecision(7))}`
        : i === 4
          ? '\n  …'
          : '',
    );
    const missing = values.filter(Number.isNaN).length;
    const name = this.name ? ` ${show(this.name)}` : '';
    return `TimeSeries${name}: ${length} ${this.isDated ? this.frequency : 'undated'} values${missing ? `, ${missing} missing` : ''}${rows.join('')}`;
  }
}
