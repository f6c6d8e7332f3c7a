import { availableParallelism } from 'node:os';
import { checkInteger } from '../core/check.js';
import {
  type ModelOrFit,
  type Request,
  type RunOptions,
  type ScenariosOf,
  type SummaryOf,
  toRequest,
} from '../scenarios/request.js';
import { Run } from '../scenarios/run.js';
import { wrapColumns } from '../scenarios/scenario-set.js';
import { wrapTally } from '../scenarios/scenario-summary.js';
import { type SummaryOptions, Tally } from '../scenarios/tally.js';
import { BATCH_PATHS } from '../scenarios/workbench.js';
import { type Supervision, runOnThreads } from './pool.js';
import { toPortable } from './portable.js';
import { share, sharedColumns } from './shared-columns.js';
import type { Task } from './task.js';

/** How many cores a run takes. */
export interface ParallelOptions {
  /** Worker threads, up to 256. Default: one for each core available. */
  readonly threads?: number;
}

const MOST_THREADS = 256;
const CLAIMS_A_THREAD = 32;

function checkThreads(where: string, { threads }: ParallelOptions, paths: number): number {
  const asked = threads ?? Math.min(MOST_THREADS, availableParallelism());
  return Math.min(paths, checkInteger(where, 'threads', asked, { min: 1, max: MOST_THREADS }));
}

/** Small enough that the threads finish together, but a whole batch wherever each thread still gets a few. */
function claimSize(pathsAThread: number, batch: number): number {
  const size = Math.max(1, pathsAThread / CLAIMS_A_THREAD, Math.min(batch, pathsAThread / 4));
  return 2 ** Math.floor(Math.log2(size));
}

function spread(
  where: string,
  request: Request,
  run: Run,
  threads: number,
  output: Task['output'],
  receive?: Supervision['receive'],
): Promise<void> {
  const { paths } = run.layout;
  const portable = toPortable(where, request, run, run.layout, (column) => share(where, column));
  const claimPaths = claimSize(paths / threads, 'bins' in output ? BATCH_PATHS : 1);
  return runOnThreads(
    { where, run: portable, claimPaths, output },
    { threads, paths, signal: request.options.signal, report: run.report, receive },
  );
}

/** The ScenarioSet of `simulate`, bit for bit, made on worker threads. Needs the package piscina. */
export async function simulateInParallel<Source extends ModelOrFit, Given extends string = string>(
  modelOrFit: Source,
  options: RunOptions<Source, Given> & ParallelOptions,
): Promise<ScenariosOf<Source>> {
  const where = 'simulateInParallel';
  const request = toRequest(where, modelOrFit, options, ['threads']);
  const run = new Run(where, request.model, request.options);
  const { layout, variables } = run;
  const threads = checkThreads(where, options, layout.paths);
  const columns = sharedColumns(where, layout.paths, layout.steps, variables.length);
  await spread(where, request, run, threads, { columns });
  run.report(layout.paths);
  return wrapColumns(layout, new Map(variables.map((name, k) => [name, columns[k]]))) as ScenariosOf<Source>;
}

/** The summary of `summarise`, bit for bit, made on worker threads. Needs the package piscina. */
export async function summariseInParallel<Source extends ModelOrFit, Given extends string = string>(
  modelOrFit: Source,
  options: RunOptions<Source, Given> & SummaryOptions & ParallelOptions,
): Promise<SummaryOf<Source>> {
  const where = 'summariseInParallel';
  const request = toRequest(where, modelOrFit, options, ['threads', 'bins']);
  const run = new Run(where, request.model, request.options);
  const { layout, variables } = run;
  const threads = checkThreads(where, options, layout.paths);
  const total = new Tally(where, { ...layout, variables }, (options as SummaryOptions).bins);
  await spread(where, request, run, threads, { bins: total.bins }, ({ tally }) => tally && total.addData(tally));
  run.report(layout.paths);
  return wrapTally(layout, variables, total) as SummaryOf<Source>;
}
