import type { YieldCurve } from '../curves/yield-curve.js';

/**
 * One curve of a set of scenarios, at any path and step. Paths count from 0 within the set, and maturities are years
 * from that step. Nothing is checked: callers keep path and step in range, and maturities from 0 to 1,000.
 */
export interface DiscountReader {
  /** The value at that step of 1 paid `maturity` years later. It allocates nothing, and is fastest at whole years. */
  discount(path: number, step: number, maturity: number): number;
  /** Writes the discount factor for n years to `out[n]`, for n from 0 to `years`. It allocates nothing. */
  strip(path: number, step: number, years: number, out: Float64Array): void;
  /** The whole curve. */
  curve(path: number, step: number): YieldCurve;
}
