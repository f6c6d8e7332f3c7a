// For a linear model with normal shocks, sₜ and s∞ are normal, so ln(sₜ / s∞) is a parabola.
import type { Linear } from '../estimation/one-step-law.js';
import { type AutoregressionParameters, longestLag, persistence } from '../models/autoregression/equation.js';
import { characteristicRoots, longRunMean } from '../models/autoregression/roots.js';
import { forecastMoments } from '../models/autoregression/simulate.js';
import type { Ratio } from './ratio.js';

/** A log density or ratio as −curvature·(x − origin)²/2 + slope·(x − origin). */
interface Parabola {
  readonly curvature: number;
  readonly slope: number;
}

/** Far enough for a unit root to leave every other behind, and a whole number of any usual season. */
const DISTANT_STEP = 65_520;

function normalParabola(mean: number, variance: number, origin: number): Parabola {
  // Once an explosive variance overflows, both terms have long been 0.
  return variance < Infinity
    ? { curvature: 1 / variance, slope: (mean - origin) / variance }
    : { curvature: 0, slope: 0 };
}

/** sigma² / Π(1 − partial autocorrelation²), which for one lag is sigma² / (1 − a²). */
function stationaryVariance({ lags, coefficients, sigma }: AutoregressionParameters): number {
  let dense = Array.from({ length: longestLag({ lags }) }, (_, k) => coefficients[lags.indexOf(k + 1)] ?? 0);
  let variance = sigma ** 2;
  for (let last = dense.length - 1; last >= 0; last--) {
    const partial = dense[last];
    const rest = (1 - partial) * (1 + partial);
    variance /= rest;
    dense = dense.slice(0, last).map((value, k) => (value + partial * dense[last - 1 - k]) / rest);
  }
  return variance;
}

/**
 * ln s∞. With no stationary distribution it is the limit of (mean / variance)·x. That is 0, a flat density, unless
 * a unit root has a drift: then mean and variance both grow in step with time.
 */
function limitParabola(equation: AutoregressionParameters, origin: number): Parabola {
  const mean = longRunMean(equation);
  if (mean !== undefined) return normalParabola(mean, stationaryVariance(equation), origin);
  const drifts = equation.intercept !== 0 && Math.abs(persistence(equation) - 1) < 1e-9;
  if (!drifts || characteristicRoots(equation)[0].modulus > 1 + 1e-9) return { curvature: 0, slope: 0 };
  const far = forecastMoments(equation, new Array(longestLag(equation)).fill(0), 2 * DISTANT_STEP);
  const [early, late] = [DISTANT_STEP - 1, 2 * DISTANT_STEP - 1];
  const growth = far.standardDeviation[late] ** 2 - far.standardDeviation[early] ** 2;
  return { curvature: 0, slope: (far.mean[late] - far.mean[early]) / growth || 0 };
}

/** The model's own means, and ln(sₜ / s∞) for each step. */
function parabolas({ equation, latest }: Linear, steps: number, origin: number): [Float64Array, Parabola[]] {
  const { mean, standardDeviation } = forecastMoments(equation, latest, steps);
  const limit = limitParabola(equation, origin);
  const ratios = Array.from(mean, (centre, i) => {
    const own = normalParabola(centre, Number.isFinite(centre) ? standardDeviation[i] ** 2 : Infinity, origin);
    return { curvature: Math.max(0, own.curvature - limit.curvature), slope: own.slope - limit.slope };
  });
  return [mean, ratios];
}

/** Equations 3.35 and 3.36, about the model's own mean: precisions add, and so do means weighted by them. */
export function closedForm(
  linear: Linear,
  steps: number,
  measure: { readonly mean: number; readonly standardDeviation: number },
): { mean: Float64Array; variance: Float64Array; uncorrected: Float64Array } {
  const [uncorrected, ratios] = parabolas(linear, steps, measure.mean);
  const variance = Float64Array.from(ratios, ({ curvature }) => 1 / (curvature + measure.standardDeviation ** -2));
  return { mean: variance.map((own, i) => measure.mean + own * ratios[i].slope), variance, uncorrected };
}

export function exactRatio(linear: Linear, steps: number): Ratio {
  const origin = linear.latest[linear.latest.length - 1];
  const [means, ratios] = parabolas(linear, steps, origin);
  const { sigma } = linear.equation;
  return {
    outline: { mean: means[0], spread: sigma, detail: sigma },
    warnings: [],
    at(points) {
      let step = 0;
      return {
        next() {
          const { curvature, slope } = ratios[step];
          const logs = points.map((x) => (x - origin) * (slope - 0.5 * curvature * (x - origin)));
          return { logs, mean: means[step++] };
        },
      };
    },
  };
}
