import { type Warning, fail } from '../../core/error.js';
import { type ScenarioSet, checkScenarios, columnOf } from '../../scenarios/scenario-set.js';
import { convertPeriod, parseDate } from '../../series/dates.js';
import { refuseRate } from '../../series/refuse-rate.js';
import { IndexHistory } from '../bonds/index-history.js';
import { formatDay, formatMonth, monthOf } from '../days.js';

/** An index that is published by the quarter may be this many months behind a monthly one. */
const MOST_MONTHS_BEHIND = 3;

/** The latest month whose index is out by the end of a day: with a lag of 1, January's on the last day of February. */
export function publishedBy(day: number, publicationLag = 1): number {
  return monthOf(day + 1) - 1 - publicationLag;
}

/** The month of the scenarios' position 0, which must be one that the history has and that is not in the future. */
function startOf(where: string, scenarios: ScenarioSet, whole: IndexHistory, day: number): number {
  const first = scenarios.dates && parseDate(where, scenarios.dates[0]);
  const start = first ? convertPeriod(first.period, first.frequency, 'monthly', 'last') : whole.lastMonth;
  if (start > monthOf(day)) {
    const [name, date] = [formatMonth(start), formatDay(day)];
    const message = first
      ? `the scenarios start in ${name}, after the date ${date}. Simulate from what was known by then.`
      : `the scenarios have no dates, so they start where cpi ends, in ${name}, which is after the date ${date}. Cut cpi with between(), or simulate with a start.`;
    fail('incompatible', where, message);
  }
  whole.level(start, () => 'the start of the scenarios');
  return start;
}

/**
 * A monthly index that is history up to the last known month, and then grows as each path's `priceIndex` does
 * from that same month. The two parts share that month, so there is no jump.
 */
export class ProjectedIndex {
  readonly history: IndexHistory;
  readonly paths: number;
  /** The scenarios' own, and any doubt about where the two parts meet. */
  readonly warnings: readonly Warning[];
  readonly #where: string;
  readonly #scenarios: ScenarioSet;
  readonly #start: number;

  constructor(where: string, cpi: unknown, scenarios: ScenarioSet, day: number, published = publishedBy(day)) {
    this.#start = startOf(where, checkScenarios(where, scenarios), new IndexHistory(where, cpi), day);
    this.history = new IndexHistory(where, cpi, { until: Math.max(this.#start, published) });
    this.paths = scenarios.paths;
    this.#where = where;
    this.#scenarios = scenarios;
    refuseRate(where, 'priceIndex', scenarios.measures.priceIndex, 'Make one with toPriceIndex().');
    this.warnings = [...this.#joinWarnings(day, published), ...scenarios.warnings];
  }

  #joinWarnings(day: number, published: number): Warning[] {
    const { lastMonth } = this.history;
    const [start, last] = [this.#start, lastMonth].map(formatMonth);
    const warnings: Warning[] = [];
    // Within their first step, there are no later scenarios to be had from the same model.
    if (this.#position(lastMonth) >= 1) {
      const message = `The scenarios start in ${start}, but cpi is known to ${last}. Their growth from ${last} on is used, and takes no account of inflation in between. Simulate from the data up to ${last}.`;
      warnings.push({ code: 'stale-scenarios', message });
    }
    if (published - lastMonth > MOST_MONTHS_BEHIND) {
      const message = `cpi is known only to ${last}, so months that were published by ${formatDay(day)} are simulated. Give cpi up to ${formatMonth(published)}, and scenarios from there.`;
      warnings.push({ code: 'stale-index', message });
    }
    return warnings;
  }

  /** Where a month lies in the scenarios, in steps. */
  #position(month: number): number {
    const position = (month - this.#start) / (12 * this.#scenarios.dt);
    return Math.abs(position - Math.round(position)) < 1e-6 * position ? Math.round(position) : position;
  }

  /**
   * Reads the index of some months, listed in order, path by path into one array that is used again. Between the
   * scenarios' steps it grows at a steady rate. `purpose` says, in a refusal, what needed a month.
   */
  reader(months: readonly number[], purpose: (month: number) => string): (path: number) => Float64Array {
    const [where, scenarios, { lastMonth }] = [this.#where, this.#scenarios, this.history];
    const column = columnOf(where, scenarios, 'priceIndex');
    const levelOf = (month: number): number => this.history.level(month, () => purpose(month));
    const levels = Float64Array.from(months, (month) => (month <= lastMonth ? levelOf(month) : NaN));
    const known = levels.findIndex(Number.isNaN);
    if (known < 0) return () => levels;

    // The month of the join comes first, and scales the rest.
    const positions = [lastMonth, ...months.slice(known)].map((month) => this.#position(month));
    const [last, needed] = [months[months.length - 1], Math.ceil(positions[positions.length - 1])];
    if (needed > scenarios.steps) {
      fail(
        'incompatible',
        where,
        `the scenarios are too short: ${purpose(last)} needs the index of ${formatMonth(last)}, which is ${needed} steps from their start in ${formatMonth(this.#start)}, and they have ${scenarios.steps}.`,
      );
    }
    const steps = Int32Array.from(positions, Math.floor);
    const fractions = Float64Array.from(positions, (position, j) => position - steps[j]);
    const joinLevel = levelOf(lastMonth);
    return (path) => {
      const offset = path * (scenarios.steps + 1);
      for (let j = 0, scale = 0; j < steps.length; j++) {
        let value = column[offset + steps[j]];
        if (value <= 0) this.#refuse(path, steps[j]);
        if (fractions[j] > 0) {
          const next = column[offset + steps[j] + 1];
          if (next <= 0) this.#refuse(path, steps[j] + 1);
          value *= (next / value) ** fractions[j];
        }
        if (j === 0) scale = joinLevel / value;
        else levels[known + j - 1] = scale * value;
      }
      return levels;
    };
  }

  #refuse(path: number, step: number): never {
    const value = this.#scenarios.path('priceIndex', path)[step];
    const place = `on path ${this.#scenarios.firstPath + path} at step ${step}`;
    return fail('invalid-data', this.#where, `priceIndex is ${value} ${place}, but an index must be positive.`);
  }
}
