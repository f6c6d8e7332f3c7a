// The file of scenarios that --out asks for.
import { accessSync, constants, rmSync, statSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import type { ScenarioSet } from '../index.js';
import { streamArrow, streamCSV, streamParquet } from '../io/index.js';
import { type Flags, choice } from './flags.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage-error.js';

const WRITERS = new Map<string, (chunks: Iterable<ScenarioSet>) => AsyncIterable<Uint8Array>>([
  ['.csv', streamCSV],
  ['.arrow', streamArrow],
  ['.feather', streamArrow],
  ['.parquet', streamParquet],
]);

/** The paths of a run, a chunk at a time. `thin` takes a chunk to the steps that are kept. */
export type Chunks = (thin: (chunk: ScenarioSet) => ScenarioSet) => Iterable<ScenarioSet>;

const cannotWrite = (path: string, error: unknown): UsageError =>
  new UsageError(`Cannot write the scenarios to ${path}: ${(error as Error).message}`, { cause: error });

function checkTarget(path: string, history: string | undefined): void {
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
  const [target, source] = [path, history].map((own) => own && statSync(own, { bigint: true, throwIfNoEntry: false }));
  if (target && !target.isFile()) throw new UsageError(`--out names ${path}, which is not a file. Give another name.`);
  if (target && source && target.ino === source.ino && target.dev === source.dev)
    throw new UsageError('--out names the file of history, which would be lost. Give another name.');
}

/** Writes under another name until the end, so that a run which fails or is stopped leaves no part of a file. */
async function writeWhole(path: string, pieces: AsyncIterable<Uint8Array>): Promise<void> {
  const draft = `${path}.${process.pid}.partial`;
  const discard = (): void => rmSync(draft, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    await writeFile(draft, pieces);
    await rename(draft, path);
  } catch (error) {
    discard();
    throw (error as NodeJS.ErrnoException).syscall ? cannotWrite(path, error) : error;
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}

/** Checks --out before any work is done, and gives the function that writes it; `undefined` without that flag. */
export function scenarioWriter(
  terminal: Terminal,
  flags: Flags,
  history: string | undefined,
): ((chunks: Chunks) => Promise<void>) | undefined {
  if (flags.out === undefined) return undefined;
  const path = resolve(terminal.folder, flags.out);
  const stream = WRITERS.get(extname(path).toLowerCase());
  if (!stream)
    throw new UsageError(`--out takes a name that ends in ${[...WRITERS.keys()].join(', ')}, not ${flags.out}.`);
  const step = choice(flags, 'out-step', ['annual', 'quarterly', 'monthly']);
  checkTarget(path, history);
  return async (chunks) => {
    await writeWhole(path, stream(chunks((chunk) => (step ? chunk.resample(step) : chunk))));
    const megabytes = (statSync(path).size / 1e6).toFixed(1);
    terminal.print(`The scenarios are in ${path} (${megabytes} MB)`);
  };
}
