import { fail } from '../core/error.js';
import { findRoot } from '../numerics/find-root.js';
import { flatForwardSpot } from './interpolation.js';
import { annuity } from './yield-curve.js';

/**
 * The continuous spot rates, joined by flat forwards, at which a bond of each maturity with its par yield as coupon
 * is worth 1. Each is found in turn, since a bond's price depends on no later one. Maturities ascend.
 */
export function bootstrapSpots(
  where: string,
  maturities: readonly number[],
  parYields: readonly number[],
  couponsPerYear: number,
): number[] {
  if (maturities[0] === 0) fail('invalid-data', where, 'a bond of maturity 0 has no par yield. Leave that point out.');
  const spots: number[] = [];
  maturities.forEach((maturity, i) => {
    const knots = maturities.slice(0, i + 1);
    const discount = (time: number): number => Math.exp(-flatForwardSpot(knots, spots, time) * time);
    const priceAt = (spot: number): number => {
      spots[i] = spot;
      return parYields[i] * annuity(discount, maturity, couponsPerYear) + discount(maturity);
    };
    const [low, high] = [-0.999, 0.999];
    if (!(priceAt(low) > 1 && priceAt(high) < 1)) {
      fail(
        'numerical-failure',
        where,
        `no positive discount factor at ${maturity} years fits the par yield ${parYields[i]}, given the shorter bonds. Check that quote and the one before it.`,
      );
    }
    spots[i] = findRoot((spot) => [1 - priceAt(spot)], low, high, 2e-18);
  });
  return spots;
}

/** Replaces one date's par yields by their spot rates. A gap stays a gap. */
export function bootstrapRow(where: string, maturities: readonly number[], row: Float64Array, coupons: number): void {
  const known = maturities.flatMap((_, j) => (Number.isNaN(row[j]) ? [] : j));
  const pick = (values: ArrayLike<number>): number[] => known.map((j) => values[j]);
  bootstrapSpots(where, pick(maturities), pick(row), coupons).forEach((spot, i) => (row[known[i]] = spot));
}
