import { checkInteger, checkNumber, checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { Parameterised } from '../core/parameterised.js';
import { type Compounding, checkCompounding, fromContinuous } from './compounding.js';

/** How a curve quotes a rate. */
export interface RateOptions {
  /** Default 'continuous'. */
  readonly compounding?: Compounding;
}

/** The period of a forward rate, and its quotation. */
export interface ForwardOptions extends RateOptions {
  /** The maturity, in years, at which the period ends. Default: where it begins, for the instantaneous rate. */
  readonly to?: number;
}

/** The bond behind a par yield. */
export interface ParYieldOptions {
  /** Default 1. The yield is compounded as often: give 2 for gilts and Treasuries. */
  readonly couponsPerYear?: number;
}

/** The longest maturity, in years, at which a curve can be read. */
export const LONGEST_QUERY = 1000;

/** A maturity at which a curve can be read. */
export function checkMaturity(where: string, maturity: unknown, name = 'maturity'): number {
  return checkNumber(where, name, maturity, { min: 0, max: LONGEST_QUERY, hint: 'Maturities are in years.' });
}

/** Coupons a year: 1 when not given. */
export function checkCouponsPerYear(where: string, count: unknown = 1): number {
  return checkInteger(where, 'couponsPerYear', count, { min: 1, max: 12 });
}

/** The value of 1 a year paid in coupons, which are counted back from maturity. A short first period pays pro rata. */
export function annuity(discount: (maturity: number) => number, maturity: number, couponsPerYear: number): number {
  let value = 0;
  for (let k = 0; k < maturity * couponsPerYear; k++) {
    const time = Math.max(0, maturity - k / couponsPerYear);
    value += Math.min(time, 1 / couponsPerYear) * discount(time);
  }
  return value;
}

/** A term structure of interest rates. Maturities are in years from 0, and rates are decimals a year. */
export abstract class YieldCurve<Parameters = unknown> extends Parameterised<Parameters> {
  /** The continuously compounded spot rate at a checked maturity. */
  protected abstract spotRate(maturity: number): number;

  /** The instantaneous forward rate at a checked maturity: at a kink, the one that follows it. */
  protected abstract forwardRate(maturity: number): number;

  #finite(where: string, maturity: number, value: number): number {
    if (Number.isFinite(value)) return value;
    return fail('numerical-failure', where, `the result overflows at ${maturity} years. Ask for a shorter maturity.`);
  }

  /** The zero-coupon rate, continuously compounded unless `compounding` says otherwise. At 0 it is the short rate. */
  spot(maturity: number, options: RateOptions = {}): number {
    const where = `${this.kind}.spot`;
    const compounding = checkCompounding(where, checkOptions(where, options, ['compounding']).compounding);
    const rate = this.spotRate(checkMaturity(where, maturity));
    return this.#finite(where, maturity, fromContinuous(rate, compounding, maturity));
  }

  /** The instantaneous forward rate, or with `to` the rate for the period from `maturity` to then. */
  forward(maturity: number, options: ForwardOptions = {}): number {
    const where = `${this.kind}.forward`;
    const { to = maturity, compounding } = checkOptions(where, options, ['to', 'compounding']);
    checkMaturity(where, maturity);
    const years = checkNumber(where, 'to', to, { min: maturity, max: LONGEST_QUERY }) - maturity;
    // Over a shorter period the difference below would be mostly rounding.
    const rate =
      years < 1e-7 ? this.forwardRate(maturity) : (this.spotRate(to) * to - this.spotRate(maturity) * maturity) / years;
    return this.#finite(where, to, fromContinuous(rate, checkCompounding(where, compounding), years));
  }

  /** The value today of 1 paid at `maturity`. */
  discount(maturity: number): number {
    const where = `${this.kind}.discount`;
    return this.#finite(where, maturity, Math.exp(-this.spotRate(checkMaturity(where, maturity)) * maturity));
  }

  /** The coupon rate at which a bond of this maturity is worth its face value. */
  parYield(maturity: number, options: ParYieldOptions = {}): number {
    const where = `${this.kind}.parYield`;
    const coupons = checkCouponsPerYear(where, checkOptions(where, options, ['couponsPerYear']).couponsPerYear);
    const rate = this.spotRate(checkMaturity(where, maturity));
    if (maturity === 0) return rate;
    const level = annuity((time) => Math.exp(-this.spotRate(time) * time), maturity, coupons);
    return this.#finite(where, maturity, -Math.expm1(-rate * maturity) / level);
  }
}

/** Refuses anything but a curve. `name` is what the message calls the argument. */
export function checkCurve(where: string, curve: unknown, name = 'curve'): YieldCurve {
  if (curve instanceof YieldCurve) return curve;
  return fail(
    'invalid-argument',
    where,
    `${name} must be a YieldCurve, such as a fit's model or an InterpolatedCurve; got ${show(curve)}.`,
  );
}
