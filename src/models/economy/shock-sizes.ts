// The sizes and correlations of the shocks, from their past values. Every series of them ends at the last date.
import { type Rows, cholesky, symmetricEigen } from '../../numerics/matrix.js';
import { mean } from '../../statistics/moments.js';

/** The years after which a past shock counts half. Calm and rough decades follow one another. */
const MEMORY = 10;
const LEAST_EIGENVALUE = 1e-6;

/** The sums of `span` neighbouring values less their mean, those cut short by either end included. */
function movingSums(values: Float64Array, span: number): Float64Array {
  const centre = mean(values);
  const sums = new Float64Array(values.length + span - 1);
  values.forEach((value, t) => {
    for (let i = t; i < t + span; i++) sums[i] += value - centre;
  });
  return sums;
}

/** The covariance a step that sums over `span` steps imply, with more weight on recent years. */
function covarianceOver(a: Float64Array, b: Float64Array, span: number, dt: number): number {
  const [first, second] = [movingSums(a, span), movingSums(b, span)];
  let [sum, weights] = [0, 0];
  for (let t = 0; t < first.length; t++) {
    const weight = 0.5 ** (((first.length - 1 - t) * dt) / MEMORY);
    sum += weight * first[t] * second[t];
    weights += weight;
  }
  return ((sum / weights) * first.length) / (span * (a.length - 1));
}

/**
 * A shock's standard deviation a step. Rates and prices move in runs, so a year's change is often larger than its
 * months suggest; the larger of the two readings counts.
 */
export function shockSize(shocks: Float64Array, dt: number): number {
  return Math.sqrt(Math.max(...[1, Math.round(1 / dt)].map((span) => covarianceOver(shocks, shocks, span, dt))));
}

/** The standard error of {@link shockSize} as a share of it, counting each year as one observation. */
export function sizeError(count: number, dt: number): number {
  const lost = 0.5 ** ((count * dt) / MEMORY);
  const years = (((2 * MEMORY) / Math.LN2) * (1 - lost)) / (1 + lost);
  return 1 / Math.sqrt(2 * years);
}

/** Pairs that are measured on different dates need not make a correlation matrix. This is the nearest by eigenvalues. */
function positiveDefinite(rows: Rows): Rows {
  if (cholesky(rows)) return rows;
  const { values, vectors } = symmetricEigen(rows);
  const entry = (i: number, j: number): number =>
    vectors.reduce((sum, vector, k) => sum + Math.max(values[k], LEAST_EIGENVALUE) * (vector[i] * vector[j]), 0);
  return rows.map((row, i) => row.map((_, j) => (i === j ? 1 : entry(i, j) / Math.sqrt(entry(i, i) * entry(j, j)))));
}

/**
 * The correlation of each pair on the dates that both have. Rates answer inflation months later, so among the `slow`
 * shocks it is that of yearly sums. The `prompt` ones, which are priced at once, come last and go step by step.
 */
export function shockCorrelation(slow: readonly Float64Array[], prompt: readonly Float64Array[], dt: number): Rows {
  const all = [...slow, ...prompt];
  const between = (i: number, j: number): number => {
    const [a, b] = [all[i], all[j]].map((own) => own.subarray(-Math.min(all[i].length, all[j].length)));
    const span = j < slow.length ? Math.round(1 / dt) : 1;
    const scale = Math.sqrt(covarianceOver(a, a, span, dt) * covarianceOver(b, b, span, dt));
    return scale > 0 ? Math.max(-1, Math.min(1, covarianceOver(a, b, span, dt) / scale)) : 0;
  };
  const upper = all.map((_, i) => all.map((_, j) => (j > i ? between(i, j) : 1)));
  return positiveDefinite(upper.map((row, i) => row.map((value, j) => (j < i ? upper[j][i] : value))));
}
