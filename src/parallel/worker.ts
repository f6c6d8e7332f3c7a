// What each thread of the pool runs. Both builds load this one file.
import { MacrosimError } from '../core/error.js';
import { Run } from '../scenarios/run.js';
import { pathTallier } from '../scenarios/summarise.js';
import { Tally } from '../scenarios/tally.js';
import { fromPortable } from './portable.js';
import { CLAIMED, FINISHED, type Outcome, type Task } from './task.js';

/** The ranges of paths that this thread wins: from the first up to, not including, the second. */
function* claims({ counters, claimPaths }: Task, { layout }: Run): Generator<[number, number]> {
  const end = layout.firstPath + layout.paths;
  const origin = layout.firstPath - (layout.firstPath % claimPaths);
  for (;;) {
    const from = origin + claimPaths * Number(Atomics.add(counters, CLAIMED, 1n));
    if (from >= end) return;
    yield [Math.max(from, layout.firstPath), Math.min(from + claimPaths, end)];
  }
}

function work(task: Task): Outcome {
  const { where, output, counters } = task;
  const { model, options } = fromPortable(where, task.run);
  const run = new Run(where, model, options);
  const finish = (paths: number): unknown => Atomics.add(counters, FINISHED, BigInt(paths));
  if ('columns' in output) {
    for (const [from, to] of claims(task, run)) {
      const offset = (from - run.layout.firstPath) * (run.layout.steps + 1);
      const targets = output.columns.map((column) => column.subarray(offset));
      run.write(targets, from, to - from);
      finish(to - from);
    }
    return {};
  }
  const tally = new Tally(where, { ...run.layout, variables: run.variables }, output.bins);
  const addPaths = pathTallier(where, run, tally);
  for (const [from, to] of claims(task, run)) for (const { paths } of addPaths(from, to)) finish(paths);
  return { tally: tally.data };
}

export default function runTask(task: Task): Outcome {
  try {
    return work(task);
  } catch (error) {
    if (!(error instanceof MacrosimError)) throw error;
    return { failure: { code: error.code, message: error.message } };
  }
}
