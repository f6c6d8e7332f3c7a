import { normalCdf, studentQuantile } from '../numerics/distributions.js';
import type { Shocks } from './shocks.js';
import { studentZiggurat } from './student.js';

/** The table of quantiles has this many points in a unit of the normal, up to {@link FURTHEST} units. */
const POINTS = 64;
const FURTHEST = 7;

/** The t of the same probability as a normal z. It interpolates ln(t / z), to about one part in 100,000. */
function studentOfNormal(degreesOfFreedom: number): (z: number) => number {
  const logRatios = Float64Array.from({ length: POINTS * FURTHEST + 1 }, (_, i) => {
    const z = Math.max(i, 0.01) / POINTS;
    return Math.log(-studentQuantile(normalCdf(-z), degreesOfFreedom) / z);
  });
  return (z) => {
    const place = Math.abs(z) * POINTS;
    const i = Math.min(Math.floor(place), logRatios.length - 2);
    return z * Math.exp(logRatios[i] + (place - i) * (logRatios[i + 1] - logRatios[i]));
  };
}

/** The table last made. Paths that each draw their parameters have shocks of their own, but often one table. */
let latest: { readonly degreesOfFreedom: number; readonly transform: (z: number) => number } | undefined;

function sharedTransform(degreesOfFreedom: number): (z: number) => number {
  if (latest?.degreesOfFreedom !== degreesOfFreedom)
    latest = { degreesOfFreedom, transform: studentOfNormal(degreesOfFreedom) };
  return latest.transform;
}

/** One Student t shock, not rescaled to unit variance. */
export function studentShock(name: string, degreesOfFreedom: number): Shocks {
  let ziggurat: ReturnType<typeof studentZiggurat> | undefined;
  let transform: ((z: number) => number) | undefined;
  return {
    names: [name],
    draw(random, out, from, to) {
      random.startLane(0);
      random.fill((ziggurat ??= studentZiggurat(degreesOfFreedom)), out[0], from, to);
    },
    link: {
      names: [name],
      follow(_, [normal], [shock], from, to) {
        transform ??= sharedTransform(degreesOfFreedom);
        for (let t = from; t < to; t++) shock[t] = transform(normal[t]);
      },
    },
  };
}
