import { checkChoice } from '../core/check.js';
import { fail } from '../core/error.js';
import { checkBeta, checkMaxForwardRate } from '../curves/wilkie-curve.js';
import { type ScenarioSet, checkScenarios } from '../scenarios/scenario-set.js';
import { CURVE_NAMES, type CurveName, resolveCurve } from '../curves/factor-curves.js';
import type { BoundedPaths } from './bounded-paths.js';
import { curvesOfSources, factorReader } from './factor-reader.js';
import type { DiscountReader } from './reader.js';
import { flatReader, impliedReader, parReader } from './wilkie-readers.js';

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

const WILKIE_RATES: Readonly<Record<CurveName, readonly string[]>> = {
  nominal: ['shortRate', 'longRate'],
  real: ['realYield'],
  inflation: ['shortRate', 'longRate', 'realYield'],
};

/**
 * Prepares to read one curve of any scenarios: from a generator's factors, or from the Wilkie model's rates.
 * It checks the values of the options; the caller checks for unknown ones. A caller that reads every path gives
 * `bounded`, so that a curve without a positive price is mended and counted there, not refused.
 */
export function discountReader(
  where: string,
  scenarios: ScenarioSet,
  options: ScenarioCurveOptions = {},
  bounded?: BoundedPaths,
): DiscountReader {
  const { variables } = checkScenarios(where, scenarios);
  const name = checkChoice(where, 'curve', options.curve ?? 'nominal', CURVE_NAMES);
  const shape = {
    beta: checkBeta(where, options.beta),
    maxForwardRate: checkMaxForwardRate(where, options.maxForwardRate),
  };
  const lacking = (needed: readonly string[]): string[] => needed.filter((variable) => !variables.includes(variable));
  const curves = curvesOfSources(where, scenarios);
  const factors = curves && resolveCurve(curves, name);
  const rates = WILKIE_RATES[name];

  if (factors && lacking(factors.variables).length === 0) {
    if (lacking(rates).length === 0) {
      const both = `${rates.join(', ')} and ${factors.variables.join(', ')}`;
      fail('ambiguous', where, `the scenarios hold two ${name} curves: ${both}. Keep one with select().`);
    }
    return factorReader(where, scenarios, factors);
  }
  if (lacking(rates).length > 0) {
    const remedy = factors
      ? `They lack its factors ${lacking(factors.variables).join(', ')}: keep those among the variables.`
      : `They need ${lacking(rates).join(' and ')}, or the factors of a YieldOnlyModel or YieldMacroModel with that curve.`;
    fail('missing-variable', where, `the scenarios have no ${name} curve. ${remedy}`);
  }
  if (name === 'real') return flatReader(where, scenarios);
  const nominal = parReader(where, scenarios, shape, bounded);
  return name === 'nominal' ? nominal : impliedReader(nominal, flatReader(where, scenarios));
}
