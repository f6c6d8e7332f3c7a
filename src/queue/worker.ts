import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { checkFunction, checkOptions } from '../core/check.js';
import { MacrosimError } from '../core/error.js';
import { Run } from '../scenarios/run.js';
import { tallyRun } from '../scenarios/summarise.js';
import { encodeTally } from './encoding.js';
import { type ScenarioFile, checkFolder, checkFormat, writeChunk } from './files.js';
import { HEARTBEAT_KEY, describeFailure, openJob } from './job.js';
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
  /** Finishes the chunk in hand, then disconnects. */
  close(): Promise<void>;
}

const MILLISECONDS_BETWEEN_HEARTBEATS = 400;
/** A chunk that has outlived this many workers is taken to be what kills them. */
const MOST_LOST_WORKERS = 10;

/** The job's result: a list of its one file, or its summary as text. */
async function doJob(data: unknown, folder: string | undefined): Promise<ScenarioFile[] | string> {
  const where = `the worker on ${hostname()}`;
  const { runId, output, request } = openJob(where, data);
  const run = new Run(where, request.model, request.options);
  if ('format' in output) return [await writeChunk(where, run, runId, checkFormat(where, output.format), folder)];
  return encodeTally((await tallyRun(where, run, output.bins)).data);
}

/** Takes chunks from the queue, one at a time on this thread, until it is closed. Needs the package bullmq. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  const where = 'startWorker';
  const { onEvent = () => {} } = checkOptions(where, options, [...REDIS_OPTIONS, 'folder', 'onEvent']);
  checkFunction(where, 'onEvent', onEvent);
  const link = new RedisLink(where, options);
  const folder = options.folder === undefined ? undefined : await checkFolder(where, options.folder);
  const { Worker } = await link.open();

  const worker = new Worker(
    link.name,
    async ({ id, data }) => {
      onEvent({ type: 'started', message: `chunk ${id}` });
      try {
        return await doJob(data, folder);
      } catch (error) {
        throw error instanceof MacrosimError ? new Error(describeFailure(error)) : error;
      }
    },
    {
      connection: { ...link.address, retryStrategy: () => 1000 },
      lockDuration: Math.round(1000 * link.timeoutSeconds),
      stalledInterval: Math.round(500 * link.timeoutSeconds),
      maxStalledCount: MOST_LOST_WORKERS,
    },
  );
  const noteTrouble = (error: NodeJS.ErrnoException): void =>
    onEvent({ type: 'trouble', message: error.message || String(error.code) });
  worker.on('completed', (job) => onEvent({ type: 'finished', message: `chunk ${job.id}` }));
  worker.on('failed', (job, error) => onEvent({ type: 'failed', message: `chunk ${job?.id}: ${error.message}` }));
  worker.on('error', noteTrouble);

  const heartbeat = setInterval(() => {
    if (link.isConnected) link.write(HEARTBEAT_KEY, randomUUID(), 60).catch(noteTrouble);
  }, MILLISECONDS_BETWEEN_HEARTBEATS);

  return {
    async close() {
      // Without Redis there is nowhere to hand the chunk in, and waiting to do so would never end.
      await worker.close(!link.isConnected);
      clearInterval(heartbeat);
      link.close();
    },
  };
}
