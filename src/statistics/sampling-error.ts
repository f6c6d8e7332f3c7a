// Statistics of independent draws, each with its sampling error. None assumes a normal distribution.
import { isConstant } from '../series/sample.js';
import { correlation, mean, standardDeviation } from './moments.js';
import { quantileOfSorted } from './quantiles.js';

/** A statistic, and the 95% confidence interval of the figure that it estimates. */
export interface Sampled {
  readonly value: number;
  readonly standardError: number;
  readonly lower: number;
  readonly upper: number;
}

/** The normal distribution's 97.5% point. */
const Z = 1.959963984540054;

/** To first order a statistic errs by the mean of its draws' influences (the delta method). */
function fromInfluences(value: number, influences: Float64Array): Sampled {
  const standardError = standardDeviation(influences) / Math.sqrt(influences.length);
  return { value, standardError, lower: value - Z * standardError, upper: value + Z * standardError };
}

function standardised(values: Float64Array): Float64Array {
  const [centre, scale] = [mean(values), standardDeviation(values)];
  return values.map((value) => (scale > 0 ? (value - centre) / scale : 0));
}

export function sampledMean(values: Float64Array): Sampled {
  return fromInfluences(mean(values), values);
}

export function sampledDeviation(values: Float64Array): Sampled {
  const deviation = standardDeviation(values);
  return fromInfluences(
    deviation,
    standardised(values).map((z) => (deviation * z * z) / 2),
  );
}

/** `undefined` if either side is constant. */
export function sampledCorrelation(a: Float64Array, b: Float64Array): Sampled | undefined {
  if (isConstant(a) || isConstant(b)) return undefined;
  const r = Math.max(-1, Math.min(1, correlation(a, b)));
  const other = standardised(b);
  return fromInfluences(
    r,
    standardised(a).map((z, i) => z * other[i] - (r * (z * z + other[i] * other[i])) / 2),
  );
}

/**
 * The count of draws below the true quantile is binomial, so the interval runs between two other quantiles. It has no
 * end on a side where the draws are too few to bound it.
 */
export function sampledQuantile(values: Float64Array, probability: number): Sampled {
  const sorted = values.toSorted();
  const spread = Math.sqrt((probability * (1 - probability)) / sorted.length);
  const [below, above] = [Math.max(0, probability - Z * spread), Math.min(1, probability + Z * spread)];
  const [lower, value, upper] = [below, probability, above].map((share) => quantileOfSorted(sorted, share));
  return {
    value,
    standardError: (spread * (upper - lower)) / (above - below),
    lower: below > 0 ? lower : -Infinity,
    upper: above < 1 ? upper : Infinity,
  };
}
