// What each asset is worth with its income reinvested, given the series of the cascade. Every index starts at 1.
import { wholePower } from '../../numerics/whole-power.js';
import type { WilkiePath } from './cascade.js';

/** The share price P = D/Y of section 1.7. Each year's dividend buys more shares at the year's end. */
export function writeShares({ start, end, values }: WilkiePath): void {
  const { dividendYield: Y, dividendIndex: D, sharePrice: P, equityIndex } = values;
  const startingYield = Y[start];
  P[start] = equityIndex[start] = 1;
  let shares = 1;
  for (let t = start + 1; t <= end; t++) {
    const price = (D[t] * startingYield) / Y[t];
    shares *= 1 + Y[t];
    P[t] = price;
    equityIndex[t] = shares * price;
  }
}

/** A holding of perpetuities is worth its coupon over C. Each coupon buys more of them. */
export function writeBonds({ CMIN }: { readonly CMIN: number }, { start, end, values }: WilkiePath): void {
  const { longRate: C, bondIndex } = values;
  // A perpetuity has no price at a yield of zero or less, so from such a start it is bought at the floor.
  let coupon = C[start] > 0 ? C[start] : CMIN;
  bondIndex[start] = 1;
  for (let t = start + 1; t <= end; t++) {
    coupon *= 1 + C[t];
    bondIndex[t] = coupon / C[t];
  }
}

/** Cash earns, over each year, the short rate at its beginning. */
export function writeCash({ start, end, values }: WilkiePath): void {
  const { shortRate: B, cashIndex } = values;
  cashIndex[start] = 1;
  let cash = 1;
  for (let t = start + 1; t <= end; t++) {
    cash *= 1 + B[t - 1];
    cashIndex[t] = cash;
  }
}

/** What 1 grows to in whole years. At a yield of −100% or less a bond has no price. */
function accumulation(rate: number, years: number): number {
  return wholePower(1 + rate, years) * (rate > -1 ? 1 : NaN);
}

/** Each year buys a real zero-coupon bond of the given term, and sells it a year shorter. */
export function writeIndexLinked(term: number, { start, end, values }: WilkiePath): void {
  const { priceIndex: Q, realYield: R, indexLinkedIndex } = values;
  indexLinkedIndex[start] = 1;
  let faceValue = accumulation(R[start], term - 1);
  for (let t = start + 1; t <= end; t++) {
    // The sale and the next purchase share a yield, so all but one year's interest cancels.
    faceValue *= 1 + R[t - 1];
    indexLinkedIndex[t] = (Q[t] * faceValue) / accumulation(R[t], term - 1);
  }
}
