import { checkChoice } from '../core/check.js';
import { CURVE_NAMES, type CurveName } from '../curves/factor-curves.js';
import { checkBeta, checkMaxForwardRate } from '../curves/wilkie-curve.js';
import { type ScenarioSet, checkScenarios } from '../scenarios/scenario-set.js';
import type { BoundedPaths } from './bounded-paths.js';
import { factorReader } from './factor-reader.js';
import { findCurve } from './find-curve.js';
import { flooredReader } from './floored-reader.js';
import type { DiscountReader } from './reader.js';
import { rateReader } from './wilkie-readers.js';

/** The shape of a curve that is made from two rates. A yield-curve model's own curves take no notice of it. */
export interface ParCurveOptions {
  /** For a curve from `shortRate` and `longRate`: how fast par yields pass from one to the other. Default 0.55. */
  readonly beta?: number;
  /** For the same curve: a ceiling on each year's forward rate, annual effective, such as 0.2. Default none. */
  readonly maxForwardRate?: number;
}

/** Which curve to read from scenarios. */
export interface ScenarioCurveOptions extends ParCurveOptions {
  /** Default 'nominal'. 'inflation' is the implied inflation curve. */
  readonly curve?: CurveName;
}

/** The keys of {@link ParCurveOptions}. */
export const PAR_CURVE_OPTIONS = ['beta', 'maxForwardRate'] as const;

/** The keys of {@link ScenarioCurveOptions}. */
export const SCENARIO_CURVE_OPTIONS = ['curve', 'beta', 'maxForwardRate'] as const;

/**
 * Prepares to read one curve of any scenarios, as the model behind them defines it.
 * It checks the values of the options; the caller checks for unknown ones. A caller that reads every path gives
 * `bounded`, so that a curve without a positive price is mended and counted there, not refused.
 */
export function discountReader(
  where: string,
  scenarios: ScenarioSet,
  options: ScenarioCurveOptions = {},
  bounded?: BoundedPaths,
): DiscountReader {
  checkScenarios(where, scenarios);
  const name = checkChoice(where, 'curve', options.curve ?? 'nominal', CURVE_NAMES);
  const beta = checkBeta(where, options.beta);
  const maxForwardRate = checkMaxForwardRate(where, options.maxForwardRate);
  const { curve, variables } = findCurve(where, scenarios, name);
  if (curve.form === 'linear') {
    const read = curve.definition.floor === undefined ? factorReader : flooredReader;
    return read(where, scenarios, { ...curve.definition, variables });
  }
  const request = { where, scenarios, beta, maxForwardRate, bounded };
  return curve.form === 'rates' ? rateReader(request, name, variables) : curve.read(request, variables);
}
