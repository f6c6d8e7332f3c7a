import { fail } from '../core/error.js';
import { deepFreeze } from '../core/plain-data.js';
import { BIN_SIZE } from '../scenarios/bins.js';
import { type ModelOrFit, type RunOptions, type SummaryOf, toRequest } from '../scenarios/request.js';
import { Run } from '../scenarios/run.js';
import { wrapTally } from '../scenarios/scenario-summary.js';
import { type SummaryOptions, Tally } from '../scenarios/tally.js';
import { Coordinator } from './coordinator.js';
import { TEXT_A_NUMBER, decodeFiles, decodeTally, encodeTally } from './encoding.js';
import { type FileFormat, type ScenarioFile, checkFormat } from './files.js';
import { REDIS_OPTIONS, RedisLink, type RedisOptions } from './redis.js';
import { MOST_TEXT, splitRun } from './split.js';

/** How a run is handed to workers. */
export interface QueueOptions extends RedisOptions {
  /** Paths in one job. Default: tens of seconds of work, or a sixteenth of a shorter run but 65,536 at least. */
  readonly chunkPaths?: number;
}

/** What the workers write. Each chunk is one file. */
export interface QueueFileOptions {
  readonly format: FileFormat;
}

const QUEUE_OPTIONS = [...REDIS_OPTIONS, 'chunkPaths'];

/**
 * The summary of `summarise`, made by the workers of a queue. If it is interrupted, the same call takes the run up
 * where it stopped. Needs the package bullmq.
 */
export async function summariseOnQueue<Source extends ModelOrFit, Given extends string = string>(
  modelOrFit: Source,
  options: RunOptions<Source, Given> & SummaryOptions & QueueOptions,
): Promise<SummaryOf<Source>> {
  const where = 'summariseOnQueue';
  const request = toRequest(where, modelOrFit, options, [...QUEUE_OPTIONS, 'bins']);
  const run = new Run(where, request.model, request.options);
  const link = new RedisLink(where, options);
  const { layout, variables } = run;
  const { bins, chunkPaths } = options as Partial<SummaryOptions & QueueOptions>;
  const total = new Tally(where, { ...layout, variables }, bins);
  const cells = total.sketches.length;
  if (cells * Math.min(total.bins, layout.paths) * BIN_SIZE * TEXT_A_NUMBER > MOST_TEXT)
    fail(
      'too-large',
      where,
      "this summary is past a result's limit of 400 MB. Ask for fewer variables, steps or bins.",
    );
  await new Coordinator(where, link, splitRun(where, request, run, { bins: total.bins }, chunkPaths), {
    add: (result, ranges) => total.addData(decodeTally(where, result, cells, ranges)),
    save: () => encodeTally(total.data),
  }).complete();
  return wrapTally(layout, variables, total) as SummaryOf<Source>;
}

/**
 * Has the workers of a queue write the paths of `simulate`, each in the folder that its operator gave it, and lists
 * the files in order of their paths. It resumes as {@link summariseOnQueue} does. Needs the package bullmq.
 */
export async function writeOnQueue<Source extends ModelOrFit, Given extends string = string>(
  modelOrFit: Source,
  options: RunOptions<Source, Given> & QueueFileOptions & QueueOptions,
): Promise<readonly ScenarioFile[]> {
  const where = 'writeOnQueue';
  const request = toRequest(where, modelOrFit, options, [...QUEUE_OPTIONS, 'format']);
  const run = new Run(where, request.model, request.options);
  const link = new RedisLink(where, options);
  const { format, chunkPaths } = options as Partial<QueueFileOptions & QueueOptions>;
  const files: ScenarioFile[] = [];
  await new Coordinator(
    where,
    link,
    splitRun(where, request, run, { format: checkFormat(where, format) }, chunkPaths),
    {
      add: (result, ranges) => decodeFiles(where, result, ranges).forEach((file) => files.push(file)),
      save: () => files,
    },
  ).complete();
  return deepFreeze(files.sort((a, b) => a.firstPath - b.firstPath));
}
