// Finds where a table keeps its dates. A cell like 2020-01 speaks for itself. One like 1990 could be a quantity, so
// its column must also have a heading for time, months beside it, or the regular steps of a calendar.
import { MacrosimError, fail, show } from '../../core/error.js';
import { suggest } from '../../core/nearest.js';
import { type Grid, findInRow, range, transpose } from '../cells/grid.js';
import { isMissingMark, isNumeral } from '../cells/numerals.js';
import { resolveDates } from '../dates/resolve.js';
import { type Stamp, couldBeNumber, readStamp } from '../dates/stamp.js';
import { YEAR_WORD, fold, namesOnlyTime, namesOtherDate, namesTime } from '../dates/words.js';
import type { TableOptions } from '../options.js';
import { type Companions, findCompanions, headingsAbove } from './companions.js';

/** A column of dates, in the grid as it is or transposed. */
export interface DateColumn {
  readonly grid: Grid;
  readonly column: number;
  readonly companions: Companions | undefined;
  readonly readDate: (text: string) => Stamp | undefined;
}

interface Candidate extends DateColumn {
  readonly isNamed: boolean;
  /** True if the cells, the heading or the neighbours leave no doubt that these are dates. */
  readonly isCertain: boolean;
  /** True for dates of something else, such as the last update. */
  readonly isOther: boolean;
  readonly isFirst: boolean;
  readonly isDaily: boolean;
  readonly count: number;
  readonly distinct: number;
}

const [HEAD_ROWS, TAIL_ROWS, LEFT_COLUMNS, RIGHT_COLUMNS] = [400, 200, 200, 20];
const ends = (length: number, head: number, tail: number): number[] => [
  ...range(0, Math.min(head, length)),
  ...range(Math.max(head, length - tail), length),
];

/** The rows at the top and bottom, from which a column's nature is judged. */
export const sampleRows = (grid: Grid): number[] => ends(grid.rows, HEAD_ROWS, TAIL_ROWS);

const isRecent = (stamp: Stamp): boolean =>
  'year' in stamp && stamp.form !== 'decimal' && stamp.year >= 1500 && stamp.year <= 2150;

function hasCalendarSteps(stamps: readonly Stamp[], isFirst: boolean): boolean {
  let periods;
  try {
    periods = resolveDates(stamps, {}, () => fail('invalid-date', '', '')).periods;
  } catch (error) {
    if (error instanceof MacrosimError) return false;
    throw error;
  }
  const moves = periods.slice(1).flatMap((date, i) => {
    const before = periods[i];
    return date && before?.frequency === date.frequency ? [date.period - before.period] : [];
  });
  const isOrdered = moves.every((move) => move > 0) || moves.every((move) => move < 0);
  if (isFirst && isOrdered && stamps.every(isRecent)) return true;
  if (moves.length < (isFirst ? 1 : 3)) return false;
  const isSerial = stamps.some(({ form }) => form === 'serial');
  if (isSerial && !isOrdered) return false;
  const spans =
    periods[0]?.frequency === 'daily'
      ? [
          [1, 4],
          [7, 7],
          [28, 31],
          [89, 92],
          [365, 366],
        ]
      : [[1, 1]];
  const fits = (low: number, high: number): number =>
    moves.filter((move) => Math.abs(move) >= low && Math.abs(move) <= high).length;
  const isPlausible = stamps.every((stamp) =>
    'year' in stamp ? stamp.year >= 1200 && stamp.year <= 2200 : stamp.form !== 'serial' || stamp.days > 7000,
  );
  return (
    isPlausible &&
    (isFirst || !isSerial || moves.length > 10) &&
    spans.some(([low, high]) => fits(low, high) >= 0.7 * moves.length)
  );
}

const readShortYear = (text: string): Stamp | undefined =>
  /^'?\d\d$/.test(text) ? { form: 'annual', year: Number(text.slice(-2)) } : readStamp(text);

/** True for 98, 99, 00 under a heading for years, but not for the years 1, 2, 3 of a projection. */
function holdsShortYears(grid: Grid, column: number, rows: readonly number[]): boolean {
  const figures = rows.filter((row) => /^'?\d+$/.test(grid.text(row, column)));
  const texts = figures.map((row) => grid.text(row, column).replace("'", ''));
  if (texts.length === 0 || texts.some((text) => text.length !== 2)) return false;
  const isHeaded = headingsAbove(grid, column, figures[0]).some(
    (heading) => YEAR_WORD.test(fold(heading)) || /^yy$/i.test(heading),
  );
  return isHeaded && (texts.includes('00') || texts.includes('09') || texts.every((text) => text >= '50'));
}

function examine(grid: Grid, column: number, rows: readonly number[], isGiven: boolean): Candidate | undefined {
  const readDate = holdsShortYears(grid, column, rows) ? readShortYear : readStamp;
  const stamps = new Map<string, Stamp>();
  const dated: number[] = [];
  let [numbers, unmistakable] = [0, 0];
  for (const row of rows) {
    const text = grid.text(row, column);
    const stamp = stamps.get(text) ?? readDate(text);
    if (stamp) {
      stamps.set(text, stamp);
      dated.push(row);
      if (!couldBeNumber(text)) unmistakable++;
    } else if (isNumeral(text)) numbers++;
  }
  if (dated.length === 0 || (numbers >= dated.length && !isGiven)) return undefined;
  const hasValue = (row: number): boolean => findInRow(grid, row, (text, j) => j !== column && isNumeral(text)) >= 0;
  const first =
    dated.find(hasValue) ??
    dated.find((row) => findInRow(grid, row, (text, j) => j !== column && isMissingMark(text)) >= 0);
  const top = first ?? dated[0];
  const headings = headingsAbove(grid, column, dated[0]).concat(headingsAbove(grid, column, top).slice(0, 1));
  const isOther = headings.slice(0, 1).some(namesOtherDate);
  const isUnmistakable = 2 * unmistakable > dated.length;
  // 'Full time' mentions time too, so figures need a heading that says nothing else.
  const mentionsTime = !isOther && headings.some(namesTime);
  const isNamed = isGiven || (mentionsTime && (isUnmistakable || namesOnlyTime(headings[0])));
  if (!isNamed && (first === undefined || (isOther && stamps.size === 1))) return undefined;

  const all = [...stamps.values()];
  const areYears = all.filter(({ form }) => form === 'annual').length > 0.8 * all.length;
  const companions = areYears
    ? findCompanions(
        grid,
        column,
        rows.filter((row) => row >= top),
      )
    : undefined;
  const isFirst = findInRow(grid, top, () => true) === column;
  const isCertain = isNamed || isUnmistakable || (companions !== undefined && all.every(isRecent));
  const isLikely = (): boolean =>
    numbers <= 0.1 * dated.length + 1 &&
    (hasCalendarSteps(all, isFirst) || (mentionsTime && all.every(isRecent) && all.length < dated.length));
  if (!isCertain && !isLikely()) return undefined;
  const isDaily = all.some(({ form }) => form === 'daily' || form === 'triple' || form === 'serial');
  const perYear = companions ? 12 : 1;
  return {
    grid,
    column,
    companions,
    readDate,
    isNamed,
    isCertain,
    isOther,
    isFirst,
    isDaily,
    count: dated.length * perYear,
    distinct: all.length * perYear,
  };
}

function best(grid: Grid): Candidate | undefined {
  const rows = sampleRows(grid);
  const columns = ends(grid.columns, LEFT_COLUMNS, grid.isTransposed ? 0 : RIGHT_COLUMNS);
  const found = columns.flatMap((column) => examine(grid, column, rows, false) ?? []);
  const most = Math.max(...found.map(({ count }) => count));
  const standing = ({ isOther, isCertain, distinct, count }: Candidate): number =>
    isOther || (distinct === 1 && count > 1) ? 0 : isCertain ? 2 : 1;
  // A column named for time and finer than years is taken at its word. Otherwise the finest dates win; between
  // 1996-01-31 and 1996Jan, the one that states its frequency.
  const isExplicit = (candidate: Candidate): number => Number(candidate.isNamed && candidate.isDaily);
  return found
    .filter(({ count, isNamed }) => isNamed || count >= most / 20)
    .sort(
      (a, b) =>
        standing(b) - standing(a) ||
        (a.isDaily && b.isDaily ? isExplicit(b) - isExplicit(a) : 0) ||
        b.distinct - a.distinct ||
        Number(b.isNamed) - Number(a.isNamed) ||
        Number(a.isDaily) - Number(b.isDaily),
    )[0];
}

function given(where: string, grid: Grid, wanted: string | number): DateColumn {
  const headings = new Map<string, number>();
  for (const row of range(0, Math.min(grid.rows, 30)))
    for (const column of range(0, Math.min(grid.columns, 1000))) {
      const text = grid.text(row, column);
      if (text !== '' && !isNumeral(text) && !readStamp(text) && !headings.has(text)) headings.set(text, column);
    }
  const names = [...headings.keys()];
  const column =
    typeof wanted === 'number'
      ? wanted - 1
      : (headings.get(wanted) ?? headings.get(names.find((name) => fold(name) === fold(wanted)) ?? ''));
  if (column === undefined)
    fail('missing-variable', where, `dateColumn ${show(wanted)} is not a heading. ${suggest(wanted, names)}`);
  return (
    examine(grid, column, sampleRows(grid), true) ??
    fail('invalid-date', where, `dateColumn ${show(wanted)} holds no dates.`)
  );
}

/** Where the dates are; `undefined` for a table that has none. */
export function findDateColumn(
  where: string,
  grid: Grid,
  { layout, dateColumn }: TableOptions,
): DateColumn | undefined {
  if (layout === 'undated') return undefined;
  const turned = transpose(grid);
  if (dateColumn !== undefined) return given(where, layout === 'across' ? turned : grid, dateColumn);
  if (layout !== undefined)
    return (
      best(layout === 'down' ? grid : turned) ??
      fail('invalid-date', where, `no dates run ${layout} the table. Name their place with dateColumn.`)
    );
  const down = best(grid);
  if (down?.isNamed && down.distinct > 1) return down;
  const across = best(turned);
  if (!across || across.distinct < 2 || down?.isNamed) return down;
  if (!down || down.isOther || down.distinct < 2) return across;
  if (down.isCertain) return down.isFirst || down.distinct >= across.distinct ? down : across;
  return across.distinct >= 3 && (across.isCertain || across.count >= grid.columns / 3) ? across : down;
}
