// What a worker's thread runs. Both builds load this one file.
import { hostname } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { MacrosimError } from '../core/error.js';
import { Run } from '../scenarios/run.js';
import { tallyRun } from '../scenarios/summarise.js';
import { encodeTally } from './encoding.js';
import { type ScenarioFile, checkFormat, writeChunk } from './files.js';
import type { Assignment, Reply } from './job-thread.js';
import { describeFailure, openJob } from './job.js';

/** The job's result: a list of its one file, or its summary as text. */
async function doJob({ data, folder }: Assignment): Promise<ScenarioFile[] | string> {
  const where = `the worker on ${hostname()}`;
  const { runId, output, request } = openJob(where, data);
  const run = new Run(where, request.model, request.options);
  if ('format' in output) return [await writeChunk(where, run, runId, checkFormat(where, output.format), folder)];
  return encodeTally((await tallyRun(where, run, output.bins)).data);
}

async function replyTo(assignment: Assignment): Promise<Reply> {
  try {
    return { result: JSON.stringify(await doJob(assignment)) };
  } catch (error) {
    return { failure: error instanceof MacrosimError ? describeFailure(error) : String(error) };
  }
}

parentPort!.on('message', async (assignment: Assignment) => parentPort!.postMessage(await replyTo(assignment)));
