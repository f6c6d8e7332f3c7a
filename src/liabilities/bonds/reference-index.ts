import { checkBoolean, checkChoice, checkInteger, checkOptions } from '../../core/check.js';
import type { TimeSeries } from '../../series/time-series.js';
import { checkDay } from '../days.js';
import { type BondConvention, CONVENTIONS, MARKET_RULES } from './conventions.js';
import { IndexHistory } from './index-history.js';
import { roundTo } from './rounding.js';
import { checkYield } from './trade.js';

/** Give `lagMonths`, `convention` or both. */
export interface ReferenceIndexOptions {
  /** The first of a month takes the index of this many months before. Default: 4 for 'za', 3 for 'us' and 'uk'. */
  readonly lagMonths?: number;
  /** The market whose lag and rounding apply: 5 decimals for 'us' and 'uk'. Without one, nothing is rounded. */
  readonly convention?: BondConvention;
  /** False holds the index level through each month, as eight-month-lag gilts and most pensions do. Default true. */
  readonly interpolate?: boolean;
  /** Growth a year, as a decimal, for months after the last known one. Without it, such a month is an error. */
  readonly assumedInflation?: number;
}

export function checkLagMonths(where: string, lagMonths: unknown): number {
  const hint = 'It is 4 in South Africa, and 3 in the US and the UK.';
  return checkInteger(where, 'lagMonths', lagMonths, { min: 0, max: 120, hint });
}

/** The history, carried forward at the assumed rate if there is one. */
export function projectedHistory(where: string, cpi: unknown, assumed: unknown): IndexHistory {
  const assumedInflation = assumed === undefined ? undefined : checkYield(where, assumed, 'assumedInflation');
  return new IndexHistory(where, cpi, { assumedInflation });
}

/** A reference index or an index ratio as a market states it. */
export function roundIndex(value: number, convention: BondConvention | undefined): number {
  const decimals = convention && MARKET_RULES[convention].indexDecimals;
  // The Treasury cuts to 6 decimals before it rounds to 5, which comes to the same.
  return decimals === undefined ? value : roundTo(value, decimals);
}

/**
 * The price index that applies on a day. For day t of month M, which has D days, and a lag of L months, it is
 * I(M − L) + (t − 1)/D · (I(M − L + 1) − I(M − L)). `cpi` is a monthly series.
 */
export function referenceIndex(cpi: TimeSeries, date: string, options: ReferenceIndexOptions): number {
  const where = 'referenceIndex';
  const known = ['lagMonths', 'convention', 'interpolate', 'assumedInflation'];
  const { convention, interpolate = true, assumedInflation } = checkOptions(where, options, known);
  if (convention !== undefined) checkChoice(where, 'convention', convention, CONVENTIONS);
  const lag = {
    lagMonths: checkLagMonths(where, options.lagMonths ?? (convention && MARKET_RULES[convention].lagMonths)),
    interpolate: checkBoolean(where, 'interpolate', interpolate),
  };
  const history = projectedHistory(where, cpi, assumedInflation);
  return roundIndex(history.reference(checkDay(where, 'date', date), lag), convention);
}
