import { setTimeout as sleep } from 'node:timers/promises';
import type { JobType } from 'bullmq';
import { fail } from '../core/error.js';
import type { PathRange } from '../parallel/portable.js';
import { HEARTBEAT_KEY, type JobData, readFailure } from './job.js';
import type { RedisLink } from './redis.js';

/** Gathers the results of a run's chunks. */
export interface Collector {
  /** Takes in the result of these chunks: a worker's for one, or what `save` gave for several. */
  add(result: unknown, ranges: readonly PathRange[]): void;
  /** All that has been added, as one result in JSON's types. */
  save(): unknown;
}

/** A run cut into chunks. */
export interface ChunkedRun {
  readonly id: string;
  readonly ranges: readonly PathRange[];
  /** The most chunks to have in Redis at once. */
  readonly window: number;
  readonly jobFor: (range: PathRange) => JobData;
  readonly report: (paths: number) => void;
  readonly signal: AbortSignal | undefined;
}

const MILLISECONDS_BETWEEN_POLLS = 100;
const MILLISECONDS_BETWEEN_SAVES = 5000;
/** How long Redis keeps the work of a coordinator that has not come back: a week. */
const KEPT_SECONDS = 7 * 86_400;
const UNSTARTED: JobType[] = ['wait', 'paused'];
const ALL_STATES: JobType[] = [...UNSTARTED, 'active', 'delayed', 'prioritized', 'completed', 'failed'];

/**
 * Sees a run through. A job's id is the run's hash and the chunk's number, so a coordinator that restarts finds its
 * jobs again and Redis never holds one twice. It polls rather than listens, because events can be missed, and adds
 * again whatever job has vanished. Results are large, so now and then they are saved as one and their jobs removed.
 */
export class Coordinator {
  readonly #where: string;
  readonly #link: RedisLink;
  readonly #run: ChunkedRun;
  readonly #collector: Collector;
  readonly #collected = new Set<number>();
  #paths = 0;
  #unsaved: number[] = [];
  #savedAt = -Infinity;
  #heartbeat: string | null = null;
  #heardAt = 0;

  constructor(where: string, link: RedisLink, run: ChunkedRun, collector: Collector) {
    this.#where = where;
    this.#link = link;
    this.#run = run;
    this.#collector = collector;
  }

  /** Settles when the collector has every chunk exactly once. After a failure, the work done waits in Redis. */
  async complete(): Promise<void> {
    await this.#link.open(this.#run.signal);
    try {
      await this.#resume();
      while (await this.#advance()) await sleep(MILLISECONDS_BETWEEN_POLLS);
      await this.#tidy(async () => {
        await this.#link.erase(this.#savedKey);
        await this.#remove(await this.#list(ALL_STATES));
      });
    } catch (error) {
      await this.#tidy(async () => this.#remove(await this.#list(UNSTARTED)));
      throw error;
    } finally {
      this.#link.close();
    }
  }

  get #savedKey(): string {
    return `macrosim-saved-${this.#run.id}`;
  }

  #jobId(chunk: number): string {
    return `${this.#run.id}-${chunk}`;
  }

  /** The numbers of this run's chunks whose jobs are in these states. */
  async #list(states: JobType[], signal?: AbortSignal): Promise<number[]> {
    const ids = await this.#link.ask((queue) => queue.getRanges(states, 0, -1), signal);
    const numbers = ids.filter((id) => id.startsWith(`${this.#run.id}-`)).map((id) => Number(id.split('-')[1]));
    return numbers.filter((chunk) => chunk in this.#run.ranges);
  }

  async #remove(chunks: readonly number[], signal?: AbortSignal): Promise<void> {
    await this.#link.ask((queue) => Promise.all(chunks.map((chunk) => queue.remove(this.#jobId(chunk)))), signal);
  }

  /** Clearing up must neither hide the outcome nor wait for a server that has gone. */
  async #tidy(work: () => Promise<void>): Promise<void> {
    if (this.#link.isConnected) await work().catch(() => {});
  }

  #take(result: unknown, chunks: readonly number[]): void {
    const ranges = chunks.map((chunk) => this.#run.ranges[chunk]);
    this.#collector.add(result, ranges);
    for (const chunk of chunks) this.#collected.add(chunk);
    this.#paths += ranges.reduce((sum, { paths }) => sum + paths, 0);
    this.#run.report(this.#paths);
  }

  /** Picks up what an earlier coordinator saved, and gives its failed chunks another try. */
  async #resume(): Promise<void> {
    const { signal, ranges } = this.#run;
    const text = await this.#link.read(this.#savedKey, signal);
    const saved = text === null ? undefined : readSaved(text, ranges.length);
    if (saved) this.#take(saved.result, saved.chunks);
    const leftOver = (await this.#list(ALL_STATES, signal)).filter((chunk) => this.#collected.has(chunk));
    await this.#remove([...leftOver, ...(await this.#list(['failed'], signal))], signal);
    this.#heardAt = performance.now();
  }

  /** One round of polling. Returns whether chunks remain. */
  async #advance(): Promise<boolean> {
    const { signal, ranges } = this.#run;
    for (const chunk of await this.#list(['failed', 'completed'], signal)) await this.#collect(chunk);
    if (this.#collected.size === ranges.length) return false;
    await this.#submit();
    await this.#checkWorkers();
    return true;
  }

  async #collect(chunk: number): Promise<void> {
    if (this.#collected.has(chunk)) return;
    const job = await this.#link.ask((queue) => queue.getJob(this.#jobId(chunk)), this.#run.signal);
    // The job may have been removed, or sent round again, since it was listed.
    if (job?.returnvalue) {
      this.#take(job.returnvalue, [chunk]);
      this.#unsaved.push(chunk);
      await this.#saveIfDue();
    } else if (job?.failedReason && job.finishedOn) {
      await this.#tidy(() => this.#remove([chunk]));
      throw readFailure(this.#where, job.failedReason);
    }
  }

  async #saveIfDue(): Promise<void> {
    if (performance.now() - this.#savedAt < MILLISECONDS_BETWEEN_SAVES) return;
    const text = JSON.stringify({ chunks: [...this.#collected], result: this.#collector.save() });
    await this.#link.write(this.#savedKey, text, KEPT_SECONDS, this.#run.signal);
    await this.#remove(this.#unsaved, this.#run.signal);
    this.#unsaved = [];
    this.#savedAt = performance.now();
  }

  async #submit(): Promise<void> {
    const { signal, ranges, window, jobFor } = this.#run;
    const present = new Set(await this.#list(ALL_STATES, signal));
    const kept = { age: KEPT_SECONDS };
    for (let chunk = 0, waiting = 0; chunk < ranges.length && waiting < window; chunk++) {
      if (this.#collected.has(chunk)) continue;
      waiting++;
      if (present.has(chunk)) continue;
      const data = jobFor(ranges[chunk]);
      const options = { jobId: this.#jobId(chunk), removeOnComplete: kept, removeOnFail: kept };
      await this.#link.ask((queue) => queue.add('chunk', data, options), signal);
    }
  }

  async #checkWorkers(): Promise<void> {
    const { name, timeoutSeconds } = this.#link;
    const heartbeat = await this.#link.read(HEARTBEAT_KEY, this.#run.signal);
    if (heartbeat !== this.#heartbeat && heartbeat !== null) this.#heardAt = performance.now();
    this.#heartbeat = heartbeat;
    if (performance.now() - this.#heardAt > 1000 * timeoutSeconds) {
      fail(
        'unavailable',
        this.#where,
        `no worker has served the queue '${name}' for ${timeoutSeconds} s. Start one with: npx macrosim-worker --redis <address> --queue ${name}`,
      );
    }
  }
}

/** What `#saveIfDue` wrote. Anything else is ignored, which costs only the time to do those chunks again. */
function readSaved(text: string, count: number): { chunks: number[]; result: unknown } | undefined {
  try {
    const { chunks, result } = JSON.parse(text);
    const isValid = chunks.every((chunk: number) => Number.isInteger(chunk) && chunk >= 0 && chunk < count);
    return isValid && new Set(chunks).size === chunks.length ? { chunks, result } : undefined;
  } catch {
    return undefined;
  }
}
