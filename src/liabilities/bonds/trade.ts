import { checkBoolean, checkNumber } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { findRoot } from '../../numerics/find-root.js';
import type { BondTrade } from './quotes.js';
import type { CouponSchedule } from './schedule.js';

const DECIMALS = 'Rates are decimals: 0.075, not 7.5.';
/** A yield beyond ±100% that moves the price by less than this share belongs to a bond within a week of its maturity. */
const LAST_DAYS_DISCOUNT = 0.02;
/** Clean prices that can be per 100 of face value only: not per 1, nor per 1,000. */
const PER_HUNDRED = { min: 3, max: 200 };

/** A yield of 100% or more is far more often a percentage than a distressed bond. */
export function checkYield(where: string, value: unknown, name: string): number {
  return checkNumber(where, name, value, { above: -1, below: 1, hint: DECIMALS });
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
      // Under simple interest a last payment has a price at −200% too, where v is infinite.
      if (k === 0) continue;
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

  /** The yield at and below which there is no price, since a discount factor is infinite. */
  get #lowestYield(): number {
    if (!this.#isSimple) return -2;
    return Math.max(-2 / this.brokenPeriod, this.coupons.length > 1 ? -2 : -Infinity);
  }

  /**
   * The yield of a trade. One beyond ±100% must be vouched for, unless the bond is in its last days, when a few cents
   * make such a yield. It then draws a warning.
   */
  checkYield(where: string, { yield: given, extremeYield = false }: BondTrade): { rate: number; warnings: Warning[] } {
    if (checkBoolean(where, 'extremeYield', extremeYield))
      return { rate: checkNumber(where, 'yield', given, { above: this.#lowestYield }), warnings: [] };
    const rate = checkNumber(where, 'yield', given, { hint: DECIMALS });
    if (Math.abs(rate) < 1) return { rate, warnings: [] };
    const doubt = `yield is ${rate}, which means ${formatNumber(100 * rate, 4)}%. ${DECIMALS} If it is meant, pass extremeYield: true.`;
    const discount = rate > this.#lowestYield ? this.valueAt(rate).allIn / this.valueAt(0).allIn : Infinity;
    if (!(Math.abs(discount - 1) <= LAST_DAYS_DISCOUNT)) fail('invalid-argument', where, doubt);
    return { rate, warnings: [{ code: 'extreme-yield', message: `The ${doubt}` }] };
  }

  /** The yield at which the unrounded all-in price is this one. */
  yieldAt(where: string, allIn: number): number {
    const clean = allIn - this.accrued;
    const [least, most] = [1, -1].map((rate) => this.valueAt(rate).allIn);
    const implies = `a clean price of ${formatNumber(clean, 8)} implies a yield beyond ${allIn < most ? '' : '-'}100%`;
    if (!(allIn > least && allIn < most) && !(clean >= PER_HUNDRED.min && clean <= PER_HUNDRED.max))
      fail('invalid-argument', where, `${implies}. Prices are per 100 of face value.`);

    // The log of the price is convex and falling, so Newton's steps from below the root rise to it without overshooting.
    const shortfall = (rate: number): [number, number] => {
      const { allIn: price, slope } = this.valueAt(rate);
      return [Math.log(allIn / price), -slope / price];
    };
    const rate = findRoot(shortfall, this.#lowestYield, Infinity, 1e-15, -1);
    if (!(Math.abs(this.valueAt(rate).allIn / allIn - 1) < 1e-6))
      fail('numerical-failure', where, `${implies}, too far to be computed. Check the price and the settlement.`);
    return rate;
  }
}
