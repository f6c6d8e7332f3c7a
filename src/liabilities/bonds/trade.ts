import { checkNumber } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import type { CouponSchedule } from './schedule.js';

/** A yield of 100% or more is far more often a percentage than a distressed bond. */
export function checkYield(where: string, value: unknown, name = 'yield'): number {
  return checkNumber(where, name, value, { above: -1, below: 1, hint: 'Rates are decimals: 0.075, not 7.5.' });
}

/** A bond as its buyer on one day sees it: what is still to come, and the price of that at a yield. */
export class Trade {
  /** The number of the next coupon date. */
  readonly next: number;
  /** The number of the next coupon that is paid, which is later than `next` early in a long first period. */
  readonly nextPaid: number;
  readonly isExCoupon: boolean;
  /** The day from which interest has accrued: the coming coupon date, once the books have closed. */
  readonly accruedFrom: number;
  /** Per 100, unrounded. */
  readonly accrued: number;
  /** The buyer's coupon on each coupon date from the next to the maturity. */
  readonly coupons: readonly number[];
  /** Half-years to the next coupon date. */
  readonly brokenPeriod: number;
  readonly #isSimple: boolean;

  constructor(schedule: CouponSchedule, settlement: number) {
    const { simpleInterest, accruesOver365 } = schedule.rules;
    const next = (this.next = schedule.nextAfter(settlement));
    this.nextPaid = Math.max(next, schedule.first);
    this.isExCoupon = settlement >= schedule.exCouponDay(this.nextPaid);
    this.accruedFrom = this.isExCoupon ? schedule.dayOf(this.nextPaid) : schedule.accrualStart(this.nextPaid);
    this.accrued = schedule.interest(this.accruedFrom, settlement);
    this.coupons = Array.from({ length: 1 - next }, (_, k) =>
      this.isExCoupon && next + k === this.nextPaid ? 0 : schedule.couponOf(next + k),
    );
    this.#isSimple = simpleInterest === 'always' || (simpleInterest === 'in-last-period' && next === 0);
    this.brokenPeriod =
      this.#isSimple && accruesOver365
        ? (2 * (schedule.maturity - settlement)) / 365
        : schedule.halfYears(settlement, schedule.dayOf(next));
  }

  /**
   * The unrounded all-in price and its first two derivatives by the yield. With v = 1/(1 + y/2) and a broken
   * period b, the price is Σ payment(k)·vᵏ, times v^b, or times 1/(1 + b·y/2) under simple interest.
   */
  valueAt(rate: number): { allIn: number; slope: number; curvature: number } {
    const v = 1 / (1 + rate / 2);
    const last = this.coupons.length - 1;
    let [sum, sumSlope, sumCurvature] = [0, 0, 0];
    for (let k = 0, discount = 1; k <= last; k++, discount *= v) {
      const value = (this.coupons[k] + (k === last ? 100 : 0)) * discount;
      sum += value;
      sumSlope -= (value * k * v) / 2;
      sumCurvature += (value * k * (k + 1) * v * v) / 4;
    }
    const b = this.brokenPeriod;
    const factor = this.#isSimple ? 1 / (1 + (b * rate) / 2) : v ** b;
    // The factor's two derivatives, each divided by the factor.
    const first = (-b / 2) * (this.#isSimple ? factor : v);
    const second = this.#isSimple ? 2 * first * first : first * (first - v / 2);
    return {
      allIn: factor * sum,
      slope: factor * (sumSlope + first * sum),
      curvature: factor * (sumCurvature + 2 * first * sumSlope + second * sum),
    };
  }

  /** The yield at which the unrounded all-in price is this one. */
  yieldAt(where: string, allIn: number): number {
    const [least, most] = [1, -1].map((rate) => this.valueAt(rate).allIn);
    if (!(allIn > least && allIn < most)) {
      const [price, limit] = [allIn, allIn < most ? least : most].map((value) => formatNumber(value, 8));
      const bound = allIn < most ? '100%' : '-100%';
      fail(
        'invalid-argument',
        where,
        `an all-in price of ${price} implies a yield beyond ${bound}, which gives ${limit}. Prices are per 100 of face value.`,
      );
    }
    // The log of the price is convex and falling, so Newton's steps from below the root rise to it without overshooting.
    let rate = -1;
    for (let step = Infinity, count = 0; step > 1e-15 && count < 100; count++) {
      const { allIn: price, slope } = this.valueAt(rate);
      step = (Math.log(allIn / price) * price) / slope;
      rate += step;
    }
    return rate;
  }
}
