// The main job: history in; a fitted model, scenarios and a report out.
import { basename, resolve } from 'node:path';
import { inspect } from 'node:util';
import { MacrosimError } from '../index.js';
import type { ReportPart } from '../plot/index.js';
import { type Flags, readArguments } from './flags.js';
import { readFileAsTable } from './input.js';
import { projectSeries } from './one-series.js';
import { writeReport } from './report.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage-error.js';
import { usage } from './usage.js';
import { projectWilkie, projectWilkiePreset, wilkieColumn, wilkieHistory } from './wilkie.js';

async function projectFile(terminal: Terminal, file: string, flags: Flags): Promise<ReportPart> {
  const table = await readFileAsTable(resolve(terminal.folder, file), flags);
  terminal.print(`${file}\n ${inspect(table)}`);
  const part =
    flags.column === undefined && wilkieColumn(table, 'priceIndex')
      ? projectWilkie(terminal, wilkieHistory(table, flags), flags)
      : projectSeries(terminal, table, flags);
  return { ...part, notes: [...table.warnings.map(({ message }) => message), ...(part.notes ?? [])] };
}

async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const { file, flags } = readArguments(args);
  if (flags.help) return terminal.print(usage(terminal.command));
  const part = file === undefined ? projectWilkiePreset(terminal, flags) : await projectFile(terminal, file, flags);
  await writeReport(terminal, part, file === undefined ? 'The UK Wilkie model' : `Projection of ${basename(file)}`);
}

/** Runs the command, and gives its exit code. A mistake gets a message; any other error is a fault, and passes on. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    await run(args, terminal);
    return 0;
  } catch (error) {
    if (!(error instanceof MacrosimError || error instanceof UsageError)) throw error;
    terminal.stderr.write(`\n${error.message}\nFor the options, run: ${terminal.command} --help\n`);
    return 1;
  }
}
