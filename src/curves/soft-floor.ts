// What keeps a generated curve believable at its edges: a soft floor under it, and a start at the observed curve.

/** Within about this distance of the floor, rates move less and less. Well above it they move freely. */
const SOFTNESS = 0.015;
const ROOM_UNDER_SAMPLE = 0.01;
const MISFIT_KEPT_A_MONTH = 0.9;

/** The rate that a free rate stands for: floor + k·ln(1 + exp((free − floor)/k)). */
export function aboveFloor(free: number, floor: number): number {
  const height = (free - floor) / SOFTNESS;
  return height > 0 ? free + SOFTNESS * Math.log1p(Math.exp(-height)) : floor + SOFTNESS * Math.log1p(Math.exp(height));
}

/** The inverse of {@link aboveFloor}, for a rate above the floor. */
export function withoutFloor(rate: number, floor: number): number {
  return rate + SOFTNESS * Math.log(-Math.expm1((floor - rate) / SOFTNESS));
}

/** One point under the lower of 0 and a sample's lowest rate. */
export function defaultFloor(lowestRate: number): number {
  return Math.min(0, lowestRate) - ROOM_UNDER_SAMPLE;
}

/** The share of the starting curve's misfit that is left after some years. It fades by a tenth a month. */
export function misfitLeft(years: number): number {
  return MISFIT_KEPT_A_MONTH ** (12 * years);
}
