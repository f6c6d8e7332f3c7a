import { businessDaysBefore } from './london-calendar.js';

/** Whose rules a bond follows: the JSE's ('za'), the US Treasury's ('us') or the UK Debt Management Office's ('uk'). */
export type BondConvention = 'za' | 'us' | 'uk';

export const CONVENTIONS: readonly BondConvention[] = ['za', 'us', 'uk'];

/** Everything in which the three markets differ. */
export interface MarketRules {
  readonly booksClosedDays: number;
  /** The first settlement day on which a buyer goes without the coupon. */
  exCouponDay(couponDay: number, booksClosedDays: number): number;
  /** Interest accrues by days over 365, and every coupon is whole; otherwise by the share of the half-year. */
  readonly accruesOver365: boolean;
  /** When the days up to the next coupon date earn simple interest. */
  readonly simpleInterest: 'always' | 'in-last-period' | 'never';
  readonly priceDecimals: number;
  /** The price that is rounded along with the accrued interest; the other is their sum or difference. */
  readonly roundedPrice: 'clean' | 'allIn';
  readonly roundedIndexedPrice: 'clean' | 'allIn';
  /** Decimals of a quoted yield, as a decimal rate. */
  readonly yieldDecimals: number;
  readonly lagMonths: number;
  /** Decimals of the reference index and the index ratio, where they are rounded. */
  readonly indexDecimals?: number;
  /** Whether an inflation-linked bond repays at least its face value. */
  readonly floor: boolean;
}

const calendarDaysBefore = (day: number, count: number): number => day - count;

export const MARKET_RULES: Readonly<Record<BondConvention, MarketRules>> = {
  za: {
    booksClosedDays: 10,
    exCouponDay: calendarDaysBefore,
    accruesOver365: true,
    simpleInterest: 'in-last-period',
    priceDecimals: 5,
    roundedPrice: 'clean',
    roundedIndexedPrice: 'allIn',
    yieldDecimals: 7,
    lagMonths: 4,
    floor: true,
  },
  us: {
    booksClosedDays: 0,
    exCouponDay: calendarDaysBefore,
    accruesOver365: false,
    simpleInterest: 'always',
    priceDecimals: 6,
    // The regulation's examples subtract accrued interest that is already rounded.
    roundedPrice: 'allIn',
    roundedIndexedPrice: 'clean',
    yieldDecimals: 5,
    lagMonths: 3,
    indexDecimals: 5,
    floor: true,
  },
  uk: {
    booksClosedDays: 7,
    // A gilt that settles on its ex-dividend date itself still carries the coupon.
    exCouponDay: (day, count) => Math.min(day, businessDaysBefore(day, count) + 1),
    accruesOver365: false,
    simpleInterest: 'never',
    priceDecimals: 6,
    roundedPrice: 'allIn',
    roundedIndexedPrice: 'clean',
    yieldDecimals: 8,
    lagMonths: 3,
    indexDecimals: 5,
    floor: false,
  },
};
