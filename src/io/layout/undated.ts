import { fail, show } from '../../core/error.js';
import { type Grid, findInRow, isBlankRow, place, range } from '../cells/grid.js';
import { isMissingMark, isNumeral } from '../cells/numerals.js';
import { namesOnlyTime } from '../dates/words.js';
import { sampleRows } from './date-column.js';
import { isSummaryRow } from './other-rows.js';

/** Refuses a table that seems to have dates, but none that can be read: its order in time would be a guess. */
function checkNoDates(where: string, grid: Grid, first: number): void {
  const remedy = "Write dates like 1990-01-31, or pass layout: 'undated' to take the rows in their order.";
  const rows = range(first, Math.min(first + 10, grid.rows));
  const resemblesDate = (text: string): boolean =>
    text.length < 30 && !isNumeral(text) && /(?<!\d)(?:18|19|20)\d\d(?!\d)|\d[-/.]\d+[-/.]\d/.test(text);
  const suspect = findInRow(grid, first, (_, column) => {
    const texts = rows.map((row) => grid.text(row, column));
    return 2 * new Set(texts.filter(resemblesDate)).size > Math.max(2, rows.length);
  });
  if (suspect >= 0) {
    const cell = `${show(grid.text(first, suspect))} in ${place(grid, first, suspect)}`;
    fail('invalid-date', where, `${cell} looks like a date, but its column cannot be read as dates. ${remedy}`);
  }
  for (let row = Math.max(0, first - 30); row < first; row++) {
    const isCount = (text: string): boolean => /^\d{1,3}(?:[.,]\d+)?$/.test(text) && !/^[12][.,]\d{3}$/.test(text);
    const column = findInRow(
      grid,
      row,
      (text, j) =>
        namesOnlyTime(text) &&
        !rows.every((own) => isCount(grid.text(own, j)) || (own > first && !isNumeral(grid.text(own, j)))),
    );
    if (column < 0 || grid.columns === 1) continue;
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
  // A row of missing values is an observation if it has a label, or if there is no column for one.
  const isGap = (row: number): boolean =>
    count(row, isWord) === 0 &&
    (grid.columns === 1
      ? !isBlankRow(grid, row)
      : row > 0 && findInRow(grid, row, (text) => !isMissingMark(text)) >= 0);
  while (first > 1 && isGap(first - 1) && (grid.columns === 1 || count(first - 2, isWord) > 0)) first--;
  if (!isDeclared) checkNoDates(where, grid, first);

  let last = grid.rows - 1;
  const isFooter = (row: number): boolean =>
    isSummaryRow(grid, row) || count(row, (text) => text !== '' && !isWord(text)) === 0;
  while (last > first && isFooter(last)) last--;
  // With one column, a blank line is how a missing value looks, and dropping it would shift every lag.
  return Int32Array.from(range(first, last + 1)).filter(
    (row) => grid.columns === 1 || !(isBlankRow(grid, row) || isSummaryRow(grid, row)),
  );
}
