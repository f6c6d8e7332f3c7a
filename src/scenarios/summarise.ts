import { stopIfAborted } from '../core/progress.js';
import { type ModelOrFit, type RunOptions, type SummaryOf, toRequest } from './request.js';
import { Run } from './run.js';
import { wrapTally } from './scenario-summary.js';
import { sliceWriter } from './slices.js';
import { allocateColumns } from './storage.js';
import { type SummaryOptions, Tally } from './tally.js';
import { BATCH_PATHS } from './workbench.js';

/** The most values held between simulating and tallying them: 24 MB. */
const BATCH_VALUES = 3_000_000;
const MILLISECONDS_BETWEEN_PAUSES = 100;
const MILLISECONDS_BETWEEN_REPORTS = 1000;

/** Adds the paths from `from` up to, not including, `to`. It yields after each slice, with the paths that it made. */
export type PathTallier = (from: number, to: number) => Iterable<{ paths: number; endsBatch: boolean }>;

/** Feeds a run's paths to a tally through one buffer, since fresh memory costs more than the simulation. */
export function pathTallier(where: string, run: Run, tally: Tally): PathTallier {
  const { paths, steps } = run.layout;
  const fitting = 2 ** Math.max(0, Math.floor(Math.log2(BATCH_VALUES / tally.sketches.length)));
  const batch = Math.min(BATCH_PATHS, fitting);
  const columns = allocateColumns(where, Math.min(batch, paths), steps, run.variables.length);
  const write = sliceWriter(run);
  return function* (from, to) {
    for (let path = from; path < to;) {
      // A batch ends on a multiple of its size, so that it is one branch of the moments' tree.
      const count = Math.min(batch - (path % batch), to - path);
      let before = 0;
      for (const written of write(columns, path, count)) {
        const endsBatch = written === count;
        if (endsBatch) tally.addPaths(columns, path, count);
        yield { paths: written - before, endsBatch };
        before = written;
      }
      path += count;
    }
  };
}

/** Tallies a whole run, pausing now and then so that timers, signals and sockets are served. */
export async function tallyRun(where: string, run: Run, bins: unknown, signal?: AbortSignal): Promise<Tally> {
  const { firstPath, paths } = run.layout;
  const tally = new Tally(where, { ...run.layout, variables: run.variables }, bins);
  let [done, lastPause, lastReport] = [0, -Infinity, performance.now()];
  for (const slice of pathTallier(where, run, tally)(firstPath, firstPath + paths)) {
    done += slice.paths;
    if (done < paths && performance.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
      await new Promise((resume) => setTimeout(resume));
      lastPause = performance.now();
      stopIfAborted(where, signal);
    }
    if (slice.endsBatch || performance.now() - lastReport > MILLISECONDS_BETWEEN_REPORTS) {
      run.report(done);
      lastReport = performance.now();
    }
  }
  return tally;
}

/** The distribution at each step of the paths that `simulate` would give, in memory that does not grow with them. */
export async function summarise<Source extends ModelOrFit, Given extends string = string>(
  modelOrFit: Source,
  options: RunOptions<Source, Given> & SummaryOptions,
): Promise<SummaryOf<Source>> {
  const where = 'summarise';
  const request = toRequest(where, modelOrFit, options, ['bins']);
  const run = new Run(where, request.model, request.options);
  const tally = await tallyRun(where, run, (options as SummaryOptions).bins, request.options.signal);
  return wrapTally(run.layout, run.variables, tally) as SummaryOf<Source>;
}
