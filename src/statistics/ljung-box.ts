import { checkInteger, checkOptions } from '../core/check.js';
import { chiSquareTail } from '../numerics/distributions.js';
import type { SeriesLike } from '../series/time-series.js';
import { autocorrelationsOfCentred } from './autocorrelation.js';
import { checkLags, checkWork } from './lags.js';
import { standardSample } from './standardise.js';
import { type LagTestResult, smallSampleWarnings, testResult } from './test-result.js';

/** Options of {@link ljungBoxTest}. */
export interface LjungBoxOptions {
  /** Lags 1 to this are tested together. Default the smaller of 10 and n/5, and more than `fittedParameters`. */
  readonly lags?: number;
  /** For residuals, the model's number of AR and MA coefficients, taken off the degrees of freedom. Default 0. */
  readonly fittedParameters?: number;
}

/** The Ljung-Box test of no autocorrelation: Q = n(n + 2)·Σ r(k)²/(n − k), against χ². */
export function ljungBoxTest(series: SeriesLike, options: LjungBoxOptions = {}): LagTestResult {
  const where = 'ljungBoxTest';
  const { fittedParameters = 0 } = checkOptions(where, options, ['lags', 'fittedParameters']);
  checkInteger(where, 'fittedParameters', fittedParameters, { min: 0 });
  const { values } = standardSample(where, series, 3);
  const n = values.length;
  const { lags = Math.max(fittedParameters + 1, Math.min(10, Math.floor(n / 5))) } = options;
  if (fittedParameters > 0) {
    checkInteger(where, 'lags', lags, { above: fittedParameters, hint: 'Test more lags than fittedParameters.' });
  }
  checkLags(where, lags, { min: 1, max: n - 1, observations: n });
  checkWork(where, n * lags);

  const sum = autocorrelationsOfCentred(values, lags).reduce((total, r, k) => (k ? total + (r * r) / (n - k) : 0), 0);
  const statistic = n * (n + 2) * sum;
  const degreesOfFreedom = lags - fittedParameters;
  return testResult({
    name: 'Ljung-Box',
    statistic,
    pValue: chiSquareTail(statistic, degreesOfFreedom),
    nullHypothesis: 'the absence of autocorrelation',
    settings: { lags, fittedParameters },
    lags,
    degreesOfFreedom,
    observations: n,
    warnings: smallSampleWarnings(n, Math.max(20, 2 * lags)),
  });
}
