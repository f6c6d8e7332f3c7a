import type { Job } from 'bullmq';
import { checkFunction, checkOptions } from '../core/check.js';
import { MacrosimError } from '../core/error.js';
import { withoutPassword } from './address.js';
import { checkFolder } from './files.js';
import { type Heartbeat, startHeartbeat } from './heartbeat.js';
import { JobThread } from './job-thread.js';
import { KEPT_SECONDS, REMOVAL, describeFailure, resultKey } from './job.js';
import { REDIS_OPTIONS, RedisLink, type RedisOptions } from './redis.js';

/** Something that an operator may want in a log. */
export interface WorkerEvent {
  /** A chunk was started, finished or refused, or there is trouble with Redis. */
  readonly type: 'started' | 'finished' | 'failed' | 'trouble';
  readonly message: string;
}

/** How a worker is set up. A chunk goes to another worker when its own has been silent for `timeoutSeconds`. */
export interface WorkerOptions extends RedisOptions {
  /** An existing folder, the only place where it may write scenario files. Default: it writes none. */
  readonly folder?: string;
  /** Told of each chunk, and of trouble with Redis. */
  readonly onEvent?: (event: WorkerEvent) => void;
}

/** A running worker. */
export interface QueueWorker {
  /** Finishes the chunk in hand, then disconnects. If Redis is silent for two seconds, it drops the chunk instead. */
  close(): Promise<void>;
}

/** BullMQ's own waits, of 5 to 15 s, would each hold up a worker that is closing. */
const SHORT_WAITS = { drainDelay: 0.5, stalledInterval: 1000, runRetryDelay: 1000 };
/** A chunk that has outlived this many workers is taken to be what kills them. */
const MOST_LOST_WORKERS = 10;

/** Takes chunks from the queue, one at a time on one thread of its own, until it is closed. Needs the package bullmq. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const where = 'startWorker';
  const { onEvent = () => {} } = checkOptions(where, options, [...REDIS_OPTIONS, 'folder', 'onEvent']);
  checkFunction(where, 'onEvent', onEvent);
  const link = new RedisLink(where, options);
  const folder = options.folder === undefined ? undefined : await checkFolder(where, options.folder);
  const thread = new JobThread(where);
  const { Worker } = await link.open();
  const noteTrouble = (error: unknown): void =>
    onEvent({ type: 'trouble', message: withoutPassword(error, link.address).message });

  const serve = async ({ id, name, data }: Job): Promise<void> => {
    // A job that expired while it waited has left only its id.
    if (!name) return;
    onEvent({ type: 'started', message: `chunk ${id}` });
    try {
      await link.deliver(resultKey(id!), await thread.run({ data, folder }), KEPT_SECONDS);
    } catch (error) {
      throw error instanceof MacrosimError ? new Error(describeFailure(error)) : error;
    }
  };
  const worker = new Worker(link.name, serve, {
    ...link.meeting,
    ...REMOVAL,
    ...SHORT_WAITS,
    autorun: false,
    lockDuration: Math.round(1000 * link.timeoutSeconds),
    maxStalledCount: MOST_LOST_WORKERS,
  });
  worker.on('completed', (job) => job.name && onEvent({ type: 'finished', message: `chunk ${job.id}` }));
  worker.on('failed', (job, error) => onEvent({ type: 'failed', message: `chunk ${job?.id}: ${error.message}` }));
  worker.on('error', noteTrouble);
  let heartbeat: Heartbeat;
  try {
    // BullMQ 5 ends the process with an unhandled error if it is closed while it is still connecting.
    await link.ask(() => worker.waitUntilReady());
    heartbeat = await startHeartbeat(new RedisLink(where, options), noteTrouble);
  } catch (error) {
    link.close();
    throw error;
  }
  const running = worker.run().catch(noteTrouble);

  // BullMQ's gentle close waits for Redis without limit, and cannot be turned into a forced one once it has begun.
  const close = async (): Promise<void> => {
    await worker.pause(true);
    await Promise.race([running, heartbeat.lost()]);
    await worker.close(true);
    heartbeat.stop();
    link.close();
    await thread.stop();
  };
  let closing: Promise<void> | undefined;
  return { close: () => (closing ??= close()) };
}
