import type { Rows } from '../numerics/matrix.js';
import { correlator } from './correlate.js';
import { fillLogisticScales } from './logistic.js';
import { type Arrays, type Shocks, normalShocks } from './shocks.js';
import type { RandomStream } from './stream.js';

/** The distribution of the shocks. Either has the stated covariance; the logistic has heavier tails. */
export type ShockDistribution = 'normal' | 'logistic';

/** Shocks whose covariance is L·Lᵀ, for a lower triangular `factor` L. */
export function vectorShocks(
  names: readonly string[],
  factor: Rows,
  distribution: ShockDistribution = 'normal',
): Shocks {
  const independent = normalShocks(names);
  const correlate = correlator(factor);
  const deviations = factor.map((row) => Math.hypot(...row));
  let scales = new Float64Array(0);
  const widenTails = (random: RandomStream, out: Arrays, from: number, to: number): void => {
    if (scales.length !== to - from) scales = new Float64Array(to - from);
    random.startLane(names.length);
    fillLogisticScales(random, scales);
    for (const shock of out) for (let t = 0; t < scales.length; t++) shock[from + t] *= scales[t];
  };
  return {
    names,
    draw(random, out, from, to) {
      independent.draw(random, out, from, to);
      if (distribution === 'logistic') widenTails(random, out, from, to);
      correlate(out, from, to);
    },
    link: {
      names,
      get correlation() {
        const units = factor.map((row, i) => row.map((value) => (value === 0 ? 0 : value / deviations[i])));
        return units.map((a) => units.map((b) => (a === b ? 1 : a.reduce((sum, value, k) => sum + value * b[k], 0))));
      },
      follow(random, normals, out, from, to) {
        out.forEach((shock, i) => {
          for (let t = from; t < to; t++) shock[t] = deviations[i] * normals[i][t];
        });
        if (distribution === 'logistic') widenTails(random, out, from, to);
      },
    },
  };
}
