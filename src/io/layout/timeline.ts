import { type Warning, fail, show } from '../../core/error.js';
import type { Period } from '../../series/dates.js';
import { findInRow, isBlankRow, place } from '../cells/grid.js';
import { MOST_DATES, checkCount } from '../cells/limits.js';
import { isNumeral } from '../cells/numerals.js';
import { type DateOrder, type DateSettings, resolveDates } from '../dates/resolve.js';
import { type Stamp, isCalendarDay, readOrdinal, readYearPart } from '../dates/stamp.js';
import { inTimeZone } from '../dates/time-zone.js';
import type { DateColumn } from './date-column.js';

/** The rows that hold observations, and their dates. */
export interface Timeline {
  readonly rows: Int32Array;
  /** The date of the row at a position in `rows`; `undefined` for a half-year. */
  readonly dateAt: (position: number) => Period | undefined;
  /** Each date once. */
  readonly dates: readonly (Period | undefined)[];
  /** The columns that the dates are read from. */
  readonly columns: readonly number[];
  readonly areCalendarYears: boolean;
  readonly dateOrder: DateOrder | undefined;
  readonly warnings: readonly Warning[];
}

const NO_DATE = -1;

function wrapsAround(before: Stamp | undefined, after: Stamp | undefined): boolean {
  if (!before || !after || before.form !== after.form || !('part' in before && 'part' in after)) return false;
  return before.year === after.year && Math.abs(after.part - before.part) === (after.form === 'quarterly' ? 3 : 11);
}

/** Months that run on from December to January within one year are counted in financial years. */
function doubtFinancialYears(stamps: readonly Stamp[]): Warning[] {
  const wrap =
    stamps.length > 2
      ? stamps.find((stamp, i) => stamp.form === 'monthly' && wrapsAround(stamps[i - 1], stamp))
      : undefined;
  if (!wrap || !('year' in wrap)) return [];
  const message = `December and January follow each other within ${wrap.year}, as in financial years, but each month is dated by the year beside it. Write calendar years in the file.`;
  return [{ code: 'financial-years', message }];
}

/** For each row, the position of its date among `stamps`. A month without a year takes the last year above it. */
function stampRows(
  where: string,
  { grid, column, companions, readDate }: DateColumn,
): { ids: Int32Array; stamps: Stamp[] } {
  const ids = new Int32Array(grid.rows).fill(NO_DATE);
  const stamps: Stamp[] = [];
  const known = new Map<string, number>();
  const idOf = (key: string, read: () => Stamp | undefined): number => {
    let id = known.get(key);
    if (id === undefined) {
      const stamp = read();
      id = stamp ? stamps.push(stamp) - 1 : NO_DATE;
      if (stamp) known.set(key, id);
      checkCount(where, 'different dates', stamps.length, MOST_DATES);
    }
    return id;
  };
  let year: number | undefined;
  let previous: Stamp | undefined;
  for (let row = 0; row < grid.rows; row++) {
    const text = grid.text(row, column);
    let id = text === '' ? NO_DATE : idOf(text, () => readDate(text));
    const stamp: Stamp | undefined = stamps[id];
    if (stamp) year = 'year' in stamp && stamp.form !== 'daily' && stamp.form !== 'split-year' ? stamp.year : undefined;
    const partText =
      companions && (text === '' || stamp?.form === 'annual') ? grid.text(row, companions.part) : stamp ? '' : text;
    if (partText !== '' && year !== undefined) {
      const [own, dayText] = [year, companions?.day === undefined ? '' : grid.text(row, companions.day)];
      id = idOf(`${own}\n${partText}\n${dayText}`, () => {
        const part = (companions?.readPart ?? readYearPart)(partText);
        // On its own, 'Total' or 'Average' may cover any span.
        if (!part || (part.form === 'annual' && !companions)) return undefined;
        if (dayText === '' || part.form !== 'monthly') return { ...part, year: own };
        const day = readOrdinal(dayText) ?? 0;
        return isCalendarDay(own, part.part, day) ? { form: 'daily', year: own, part: part.part, day } : undefined;
      });
    }
    // After December, a January without a year of its own may belong to either year.
    if (!stamp && wrapsAround(previous, stamps[id])) [id, year] = [NO_DATE, undefined];
    previous = stamps[id] ?? previous;
    ids[row] = id;
  }
  return { ids, stamps };
}

/** Reads the dates of every row. A date in a title or a footer, with no figure beside it, is not among them. */
export function readTimeline(where: string, source: DateColumn, settings: DateSettings): Timeline {
  const { grid, column, companions } = source;
  const columns = [column, companions?.part, companions?.day].filter((j) => j !== undefined);
  const { ids, stamps } = stampRows(where, source);
  const hasFigure = (id: number, row: number): boolean =>
    id !== NO_DATE && findInRow(grid, row, (text, j) => !columns.includes(j) && isNumeral(text)) >= 0;
  let [first, last] = [ids.findIndex(hasFigure), ids.findLastIndex(hasFigure)];
  if (first < 0) [first, last] = [0, grid.rows - 1];
  const continues = (row: number): boolean => ids[row] !== NO_DATE || isBlankRow(grid, row);
  while (first > 0 && continues(first - 1)) first--;
  while (last < grid.rows - 1 && continues(last + 1)) last++;
  const dated = new Int32Array(last - first + 1);
  let count = 0;
  for (let row = first; row <= last; row++) if (ids[row] !== NO_DATE) dated[count++] = row;
  const rows = dated.subarray(0, count);
  if (rows.length === 0)
    fail('invalid-date', where, 'no row has a whole date. Name the column of dates with dateColumn.');

  const renumbered = new Int32Array(stamps.length).fill(NO_DATE);
  const firstRows: number[] = [];
  for (const row of rows) if (renumbered[ids[row]] === NO_DATE) renumbered[ids[row]] = firstRows.push(row) - 1;
  const used = firstRows.map((row) => stamps[ids[row]]);
  const written = resolveDates(used, settings, (position, code, message) => {
    const row = firstRows[position];
    return fail(code, where, `${show(grid.text(row, column))} in ${place(grid, row, column)} ${message}`);
  });
  const textOf = (position: number): string => grid.text(firstRows[position], column);
  const { periods, warnings } = inTimeZone(written.periods, textOf, settings.timeZone);
  const dateAt = (position: number): Period | undefined => periods[renumbered[ids[rows[position]]]];
  const areCalendarYears = used.every(({ form }) => form === 'annual');
  return {
    rows,
    dateAt,
    dates: periods,
    columns,
    areCalendarYears,
    dateOrder: written.dateOrder,
    warnings: [...written.warnings, ...warnings, ...doubtFinancialYears(used)],
  };
}
