// What the rows around the body say about each column. In a transposed grid they are the file's key columns.
import { type Grid, findInRow, isBlankRow, range, rowName } from '../cells/grid.js';
import { isNumeral } from '../cells/numerals.js';
import { readStamp } from '../dates/stamp.js';
import { fold, namesOtherDate, namesTime } from '../dates/words.js';

/** One fact about every column, such as its name, its unit or its country. */
export interface HeaderLine {
  readonly row: number;
  /** What the line states: 'Unit', 'geo'. */
  readonly label: string;
  readonly text: (column: number) => string;
}

const MOST_LINES = 60;
const UNIT =
  /^[([].*[)\]]$|^(?:in )?\(?%|\d ?= ?10+$|^(?:units?|index|percent(?:age)?|per cent|pct|prozent|points?|eur|usd|gbp|millions?|thousands?|billions?)$/i;
const NAME_LABEL = /^(?:series )?(?:title|name|libelle|label|titel|description)$/;

/**
 * Repeats each label over the blanks after it, as merged cells leave them. Labels that recur are left alone:
 * their blanks are then true blanks.
 */
export function fillGroups(texts: readonly string[]): readonly string[] {
  const labels = texts.filter((text) => text !== '');
  if (texts[0] === '' || labels.length === texts.length || new Set(labels).size < labels.length) return texts;
  let last = '';
  return texts.map((text) => (last = text || last));
}

/** The rows that may describe the columns: those above the body, or in a transposed grid those on either side. */
export function findHeaderRows(grid: Grid, body: Int32Array): number[] {
  const above = range(Math.max(0, body[0] - 10 * MOST_LINES), body[0]);
  const last = body[body.length - 1];
  const below = grid.isTransposed ? range(last + 1, Math.min(grid.rows, last + MOST_LINES)) : [];
  return [
    ...above.filter((row) => !isBlankRow(grid, row)).slice(-MOST_LINES),
    ...below.filter((row) => !isBlankRow(grid, row)),
  ];
}

/** The lines of the header. A cell of several keys, as 'M,EUR,DE' under 'freq,unit,geo\time', gives one for each. */
export function headerLines(
  grid: Grid,
  rows: readonly number[],
  dateColumns: readonly number[],
  valueColumns: readonly number[],
): HeaderLine[] {
  return rows.flatMap((row) => {
    const written = dateColumns.map((column) => grid.text(row, column)).find((text) => text !== '') ?? '';
    const label = written.slice(0, 500).replace(/\s*(?:\\.*|:)$/, '') || rowName(grid, row);
    if (!grid.isTransposed) return [{ row, label, text: (column) => grid.text(row, column) }];
    const keys = label.split(',');
    if (
      keys.length > 1 &&
      valueColumns.slice(0, 20).every((column) => grid.text(row, column).split(',').length === keys.length)
    )
      return keys.map((key, k) => ({
        row,
        label: key.trim(),
        text: (column) => grid.text(row, column).split(',')[k]?.trim() ?? '',
      }));
    const texts = valueColumns.map((column) => grid.text(row, column));
    const filled = row < rows[rows.length - 1] ? fillGroups(texts) : texts;
    const added = new Map(filled === texts ? [] : valueColumns.map((column, i) => [column, filled[i]]));
    return [{ row, label, text: (column) => added.get(column) ?? grid.text(row, column) }];
  });
}

/** The line that names the columns: full, varied, not units, and for choice beside a heading such as 'Date'. */
export function chooseNameLine(
  grid: Grid,
  lines: readonly HeaderLine[],
  dateColumns: readonly number[],
  valueColumns: readonly number[],
  keyColumns: readonly number[],
): HeaderLine | undefined {
  const columns = valueColumns.slice(0, 2000);
  const score = (line: HeaderLine): number => {
    const texts = columns.map(line.text).filter((text) => text !== '');
    if (texts.length === 0) return -Infinity;
    const share = (count: number): number => count / columns.length;
    const varied =
      8 * share(texts.length) +
      8 * share(new Set(texts).size) -
      7 * share(texts.filter((text) => UNIT.test(text.slice(0, 60))).length);
    const figures = share(texts.filter((text) => isNumeral(text) || readStamp(text)).length);
    if (grid.isTransposed) return varied - 4 * figures;
    const label = dateColumns.map(line.text).find((text) => text !== '') ?? '';
    const isCutOff = range(line.row + 1, lines[lines.length - 1].row).some((row) => isBlankRow(grid, row));
    const namesKeys = keyColumns.length > 0 && keyColumns.every((column) => line.text(column) !== '');
    const standing =
      namesTime(label) && !namesOtherDate(label)
        ? 3
        : label === '' || NAME_LABEL.test(fold(label))
          ? 2
          : label.endsWith(':')
            ? -1
            : 0;
    return varied + standing - figures + Number(namesKeys) - 4 * Number(isCutOff);
  };
  const scores = lines.map(score);
  const top = Math.max(...scores);
  if (top === -Infinity) return undefined;
  const tied = lines.filter((_, i) => scores[i] === top);
  // Unlabelled lines go from the name down to its details; labelled ones end with the header proper.
  const startsUnlabelled =
    findInRow(grid, tied[0].row, (_, column) => dateColumns.includes(column)) < 0 && dateColumns.length > 0;
  return grid.isTransposed || startsUnlabelled ? tied[0] : tied[tied.length - 1];
}

/** Single spaces, and without the apostrophe that keeps a name like '=x' from being a formula. */
export const cleanName = (text: string): string => text.replace(/\s+/g, ' ').replace(/^'(?='*[=+\-@])/, '');

/** Makes equal names differ by adding the other lines of the header, a group's name standing for the blanks after it. */
export function distinguish(
  names: readonly string[],
  columns: readonly number[],
  lines: readonly HeaderLine[],
  fallback: (column: number) => string,
): string[] {
  const repeated = (list: readonly string[]): Set<string> => {
    const seen = new Set<string>();
    return new Set(list.filter((name) => seen.size === seen.add(name).size));
  };
  let result = [...names];
  for (const line of lines) {
    const clashes = repeated(result);
    if (clashes.size === 0) return result;
    let last = '';
    const texts = columns.map((column) => (last = cleanName(line.text(column)) || last));
    const longer = result.map((name, i) => (clashes.has(name) && texts[i] !== '' ? `${name}, ${texts[i]}` : name));
    if (new Set(longer).size > new Set(result).size) result = longer;
  }
  const clashes = repeated(result);
  return result.map((name, i) => (clashes.has(name) ? `${name} (${fallback(columns[i])})` : name));
}
