// MacKinnon's response surfaces for the Dickey-Fuller t statistic: p-values (1994) and critical values (2010).
import { normalCdf } from '../numerics/distributions.js';
import type { Trend } from './augmented-regression.js';
import type { Probability } from './test-result.js';

/** The values of a statistic beyond which a test rejects at each level. */
export type CriticalValues = Readonly<Record<'1%' | '5%' | '10%', number>>;

interface Surface {
  /** Where the polynomials hold, and where one gives way to the other. */
  readonly range: readonly [lowest: number, join: number, highest: number];
  /** Φ⁻¹(p) in rising powers of the statistic, below and above the join. */
  readonly below: readonly number[];
  readonly above: readonly number[];
  /** The 1%, 5% and 10% points, in rising powers of 1/n. */
  readonly critical: readonly (readonly number[])[];
}

const SURFACES: Readonly<Record<Trend, Surface>> = {
  none: {
    range: [-19.04, -1.04, Infinity],
    below: [0.6344, 1.2378, 0.032496],
    above: [0.4797, 0.93557, -0.06999, 0.033066],
    critical: [
      [-2.56574, -2.2358, -3.627],
      [-1.941, -0.2686, -3.365, 31.223],
      [-1.61682, 0.2656, -2.714, 25.364],
    ],
  },
  constant: {
    range: [-18.83, -1.61, 2.74],
    below: [2.1659, 1.4412, 0.038269],
    above: [1.7339, 0.93202, -0.12745, -0.010368],
    critical: [
      [-3.43035, -6.5393, -16.786, -79.433],
      [-2.86154, -2.8903, -4.234, -40.04],
      [-2.56677, -1.5384, -2.809],
    ],
  },
  linear: {
    range: [-16.18, -2.89, 0.7],
    below: [3.2512, 1.6047, 0.049588],
    above: [2.5261, 0.61654, -0.37956, -0.060285],
    critical: [
      [-3.95877, -9.0531, -28.428, -134.155],
      [-3.41049, -4.3904, -9.036, -45.374],
      [-3.12705, -2.5856, -3.925, -22.38],
    ],
  },
};

const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

/** The large-sample p-value. */
export function dickeyFullerProbability(statistic: number, trend: Trend): Probability {
  const { range, below, above } = SURFACES[trend];
  const [lowest, join, highest] = range;
  const inside = Math.min(highest, Math.max(lowest, statistic));
  const pValue = normalCdf(polynomial(inside <= join ? below : above, inside));
  return inside === statistic ? { pValue } : { pValue, pValueBound: statistic < lowest ? 'at-most' : 'at-least' };
}

/** The critical values for a regression on this many rows. */
export function dickeyFullerCriticalValues(trend: Trend, rows: number): CriticalValues {
  const [one, five, ten] = SURFACES[trend].critical.map((coefficients) => polynomial(coefficients, 1 / rows));
  return { '1%': one, '5%': five, '10%': ten };
}
