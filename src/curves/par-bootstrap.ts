import { fail } from '../core/error.js';
import { findRoot } from '../numerics/find-root.js';
import { flatForwardSpot } from './interpolation.js';
import { annuity } from './yield-curve.js';

/** A function of a bond's spot rate, with the slope of its chord from the last call, or at first from `start`. */
function withSecant(f: (spot: number) => number, start: number, maturity: number): (spot: number) => [number, number] {
  let [lastSpot, lastValue] = [start, f(start)];
  return (spot) => {
    const value = f(spot);
    // The chord from a far point can be so steep that its step would pass for convergence.
    const slope = Math.abs(spot - lastSpot) * maturity < 1 ? (value - lastValue) / (spot - lastSpot) : NaN;
    [lastSpot, lastValue] = [spot, value];
    return [value, slope];
  };
}

/**
 * The continuous spot rates, joined by flat forwards, at which a bond of each maturity with its par yield as coupon
 * is worth 1. Each is found in turn, since a bond's price depends on no later one. Maturities ascend.
 * `bySecants` takes an eighth of the steps, and differs from halving in the last digit.
 */
export function bootstrapSpots(
  where: string,
  maturities: readonly number[],
  parYields: readonly number[],
  couponsPerYear: number,
  bySecants = false,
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
    const shortfall = (spot: number): number => 1 - priceAt(spot);
    spots[i] = bySecants
      ? findRoot(withSecant(shortfall, parYields[i], maturity), low, high, 1e-14, 0.99 * parYields[i] + 1e-4)
      : findRoot((spot) => [shortfall(spot)], low, high, 2e-18);
  });
  return spots;
}

/** Replaces one date's par yields by their spot rates. A gap stays a gap. */
export function bootstrapRow(where: string, maturities: readonly number[], row: Float64Array, coupons: number): void {
  const known = maturities.flatMap((_, j) => (Number.isNaN(row[j]) ? [] : j));
  const pick = (values: ArrayLike<number>): number[] => known.map((j) => values[j]);
  bootstrapSpots(where, pick(maturities), pick(row), coupons, true).forEach((spot, i) => (row[known[i]] = spot));
}
