import { checkChoice, checkInteger, checkNumber } from '../../core/check.js';
import { type BondConvention, CONVENTIONS } from './conventions.js';
import { CouponSchedule } from './schedule.js';

/** The terms of a bond that pays twice a year and repays 100. */
export interface FixedRateBondParameters {
  /** The coupon a year, as a decimal: 0.105 for 10.5%. */
  readonly coupon: number;
  /** The day of the last coupon and the principal. */
  readonly maturity: string;
  readonly convention: BondConvention;
  /** The two days of the year on which it pays, as in ['02-28', '08-31']. Default: from the maturity. */
  readonly couponDates?: readonly string[];
  /** Days before a coupon at which a buyer stops getting it. Default 10 for 'za', 0 for 'us', and 7 business days for 'uk'. */
  readonly booksClosedDays?: number;
  /** The day from which interest accrues (the dated date). Under 'us' and 'uk' it can make the first coupon short. */
  readonly issueDate?: string;
  /** The day of a long first coupon, under 'us' and 'uk'. Default: the first coupon date after the issue. */
  readonly firstCoupon?: string;
}

export const BOND_TERMS = [
  'coupon',
  'maturity',
  'convention',
  'couponDates',
  'booksClosedDays',
  'issueDate',
  'firstCoupon',
] as const;

/**
 * A checked copy of the terms. Defaults are left out, since they follow the maturity and the convention,
 * which `with` may change.
 */
export function checkBondTerms(where: string, terms: FixedRateBondParameters): FixedRateBondParameters {
  const { maturity, couponDates, booksClosedDays, issueDate, firstCoupon } = terms;
  const checked = {
    coupon: checkNumber(where, 'coupon', terms.coupon, { min: 0, below: 1, hint: 'Rates are decimals: 0.08, not 8.' }),
    maturity,
    convention: checkChoice(where, 'convention', terms.convention, CONVENTIONS),
    ...(couponDates !== undefined && { couponDates: Array.isArray(couponDates) ? [...couponDates] : couponDates }),
    ...(booksClosedDays !== undefined && {
      booksClosedDays: checkInteger(where, 'booksClosedDays', booksClosedDays, { min: 0, max: 90 }),
    }),
    ...(issueDate !== undefined && { issueDate }),
    ...(firstCoupon !== undefined && { firstCoupon }),
  };
  // Laying out the schedule checks every date.
  new CouponSchedule(where, checked);
  return checked;
}
