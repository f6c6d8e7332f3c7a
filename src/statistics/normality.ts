import { fail } from '../core/error.js';
import { chiSquareTail, twoSidedPValue } from '../numerics/distributions.js';
import { dot } from '../numerics/vector.js';
import type { SeriesLike } from '../series/time-series.js';
import { independenceWarnings } from './dependence.js';
import { correlation, shape, standardDeviation } from './moments.js';
import { standardSample } from './standardise.js';
import { type TestResult, smallSampleWarnings, testResult } from './test-result.js';

/** The result of {@link jarqueBeraTest}. */
export interface JarqueBeraResult extends TestResult {
  readonly skewness: number;
  /** 3 for a normal distribution. */
  readonly kurtosis: number;
}

/** The Jarque-Bera test of normality: n/6·(skewness² + (kurtosis − 3)²/4), against χ² with 2 degrees of freedom. */
export function jarqueBeraTest(series: SeriesLike): JarqueBeraResult {
  const { values } = standardSample('jarqueBeraTest', series, 4);
  const { skewness, kurtosis } = shape(values);
  const statistic = (values.length / 6) * (skewness ** 2 + (kurtosis - 3) ** 2 / 4);
  return testResult({
    name: 'Jarque-Bera',
    statistic,
    pValue: chiSquareTail(statistic, 2),
    nullHypothesis: 'normality',
    settings: {},
    skewness,
    kurtosis,
    observations: values.length,
    warnings: [...smallSampleWarnings(values.length, 30), ...independenceWarnings('the series', values)],
  });
}

/**
 * Lin and Mudholkar's test of normality against skewed alternatives. Only in a normal sample are the mean and the
 * variance independent, so it takes r, the correlation of each value with the cube root of the variance of the others.
 * The statistic √(n/3)·atanh r tends to a standard normal, and is negative for a long right tail. Two-sided.
 */
export function linMudholkarTest(series: SeriesLike): TestResult {
  const where = 'linMudholkarTest';
  const { values, noise } = standardSample(where, series, 5);
  const n = values.length;
  const squares = dot(values, values);
  const spreads = values.map((x) => Math.cbrt(Math.max(0, 1 - (x * x * n) / ((n - 1) * squares))));
  const r = correlation(values, spreads);
  // With two distinct values the spreads are constant or a straight line in them, and r is 0/0 or ±1.
  if (!(standardDeviation(spreads) > noise / n && 1 - Math.abs(r) > 1e-12)) {
    fail('degenerate-data', where, 'the series takes only two distinct values, which is too little variation to test.');
  }
  const statistic = Math.sqrt(n / 3) * Math.atanh(r);
  return testResult({
    name: 'Lin-Mudholkar',
    statistic,
    pValue: twoSidedPValue(statistic),
    nullHypothesis: 'normality',
    settings: {},
    observations: n,
    warnings: [...smallSampleWarnings(n, 20), ...independenceWarnings('the series', values)],
  });
}
