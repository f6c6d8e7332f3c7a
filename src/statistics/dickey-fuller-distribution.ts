// MacKinnon's response surfaces for the Dickey-Fuller t statistic: p-values (1994) and critical values (2010).
// The other finite-sample points come from test/statistics/make-dickey-fuller-table.py.
import { normalCdf } from '../numerics/distributions.js';
import type { Trend } from './augmented-regression.js';
import { TABLE_PROBABILITIES, simulatedProbability } from './table-probability.js';
import type { Probability } from './test-result.js';

/** The values of a statistic beyond which a test rejects at each level. */
export type CriticalValues = Readonly<Record<'1%' | '5%' | '10%', number>>;

interface Surface {
  /** Where the polynomials hold, and where one gives way to the other. */
  readonly range: readonly [lowest: number, join: number, highest: number];
  /** Φ⁻¹(p) in rising powers of the statistic, below and above the join. */
  readonly below: readonly number[];
  readonly above: readonly number[];
  /** The point of each of `TABLE_PROBABILITIES`, in rising powers of 1/n. */
  readonly points: readonly (readonly number[])[];
}

const SURFACES: Readonly<Record<Trend, Surface>> = {
  none: {
    range: [-19.04, -1.04, Infinity],
    below: [0.6344, 1.2378, 0.032496],
    above: [0.4797, 0.93557, -0.06999, 0.033066],
    points: [
      [-3.276, -6.82, -3.1],
      [-2.799, -3.19, -2.5],
      [-2.56574, -2.2358, -3.627],
      [-2.228, -0.93, -0.2],
      [-1.941, -0.2686, -3.365, 31.223],
      [-1.61682, 0.2656, -2.714, 25.364],
      [-1.093, 0.63, 0.3],
      [-0.5, 0.64, 0.9],
      [0.219, 0.67, 1.2],
      [0.888, 0.81, 2.0],
      [2.012, 2.97, 6.5],
    ],
  },
  constant: {
    range: [-18.83, -1.61, 2.74],
    below: [2.1659, 1.4412, 0.038269],
    above: [1.7339, 0.93202, -0.12745, -0.010368],
    points: [
      [-4.101, -11.14, -96.6],
      [-3.65, -7.39, -46.3],
      [-3.43035, -6.5393, -16.786, -79.433],
      [-3.124, -4.16, -15.9],
      [-2.86154, -2.8903, -4.234, -40.04],
      [-2.56677, -1.5384, -2.809],
      [-2.088, -0.02, -0.7],
      [-1.568, 0.82, 0.0],
      [-1.016, 1.19, 1.8],
      [-0.441, 1.64, 1.9],
      [0.608, 2.44, 6.1],
    ],
  },
  linear: {
    range: [-16.18, -2.89, 0.7],
    below: [3.2512, 1.6047, 0.049588],
    above: [2.5261, 0.61654, -0.37956, -0.060285],
    points: [
      [-4.624, -12.01, -174.2],
      [-4.176, -9.01, -88.6],
      [-3.95877, -9.0531, -28.428, -134.155],
      [-3.664, -5.74, -31.7],
      [-3.41049, -4.3904, -9.036, -45.374],
      [-3.12705, -2.5856, -3.925, -22.38],
      [-2.669, -0.4, -0.7],
      [-2.181, 0.97, 1.5],
      [-1.704, 1.71, 1.7],
      [-1.247, 2.3, 5.3],
      [-0.326, 3.61, 7.2],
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

const pointsFor = (trend: Trend, rows: number): number[] =>
  SURFACES[trend].points.map((coefficients) => polynomial(coefficients, 1 / rows));

/** The critical values for a regression on this many rows. */
export function dickeyFullerCriticalValues(trend: Trend, rows: number): CriticalValues {
  const points = pointsFor(trend, rows);
  const at = (probability: number): number => points[TABLE_PROBABILITIES.indexOf(probability)];
  return { '1%': at(0.01), '5%': at(0.05), '10%': at(0.1) };
}

/** The p-value for a regression on this many rows. It passes through the critical values, so the two always agree. */
export function finiteSampleProbability(statistic: number, trend: Trend, rows: number): Probability {
  const points = pointsFor(trend, rows).map((point) => -point);
  return simulatedProbability(-statistic, points);
}
