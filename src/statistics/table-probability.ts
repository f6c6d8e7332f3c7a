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
