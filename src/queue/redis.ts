import type { ConnectionOptions, Queue, QueueBaseOptions } from 'bullmq';
import type { Redis } from 'ioredis';
import { checkNumber } from '../core/check.js';
import { MacrosimError, fail, show } from '../core/error.js';
import { stopIfAborted } from '../core/progress.js';
import { loadPeer, requireAs } from '../parallel/installation.js';
import { type Address, checkAddress, withoutPassword } from './address.js';
import { Route } from './route.js';

/** Where a coordinator and its workers meet. */
export interface RedisOptions {
  /** The server, as 'redis://host:port', or 'rediss://user:password@host:port/database' for TLS. No default. */
  readonly redis: string;
  /** The queue's name, of letters, digits, '-' and '_'. Default 'macrosim'. */
  readonly queue?: string;
  /** How long Redis, or all the workers, may stay silent before that is an error. Default 30. */
  readonly timeoutSeconds?: number;
}

export const REDIS_OPTIONS = ['redis', 'queue', 'timeoutSeconds'] as const;

const KEYS_A_COMMAND = 1000;
/** Nothing here reads BullMQ's events, of which it would keep 10,000. */
const EVENTS_KEPT = 100;

const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/WRONGPASS|NOAUTH|'AUTH'/i, 'Check the user and the password in the address.'],
  [/NOPERM/, "Allow this user all commands on the keys 'bull:*'."],
  [/OOM /, "Raise the server's maxmemory, or ask for fewer variables, steps or bins."],
  [/DB index|SELECT/, 'Leave the database out of the address. A cluster has only database 0.'],
  [/CLUSTERDOWN/, 'Every slot of the cluster needs a running node.'],
  [/CROSSSLOT/, 'It spreads keys over shards without saying that it is a cluster. Use a database of one shard.'],
  [/altnames/, 'Give the host name that its certificate has.'],
  [/certificate/, 'To trust a private authority, set NODE_EXTRA_CA_CERTS to the file of its certificate.'],
];

/** A connection on which every request is answered, refused or given up in bounded time. */
export class RedisLink {
  readonly name: string;
  readonly timeoutSeconds: number;
  readonly address: Address;
  readonly #where: string;
  readonly #route: Route;
  #prefix = 'bull';
  #queue: Queue | undefined;
  #client: Redis | undefined;
  #lastError: Error | undefined;

  /** Only checks the options. */
  constructor(where: string, { redis, queue = 'macrosim', timeoutSeconds = 30 }: RedisOptions) {
    this.address = checkAddress(where, redis);
    if (typeof queue !== 'string' || !/^[\w-]{1,100}$/.test(queue))
      fail('invalid-argument', where, `queue must be a name of letters, digits, '-' and '_'; got ${show(queue)}.`);
    this.name = queue;
    this.timeoutSeconds = checkNumber(where, 'timeoutSeconds', timeoutSeconds, { min: 1, max: 86_400 });
    this.#where = where;
    this.#route = new Route(this.address);
  }

  /** Connects, and returns BullMQ itself. A first attempt that fails is an error; later breaks are retried. */
  async open(signal?: AbortSignal): Promise<typeof import('bullmq')> {
    const bullmq = await loadPeer(this.#where, 'bullmq', () => import('bullmq'));
    // BullMQ 5 brings ioredis with it, and BullMQ 6 leaves it to the project.
    const ioredis = await loadPeer(this.#where, 'ioredis', () =>
      requireAs<typeof import('ioredis')>('bullmq', 'ioredis'),
    );
    const client = (this.#client = this.#route.makeClient(ioredis));
    const noteError = (error: Error): void => {
      // While connecting, the first error is the cause of the rest.
      if (this.#route.isOpen || !this.#lastError) this.#lastError = error;
    };
    client.on('error', noteError).on('ready', () => this.#route.isOpen && (this.#lastError = undefined));
    try {
      await this.ask(async () => {
        const isCluster = /^cluster_enabled:1/m.test(await client.info('cluster'));
        // A database that does not exist is only reported, and the client would go on in database 0.
        if (this.#lastError) throw this.#lastError;
        if (isCluster) {
          // The braces put all the queue's keys on one node, to which the first request is sent on.
          this.#prefix = `bull:{${this.name}}`;
          await client.exists(this.#prefix);
        }
        this.#queue = new bullmq.Queue(this.name, { ...this.meeting, streams: { events: { maxLen: EVENTS_KEPT } } });
        await this.#queue.on('error', noteError).waitUntilReady();
      }, signal);
    } catch (error) {
      this.close();
      throw error;
    }
    this.#route.isOpen = true;
    return bullmq;
  }

  /** The options with which a class of BullMQ uses this connection and this queue's keys. */
  get meeting(): QueueBaseOptions {
    return { connection: this.#client as ConnectionOptions, prefix: this.#prefix };
  }

  /** The answer to a request, unless Redis fails, stays silent or the signal fires first. */
  async ask<Answer>(request: (queue: Queue) => Promise<Answer>, signal?: AbortSignal): Promise<Answer> {
    stopIfAborted(this.#where, signal);
    let timer: NodeJS.Timeout | undefined;
    let abort = (): void => {};
    const givenUp = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        const last = this.#lastError ? `, after ${withoutPassword(this.#lastError, this.address).message}` : '';
        reject(new Error(`no answer in ${this.timeoutSeconds} s${last}`));
      }, 1000 * this.timeoutSeconds);
      abort = reject;
    });
    signal?.addEventListener('abort', abort);
    try {
      return await Promise.race([request(this.#queue!), givenUp]);
    } catch (error) {
      stopIfAborted(this.#where, signal);
      throw this.#explain(this.#route.isOpen ? error : (this.#lastError ?? error));
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  #explain(error: unknown): MacrosimError {
    const cause = withoutPassword(error, this.address);
    const { host, port } = this.address;
    const usual = this.#route.wasSentOn
      ? 'It is a cluster, and each node must be reachable at the address that it announces.'
      : 'Check the address, and that the server is running.';
    const remedy = REMEDIES.find(([symptom]) => symptom.test(cause.message))?.[1] ?? usual;
    const message = `${this.#where}: Redis at ${host}:${port} cannot be used (${cause.message}). ${remedy}`;
    return new MacrosimError('unavailable', message, { cause });
  }

  /** Whether the server is connected just now. */
  get isConnected(): boolean {
    return this.#client?.status === 'ready';
  }

  /** The text under one of the queue's own keys. */
  read(key: string, signal?: AbortSignal): Promise<string | null> {
    return this.ask((queue) => this.#client!.get(queue.toKey(key)), signal);
  }

  /** Stores text under one of the queue's own keys, for some seconds. */
  async write(key: string, text: string, seconds: number, signal?: AbortSignal): Promise<void> {
    await this.ask((queue) => this.#client!.set(queue.toKey(key), text, 'EX', seconds), signal);
  }

  /** Like {@link write}, but it waits for as long as Redis is away. */
  async deliver(key: string, text: string, seconds: number): Promise<void> {
    await this.#client!.set(this.#queue!.toKey(key), text, 'EX', seconds).catch((error) => {
      throw this.#explain(error);
    });
  }

  /** Has Redis remove one of the queue's keys after some seconds. A job's key is its id. */
  async expire(key: string, seconds: number, signal?: AbortSignal): Promise<void> {
    await this.ask((queue) => this.#client!.expire(queue.toKey(key), seconds), signal);
  }

  /** Removes some of the queue's own keys. */
  async erase(keys: readonly string[], signal?: AbortSignal): Promise<void> {
    for (let at = 0; at < keys.length; at += KEYS_A_COMMAND)
      await this.ask((queue) => this.#client!.del(keys.slice(at, at + KEYS_A_COMMAND).map(queue.toKey)), signal);
  }

  /** Drops the connection, and any that BullMQ made from it, without waiting for a server that may be gone. */
  close(): void {
    this.#client?.disconnect();
    this.#route.close();
  }
}
