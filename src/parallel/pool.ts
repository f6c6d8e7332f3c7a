import type { Piscina } from 'piscina';
import { MacrosimError } from '../core/error.js';
import { stopIfAborted } from '../core/progress.js';
import { installedFile, loadPeer } from './installation.js';
import { FINISHED, type Outcome, type Task } from './task.js';

const MILLISECONDS_BETWEEN_REPORTS = 25;

/** The caller's side of a run on threads. */
export interface Supervision {
  readonly threads: number;
  readonly paths: number;
  readonly signal: AbortSignal | undefined;
  /** Told of the paths done, short of the last. It may throw, which stops the run. */
  readonly report: (done: number) => void;
  /** Takes each thread's outcome as it comes. */
  readonly receive?: (outcome: Outcome) => void;
}

async function runOnce(pool: Piscina<Task, Outcome>, task: Task): Promise<Outcome> {
  const outcome = await pool.run(task).catch((cause: Error) => {
    throw new MacrosimError('unavailable', `${task.where}: a worker thread failed: ${cause.message}`, { cause });
  });
  if (outcome.failure) throw new MacrosimError(outcome.failure.code, outcome.failure.message);
  return outcome;
}

/** Gives the task to every thread of a new pool. However that ends, the threads have exited when this settles. */
export async function runOnThreads(work: Omit<Task, 'counters'>, supervision: Supervision): Promise<void> {
  const { where } = work;
  const { threads, paths, signal, report, receive } = supervision;
  const { default: Pool } = await loadPeer(where, 'piscina', () => import('piscina'));
  const task = { ...work, counters: new BigInt64Array(new SharedArrayBuffer(16)) };
  const pool = new Pool<Task, Outcome>({
    filename: installedFile(where, 'dist/node/parallel/worker.js'),
    minThreads: threads,
    maxThreads: threads,
    // Flags of the parent such as --input-type would stop a thread from starting.
    execArgv: [],
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      let reported = 0;
      timer = setInterval(() => {
        const done = Number(Atomics.load(task.counters, FINISHED));
        try {
          stopIfAborted(where, signal);
          if (done > reported && done < paths) report((reported = done));
        } catch (error) {
          reject(error);
        }
      }, MILLISECONDS_BETWEEN_REPORTS);
      pool.on('error', (cause: Error) => {
        reject(new MacrosimError('unavailable', `${where}: a worker thread failed: ${cause.message}`, { cause }));
      });
      Promise.all(Array.from({ length: threads }, () => runOnce(pool, task).then(receive))).then(resolve, reject);
    });
  } finally {
    clearInterval(timer);
    await pool.destroy();
  }
}
