import { checkChoice, checkInteger, checkOptions, checkString } from '../core/check.js';
import { fail, show } from '../core/error.js';
import type { DecimalMark } from './cells/numerals.js';
import { DATE_ORDERS, type DateOrder } from './dates/resolve.js';
import { checkTimeZone } from './dates/time-zone.js';

/** What settles a file that can be read in two ways. Everything is inferred by default. */
export interface TableOptions {
  /** The order within dates like 01/02/03. */
  readonly dateOrder?: DateOrder;
  /** The decimal mark; the other of the two is then a thousands separator. */
  readonly decimal?: DecimalMark;
  /** The latest year that two digits stand for. Default 2049. */
  readonly latestYear?: number;
  /** The zone, such as 'Europe/Berlin', in which times written in UTC are dated. Default: as they are written. */
  readonly timeZone?: string;
  /** Further marks of a missing value, such as `[-99.99, 'tbc']`. */
  readonly missing?: readonly (string | number)[];
  /** What a lone dash means. Default 'missing', with a warning. */
  readonly dash?: 'missing' | 'zero';
  /** What brackets around a number mean. There is no default: such a cell is refused. */
  readonly brackets?: 'negative' | 'flag';
  /** Whether the periods run 'down' the rows or 'across' the columns, or the table is 'undated'. */
  readonly layout?: 'down' | 'across' | 'undated';
  /** The column that holds the dates, by its heading or its number from 1. With `layout: 'across'`, the row. */
  readonly dateColumn?: string | number;
  /** The first row to look at, counted from 1. For a file that holds several tables. */
  readonly firstRow?: number;
  /** The last row to look at. */
  readonly lastRow?: number;
}

const KEYS = [
  'dateOrder',
  'decimal',
  'latestYear',
  'timeZone',
  'missing',
  'dash',
  'brackets',
  'layout',
  'dateColumn',
  'firstRow',
  'lastRow',
];

/** Checks the options that every reader takes, and returns a copy. `others` are the reader's own keys. */
export function checkTableOptions<T extends TableOptions>(where: string, options: T, others: readonly string[]): T {
  const {
    dateOrder,
    decimal,
    latestYear,
    missing = [],
    dash,
    layout,
    dateColumn,
    firstRow = 1,
    lastRow,
  } = checkOptions(where, options, [...KEYS, ...others]);
  if (dateOrder !== undefined) checkChoice(where, 'dateOrder', dateOrder, DATE_ORDERS);
  if (decimal !== undefined) checkChoice(where, 'decimal', decimal, ['.', ',']);
  if (latestYear !== undefined) checkInteger(where, 'latestYear', latestYear, { min: 1200, max: 2999 });
  if (options.timeZone !== undefined) checkTimeZone(where, options.timeZone);
  if (dash !== undefined) checkChoice(where, 'dash', dash, ['missing', 'zero']);
  if (options.brackets !== undefined) checkChoice(where, 'brackets', options.brackets, ['negative', 'flag']);
  if (layout !== undefined) checkChoice(where, 'layout', layout, ['down', 'across', 'undated']);
  if (typeof dateColumn === 'number') checkInteger(where, 'dateColumn', dateColumn, { min: 1 });
  else if (dateColumn !== undefined) checkString(where, 'dateColumn', dateColumn);
  checkInteger(where, 'firstRow', firstRow, { min: 1 });
  if (lastRow !== undefined) checkInteger(where, 'lastRow', lastRow, { min: firstRow });
  if (!Array.isArray(missing) || ![...missing].every((mark) => typeof mark === 'string' || Number.isFinite(mark)))
    fail('invalid-argument', where, `missing must be an array of strings and numbers; got ${show(missing)}.`);
  return { ...options, missing: [...missing] };
}
