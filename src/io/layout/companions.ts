// A year's column may be completed by a column of months or quarters, and that by one of days.
import type { Grid } from '../cells/grid.js';
import { type YearPart, readOrdinal, readYearPart } from '../dates/stamp.js';
import { DAY_WORD, MONTH_WORD, QUARTER_WORD, namesTime, wordsOf } from '../dates/words.js';

/** The columns that complete a year. */
export interface Companions {
  readonly part: number;
  readonly readPart: (text: string) => YearPart | undefined;
  readonly day: number | undefined;
}

const REACH = 12;
const HEADER_DEPTH = 30;

/** The cells of a column above a row that are not empty, nearest first. */
export function headingsAbove(grid: Grid, column: number, row: number): string[] {
  const headings: string[] = [];
  for (let above = row - 1; above >= Math.max(0, row - HEADER_DEPTH); above--) headings.push(grid.text(above, column));
  return headings.filter((text) => text !== '');
}

const isHeaded = (headings: readonly string[], word: RegExp): boolean =>
  headings.some((heading) => {
    const words = wordsOf(heading).filter((own) => !/^(?:no|nr|num|number|code|id|of|the)$/.test(own));
    return words.length === 1 && word.test(words[0]);
  });

function ordinalReader(headings: readonly string[], texts: readonly string[]): Companions['readPart'] | undefined {
  const ordinals = texts.map(readOrdinal).filter((ordinal) => ordinal !== undefined);
  if (ordinals.length <= texts.length / 2) return undefined;
  const last = Math.max(...ordinals);
  const areRoman = texts.some((text) => /^iv\.?$/i.test(text));
  // Under a heading such as 'period', or none, only a full cycle tells months from quarters.
  const cycles = (areRoman || headings.some(namesTime)) && Math.min(...ordinals) === 1 && ordinals.length > last;
  const isMonthly = isHeaded(headings, MONTH_WORD) || (cycles && last === 12);
  if (!isMonthly && !isHeaded(headings, QUARTER_WORD) && !(cycles && last === 4)) return undefined;
  if (ordinals.filter((ordinal) => ordinal <= 13).length <= texts.length / 2 || ordinals.includes(0)) return undefined;
  if (headings.every((heading) => heading.length === 1) && !areRoman && last !== (isMonthly ? 12 : 4)) return undefined;
  return (text) => {
    const part = readOrdinal(text);
    if (part === undefined) return readYearPart(text);
    return part >= 1 && part <= (isMonthly ? 12 : 4) ? { form: isMonthly ? 'monthly' : 'quarterly', part } : undefined;
  };
}

/** Tells months and quarters from the countries MAR and AGO, or from the aggregates M1 to M3. */
function runLikeCalendar(parts: readonly YearPart[], texts: readonly string[]): boolean {
  const seen = new Set(parts.map(({ part }) => part));
  if (seen.size > 4 || (seen.size > 1 && parts[0].form !== 'monthly')) return true;
  if (texts.some((text) => /^m\d$/i.test(text))) return false;
  return (
    seen.size > 1 &&
    [1, 3].some((step) =>
      [...seen].every((part) => seen.has(((part + step - 1) % 12) + 1) || seen.has(((part + 11 - step) % 12) + 1)),
    )
  );
}

/** Looks beside a column of years, nearest first. `rows` are a sample of the body, from its first row. */
export function findCompanions(grid: Grid, yearColumn: number, rows: readonly number[]): Companions | undefined {
  const nearby = Array.from({ length: 2 * REACH }, (_, i) => yearColumn + (i % 2 ? -1 : 1) * ((i >> 1) + 1))
    .filter((column) => column >= 0 && column < grid.columns)
    .map((column) => ({
      column,
      headings: headingsAbove(grid, column, rows[0]),
      texts: rows
        .slice(0, 200)
        .map((row) => grid.text(row, column))
        .filter((text) => text !== ''),
    }));
  for (const { column, headings, texts } of nearby) {
    const parts = texts
      .map(readYearPart)
      .filter((part): part is YearPart => part !== undefined && part.form !== 'annual');
    const isNamed = parts.length > texts.length / 2 && (headings.some(namesTime) || runLikeCalendar(parts, texts));
    const readPart = isNamed ? readYearPart : ordinalReader(headings, texts);
    if (!readPart) continue;
    const days = nearby.find(
      (other) => isHeaded(other.headings, DAY_WORD) && other.texts.some((text) => readOrdinal(text)),
    );
    return { part: column, readPart, day: days?.column };
  }
  return undefined;
}
