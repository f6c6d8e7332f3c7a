import { checkInteger } from '../core/check.js';
import { type ModelOrFit, type RunOptions, type ScenariosOf, toRequest } from './request.js';
import { Run } from './run.js';
import { type ScenarioSet, wrapColumns } from './scenario-set.js';
import { allocateColumns, checkStorable } from './storage.js';

/** How a run is cut up. */
export interface ChunkOptions {
  /** Paths in each chunk but the last. Default: as many as fill 8 MB, up to 16,384. */
  readonly chunkPaths?: number;
}

const CHUNK_VALUES = 1_000_000;
/** Short paths can still be slow ones, and a chunk holds up the event loop. */
const CHUNK_PATHS = 16_384;

function* generateChunks(where: string, run: Run, chunkPaths: number): Generator<ScenarioSet, void, undefined> {
  const { layout, variables } = run;
  for (let done = 0; done < layout.paths; done += chunkPaths) {
    const [firstPath, paths] = [layout.firstPath + done, Math.min(chunkPaths, layout.paths - done)];
    const columns = allocateColumns(where, paths, layout.steps, variables.length);
    run.write(columns, firstPath, paths);
    run.report(done + paths);
    yield wrapColumns({ ...layout, firstPath, paths }, new Map(variables.map((name, k) => [name, columns[k]])));
  }
}

/** A run in chunks of `given` paths, which is checked at once. */
export function chunksOf(where: string, run: Run, given?: number): IterableIterator<ScenarioSet> {
  const { paths, steps } = run.layout;
  const usual = Math.min(CHUNK_PATHS, Math.ceil(CHUNK_VALUES / ((steps + 1) * run.variables.length)));
  const chunkPaths = checkInteger(where, 'chunkPaths', given ?? usual, { min: 1 });
  checkStorable(where, Math.min(chunkPaths, paths), steps, run.variables.length);
  return generateChunks(where, run, chunkPaths);
}

/**
 * The paths of `simulate`, bit for bit, as one ScenarioSet after another. Each is made when it is asked for and
 * may be kept or dropped. The options are checked at once.
 */
export function simulateInChunks<Source extends ModelOrFit, Given extends string = string>(
  modelOrFit: Source,
  options: RunOptions<Source, Given> & ChunkOptions,
): IterableIterator<ScenariosOf<Source>> {
  const where = 'simulateInChunks';
  const request = toRequest(where, modelOrFit, options, ['chunkPaths']);
  return chunksOf(
    where,
    new Run(where, request.model, request.options),
    (options as ChunkOptions).chunkPaths,
  ) as IterableIterator<ScenariosOf<Source>>;
}
