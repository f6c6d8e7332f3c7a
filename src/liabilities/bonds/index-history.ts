import { fail, show } from '../../core/error.js';
import { refuseRate } from '../../series/refuse-rate.js';
import { TimeSeries } from '../../series/time-series.js';
import { daysIn, firstDayOf, formatDay, formatMonth, monthOf } from '../days.js';

/** How a day's reference index is read from a monthly index. */
export interface IndexLag {
  readonly lagMonths: number;
  readonly interpolate: boolean;
}

/** A reference index is that of `month`, moved `weight` of the way to the next month's. */
export interface Fixing {
  readonly month: number;
  readonly weight: number;
}

/** On day t of a month of D days, the weight is (t − 1)/D: the days are the payment month's, not the index month's. */
export function fixingOf(day: number, { lagMonths, interpolate }: IndexLag): Fixing {
  const month = monthOf(day);
  return { month: month - lagMonths, weight: interpolate ? (day - firstDayOf(month)) / daysIn(month) : 0 };
}

/** The published months of a price index, read on behalf of the public function `where`. */
export class IndexHistory {
  readonly series: TimeSeries;
  /** The last month that is known. */
  readonly lastMonth: number;
  readonly #until: number;
  readonly #where: string;
  readonly #assumedInflation: number | undefined;

  /** Months after `until` count as unknown. With `assumedInflation` they grow from the last known one. */
  constructor(where: string, cpi: unknown, options: { until?: number; assumedInflation?: number } = {}) {
    if (!(cpi instanceof TimeSeries) || !cpi.isDated) {
      const remedy = "TimeSeries.from(values, { start: '2013-01' }) makes one.";
      const got = cpi instanceof TimeSeries ? 'an undated series' : show(cpi);
      fail('invalid-argument', where, `cpi must be a price index with monthly dates; got ${got}. ${remedy}`);
    }
    refuseRate(where, 'cpi', cpi.measure);
    if (cpi.frequency !== 'monthly') {
      const remedy =
        cpi.frequency === 'daily'
          ? "resample('monthly', 'last')"
          : "upsample(cpi, 'monthly', { method: 'log', position: 'middle' }), or position: 'last' if each value is that of its period's last month";
      fail('incompatible', where, `cpi is ${cpi.frequency}, but indexation reads months. Convert it with ${remedy}.`);
    }
    const { until = Infinity, assumedInflation } = options;
    const last = cpi.values.findLastIndex((value, i) => !Number.isNaN(value) && cpi.periods[i] <= until);
    if (last < 0)
      fail('missing-value', where, `cpi has no value${until < Infinity ? ` up to ${formatMonth(until)}` : ''}.`);
    this.series = cpi;
    this.lastMonth = cpi.periods[last];
    this.#until = until;
    this.#where = where;
    this.#assumedInflation = assumedInflation;
  }

  /** The index of a month. `purpose` says, in a refusal, what needed it. */
  level(month: number, purpose: () => string): number {
    const { series, lastMonth } = this;
    if (month > lastMonth && this.#assumedInflation !== undefined)
      return this.level(lastMonth, purpose) * (1 + this.#assumedInflation) ** ((month - lastMonth) / 12);
    const value = month > lastMonth ? NaN : (series.values[month - series.periods[0]] ?? NaN);
    if (value > 0) return value;
    const name = formatMonth(month);
    if (value <= 0)
      fail(
        'invalid-data',
        this.#where,
        `cpi is ${value} at ${name}. Give a price index, which is positive, not a rate.`,
      );
    const cause = this.#whyMissing(month);
    return fail('missing-value', this.#where, `${purpose()} needs the index of ${name}, which is missing: ${cause}.`);
  }

  #whyMissing(month: number): string {
    const known = this.series.trim();
    if (month < known.periods[0]) return `cpi starts at ${known.start}`;
    if (month > Math.min(this.#until, known.periods[known.length - 1]))
      return `it is not yet known. The last known month is ${formatMonth(this.lastMonth)}`;
    return `it is a gap in cpi. If it was published, add it. If not, contracts pay on an official substitute, which does not lie between its neighbours. substituteIndex(cpi) gives the US Treasury's, from the 13 months before the gap; substituteIndex(cpi, { announced: { '${formatMonth(month)}': figure } }) takes an announced one`;
  }

  /** Whether the months that make a day's reference index are known. */
  covers(day: number, lag: IndexLag): boolean {
    const { month, weight } = fixingOf(day, lag);
    const { values, periods } = this.series;
    return [month, month + Math.ceil(weight)].every((own) => own <= this.lastMonth && values[own - periods[0]] > 0);
  }

  /** The unrounded reference index of a day. The first of a month needs only one month's index. */
  reference(day: number, lag: IndexLag): number {
    const { month, weight } = fixingOf(day, lag);
    const purpose = (): string => `the reference index for ${formatDay(day)}`;
    const level = this.level(month, purpose);
    return weight === 0 ? level : level + weight * (this.level(month + 1, purpose) - level);
  }
}
