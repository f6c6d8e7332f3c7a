import { checkChoice, checkOptions } from '../core/check.js';
import { fail } from '../core/error.js';
import { type Compounding, checkCompounding, toContinuous } from './compounding.js';
import { flatForward, flatForwardSpot, interpolate, slopeAfter } from './interpolation.js';
import { bootstrapSpots } from './par-bootstrap.js';
import { type CurveQuotes, checkQuotes } from './quotes.js';
import { type ParYieldOptions, YieldCurve, checkCouponsPerYear } from './yield-curve.js';

/** Spot rates, and how they are joined. */
export interface InterpolatedCurveParameters {
  /** Years, shortest first. */
  readonly maturities: readonly number[];
  /** Spot rates in decimals. */
  readonly rates: readonly number[];
  /** How `rates` are quoted. Default 'continuous'. */
  readonly compounding: Compounding;
  /**
   * 'linear' (the default) joins the continuous spot rates by straight lines, and holds them level beyond the ends.
   * 'flat-forward' holds the forward rate level between points, and after the last.
   */
  readonly method: 'linear' | 'flat-forward';
}

type Given = CurveQuotes & Partial<Pick<InterpolatedCurveParameters, 'compounding' | 'method'>>;

const WHERE = 'InterpolatedCurve';

function checkParameters(given: Given): InterpolatedCurveParameters {
  const { maturities, rates } = checkQuotes(WHERE, given, ['compounding', 'method']);
  const method = checkChoice(WHERE, 'method', given.method ?? 'linear', ['linear', 'flat-forward']);
  if (method === 'flat-forward' && maturities[0] === 0)
    fail('invalid-argument', WHERE, "flat forwards cannot meet a rate at maturity 0. Leave it out, or use 'linear'.");
  return { maturities, rates, compounding: checkCompounding(WHERE, given.compounding), method };
}

/** The curve through given spot rates. One point gives a flat curve. */
export class InterpolatedCurve extends YieldCurve<InterpolatedCurveParameters> {
  static readonly kind = 'InterpolatedCurve';
  readonly #spots: readonly number[];

  constructor(parameters: Given) {
    super(checkParameters(parameters));
    const { maturities, rates, compounding } = this.parameters;
    this.#spots = rates.map((rate, i) => toContinuous(rate, compounding, maturities[i]));
    const i = this.#spots.findIndex((rate) => !Number.isFinite(rate));
    if (i >= 0)
      fail('invalid-data', WHERE, `a simple rate of ${rates[i]} for ${maturities[i]} years loses more than all.`);
  }

  /** Bootstraps the curve whose `parYield` is each of these rates. Forward rates are level between the maturities. */
  static fromParYields(quotes: CurveQuotes, options: ParYieldOptions = {}): InterpolatedCurve {
    const where = 'InterpolatedCurve.fromParYields';
    const coupons = checkCouponsPerYear(where, checkOptions(where, options, ['couponsPerYear']).couponsPerYear);
    const { maturities, rates } = checkQuotes(where, quotes);
    const spots = bootstrapSpots(where, maturities, rates, coupons);
    return new InterpolatedCurve({ maturities, rates: spots, method: 'flat-forward' });
  }

  protected spotRate(maturity: number): number {
    const { maturities, method } = this.parameters;
    return (method === 'linear' ? interpolate : flatForwardSpot)(maturities, this.#spots, maturity);
  }

  protected forwardRate(maturity: number): number {
    const { maturities, method } = this.parameters;
    if (method === 'flat-forward') return flatForward(maturities, this.#spots, maturity);
    return this.spotRate(maturity) + maturity * slopeAfter(maturities, this.#spots, maturity);
  }
}
