import { MacrosimError } from '../core/error.js';
import { checkStorable } from '../scenarios/storage.js';

/**
 * V8 leaves shared memory out of its reckoning of when to collect garbage, so a loop of runs would pile them up.
 * Each shared buffer therefore keeps alive an ordinary one of its size, which is never touched and so takes no RAM.
 */
const BALLAST = /* @__PURE__ */ new WeakMap<SharedArrayBuffer, ArrayBuffer>();

function sharedColumn(where: string, length: number): Float64Array {
  try {
    const ballast = new ArrayBuffer(8 * length);
    const buffer = new SharedArrayBuffer(8 * length);
    BALLAST.set(buffer, ballast);
    return new Float64Array(buffer);
  } catch (cause) {
    const remedy = 'Ask for fewer paths or variables, or use summariseInParallel().';
    throw new MacrosimError('too-large', `${where}: there is not enough memory for this run. ${remedy}`, { cause });
  }
}

/** Columns that every thread can write to, so that each pays for the first touch of its own part. */
export function sharedColumns(where: string, paths: number, steps: number, variables: number): Float64Array[] {
  checkStorable(where, paths, steps, variables);
  return Array.from({ length: variables }, () => sharedColumn(where, paths * (steps + 1)));
}

/** A column that every thread can read, so that it is copied once at most. */
export function share(where: string, column: Float64Array): Float64Array {
  if (column.buffer instanceof SharedArrayBuffer) return column;
  const shared = sharedColumn(where, column.length);
  shared.set(column);
  return shared;
}
