import type { Rows } from '../numerics/matrix.js';
import type { Shocks } from './shocks.js';
import type { RandomStream } from './stream.js';

const total = (weights: readonly number[]): number => weights.reduce((sum, weight) => sum + weight, 0);

/** Returns a function that draws a position in proportion to its weight. A weight of 0 is never drawn. */
function drawer(weights: readonly number[]): (random: RandomStream) => number {
  const possible = weights.flatMap((weight, i) => (weight > 0 ? [i] : []));
  if (possible.length <= 1) return () => possible[0];
  const sum = total(possible.map((i) => weights[i]));
  const shares = possible.map((i) => weights[i] / sum);
  return (random) => {
    let k = 0;
    for (let rest = random.uniform(); k < shares.length - 1 && (rest -= shares[k]) > 0;) k++;
    return possible[k];
  };
}

/** A Markov chain, and where it may start. */
export interface Chain {
  readonly transitions: Rows;
  /** Each regime's chance of being left in a step. */
  readonly exits: readonly number[];
  /** The probability of each starting state, whose regime is its position modulo the number of regimes. */
  readonly startWeights: readonly number[];
}

/**
 * The 'regime' at the start and at each step, and at the start alone the 'startingState'. The length of each stay is
 * geometric, so it is drawn at once: that is the same chain as a draw at every step.
 */
export function regimeChain({ transitions, exits, startWeights }: Chain, lane: number): Shocks {
  const stayScales = exits.map((exit) => (exit > 0 ? 1 / Math.log1p(-exit) : -Infinity));
  const drawNext = transitions.map((row, from) => drawer(row.map((weight, to) => (to === from ? 0 : weight))));
  const drawStart = drawer(startWeights);
  return {
    names: ['regime', 'startingState'],
    draw(random, out, from, to) {
      random.startLane(lane);
      const regimes = out[0];
      let regime = (out[1][from - 1] = drawStart(random)) % transitions.length;
      // The start counts as the first step of its stay.
      for (let t = from - 1; ; regime = drawNext[regime](random)) {
        const stay = 1 + Math.floor(Math.log(random.uniform()) * stayScales[regime]);
        for (const end = Math.min(t + stay, to) | 0; t < end; t++) regimes[t] = regime;
        if (t === to) return;
      }
    },
  };
}
