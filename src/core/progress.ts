import { checkFunction } from './check.js';
import { MacrosimError, fail, show } from './error.js';

/** How far some work has come, in its own units: paths, candidates or dates. */
export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** The options of all long work. */
export interface ProgressOptions {
  /** Called now and then, and when the work is complete. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the work with the error code 'aborted'. Synchronous work sees only an abort made in `onProgress`, or before. */
  readonly signal?: AbortSignal;
}

/** The keys of {@link ProgressOptions}. */
export const PROGRESS_OPTIONS = ['onProgress', 'signal'] as const;

/** Throws if the signal has fired. */
export function stopIfAborted(where: string, signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new MacrosimError('aborted', `${where}: stopped by its signal.`, { cause: signal.reason });
}

/** Checks the two options, and returns the function to call with the amount done so far. */
export function trackProgress(where: string, options: ProgressOptions, total: number): (done: number) => void {
  const { onProgress, signal } = options;
  if (onProgress !== undefined) checkFunction(where, 'onProgress', onProgress);
  if (signal !== undefined && typeof signal?.aborted !== 'boolean') {
    fail('invalid-argument', where, `signal must be an AbortSignal; got ${show(signal)}.`);
  }
  stopIfAborted(where, signal);
  return (done) => {
    onProgress?.({ done, total });
    stopIfAborted(where, signal);
  };
}
