// Puts the estimates of inflation, the curves and equities together.
import type { Warning } from '../../core/error.js';
import { defaultFloor } from '../../curves/soft-floor.js';
import { findRoot } from '../../numerics/find-root.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { type CompleteCurves, completeCurves } from './complete-curves.js';
import { spotBetween } from './curve-shape.js';
import { curveFactors, estimateCurve } from './estimate-curve.js';
import { estimateEquity } from './estimate-equity.js';
import { estimateInflation } from './estimate-inflation.js';
import type { EconomyHistory } from './history.js';
import type { EconomyCurve, EconomyParameters } from './parameters.js';
import type { Part } from './part.js';
import { nominalPercentiles } from './reach.js';
import { shockCorrelation } from './shock-sizes.js';

/** The 99.5% point of each rate after 30 years is kept within six points of its highest in the sample. */
const REACH = { years: 30, probability: 0.995, overHighest: 0.06 };
const LEAST_FREEDOM = 0.1;

/** An economy without views, and how it was found. */
export interface EconomyEstimation {
  readonly parameters: EconomyParameters;
  readonly parts: readonly Part<unknown>[];
  /** The rate that cash earned through the step after each date, continuous. */
  readonly cashRate: TimeSeries;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

/** Nominal less real rates, at the real curves' maturities and dates. */
function impliedCurves(
  where: string,
  nominal: CompleteCurves,
  { maturities, rates }: NonNullable<EconomyHistory['real']>,
): CompleteCurves {
  const beside = nominal.rates.slice(-rates.length);
  const rows = rates.map((row, t) =>
    row.map((real, j) => spotBetween(nominal.maturities, beside[t], maturities[j]) - real),
  );
  return completeCurves(where, maturities, rows);
}

/**
 * Implied inflation, centred so that real rates revert to their own mean. The nominal curve's long run may rest on
 * earlier years than the real curves cover; `beside` holds the nominal rates of the dates that they do.
 */
function aroundMeanRealCurve(
  implied: EconomyCurve,
  nominal: EconomyCurve,
  beside: readonly Float64Array[],
): EconomyCurve {
  const gaps = nominal.centre.map((rate, j) => rate - mean(beside.map((row) => row[j])));
  return {
    ...implied,
    centre: implied.centre.map((rate, j) => rate + spotBetween(nominal.maturities, gaps, implied.maturities[j])),
  };
}

/** Each step's log return on an index, less what cash earned. */
function excessReturns(index: TimeSeries, cashRate: TimeSeries): TimeSeries {
  const earned = cashRate.values.subarray(-index.length);
  return index.slice(1).map((value, t) => Math.log(value / index.values[t]) - earned[t] * index.dt);
}

/** Estimates every part on its own dates. */
export function estimateEconomy(where: string, history: EconomyHistory): EconomyEstimation {
  const { priceIndex, real, equityIndex } = history;
  const { dt } = priceIndex;
  const inflation = estimateInflation(where, priceIndex);
  const trend = priceIndex.slice(1).withValues(inflation.trend);
  const curves = completeCurves(where, history.nominal.maturities, history.nominal.rates);
  const floor = defaultFloor(
    history.nominal.rates.reduce((lowest, row) => Math.min(lowest, ...row.filter(Number.isFinite)), 0),
  );
  const nominalFactors = curveFactors(where, 'nominal', curves, floor);
  const impliedFactors = real && curveFactors(where, 'inflation', impliedCurves(where, curves, real));
  const besideReal = curves.rates.slice(-(real?.length ?? 0));
  const cashRate = priceIndex.withValues(curves.rates.map((row) => spotBetween(curves.maturities, row, dt)));
  const equity = equityIndex && estimateEquity(where, excessReturns(equityIndex, cashRate));

  const assemble = (freedom: number): Pick<EconomyEstimation, 'parameters' | 'parts'> => {
    const nominal = estimateCurve(where, nominalFactors, trend, freedom);
    const implied = impliedFactors && estimateCurve(where, impliedFactors, trend, freedom);
    const slow = [inflation, nominal, ...(implied ? [implied] : [])];
    const prompt = equity ? [equity] : [];
    const [slowShocks, promptShocks] = [slow, prompt].map((parts) =>
      parts.flatMap(({ equations }) => equations.map(({ residuals }) => residuals)),
    );
    const parameters = {
      dt,
      start: { date: priceIndex.end, ...inflation.state, equityVolatility: equity?.volatility },
      inflation: inflation.parameters,
      nominal: nominal.parameters,
      floor,
      impliedInflation: implied && aroundMeanRealCurve(implied.parameters, nominal.parameters, besideReal),
      equity: equity?.parameters,
      correlation: shockCorrelation(slowShocks, promptShocks, dt),
      longRun: {},
    };
    return { parameters, parts: [...slow, ...prompt] };
  };

  // After a sample as rough as the 1970s, full persistence would carry rates far above any that it holds.
  const highest = curves.maturities.map((_, j) =>
    curves.rates.reduce((most, row) => Math.max(most, row[j]), -Infinity),
  );
  const overreach = (freedom: number): number => {
    const percentiles = nominalPercentiles(assemble(freedom).parameters, REACH.years, REACH.probability);
    return Math.max(...percentiles.map((rate, j) => rate - highest[j])) - REACH.overHighest;
  };
  const freedom = overreach(1) <= 0 ? 1 : findRoot((x) => [overreach(x)], LEAST_FREEDOM, 1, 0.01);
  const message = `Even with quick reversion, the 99.5% point of rates after ${REACH.years} years is far above any in the sample. Check the panel for a break or a wrong quote, or fit a calmer period.`;
  return {
    ...assemble(freedom),
    cashRate,
    converged: equity?.converged ?? true,
    warnings: freedom === LEAST_FREEDOM && overreach(freedom) > 0 ? [{ code: 'implausible-projection', message }] : [],
  };
}
