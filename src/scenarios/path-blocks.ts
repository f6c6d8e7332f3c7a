// The storage behind the simulation loop: paths are written a few at a time, through arrays that stay in the cache.
import { keepShape } from '../core/keep-shape.js';
import type { Arrays } from '../random/shocks.js';
import type { RandomStream } from '../random/stream.js';
import { type Equations, groupArrays, pathNamer, shockNames, valueNames, writePath } from './path.js';

/** Values of one array in a block of paths. */
const BLOCK_VALUES = 2048;
const NO_VALUES = /* @__PURE__ */ new Float64Array(0);

/** Room for the shocks, the workings and the variables that are not kept, for one block of paths. */
export class PathBlocks {
  /** The paths in a block. */
  readonly size: number;
  readonly #width: number;
  /** For each of the equations' values, its place among the variables kept, or −1. */
  readonly #places: readonly number[];
  readonly #spare: Arrays;
  readonly #shocks: Arrays;
  readonly #groups: readonly Arrays[];
  readonly #name: ReturnType<typeof pathNamer>;

  constructor(
    { kind, parameters }: { kind: string; parameters: unknown },
    equations: Equations,
    kept: readonly string[],
    paths: number,
    steps: number,
  ) {
    this.#width = steps + 1;
    this.size = Math.min(paths, Math.ceil(BLOCK_VALUES / this.#width));
    const room = (): Float64Array => new Float64Array(this.size * this.#width);
    this.#places = valueNames(equations).map((name, k) => (k < equations.variables.length ? kept.indexOf(name) : -1));
    this.#spare = this.#places.map((place) => (place < 0 ? room() : NO_VALUES));
    this.#shocks = shockNames(equations).map(room);
    this.#groups = groupArrays(equations.shocks, this.#shocks);
    this.#name = pathNamer(equations);
    const empty = (arrays: Arrays): Arrays => arrays.map(() => NO_VALUES);
    keepShape(kind, [parameters, this.#name(empty(this.#spare), empty(this.#shocks))]);
  }

  /**
   * Writes up to a block of paths into `columns`, one for each variable kept, from their path at `offset`.
   * `equationsOf` gives the equations of the path that `random` has just been moved to.
   */
  write(
    equationsOf: (random: RandomStream) => Equations,
    random: RandomStream,
    columns: Arrays,
    { offset, firstPath, count }: { offset: number; firstPath: number; count: number },
  ): void {
    const width = this.#width;
    const values = this.#places.map((place, k) =>
      place < 0 ? this.#spare[k] : columns[place].subarray(offset * width),
    );
    const path = this.#name(values, this.#shocks);
    for (let i = 0; i < count; i++) {
      path.start = i * width;
      path.end = path.start + width - 1;
      path.number = firstPath + i;
      random.startPath(firstPath + i);
      writePath(equationsOf(random), random, path, this.#groups);
    }
  }
}
