// A standard logistic variable is a standard normal times twice a Kolmogorov variable (Andrews and Mallows, 1974).
// One such scale for a whole vector of normals keeps their covariance, and makes every sum of them logistic too.
import type { RandomStream } from './stream.js';

/** The standard deviation of the standard logistic distribution, π/√3. */
const LOGISTIC_DEVIATION = 1.8137993642342178;
/** The Kolmogorov distribution function at 0.75, where its two series converge about equally fast. */
const SERIES_SPLIT = 0.3728;

/**
 * The x at which the Kolmogorov distribution function is p, for 0 < p < 1. It takes just three of Newton's steps, in
 * place of `findRoot`: it runs at every step of a path, and seeded paths depend on its last bit.
 */
export function kolmogorovQuantile(p: number): number {
  if (p < SERIES_SPLIT) {
    // p = 4·√(y/π)·(e^(−y) + e^(−9y) + …), where y = π²/(8x²).
    const target = -Math.log((p * Math.sqrt(Math.PI)) / 4);
    let y = target + 0.5 * Math.log(target + 0.3);
    for (let round = 0; round < 3; round++) {
      const second = round === 0 ? 0 : Math.exp(-8 * y);
      y -= (y - 0.5 * Math.log(y) - second - target) / (1 - 0.5 / y + 8 * second);
    }
    return Math.PI / Math.sqrt(8 * y);
  }
  // (1 − p)/2 = q − q⁴ + q⁹ − q¹⁶ + q²⁵ − …, where q = e^(−2x²).
  const half = (1 - p) / 2;
  let q = half + half * half * half * half;
  for (let round = 0; round < 3; round++) {
    const q3 = q * q * q;
    const q8 = q3 * q3 * q * q;
    const q15 = q8 * q3 * q3 * q;
    q -= (q * (1 - q3 + q8 - q15 + q15 * q8 * q) - half) / (1 - 4 * q3 + 9 * q8 - 16 * q15);
  }
  return Math.sqrt(-0.5 * Math.log(q));
}

/** Fills `out` with scales that turn standard normals into logistic variables of variance 1. */
export function fillLogisticScales(random: RandomStream, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = (2 / LOGISTIC_DEVIATION) * kolmogorovQuantile(random.uniform());
}

/** The half-width, in standard deviations, of the central logistic interval with this coverage. */
export function logisticHalfWidth(level: number): number {
  return (2 * Math.atanh(level)) / LOGISTIC_DEVIATION;
}
