import { checkOptions } from '../../core/check.js';
import { Parameterised } from '../../core/parameterised.js';
import { deepFreeze } from '../../core/plain-data.js';
import { formatDay } from '../days.js';
import { cashFlowsOf, priceOf, riskOf, tradeOn } from './coupon-bond.js';
import { BOND_TERMS, type FixedRateBondParameters, checkBondTerms } from './parameters.js';
import {
  type BondCashFlow,
  type BondConsiderationOptions,
  type BondPrice,
  type BondPriceOptions,
  type BondRisk,
  type BondTrade,
  type BondYieldOptions,
  TRADE_OPTIONS,
  allInOf,
  considerationOf,
  quoteYield,
} from './quotes.js';
import { CouponSchedule } from './schedule.js';
import { Trade } from './trade.js';

/** Where a settlement day lies among a bond's coupons. */
export interface CouponPeriod {
  /** The day from which the next coupon accrues: on or before the settlement. */
  readonly lastCoupon: string;
  /** The first coupon after the settlement. */
  readonly nextCoupon: string;
  /** How many coupons follow that one. */
  readonly laterCoupons: number;
  /** True when the books have closed, so that the next coupon goes to the seller. */
  readonly isExCoupon: boolean;
  /** Negative when ex coupon. */
  readonly daysAccrued: number;
}

/** A bond with fixed coupons twice a year, priced by its market's formula. Prices are per 100 of face value. */
export class FixedRateBond extends Parameterised<FixedRateBondParameters> {
  static readonly kind = 'FixedRateBond';
  readonly #schedule: CouponSchedule;

  constructor(parameters: FixedRateBondParameters) {
    const where = 'FixedRateBond';
    super(checkBondTerms(where, checkOptions(where, parameters, BOND_TERMS, 'parameters')));
    this.#schedule = new CouponSchedule(where, this.parameters);
  }

  /** The payments that a buyer on `settlement` receives. Without it, all since the `issueDate`. */
  cashFlows(options: { readonly settlement?: string } = {}): readonly BondCashFlow[] {
    const where = 'FixedRateBond.cashFlows';
    return deepFreeze(cashFlowsOf(where, this.#schedule, checkOptions(where, options, ['settlement']).settlement));
  }

  /** The coupons on either side of a settlement day, and who gets the next. */
  couponPeriod(options: { readonly settlement: string }): CouponPeriod {
    const where = 'FixedRateBond.couponPeriod';
    const schedule = this.#schedule;
    const day = schedule.checkSettlement(where, checkOptions(where, options, ['settlement']).settlement);
    const { nextPaid, isExCoupon, accruedFrom } = new Trade(schedule, day);
    return Object.freeze({
      lastCoupon: formatDay(schedule.accrualStart(nextPaid)),
      nextCoupon: formatDay(schedule.dayOf(nextPaid)),
      laterCoupons: Math.abs(nextPaid),
      isExCoupon,
      daysAccrued: day - accruedFrom,
    });
  }

  /** The price at a yield, rounded as the market does. */
  price(options: BondPriceOptions): BondPrice {
    const where = 'FixedRateBond.price';
    return priceOf(where, this.#schedule, checkOptions(where, options, [...TRADE_OPTIONS, 'rounded']));
  }

  /** The money paid for a face value of `nominal`, to the cent. */
  consideration(options: BondConsiderationOptions): BondPrice {
    const where = 'FixedRateBond.consideration';
    checkOptions(where, options, [...TRADE_OPTIONS, 'nominal']);
    return considerationOf(where, priceOf(where, this.#schedule, options), options.nominal);
  }

  /** The yield at a price, as a decimal rate compounded twice a year. */
  yield(options: BondYieldOptions): number {
    const where = 'FixedRateBond.yield';
    const { settlement } = checkOptions(where, options, ['settlement', 'allIn', 'clean', 'rounded']);
    const trade = tradeOn(where, this.#schedule, settlement);
    const rate = trade.yieldAt(where, allInOf(where, options, trade.accrued));
    return quoteYield(where, rate, options, this.#schedule.rules.yieldDecimals);
  }

  /** Duration, convexity and the value of a basis point, at a yield. */
  risk(options: BondTrade): BondRisk {
    const where = 'FixedRateBond.risk';
    return riskOf(where, this.#schedule, checkOptions(where, options, TRADE_OPTIONS));
  }
}
