import { MacrosimError, fail } from '../core/error.js';

/** The most numbers that one ScenarioSet holds: 4 GB of them. */
export const MOST_STORED_VALUES = 500_000_000;

/**
 * Smaller columns may get recycled memory, so each is allocated apart. From 32 MB the memory is always fresh, and one
 * block for all lies in huge pages throughout, where separate ones would each have ragged ends of small pages.
 */
const LARGE_COLUMN = 2 ** 22;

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
    const block = length >= LARGE_COLUMN ? new Float64Array(variables * length) : undefined;
    return Array.from(
      { length: variables },
      (_, k) => block?.subarray(k * length, (k + 1) * length) ?? new Float64Array(length),
    );
  } catch (cause) {
    throw new MacrosimError('too-large', `${where}: there is not enough memory for this run. ${REMEDY}`, { cause });
  }
}
