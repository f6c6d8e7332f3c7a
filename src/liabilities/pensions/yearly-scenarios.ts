import { MacrosimError, type Warning, fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { distinctWarnings } from '../../core/warnings.js';
import { BoundedPaths } from '../../scenario-curves/bounded-paths.js';
import { type ParCurveOptions, discountReader } from '../../scenario-curves/discount-reader.js';
import type { DiscountReader } from '../../scenario-curves/reader.js';
import { readDriver } from '../../scenarios/driver.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';

/** Writes a path's values for the years 0, 1, 2, … to an array that is used again. Paths count from 0 within the set. */
export type YearlyReader = (path: number) => Float64Array;

/** The curve that prices a fund's bonds or an annuity. */
export type FundCurve = 'nominal' | 'real';

/** The doubts about a result that was read from scenarios. */
export interface Caveats {
  readonly boundedPaths: number;
  readonly omittedPaths: number;
  /** Whether a `maxForwardRate`, which was not given, would act on these scenarios. */
  readonly canBeBounded: boolean;
  readonly warnings: readonly Warning[];
}

/** When more of the paths than this have no result, the scenarios are at fault, not an extreme path. */
const MOST_OMITTED = 0.001;

/** How many whole years the scenarios cover. */
export function yearsCovered({ steps, dt }: ScenarioSet): number {
  return Math.floor(steps * dt * (1 + 1e-9));
}

/** Scenarios seen once a year, for some years, whatever their own step. */
export class YearlyScenarios {
  readonly paths: number;
  readonly #where: string;
  readonly #scenarios: ScenarioSet;
  readonly #years: number;
  readonly #shape: ParCurveOptions;
  readonly #bounded: BoundedPaths;
  readonly #stride: number;
  /** The paths that have no result, each with the reason. */
  readonly #omitted = new Map<number, string>();

  constructor(where: string, scenarios: ScenarioSet, years: number, { beta, maxForwardRate }: ParCurveOptions) {
    const { paths, steps, dt } = checkScenarios(where, scenarios);
    this.#stride = Math.round(1 / dt);
    if (!(Math.abs(this.#stride * dt - 1) < 1e-6))
      fail('incompatible', where, `the scenarios' steps of ${formatNumber(dt, 4)} years do not add up to a year.`);
    if (years * this.#stride > steps) {
      const need = `${years} years need ${years * this.#stride} steps, and they have ${steps}`;
      fail('incompatible', where, `the scenarios are too short: ${need}.`);
    }
    this.paths = paths;
    this.#where = where;
    this.#scenarios = scenarios;
    this.#years = years;
    this.#shape = { beta, maxForwardRate };
    this.#bounded = new BoundedPaths(scenarios, maxForwardRate);
  }

  /** What a result has to tell, once its paths are read. */
  get caveats(): Caveats {
    const { count, warnings } = this.#bounded;
    const hasLongRate = this.#scenarios.variables.some((name) => /(^|\.)longRate$/.test(name));
    const canBeBounded = this.#shape.maxForwardRate === undefined && hasLongRate;
    const omittedPaths = this.#omitted.size;
    const [reason] = this.#omitted.values();
    const message = `${omittedPaths} of ${this.paths} paths have no result, and are left out of the statistics. ${reason}`;
    const omissions = omittedPaths > 0 ? [{ code: 'omitted-paths', message }] : [];
    const all = distinctWarnings(this.#scenarios.warnings, warnings, omissions);
    return { boundedPaths: count, omittedPaths, canBeBounded, warnings: all };
  }

  /** Does the work on one path. A rare path on which it is refused, as when prices leave the range of numbers, is noted. */
  attempt(path: number, work: (path: number) => void): void {
    try {
      work(path);
    } catch (error) {
      if (!(error instanceof MacrosimError)) throw error;
      if (this.#omitted.set(path, error.message).size > MOST_OMITTED * this.paths) throw error;
    }
  }

  /** Marks as missing, in arrays of one value a path, the paths whose attempt failed. */
  blankOmitted(columns: readonly Float64Array[]): void {
    for (const path of this.#omitted.keys()) for (const column of columns) column[path] = NaN;
  }

  #reader(curve: FundCurve): DiscountReader {
    return discountReader(this.#where, this.#scenarios, { ...this.#shape, curve }, this.#bounded);
  }

  /** A positive index, as it stands. */
  index(variable: string): YearlyReader {
    const { firstPath, paths } = this.#scenarios;
    const demand = { firstPath, paths, steps: this.#years, dt: 1 };
    const read = readDriver(this.#where, this.#scenarios, variable, demand, true);
    const values = new Float64Array(this.#years + 1);
    return (path) => {
      read(firstPath + path, values);
      return values;
    };
  }

  /** The discount factors for 0 to `longest` years, on the curve of the last year. */
  finalDiscounts(curve: FundCurve, longest: number): YearlyReader {
    const reader = this.#reader(curve);
    const discounts = new Float64Array(longest + 1);
    return (path) => {
      reader.strip(path, this.#years * this.#stride, longest, discounts);
      return discounts;
    };
  }

  /**
   * The total return index, from 1, of a fund that in each year t buys the zero-coupon bond of `maturityAt(t)` years
   * and sells it a year later: it grows by v(t + 1, n − 1)/v(t, n). Real bonds grow with `priceIndex` as well.
   */
  bondFund(curve: FundCurve, maturityAt: (year: number) => number): YearlyReader {
    const [years, stride] = [this.#years, this.#stride];
    const reader = this.#reader(curve);
    const readPrices = curve === 'real' ? this.index('priceIndex') : undefined;
    const bought = Int32Array.from({ length: years + 1 }, (_, year) => (year < years ? maturityAt(year) : 0));
    const sold = bought.map((_, year) => (year ? bought[year - 1] - 1 : 0));
    const discounts = new Float64Array(Math.max(...bought) + 1);
    const values = new Float64Array(years + 1);
    return (path) => {
      for (let year = 0, faceValue = 1; year <= years; year++) {
        reader.strip(path, year * stride, Math.max(bought[year], sold[year]), discounts);
        values[year] = faceValue * discounts[sold[year]];
        faceValue = values[year] / discounts[bought[year]];
      }
      const prices = readPrices?.(path);
      if (prices) for (let year = 1; year <= years; year++) values[year] *= prices[year] / prices[0];
      return values;
    };
  }

  /** Refuses a result that has overflowed. */
  checkFinite(name: string, path: number, value: number): number {
    if (Number.isFinite(value)) return value;
    const number = this.#scenarios.firstPath + path;
    return fail('numerical-failure', this.#where, `${name} overflows on path ${number}. Check that path's rates.`);
  }
}
