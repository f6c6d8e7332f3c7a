import { type Pairer, pairer } from './pairwise-moments.js';
import { type BinCounter, binCounter } from './bins.js';

/** The most paths taken at once: enough to repay fetching a sketch into the cache, and few enough to fit beside it. */
export const BATCH_PATHS = 8192;

/**
 * The inner loops of a summary, around one row of values. V8 compiles the arrays of a closure that is made only once
 * into its code as constants, which spares most of the checks on each access and more than halves the time.
 * So a thread has one workbench, and data are copied to it. Nothing stays on it between synchronous calls.
 */
export interface Workbench {
  /** Puts in the row each step in turn of `count` paths of `width` values, from `start` in a column, and calls `visit`. */
  eachStep(column: Float64Array, start: number, width: number, count: number, visit: (step: number) => void): void;
  readonly pairUp: Pairer;
  readonly counter: BinCounter;
}

function makeWorkbench(): Workbench {
  const row = new Float64Array(BATCH_PATHS);
  // The padding keeps the four rows out of each other's places in the cache.
  const [first, second, third, fourth] = [0, 1, 2, 3].map((k) =>
    new Float64Array(BATCH_PATHS + 72 * k).subarray(72 * k),
  );
  const rows = [first, second, third, fourth];

  // Steps are read four at a time, as they lie together in memory. Adding 0 turns −0 into 0, to share its bin.
  const readFour = (column: Float64Array, start: number, width: number, count: number): void => {
    for (let i = 0, at = start | 0; i < count; i++, at = (at + width) | 0) {
      const a = column[at];
      const b = column[at + 1];
      const c = column[at + 2];
      const d = column[at + 3];
      first[i] = a + 0;
      second[i] = b + 0;
      third[i] = c + 0;
      fourth[i] = d + 0;
    }
  };
  const readOne = (column: Float64Array, start: number, width: number, count: number): void => {
    for (let i = 0, at = start | 0; i < count; i++, at = (at + width) | 0) row[i] = column[at] + 0;
  };

  return {
    eachStep(column, start, width, count, visit) {
      const inFours = width - (width % 4);
      for (let step = 0; step < width; step++) {
        if (step < inFours) {
          if (step % 4 === 0) readFour(column, start + step, width, count);
          row.set(rows[step % 4].subarray(0, count));
        } else {
          readOne(column, start + step, width, count);
        }
        visit(step);
      }
    },
    pairUp: pairer(row),
    counter: binCounter(row),
  };
}

let only: Workbench | undefined;

/** This thread's workbench. */
export const workbench = (): Workbench => (only ??= makeWorkbench());
