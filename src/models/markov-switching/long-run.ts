import { solve } from '../../numerics/matrix.js';
import { hasStableRoots } from '../autoregression/roots.js';
import { stationaryDistribution, stepAhead, sum } from './chain.js';
import { type MarkovSwitchingParameters, constantsOf, orderOf } from './parameters.js';

const MOST_ROUNDS = 4000;

/** Writes A·V·Aᵀ, where A is the companion matrix of the coefficients and V, stored row after row, is symmetric. */
export function propagateCovariance(coefficients: readonly number[], from: Float64Array, to: Float64Array): void {
  const order = coefficients.length;
  let variance = 0;
  for (let a = 0; a < order; a++) {
    let withNewest = 0;
    for (let b = 0; b < order; b++) withNewest += from[a * order + b] * coefficients[b];
    variance += coefficients[a] * withNewest;
    if (a + 1 === order) break;
    to[a + 1] = to[(a + 1) * order] = withNewest;
    for (let b = 0; b + 1 < order; b++) to[(a + 1) * order + b + 1] = from[a * order + b];
  }
  to[0] = variance;
}

/**
 * Whether the variance stays finite for ever. One regime may be explosive if it is left soon enough.
 * The second moments of a path without shocks are followed until they have shrunk, or clearly will not.
 */
export function isStable(parameters: MarkovSwitchingParameters): boolean {
  const { regimes, transitions } = parameters;
  const first = regimes[0].coefficients;
  const isShared = regimes.every(({ coefficients }) => coefficients.every((c, k) => Math.abs(c - first[k]) < 1e-12));
  if (isShared) return hasStableRoots({ ...regimes[0], lags: first.map((_, k) => k + 1) });
  const order = first.length;
  const moments = regimes.map(() => new Float64Array(order ** 2).map((_, i) => Number(i % (order + 1) === 0)));
  const arriving = regimes.map(() => new Float64Array(order ** 2));
  let [size, halfwaySize] = [1, 1];
  for (let round = 1; round <= MOST_ROUNDS && size < 1e100; round++) {
    arriving.forEach((target, to) => {
      target.fill(0);
      for (let from = 0; from < regimes.length; from++)
        for (let i = 0; i < target.length; i++) target[i] += transitions[from][to] * moments[from][i];
    });
    size = 0;
    moments.forEach((moment, j) => {
      propagateCovariance(regimes[j].coefficients, arriving[j], moment);
      let trace = 0;
      for (let a = 0; a < order; a++) trace += moment[a * (order + 1)];
      size = Math.max(size, trace);
    });
    // Every regime began with the identity. Once all are below it, each such stretch shrinks them again.
    if (size < 1 - 1e-9) return true;
    if (round === MOST_ROUNDS / 2) halfwaySize = size;
  }
  return size < halfwaySize * (1 - 1e-6);
}

/** The mean of a stable model after a long time; `undefined` for any other. */
export function longRunMean(parameters: MarkovSwitchingParameters): number | undefined {
  if (!isStable(parameters)) return undefined;
  const { regimes, transitions } = parameters;
  const shares = stationaryDistribution(transitions);
  const { shifts, drifts } = constantsOf(parameters);
  // With m[j] = E[z·1(regime j)] and Pᵏ the chain's k steps: m[j] = π[j]·drift[j] + Σₖ φₖ[j]·Σᵢ m[i]·Pᵏ[i][j].
  const system = regimes.map((_, j) => regimes.map((_, i) => Number(i === j)));
  for (let k = 0, power = transitions; k < orderOf(parameters); k++) {
    system.forEach((row, j) => row.forEach((_, i) => (row[i] -= regimes[j].coefficients[k] * power[i][j])));
    power = power.map((row) => stepAhead(row, transitions));
  }
  const parts = solve(
    system,
    shares.map((share, j) => share * drifts[j]),
  );
  return parts && sum(parts.map((part, j) => part + shares[j] * shifts[j]));
}
