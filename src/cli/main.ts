// The main job: history in; a fitted model, scenarios and a report out.
import { basename, resolve } from 'node:path';
import { inspect } from 'node:util';
import { MacrosimError } from '../index.js';
import type { Table } from '../io/index.js';
import { projectEconomy } from './economy/project.js';
import { type Flags, readArguments } from './flags.js';
import { hasYields } from './history/history.js';
import { flagHints, readFileAsTable } from './input.js';
import { type Job, checkFlags, chooseJob } from './job.js';
import { projectSeries } from './one-series.js';
import { type Projection, stored } from './projection.js';
import { writeReport } from './report.js';
import { scenarioWriter } from './scenario-file.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage-error.js';
import { usage } from './usage.js';
import { projectWilkie, projectWilkiePreset, wilkieHistory } from './wilkie.js';

function projectFile(terminal: Terminal, job: Job, file: string, table: Table, flags: Flags): Projection {
  if (job === 'economy') {
    terminal.print(`${file} is read as follows; the flags in brackets overrule.`);
    return projectEconomy(terminal, table, flags);
  }
  terminal.print(`${file}\n ${inspect(table)}`);
  if (job === 'wilkie' && hasYields(table, flags))
    terminal.print('This gets a Wilkie fit. For an economy with the whole yield curve, give --prices price_index.');
  const part =
    job === 'wilkie'
      ? projectWilkie(terminal, wilkieHistory(table, flags), flags)
      : projectSeries(terminal, table, flags);
  return stored({ ...part, notes: [...table.warnings.map(({ message }) => message), ...(part.notes ?? [])] });
}

async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const { file, flags } = readArguments(args);
  if (flags.help) return terminal.print(usage(terminal.command));
  const path = file === undefined ? undefined : resolve(terminal.folder, file);
  const table = path === undefined ? undefined : await readFileAsTable(path, flags);
  const job = chooseJob(table, flags);
  for (const note of checkFlags(job, flags)) terminal.print(note);
  const writeScenarios = scenarioWriter(terminal, flags, path);

  let projection: Projection;
  if (table) projection = projectFile(terminal, job, file!, table, flags);
  else if (job === 'wilkie-preset') projection = stored(projectWilkiePreset(terminal, flags));
  else projection = projectEconomy(terminal, undefined, flags);
  const subject = file === undefined ? `the preset ${flags.preset ?? 'us-2025'}` : basename(file);
  await writeReport(terminal, projection.part, `Projection of ${subject}`);
  await writeScenarios?.(projection.chunks);
}

/** Runs the command, and gives its exit code. A mistake gets a message; any other error is a fault, and passes on. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await run(args, terminal);
    return 0;
  } catch (error) {
    if (!(error instanceof MacrosimError || error instanceof UsageError)) throw error;
    const lines = [error.message, ...flagHints(error.message), `For the options, run: ${terminal.command} --help`];
    terminal.stderr.write(`\n${lines.join('\n')}\n`);
    return 1;
  }
}
