import { fail } from '../../core/error.js';
import type { Grid } from '../cells/grid.js';
import { bracketed, isMissingMark, isNumeral } from '../cells/numerals.js';
import { type YearPart, couldBeNumber, readOrdinal, readStamp, readYearPart } from '../dates/stamp.js';
import { namesOnlyTime } from '../dates/words.js';
import { headingsAbove } from './companions.js';

/** 'keys' are labels, flags and row numbers; an 'empty' column has nothing but missing values. */
export type ColumnKind = 'values' | 'empty' | 'keys' | 'dates';

export interface Column {
  readonly name: string;
  /** The name as the header has it, before equal ones were told apart. */
  readonly heading: string;
  readonly index: number;
  readonly kind: ColumnKind;
  /** For a table with a row a year: the columns of the months or quarters that make up this one series. */
  readonly parts?: readonly (YearPart & { readonly index: number })[];
}

const JUDGED_CELLS = 40;
const ROW_NUMBER = /^(?:|step|index|t|n|no\.?|nr\.?|#|id|obs|row|path|unnamed: 0)$/i;

/** What a column holds, judged from cells spread down it. A few stray words do not hide a column of figures. */
export function kindOf(grid: Grid, column: number, rows: Int32Array, isMissing: (text: string) => boolean): ColumnKind {
  const texts: string[] = [];
  const stride = Math.ceil(rows.length / JUDGED_CELLS);
  for (let start = 0; start < stride && texts.length < JUDGED_CELLS / 2; start++) {
    for (let i = start; i < rows.length; i += stride) {
      const text = grid.text(rows[i], column);
      if (!isMissingMark(text) && !isMissing(text)) texts.push(text);
    }
  }
  if (texts.length === 0) return 'empty';
  const most = (test: (text: string) => unknown): boolean => 2 * texts.filter(test).length >= texts.length;
  if (!most((text) => isNumeral(text) || bracketed(text)))
    return most((text) => !couldBeNumber(text) && readStamp(text)) ? 'dates' : 'keys';
  if (grid.isTransposed) return 'values';
  const [heading = ''] = headingsAbove(grid, column, rows[0]);
  if (namesOnlyTime(heading) && grid.columns > 1) {
    if (most(readStamp)) return 'dates';
    if (texts.every((text) => /^\d+$/.test(text))) return 'keys';
  }
  if (!ROW_NUMBER.test(heading) || column > 1 || grid.columns === 1) return 'values';
  const first = Number(grid.text(rows[0], column));
  const counts =
    (first === 0 || first === 1) &&
    rows.subarray(0, JUDGED_CELLS).every((row, i) => grid.text(row, column) === String(first + i));
  return counts && rows.length > 1 ? 'keys' : 'values';
}

/** Joins columns headed Jan to Dec, or Q1 to Q4, into one series. Columns such as 'Annual' stay as they are. */
export function joinYearParts(where: string, columns: readonly Column[]): readonly Column[] {
  const figures = columns.filter(({ kind }) => kind === 'values' || kind === 'empty');
  const ordinals = figures.filter(({ heading }) => readOrdinal(heading) !== undefined);
  // Bare numbers could be maturities, so they count only as exactly 1 to 12, or I to IV.
  const numbered =
    ordinals.length === 12
      ? 'monthly'
      : ordinals.length === 4 && ordinals.some(({ heading }) => /^iv/i.test(heading))
        ? 'quarterly'
        : undefined;
  const isCycle = numbered && ordinals.every(({ heading }) => (readOrdinal(heading) ?? 0) <= ordinals.length);
  const partOf = ({ heading }: Column): YearPart | undefined => {
    const part = isCycle ? readOrdinal(heading) : undefined;
    return numbered && part ? { form: numbered, part } : readYearPart(heading);
  };

  // Among many countries, AGO, MAR and MRT are not months.
  if (2 * figures.filter(partOf).length < figures.length) return columns;

  const joined: Column[] = [];
  const taken = new Set<number>();
  for (const [form, perYear] of [
    ['monthly', 12],
    ['quarterly', 4],
  ] as const) {
    const members = figures.filter((column) => partOf(column)?.form === form);
    const parts = members.map((column) => ({ ...(partOf(column) as YearPart), index: column.index }));
    // M1, M2 and M3 are measures of money, so codes count only when the year is complete.
    const areCodes = members.some(({ heading }) => /\d/.test(heading) && !/^m0\d$|^m1[012]$/i.test(heading));
    if (new Set(parts.map(({ part }) => part)).size < (areCodes ? perYear : 3)) continue;
    if (![1, -1].some((sign) => parts.every(({ part }, i) => i === 0 || sign * (part - parts[i - 1].part) > 0))) {
      const fault = `the columns from ${members[0].heading} to ${members[members.length - 1].heading} do not run through one calendar year, so their years are in doubt`;
      fail('ambiguous', where, `${fault}. Pass layout: 'down' to read each as an annual series.`);
    }
    const name = joined.length === 0 ? 'value' : form;
    joined.push({ name, heading: name, index: members[0].index, kind: 'values', parts });
    for (const { index } of members) taken.add(index);
  }
  return [...joined, ...columns.filter(({ index }) => !taken.has(index))];
}
