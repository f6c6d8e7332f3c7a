// Accounts for every row that is not an observation. One that holds figures but no date is refused, not dropped.
import { type Warning, fail, show } from '../../core/error.js';
import { type Grid, findInRow, isBlankRow, place, rowName } from '../cells/grid.js';
import { isMissingMark, isNumeral } from '../cells/numerals.js';
import { readYearPart } from '../dates/stamp.js';
import { fold, namesOtherDate } from '../dates/words.js';

/** A row of the file that gave no observation. Blank rows are not listed. */
export interface SkippedRow {
  /** Counted from 1. */
  readonly row: number;
  readonly reason: 'title' | 'description' | 'heading' | 'empty' | 'summary' | 'half-year' | 'footer';
  /** The start of its text. */
  readonly text: string;
}

const SUMMARY =
  /(?:^|\P{L})(?:(?:sub)?total[ei]?s?|totaal|totalt|sum|summe|somme|suma|(?:ins)?gesamt|average|avg|mean|median|\p{L}*durchschnitt|mittelwert|moyenne|gemiddelde|promedio|min(?:imum)?|max(?:imum)?|count|high(?:est)?|low(?:est)?|change|observations|rows|records|std|stdev|weights?|gewichte?|ponderations?)(?!\p{L})/u;

const DESCRIPTION =
  /:$|\b(?:id|obs|code|series|units?|scale|multiplier|decimals?|base|maturity|tenor|transform|factors)\b|^id/;
const hasFraction = (text: string): boolean => isNumeral(text) && /[.,]/.test(text);

/** True for a row labelled as a total, an average or the like. */
export const isSummaryRow = (grid: Grid, row: number): boolean =>
  findInRow(
    grid,
    row,
    (text, column) =>
      column < 2 &&
      !/^-?\d[\d.,]*$/.test(text) &&
      /^\P{L}*\p{L}+\W*$/u.test(text.slice(0, 40)) &&
      SUMMARY.test(fold(text)),
  ) >= 0;

export function skip(grid: Grid, row: number, reason: SkippedRow['reason']): SkippedRow {
  const first = findInRow(grid, row, () => true);
  const text = [0, 1, 2].map((j) => grid.text(row, first + j).slice(0, 80)).filter((cell) => cell !== '');
  return { row: row + 1, reason, text: text.join(', ').slice(0, 80) };
}

/** The parts of a table that say what its other rows are. */
export interface Frame {
  readonly grid: Grid;
  readonly rows: Int32Array;
  readonly dateColumns: readonly number[];
  readonly valueColumns: ReadonlySet<number>;
  readonly headerRows: readonly number[];
  readonly nameRow: number | undefined;
}

const MOST_LISTED = 10_000;

/** Lists the rows outside the body, and refuses any that looks like an observation or like another table's header. */
export function accountForRows(where: string, frame: Frame): { skipped: SkippedRow[]; warnings: Warning[] } {
  const { grid, rows, dateColumns, valueColumns, headerRows, nameRow } = frame;
  const [skipped, warnings]: [SkippedRow[], Warning[]] = [[], []];
  const findValue = (row: number, test: (text: string, column: number) => boolean): number =>
    findInRow(grid, row, (text, column) => valueColumns.has(column) && test(text, column));
  const isWord = (text: string): boolean => !isNumeral(text) && !isMissingMark(text);
  const refuseDate = (row: number): never => {
    const column =
      dateColumns.length > 1 &&
      grid.text(row, dateColumns[1]) !== '' &&
      /^(\d{4})?$/.test(grid.text(row, dateColumns[0]))
        ? dateColumns[1]
        : dateColumns[0];
    const text = grid.text(row, column);
    const fault =
      text === ''
        ? `${place(grid, row, column)} has no date`
        : `${show(text)} in ${place(grid, row, column)} is not a whole date`;
    const remedy = grid.isTransposed ? 'Correct it.' : 'Correct it, or leave the row out with firstRow or lastRow.';
    return fail('invalid-date', where, `${fault}, but figures go with it. ${remedy}`);
  };

  const reasonFor = (row: number, next: number): SkippedRow['reason'] => {
    const labels = dateColumns.map((column) => grid.text(row, column));
    const label = labels.join(' ').trim().slice(0, 200);
    const isInside = next > 0 && next < rows.length;
    const hasFigures = dateColumns.length > 0 && findValue(row, isNumeral) >= 0;
    if (
      hasFigures &&
      (SUMMARY.test(fold(label)) ||
        ((label === '' || (next === rows.length && /^\d{6,}$/.test(label))) && isSummaryRow(grid, row)))
    )
      return 'summary';
    if (hasFigures) {
      const resemblesDate =
        label.length < 25 &&
        (/^\d{2}|^\d[-/.]\d|\d{4}/.test(label) ||
          labels.some((text) => (readYearPart(text)?.form ?? 'annual') !== 'annual'));
      const touchesBody = !grid.isTransposed && (next === 0 ? row === rows[0] - 1 : row === rows[next - 1] + 1);
      const isDescription = DESCRIPTION.test(fold(label)) || namesOtherDate(label);
      // Under the header, whole numbers beside a word are more often a code than an observation that lost its date.
      const mayDescribe =
        next === 0 && /^\p{L}{4}/u.test(label) && !isMissingMark(label) && findValue(row, hasFraction) < 0;
      const isSuspect = touchesBody && !isDescription && findValue(row, isWord) < 0;
      if (isInside || resemblesDate || (isSuspect && !mayDescribe)) refuseDate(row);
      if ((isSuspect || (next > 0 && !grid.isTransposed)) && warnings.length === 0)
        warnings.push({
          code: 'skipped-figures',
          message: `Row ${row + 1} holds figures but no date, and is left out.`,
        });
    }
    if (!isInside)
      return next > 0 ? 'footer' : headerRows.includes(row) && row > (nameRow ?? 0) ? 'description' : 'title';
    const isNewHeading = (text: string, column: number): boolean =>
      isWord(text) && !headerRows.some((header) => grid.text(header, column) === text);
    const column = grid.isTransposed ? -1 : findValue(row, isNewHeading);
    if (column >= 0) {
      const remedy = `If another table starts there, choose one with lastRow: ${row} or firstRow: ${row + 1}.`;
      fail(
        'unreadable-file',
        where,
        `${rowName(grid, row)} has no date, and ${show(grid.text(row, column))} in column ${column + 1} is not a number. ${remedy}`,
      );
    }
    return 'heading';
  };

  for (let row = 0, next = 0; row < grid.rows; row++) {
    if (row === rows[next]) next++;
    else if (
      !isBlankRow(grid, row) &&
      !(row === nameRow && !/^\d{2}/.test(grid.text(row, dateColumns[0] ?? grid.columns)))
    ) {
      const reason = reasonFor(row, next);
      if (skipped.length < MOST_LISTED && row !== nameRow) skipped.push(skip(grid, row, reason));
    }
  }
  return { skipped, warnings };
}
