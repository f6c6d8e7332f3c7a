import type { HamiltonFilter } from './hamilton-filter.js';

function positionOfLargest(values: Float64Array): number {
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}

/** The one most probable sequence of regimes after a filtering, by Viterbi's recursion. */
export function mostLikelyPath(filter: HamiltonFilter): Float64Array {
  const { count, regimes, sources } = filter.states;
  const logWeights = filter.weights.map(Math.log);
  const cameFrom = new Int32Array(filter.rows * count);
  let scores = filter.predicted.subarray(0, count).map((prior, state) => Math.log(prior) + filter.logDensity(state));
  let before = scores.slice();
  for (let row = count; row < cameFrom.length; row += count) {
    [before, scores] = [scores, before];
    for (let state = 0; state < count; state++) {
      let best = -Infinity;
      for (let arc = state * regimes; arc < (state + 1) * regimes; arc++) {
        const score = before[sources[arc]] + logWeights[arc];
        if (score > best) cameFrom[row + state] = sources[arc];
        best = Math.max(best, score);
      }
      scores[state] = best + filter.logDensity(row + state);
    }
  }
  const path = new Float64Array(filter.rows);
  for (let t = filter.rows - 1, state = positionOfLargest(scores); t >= 0; state = cameFrom[t-- * count + state])
    path[t] = state % regimes;
  return path;
}
