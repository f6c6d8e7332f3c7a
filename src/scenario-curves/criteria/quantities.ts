// Reads a criterion's figure off every path.
import { type Warning, fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { fromContinuous } from '../../curves/compounding.js';
import { type ScenarioSet, columnOf } from '../../scenarios/scenario-set.js';
import { refuseRate } from '../../series/refuse-rate.js';
import { describeStep } from '../../series/step.js';
import { BoundedPaths } from '../bounded-paths.js';
import { type ParCurveOptions, discountReader } from '../discount-reader.js';
import { type CheckedQuantity, WHERE } from './criterion.js';

/** Days and weeks do not add up to years, so with steps under this many years the nearest one will do. */
const SHORT_STEP = 0.02;
/** Rates are read from discount factors, which say nothing at maturity 0. */
const INSTANT = 1e-6;

export class Quantities {
  readonly #scenarios: ScenarioSet;
  readonly #shape: ParCurveOptions;
  readonly #bounded: BoundedPaths;

  constructor(scenarios: ScenarioSet, shape: ParCurveOptions) {
    this.#scenarios = scenarios;
    this.#shape = shape;
    this.#bounded = new BoundedPaths(scenarios, shape.maxForwardRate);
  }

  /** The doubts about the curves that were read. */
  get warnings(): Warning[] {
    return this.#bounded.warnings;
  }

  /** The step that is so many years from the start. It may lie past the end. */
  stepOf(years: number): number {
    const { dt } = this.#scenarios;
    const step = Math.round(years / dt);
    if (Math.abs(step * dt - years) <= 1e-6 * years || (dt < SHORT_STEP && step > 0)) return step;
    const fault = `${formatNumber(years, 4)} years fall between the scenarios' steps of ${describeStep(dt)}`;
    return fail('incompatible', WHERE, `${fault}. Give a horizon on a step, or simulate shorter steps.`);
  }

  /** Reads a variable or a spot rate by path and step. It refuses one that the scenarios lack. */
  #levels(quantity: CheckedQuantity): (path: number, step: number) => number {
    const scenarios = this.#scenarios;
    if ('variable' in quantity) {
      const column = columnOf(WHERE, scenarios, quantity.variable);
      return (path, step) => column[path * (scenarios.steps + 1) + step];
    }
    const { maturity, curve, compounding } = quantity;
    const reader = discountReader(WHERE, scenarios, { ...this.#shape, curve }, this.#bounded);
    const years = Math.max(maturity, INSTANT);
    return (path, step) => fromContinuous(-Math.log(reader.discount(path, step, years)) / years, compounding, maturity);
  }

  /** The same for a variable that must be an index. */
  #index(variable: string): (path: number, step: number) => number {
    const { measures, firstPath } = this.#scenarios;
    const remedy = "Give of: 'level' or 'change' for a rate.";
    if (Object.hasOwn(measures, variable)) refuseRate(WHERE, variable, measures[variable], remedy);
    const level = this.#levels({ variable, of: 'level', from: 0 });
    return (path, step) => {
      const value = level(path, step);
      if (value >= 0) return value;
      const place = `on path ${firstPath + path} at step ${step}`;
      return fail('invalid-data', WHERE, `${variable} is ${value} ${place}, but growth needs an index. ${remedy}`);
    };
  }

  /** Each path's figure at a horizon, or `undefined` if the scenarios end before it. */
  at(quantity: CheckedQuantity, years: number): Float64Array | undefined {
    const { paths, steps, firstPath } = this.#scenarios;
    const { of, from } = quantity;
    const isRatio = 'variable' in quantity && (of === 'growth' || of === 'logReturn');
    const level = isRatio ? this.#index(quantity.variable) : this.#levels(quantity);
    const [first, last] = [this.stepOf(from), this.stepOf(years)];
    if (last > steps) return undefined;
    const figure = {
      level: (path: number) => level(path, last),
      change: (path: number) => level(path, last) - level(path, first),
      growth: (path: number) => level(path, last) / level(path, first),
      logReturn: (path: number) => Math.log(level(path, last) / level(path, first)) / (years - from),
    }[of];
    const values = new Float64Array(paths).map((_, path) => figure(path));
    const odd = values.findIndex((value) => !Number.isFinite(value));
    if (odd < 0) return values;
    const subject = 'variable' in quantity ? quantity.variable : 'a spot rate';
    const fault = `the ${of} of ${subject} is ${values[odd]} on path ${firstPath + odd} at step ${last}`;
    return fail('numerical-failure', WHERE, `${fault}. If it reaches 0 there, test its level.`);
  }
}
