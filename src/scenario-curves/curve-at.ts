import { checkInteger, checkNumber, checkOptions, checkString } from '../core/check.js';
import { fail } from '../core/error.js';
import { distinctWarnings } from '../core/warnings.js';
import { checkCompounding, fromContinuous } from '../curves/compounding.js';
import { type RateOptions, type YieldCurve, checkMaturity } from '../curves/yield-curve.js';
import { type ScenarioSet, type ScenariosWith, columnOf, wrapColumns } from '../scenarios/scenario-set.js';
import { allocateColumns } from '../scenarios/storage.js';
import { BoundedPaths } from './bounded-paths.js';
import { SCENARIO_CURVE_OPTIONS, type ScenarioCurveOptions, discountReader } from './discount-reader.js';

/**
 * The yield curve on one path, counted from 0 within the set, at one step. The scenarios come from a model with yield
 * curves, alone or in a JointModel, or hold the annual effective rates `shortRate` and `longRate` (`realYield` for a real curve).
 */
export function curveAt(
  scenarios: ScenarioSet,
  path: number,
  step: number,
  options: ScenarioCurveOptions = {},
): YieldCurve {
  const where = 'curveAt';
  const reader = discountReader(where, scenarios, checkOptions(where, options, SCENARIO_CURVE_OPTIONS));
  checkInteger(where, 'path', path, { min: 0, below: scenarios.paths });
  checkInteger(where, 'step', step, { min: 0, max: scenarios.steps });
  return reader.curve(path, step);
}

/** The rate to read off each curve. */
export interface SpotRateOptions extends ScenarioCurveOptions, RateOptions {
  /** Years from each step. */
  readonly maturity: number;
  /** The name of the new variable. Default 'spotRate'. */
  readonly name?: string;
}

/** Rates are read from discount factors, which say nothing at maturity 0. This is about half a minute. */
const INSTANT = 1e-6;

/**
 * Adds a variable that holds `curveAt(scenarios, path, step).spot(maturity)` for every path and step. Where an extreme
 * path has no positive price, its curve is bounded, and a warning counts such paths.
 */
export function toSpotRate<Variable extends string = string, Name extends string = 'spotRate'>(
  scenarios: ScenariosWith<Variable>,
  options: SpotRateOptions & { readonly name?: Name },
): ScenariosWith<Variable | Name> {
  const where = 'toSpotRate';
  checkOptions(where, options, ['maturity', 'name', 'compounding', ...SCENARIO_CURVE_OPTIONS]);
  const bounded = new BoundedPaths(scenarios, options.maxForwardRate);
  const reader = discountReader(where, scenarios, options, bounded);
  const maturity = checkMaturity(where, options.maturity);
  const name = checkString(where, 'name', options.name ?? 'spotRate');
  const compounding = checkCompounding(where, options.compounding);
  if (scenarios.variables.includes(name))
    fail('incompatible', where, `the scenarios already have a variable '${name}'. Give another name.`);
  const { paths, steps } = scenarios;
  const years = Math.max(maturity, INSTANT);
  const [rates] = allocateColumns(where, paths, steps, 1);
  for (let path = 0, i = 0; path < paths; path++) {
    for (let step = 0; step <= steps; step++, i++) {
      rates[i] = fromContinuous(-Math.log(reader.discount(path, step, years)) / years, compounding, maturity);
      if (!Number.isFinite(rates[i]))
        checkNumber(where, `the rate on path ${scenarios.firstPath + path} at step ${step}`, rates[i]);
    }
  }
  if (options.maxForwardRate === undefined && bounded.count > paths / 2) {
    // Then the fault lies in the curve's shape, not in extreme paths. A reader that mends nothing names it.
    const strict = discountReader(where, scenarios, options);
    for (let step = 0; step <= steps; step++) strict.discount(bounded.first, step, years);
  }
  const warnings = distinctWarnings(scenarios.warnings, bounded.warnings);
  const columns = new Map(scenarios.variables.map((variable) => [variable, columnOf(where, scenarios, variable)]));
  return wrapColumns({ ...scenarios, warnings }, columns.set(name, rates));
}
