import { fail } from '../../core/error.js';
import { aboveFloor, withoutFloor } from '../../curves/soft-floor.js';
import { gaussianLogLikelihood } from '../../numerics/distributions.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { dot } from '../../numerics/vector.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { principalAxes } from '../../statistics/principal-axes.js';
import type { CompleteCurves } from './complete-curves.js';
import { keyPositions } from './curve-shape.js';
import { type EconomyCurve, factorNames } from './parameters.js';
import { type Part, meanError } from './part.js';
import { shockSize, sizeError } from './shock-sizes.js';

/** Years. Rates that trend through a sample would otherwise be taken to wander without bound. */
const LONGEST_HALF_LIFE = 7;
/** Samples of a few decades give anything from 0 to 2, so this is not estimated. */
const PASS_THROUGH = 0.8;
/** A component with less of the level's variance than this is rounding. */
const LEAST_SHARE = 1e-9;

/** A history of curves as Şahin's level, slope and curvature. */
export interface CurveFactors {
  readonly name: 'nominal' | 'inflation';
  readonly curves: CompleteCurves;
  readonly floor: number | undefined;
  /** The mean free rate at each maturity. */
  readonly means: readonly number[];
  readonly loadings: readonly (readonly number[])[];
  readonly scores: readonly Float64Array[];
  /** What each factor gains when every free rate rises by 1. */
  readonly parallel: readonly number[];
}

/** The principal components of the free rates at the key maturities. Other maturities are regressed on them. */
export function curveFactors(
  where: string,
  name: CurveFactors['name'],
  curves: CompleteCurves,
  floor?: number,
): CurveFactors {
  const lowest = floor === undefined ? -Infinity : floor + 0.005;
  const free = curves.maturities.map((_, j) =>
    // Only a rate that was filled in can lie so near the floor.
    Float64Array.from(curves.rates, (row) =>
      floor === undefined ? row[j] : withoutFloor(Math.max(row[j], lowest), floor),
    ),
  );
  const means = free.map(mean);
  const centred = free.map((column, j) => column.map((rate) => rate - means[j]));
  const keys = keyPositions(curves.maturities);
  const { variances, axes, scores } = principalAxes(
    keys.map((j) => centred[j]),
    Math.min(3, keys.length),
  );
  const count = variances.filter((variance) => variance > Math.max(1e-20, LEAST_SHARE * variances[0])).length;
  if (count === 0) fail('degenerate-data', where, `the ${name} curves never move, so there is nothing to estimate.`);
  const kept = scores.slice(0, count);
  return {
    name,
    curves,
    floor,
    means,
    loadings: kept.map((score) => centred.map((column) => dot(column, score) / dot(score, score))),
    scores: kept,
    parallel: axes.slice(0, count).map((axis) => axis.reduce((sum, weight) => sum + weight)),
  };
}

/**
 * Equation 3 by least squares, factor by factor, with Kendall's correction of the bias towards quick reversion.
 * `trend` is that of inflation, and ends with the curves. A `freedom` under 1 cuts the pass-through and the
 * longest half-life in proportion.
 */
export function estimateCurve(
  where: string,
  factors: CurveFactors,
  trend: TimeSeries,
  freedom: number,
): Part<EconomyCurve> {
  const { name, curves, floor, means, loadings, parallel } = factors;
  const series = trend.slice(-Math.min(trend.length, curves.rates.length));
  const { dt, values } = series;
  const centre = mean(values);
  const passThrough = PASS_THROUGH * freedom;
  const most = 0.5 ** (dt / (LONGEST_HALF_LIFE * freedom));
  const count = values.length - 1;
  const fits = factorNames(name, factors).map((variable, k) => {
    const score = factors.scores[k].subarray(-values.length);
    const targets = values.subarray(0, -1).map((value) => passThrough * parallel[k] * (value - centre));
    const [before, after] = [0, 1].map((lead) => targets.map((target, t) => score[t + lead] - target));
    const regression = leastSquares(`${where}, ${variable}`, [before], after);
    const [slope] = regression.coefficients;
    const persistence = Math.max(-most, Math.min(most, slope + (1 + 3 * slope) / count));
    const residuals = after.map((value, t) => value - persistence * before[t]);
    const error = Math.sqrt((regression.sumOfSquares / (count - 1)) * regression.unscaledCovariance()[0][0]);
    return { variable, score, persistence, error, residuals, volatility: shockSize(residuals, dt) };
  });
  const key = name === 'nominal' ? name : 'impliedInflation';
  return {
    parameters: {
      maturities: curves.maturities,
      start: Array.from(curves.rates[curves.rates.length - 1]),
      centre: floor === undefined ? means : means.map((rate) => aboveFloor(rate, floor)),
      loadings,
      persistence: fits.map((fit) => fit.persistence),
      volatility: fits.map((fit) => fit.volatility),
      offsets: fits.map(() => 0),
      passThrough,
    },
    figures: fits.flatMap(({ variable, persistence, error, volatility }, k) => [
      {
        name: `${variable}.offset`,
        value: 0,
        standardError: meanError(volatility / (1 - persistence), 1 - persistence, count),
        location: `${key}.offsets.${k}`,
      },
      {
        name: `${variable}.persistence`,
        value: persistence,
        standardError: error,
        location: `${key}.persistence.${k}`,
      },
      {
        name: `${variable}.volatility`,
        value: volatility,
        standardError: volatility * sizeError(count, dt),
        location: `${key}.volatility.${k}`,
      },
    ]),
    equations: fits.map(({ variable, score, residuals }) => ({
      name: variable,
      explained: series.withValues(score, variable).slice(1),
      residuals,
      logLikelihood: gaussianLogLikelihood(dot(residuals, residuals), count),
    })),
  };
}
