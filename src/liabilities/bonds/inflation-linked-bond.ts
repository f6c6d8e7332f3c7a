import { checkBoolean, checkNumber, checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { Parameterised } from '../../core/parameterised.js';
import { deepFreeze } from '../../core/plain-data.js';
import type { TimeSeries } from '../../series/time-series.js';
import { checkDay } from '../days.js';
import { cashFlowsOf, priceOf, riskOf, tradeOn } from './coupon-bond.js';
import { FixedRateBond } from './fixed-rate-bond.js';
import { IndexHistory } from './index-history.js';
import { type InflationLinkedBondParameters, baseOf, baseWarnings, hasFloor, referenceOf } from './indexation.js';
import { BOND_TERMS, checkBondTerms } from './parameters.js';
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
  roundPrice,
  scalePrice,
  withWarnings,
} from './quotes.js';
import { checkLagMonths, projectedHistory, roundIndex } from './reference-index.js';
import { CouponSchedule } from './schedule.js';

/** Where the index comes from: give one of the two. */
export interface IndexSource {
  /** The monthly price index. */
  readonly cpi?: TimeSeries;
  /** The settlement day's reference index, as published. The bond then needs its `baseIndex`. */
  readonly referenceIndex?: number;
}

export interface IndexedCashFlowOptions {
  /** Default: all payments since the `issueDate`. */
  readonly settlement?: string;
  /** The monthly price index. */
  readonly cpi: TimeSeries;
  /** Growth a year for months after the last known one. Without it, such a month is an error. */
  readonly assumedInflation?: number;
}

const SOURCES = ['cpi', 'referenceIndex'];
const INDEXED = ['settlement', ...SOURCES];
const TRADED = [...TRADE_OPTIONS, ...SOURCES];

function checkParameters(parameters: InflationLinkedBondParameters): InflationLinkedBondParameters {
  const where = 'InflationLinkedBond';
  const known = [...BOND_TERMS, 'baseIndex', 'lagMonths', 'floor'];
  const { issueDate, baseIndex, lagMonths, floor } = checkOptions(where, parameters, known, 'parameters');
  const terms = checkBondTerms(where, parameters);
  if (issueDate === undefined && baseIndex === undefined)
    fail('invalid-argument', where, 'give issueDate or baseIndex, to say from when the bond is indexed.');
  return {
    ...terms,
    ...(baseIndex !== undefined && { baseIndex: checkNumber(where, 'baseIndex', baseIndex, { above: 0 }) }),
    ...(lagMonths !== undefined && { lagMonths: checkLagMonths(where, lagMonths) }),
    ...(floor !== undefined && { floor: checkBoolean(where, 'floor', floor) }),
  };
}

/**
 * A bond whose coupons and principal grow with a price index: South African linkers, US TIPS and
 * three-month-lag gilts. Yields are real; prices are in money, per 100 of original face value.
 */
export class InflationLinkedBond extends Parameterised<InflationLinkedBondParameters> {
  static readonly kind = 'InflationLinkedBond';
  readonly #schedule: CouponSchedule;

  constructor(parameters: InflationLinkedBondParameters) {
    super(checkParameters(parameters));
    this.#schedule = new CouponSchedule(this.kind, this.parameters);
  }

  /** The same bond before indexing, which gives real prices and real cash flows. */
  get real(): FixedRateBond {
    const { baseIndex, lagMonths, floor, ...terms } = this.parameters;
    return new FixedRateBond(terms);
  }

  #ratio(where: string, day: number, { cpi, referenceIndex }: IndexSource): number {
    if ((cpi === undefined) === (referenceIndex === undefined))
      fail('invalid-argument', where, "give one of cpi, the monthly index, and referenceIndex, the settlement day's.");
    const history = cpi === undefined ? undefined : new IndexHistory(where, cpi);
    const reference = history
      ? referenceOf(this.parameters, history, day)
      : checkNumber(where, 'referenceIndex', referenceIndex, { above: 0 });
    const ratio = reference / baseOf(where, this.parameters, history);
    checkNumber(where, 'the index ratio', ratio, { below: 1e100, hint: 'The base must be on the scale of the index.' });
    return roundIndex(ratio, this.parameters.convention);
  }

  #ratioOfTrade(where: string, options: IndexSource & { readonly settlement: string }): number {
    return this.#ratio(where, this.#schedule.checkSettlement(where, options.settlement), options);
  }

  #doubts(where: string, { cpi }: IndexSource): Warning[] {
    return cpi ? baseWarnings(where, this.parameters, new IndexHistory(where, cpi)) : [];
  }

  #price(where: string, options: BondPriceOptions & IndexSource): BondPrice {
    const { roundedIndexedPrice, priceDecimals } = this.#schedule.rules;
    // The real price is rounded before it is indexed, and the product is rounded again.
    const indexed = scalePrice(priceOf(where, this.#schedule, options), this.#ratioOfTrade(where, options));
    const price = options.rounded === false ? indexed : roundPrice(indexed, roundedIndexedPrice, priceDecimals);
    return withWarnings(price, this.#doubts(where, options));
  }

  /** The reference index of any day over the base index, rounded as the market does. */
  indexRatio(options: IndexSource & { readonly settlement: string }): number {
    const where = 'InflationLinkedBond.indexRatio';
    return this.#ratio(where, checkDay(where, 'settlement', checkOptions(where, options, INDEXED).settlement), options);
  }

  /** The payments in money. For the real ones, use `real.cashFlows`. */
  cashFlows(options: IndexedCashFlowOptions): readonly (BondCashFlow & { readonly indexRatio: number })[] {
    const where = 'InflationLinkedBond.cashFlows';
    const { settlement, cpi, assumedInflation } = checkOptions(where, options, [
      'settlement',
      'cpi',
      'assumedInflation',
    ]);
    const terms = this.parameters;
    const history = projectedHistory(where, cpi, assumedInflation);
    const base = baseOf(where, terms, history);
    const flows = cashFlowsOf(where, this.#schedule, settlement).map(({ date, ...real }) => {
      const indexRatio = roundIndex(
        referenceOf(terms, history, checkDay(where, 'date', date)) / base,
        terms.convention,
      );
      const coupon = real.coupon * indexRatio;
      const principal = real.principal * (hasFloor(terms) ? Math.max(1, indexRatio) : indexRatio);
      return { date, amount: coupon + principal, coupon, principal, indexRatio };
    });
    return deepFreeze(flows);
  }

  /** The price in money at a real yield, rounded as the market does. */
  price(options: BondPriceOptions & IndexSource): BondPrice {
    const where = 'InflationLinkedBond.price';
    return this.#price(where, checkOptions(where, options, [...TRADED, 'rounded']));
  }

  /** The money paid for an original face value of `nominal`, to the cent. */
  consideration(options: BondConsiderationOptions & IndexSource): BondPrice {
    const where = 'InflationLinkedBond.consideration';
    checkOptions(where, options, [...TRADED, 'nominal']);
    return considerationOf(where, this.#price(where, options), options.nominal);
  }

  /** The real yield at a price in money. For a real price, as TIPS and gilts are quoted, use `real.yield`. */
  yield(options: BondYieldOptions & IndexSource): number {
    const where = 'InflationLinkedBond.yield';
    const ratio = this.#ratioOfTrade(where, checkOptions(where, options, [...INDEXED, 'allIn', 'clean', 'rounded']));
    const trade = tradeOn(where, this.#schedule, options.settlement);
    const rate = trade.yieldAt(where, allInOf(where, options, trade.accrued * ratio) / ratio);
    return quoteYield(where, rate, options, this.#schedule.rules.yieldDecimals);
  }

  /** Duration and convexity by the real yield, and the value of a basis point of it in money. */
  risk(options: BondTrade & IndexSource): BondRisk {
    const where = 'InflationLinkedBond.risk';
    checkOptions(where, options, TRADED);
    const risk = riskOf(where, this.#schedule, options, this.#ratioOfTrade(where, options));
    return withWarnings(risk, this.#doubts(where, options));
  }
}
