// Equations 3.16 and 3.29: the corrected distribution is the natural measure, reweighted by sₜ / s∞.
import { type Warning, fail } from '../core/error.js';
import { dot } from '../numerics/vector.js';
import { type Measure, type Support, supportOf } from './natural-measure.js';
import type { Ratio } from './ratio.js';

/** A corrected distribution for each of steps 1, 2, … */
export interface Corrected {
  readonly mean: Float64Array;
  readonly variance: Float64Array;
  readonly uncorrected: Float64Array;
  readonly effectivePoints?: Float64Array;
  readonly warnings: readonly Warning[];
  quantile(probability: number): Float64Array;
}

/** Steps times points: the weights are kept, for quantiles. */
const MOST_WEIGHTS = 25_000_000;
const FEWEST_POINTS = 10;
/** The share of a distribution that may be in doubt without a warning. */
const DOUBTFUL_SHARE = 0.05;

/** Weights that sum to 1, from their logarithms. All are NaN if every one is 0. */
function normalised(logs: Float64Array): Float64Array {
  const largest = logs.reduce((a, b) => Math.max(a, b));
  const weights = logs.map((log) => Math.exp(log - largest));
  const total = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / total);
}

function shareOn(weights: Float64Array, marks: Uint8Array | undefined): number {
  return marks ? weights.reduce((sum, weight, i) => sum + weight * marks[i], 0) : 0;
}

/** The lowest observed value with this probability at or below it; on a grid, the point within its cell. */
function weightedQuantile({ points, cell }: Support, weights: Float64Array, probability: number): number {
  let [i, rest] = [0, probability];
  const last = weights.findLastIndex((weight) => weight > 0);
  // The margin keeps a sum such as five tenths from missing a half through rounding.
  while (i < last && weights[i] < rest - 1e-12 * probability) rest -= weights[i++];
  return points[i] + cell * (Math.min(1, rest / weights[i]) - 0.5);
}

/** A warning that names the steps at which something holds, if there are any. */
function warnAt(code: string, holds: readonly boolean[], message: (steps: string) => string): Warning[] {
  const [count, first] = [holds.filter(Boolean).length, holds.indexOf(true) + 1];
  if (count === 0) return [];
  return [{ code, message: message(count === 1 ? `At step ${first}` : `At ${count} steps, from step ${first},`) }];
}

export function reweight(where: string, ratio: Ratio, measure: Measure, steps: number): Corrected {
  const support = supportOf(where, measure, ratio.outline);
  const { points, logMasses } = support;
  if (steps * points.length > MOST_WEIGHTS) {
    const request = `${steps} steps × ${points.length} points of the natural measure`;
    fail('too-large', where, `${request} are past the limit of ${MOST_WEIGHTS}. Give fewer steps or values.`);
  }
  const { next, isUnreached } = ratio.at(points);
  const rows = Array.from({ length: steps }, (_, step) => {
    const { logs, isThin, mean: uncorrected } = next();
    const weights = normalised(logs.map((log, i) => log + logMasses[i]));
    if (Number.isNaN(weights[0])) {
      const fault = `at step ${step + 1} the model gives no chance to any value of the natural measure`;
      fail('numerical-failure', where, `${fault}. Check that both have the same units, or give a wider measure.`);
    }
    const mean = points[0] + weights.reduce((sum, weight, i) => sum + weight * (points[i] - points[0]), 0);
    const variance = weights.reduce((sum, weight, i) => sum + weight * (points[i] - mean) ** 2, 0);
    return { weights, mean, variance, uncorrected, thinShare: shareOn(weights, isThin) };
  });

  // Kish's effective sample size, in which a value seen n times is n points that share its weight.
  const effectivePoints =
    measure.kind === 'historical'
      ? Float64Array.from(
          rows,
          ({ weights }) => 1 / weights.reduce((s, w, i) => s + w * w * Math.exp(-logMasses[i]), 0),
        )
      : undefined;
  const warnings = [
    ...ratio.warnings,
    ...warnAt(
      'few-points',
      rows.map(({ weights }, i) => (effectivePoints?.[i] ?? Infinity) < FEWEST_POINTS || dot(weights, weights) > 0.5),
      (at) =>
        `${at} few points carry the weight: under ${FEWEST_POINTS} observations, or under two distinct values. The spread and quantiles there are coarse. Give naturalMeasure more values, or use a normal one.`,
    ),
    ...warnAt(
      'few-paths',
      rows.map(({ thinShare }) => thinShare > DOUBTFUL_SHARE),
      (at) =>
        `${at} much of the weight lies on values that few simulated paths come near, so the result is noisy. Give more paths.`,
    ),
    ...warnAt(
      'off-grid',
      rows.map(({ weights }) => measure.kind === 'normal' && weights[0] + weights[weights.length - 1] > 1e-4),
      (at) => `${at} the forecast is cut off eight standard deviations into the natural measure. Give a wider one.`,
    ),
  ];
  const unreached = shareOn(normalised(logMasses), isUnreached);
  if (unreached > DOUBTFUL_SHARE / 5) {
    const message = `${Math.round(100 * unreached)}% of the natural measure lies where the model's paths seldom go, so long forecasts can give it too little weight. Give more paths, or fit the model to more of the data.`;
    warnings.push({ code: 'beyond-model', message });
  }
  const [mean, variance, uncorrected] = (['mean', 'variance', 'uncorrected'] as const).map((key) =>
    Float64Array.from(rows, (row) => row[key]),
  );
  return {
    ...{ mean, variance, uncorrected, effectivePoints, warnings },
    quantile: (probability) =>
      Float64Array.from(rows, ({ weights }) => weightedQuantile(support, weights, probability)),
  };
}
