// The storage behind the simulation loop: paths are written a few at a time, through arrays that stay in the cache.
import { keepShape } from '../core/keep-shape.js';
import type { Arrays } from '../random/shocks.js';
import type { RandomStream } from '../random/stream.js';
import { type Cursor, type Equations, groupArrays, pathNamer, shockNames, valueNames, writePath } from './path.js';

/** Values of one array in a block of paths. */
const BLOCK_VALUES = 2048;
const NO_VALUES = /* @__PURE__ */ new Float64Array(0);

/** Room for the shocks, the workings and the variables that are not kept, for one block of paths. */
export class PathBlocks {
  /** The paths in a block. */
  readonly size: number;
  readonly #width: number;
  /** For each variable kept, its name and its place among the equations' values. */
  readonly #kept: readonly (readonly [name: string, place: number])[];
  readonly #groups: readonly Arrays[];
  readonly #path: Cursor;

  constructor(
    { kind, parameters }: { kind: string; parameters: unknown },
    equations: Equations,
    kept: readonly string[],
    paths: number,
    steps: number,
  ) {
    this.#width = steps + 1;
    this.size = Math.min(paths, Math.ceil(BLOCK_VALUES / this.#width));
    this.#kept = kept.map((name) => [name, equations.variables.indexOf(name)]);
    const room = (): Float64Array => new Float64Array(this.size * this.#width);
    const values = valueNames(equations).map((_, k) => (kept.includes(equations.variables[k]) ? NO_VALUES : room()));
    const shocks = shockNames(equations).map(room);
    const name = pathNamer(equations);
    const empty = (arrays: Arrays): Arrays => arrays.map(() => NO_VALUES);
    keepShape(kind, [parameters, equations.initial, name(empty(values), empty(shocks))]);
    this.#groups = groupArrays(equations.shocks, shocks);
    this.#path = name(values, shocks);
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
    const path = this.#path;
    // A new list tells a joint model that the arrays have moved.
    const valueList = (path.valueList = [...path.valueList]);
    const values: Record<string, Float64Array> = path.values;
    this.#kept.forEach(([name, place], k) => (values[name] = valueList[place] = columns[k].subarray(offset * width)));
    for (let i = 0; i < count; i++) {
      path.start = i * width;
      path.end = path.start + width - 1;
      path.number = firstPath + i;
      random.startPath(firstPath + i);
      writePath(equationsOf(random), random, path, this.#groups);
    }
  }
}
