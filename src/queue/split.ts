import { createHash } from 'node:crypto';
import { checkInteger } from '../core/check.js';
import { fail } from '../core/error.js';
import { installedVersion } from '../parallel/installation.js';
import { type PathRange, driversOf, toPortable } from '../parallel/portable.js';
import { modelFromJSON } from '../registry/model-from-json.js';
import type { Request } from '../scenarios/request.js';
import type { Run } from '../scenarios/run.js';
import { checkSimulates } from '../scenarios/stored-models.js';
import type { ChunkedRun } from './coordinator.js';
import { TEXT_A_NUMBER, encodeNumbers } from './encoding.js';
import { type JobOutput, PROTOCOL } from './job.js';

/** The most text in one job or result. Redis and JavaScript both stop at 512 MB. */
export const MOST_TEXT = 400e6;
const MOST_CHUNKS = 100_000;
const MOST_IN_REDIS = 256;
/** Paths × steps in a usual chunk: tens of seconds of work, beside which sending its result costs little. */
const USUAL_CHUNK_STEPS = 5e8;
/** Below this, a chunk's summary takes longer to send and merge than to make. */
const FEWEST_USUAL_PATHS = 65_536;
/** Values in a usual file: some 500 MB. */
const USUAL_FILE_VALUES = 64e6;
const USUAL_DRIVER_TEXT = 16e6;
const DRIVER_TEXT_IN_REDIS = 1e9;

/** A power of two, and small enough that a short run is still shared among workers. */
function usualChunkPaths({ layout: { paths, steps }, variables }: Run, output: JobOutput, textAPath: number): number {
  const mostSteps = 'format' in output ? USUAL_FILE_VALUES / variables.length : USUAL_CHUNK_STEPS;
  const size = Math.min(mostSteps / steps, Math.max(FEWEST_USUAL_PATHS, paths / 16), USUAL_DRIVER_TEXT / textAPath);
  return 2 ** Math.max(0, Math.floor(Math.log2(size)), Math.ceil(Math.log2(paths / MOST_CHUNKS)));
}

/** Cuts a run into chunks by `firstPath`, and names it by a hash of all that its results depend on. */
export function splitRun(where: string, request: Request, run: Run, output: JobOutput, given: unknown): ChunkedRun {
  const { firstPath, paths } = run.layout;
  const textAPath = driversOf(request).reduce(
    (sum, [, driver]) => sum + TEXT_A_NUMBER * driver.variables.length * (driver.steps + 1),
    0,
  );
  const asked = checkInteger(where, 'chunkPaths', given ?? usualChunkPaths(run, output, textAPath), { min: 1 });
  const chunkPaths = Math.min(asked, paths);
  const count = Math.ceil(paths / chunkPaths);
  if (count > MOST_CHUNKS)
    fail('too-large', where, `${count} chunks are past the limit of ${MOST_CHUNKS}. Give a larger chunkPaths.`);
  if (chunkPaths * textAPath > MOST_TEXT) {
    const remedy = 'Give a smaller chunkPaths, or select() only the variables that the model reads.';
    fail('too-large', where, `the scenarios that drive one chunk are past a job's limit of 400 MB. ${remedy}`);
  }

  const version = installedVersion();
  const digest = (column: Float64Array): string => {
    const hash = createHash('sha256');
    // One update takes less than 2 GB.
    for (let at = 0; at < column.length; at += 2 ** 24) hash.update(column.subarray(at, at + 2 ** 24));
    return hash.digest('hex');
  };
  const whole = toPortable(where, request, run, run.layout, digest);
  // A kind that no worker could open is better refused here.
  checkSimulates(where, modelFromJSON(whole.model));
  const identity = JSON.stringify([version, PROTOCOL, output, chunkPaths, whole]);
  const id = createHash('sha256').update(identity).digest('hex').slice(0, 32);
  return {
    id,
    ranges: Array.from({ length: count }, (_, k) => ({
      firstPath: firstPath + k * chunkPaths,
      paths: Math.min(chunkPaths, paths - k * chunkPaths),
    })),
    window: Math.min(MOST_IN_REDIS, Math.ceil(DRIVER_TEXT_IN_REDIS / (chunkPaths * textAPath))),
    jobFor: (range: PathRange) => ({
      version,
      protocol: PROTOCOL,
      runId: id,
      output,
      chunk: toPortable(where, request, run, range, encodeNumbers),
    }),
    report: run.report,
    signal: request.options.signal,
  };
}
