// Upper tails of the two-sided Kolmogorov-Smirnov statistic.
import { logGamma } from '../numerics/distributions.js';

/** Kolmogorov's limit of P(√n·D ≥ x), from whichever of its two series converges at once. */
export function kolmogorovTail(x: number): number {
  if (x < 0.1) return 1;
  let sum = 0;
  for (let k = 1; k <= 6; k++) {
    sum += x < 1 ? Math.exp(-(((2 * k - 1) * Math.PI) ** 2) / (8 * x * x)) : (-1) ** k * Math.exp(-2 * (k * x) ** 2);
  }
  return x < 1 ? 1 - (Math.sqrt(2 * Math.PI) / x) * sum : Math.abs(2 * sum);
}

/** P(D⁺ ≥ d) for n values, by the sum of Birnbaum and Tingey. */
function oneSidedTail(d: number, n: number): number {
  let sum = 0;
  for (let j = 0; 1 - d - j / n > 0; j++) {
    const logChoices = logGamma(n + 1) - logGamma(j + 1) - logGamma(n - j + 1);
    sum += Math.exp(logChoices + (n - j) * Math.log(1 - d - j / n) + (j - 1) * Math.log(d + j / n));
  }
  return d * sum;
}

/** P(D < d) = n!/nⁿ · (Hⁿ)[k, k] for Durbin's matrix H, which is applied to one vector n times. */
function durbinCdf(d: number, n: number): number {
  const k = Math.floor(n * d) + 1;
  const size = 2 * k - 1;
  const h = k - n * d;
  // H[i][j] is about 1/(i − j + 1)!, so diagonals past the twentieth add nothing.
  const rows = Array.from({ length: size }, (_, i) => {
    const first = Math.max(0, i - 20);
    const entries = new Float64Array(Math.min(size, i + 2) - first).map((_, offset) => {
      const j = first + offset;
      let entry = 1;
      if (j === 0) entry -= h ** (i + 1);
      if (i === size - 1) entry -= h ** (size - j);
      if (j === 0 && i === size - 1) entry += Math.max(0, 2 * h - 1) ** size;
      for (let factor = 2; factor <= i - j + 1; factor++) entry /= factor;
      return entry;
    });
    return { first, entries };
  });
  let [vector, next] = [new Float64Array(size), new Float64Array(size)];
  vector[k - 1] = 1;
  let logScale = 0;
  for (let step = 1; step <= n; step++) {
    const divisor = vector[k - 1];
    for (let i = 0; i < size; i++) {
      const { first, entries } = rows[i];
      let sum = 0;
      for (let j = 0; j < entries.length; j++) sum += entries[j] * vector[first + j];
      next[i] = sum / divisor;
    }
    logScale += Math.log((divisor * step) / n);
    [vector, next] = [next, vector];
  }
  return vector[k - 1] * Math.exp(logScale);
}

/** The exact P(D ≥ d) for n values from a continuous distribution. */
export function oneSampleTail(d: number, n: number): number {
  if (n * d <= 0.5 + 1e-12) return 1;
  // Out here a sample all but never crosses both edges, and 1 − cdf would lose the digits.
  if (d >= 0.5 || n * d * d > 4) return Math.min(1, 2 * oneSidedTail(d, n));
  return 1 - durbinCdf(d, n);
}

/**
 * The exact share of the ways to deal m + n sorted values into samples of m and n for which |i·n − j·m|, which is
 * m·n times the distance, reaches `gap`. The distance is seen only after the values where `isStep` is 1, so ties count.
 */
export function twoSampleTail(gap: number, m: number, n: number, isStep: Uint8Array): number {
  // While row i is worked, inside[j] is the chance of dealing i and j values without having reached the gap.
  const inside = new Float64Array(n + 1);
  let tail = 0;
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n; j++) {
      const fromEither = inside[j] * (m - i + 1) + (j > 0 ? inside[j - 1] * (n - j + 1) : 0);
      const chance = i + j === 0 ? 1 : fromEither / (m + n - i - j + 1);
      const hasReached = isStep[i + j] === 1 && Math.abs(i * n - j * m) >= gap;
      if (hasReached) tail += chance;
      inside[j] = hasReached ? 0 : chance;
    }
  }
  return Math.min(1, tail);
}
