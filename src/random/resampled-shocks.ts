// Shocks drawn from those that a fit left over.
import { normalCdf } from '../numerics/distributions.js';
import type { Link, Shocks } from './shocks.js';

type Pools = readonly ArrayLike<number>[];

/** The place, among so many sorted values, that has the same probability as a standard normal. */
const rankOf = (z: number, count: number): number => Math.min(count - 1, Math.floor(normalCdf(z) * count));

/** Each step takes one uniform number, and with it a value from every pool. */
function resampled(names: readonly string[], given: Pools, link: Link): Shocks {
  const pools = given.map((pool) => Float64Array.from(pool));
  return {
    names,
    draw(random, out, from, to) {
      random.startLane(0);
      const uniforms = out[0];
      for (let t = from; t < to; t++) uniforms[t] = random.uniform();
      for (let k = pools.length - 1; k >= 0; k--) {
        const [pool, shock] = [pools[k], out[k]];
        for (let t = from; t < to; t++) shock[t] = pool[Math.floor(uniforms[t] * pool.length)];
      }
    },
    link,
  };
}

/** One shock that has a pool for each regime. It fills an array for each, of which a step uses one. */
export function resampledByRegime(name: string, pools: Pools): Shocks {
  let sorted: Float64Array[] | undefined;
  const names = pools.map((_, regime) => `${name} in regime ${regime}`);
  return resampled(names, pools, {
    names: [name],
    follow(_, [normal], out, from, to) {
      (sorted ??= pools.map((pool) => Float64Array.from(pool).sort())).forEach((pool, regime) => {
        for (let t = from; t < to; t++) out[regime][t] = pool[rankOf(normal[t], pool.length)];
      });
    },
  });
}

/** For each rank of the first pool, the dates of about that rank, in the order of the second. */
function stripsOf([first, second]: Pools): number[][] {
  const dates = Array.from(first, (_, date) => date).sort((a, b) => first[a] - first[b]);
  const width = Math.round(Math.sqrt(dates.length));
  const strips = Array.from({ length: Math.ceil(dates.length / width) }, (_, k) =>
    dates.slice(k * width, (k + 1) * width).sort((a, b) => second[a] - second[b]),
  );
  return dates.map((_, rank) => strips[Math.floor(rank / width)]);
}

/**
 * Two shocks that are both taken from one date of history. When joined, one normal picks a strip of dates by the
 * first shock, and the other a date within it by the second, so that every date stays equally likely.
 */
export function resampledPairs(names: readonly [string, string], pools: Pools, correlation: () => number): Shocks {
  let prepared: { strips: number[][]; rho: number } | undefined;
  return resampled(names, pools, {
    names,
    get correlation() {
      const rho = correlation();
      return [
        [1, rho],
        [rho, 1],
      ];
    },
    follow(_, [first, second], out, from, to) {
      const { strips, rho } = (prepared ??= { strips: stripsOf(pools), rho: correlation() });
      const spread = Math.max(1e-6, Math.sqrt(Math.max(0, 1 - rho * rho)));
      for (let t = from; t < to; t++) {
        const strip = strips[rankOf(first[t], strips.length)];
        const date = strip[rankOf((second[t] - rho * first[t]) / spread, strip.length)];
        out[0][t] = pools[0][date];
        out[1][t] = pools[1][date];
      }
    },
  });
}
