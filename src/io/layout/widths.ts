// A row with more cells than its header has an unquoted 1,234 or 1,5 that has split in two and moved its neighbours.
import { type Warning, fail } from '../../core/error.js';
import { type Grid, findInRow } from '../cells/grid.js';
import { isMissingMark, isNumeral } from '../cells/numerals.js';

const isWord = (text: string): boolean => !isNumeral(text) && !isMissingMark(text);

/** Refuses rows whose cells may have moved, and warns of rows that end early. */
export function checkWidths(
  where: string,
  grid: Grid,
  rows: Int32Array | readonly number[],
  headerRows: readonly number[],
): Warning[] {
  if (headerRows.length === 0) return [];
  const width = Math.max(...headerRows.map((row) => grid.width(row)));
  let named = width;
  while (named > 0 && headerRows.every((row) => grid.text(row, named - 1) === '')) named--;
  const fitting = rows.find((row) => grid.width(row) <= width);
  // Flags may follow a last column of figures without a heading of their own.
  const takesFlags = !rows.slice(0, 100).some((row) => isWord(grid.text(row, named - 1)));
  const hasMoved = (row: number): boolean => {
    if (findInRow(grid, row, (text, column) => column >= named && !(takesFlags && isWord(text))) >= 0) return true;
    const isSplit = (text: string, column: number): boolean =>
      /^-?\d{1,3}$/.test(text) && /^\d/.test(grid.text(row, column + 1));
    return fitting !== undefined && findInRow(grid, row, isSplit) >= 0;
  };
  const moved = rows.find((row) => grid.width(row) > width && hasMoved(row));
  if (moved !== undefined) {
    const remedy = 'Quote any cell that holds the delimiter, name every column, or pass the right delimiter.';
    fail(
      'unreadable-file',
      where,
      `row ${moved + 1} has ${grid.width(moved)} cells, but the header has ${width}. ${remedy}`,
    );
  }
  const short = named > 1 ? rows.find((row) => grid.width(row) < named) : undefined;
  if (short === undefined) return [];
  return [
    {
      code: 'short-row',
      message: `Row ${short + 1} has fewer cells than the header. Those at its end count as missing.`,
    },
  ];
}
