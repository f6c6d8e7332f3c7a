// The doubts about a generator that need its data.
import type { Warning } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { type CurveName, rateWeights, ratesOf, resolveCurve } from '../../curves/factor-curves.js';
import { interpolate } from '../../curves/interpolation.js';
import { mean } from '../../statistics/moments.js';
import { latestValues } from '../vector-autoregression/estimate.js';
import { orthogonalImpulses, responses } from '../vector-autoregression/outlook.js';
import { REALISED_INFLATION } from './adjustments.js';
import type { FactorEstimation } from './estimate.js';
import type { YieldFactorModel } from './model.js';
import { HORIZON, runWarnings } from './run-warnings.js';
import { lowestNominal } from './settings.js';

const WIDE_MISS = 0.005;
const WEAK_CORRELATION = 0.3;
const LEAST_ROOM = 0.0025;

/** A trend in the sample can put a long-run mean, towards which every path drifts, where the data have never been. */
function farMeans({ dynamics: { mean: means } }: YieldFactorModel, { system, recipe }: FactorEstimation): Warning[] {
  const far = Object.entries(system.sample.own).flatMap(([name, { values }]) =>
    means && (values.every((value) => value < means[name]) || values.every((value) => value > means[name]))
      ? `${name} (${formatNumber(means[name], 3)})`
      : [],
  );
  const message = `The long-run mean lies outside the range of the data for ${far.join(', ')}, so long runs extrapolate a trend. Check neutralCurve() and dynamics.mean, or fit with longRun: 'sample'.`;
  return far.length > 0 && !recipe.settings?.longRun ? [{ code: 'mean-outside-data', message }] : [];
}

function missedStart({ curves, components, history, recipe }: FactorEstimation): Warning[] {
  let [widest, place] = [WIDE_MISS, ''];
  for (const [name, { scores }] of Object.entries(components)) {
    const [curve, { maturities, rates }] = [curves[name as CurveName]!, history.observed![name as CurveName]!];
    const start = ratesOf(
      curve,
      scores.map(({ values }) => values.at(-1)!),
    );
    maturities.forEach((maturity, j) => {
      const miss = Math.abs(rates[j] - interpolate(curve.maturities, start, maturity));
      if (miss > widest) [widest, place] = [miss, `${name} rate at ${maturity} years`];
    });
  }
  const message = `Runs start ${Math.round(1e4 * widest)} basis points from the last ${place}. Fit with exactStart: true.`;
  return place && !recipe.settings?.exactStart ? [{ code: 'start-misses-curve', message }] : [];
}

/** One who asks for an exact start means the latest curve that they gave. */
function earlyStart({ history: { panels, longer = [] }, recipe }: FactorEstimation): Warning[] {
  const [name] = longer;
  if (!name || !recipe.settings?.exactStart) return [];
  const message = `Runs start at ${panels[name]!.timeline.end}, where the shortest of the data end, though ${name} goes on. Extend those data, or leave them out.`;
  return [{ code: 'early-start', message }];
}

/** Rates just above a floor stand for free rates far below it, whose swings would pass for volatility. */
function nearFloor({ history, recipe }: FactorEstimation): Warning[] {
  const floor = recipe.settings?.floor;
  const message =
    'Nominal rates come within 25 basis points of the floor, which inflates their volatility. Lower it, or give floor: true.';
  return floor !== undefined && lowestNominal(history) - floor < LEAST_ROOM
    ? [{ code: 'floor-near-data', message }]
    : [];
}

/** In the quarterly form, the correlation between the sums of the one-year rate and of inflation over the horizon. */
function ignoredInflation({ dynamics }: YieldFactorModel, { curves, recipe }: FactorEstimation): Warning[] {
  const { parameters } = dynamics;
  const [nominal, j] = [resolveCurve(curves, 'nominal'), parameters.variables.indexOf(REALISED_INFLATION)];
  if (!nominal || j < 0 || !dynamics.isStationary || recipe.settings?.inflationInLevels !== undefined) return [];
  const [weights] = rateWeights(nominal, 1, parameters.variables);
  let [product, cashVariance, pricesVariance] = [0, 0, 0];
  for (const by of responses('', parameters, orthogonalImpulses(parameters), 4 * HORIZON)) {
    for (let t = 0, cash = 0, prices = 0; t < 4 * HORIZON; t++) {
      cash += weights.reduce((sum, weight, i) => sum + weight * by[i][t], 0);
      prices += by[j][t];
      product += cash * prices;
      cashVariance += cash ** 2;
      pricesVariance += prices ** 2;
    }
  }
  const correlation = product / Math.sqrt(cashVariance * pricesVariance);
  const message = `Over ${HORIZON} years, cash and inflation correlate only ${correlation.toFixed(2)}. Fit with inflationInLevels: true.`;
  return correlation < WEAK_CORRELATION ? [{ code: 'rates-ignore-inflation', message }] : [];
}

/** All the doubts about a fit, with those about a long run from the end of its data. */
export function fitWarnings(model: YieldFactorModel, estimation: FactorEstimation): Warning[] {
  const { history, curves, system, dt } = estimation;
  const dynamics = model.dynamics.parameters;
  const steps = Math.round(HORIZON / dt);
  // The yearly form is judged on the sample's own inflation, replayed from each of its years about the assumed mean.
  const past = system.sample.exogenous[REALISED_INFLATION]?.values;
  const shift = past && dynamics.exogenous!.mean[0] - mean(past);
  const inflation =
    past && Array.from(past, (_, k) => new Float64Array(steps + 1).map((_, t) => shift + past[(k + t) % past.length]));
  return [
    ...history.warnings,
    ...model.warnings,
    ...farMeans(model, estimation),
    ...runWarnings({ curves, dynamics, latest: latestValues(system), steps, dt, inflation }),
    ...ignoredInflation(model, estimation),
    ...nearFloor(estimation),
    ...missedStart(estimation),
    ...earlyStart(estimation),
  ];
}
