import { type Warning, fail } from '../../core/error.js';
import { exponentiate } from '../../numerics/exp.js';
import { planStep } from '../../scenarios/data-traits.js';
import { readDriver } from '../../scenarios/driver.js';
import { type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import { YEAR_ON_YEAR } from '../../series/measure.js';
import { mean, standardDeviation } from '../../statistics/moments.js';
import { checkLatest } from '../autoregression/equation.js';
import { type VectorState, vectorWriter } from '../vector-autoregression/simulate.js';
import { REALISED_INFLATION } from '../yield-factors/adjustments.js';
import type { YieldFactorModel } from '../yield-factors/model.js';
import { factorStart, finishPlan } from '../yield-factors/plan.js';
import { HORIZON } from '../yield-factors/run-warnings.js';

/** The options of `simulate` that are this model's own. */
export interface YieldMacroSimulateOptions {
  /**
   * The latest values of each variable, oldest first; in the quarterly form, optionally the last four of `priceIndex`
   * too. Default 'neutral', which is the long-run mean; for a fit, the end of its data.
   */
  readonly initial?: VectorState | 'neutral';
  /** For the yearly form, which needs it: any model's scenarios, with a `priceIndex` in steps that add up to a year. */
  readonly inflation?: ScenarioSet;
}

const QUARTERS = 4;
const SAMPLED_PATHS = 500;
const OTHER_INFLATION = 0.0025;
const MEASURES = { [REALISED_INFLATION]: YEAR_ON_YEAR };

/** ln(price / price at the start) for the last four quarters: as given, or else after a year of steady inflation. */
function recentLogPrices(where: string, given: unknown, inflation: number): number[] {
  if (given === undefined) return [-3, -2, -1, 0].map((back) => (inflation * back) / QUARTERS);
  const prices = checkLatest(where, 'initial.priceIndex', given, QUARTERS);
  if (prices.some((price) => price <= 0)) fail('invalid-argument', where, 'initial.priceIndex must be positive.');
  return prices.map((price) => Math.log(price / prices[QUARTERS - 1]));
}

/**
 * Curves and inflation together, as in section 6.2.5 of Şahin (2010). Each quarter's price is that of a year before,
 * grown by the year's inflation.
 */
export function planQuarters(
  where: string,
  model: YieldFactorModel,
  { steps }: RunExtent,
  { initial = 'neutral', inflation }: YieldMacroSimulateOptions,
): SimulationPlan {
  if (inflation !== undefined)
    fail(
      'invalid-argument',
      where,
      "the quarterly form makes its own inflation. To supply it, fit with form: 'yearly'.",
    );
  const { parameters } = model.dynamics;
  const { variables } = parameters;
  const from = factorStart(where, model, initial, ['priceIndex']);
  const { latest } = from;
  const place = variables.indexOf(REALISED_INFLATION);
  const recent = recentLogPrices(where, initial === 'neutral' ? undefined : initial.priceIndex, latest[place].at(-1)!);
  const writeVariables = vectorWriter(parameters, latest, steps);
  return finishPlan(model, from, steps, {
    variables: [...variables, 'priceIndex'],
    ...planStep(where, parameters, 1 / QUARTERS),
    measures: MEASURES,
    workings: ['logPrice'],
    shocks: model[SHOCKS],
    writePath(path) {
      writeVariables(path);
      const { start, end } = path;
      const { realisedInflation, logPrice, priceIndex } = path.values;
      logPrice[start] = 0;
      for (let t = start + 1; t <= end; t++) {
        const yearBefore = t - start < QUARTERS ? recent[t - start - 1] : logPrice[t - QUARTERS];
        logPrice[t] = yearBefore + realisedInflation[t];
      }
      exponentiate(priceIndex, start, end + 1, logPrice);
    },
  });
}

/** The yearly inflation on the first paths of checked scenarios, and a doubt if it is not what `longRun` assumed. */
function sampleDriver(
  { parameters }: YieldFactorModel,
  scenarios: ScenarioSet,
  steps: number,
): { inflation: Float64Array[]; warnings: Warning[] } {
  const [years, stride] = [Math.min(steps, HORIZON), Math.round(1 / scenarios.dt)];
  const inflation = Array.from({ length: Math.min(scenarios.paths, SAMPLED_PATHS) }, (_, i) => {
    const prices = scenarios.path('priceIndex', i);
    return new Float64Array(years + 1).map((_, t) => t && Math.log(prices[t * stride] / prices[(t - 1) * stride]));
  });
  const assumed = parameters.adjustments?.longRun?.[REALISED_INFLATION] ?? NaN;
  // The later half of a long run, by when the start has faded.
  const late = inflation.map((path) => mean(path.subarray(years / 2 + 1)));
  const noise = (3 * standardDeviation(late)) / Math.sqrt(late.length) || 0;
  const isOther = years >= 10 && Math.abs(mean(late) - assumed) > OTHER_INFLATION + noise;
  const message = `The long-run curves assume inflation of ${(100 * assumed).toFixed(1)}%, but the given scenarios settle elsewhere, and rates follow them. Fit with their mean as longRun.inflation.`;
  return { inflation, warnings: isOther ? [{ code: 'other-inflation', message }] : [] };
}

/** Curves that follow the inflation of other scenarios: (6.1) of Şahin (2010). */
export function planYears(
  where: string,
  model: YieldFactorModel,
  extent: RunExtent,
  { initial = 'neutral', inflation }: YieldMacroSimulateOptions,
): SimulationPlan {
  if (inflation === undefined) {
    const example = "inflation: WilkieModel.preset('uk-2009').simulate({ paths, steps })";
    fail('invalid-argument', where, `the yearly form needs scenarios with a priceIndex, such as ${example}.`);
  }
  const { steps } = extent;
  const { parameters } = model.dynamics;
  const read = readDriver(
    where,
    checkScenarios(where, inflation, 'inflation'),
    'priceIndex',
    { ...extent, dt: 1 },
    true,
  );
  const from = factorStart(where, model, initial, [REALISED_INFLATION]);
  const lastRate = (initial === 'neutral' ? undefined : initial[REALISED_INFLATION]) ?? parameters.exogenous!.mean;
  const [startingRate] = checkLatest(where, `initial.${REALISED_INFLATION}`, lastRate, 1);
  const writeFactors = vectorWriter(parameters, from.latest, steps);
  return finishPlan(
    model,
    from,
    steps,
    {
      variables: [...parameters.variables, REALISED_INFLATION, 'priceIndex'],
      ...planStep(where, parameters, 1),
      measures: MEASURES,
      inputs: [['givenPrices', read]],
      shocks: model[SHOCKS],
      writePath(path) {
        const { start, end } = path;
        const { givenPrices, realisedInflation, priceIndex } = path.values;
        realisedInflation[start] = startingRate;
        for (let t = start + 1; t <= end; t++) realisedInflation[t] = Math.log(givenPrices[t] / givenPrices[t - 1]);
        for (let t = start; t <= end; t++) priceIndex[t] = givenPrices[t] / givenPrices[start];
        writeFactors(path, [realisedInflation]);
      },
    },
    () => sampleDriver(model, inflation, steps),
  );
}
