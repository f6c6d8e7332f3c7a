import { checkBoolean, checkChoice } from '../../core/check.js';
import { formatNumber } from '../../core/text-table.js';
import type { Axis } from '../frame/axis.js';
import { extentOf } from '../frame/panel.js';

/** How values are written. */
export interface UnitOptions {
  /** Write 0.03 as 3%. Default: true when the values look like rates in decimals. */
  readonly percent?: boolean;
}

/** How the upright axis is drawn. */
export interface ValueAxisOptions extends UnitOptions {
  /** Default 'linear'; for scenarios of an index whose highest value is 20 times its lowest, 'log'. */
  readonly scale?: 'linear' | 'log';
}

/** True for the library's variables that start at 1 and compound. */
export const isIndex = (name: string): boolean => /Index$|(^|\.)sharePrice$/.test(name);

/** True for the name of a regime's number, also as a part of a joint model has it. */
export const isRegime = (name: string): boolean => /(^|\.)regime$/.test(name);

/** Most rates in decimals are smaller than this, and most rates in percent larger. */
const USUAL_RATE = 0.25;

/** Whether to write these values in percent: as the user says, or if they look like rates. */
export function usesPercent(
  where: string,
  { percent }: UnitOptions,
  name: string,
  rows: readonly ArrayLike<number>[],
): boolean {
  if (percent !== undefined) return checkBoolean(where, 'percent', percent);
  if (isIndex(name) || isRegime(name)) return false;
  const [low, high] = extentOf(rows);
  const largest = Math.max(-low, high);
  // A rate by name may pass 100% in a wild tail; other values that do are in some other unit.
  if (largest < 1e-5 || largest >= (/inflation$|[a-z](Rate|Yield)$/i.test(name) ? 3 : 1)) return false;
  let balance = 0;
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) if (!Number.isNaN(row[i])) balance += Math.abs(row[i]) < USUAL_RATE ? 1 : -1;
  }
  return balance > 0;
}

/** The axis for these values of a variable. `label` is its default caption. */
export function valueAxis(
  where: string,
  options: ValueAxisOptions,
  { name, label, mayBeLog = false }: { name: string; label: string; mayBeLog?: boolean },
  rows: readonly ArrayLike<number>[],
): Axis {
  const [low, high] = extentOf(rows);
  const { scale = mayBeLog && low > 1e-100 && high > 20 * low ? 'log' : 'linear' } = options;
  const isLog = checkChoice(where, 'scale', scale, ['linear', 'log']) === 'log';
  const format = usesPercent(where, options, name, rows) ? 'percent' : 'number';
  return { label: isLog ? `${label} (log scale)` : label, format, isLog };
}

/** A value in a description, written as its axis writes it. */
export function quote(value: number, { format }: Pick<Axis, 'format'>): string {
  return format === 'percent' ? `${formatNumber(Number((100 * value).toPrecision(3)), 3)}%` : formatNumber(value, 4);
}

/** A probability, as in '99.5%'. */
export const quoteShare = (share: number): string => `${Number((100 * share).toPrecision(10))}%`;

/** A count with its noun, as in '10,000 paths'. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A name in code as a caption: 'dividendYield' is 'Dividend yield'. Any other name stays as it is. */
export function caption(name: string): string {
  if (!/^[a-z]+([A-Z][a-z]+)*$/.test(name)) return name;
  return name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
