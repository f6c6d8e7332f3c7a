import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { type ReportPart, htmlReport } from '../plot/index.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage-error.js';

/** Writes the report, in place of any earlier one, and says where it is. */
export async function writeReport(terminal: Terminal, part: ReportPart, title: string): Promise<void> {
  const path = resolve(terminal.folder, 'macrosim-report.html');
  await writeFile(path, htmlReport(part, { title })).catch((error: Error) => {
    throw new UsageError(`Cannot write the report: ${error.message}. Run this from a folder that you can write to.`);
  });
  terminal.print(`\nThe report, with charts, is in ${path}`);
}
