import { fail } from '../../core/error.js';

/** The most bytes of a file, and the most that a compressed file or a workbook unpacks to. */
export const MOST_BYTES = 256_000_000;
/** The most cells of a text file, counted as its rows times its widest row. */
export const MOST_CELLS = 50_000_000;
/** The most cells of a sheet, counted from A1 to the last row and column that hold anything. */
export const MOST_SHEET_CELLS = 10_000_000;
export const MOST_COLUMNS = 100_000;
export const MOST_ROWS = 10_000_000;
/** The most different dates in one table. */
export const MOST_DATES = 4_000_000;

const REMEDY = 'Split it, or download fewer series or dates.';
const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** Refuses more than {@link MOST_BYTES}. `what` begins the sentence: 'the file holds'. */
export function checkBytes(where: string, what: string, bytes: number): void {
  if (bytes > MOST_BYTES) fail('too-large', where, `${what} more than the limit of ${MOST_BYTES / 1e6} MB. ${REMEDY}`);
}

/** Refuses a count past its limit. */
export function checkCount(where: string, things: string, count: number, limit: number): void {
  if (count > limit)
    fail('too-large', where, `the table has more than the limit of ${grouped(limit)} ${things}. ${REMEDY}`);
}

/** Refuses a rectangle of cells that is too wide, too long or too large. */
export function checkExtent(where: string, rows: number, columns: number, mostCells = MOST_CELLS): void {
  checkCount(where, 'columns', columns, MOST_COLUMNS);
  checkCount(where, 'cells', rows * columns, mostCells);
  checkCount(where, 'rows', rows, MOST_ROWS);
}
