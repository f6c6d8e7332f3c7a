// The shapes from which the Cairns, Nelson-Siegel and Svensson curves are made. x is maturity × decay rate.
import { fail } from '../core/error.js';
import { isPercent } from './quotes.js';

/** The value of each of a curve's terms at one maturity. */
export type Terms = (maturity: number) => number[];

/** (1 − e⁻ˣ)/x, which is 1 at 0: the spot rate's share of a forward rate e⁻ˣ. */
export const meanDecay = (x: number): number => (x === 0 ? 1 : -Math.expm1(-x) / x);

/** The spot rate's share of a forward rate x·e⁻ˣ. */
export const meanHump = (x: number): number => meanDecay(x) - Math.exp(-x);

/** Σ coefficient × term. */
export function combine(coefficients: ArrayLike<number>, terms: readonly number[]): number {
  return terms.reduce((sum, term, k) => sum + term * coefficients[k], 0);
}

/** Fitted coefficients can be huge and still offset each other, so only the rates can show that they are in percent. */
export function checkDecimalCurve(where: string, spot: (maturity: number) => number): void {
  if ([0.25, 1, 3, 10, 25].every((maturity) => isPercent(spot(maturity)))) {
    const remedy = 'Rates are decimals: divide the coefficients by 100.';
    fail('invalid-argument', where, `the ten-year rate would be ${spot(10)}, which looks like percent. ${remedy}`);
  }
}
