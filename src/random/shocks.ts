// What a model can ask the simulation loop to draw. Every lane and order of drawing here fixes users' paths.
import type { Rows } from '../numerics/matrix.js';
import type { RandomStream } from './stream.js';

/** One array for each of some names. */
export type Arrays = readonly Float64Array[];

/** How shocks come to depend on those of other models: through standard normals, which can be correlated. */
export interface Link {
  /** One for each normal. */
  readonly names: readonly string[];
  /** The correlation that the normals must have among themselves. Default: none. */
  readonly correlation?: Rows;
  /** Fills `out` as `draw` would, with the same distribution, but so that it rises with `normals`. */
  follow(random: RandomStream, normals: Arrays, out: Arrays, from: number, to: number): void;
}

/** Shocks that are drawn together. */
export interface Shocks {
  readonly names: readonly string[];
  /** Fills positions `from` to `to − 1` of one array a name. The first values must not depend on how many follow. */
  draw(random: RandomStream, out: Arrays, from: number, to: number): void;
  /** Left out for shocks that stay independent of all others. */
  readonly link?: Link;
}

/** The link of shocks that are standard normals themselves. */
export function normalLink(names: readonly string[], correlation?: Rows): Link {
  return {
    names,
    correlation,
    follow: (_, normals, out, from, to) => normals.forEach((own, k) => out[k].set(own.subarray(from, to), from)),
  };
}

/** Independent standard normals. Each has a lane of its own, by default its place, so leaving one out changes no other. */
export function normalShocks(names: readonly string[], lanes: readonly number[] = [...names.keys()]): Shocks {
  return {
    names,
    draw(random, out, from, to) {
      for (let k = 0; k < lanes.length; k++) {
        random.startLane(lanes[k]);
        random.fillNormal(out[k], from, to);
      }
    },
    link: normalLink(names),
  };
}

/** Standard normals that take turns on lane 0. `mixing` makes each step's shocks from that step's draws. */
export function alternatingNormals(names: readonly string[], mixing?: { factor: Rows; correlation: Rows }): Shocks {
  const size = names.length;
  const weights = mixing && Float64Array.from(mixing.factor.flat());
  let draws = new Float64Array(0);
  return {
    names,
    draw(random, out, from, to) {
      if (draws.length !== size * (to - from)) draws = new Float64Array(size * (to - from));
      random.startLane(0);
      random.fillNormal(draws);
      for (let k = 0; k < size; k++) {
        const shock = out[k];
        for (let t = from, first = 0; t < to; t++, first += size) {
          let sum = weights ? 0 : draws[first + k];
          if (weights) for (let j = 0; j < size; j++) sum += weights[k * size + j] * draws[first + j];
          shock[t] = sum;
        }
      }
    },
    link: normalLink(names, mixing?.correlation),
  };
}

/** The names of the normals through which some shocks can be joined to others, and their own correlation. */
export function linkOf(shocks: readonly Shocks[]): { names: string[]; correlation: number[][] } {
  const places = shocks.flatMap(({ link }) => link?.names.map((name, k) => ({ link, name, k })) ?? []);
  return {
    names: places.map(({ name }) => name),
    correlation: places.map((a) =>
      places.map((b) => (a === b ? 1 : a.link === b.link ? (a.link.correlation?.[a.k][b.k] ?? 0) : 0)),
    ),
  };
}
