import { checkOptions } from '../../core/check.js';
import type { Warning } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { standardDeviation } from '../../statistics/moments.js';
import { formatDay, formatMonth } from '../days.js';
import { type Instrument, claimOf } from './claim.js';
import { VALUATION_OPTIONS, type ValuationOptions, marketOf } from './market.js';
import { ProjectedIndex } from './projected-index.js';
import { valueClaim } from './valuation.js';

/** One payment in a valuation. */
export interface ValuedCashFlow {
  readonly date: string;
  /** In money: the mean over the scenarios, or on a real curve as indexed to the valuation date. */
  readonly amount: number;
  readonly discount: number;
  readonly value: number;
}

export interface PresentValue {
  /** Over scenarios, the mean of the paths' values. */
  readonly value: number;
  /** The Monte Carlo error of `value`; 0 when no scenarios enter it. */
  readonly standardError: number;
  /** The value on each path; absent when no scenarios enter it. */
  readonly byPath?: Float64Array;
  /** The month in which history hands over to the scenarios. */
  readonly lastKnownMonth?: string;
  /** By date. A bond's last coupon and its principal are listed apart. */
  readonly flows: readonly ValuedCashFlow[];
  readonly warnings: readonly Warning[];
}

const SINGLE_PATH = {
  code: 'single-path',
  message: 'One path gives no Monte Carlo error; the 0 shown is not an estimate.',
};

/** The value of real cash flows, or of 100 of a bond: over inflation scenarios on a nominal curve, or on a real curve. */
export function presentValue(instrument: Instrument, options: ValuationOptions): PresentValue {
  const where = 'presentValue';
  const market = marketOf(where, checkOptions(where, options, VALUATION_OPTIONS));
  const claim = claimOf(where, instrument, market.day, 'the first argument');
  const { amounts, discounts, values, total, byPath, warnings } = valueClaim(where, claim, market);
  const { index } = market;
  return deepFreeze({
    value: total,
    standardError: byPath ? standardDeviation(byPath) / Math.sqrt(byPath.length) : 0,
    ...(byPath && index instanceof ProjectedIndex && { lastKnownMonth: formatMonth(index.history.lastMonth), byPath }),
    flows: claim.payments.map(({ day }, k) => ({
      date: formatDay(day),
      amount: amounts[k],
      discount: discounts[k],
      value: values[k],
    })),
    warnings: byPath?.length === 1 ? [SINGLE_PATH, ...warnings] : warnings,
  });
}
