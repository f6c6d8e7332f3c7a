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

type ChainShocks = Readonly<Record<string, Float64Array>>;

/** The regime of the stay that begins at position t. */
export const regimeAt = (shocks: ChainShocks, t: number): number => shocks.regime[t] | 0;
/** The position after the last of that stay. */
export const endOfStay = (shocks: ChainShocks, t: number): number => shocks.stayEnd[t] | 0;

/**
 * The chain as stays. Where one begins, 'regime' holds its regime and 'stayEnd' the position of the next. The start
 * begins the first, and has the 'startingState'. A stay's length is geometric, so it is drawn at once: that is the same
 * chain as a draw at every step.
 */
export function regimeChain({ transitions, exits, startWeights }: Chain, lane: number): Shocks {
  const stayScales = exits.map((exit) => (exit > 0 ? 1 / Math.log1p(-exit) : -Infinity));
  const drawNext = transitions.map((row, from) => drawer(row.map((weight, to) => (to === from ? 0 : weight))));
  const drawStart = drawer(startWeights);
  return {
    names: ['regime', 'stayEnd', 'startingState'],
    draw(random, out, from, to) {
      random.startLane(lane);
      const regimes = out[0];
      const ends = out[1];
      let regime = (out[2][from - 1] = drawStart(random)) % transitions.length;
      for (let t = from - 1; ; regime = drawNext[regime](random)) {
        const stay = 1 + Math.floor(Math.log(random.uniform()) * stayScales[regime]);
        regimes[t] = regime;
        t = ends[t] = Math.min(t + stay, to) | 0;
        if (t === to) return;
      }
    },
  };
}
