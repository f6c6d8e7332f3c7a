import { fail, show } from '../core/error.js';

/** The parts of a Redis URL. */
export interface Address {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: object;
}

/** The clients fall back on localhost when a part is missing, so the address is taken apart here. */
export function checkAddress(where: string, redis: unknown): Address {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(redis as string);
    if (/^rediss?:$/.test(protocol) && hostname && port !== '0' && /^\/?\d*$/.test(pathname) && !search && !hash) {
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
  const got =
    typeof redis === 'string' ? 'other text. Pass a user or a password through encodeURIComponent' : show(redis);
  return fail('invalid-argument', where, `redis must be an address such as 'redis://host:6379'; got ${got}.`);
}

/**
 * An error of the client as one that is safe to show. The original carries the command that failed, which may be the
 * one that sent the password, and a server quotes the arguments of a command that it does not know.
 */
export function withoutPassword(error: unknown, { password }: Address): NodeJS.ErrnoException {
  const { message, code } = Object(error) as NodeJS.ErrnoException;
  const text = String(message || code).replace(/,? with args beginning with.*/s, '');
  return Object.assign(new Error(password ? text.replaceAll(password, '…') : text), code && { code });
}
