// From a grid of text to a table: the dates, the body, the header, and what each column holds.
import { type Warning, fail } from '../../core/error.js';
import { type Grid, columnName, cropRows, isBlankRow, range } from '../cells/grid.js';
import { namesOtherDate } from '../dates/words.js';
import type { TableOptions } from '../options.js';
import { type Column, type ColumnKind, joinYearParts, kindOf } from './columns.js';
import { findDateColumn } from './date-column.js';
import { type HeaderLine, chooseNameLine, cleanName, distinguish, findHeaderRows, headerLines } from './header.js';
import { type SkippedRow, accountForRows, skip } from './other-rows.js';
import { type Timeline, readTimeline } from './timeline.js';
import { undatedRows } from './undated.js';
import { checkWidths } from './widths.js';

export interface Layout {
  /** Turned, if need be, so that the periods run down it. */
  readonly grid: Grid;
  /** The rows that hold observations. */
  readonly rows: Int32Array;
  readonly timeline: Timeline | undefined;
  readonly lines: readonly HeaderLine[];
  readonly nameLine: HeaderLine | undefined;
  readonly columns: readonly Column[];
  /** For figures in a table that stands beside this one: the column of their own dates. */
  readonly foreignDates: ReadonlyMap<number, number>;
  readonly skipped: readonly SkippedRow[];
  readonly warnings: readonly Warning[];
}

const UNDATED: Warning = { code: 'undated', message: 'No dates were found, so the rows are taken in their order.' };
const holdsFigures = (kind: ColumnKind): boolean => kind === 'values' || kind === 'empty';

/** Pairs each column of figures with the dates on its left, where other figures part those from the table's own. */
function findForeignDates(
  kinds: readonly ColumnKind[],
  own: number,
  isOther: (column: number) => boolean,
): Map<number, number> {
  const figuresBefore = [0];
  for (const kind of kinds) figuresBefore.push(figuresBefore[figuresBefore.length - 1] + Number(kind === 'values'));
  const foreign = new Map<number, number>();
  let nearest = own;
  kinds.forEach((kind, column) => {
    if (kind === 'dates' && !isOther(column)) nearest = column;
    else if (kind === 'values' && figuresBefore[nearest] !== figuresBefore[own]) foreign.set(column, nearest);
  });
  return foreign;
}

function nameColumns(
  grid: Grid,
  kinds: readonly ColumnKind[],
  lines: readonly HeaderLine[],
  nameLine: HeaderLine | undefined,
): Column[] {
  const others = lines.filter((line) => line !== nameLine).reverse();
  const headingOf = (column: number): string => {
    // An empty column with no name of its own is a spacer or holds flags, whatever stands above it.
    const fallback = kinds[column] === 'values' ? others : kinds[column] === 'empty' ? [] : others.slice(0, 1);
    return cleanName(
      nameLine?.text(column) || fallback.map((line) => line.text(column)).find((text) => text !== '') || '',
    );
  };
  const columns = range(0, grid.columns).flatMap((index): Column[] => {
    const heading = headingOf(index);
    if (kinds[index] === 'empty' && heading === '') return [];
    const kind =
      kinds[index] === 'empty' && /flag|status|footnote|comment|^codes?$/i.test(heading) ? 'keys' : kinds[index];
    return [{ name: heading || columnName(grid, index), heading, index, kind }];
  });
  // Figures are told apart among themselves, so that a column of flags under the same heading leaves their name alone.
  const groups = [columns.filter(({ kind }) => holdsFigures(kind)), columns.filter(({ kind }) => !holdsFigures(kind))];
  return groups.flatMap((group) => {
    const names = distinguish(
      group.map(({ name }) => name),
      group.map(({ index }) => index),
      others,
      (index) => columnName(grid, index),
    );
    return group.map((column, i) => (names[i] === column.name ? column : { ...column, name: names[i] }));
  });
}

/** The rows of the file above and below a table whose periods run across. */
function rowsAround(file: Grid, dateRows: readonly number[], kinds: readonly ColumnKind[]): SkippedRow[] {
  const last = kinds.lastIndexOf('values');
  return range(0, file.rows)
    .filter((row) => kinds[row] !== 'values' && !dateRows.includes(row) && !isBlankRow(file, row))
    .slice(0, 10_000)
    .map((row) =>
      skip(
        file,
        row,
        row < dateRows[0] ? 'title' : row > last ? 'footer' : kinds[row] === 'empty' ? 'empty' : 'heading',
      ),
    );
}

/** Works out the layout, or says why the cells are not a table. */
export function inferLayout(where: string, cells: Grid, options: TableOptions): Layout {
  const file = cropRows(cells, (options.firstRow ?? 1) - 1, options.lastRow ?? Infinity);
  const dateColumn = findDateColumn(where, file, options);
  const grid = dateColumn?.grid ?? file;
  const timeline = dateColumn && readTimeline(where, dateColumn, options);
  const rows = timeline?.rows ?? undatedRows(where, grid, options.layout === 'undated');
  const dateColumns = timeline?.columns ?? [];
  const headerRows = findHeaderRows(grid, rows);

  const marks = new Set(options.missing?.filter((mark) => typeof mark === 'string'));
  const kinds = range(0, grid.columns).map((column): ColumnKind => {
    if (dateColumns.includes(column)) return 'dates';
    return grid.isTransposed && column < dateColumns[0]
      ? 'keys'
      : kindOf(grid, column, rows, (text) => marks.has(text));
  });
  const ofKind = (wanted: ColumnKind): number[] => range(0, grid.columns).filter((column) => kinds[column] === wanted);
  const valueColumns = ofKind('values');
  const described = valueColumns.length > 0 ? valueColumns : [...ofKind('empty'), ...ofKind('keys')];
  const lines = headerLines(grid, headerRows, dateColumns, described);
  const nameLine = chooseNameLine(grid, lines, dateColumns, described, ofKind('keys'));
  const named = nameColumns(grid, kinds, lines, nameLine);
  if (named.every(({ kind }) => kind === 'dates'))
    fail('unreadable-file', where, 'the file holds dates but no figures beside them. If it does, name its delimiter.');

  const isOther = (column: number): boolean => namesOtherDate(nameLine?.text(column) ?? '');
  const foreignDates =
    timeline && !grid.isTransposed ? findForeignDates(kinds, dateColumns[0], isOther) : new Map<number, number>();
  const widths = grid.isTransposed
    ? checkWidths(where, file, valueColumns, dateColumns)
    : checkWidths(where, grid, rows, nameLine ? headerRows.filter((row) => row >= nameLine.row) : []);
  const own = new Set(valueColumns.filter((column) => !foreignDates.has(column)));
  const others = accountForRows(where, {
    grid,
    rows,
    dateColumns,
    valueColumns: own,
    headerRows,
    nameRow: nameLine?.row,
  });
  const halves =
    timeline?.dates.includes(undefined) && !grid.isTransposed
      ? [...rows.filter((_, i) => !timeline.dateAt(i)).subarray(0, 10_000)]
      : [];
  const skipped = grid.isTransposed
    ? rowsAround(file, dateColumns, kinds)
    : [...others.skipped, ...halves.map((row) => skip(grid, row, 'half-year'))];
  return {
    grid,
    rows,
    timeline,
    lines,
    nameLine,
    columns: timeline?.areCalendarYears && options.layout !== 'down' ? joinYearParts(where, named) : named,
    foreignDates,
    skipped: skipped.sort((a, b) => a.row - b.row),
    warnings: [
      ...(timeline?.warnings ?? (options.layout === 'undated' ? [] : [UNDATED])),
      ...widths,
      ...others.warnings,
    ],
  };
}
