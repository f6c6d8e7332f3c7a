// The seam between a model and the simulation loop. The loop draws the shocks, reads the inputs and owns the arrays;
// the model's equations then fill in the rest.
import type { Arrays, Shocks } from '../random/shocks.js';
import type { RandomStream } from '../random/stream.js';

/** One path being written. In every array the start lies at position `start`, and step t at `start + t`. */
export interface Path<Name extends string = string, Shock extends string = string> {
  readonly start: number;
  /** The position of the last step. */
  readonly end: number;
  /** The path's number in the run. */
  readonly number: number;
  /** Drawn by the loop. */
  readonly shocks: Readonly<Record<Shock, Float64Array>>;
  /** The variables and workings, to be written, and the inputs, which the loop has read. */
  readonly values: Readonly<Record<Name, Float64Array>>;
  /** The same arrays in the plan's order, for a model whose names are its user's. */
  readonly shockList: Arrays;
  readonly valueList: Arrays;
}

/** Writes the start and the steps of the path with this number in the run into `out`, from position `start`. */
export type PathReader = (path: number, out: Float64Array, start?: number) => void;

/** What a model needs in order to write a path, and how it does so. */
export interface Equations {
  readonly variables: readonly string[];
  /** The numbers from which every path starts, if the equations read them from an object. */
  readonly initial?: object;
  /** Quantities that the equations pass on to one another, and that no run keeps. */
  readonly workings?: readonly string[];
  /** Series that come from outside the model. */
  readonly inputs?: readonly (readonly [name: string, read: PathReader])[];
  readonly shocks: readonly Shocks[];
  /** The first steps must not depend on how many follow, nor on what an earlier path left in the arrays. */
  writePath(path: Path): void;
}

/** A path that the loop moves from one place in its arrays to the next. */
export type Cursor = { -readonly [Key in keyof Path]: Path[Key] };

/** The names of a path's values, in order: variables, workings, inputs. */
export function valueNames({ variables, workings = [], inputs = [] }: Equations): string[] {
  return [...variables, ...workings, ...inputs.map(([name]) => name)];
}

/** The names of a path's shocks, in order. */
export function shockNames({ shocks }: Pick<Equations, 'shocks'>): string[] {
  return shocks.flatMap(({ names }) => names);
}

/** Returns a function that gives some arrays the names that the equations know them by. */
export function pathNamer(equations: Equations): (valueList: Arrays, shockList: Arrays) => Cursor {
  const [ownValues, ownShocks] = [valueNames(equations), shockNames(equations)];
  const byName = (names: readonly string[], arrays: Arrays): Record<string, Float64Array> =>
    Object.fromEntries(names.map((name, k) => [name, arrays[k]]));
  return (valueList, shockList) => ({
    start: 0,
    end: 0,
    number: 0,
    shocks: byName(ownShocks, shockList),
    values: byName(ownValues, valueList),
    shockList,
    valueList,
  });
}

/** A list of arrays, one for each name of these shocks, cut into those of each group. */
export function groupArrays(shocks: readonly Shocks[], arrays: Arrays): Arrays[] {
  let taken = 0;
  return shocks.map(({ names }) => arrays.slice(taken, (taken += names.length)));
}

/** Draws the shocks, reads the inputs and runs the equations. `groups` is the path's shocks by {@link groupArrays}. */
export function writePath(equations: Equations, random: RandomStream, path: Path, groups: readonly Arrays[]): void {
  const { shocks, inputs } = equations;
  const { start, end, valueList } = path;
  for (let k = 0; k < shocks.length; k++) shocks[k].draw(random, groups[k], start + 1, end + 1);
  if (inputs)
    for (let k = 0; k < inputs.length; k++)
      inputs[k][1](path.number, valueList[valueList.length - inputs.length + k], start);
  equations.writePath(path);
}

/** For an estimator's own replications: writes one path into `values`, from position `start` to their end. */
export function writeReplica(equations: Equations, random: RandomStream, values: Arrays, start: number): void {
  const { length } = values[0];
  const shocks = shockNames(equations).map(() => new Float64Array(length));
  const path = { ...pathNamer(equations)(values, shocks), start, end: length - 1 };
  writePath(equations, random, path, groupArrays(equations.shocks, shocks));
}

/**
 * For a model that reads further back than the start, and so keeps its own array of `values`. The loop looks for
 * overflow at a path's last step alone. Gaps in the lags can carry it past that step, but not past the last full set
 * of lags, so it is marked from there.
 */
export function markOverflow(values: Float64Array, variable: Float64Array, { start, end }: Path): void {
  for (let t = end - start; t < values.length; t++) if (!Number.isFinite(values[t])) variable[end] = NaN;
}

/** Copies the end of such an array into a variable. */
export function storeLatest(values: Float64Array, variable: Float64Array, path: Path): void {
  variable.set(values.subarray(path.start - path.end - 1), path.start);
  markOverflow(values, variable, path);
}
