import { MacrosimError, fail } from '../core/error.js';

/** The most numbers that one ScenarioSet holds: 4 GB of them. */
export const MOST_STORED_VALUES = 500_000_000;

/**
 * Just under 32 MiB, the largest block that glibc recycles. It keeps up to twice the largest block seen, so columns are
 * packed into blocks of this size, and a repeated run skips the cost of fresh memory. Longer columns are always fresh;
 * they share one block, which lies in huge pages throughout where separate ones would have ragged ends.
 */
const RECYCLED_VALUES = 2 ** 22 - 2 ** 10;

const REMEDY =
  'Ask for fewer paths or variables, or use summarise() or simulateInChunks(), which keep few paths at a time.';

/** Refuses a run that is too large to keep, before any memory is taken. */
export function checkStorable(where: string, paths: number, steps: number, variables: number): void {
  const count = paths * (steps + 1) * variables;
  if (count > MOST_STORED_VALUES) {
    const request = `${paths} paths × ${steps} steps × ${variables} variables`;
    fail(
      'too-large',
      where,
      `${request} need ${Math.ceil(count / 125e6)} GB of memory, and the limit is 4 GB. ${REMEDY}`,
    );
  }
}

/** One array a variable, each holding path after path of `steps + 1` values. */
export function allocateColumns(where: string, paths: number, steps: number, variables: number): Float64Array[] {
  checkStorable(where, paths, steps, variables);
  try {
    const length = paths * (steps + 1);
    const perBlock = Math.floor(RECYCLED_VALUES / length) || variables;
    const blocks = Array.from(
      { length: Math.ceil(variables / perBlock) },
      (_, b) => new Float64Array(Math.min(perBlock, variables - b * perBlock) * length),
    );
    return blocks.flatMap((block) =>
      Array.from({ length: block.length / length }, (_, k) => block.subarray(k * length, (k + 1) * length)),
    );
  } catch (cause) {
    throw new MacrosimError('too-large', `${where}: there is not enough memory for this run. ${REMEDY}`, { cause });
  }
}
