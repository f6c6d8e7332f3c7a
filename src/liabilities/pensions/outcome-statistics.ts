import { correlation, mean, shape, standardDeviation } from '../../statistics/moments.js';

/** The moments of a rate or a ratio across paths. One that is certain has a skewness and an excess kurtosis of 0. */
export interface PathMoments {
  readonly mean: number;
  /** The Monte Carlo error of the mean. */
  readonly standardError: number;
  readonly standardDeviation: number;
  readonly skewness: number;
  /** 0 for a normal distribution. */
  readonly excessKurtosis: number;
}

/** Rates come from growth factors near 1, so their rounding noise is of that size however small they are. */
function varies(values: Float64Array): boolean {
  return standardDeviation(values) > 1e-13 * (1 + Math.abs(values[0]));
}

/** The values of the paths that have a result. */
export function withoutOmitted(values: Float64Array): Float64Array {
  return values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values;
}

/** Past this size a fourth power overflows. */
const HUGE = 1e60;

export function pathMoments(values: Float64Array): PathMoments {
  let unit = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > unit) unit = values[i];
  if (unit < HUGE) return plainMoments(values);
  const { mean, standardError, standardDeviation, ...rest } = plainMoments(values.map((value) => value / unit));
  return {
    mean: mean * unit,
    standardError: standardError * unit,
    standardDeviation: standardDeviation * unit,
    ...rest,
  };
}

function plainMoments(values: Float64Array): PathMoments {
  const isRandom = varies(values);
  const deviation = isRandom ? standardDeviation(values) : 0;
  const { skewness, kurtosis } = isRandom ? shape(values) : { skewness: 0, kurtosis: 3 };
  return {
    mean: mean(values),
    standardError: deviation / Math.sqrt(values.length),
    standardDeviation: deviation,
    skewness,
    excessKurtosis: kurtosis - 3,
  };
}

/** 0 when either side is certain. */
export function pathCorrelation(a: Float64Array, b: Float64Array): number {
  return varies(a) && varies(b) ? Math.max(-1, Math.min(1, correlation(a, b))) : 0;
}
