// The Markov chain of the regimes, apart from any data.
import type { Rows } from '../../numerics/matrix.js';

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The weights, scaled to sum to 1. */
export function normalise(weights: readonly number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** The distribution one step later. */
export function stepAhead(distribution: readonly number[], transitions: Rows): number[] {
  return distribution.map((_, to) => {
    let total = 0;
    for (let from = 0; from < distribution.length; from++) total += distribution[from] * transitions[from][to];
    return total;
  });
}

/**
 * The long-run shares π of a chain in which every regime can be reached from every other, by state reduction
 * (Grassmann, Taksar and Heyman). It never subtracts, so it keeps its digits when regimes all but never end.
 * `potential(u)` solves (I − P)·h = u for a u with π·u = 0, which is what the derivatives of π need.
 */
export function reduceChain(transitions: Rows): { shares: number[]; potential(u: readonly number[]): number[] } {
  const size = transitions.length;
  const reduced = transitions.map((row) => [...row]);
  const exits = new Array<number>(size).fill(0);
  for (let k = size - 1; k > 0; k--) {
    for (let j = 0; j < k; j++) exits[k] += reduced[k][j];
    for (let i = 0; i < k; i++) {
      reduced[i][k] /= exits[k];
      for (let j = 0; j < k; j++) reduced[i][j] += reduced[i][k] * reduced[k][j];
    }
  }
  const weights = exits.map((_, k) => Number(k === 0));
  for (let k = 1; k < size; k++) for (let i = 0; i < k; i++) weights[k] += weights[i] * reduced[i][k];

  const potential = (u: readonly number[]): number[] => {
    const h = [...u];
    for (let k = size - 1; k > 0; k--) for (let i = 0; i < k; i++) h[i] += reduced[i][k] * h[k];
    h[0] = 0;
    for (let k = 1; k < size; k++) {
      for (let j = 0; j < k; j++) h[k] += reduced[k][j] * h[j];
      h[k] /= exits[k];
    }
    return h;
  };
  return { shares: normalise(weights), potential };
}

/** The long-run share of time in each regime. Where that depends on the start, the start is equally likely in each. */
export function stationaryDistribution(transitions: Rows): number[] {
  if (transitions.every((row) => row.every((probability) => probability > 1e-100)))
    return reduceChain(transitions).shares;
  // A chain that idles half the time has the same shares and no cycles, so its powers settle.
  let power = transitions.map((row, i) => row.map((probability, j) => (probability + Number(i === j)) / 2));
  for (let round = 0; round < 80; round++) power = power.map((row, _, all) => normalise(stepAhead(row, all)));
  return normalise(stepAhead(new Array<number>(power.length).fill(1), power));
}

/**
 * The regime's distribution before any data: the stationary one. A regime that can be left for good has no long-run
 * share, and could then never be seen, so such a chain starts equally likely in each.
 */
export function priorDistribution(transitions: Rows): number[] {
  const shares = stationaryDistribution(transitions);
  return shares.includes(0) ? shares.map(() => 1 / shares.length) : shares;
}

/** How often each regime is followed by each, in a path of regime numbers. */
export function countTransitions(path: ArrayLike<number>, regimes: number): number[][] {
  const counts = Array.from({ length: regimes }, () => new Array<number>(regimes).fill(0));
  for (let t = 1; t < path.length; t++) counts[path[t - 1]][path[t]]++;
  return counts;
}

/** The probability of leaving each regime in a step, summed apart so that a small one keeps its digits. */
export function exitProbabilities(transitions: Rows): number[] {
  return transitions.map((row, from) => Math.min(1, sum(row.filter((_, to) => to !== from))));
}
