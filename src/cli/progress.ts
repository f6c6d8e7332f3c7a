import type { Progress } from '../index.js';
import type { Terminal } from './terminal.js';

/** Work that ends sooner than this shows nothing. */
const QUIET_MILLISECONDS = 2000;

/** An `onProgress` callback. On a terminal it redraws one line and wipes it at the end; a log gets a line a tenth. */
export function showProgress({ stderr }: Terminal, label: string): (progress: Progress) => void {
  const began = performance.now();
  const marks = stderr.isTTY ? 100 : 10;
  let shown: number | undefined;
  return ({ done, total }) => {
    const mark = Math.floor((marks * done) / total);
    const isDone = done >= total;
    if (mark === shown || (shown === undefined && (isDone || performance.now() - began < QUIET_MILLISECONDS))) return;
    shown = mark;
    const line = `${label}: ${Math.floor((100 * done) / total)}%`;
    stderr.write(stderr.isTTY ? `\r${isDone ? ' '.repeat(line.length) : line}\r` : `${line}\n`);
  };
}
