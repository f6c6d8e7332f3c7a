import type { ErrorCode } from '../core/error.js';
import type { TallyData } from '../scenarios/tally.js';
import type { PortableRun } from './portable.js';

/** Places in a task's counters: the claims taken, and the paths finished. */
export const CLAIMED = 0;
export const FINISHED = 1;

/** What every thread is given. Each claims the next paths until none are left, so a slow core holds no one up. */
export interface Task {
  readonly where: string;
  readonly run: PortableRun;
  /** A power of two. Claims begin at its multiples, which keeps a summary's moments in few branches. */
  readonly claimPaths: number;
  /** In shared memory. */
  readonly counters: BigInt64Array;
  /** Shared columns to write the paths to, or the bins of a summary. */
  readonly output: { readonly columns: readonly Float64Array[] } | { readonly bins: number };
}

/** What a thread hands back. An error travels as data, since cloning would lose its class and code. */
export interface Outcome {
  readonly tally?: TallyData;
  readonly failure?: { readonly code: ErrorCode; readonly message: string };
}
