import { fail, show } from '../../core/error.js';
import { type Grid, findInRow, isBlankRow, place, range } from '../cells/grid.js';
import { isMissingMark, isNumeral } from '../cells/numerals.js';
import { namesOnlyTime } from '../dates/words.js';
import { sampleRows } from './date-column.js';
import { isSummaryRow } from './other-rows.js';

/** Refuses a table that has a heading for dates but none that can be read: its order in time would be a guess. */
function checkNoDates(where: string, grid: Grid, first: number): void {
  for (let row = Math.max(0, first - 30); row < first; row++) {
    const isCount = (text: string): boolean => /^\d{1,3}(?:[.,]\d+)?$/.test(text);
    const column = findInRow(grid, row, (text, j) => namesOnlyTime(text) && !isCount(grid.text(first, j)));
    if (column < 0 || grid.columns === 1) continue;
    const remedy = "Write dates like 1990-01-31, or pass layout: 'undated' to take the rows in their order.";
    fail(
      'invalid-date',
      where,
      `${show(grid.text(first, column))} in ${place(grid, first, column)}, under ${show(grid.text(row, column))}, is not a date. ${remedy}`,
    );
  }
}

/** The rows that hold the observations of a table without dates. */
export function undatedRows(where: string, grid: Grid, isDeclared: boolean): Int32Array {
  const sample = sampleRows(grid);
  const numeric = range(0, Math.min(grid.columns, 200)).filter((column) => {
    const texts = sample.map((row) => grid.text(row, column)).filter((text) => !isMissingMark(text));
    return texts.length > 0 && 3 * texts.filter(isNumeral).length >= texts.length;
  });
  const count = (row: number, test: (text: string) => boolean): number =>
    numeric.filter((column) => test(grid.text(row, column))).length;
  const isWord = (text: string): boolean => !isMissingMark(text) && !isNumeral(text);
  const hasFigures = (row: number): boolean => count(row, isNumeral) >= Math.max(1, count(row, isWord));
  let first = sample.find(hasFigures);
  if (first === undefined)
    fail(
      'unreadable-file',
      where,
      'the file holds no table of numbers. If it does, name its delimiter; otherwise fetch it again.',
    );

  // Figures that come before a blank row and a row of headings are details of the export.
  const heading = range(first + 1, Math.min(first + 20, grid.rows - 1)).find(
    (row) =>
      isBlankRow(grid, row - 1) && count(row, isWord) === numeric.length && hasFigures(row + 1) && 2 * row < grid.rows,
  );
  if (heading !== undefined) first = heading + 1;
  const isGap = (row: number): boolean =>
    count(row, (text) => text !== '' && isMissingMark(text)) > 0 && count(row, isWord) === 0;
  const isLabelled = (row: number): boolean =>
    row > 0 && count(row, (text) => text !== '') === 0 && count(row - 1, isWord) > 0;
  while (first > 0 && (isGap(first - 1) || (isLabelled(first - 1) && !isBlankRow(grid, first - 1)))) first--;
  if (!isDeclared) checkNoDates(where, grid, first);

  let last = grid.rows - 1;
  const isFooter = (row: number): boolean =>
    isBlankRow(grid, row) || isSummaryRow(grid, row) || !(count(row, isNumeral) > 0 || isGap(row));
  while (last > first && isFooter(last)) last--;
  // With one column, a blank line is how a missing value looks, and dropping it would shift every lag.
  return Int32Array.from(range(first, last + 1)).filter(
    (row) => grid.columns === 1 || !(isBlankRow(grid, row) || isSummaryRow(grid, row)),
  );
}
