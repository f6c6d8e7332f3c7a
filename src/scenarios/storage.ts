import { MacrosimError, fail } from '../core/error.js';

/** The most numbers that one ScenarioSet holds: 4 GB of them. */
export const MOST_STORED_VALUES = 500_000_000;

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
    return Array.from({ length: variables }, () => new Float64Array(paths * (steps + 1)));
  } catch (cause) {
    throw new MacrosimError('too-large', `${where}: there is not enough memory for this run. ${REMEDY}`, { cause });
  }
}
