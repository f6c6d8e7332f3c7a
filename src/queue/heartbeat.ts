import { randomUUID } from 'node:crypto';
import { HEARTBEAT_KEY } from './job.js';
import type { RedisLink } from './redis.js';

const MILLISECONDS_BETWEEN_BEATS = 400;
const SECONDS_KEPT = 60;
/** Beats are counted rather than seconds, so that a busy thread is not taken for a silent server. */
const MOST_MISSED_BEATS = 5;

/** A worker's sign of life, by which it also learns whether Redis is there. */
export interface Heartbeat {
  /** Settles once Redis has left a beat unanswered for two seconds. */
  lost(): Promise<void>;
  stop(): void;
}

/** Opens `link`, which is the heartbeat's alone so that no beat waits behind a large result, and beats on it. */
export async function startHeartbeat(link: RedisLink, noteTrouble: (error: unknown) => void): Promise<Heartbeat> {
  await link.open();
  /** Beats that have come due since the one that awaits its answer, if any does. */
  let missed: number | undefined;
  let tellLost = (): void => {};
  let tellTrouble = noteTrouble;
  const timer = setInterval(() => {
    if (missed === undefined) {
      missed = 0;
      void link
        .deliver(HEARTBEAT_KEY, randomUUID(), SECONDS_KEPT)
        .catch((error) => tellTrouble(error))
        .finally(() => (missed = undefined));
    } else if (++missed >= MOST_MISSED_BEATS) tellLost();
  }, MILLISECONDS_BETWEEN_BEATS);
  return {
    lost: () => new Promise((resolve) => (tellLost = resolve)),
    stop() {
      tellTrouble = () => {};
      clearInterval(timer);
      link.close();
    },
  };
}
