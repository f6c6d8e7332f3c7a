// Given the regimes along the way, a future value is normal. So its distribution is a mixture of normals.
import type { Normal } from '../../numerics/normal-mixture.js';
import { sum } from './chain.js';
import { propagateCovariance } from './long-run.js';
import { type MarkovSwitchingParameters, constantsOf } from './parameters.js';
import type { Start } from './start.js';

/** Some of the ways to reach a regime, with the moments of the latest values, less their shifts, newest first. */
export interface Component {
  readonly regime: number;
  readonly weight: number;
  readonly means: readonly number[];
  /** Row after row. */
  readonly covariance: Float64Array;
}

/** Each possible start as a component. Order 0 is carried as order 1 with a coefficient of 0. */
export function startingMixture(start: Start, regimes: number): Component[] {
  return start.weights.flatMap((weight, possibility) => {
    const lags = start.lags(possibility);
    const means = lags.length > 0 ? lags : [0];
    const covariance = new Float64Array(means.length ** 2);
    return weight > 0 ? [{ regime: possibility % regimes, weight, means, covariance }] : [];
  });
}

/** One step on: each component branches into the regimes that can follow it. */
export function branch(parameters: MarkovSwitchingParameters, mixture: readonly Component[]): Component[] {
  const { drifts } = constantsOf(parameters);
  return mixture.flatMap((from) =>
    parameters.regimes.flatMap(({ coefficients, sigma }, regime) => {
      const weight = from.weight * parameters.transitions[from.regime][regime];
      if (weight === 0) return [];
      const newest = coefficients.reduce((total, c, k) => total + c * from.means[k], drifts[regime]);
      const covariance = new Float64Array(from.covariance.length);
      propagateCovariance(coefficients, from.covariance, covariance);
      covariance[0] += sigma ** 2;
      return [{ regime, weight, means: [newest, ...from.means.slice(0, -1)], covariance }];
    }),
  );
}

/**
 * One component a regime, with the mean and covariance of those it replaces. A step is linear given the regime, and
 * the next regime depends on the current one alone, so pooling leaves every later mean and variance exact.
 */
export function poolByRegime(mixture: readonly Component[]): Component[] {
  return [...new Set(mixture.map(({ regime }) => regime))].map((regime) => {
    const parts = mixture.filter((part) => part.regime === regime);
    const weight = sum(parts.map((part) => part.weight));
    const average = (f: (part: Component) => number): number =>
      parts.reduce((total, part) => total + (part.weight / weight) * f(part), 0);
    const means = parts[0].means.map((_, k) => average((part) => part.means[k]));
    const covariance = parts[0].covariance.map((_, i) => {
      const [a, b] = [Math.floor(i / means.length), i % means.length];
      return average((part) => part.covariance[i] + (part.means[a] - means[a]) * (part.means[b] - means[b]));
    });
    return { regime, weight, means, covariance };
  });
}

export function newestValue(parameters: MarkovSwitchingParameters, mixture: readonly Component[]): Normal[] {
  const { shifts } = constantsOf(parameters);
  const total = sum(mixture.map(({ weight }) => weight));
  return mixture.map(({ regime, weight, means, covariance }) => ({
    weight: weight / total,
    mean: shifts[regime] + means[0],
    variance: covariance[0],
  }));
}

export function mixtureMoments(normals: readonly Normal[]): { mean: number; standardDeviation: number } {
  const mean = sum(normals.map((normal) => normal.weight * normal.mean));
  const variance = sum(normals.map((normal) => normal.weight * (normal.variance + (normal.mean - mean) ** 2)));
  return { mean, standardDeviation: Math.sqrt(variance) };
}
