import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { access, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { checkChoice, checkString } from '../core/check.js';
import { MacrosimError, fail, show } from '../core/error.js';
import { streamArrow, streamCSV, streamParquet } from '../io/write.js';
import { chunksOf } from '../scenarios/chunks.js';
import type { Run } from '../scenarios/run.js';

/** The formats of macrosim/io. */
export type FileFormat = 'csv' | 'arrow' | 'parquet';

/** One chunk's scenarios, on a worker's disk. */
export interface ScenarioFile {
  readonly firstPath: number;
  readonly paths: number;
  /** The name of the worker's machine. */
  readonly host: string;
  /** The file's full path on that machine. */
  readonly path: string;
}

const WRITERS = { csv: streamCSV, arrow: streamArrow, parquet: streamParquet };

export function checkFormat(where: string, format: unknown): FileFormat {
  return checkChoice(where, 'format', format, ['csv', 'arrow', 'parquet']);
}

/** The full path of a folder that exists and can be written to. */
export async function checkFolder(where: string, folder: unknown): Promise<string> {
  const given = checkString(where, 'folder', folder);
  try {
    await access(given, constants.W_OK);
    if ((await stat(given)).isDirectory()) return await realpath(given);
  } catch {
    // Refused below.
  }
  return fail('invalid-argument', where, `folder must be a folder that can be written to; got ${show(given)}.`);
}

/**
 * Writes a chunk under the operator's `folder`. A job supplies no name: the path is made of the run's hash, which
 * has been checked, and path numbers. The file takes its name only when whole, so a repeat merely replaces it.
 */
export async function writeChunk(
  where: string,
  run: Run,
  runId: string,
  format: FileFormat,
  folder: string | undefined,
): Promise<ScenarioFile> {
  if (folder === undefined)
    fail('unavailable', where, 'it has no folder to write files in. Start it with --folder <path>.');
  const { firstPath, paths } = run.layout;
  const [first, last] = [firstPath, firstPath + paths - 1].map((number) => String(number).padStart(10, '0'));
  const runFolder = join(folder, `run-${runId}`);
  const path = join(runFolder, `paths-${first}-${last}.${format}`);
  // Readers of a folder of Parquet or Arrow files skip names that start with a dot.
  const unfinished = join(runFolder, `.${randomUUID()}.part`);
  try {
    await mkdir(runFolder, { recursive: true });
    await writeFile(unfinished, WRITERS[format](chunksOf(where, run)), { flag: 'wx', flush: true });
    await rename(unfinished, path);
  } catch (cause) {
    await rm(unfinished, { force: true }).catch(() => {});
    if (cause instanceof MacrosimError) throw cause;
    throw new MacrosimError('unavailable', `${where}: it cannot write ${path} (${(cause as Error).message}).`, {
      cause,
    });
  }
  return { firstPath, paths, host: hostname(), path };
}
