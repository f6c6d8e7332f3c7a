// What both kinds of bond take and give.
import { checkBoolean, checkNumber } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { roundTo } from './rounding.js';

/** A price per 100 of face value, or an amount of money. `allIn` is `clean` plus `accrued`. */
export interface BondPrice {
  readonly allIn: number;
  readonly clean: number;
  /** Negative once the books have closed. */
  readonly accrued: number;
  /** Present only when there is a doubt. */
  readonly warnings?: readonly Warning[];
}

/** A trade at a yield. */
export interface BondTrade {
  /** The day on which the buyer pays, before the maturity. */
  readonly settlement: string;
  /** A decimal rate a year, compounded twice a year. For an inflation-linked bond, the real yield. */
  readonly yield: number;
  /** True vouches that a yield beyond ±1 is a decimal, as a distressed bond's may be, and no percentage. Default false. */
  readonly extremeYield?: boolean;
}

export interface BondPriceOptions extends BondTrade {
  /** Round as the market does. Default true. */
  readonly rounded?: boolean;
}

export interface BondConsiderationOptions extends BondTrade {
  /** The face value traded. */
  readonly nominal: number;
}

/** A trade at a price per 100: give `allIn` or `clean`. */
export interface BondYieldOptions {
  readonly settlement: string;
  readonly allIn?: number;
  readonly clean?: number;
  /** Round as the market quotes: to 5 decimals of a percent for 'za', 3 for 'us' and 6 for 'uk'. Default false. */
  readonly rounded?: boolean;
}

/** How the unrounded all-in price P moves with the yield y. */
export interface BondRisk {
  /** 0.0001·dP/dy, per 100 of face value: negative. The JSE's delta is 100 times this. */
  readonly valuePerBasisPoint: number;
  /** −(dP/dy)/P, in years. */
  readonly modifiedDuration: number;
  /** The modified duration times 1 + y/2. */
  readonly duration: number;
  /** (d²P/dy²)/P, in years squared. */
  readonly convexity: number;
  /** Present only when there is a doubt. */
  readonly warnings?: readonly Warning[];
}

/** One payment per 100 of face value. `amount` is `coupon` plus `principal`. */
export interface BondCashFlow {
  readonly date: string;
  readonly amount: number;
  readonly coupon: number;
  readonly principal: number;
}

/** The keys of a {@link BondTrade}. */
export const TRADE_OPTIONS = ['settlement', 'yield', 'extremeYield'];

/** A result, frozen, with these warnings added, if there are any. */
export function withWarnings<Result extends BondPrice | BondRisk>(result: Result, more: readonly Warning[]): Result {
  return deepFreeze(more.length > 0 ? { ...result, warnings: [...(result.warnings ?? []), ...more] } : result);
}

/** Rounds the accrued interest and one of the prices, and makes the other price agree with them. */
export function roundPrice(price: BondPrice, leading: 'clean' | 'allIn', decimals: number): BondPrice {
  const [lead, accrued] = [price[leading], price.accrued].map((value) => roundTo(value, decimals));
  return Object.freeze(
    leading === 'clean'
      ? { ...price, allIn: roundTo(lead + accrued, decimals), clean: lead, accrued }
      : { ...price, allIn: lead, clean: roundTo(lead - accrued, decimals), accrued },
  );
}

export function scalePrice({ allIn, clean, accrued, ...rest }: BondPrice, factor: number): BondPrice {
  return Object.freeze({ ...rest, allIn: allIn * factor, clean: clean * factor, accrued: accrued * factor });
}

/** The money that changes hands at a quoted price, to the cent. */
export function considerationOf(where: string, price: BondPrice, nominal: unknown): BondPrice {
  const face = checkNumber(where, 'nominal', nominal, { min: -1e15, max: 1e15 });
  return roundPrice(scalePrice(price, face / 100), 'allIn', 2);
}

/** The all-in price of a trade that gave either price. */
export function allInOf(where: string, { allIn, clean }: BondYieldOptions, accrued: number): number {
  if ((allIn === undefined) === (clean === undefined))
    fail('invalid-argument', where, 'give one price per 100: allIn or clean.');
  if (clean === undefined) return checkNumber(where, 'allIn', allIn, { above: 0 });
  return checkNumber(where, 'clean', clean, { above: 0 }) + accrued;
}

/** A yield, rounded to `decimals` if the options ask for that. */
export function quoteYield(
  where: string,
  rate: number,
  { rounded = false }: BondYieldOptions,
  decimals: number,
): number {
  return checkBoolean(where, 'rounded', rounded) ? roundTo(rate, decimals) : rate;
}
