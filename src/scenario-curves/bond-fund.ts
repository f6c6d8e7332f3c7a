import { checkChoice, checkInteger, checkNumber, checkOptions } from '../core/check.js';
import { fail } from '../core/error.js';
import { describeStep } from '../series/step.js';
import { readDriver } from '../scenarios/driver.js';
import { checkNewVariable } from '../scenarios/new-variable.js';
import { type ScenariosWith, checkScenarios, withColumn } from '../scenarios/scenario-set.js';
import { allocateColumns } from '../scenarios/storage.js';
import { BoundedPaths } from './bounded-paths.js';
import { type ParCurveOptions, SCENARIO_CURVE_OPTIONS } from './discount-reader.js';
import { ladderReader } from './ladder-reader.js';
import { type RolledBond, parBond, zeroCouponBond } from './rolled-bond.js';

/** The bond that a fund buys anew at each step. */
export interface BondFundOptions extends ParCurveOptions {
  /** Years, from one step of the scenarios up to 100. It need not be whole. */
  readonly maturity: number;
  /** Default 'nominal'. 'real' holds inflation-linked bonds, which grow with `priceIndex` as well. */
  readonly curve?: 'nominal' | 'real';
  /** Default 0, for a zero-coupon bond. From 1 to 12 gives a bond at par: 2 for gilts and Treasuries. */
  readonly couponsPerYear?: number;
  /** The name of the new variable. Default 'bondIndex'. */
  readonly name?: string;
}

const WHERE = 'toBondFund';
const LONGEST_MATURITY = 100;

function checkBond({ maturity: given, couponsPerYear = 0 }: BondFundOptions, dt: number): RolledBond {
  const maturity = checkNumber(WHERE, 'maturity', given, { above: 0, max: LONGEST_MATURITY, hint: 'It is in years.' });
  const coupons = checkInteger(WHERE, 'couponsPerYear', couponsPerYear, { min: 0, max: 12 });
  if (maturity < dt * (1 - 1e-6)) {
    const fault = `a bond of ${describeStep(maturity)} matures within a step of ${describeStep(dt)}, where the scenarios have no rate to roll it at`;
    fail('incompatible', WHERE, `${fault}. For cash give maturity: scenarios.dt, or simulate shorter steps.`);
  }
  return coupons === 0 ? zeroCouponBond(maturity, dt) : parBond(maturity, dt, coupons);
}

/**
 * Adds the total return index, from 1, of a fund that at each step buys a bond of one maturity on that step's curve,
 * and sells it at the next. Where an extreme path has no positive price, its curve is bounded, and a warning counts it.
 */
export function toBondFund<Variable extends string = string, Name extends string = 'bondIndex'>(
  scenarios: ScenariosWith<Variable>,
  options: BondFundOptions & { readonly name?: Name },
): ScenariosWith<Variable | Name> {
  const { paths, steps, dt, firstPath } = checkScenarios(WHERE, scenarios);
  checkOptions(WHERE, options, ['maturity', 'couponsPerYear', 'name', ...SCENARIO_CURVE_OPTIONS]);
  const isReal = checkChoice(WHERE, 'curve', options.curve ?? 'nominal', ['nominal', 'real']) === 'real';
  const bond = checkBond(options, dt);
  const name = checkNewVariable(WHERE, scenarios, options.name ?? 'bondIndex');
  const bounded = new BoundedPaths(scenarios, options.maxForwardRate);
  const readCurve = ladderReader(WHERE, scenarios, options, bounded, Float64Array.from(bond.maturities));
  const readPrices = isReal ? readDriver(WHERE, scenarios, 'priceIndex', scenarios, true) : undefined;

  const [column] = allocateColumns(WHERE, paths, steps, 1);
  const discounts = new Float64Array(bond.maturities.length);
  const prices = new Float64Array(steps + 1).fill(1);
  for (let path = 0, i = 0; path < paths; path++) {
    readPrices?.(firstPath + path, prices);
    for (let step = 0, faceValue = 0; step <= steps; step++, i++) {
      readCurve(path, step, discounts);
      const value = step === 0 ? 1 : faceValue * bond.sell(discounts);
      faceValue = value / bond.buy(discounts);
      column[i] = value * (prices[step] / prices[0]);
      if (!(column[i] > 0 && column[i] < Infinity)) {
        const place = `on path ${firstPath + path} at step ${step}`;
        fail('numerical-failure', WHERE, `${name} is ${column[i]} ${place}. Check that path's rates.`);
      }
    }
  }
  return withColumn(scenarios, name, column, bounded.warnings);
}
