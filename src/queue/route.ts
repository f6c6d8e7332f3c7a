import { type Socket, connect, isIP } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import type { Redis, RedisOptions } from 'ioredis';
import type { Address } from './address.js';

const MILLISECONDS_BETWEEN_ATTEMPTS = 500;
/** What `reconnectOnError` returns to have the client connect again and repeat the command. */
const REPEAT = 2;

/**
 * Makes the sockets of a client and of its duplicates. In a cluster a queue lies on one node, so an ordinary client
 * serves if it goes where it is sent. The cluster client of ioredis cannot use a lone node, which announces no host.
 */
export class Route {
  /** Until this is set, a connection that fails is not tried again. */
  isOpen = false;
  /** Whether a cluster has named another node. */
  wasSentOn = false;
  readonly #address: Address;
  readonly #sockets = new Set<Socket>();
  #node: Pick<Address, 'host' | 'port'>;
  #isMoving = false;
  #isClosed = false;

  constructor(address: Address) {
    this.#node = this.#address = address;
  }

  /** A client that connects at its first command. */
  makeClient({ Redis, AbstractConnector }: typeof import('ioredis')): Redis {
    const dial = (): Socket => this.#dial();
    class Connector extends AbstractConnector {
      constructor() {
        super(0);
      }
      async connect(): Promise<Socket> {
        return (this.stream = dial()).once('error', (error) => (this.firstError = error));
      }
    }
    const options: RedisOptions & { protocol: 2 } = {
      ...this.#address,
      Connector,
      protocol: 2,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => this.#wait(),
      reconnectOnError: ({ message }) => this.#follow(message) && REPEAT,
    };
    return new Redis(options);
  }

  /** Ends every socket at once, and for good. */
  close(): void {
    this.#isClosed = true;
    for (const socket of this.#sockets) socket.destroy();
  }

  #dial(): Socket {
    if (this.#isClosed) throw new Error('Connection is closed.');
    const { host, port } = this.#node;
    // Node sends no server name by itself, and a host that serves many databases needs it. An IP address is no name.
    const servername = [host, this.#address.host].find((name) => !isIP(name));
    const socket = this.#address.tls ? connectSecurely({ host, port, servername }) : connect({ host, port });
    this.#isMoving = false;
    this.#sockets.add(socket);
    // When the node has died, the one that was given knows which took its place.
    return socket.once('close', () => this.#sockets.delete(socket)).once('error', () => (this.#node = this.#address));
  }

  /** Milliseconds until the next attempt to connect, or `null` for none. */
  #wait(): number | null {
    if (this.#isClosed) return null;
    return this.#isMoving ? 0 : this.isOpen ? MILLISECONDS_BETWEEN_ATTEMPTS : null;
  }

  /** Whether a refusal is a cluster's way to say "ask there" or "ask later". */
  #follow(refusal: string): boolean {
    const [, host, port] = /^MOVED \d+ (.*):(\d+)$/.exec(refusal) ?? [];
    if (!port) return this.isOpen && /^(ASK|TRYAGAIN|CLUSTERDOWN) /.test(refusal);
    this.#node = { host: host || this.#node.host, port: Number(port) };
    return (this.wasSentOn = this.#isMoving = true);
  }
}
