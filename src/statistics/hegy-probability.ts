import { TABLE_PROBABILITIES, simulatedProbability } from './table-probability.js';
import type { Probability } from './test-result.js';

/** The kinds of HEGY statistic. The first two are t statistics, the rest F. */
export type HegyKind = 'zeroFrequency' | 'nyquist' | 'harmonic' | 'seasonal' | 'all';

/**
 * Upper points of −t and √F in thousandths, by deterministic terms and kind. There is a column for each of
 * `TABLE_PROBABILITIES`, and a row for each term of the surface: 1, x, x², z and x·z, with x = period/df, z = lags/df.
 */
export type HegyTable = Readonly<Record<string, Readonly<Record<HegyKind, readonly (readonly number[])[]>>>>;

/** The finite-sample p-value of a statistic, from the part of the table for its deterministic terms. */
export function hegyProbability(
  surfaces: HegyTable[string],
  kind: HegyKind,
  statistic: number,
  sample: { readonly period: number; readonly lags: number; readonly degreesOfFreedom: number },
): Probability {
  const [x, z] = [sample.period, sample.lags].map((count) => count / sample.degreesOfFreedom);
  const terms = [1, x, x * x, z, x * z];
  const points = TABLE_PROBABILITIES.map((_, j) =>
    terms.reduce((sum, term, i) => sum + term * surfaces[kind][i][j], 0),
  );
  const size = kind === 'zeroFrequency' || kind === 'nyquist' ? -statistic : Math.sqrt(statistic);
  return simulatedProbability(1000 * size, points);
}
