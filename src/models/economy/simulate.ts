import { checkNumber, checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { misfitLeft } from '../../curves/soft-floor.js';
import { joinedShocks } from '../../random/joined-shocks.js';
import { type Arrays, type Shocks, normalShocks } from '../../random/shocks.js';
import { studentShock } from '../../random/student-shock.js';
import type { RunExtent, SimulationPlan } from '../../scenarios/plan.js';
import { overlaps, parseDate } from '../../series/dates.js';
import { YEAR_ON_YEAR } from '../../series/measure.js';
import { describeStep, isSameStep } from '../../series/step.js';
import { type CurveShape, bracketOf, curveShapes, spotOf } from './curve-shape.js';
import { driversOfRun } from './drivers.js';
import { type Span, writeEquity } from './equations.js';
import {
  type EconomyParameters,
  type EconomyState,
  STATE_KEYS,
  checkState,
  factorNames,
  shockNamesOf,
} from './parameters.js';

/** The options of `simulate` that are this model's own. */
export interface EconomySimulateOptions {
  /** Changes to the state at step 0. The curves start from those in the parameters. */
  readonly initial?: Partial<EconomyState>;
  /** Years a step. It must be the model's own, so it can be left out. */
  readonly dt?: number;
}

/** Normal shocks to inflation and the factors, and a Student one to equities, joined by the model's correlation. */
export function economyShocks(parameters: EconomyParameters): Shocks {
  const { equity, correlation } = parameters;
  const names = shockNamesOf(parameters);
  const normal = names.filter((name) => name !== 'equity');
  const groups = [{ shocks: normalShocks(normal), places: [...normal.keys()], part: 0 }];
  if (equity)
    groups.push({ shocks: studentShock('equity', equity.degreesOfFreedom), places: [normal.length], part: 1 });
  return { ...joinedShocks(groups, names, correlation), names };
}

/** Equation 4: prices grow by adjusted inflation and the season's effect, and wages keep pace with them. */
function priceWriter({ dt, inflation, longRun }: EconomyParameters, pastYear: readonly number[], season: number) {
  const { seasonal } = inflation;
  const perYear = seasonal.length;
  const wageGrowth = (longRun.realWageGrowth ?? 0) * dt;
  /** The log of prices at each step of the year before the start. */
  const earlier = pastYear.map((_, i) => -pastYear.slice(i).reduce((sum, change) => sum + change));
  return ([adjusted, logPrice, priceIndex, wageIndex, yearOnYear]: Arrays, { start, end }: Span): void => {
    logPrice[start] = 0;
    for (let t = start, step = 0; t <= end; t++, step++) {
      if (step > 0) logPrice[t] = logPrice[t - 1] + dt * (adjusted[t] + seasonal[(season + step) % perYear]);
      priceIndex[t] = Math.exp(logPrice[t]);
      wageIndex[t] = wageGrowth === 0 ? priceIndex[t] : Math.exp(logPrice[t] + wageGrowth * step);
      yearOnYear[t] = logPrice[t] - (step < perYear ? earlier[step] : logPrice[t - perYear]);
    }
  };
}

/** Equation 5: cash earns, through each step, the spot rate for that step on the curve at its beginning. */
function cashWriter(shape: CurveShape, dt: number, steps: number) {
  const bracket = bracketOf(shape.maturities, dt);
  const left = new Float64Array(steps + 1).fill(1);
  const kept = misfitLeft(dt);
  for (let step = 1; step <= steps; step++) left[step] = left[step - 1] * kept;
  return (factors: Arrays, [logCash, cashIndex, shortRate]: Arrays, { start, end }: Span): void => {
    for (let t = start, earned = 0; t <= end; t++) {
      const rate = spotOf(shape, bracket, factors, t, left[t - start]);
      logCash[t] = earned;
      cashIndex[t] = Math.exp(earned);
      shortRate[t] = Math.expm1(rate);
      earned += rate * dt;
    }
  };
}

function otherStart(where: string, own: string, given: string): Warning[] {
  const message = `The curves and inflation are those of ${own}, and start dates them ${given}. Leave start out, or fit data that end then.`;
  return overlaps(where, own, given) ? [] : [{ code: 'other-start', message }];
}

/** The plan of a run. `start` is the run's date, if it was given one. */
export function planEconomy(
  where: string,
  parameters: EconomyParameters,
  { steps, variables: wanted }: RunExtent,
  { initial = {}, dt: givenDt, start: date }: EconomySimulateOptions & { readonly start?: string },
): SimulationPlan {
  const { dt, start, equity, longRun } = parameters;
  if (givenDt !== undefined && !isSameStep(checkNumber(where, 'dt', givenDt, { above: 0 }), dt)) {
    const remedy = 'Leave dt out; scenarios.resample() gives longer steps.';
    fail('incompatible', where, `this economy has steps of ${describeStep(dt)}; got a dt of ${givenDt}. ${remedy}`);
  }
  const changes = Object.entries(checkOptions(where, initial, STATE_KEYS, 'initial')).filter(
    ([, x]) => x !== undefined,
  );
  const state = checkState(where, 'initial', { ...start, ...Object.fromEntries(changes) }, dt, equity !== undefined);
  const [own, dated] = [start.date, date ?? start.date].map((text) => parseDate(where, text));
  const season = (dated.frequency === own.frequency ? dated : own).period % state.pastYear.length;

  const shapes = curveShapes(parameters);
  const nominalFactors = factorNames('nominal', parameters.nominal);
  const factors = [...nominalFactors, ...factorNames('inflation', parameters.impliedInflation)];
  const ofPrices = ['priceIndex', 'wageIndex', 'inflation'];
  const ofCash = ['cashIndex', 'shortRate'];
  const isWanted = (names: readonly string[]): boolean => !wanted || names.some((name) => wanted.includes(name));
  const writeDrivers = driversOfRun(parameters, shapes, state, steps);
  const writePrices = isWanted(ofPrices) ? priceWriter(parameters, state.pastYear, season) : undefined;
  const writeCash = isWanted([...ofCash, 'equityIndex']) ? cashWriter(shapes.nominal, dt, steps) : undefined;
  const keptEquity = isWanted(['equityIndex']) ? equity : undefined;
  return {
    dt,
    start: start.date,
    variables: [
      'priceIndex',
      'wageIndex',
      'cashIndex',
      ...(equity ? ['equityIndex'] : []),
      'inflation',
      'shortRate',
      ...factors,
    ],
    workings: ['adjusted', 'trend', 'logPrice', 'logCash'],
    measures: { inflation: YEAR_ON_YEAR },
    warnings: otherStart(where, start.date, date ?? start.date),
    shocks: [economyShocks(parameters)],
    writePath(path) {
      const { values, shocks, shockList } = path;
      const { adjusted, trend, logPrice, logCash } = values;
      const factorValues = factors.map((name) => values[name]);
      writeDrivers(shockList, [adjusted, trend, ...factorValues], path);
      writePrices?.([adjusted, logPrice, values.priceIndex, values.wageIndex, values.inflation], path);
      writeCash?.(factorValues, [logCash, values.cashIndex, values.shortRate], path);
      if (!keptEquity) return;
      const premium = longRun.equityPremium ?? keptEquity.premium;
      writeEquity(keptEquity, premium, dt, state.equityVolatility!, shocks.equity, [logCash, values.equityIndex], path);
    },
  };
}
