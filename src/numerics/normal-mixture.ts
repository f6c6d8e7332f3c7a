import { normalCdf, normalDensity, normalQuantile } from './distributions.js';
import { findRoot } from './find-root.js';

/** One of the normal distributions in a mixture. */
export interface Normal {
  readonly weight: number;
  readonly mean: number;
  readonly variance: number;
}

/** The point with probability `tail` below it. It lies among the components' own quantiles. */
export function lowerQuantile(normals: readonly Normal[], tail: number): number {
  const z = normalQuantile(tail);
  const own = normals.map(({ mean, variance }) => mean + z * Math.sqrt(variance));
  const [low, high] = [Math.min(...own), Math.max(...own)];
  if (!(high > low && high - low < Infinity)) return high;
  const excessAt = (x: number): [number, number] => {
    let [excess, slope] = [-tail, 0];
    for (const { weight, mean, variance } of normals) {
      const deviation = Math.sqrt(variance);
      excess += weight * (deviation > 0 ? normalCdf((x - mean) / deviation) : Number(x >= mean));
      if (deviation > 0) slope += (weight * normalDensity((x - mean) / deviation)) / deviation;
    }
    return [excess, slope];
  };
  const start = normals.reduce((sum, { weight }, i) => sum + weight * own[i], 0);
  return findRoot(excessAt, low, high, 1e-12 * (high - low), start);
}
