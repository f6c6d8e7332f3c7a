import { checkInteger, checkNumber, checkOptions, checkString, isRecord } from '../core/check.js';
import { type ErrorCode, MacrosimError, fail, show } from '../core/error.js';
import { installedVersion } from '../parallel/installation.js';
import { type PortableDriver, type PortableRun, fromPortable } from '../parallel/portable.js';
import type { Request } from '../scenarios/request.js';
import { checkMeasures } from '../series/measure.js';
import { decodeNumbers } from './encoding.js';

/** What a worker is to make of a chunk: a summary in so many bins, or a file of this format. */
export type JobOutput = { readonly bins: number } | { readonly format: string };

/** How results are handed in. Builds that differ in this would wait for each other for ever. */
export const PROTOCOL = 2;

/** One chunk of a run. It is data only. */
export interface JobData {
  /** Of the coordinator's library. Another version might give other paths. */
  readonly version: string;
  readonly protocol: typeof PROTOCOL;
  /** A hash of the whole run, in hexadecimal digits. */
  readonly runId: string;
  readonly output: JobOutput;
  readonly chunk: PortableRun<string>;
}

/** The key under which workers show that they are alive, by changing its value. */
export const HEARTBEAT_KEY = 'macrosim-heartbeat';

/** How long Redis keeps the jobs and results of a coordinator that has not come back: a week. */
export const KEPT_SECONDS = 7 * 86_400;

/** A finished job goes at once, since its result is kept apart. A failed one waits for its reason to be read. */
export const REMOVAL = { removeOnComplete: { count: 0 }, removeOnFail: { age: KEPT_SECONDS } };

/** The key of a job's result. BullMQ would copy a returned value into its stream of events, and keep it there. */
export const resultKey = (jobId: string): string => `macrosim-result-${jobId}`;

function checkList<Item>(where: string, name: string, list: readonly Item[]): readonly Item[] {
  return Array.isArray(list) ? list : fail('invalid-argument', where, `${name} must be an array; got ${show(list)}.`);
}

function checkDriver(where: string, driver: PortableDriver<string>): PortableDriver<Float64Array> {
  const known = ['option', 'layout', 'variables', 'columns'];
  const { option, layout, variables, columns } = checkOptions(where, driver, known, 'a driver');
  checkString(where, "a driver's option", option);
  checkOptions(
    where,
    layout,
    ['paths', 'steps', 'dt', 'firstPath', 'dates', 'sources', 'measures', 'warnings'],
    `the layout of ${option}`,
  );
  const paths = checkInteger(where, `the paths of ${option}`, layout.paths, { min: 1 });
  const steps = checkInteger(where, `the steps of ${option}`, layout.steps, { min: 1 });
  checkInteger(where, `the firstPath of ${option}`, layout.firstPath, { min: 0 });
  checkNumber(where, `the dt of ${option}`, layout.dt, { above: 0 });
  for (const date of checkList(where, `the dates of ${option}`, layout.dates ?? [])) checkString(where, 'a date', date);
  for (const source of checkList(where, `the sources of ${option}`, layout.sources)) {
    checkString(where, "a source's kind", source?.model?.kind);
    checkString(where, "a source's stream", source.stream);
  }
  const { measures = {}, warnings = [] } = layout;
  checkMeasures(where, measures, checkList(where, `the variables of ${option}`, variables));
  for (const warning of checkList(where, `the warnings of ${option}`, warnings)) {
    checkString(where, "a warning's code", warning?.code);
    checkString(where, "a warning's message", warning.message);
  }
  checkList(where, `the columns of ${option}`, columns);
  const decoded = variables.map((name, k) => {
    const column = decodeNumbers(columns[k]);
    checkString(where, 'a variable', name);
    if (column.length !== paths * (steps + 1) || !column.every(Number.isFinite))
      fail('invalid-data', where, `${name} of ${option} must hold ${paths} paths of ${steps + 1} finite numbers.`);
    return column;
  });
  return { option, layout, variables, columns: decoded };
}

/** Checks what came from Redis as any input is checked. The model and its options meet their own checks in a Run. */
export function openJob(where: string, data: unknown): Pick<JobData, 'runId' | 'output'> & { request: Request } {
  const own = installedVersion();
  if (isRecord(data) && (data.version !== own || data.protocol !== PROTOCOL)) {
    const other = data.version === own ? 'another build of it' : `version ${show(data.version)}`;
    fail(
      'incompatible',
      where,
      `it runs macrosim ${own}, but the job is from ${other}. Install one version everywhere, or give each its own queue.`,
    );
  }
  const { runId, output, chunk } = checkOptions(
    where,
    data as JobData,
    ['version', 'protocol', 'runId', 'output', 'chunk'],
    'a job',
  );
  if (typeof runId !== 'string' || !/^[0-9a-f]{32}$/.test(runId))
    fail('invalid-argument', where, `runId must be 32 hexadecimal digits; got ${show(runId)}.`);
  checkOptions(where, output, ['bins', 'format'], "a job's output");
  const { model, options, drivers } = checkOptions(where, chunk, ['model', 'options', 'drivers'], "a job's chunk");
  if (!isRecord(options)) fail('invalid-argument', where, `a job's options must be an object; got ${show(options)}.`);
  const checked = checkList(where, 'drivers', drivers).map((driver) => checkDriver(where, driver));
  return { runId, output, request: fromPortable(where, { model, options, drivers: checked }) };
}

/** BullMQ keeps only the message of a failure, so the code goes into it. */
export function describeFailure(error: MacrosimError): string {
  return `[${error.code}] ${error.message}`;
}

/** The error that a worker met, or that BullMQ recorded for it. */
export function readFailure(where: string, reason: string): MacrosimError {
  const [, code = 'unavailable', message = `a chunk failed: ${reason}`] = /^\[([a-z-]+)\] (.*)$/s.exec(reason) ?? [];
  return new MacrosimError(code as ErrorCode, `${where}: ${message}`);
}
