// Picks the rows and the column that a caller names.
import { isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { suggest } from '../core/nearest.js';
import { isNumeral } from './cells/numerals.js';
import { fold } from './dates/words.js';
import type { Column } from './layout/columns.js';
import { type HeaderLine, cleanName, fillGroups } from './layout/header.js';
import type { Layout } from './layout/layout.js';

/** Keys and the values that they must have: `{ geo: 'DE' }`. */
export type Where = Readonly<Record<string, string | number>>;

/** What is left of a table: positions among its rows, and columns. */
export interface Selection {
  readonly positions: Int32Array;
  readonly columns: readonly Column[];
}

const VALUE_HEADING = /^(?:obs[_ ]?)?(?:value|wert|valeur|valor|valore|waarde|varde|verdi)$/;
const SUGGESTED = 500;

/** Names that differ only in case, accents, or spaces for underscores are the same name. */
const loosely = (name: string): string => fold(name.replaceAll('_', ' '));

export const holdsFigures = ({ kind }: Column): boolean => kind === 'values' || kind === 'empty';

/** The items that pass the first test which any of them passes. */
function firstMatches<T>(items: readonly T[], tests: readonly ((item: T) => boolean)[]): T[] {
  for (const test of tests) {
    const matches = items.filter(test);
    if (matches.length > 0) return matches;
  }
  return [];
}

/** The names that `where` takes for rows, and then those that it takes for columns. */
export function keyNames({ grid, columns, lines, nameLine }: Layout): string[] {
  if (!grid.isTransposed) return columns.filter(({ kind }) => kind === 'keys').map(({ name }) => name);
  return nameLine ? lines.map(({ label }) => label) : [];
}

/** A key is a column, which picks rows, or a line of the header, which picks columns. */
export function findKey(where: string, layout: Layout, key: string): Column | HeaderLine {
  const { grid, columns, lines } = layout;
  const keys = grid.isTransposed
    ? lines
    : [...columns.filter((column) => !holdsFigures(column)), ...columns.filter(holdsFigures), ...lines];
  const nameOf = (item: Column | HeaderLine): string => ('name' in item ? item.name : item.label);
  const [found] = firstMatches<Column | HeaderLine>(keys, [
    (item) => nameOf(item) === key,
    (item) => loosely(nameOf(item)) === loosely(key),
  ]);
  return (
    found ?? fail('missing-variable', where, `the table has no key ${show(key)}. ${suggest(key, keyNames(layout))}`)
  );
}

/** The text of a key column for each position among the rows. */
export function keyReader({ grid, rows, timeline }: Layout, { index }: Column): (position: number) => string {
  const read = (position: number): string => grid.text(rows[position], index);
  // Left of the dates, a label may be written once for its whole group.
  if (index >= (timeline?.columns[0] ?? 0) || rows.length < 2 || read(1) !== '') return read;
  const filled = fillGroups(Array.from(rows, (_, position) => read(position)));
  return (position) => filled[position];
}

/** The different texts, in order, up to a number of them. */
export function distinctTexts<T>(items: Iterable<T>, read: (item: T) => string, most = Infinity): string[] {
  const texts = new Set<string>();
  for (const item of items) if (texts.add(read(item)).size >= most) break;
  return [...texts];
}

function keep<T>(
  where: string,
  items: readonly T[] | Int32Array,
  read: (item: T) => string,
  key: string,
  value: string | number,
): T[] {
  const [exact, folded] = [String(value).trim(), fold(String(value))];
  const tests = [
    (text: string): boolean => text === exact,
    (text: string): boolean =>
      typeof value === 'number'
        ? text !== '' && Number(text.replace(',', '.')) === value
        : fold(cleanName(text)) === folded,
  ];
  for (const test of tests) {
    const kept: T[] = [];
    for (const item of items as Iterable<T>) if (test(read(item))) kept.push(item);
    if (kept.length > 0) return kept;
  }
  return fail(
    'missing-variable',
    where,
    `nothing has ${key} ${show(value)}. ${suggest(value, distinctTexts(items as Iterable<T>, read, SUGGESTED))}`,
  );
}

/** Applies `where`. */
export function select(where: string, layout: Layout, conditions: Where = {}): Selection {
  if (!isRecord(conditions))
    fail('invalid-argument', where, `where must be an object like { geo: 'DE' }; got ${show(conditions)}.`);
  let positions: Int32Array = layout.rows.map((_, position) => position);
  let columns = layout.grid.isTransposed ? layout.columns.filter(holdsFigures) : layout.columns;
  for (const [name, value] of Object.entries(conditions)) {
    if (typeof value !== 'string' && !Number.isFinite(value))
      fail('invalid-argument', where, `where.${name} must be a string or a number; got ${show(value)}.`);
    const key = findKey(where, layout, name);
    if ('name' in key) positions = Int32Array.from(keep<number>(where, positions, keyReader(layout, key), name, value));
    else columns = keep(where, columns, ({ index }) => key.text(index), name, value);
  }
  return { positions, columns };
}

function onlyColumn(where: string, layout: Layout, { positions, columns }: Selection): Column {
  const { grid, rows, lines } = layout;
  const candidates = firstMatches(columns, [
    ({ parts }) => parts !== undefined,
    ({ kind }) => kind === 'values',
    holdsFigures,
    ({ kind }) => kind === 'keys',
  ]);
  if (candidates.length === 1 || candidates[0]?.parts) return candidates[0];
  // In a long table the other numbers are codes, which stay the same within one series.
  const isConstant = ({ index }: Column): boolean =>
    positions.every((position) => grid.text(rows[position], index) === grid.text(rows[positions[0]], index));
  const value = candidates.find(({ name }) => VALUE_HEADING.test(fold(name)));
  if (value && positions.length > 1 && candidates.every((column) => column === value || isConstant(column)))
    return value;
  const names =
    candidates
      .slice(0, 30)
      .map(({ name }) => name)
      .join(', ') + (candidates.length > 30 ? ', …' : '');
  const key =
    grid.isTransposed &&
    candidates.length > 1 &&
    lines.find((line) => line.text(candidates[0].index) !== line.text(candidates[1].index));
  const remedy = key
    ? `Name one, or pick it as in where: { ${show(key.label)}: ${show(key.text(candidates[0].index))} }`
    : 'Name one';
  return fail('ambiguous', where, `the table holds ${candidates.length} series. ${remedy}: ${names}.`);
}

/** The column of that name, or of that text in any line of its header; without a name, the only one. */
export function findColumn(
  where: string,
  layout: Layout,
  selection: Selection,
  wanted: string | number | undefined,
): Column {
  if (wanted === undefined) return onlyColumn(where, layout, selection);
  const name = String(wanted);
  const folded = loosely(name);
  const number = name.trim() === '' ? NaN : Number(name);
  // A code stands last or in brackets, as in 'Overnight rate (IUDSOIA)'. Ordinary words are never matched in part.
  const isCode = /^[A-Z\d][A-Z\d_./-]{4,}$/.test(name) && /[A-Z]/.test(name);
  const holdsCode = (text: string): boolean =>
    text.includes(`(${name})`) || text.includes(`[${name}]`) || (text.endsWith(` ${name}`) && /[a-z]/.test(text));
  const ordered = [selection.columns.filter(holdsFigures), selection.columns.filter((column) => !holdsFigures(column))];
  const areNumbers = ordered[0].some(({ heading }) => isNumeral(heading));
  const tests: ((column: Column) => boolean)[] = [
    (column) => column.name === name,
    (column) => column.heading === name,
    (column) => loosely(column.name) === folded || loosely(column.heading) === folded,
    ({ heading }) => heading !== '' && Math.abs(Number(heading.replace(',', '.')) - number) < 1e-5,
    ({ index, parts }) =>
      !parts &&
      !(areNumbers && isNumeral(name)) &&
      folded !== '' &&
      layout.lines.some((line) => loosely(line.text(index)) === folded),
    ({ heading }) => isCode && holdsCode(heading),
  ];
  const matches = ordered.map((columns) => firstMatches(columns, tests)).find((found) => found.length > 0) ?? [];
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    fail(
      'ambiguous',
      where,
      `${matches.length} columns are headed ${show(name)}. Name one: ${matches
        .slice(0, 30)
        .map((column) => show(column.name))
        .join(', ')}.`,
    );
  return fail(
    'missing-variable',
    where,
    `the table has no column ${show(name)}. ${suggest(
      name,
      ordered[0].slice(0, SUGGESTED).map((column) => column.name),
    )}`,
  );
}
