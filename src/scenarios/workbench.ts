import { type Pairer, pairer } from './pairwise-moments.js';
import { type BinCounter, binCounter } from './quantile-sketch.js';

/** The most paths taken at once: enough to repay fetching a sketch into the cache, and few enough to fit beside it. */
export const BATCH_PATHS = 8192;

/**
 * The inner loops of a summary, around one row of values. V8 compiles the arrays of a closure that is made only once
 * into its code as constants, which spares most of the checks on each access and more than halves the time.
 * So a thread has one workbench, and data are copied to it. Nothing stays on it between synchronous calls.
 */
export interface Workbench {
  /** Fills the row with every `stride`th value of a column. */
  gather(column: Float64Array, start: number, stride: number, count: number): void;
  readonly pairUp: Pairer;
  readonly counter: BinCounter;
}

function makeWorkbench(): Workbench {
  const row = new Float64Array(BATCH_PATHS);
  return {
    gather(column, start, stride, count) {
      // Adding 0 turns −0 into 0, which must share its bin.
      for (let i = 0, at = start | 0; i < count; i++, at = (at + stride) | 0) row[i] = column[at] + 0;
    },
    pairUp: pairer(row),
    counter: binCounter(row),
  };
}

let only: Workbench | undefined;

/** This thread's workbench. */
export const workbench = (): Workbench => (only ??= makeWorkbench());
