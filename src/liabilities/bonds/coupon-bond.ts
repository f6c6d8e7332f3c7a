// The arithmetic of a bond before any indexing, on behalf of the public method `where`.
import { checkBoolean } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { formatDay } from '../days.js';
import {
  type BondCashFlow,
  type BondPrice,
  type BondPriceOptions,
  type BondRisk,
  type BondTrade,
  roundPrice,
  withWarnings,
} from './quotes.js';
import type { CouponSchedule } from './schedule.js';
import { Trade } from './trade.js';

export function tradeOn(where: string, schedule: CouponSchedule, settlement: unknown): Trade {
  return new Trade(schedule, schedule.checkSettlement(where, settlement));
}

export function priceOf(where: string, schedule: CouponSchedule, options: BondPriceOptions): BondPrice {
  const trade = tradeOn(where, schedule, options.settlement);
  const { rate, warnings } = trade.checkYield(where, options);
  const { allIn } = trade.valueAt(rate);
  const price = withWarnings({ allIn, clean: allIn - trade.accrued, accrued: trade.accrued }, warnings);
  const { rounded = true } = options;
  if (!checkBoolean(where, 'rounded', rounded)) return price;
  return roundPrice(price, schedule.rules.roundedPrice, schedule.rules.priceDecimals);
}

export function riskOf(where: string, schedule: CouponSchedule, options: BondTrade, indexRatio = 1): BondRisk {
  const trade = tradeOn(where, schedule, options.settlement);
  const { rate, warnings } = trade.checkYield(where, options);
  const { allIn, slope, curvature } = trade.valueAt(rate);
  const risk = {
    valuePerBasisPoint: 1e-4 * slope * indexRatio,
    modifiedDuration: -slope / allIn,
    duration: (-slope / allIn) * (1 + rate / 2),
    convexity: curvature / allIn,
  };
  return withWarnings(risk, warnings);
}

/** What a buyer on the settlement day receives; with no such day, every payment since the issue. */
export function cashFlowsOf(where: string, schedule: CouponSchedule, settlement: unknown): BondCashFlow[] {
  if (settlement === undefined && schedule.issue === -Infinity)
    fail('invalid-argument', where, 'give { settlement }, or give the bond an issueDate.');
  const trade = settlement === undefined ? undefined : tradeOn(where, schedule, settlement);
  const next = trade?.next ?? schedule.first;
  return Array.from({ length: 1 - next }, (_, k) => {
    const coupon = trade?.coupons[k] ?? schedule.couponOf(next + k);
    const principal = next + k === 0 ? 100 : 0;
    return { date: formatDay(schedule.dayOf(next + k)), amount: coupon + principal, coupon, principal };
  }).filter(({ amount }) => amount > 0);
}
