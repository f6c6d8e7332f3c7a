import { checkInteger, checkString } from '../core/check.js';
import { MacrosimError, fail, show } from '../core/error.js';
import { suggest } from '../core/nearest.js';
import { type Bytes, binaryFormat, toBytes } from './cells/decode.js';
import { type Grid, findInRow } from './cells/grid.js';
import { checkBytes } from './cells/limits.js';
import { isNumeral } from './cells/numerals.js';
import { type Workbook, openWorkbook } from './cells/workbook.js';
import { fold } from './dates/words.js';
import { type TableOptions, checkTableOptions } from './options.js';
import { Table } from './table.js';

/** The options of {@link readWorkbook}. */
export interface ReadWorkbookOptions extends TableOptions {
  /** A sheet's name, or its number from 1. Default: the only sheet that holds a table. */
  readonly sheet?: string | number;
}

const WHERE = 'readWorkbook';

function findSheet(sheets: readonly string[], sheet: string | number): number {
  if (typeof sheet === 'number') return checkInteger(WHERE, 'sheet', sheet, { min: 1, max: sheets.length }) - 1;
  checkString(WHERE, 'sheet', sheet);
  const position = sheets.includes(sheet) ? sheets.indexOf(sheet) : sheets.map(fold).indexOf(fold(sheet));
  return position >= 0
    ? position
    : fail('missing-variable', WHERE, `there is no sheet ${show(sheet)}. ${suggest(sheet, sheets)}`);
}

function checkIsWorkbook(bytes: Uint8Array): void {
  checkBytes(WHERE, 'the file holds', bytes.length);
  if (bytes.length === 0) fail('unreadable-file', WHERE, 'the file is empty. Fetch or save it again.');
  const format = binaryFormat(bytes);
  if (format === 'xls')
    fail('unreadable-file', WHERE, 'the file is an .xls workbook, or has a password. Save it as plain .xlsx or CSV.');
  if (format !== 'zip')
    fail('unreadable-file', WHERE, 'the file is not an .xlsx workbook. For CSV, use readTable(bytes).');
}

function holdsFigures(grid: Grid): boolean {
  for (let row = 0; row < grid.rows; row++) if (findInRow(grid, row, isNumeral) >= 0) return true;
  return false;
}

/** The one sheet that holds a dated table or, if none does, any table. Notes and covers are passed over. */
async function onlyTable({ sheets, read }: Workbook, options: TableOptions): Promise<Table> {
  // A sheet that is refused may be the one wanted, so it counts as a dated table.
  const dated: [string, Table | MacrosimError][] = [];
  const undated: typeof dated = [];
  for (let position = 0; position < sheets.length && dated.length < 2; position++) {
    const [sheet, grid] = [sheets[position], await read(position)];
    if (!holdsFigures(grid)) continue;
    try {
      const table = new Table(WHERE, grid, options, { sheet });
      (table.inferred.layout === 'undated' ? undated : dated).push([sheet, table]);
    } catch (error) {
      if (!(error instanceof MacrosimError)) throw error;
      dated.push([sheet, error]);
    }
  }
  const found = dated.length > 0 ? dated : undated;
  const choices = `The sheets are ${sheets.slice(0, 30).map(show).join(', ')}.`;
  if (found.length === 0) fail('unreadable-file', WHERE, `no sheet holds a table of numbers. ${choices}`);
  const [sheet, result] = found[0];
  if (found.length > 1)
    fail('ambiguous', WHERE, `several sheets hold figures. Name one, as in sheet: ${show(sheet)}. ${choices}`);
  if (result instanceof MacrosimError) throw result;
  return result;
}

/**
 * Reads a sheet of an .xlsx workbook by the same rules as {@link readTable}. The limits are 256 MB, packed or
 * unpacked, and 10 million cells a sheet.
 */
export async function readWorkbook(source: Bytes, options: ReadWorkbookOptions = {}): Promise<Table> {
  const checked = checkTableOptions(WHERE, options, ['sheet']);
  const bytes = toBytes(WHERE, source);
  checkIsWorkbook(bytes);
  const workbook = openWorkbook(WHERE, bytes);
  if (checked.sheet === undefined) return onlyTable(workbook, checked);
  const position = findSheet(workbook.sheets, checked.sheet);
  return new Table(WHERE, await workbook.read(position), checked, { sheet: workbook.sheets[position] });
}
