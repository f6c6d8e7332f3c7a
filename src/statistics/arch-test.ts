import { checkBoolean, checkOptions } from '../core/check.js';
import { chiSquareTail } from '../numerics/distributions.js';
import { ones } from '../numerics/vector.js';
import type { SeriesLike } from '../series/time-series.js';
import { asTerms, guardedRegression } from './guarded-regression.js';
import { checkLags, checkWork, lagColumns } from './lags.js';
import { covariance } from './moments.js';
import { largestSize, standardSample } from './standardise.js';
import { type LagTestResult, smallSampleWarnings, testResult } from './test-result.js';

/** Options of {@link archTest}. */
export interface ArchTestOptions {
  /** How many earlier squares may predict each square. Default n/25, from 1 to 10: with more the test rejects too seldom. */
  readonly lags?: number;
  /** Take off the mean before squaring. Default true. */
  readonly demean?: boolean;
}

/** Engle's ARCH-LM test of constant variance, for residuals or returns: n·R² of their squares on earlier squares. */
export function archTest(series: SeriesLike, options: ArchTestOptions = {}): LagTestResult {
  const where = 'archTest';
  const { demean = true } = checkOptions(where, options, ['lags', 'demean']);
  checkBoolean(where, 'demean', demean);
  const sample = standardSample(where, series, 5);
  const n = sample.values.length;
  const { lags = Math.max(1, Math.min(10, Math.floor(n / 25))) } = options;
  checkLags(where, lags, { min: 1, max: Math.floor((n - 2) / 2), observations: n });
  checkWork(where, n * lags ** 2);

  const errors = demean ? sample.values : sample.values.map((value) => value + sample.offset);
  const squares = errors.map((value) => value * value);
  const noise = sample.noise * largestSize(errors);
  const values = squares.subarray(lags);
  const rows = values.length;
  const terms = [
    ...asTerms('the constant', [ones(rows)]),
    ...asTerms('a lagged square of the series', lagColumns(squares, lags, lags), noise),
  ];
  const { sumOfSquares } = guardedRegression(where, terms, { name: 'the squares', values, noise });
  const statistic = rows * Math.max(0, 1 - sumOfSquares / ((rows - 1) * covariance(values, values)));
  return testResult({
    name: 'ARCH-LM',
    statistic,
    pValue: chiSquareTail(statistic, lags),
    nullHypothesis: 'constant variance',
    settings: { lags, demean },
    lags,
    degreesOfFreedom: lags,
    observations: rows,
    warnings: smallSampleWarnings(rows, Math.max(30, 4 * lags)),
  });
}
