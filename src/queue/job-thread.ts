import { Worker } from 'node:worker_threads';
import { installedFile } from '../parallel/installation.js';

/** A job's data, still unchecked, and where its worker may write. */
export interface Assignment {
  readonly data: unknown;
  readonly folder: string | undefined;
}

/** The result as JSON, or the reason why there is none. */
export type Reply = { readonly result: string } | { readonly failure: string };

/**
 * Does jobs one at a time on a thread of their own, which leaves this one free to keep the lock and the heartbeat.
 * Pauses would not do: factorising the covariance of a large model's parameters is one step, and can take minutes.
 */
export class JobThread {
  readonly #file: string;
  #thread: Worker | undefined;

  constructor(where: string) {
    this.#file = installedFile(where, 'dist/node/queue/thread.js');
  }

  /** The job's result as JSON. A thread that dies, as of too little memory, fails its job and is replaced. */
  run(assignment: Assignment): Promise<string> {
    // Flags of the parent such as --input-type would stop a thread from starting.
    const thread = (this.#thread ??= new Worker(this.#file, { execArgv: [] }).on('error', () => {
      this.#thread = undefined;
    }));
    return new Promise((resolve, reject) => {
      thread.once('error', reject).once('message', (reply: Reply) => {
        thread.off('error', reject);
        if ('result' in reply) resolve(reply.result);
        else reject(new Error(reply.failure));
      });
      thread.postMessage(assignment);
    });
  }

  /** Ends the thread, and with it any job in hand, whose promise then never settles. */
  async stop(): Promise<void> {
    await this.#thread?.terminate();
  }
}
