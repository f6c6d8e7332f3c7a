import { checkChoice, checkOptions } from '../core/check.js';
import type { Warning } from '../core/error.js';
import type { SeriesLike } from '../series/time-series.js';
import {
  type AugmentedProblem,
  type LagChoice,
  TRENDS,
  type Trend,
  augmentedRegression,
  settleLags,
  trendTerms,
} from './augmented-regression.js';
import { clearAutocorrelation } from './dependence.js';
import {
  type CriticalValues,
  dickeyFullerCriticalValues,
  dickeyFullerProbability,
  finiteSampleProbability,
} from './dickey-fuller-distribution.js';
import { checkLags, checkWork } from './lags.js';
import { longRunVariance } from './long-run-variance.js';
import { standardSample } from './standardise.js';
import {
  type Probability,
  type TestResult,
  formatProbability,
  smallSampleWarnings,
  testResult,
} from './test-result.js';

/** Options of {@link adfTest}. `maxLags` defaults to 12·(n/100)^¼, rounded up. */
export interface AdfOptions extends LagChoice {
  /** Default 'constant'. */
  readonly trend?: Trend;
}

/** Options of {@link phillipsPerronTest}. */
export interface PhillipsPerronOptions {
  /** Lags in the long-run variance. Default 4·(n/100)^¼, rounded down. */
  readonly lags?: number;
  /** Default 'constant'. */
  readonly trend?: Trend;
}

/** The result of a test of a unit root, or of stationarity. */
export interface UnitRootResult extends TestResult {
  /** The number used, whether given or chosen. */
  readonly lags: number;
  readonly criticalValues: CriticalValues;
}

/** The result of {@link adfTest} or {@link phillipsPerronTest}. Its `pValue` is the large-sample one of statsmodels. */
export interface DickeyFullerResult extends UnitRootResult {
  /** The p-value for this many observations. It gives the verdict, and always agrees with `criticalValues`. */
  readonly finiteSamplePValue: number;
  /** Present when the statistic lies off the end of the table, which runs from 0.001 to 0.99. */
  readonly finiteSamplePValueBound?: Probability['pValueBound'];
}

/** Below this the tests reject too often, whichever p-value is read. Choosing the lags doubles the need. */
const ENOUGH_OBSERVATIONS = 50;

/** Δy(t) on y(t − 1), which comes first, and the trend. */
function dickeyFullerProblem(where: string, series: SeriesLike, trend: Trend): AugmentedProblem {
  const count = 1 + TRENDS.indexOf(checkChoice(where, 'trend', trend, TRENDS));
  const { values, offset, noise } = standardSample(where, series, count + 4);
  const n = values.length;
  const changes = values.subarray(1).map((value, t) => value - values[t]);
  // Without a constant, the level of the data matters.
  const level = values.subarray(0, n - 1).map((value) => (trend === 'none' ? value + offset : value));
  return {
    changes,
    noise,
    terms: [{ name: 'the lagged series', values: level, noise }, ...trendTerms(trend, n - 1)],
    observations: n,
    limits: {
      most: Math.floor((n - 2 - count) / 2),
      usual: Math.ceil(12 * (n / 100) ** 0.25),
      // Two rows a coefficient: with fewer, a criterion runs to the regression that all but fits exactly.
      prudent: Math.floor((n - 1 - 2 * count) / 3),
    },
  };
}

/** Judges a Dickey-Fuller statistic from a regression on `observations` rows. */
function dickeyFullerResult(
  trend: Trend,
  fields: Pick<UnitRootResult, 'name' | 'statistic' | 'settings' | 'lags' | 'observations' | 'warnings'>,
): DickeyFullerResult {
  const { statistic, observations } = fields;
  const largeSample = dickeyFullerProbability(statistic, trend);
  const finiteSample = finiteSampleProbability(statistic, trend, observations);
  const warnings: Warning[] = [...fields.warnings];
  const disputed = [0.01, 0.05, 0.1].find((level) => largeSample.pValue < level !== finiteSample.pValue < level);
  if (disputed) {
    const message = `pValue is for large samples (${formatProbability(largeSample)}), and with ${observations} observations it gives the wrong verdict at ${100 * disputed}%. Read finiteSamplePValue (${formatProbability(finiteSample)}).`;
    warnings.push({ code: 'p-values-differ', message });
  }
  return testResult(
    {
      ...fields,
      ...largeSample,
      finiteSamplePValue: finiteSample.pValue,
      ...(finiteSample.pValueBound && { finiteSamplePValueBound: finiteSample.pValueBound }),
      nullHypothesis: 'a unit root',
      criticalValues: dickeyFullerCriticalValues(trend, observations),
      warnings,
    },
    { finiteSample },
  );
}

/** The augmented Dickey-Fuller test. A small p-value is evidence against a unit root, and so of mean reversion. */
export function adfTest(series: SeriesLike, options: AdfOptions = {}): DickeyFullerResult {
  const where = 'adfTest';
  const { trend = 'constant' } = checkOptions(where, options, ['lags', 'maxLags', 'trend']);
  const problem = dickeyFullerProblem(where, series, trend);
  const { settings, warnings } = settleLags(where, problem, options);
  const { coefficients, inverse, variance, residuals } = augmentedRegression(where, problem, settings.lags);
  const statistic = coefficients[0] / Math.sqrt(variance * inverse[0][0]);
  return dickeyFullerResult(trend, {
    name: 'Augmented Dickey-Fuller',
    statistic,
    settings: { trend, ...settings },
    lags: settings.lags,
    observations: residuals.length,
    warnings: [
      ...warnings,
      ...smallSampleWarnings(residuals.length, (settings.criterion ? 2 : 1) * ENOUGH_OBSERVATIONS),
    ],
  });
}

/** Changes that partly undo each other look like reversion, and the long-run variance corrects too little of that. */
function alternationWarnings(residuals: Float64Array): Warning[] {
  const correlation = clearAutocorrelation(residuals);
  const message = `The autocorrelation of the residuals is ${correlation.toFixed(2)}, so this test may reject too often. Use adfTest, whose lags allow for that.`;
  return correlation < -0.1 ? [{ code: 'autocorrelated', message }] : [];
}

/** The Phillips-Perron Z(t) test of a unit root: the Dickey-Fuller t statistic, corrected for autocorrelated errors. */
export function phillipsPerronTest(series: SeriesLike, options: PhillipsPerronOptions = {}): DickeyFullerResult {
  const where = 'phillipsPerronTest';
  const { trend = 'constant' } = checkOptions(where, options, ['lags', 'trend']);
  const problem = dickeyFullerProblem(where, series, trend);
  const n = problem.changes.length;
  const { lags = Math.floor(4 * (n / 100) ** 0.25) } = options;
  checkLags(where, lags, { min: 0, max: n - 1, observations: problem.observations });
  checkWork(where, n * lags);

  const { coefficients, inverse, variance, residuals, sumOfSquares } = augmentedRegression(where, problem, 0);
  const plain = coefficients[0] / Math.sqrt(variance * inverse[0][0]);
  const [shortRun, longRun] = [sumOfSquares / n, longRunVariance(residuals, lags)];
  // With a trend the statistic is defined through det XᵀX, as in R, and Σ(t − t̄)² brings in this factor.
  const weight = trend === 'linear' ? n / Math.sqrt(1 - 1 / n ** 2) : n;
  const statistic =
    plain * Math.sqrt(shortRun / longRun) - 0.5 * weight * (longRun - shortRun) * Math.sqrt(inverse[0][0] / longRun);
  return dickeyFullerResult(trend, {
    name: 'Phillips-Perron',
    statistic,
    settings: { trend, lags },
    lags,
    observations: n,
    warnings: [...smallSampleWarnings(n, ENOUGH_OBSERVATIONS), ...alternationWarnings(residuals)],
  });
}
