import { writeFile } from 'node:fs/promises';
import { htmlReport } from 'macrosim/plot';
import { UsageError } from './input.js';

/** Writes the report, in place of any earlier one, and says where it is. */
export async function writeReport(path, parts, title) {
  await writeFile(path, htmlReport(parts, { title })).catch((error) => {
    throw new UsageError(`Cannot write the report: ${error.message}. Run this from a folder that you can write to.`);
  });
  console.log(`\nThe report, with charts, is in ${path}`);
}
