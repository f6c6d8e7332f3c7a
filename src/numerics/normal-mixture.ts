import { normalCdf, normalDensity, normalQuantile } from './distributions.js';

/** One of the normal distributions in a mixture. */
export interface Normal {
  readonly weight: number;
  readonly mean: number;
  readonly variance: number;
}

/** The point with probability `tail` below it, by Newton's method kept within the components' own quantiles. */
export function lowerQuantile(normals: readonly Normal[], tail: number): number {
  const z = normalQuantile(tail);
  const own = normals.map(({ mean, variance }) => mean + z * Math.sqrt(variance));
  let [low, high] = [Math.min(...own), Math.max(...own)];
  const tolerance = 1e-12 * (high - low);
  let x = normals.reduce((sum, { weight }, i) => sum + weight * own[i], 0);
  for (let round = 0; round < 100 && high - low > tolerance; round++) {
    let [excess, slope] = [-tail, 0];
    for (const { weight, mean, variance } of normals) {
      const deviation = Math.sqrt(variance);
      excess += weight * (deviation > 0 ? normalCdf((x - mean) / deviation) : Number(x >= mean));
      if (deviation > 0) slope += (weight * normalDensity((x - mean) / deviation)) / deviation;
    }
    if (excess < 0) low = x;
    else high = x;
    const next = x - excess / slope;
    if (Math.abs(next - x) <= tolerance) return next;
    x = next > low && next < high ? next : (low + high) / 2;
  }
  return high;
}
