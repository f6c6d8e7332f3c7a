// A Gaussian copula: correlated normals drive each part's shocks, which keep their own distributions.
import { type Rows, cholesky, covarianceFactor } from '../numerics/matrix.js';
import { correlator } from './correlate.js';
import { type Arrays, type Shocks, normalShocks } from './shocks.js';
import { RandomStream } from './stream.js';

/** Some shocks of one part, and for each normal of their link its place among all the normals. */
export interface JoinedGroup {
  readonly shocks: Shocks;
  readonly places: readonly number[];
  /** Which part they belong to. Whatever a part draws for itself comes from a stream of its own. */
  readonly part: number;
}

/** Returns a function that gives independent normals this correlation, in place. It may be singular. */
function mixerOf(correlation: Rows): (normals: Arrays, from: number, to: number) => void {
  if (correlation.length === 0) return () => undefined;
  const lower = cholesky(correlation);
  if (lower) return correlator(lower);
  const factor = covarianceFactor(correlation)!;
  return (normals, from, to) => {
    for (let t = from; t < to; t++) {
      const raw = normals.map((normal) => normal[t]);
      factor.forEach((row, i) => (normals[i][t] = row.reduce((sum, weight, j) => sum + weight * raw[j], 0)));
    }
  };
}

/** The shocks of several parts, in order, with `correlation` among the normals that are named by `linkNames`. */
export function joinedShocks(groups: readonly JoinedGroup[], linkNames: readonly string[], correlation: Rows): Shocks {
  const independent = normalShocks(linkNames);
  const branch = new RandomStream(0, '');
  let mix: ReturnType<typeof mixerOf> | undefined;
  let normals: Arrays = [];
  const follow = (random: RandomStream, given: Arrays, out: Arrays, from: number, to: number): void => {
    let taken = 0;
    for (const { shocks, places, part } of groups) {
      const own = out.slice(taken, (taken += shocks.names.length));
      branch.startBranch(random, part);
      if (shocks.link)
        shocks.link.follow(
          branch,
          places.map((place) => given[place]),
          own,
          from,
          to,
        );
      else shocks.draw(branch, own, from, to);
    }
  };
  return {
    names: groups.flatMap(({ shocks, part }) => shocks.names.map((name) => `${part}.${name}`)),
    draw(random, out, from, to) {
      if (!(normals[0]?.length >= to))
        normals = linkNames.map(() => new Float64Array(Math.max(to, out[0]?.length ?? 0)));
      independent.draw(random, normals, from, to);
      (mix ??= mixerOf(correlation))(normals, from, to);
      follow(random, normals, out, from, to);
    },
    link: { names: linkNames, correlation, follow },
  };
}
