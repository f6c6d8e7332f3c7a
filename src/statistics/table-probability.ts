import { normalCdf, normalQuantile } from '../numerics/distributions.js';
import type { Probability } from './test-result.js';

/**
 * Reads a p-value between the points of a table, where large statistics reject: `points` fall as `probabilities` rise.
 * The interpolation is linear on `scale`. Off either end the result is a bound.
 */
export function tableProbability(
  statistic: number,
  points: readonly number[],
  probabilities: readonly number[],
  scale: { to(p: number): number; from(x: number): number } = { to: (p) => p, from: (x) => x },
): Probability {
  if (statistic >= points[0]) return { pValue: probabilities[0], pValueBound: 'at-most' };
  const next = points.findIndex((point) => point <= statistic);
  if (next < 0) return { pValue: probabilities[points.length - 1], pValueBound: 'at-least' };
  const share = (points[next - 1] - statistic) / (points[next - 1] - points[next]);
  return {
    pValue: scale.from((1 - share) * scale.to(probabilities[next - 1]) + share * scale.to(probabilities[next])),
  };
}

/** The tail probabilities at which the simulated tables hold a point. */
export const TABLE_PROBABILITIES = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99];

/** Reads a simulated table. Its statistics are nearly normal, so their points lie almost on a line on that scale. */
export function simulatedProbability(statistic: number, points: readonly number[]): Probability {
  return tableProbability(statistic, points, TABLE_PROBABILITIES, { to: normalQuantile, from: normalCdf });
}
