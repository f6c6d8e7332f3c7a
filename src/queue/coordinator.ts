import { setTimeout as sleep } from 'node:timers/promises';
import type { JobType } from 'bullmq';
import { isRecord } from '../core/check.js';
import { fail } from '../core/error.js';
import type { PathRange } from '../parallel/portable.js';
import { HEARTBEAT_KEY, type JobData, KEPT_SECONDS, REMOVAL, readFailure, resultKey } from './job.js';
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
/** Results that come fast are saved sooner, once this many of them take this much of Redis's memory. */
const UNSAVED = { results: 3, characters: 32e6 };
const MILLISECONDS_TO_TIDY_A_FAILURE = 1000;
// Only BullMQ 5 has a list of paused jobs.
const UNSTARTED = ['wait', 'paused'] as JobType[];
const ALL_STATES: JobType[] = [...UNSTARTED, 'active', 'delayed', 'prioritized', 'failed'];

/**
 * Sees a run through. A job's id is the run's hash and the chunk's number, so a coordinator that restarts finds its
 * jobs again and Redis never holds one twice. It polls rather than listens, because events can be missed, and adds
 * again whatever job has gone without leaving a result. Results are large, so now and then they are saved as one.
 */
export class Coordinator {
  readonly #where: string;
  readonly #link: RedisLink;
  readonly #run: ChunkedRun;
  readonly #collector: Collector;
  readonly #collected = new Set<number>();
  #paths = 0;
  #unsaved: number[] = [];
  #unsavedCharacters = 0;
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
    const { signal } = this.#run;
    await this.#link.open(signal);
    try {
      await this.#resume();
      while (await this.#advance()) await sleep(MILLISECONDS_BETWEEN_POLLS);
      await this.#tidy(async () => {
        await this.#remove(await this.#list(ALL_STATES, signal), signal);
        await this.#link.erase([this.#savedKey, ...this.#resultKeys(this.#collected)], signal);
      });
    } catch (error) {
      const soon = AbortSignal.timeout(MILLISECONDS_TO_TIDY_A_FAILURE);
      await this.#tidy(async () => this.#remove(await this.#list(UNSTARTED, soon), soon));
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

  #resultKeys(chunks: Iterable<number>): string[] {
    return Array.from(chunks, (chunk) => resultKey(this.#jobId(chunk)));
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
    await this.#link.erase(this.#resultKeys(this.#collected), signal);
    await this.#remove([...leftOver, ...(await this.#list(['failed'], signal))], signal);
    this.#heardAt = performance.now();
  }

  /** One round of polling. Returns whether chunks remain. */
  async #advance(): Promise<boolean> {
    const { signal, ranges, window } = this.#run;
    for (const chunk of await this.#list(['failed'], signal)) await this.#raiseFailure(chunk);
    // A worker stores its result before its job goes, so a chunk with neither has to be done.
    const present = new Set(await this.#list(ALL_STATES, signal));
    for (let chunk = 0, waiting = 0; chunk < ranges.length && waiting < window; chunk++) {
      if (this.#collected.has(chunk)) continue;
      if (!present.has(chunk)) {
        if (await this.#collect(chunk)) continue;
        await this.#submit(chunk);
      }
      waiting++;
    }
    if (this.#collected.size === ranges.length) return false;
    await this.#checkWorkers();
    return true;
  }

  async #raiseFailure(chunk: number): Promise<void> {
    if (this.#collected.has(chunk)) return;
    const { signal } = this.#run;
    const job = await this.#link.ask((queue) => queue.getJob(this.#jobId(chunk)), signal);
    // The job may have been sent round again since it was listed, or have expired.
    if (job && !job.finishedOn) return;
    await this.#tidy(() => this.#remove([chunk], signal));
    if (job?.failedReason) throw readFailure(this.#where, job.failedReason);
  }

  /** Takes in a chunk's result, and returns whether there was one. */
  async #collect(chunk: number): Promise<boolean> {
    const text = await this.#link.read(resultKey(this.#jobId(chunk)), this.#run.signal);
    if (text === null) return false;
    this.#take(parse(text), [chunk]);
    this.#unsaved.push(chunk);
    this.#unsavedCharacters += text.length;
    await this.#saveIfDue();
    return true;
  }

  async #saveIfDue(): Promise<void> {
    const isMuch = this.#unsaved.length >= UNSAVED.results && this.#unsavedCharacters >= UNSAVED.characters;
    if (!isMuch && performance.now() - this.#savedAt < MILLISECONDS_BETWEEN_SAVES) return;
    const text = JSON.stringify({ chunks: [...this.#collected], result: this.#collector.save() });
    // Room is made first, so that a server which its workers have filled can take the save.
    await Promise.all([
      this.#link.erase(this.#resultKeys(this.#unsaved), this.#run.signal),
      this.#link.write(this.#savedKey, text, KEPT_SECONDS, this.#run.signal),
    ]);
    this.#unsaved = [];
    this.#unsavedCharacters = 0;
    this.#savedAt = performance.now();
  }

  async #submit(chunk: number): Promise<void> {
    const { signal, ranges, jobFor } = this.#run;
    const [jobId, data] = [this.#jobId(chunk), jobFor(ranges[chunk])];
    await this.#link.ask((queue) => queue.add('chunk', data, { jobId, ...REMOVAL }), signal);
    // BullMQ removes an old job only when a later one finishes, and a waiting job never.
    await this.#link.expire(jobId, KEPT_SECONDS, signal);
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

/** The value that some JSON spells, or `undefined`. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** What `#saveIfDue` wrote. Anything else is ignored, which costs only the time to do those chunks again. */
function readSaved(text: string, count: number): { chunks: number[]; result: unknown } | undefined {
  const saved = parse(text);
  if (!isRecord(saved) || !Array.isArray(saved.chunks)) return undefined;
  const { chunks, result } = saved;
  const isValid = chunks.every((chunk) => Number.isInteger(chunk) && chunk >= 0 && chunk < count);
  return isValid && new Set(chunks).size === chunks.length ? { chunks, result } : undefined;
}
