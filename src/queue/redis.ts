import type { ConnectionOptions, Queue } from 'bullmq';
import { checkNumber } from '../core/check.js';
import { MacrosimError, fail, show } from '../core/error.js';
import { stopIfAborted } from '../core/progress.js';
import { loadPeer } from '../parallel/installation.js';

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

interface Address {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: object;
}

/** The clients fall back on localhost when a part is missing, so the address is taken apart here. */
function checkAddress(where: string, redis: unknown): Address {
  try {
    const { protocol, hostname, port, pathname, search, username, password } = new URL(redis as string);
    if (/^rediss?:$/.test(protocol) && hostname && port !== '0' && /^\/?\d*$/.test(pathname) && !search) {
      return {
        host: hostname.replace(/^\[|\]$/g, ''),
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === 'rediss:' ? {} : undefined,
      };
    }
  } catch {
    // Refused below, without showing text that may hold a password.
  }
  const got = typeof redis === 'string' ? 'other text' : show(redis);
  return fail('invalid-argument', where, `redis must be an address such as 'redis://host:6379'; got ${got}.`);
}

/** A connection on which every request is answered, refused or given up in bounded time. */
export class RedisLink {
  readonly name: string;
  readonly timeoutSeconds: number;
  readonly address: Address;
  readonly #where: string;
  #queue: Queue | undefined;
  #client: Awaited<Queue['client']> | undefined;
  #lastError: Error | undefined;

  /** Only checks the options. */
  constructor(where: string, { redis, queue = 'macrosim', timeoutSeconds = 30 }: RedisOptions) {
    this.address = checkAddress(where, redis);
    if (typeof queue !== 'string' || !/^[\w-]{1,100}$/.test(queue))
      fail('invalid-argument', where, `queue must be a name of letters, digits, '-' and '_'; got ${show(queue)}.`);
    this.name = queue;
    this.timeoutSeconds = checkNumber(where, 'timeoutSeconds', timeoutSeconds, { min: 1, max: 86_400 });
    this.#where = where;
  }

  /** Connects, and returns BullMQ itself. A first attempt that fails is an error; later breaks are retried. */
  async open(signal?: AbortSignal): Promise<typeof import('bullmq')> {
    const bullmq = await loadPeer(this.#where, 'bullmq', () => import('bullmq'));
    const connection: ConnectionOptions = {
      ...this.address,
      maxRetriesPerRequest: null,
      retryStrategy: () => (this.#client ? 500 : null),
    };
    this.#queue = new bullmq.Queue(this.name, { connection });
    this.#queue.on('error', (error) => (this.#lastError = error));
    try {
      this.#client = await this.ask(async (queue) => {
        const client = await queue.client;
        // A database that does not exist is only reported, and the client would go on in database 0.
        if (this.#lastError) throw this.#lastError;
        return client;
      }, signal);
    } catch (error) {
      this.#queue.close().catch(() => {});
      throw error;
    }
    return bullmq;
  }

  /** The answer to a request, unless Redis fails, stays silent or the signal fires first. */
  async ask<Answer>(request: (queue: Queue) => Promise<Answer>, signal?: AbortSignal): Promise<Answer> {
    stopIfAborted(this.#where, signal);
    let timer: NodeJS.Timeout | undefined;
    let abort = (): void => {};
    const givenUp = new Promise<never>((_, reject) => {
      const silence = `no answer in ${this.timeoutSeconds} s`;
      timer = setTimeout(() => reject(new Error(silence, { cause: this.#lastError })), 1000 * this.timeoutSeconds);
      abort = reject;
    });
    signal?.addEventListener('abort', abort);
    try {
      return await Promise.race([request(this.#queue!), givenUp]);
    } catch (error) {
      stopIfAborted(this.#where, signal);
      const cause = (this.#client ? error : (this.#lastError ?? error)) as NodeJS.ErrnoException;
      throw new MacrosimError(
        'unavailable',
        `${this.#where}: Redis at ${this.address.host}:${this.address.port} cannot be used (${cause.message || cause.code}). Check the address, and that the server is running.`,
        { cause },
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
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
    await this.ask((queue) => this.#client!.set(queue.toKey(key), text, { EX: seconds }), signal);
  }

  /** Removes one of the queue's own keys. */
  async erase(key: string): Promise<void> {
    await this.ask((queue) => this.#client!.del(queue.toKey(key)));
  }

  /** Drops the connection without waiting for a server that may be gone. */
  close(): void {
    this.#client?.disconnect();
  }
}
