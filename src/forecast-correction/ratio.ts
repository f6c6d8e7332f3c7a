// All that the correction takes from a short-term model is the ratio of its forecast density to its own limit.
import type { Warning } from '../core/error.js';

/** One step ahead, at the points of a natural measure. */
export interface StepRatio {
  /** ln(sₜ / s∞), up to a constant. */
  readonly logs: Float64Array;
  /** 1 where too few paths come near for the ratio to be trusted. */
  readonly isThin?: Uint8Array;
  /** The model's own mean; not finite once it overflows. */
  readonly mean: number;
}

/** Where the first step lies, and the finest detail that a grid has to show. */
export interface Outline {
  readonly mean: number;
  readonly spread: number;
  readonly detail: number;
}

export interface Ratio {
  readonly outline: Outline;
  /** When simulated, the last of the steps that stand for the limit. */
  readonly limit?: number | 'flat';
  readonly warnings: readonly Warning[];
  /** `next` gives steps 1, 2, … in turn. `isUnreached` is 1 where the model's limit has too few paths. */
  at(points: Float64Array): { next(): StepRatio; readonly isUnreached?: Uint8Array };
}
