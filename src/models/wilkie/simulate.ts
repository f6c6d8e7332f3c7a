import { checkChoice, checkInteger, checkNumbers } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { type Shocks, normalShocks } from '../../random/shocks.js';
import { readDriver } from '../../scenarios/driver.js';
import type { RunExtent, SimulationPlan } from '../../scenarios/plan.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import {
  WORKINGS,
  type WilkiePath,
  type WilkieVariable,
  writeDividendYield,
  writeDividends,
  writeGivenInflation,
  writeInflation,
  writeLongRate,
  writeRealYield,
  writeShortRate,
  writeWages,
} from './cascade.js';
import { MEASURES } from './measures.js';
import { type CheckedParameters, PARTS, type WilkiePart } from './parameters.js';
import { writeBonds, writeCash, writeIndexLinked, writeShares } from './returns.js';
import { runWarnings } from './run-warnings.js';
import { type WilkieState, resolveState } from './state.js';

/** The options of `simulate` that are this model's own. A step is a year. */
export interface WilkieSimulateOptions {
  /** The start. Default 'neutral'; for a fit, the end of its data. */
  readonly initial?: WilkieState | 'neutral';
  /**
   * Where the long rate's expected inflation, CM, starts: as in the 'initial' state (the default), or as 'implied' by
   * the long rate less its median real part. That keeps the starting long rate, and gives it its usual volatility.
   */
  readonly expectedInflation?: 'initial' | 'implied';
  /** Another model's scenarios, with a `priceIndex` in steps that add up to a year. They replace the inflation part. */
  readonly inflation?: ScenarioSet;
  /** The years of the run, from 1, in which the short rate's spread jumps by BI. Default none. */
  readonly interventions?: readonly number[];
}

/** For each variable, in order, the parts that it cannot exist without. */
const REQUIRES: Readonly<Record<WilkieVariable, readonly WilkiePart[]>> = {
  inflation: [],
  priceIndex: [],
  wageInflation: ['wages'],
  wageIndex: ['wages'],
  dividendYield: ['dividendYield'],
  dividendIndex: ['dividends'],
  sharePrice: ['dividendYield', 'dividends'],
  equityIndex: ['dividendYield', 'dividends'],
  longRate: ['longRate'],
  bondIndex: ['longRate'],
  shortRate: ['shortRate'],
  cashIndex: ['shortRate'],
  realYield: ['realYield'],
  indexLinkedIndex: ['realYield'],
};

/** Each part's unit normal. Its lane is the part's place in the cascade. */
export const SHOCK_NAMES: Readonly<Record<WilkiePart, string>> = {
  inflation: 'QZ',
  wages: 'WZ',
  dividendYield: 'YZ',
  dividends: 'DZ',
  longRate: 'CZ',
  shortRate: 'BZ',
  realYield: 'RZ',
};

/** The shocks of the parts that are present. */
export function shocksOf(parts: Partial<CheckedParameters>): Shocks {
  const present = PARTS.filter((part) => parts[part]);
  return normalShocks(
    present.map((part) => SHOCK_NAMES[part]),
    present.map((part) => PARTS.indexOf(part)),
  );
}

/** The variables that a model with these parts simulates. */
export function variablesOf(parameters: CheckedParameters): WilkieVariable[] {
  return (Object.keys(REQUIRES) as WilkieVariable[]).filter((name) => REQUIRES[name].every((part) => parameters[part]));
}

/** The parameters without the parts on which no wanted variable depends. */
function partsToRun(parameters: CheckedParameters, wanted: readonly WilkieVariable[]): CheckedParameters {
  const isNeeded = (part: WilkiePart): boolean => wanted.some((name) => REQUIRES[name].includes(part));
  const needsLongRate = isNeeded('longRate') || isNeeded('shortRate') || isNeeded('realYield');
  const needsYield = needsLongRate || isNeeded('dividendYield') || isNeeded('dividends');
  const keep = <Part extends WilkiePart>(part: Part, needed = isNeeded(part)): CheckedParameters[Part] | undefined =>
    needed ? parameters[part] : undefined;
  return {
    inflation: parameters.inflation,
    wages: keep('wages'),
    dividendYield: keep('dividendYield', needsYield),
    dividends: keep('dividends'),
    longRate: keep('longRate', needsLongRate),
    shortRate: keep('shortRate'),
    realYield: keep('realYield'),
  };
}

/** BInt of section 1.9.1, by the year of the run: 1 in a year of intervention, and otherwise 0. */
function markInterventions(
  where: string,
  parameters: CheckedParameters,
  years: readonly number[] = [],
  steps: number,
): Uint8Array {
  const marks = new Uint8Array(steps + 1);
  for (const year of checkNumbers(where, 'interventions', years)) {
    if (!parameters.shortRate?.BI)
      fail('invalid-argument', where, 'interventions need shortRate.BI, the size of the jump, which this model lacks.');
    marks[
      checkInteger(where, 'each of the interventions', year, {
        min: 1,
        max: steps,
        hint: 'They count the years of the run.',
      })
    ] = 1;
  }
  return marks;
}

/** Prepares to run the cascade, top to bottom, for one path at a time. */
export function planCascade(
  where: string,
  parameters: CheckedParameters,
  extent: RunExtent,
  options: WilkieSimulateOptions,
): SimulationPlan {
  const { steps } = extent;
  const variables = variablesOf(parameters);
  const wanted = variables.filter((name) => extent.variables?.includes(name) ?? true);
  const parts = partsToRun(parameters, wanted);
  const { inflation, wages, dividendYield, dividends, longRate, shortRate, realYield } = parts;
  const wantsBonds = wanted.includes('bondIndex');
  const wantsIndexLinked = wanted.includes('indexLinkedIndex');
  const driver = options.inflation === undefined ? undefined : checkScenarios(where, options.inflation, 'inflation');
  const readPrices = driver && readDriver(where, driver, 'priceIndex', { ...extent, dt: 1 }, true);
  const impliesCM =
    checkChoice(where, 'expectedInflation', options.expectedInflation ?? 'initial', ['initial', 'implied']) ===
    'implied';
  if (impliesCM && !parameters.longRate)
    fail('invalid-argument', where, "expectedInflation: 'implied' needs the longRate part, which this model lacks.");
  const initial = resolveState(where, parameters, options.initial, impliesCM) as Required<WilkieState>;
  const BInt = markInterventions(where, parameters, options.interventions, steps);

  return {
    variables,
    dt: 1,
    measures: MEASURES,
    // With drawn parameters there is a plan for every path, and nobody reads its warnings.
    get warnings() {
      const isCMGiven = typeof options.initial === 'object' && options.initial.CM !== undefined;
      return runWarnings(parts, initial, isCMGiven);
    },
    initial,
    workings: WORKINGS,
    inputs: readPrices && [['givenPrices', readPrices]],
    shocks: [shocksOf(readPrices ? { ...parts, inflation: undefined } : parts)],
    writePath(path: WilkiePath) {
      if (readPrices) writeGivenInflation(initial, path);
      else writeInflation(inflation, initial, path);
      if (wages) writeWages(wages, initial, path);
      if (dividendYield) writeDividendYield(dividendYield, initial, path);
      if (dividends) writeDividends(dividends, initial, path);
      if (longRate) writeLongRate(longRate, initial, path);
      if (shortRate) writeShortRate(shortRate, initial, BInt, path);
      if (realYield) writeRealYield(realYield, initial, path);

      if (dividends && dividendYield) writeShares(path);
      if (longRate && wantsBonds) writeBonds(longRate, path);
      if (shortRate) writeCash(path);
      if (realYield && wantsIndexLinked) writeIndexLinked(realYield.term, path);
    },
  };
}
