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

/** The test of a key's text. Unless it is strict, letter case, accents and the spelling of a number do not count. */
function matcher(value: string | number, isStrict: boolean): (text: string) => boolean {
  const [exact, folded] = [String(value).trim(), fold(String(value))];
  if (isStrict) return (text) => text === exact;
  if (typeof value === 'number') return (text) => text !== '' && Number(text.replace(',', '.')) === value;
  let [lastText, lastAnswer] = [exact, true];
  return (text) => (text === lastText ? lastAnswer : (lastAnswer = fold(cleanName((lastText = text))) === folded));
}

function narrow(where: string, layout: Layout, from: Selection, conditions: Where, isStrict: boolean): Selection {
  let { positions, columns } = from;
  for (const [name, value] of Object.entries(conditions)) {
    if (typeof value !== 'string' && !Number.isFinite(value))
      fail('invalid-argument', where, `where.${name} must be a string or a number; got ${show(value)}.`);
    const key = findKey(where, layout, name);
    const matches = matcher(value, isStrict);
    const [items, read] =
      'name' in key ? [positions, keyReader(layout, key)] : [Int32Array.from(columns, ({ index }) => index), key.text];
    const kept = items.filter((item) => matches(read(item)));
    if (kept.length === 0 && isStrict) continue;
    if (kept.length === 0)
      fail(
        'missing-variable',
        where,
        `nothing has ${name} ${show(value)}. ${suggest(value, distinctTexts(items, read, SUGGESTED))}`,
      );
    if ('name' in key) positions = kept;
    else columns = columns.filter(({ index }) => matches(read(index)));
  }
  return { positions, columns };
}

/** Applies `where`. 'de' and 'DE' are one series, unless they share a date or each has a column. */
export function select(where: string, layout: Layout, conditions: Where = {}): Selection {
  if (!isRecord(conditions))
    fail('invalid-argument', where, `where must be an object like { geo: 'DE' }; got ${show(conditions)}.`);
  const { grid, rows, columns, timeline } = layout;
  const all = {
    positions: rows.map((_, position) => position),
    columns: grid.isTransposed ? columns.filter(holdsFigures) : columns,
  };
  if (Object.keys(conditions).length === 0) return all;
  const loose = narrow(where, layout, all, conditions, false);
  const dates = new Set(Array.from(loose.positions, (position) => timeline?.dateAt(position)));
  const isOneSeries =
    dates.size === loose.positions.length && (loose.columns.length === 1 || loose.columns === all.columns);
  return isOneSeries ? loose : narrow(where, layout, loose, conditions, true);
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
