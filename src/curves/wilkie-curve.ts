import { checkNumber, checkOptions } from '../core/check.js';
import { fail } from '../core/error.js';
import { formatNumber } from '../core/text-table.js';
import { YieldCurve } from './yield-curve.js';

/** The par curve Y(n) = longRate + (shortRate − longRate)·exp(−beta·n), for bonds with yearly coupons. */
export interface WilkieCurveParameters {
  /** The annual effective rate at term 0. */
  readonly shortRate: number;
  /** The annual effective yield of a perpetuity. */
  readonly longRate: number;
  /** How fast, a year, the par yield moves from the one to the other. Default 0.55. */
  readonly beta: number;
  /** A ceiling on each year's forward rate, annual effective, which keeps every price positive. Default none. */
  readonly maxForwardRate?: number;
}

/** The `maxForwardRate` that messages offer: above any yield in UK or US history. */
export const SUGGESTED_CEILING = 0.2;

/** The `beta` of a Wilkie curve: 0.55 when not given. */
export function checkBeta(where: string, beta: unknown = 0.55): number {
  return checkNumber(where, 'beta', beta, { above: 0 });
}

/** The `maxForwardRate` of a Wilkie curve, if there is one. */
export function checkMaxForwardRate(where: string, rate: unknown): number | undefined {
  const bounds = { above: 0, max: 1, hint: 'Rates are decimals: 0.2, not 20.' };
  return rate === undefined ? undefined : checkNumber(where, 'maxForwardRate', rate, bounds);
}

/**
 * Writes the discount factors for 0 to `years` whole years; `decay` is exp(−beta). They change sign at
 * most once, so the last one tells whether all are positive.
 *
 * A par bond gives 1 = Y(n)·A(n) + v(n), where A(n) = v(1) + … + v(n). The difference of two such equations is
 * v(n)·(1 + Y(n)) = v(n − 1) + (Y(n − 1) − Y(n))·A(n − 1), which keeps its digits when v is small. Carrying v and A
 * multiplied by `growth`, the product of the 1 + Y, takes the division out of the chain.
 */
export function writeParDiscounts(
  shortRate: number,
  longRate: number,
  decay: number,
  years: number,
  out: Float64Array,
): void {
  let spread = shortRate - longRate;
  let growth = 1;
  let grownDiscount = 1;
  let grownAnnuity = 0;
  out[0] = 1;
  for (let n = 1; n <= years; n++) {
    grownDiscount += spread * (1 - decay) * grownAnnuity;
    grownAnnuity += growth;
    spread *= decay;
    growth *= 1 + longRate + spread;
    out[n] = grownDiscount / growth;
  }
}

/**
 * Holds each year's forward rate in the written discount factors at `ceiling` or under, and tells whether that changed
 * any. A forward rate goes to infinity as the price goes to 0, so it counts as above the ceiling from there on.
 */
export function boundForwardRates(discounts: Float64Array, years: number, ceiling: number): boolean {
  const least = 1 / (1 + ceiling);
  let isBounded = false;
  let previous = 1;
  for (let n = 1; n <= years; n++) {
    const ratio = discounts[n] / previous;
    const isWithin = previous > 0 && ratio >= least;
    previous = discounts[n];
    if (!isWithin) isBounded = true;
    if (isBounded) discounts[n] = discounts[n - 1] * (isWithin ? ratio : least);
  }
  return isBounded;
}

/** Says at which term the written discount factors stop being positive. `place` names the path, if there is one. */
export function refuseParCurve(
  where: string,
  { shortRate, longRate, beta }: WilkieCurveParameters,
  discounts: Float64Array,
  place: string,
): never {
  const term = discounts.findIndex((discount) => !(discount > 0 && discount < Infinity));
  const rates = `a short rate of ${formatNumber(shortRate, 4)} and a long rate of ${formatNumber(longRate, 4)}`;
  return fail(
    'numerical-failure',
    where,
    `the discount factor for a term of ${term} years is ${formatNumber(discounts[term], 3)}${place}: with ${rates}, the par curve rises too late for positive prices. Bound the curve with { maxForwardRate: ${SUGGESTED_CEILING} }, raise beta above ${beta}, or use shorter terms.`,
  );
}

type Given = Omit<WilkieCurveParameters, 'beta'> & { readonly beta?: number };

function checkParameters(given: Given, place: string): WilkieCurveParameters {
  const where = 'WilkieCurve';
  const known = ['shortRate', 'longRate', 'beta', 'maxForwardRate'];
  const { shortRate, longRate, beta, maxForwardRate } = checkOptions(where, given, known, 'parameters');
  // A simulated path may stray past 100%; a typed-in rate that does is in percent.
  const bounds = { above: -1, below: place ? Infinity : 1, hint: 'Rates are decimals: 0.03, not 3.' };
  return {
    shortRate: checkNumber(where, `shortRate${place}`, shortRate, bounds),
    longRate: checkNumber(where, `longRate${place}`, longRate, bounds),
    beta: checkBeta(where, beta),
    ...(maxForwardRate !== undefined && { maxForwardRate: checkMaxForwardRate(where, maxForwardRate) }),
  };
}

/** The zero curve that follows from a short and a long rate. Forward rates are level within each year. */
export class WilkieCurve extends YieldCurve<WilkieCurveParameters> {
  static readonly kind = 'WilkieCurve';
  readonly #place: string;

  constructor(parameters: Given);
  /** @internal `place` names the path in messages. */
  constructor(parameters: Given, place: string);
  constructor(parameters: Given, place = '') {
    super(checkParameters(parameters, place));
    this.#place = place;
  }

  /** The log discount factors at the start and the end of a year, counted from 1. */
  #logDiscounts(year: number): [number, number] {
    const { shortRate, longRate, beta, maxForwardRate } = this.parameters;
    const discounts = new Float64Array(year + 1);
    writeParDiscounts(shortRate, longRate, Math.exp(-beta), year, discounts);
    if (maxForwardRate !== undefined) boundForwardRates(discounts, year, maxForwardRate);
    if (!(discounts[year] > 0)) refuseParCurve(this.kind, this.parameters, discounts, this.#place);
    return [Math.log(discounts[year - 1]), Math.log(discounts[year])];
  }

  protected spotRate(maturity: number): number {
    if (maturity <= 1) return this.forwardRate(0);
    const year = Math.ceil(maturity);
    const [start, end] = this.#logDiscounts(year);
    return -(end + (start - end) * (year - maturity)) / maturity;
  }

  protected forwardRate(maturity: number): number {
    const [start, end] = this.#logDiscounts(Math.floor(maturity) + 1);
    return start - end;
  }
}
