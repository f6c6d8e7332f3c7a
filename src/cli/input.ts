// Reads the user's file as the flags say. The library checks the flags that are passed on to it.
import { readFile } from 'node:fs/promises';
import type { TimeSeries } from '../index.js';
import { type SeriesOptions, type Table, type TableOptions, readTable, readWorkbook } from '../io/index.js';
import type { Flags } from './flags.js';
import { UsageError } from './usage-error.js';

/** The table in a text file or a workbook. */
export async function readFileAsTable(path: string, flags: Flags): Promise<Table> {
  const bytes = await readFile(path).catch((error: Error) => {
    throw new UsageError(`Cannot read ${path}: ${error.message}`);
  });
  const { decimal, 'date-order': dateOrder, sheet } = flags;
  const options = { decimal, dateOrder, ...(sheet && { sheet }) } as TableOptions;
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
  return isZip ? readWorkbook(bytes, options) : readTable(bytes, options);
}

/** The rows that --where and --frequency pick. */
export function selection({ where, frequency }: Flags): SeriesOptions {
  const conditions = where?.map((condition) => {
    const [, key, value] = /^([^=]+)=(.*)$/.exec(condition) ?? [];
    if (key === undefined) throw new UsageError(`--where takes KEY=VALUE, not ${condition}.`);
    return [key, value];
  });
  return { frequency, where: conditions && Object.fromEntries(conditions) } as SeriesOptions;
}

/** A series after --interpolate, --from and --to. */
export function prepare(series: TimeSeries, { interpolate, from, to }: Flags): TimeSeries {
  return (interpolate ? series.interpolate() : series).between(from, to);
}

/** How a message of the readers names an option, and the flag that sets it. */
const OPTIONS = [
  [/\bdateOrder\b/, 'dateOrder is --date-order ORDER'],
  [/\bdecimal: /, 'decimal is --decimal MARK'],
  [/\bwhere: /, 'where is --where KEY=VALUE'],
  [/\bfrequency: /, 'frequency is --frequency F'],
  [/\bsheet: /, 'sheet is --sheet NAME'],
  [/\binterpolate\(/, 'interpolate() is --interpolate'],
  [/\bbetween\(/, 'between() is --from DATE --to DATE'],
] as const;

/** For each of the library's options that a message names, a line that gives its flag. */
export function flagHints(message: string): string[] {
  return OPTIONS.filter(([option]) => option.test(message)).map(([, hint]) => `On the command line, ${hint}.`);
}
