import { studentCdf, studentLogDensity } from '../numerics/distributions.js';
import { findRoot } from '../numerics/find-root.js';
import { LAYERS, type Ziggurat, insideFiller, stackLayers } from './ziggurat.js';

/** The fewest and most degrees of freedom that can be drawn from. */
export const DEGREES_OF_FREEDOM = { min: 1, max: 10_000, hint: 'Leave it out for normal shocks.' };

/** A table takes a millisecond to build, and a pool of clients asks for the same few many times. */
const TABLES = /* @__PURE__ */ new Map<number, Ziggurat>();
const MOST_TABLES = 64;

function buildZiggurat(degrees: number): Ziggurat {
  const density = (x: number): number => Math.exp(-0.5 * (degrees + 1) * Math.log1p((x * x) / degrees));
  const inverse = (height: number): number => Math.sqrt(degrees * Math.expm1((-2 * Math.log(height)) / (degrees + 1)));
  const areaAt = (start: number): number =>
    start * density(start) + studentCdf(-start, degrees) / Math.exp(studentLogDensity(0, degrees));
  const isWideEnough = (base: number): boolean => {
    const top = stackLayers(base, areaAt(base), density, inverse)[LAYERS - 1];
    return density(top) + areaAt(base) / top <= 1;
  };
  // The least base on which the last layer does not pass the peak: mirrored, the search ends on that side. Seeded paths
  // depend on its last bit.
  const tailStart = -findRoot((x) => [isWideEnough(-x) ? -1 : 1], -400, -3, 0);
  const edges = stackLayers(tailStart, areaAt(tailStart), density, inverse);
  // Proposals have the density x·(1 + x²/ν)^(−ν/2 − 1), which inverts in closed form; the ratio to the t falls with x.
  const ratio = (x: number): number => Math.sqrt(1 / degrees + 1 / (x * x));
  const drawTail = (uniform: () => number): number => {
    for (;;) {
      const x = Math.sqrt((degrees + tailStart ** 2) * uniform() ** (-2 / degrees) - degrees);
      if (uniform() * ratio(tailStart) < ratio(x)) return x;
    }
  };
  return { edges, heights: edges.map(density), density, drawTail, fillInside: insideFiller(edges) };
}

/** Student's t, not rescaled to unit variance, for `RandomStream.fill`. */
export function studentZiggurat(degreesOfFreedom: number): Ziggurat {
  if (TABLES.size >= MOST_TABLES) TABLES.clear();
  const table = TABLES.get(degreesOfFreedom) ?? buildZiggurat(degreesOfFreedom);
  TABLES.set(degreesOfFreedom, table);
  return table;
}
