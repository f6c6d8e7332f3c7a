// The seasonal difference 1 − Bˢ has a unit root at each frequency 2πj/s. Hylleberg, Engle, Granger and Yoo regress it
// on filters of the last s values that each keep one of those roots: a coefficient of 0 means that the root is there.
import { checkBoolean, checkChoice } from '../core/check.js';
import type { SeriesLike } from '../series/time-series.js';
import {
  type LagChoice,
  TRENDS,
  type Trend,
  augmentedRegression,
  settleLags,
  trendTerms,
} from './augmented-regression.js';
import { type GuardedRegression, asTerms } from './guarded-regression.js';
import { type HegyKind, type HegyTable, hegyProbability } from './hegy-probability.js';
import { standardSample } from './standardise.js';
import { type Probability, SIGNIFICANCE, type TestResult, testResult } from './test-result.js';
import { fail } from '../core/error.js';

/** Options of `hegyTest`. `maxLags` defaults to the period. */
export interface HegyOptions extends LagChoice {
  /** Values a year. Default: from the dates. */
  readonly period?: 4 | 12;
  /** Default 'constant'. */
  readonly trend?: Trend;
  /** Give each season its own mean. Default true, unless the trend is 'none'. */
  readonly seasonalDummies?: boolean;
}

/** The test of one unit root, or of several together. */
export interface HegyStatistic extends Probability {
  /** By the positions of the coefficients tested: 't_1', 't_2', 'F_3:4', … */
  readonly name: string;
  readonly statistic: number;
}

/** The result of `hegyTest`. Its own `statistic` and `pValue` are those of `zeroFrequency`. */
export interface HegyResult extends TestResult {
  readonly lags: number;
  /** The ordinary unit root. */
  readonly zeroFrequency: HegyStatistic;
  /** The root −1, whose cycle lasts two periods. */
  readonly nyquist: HegyStatistic;
  /** The complex pairs: position j has j + 1 cycles a year. One for quarters, five for months. */
  readonly harmonics: readonly HegyStatistic[];
  /** All the seasonal roots together. */
  readonly seasonal: HegyStatistic;
  /** All the roots together. */
  readonly all: HegyStatistic;
}

/** The filters for frequency 0, for π, and then a cosine and a sine for each harmonic. */
function rootFilters(values: Float64Array, period: number): Float64Array[] {
  const filter = (wave: (angle: number) => number, cycles: number): Float64Array => {
    const weights = Array.from({ length: period }, (_, k) => wave((2 * Math.PI * cycles * (k + 1)) / period));
    return values
      .subarray(period)
      .map((_, t) => weights.reduce((sum, w, k) => sum + w * values[t + period - 1 - k], 0));
  };
  const filters = [filter(Math.cos, 0), filter(Math.cos, period / 2)];
  for (let cycles = 1; cycles < period / 2; cycles++) filters.push(filter(Math.cos, cycles), filter(Math.sin, cycles));
  return filters;
}

/** The F statistic of coefficients `from` to `to − 1` being 0: bᵀ·V⁻¹·b by elimination, over their number. */
function fStatistic({ coefficients, inverse, variance }: GuardedRegression, from: number, to: number): number {
  const b = coefficients.slice(from, to);
  const v = inverse.slice(from, to).map((row) => row.slice(from, to));
  let explained = 0;
  for (let k = 0; k < b.length; k++) {
    explained += b[k] ** 2 / v[k][k];
    for (let i = k + 1; i < b.length; i++) {
      const weight = v[i][k] / v[k][k];
      b[i] -= weight * b[k];
      for (let j = k + 1; j < b.length; j++) v[i][j] -= weight * v[k][j];
    }
  }
  return explained / (b.length * variance);
}

/** The test for one period, with that period's table: a caller of one does not bundle the other. */
export function hegyOfPeriod(
  where: string,
  series: SeriesLike,
  options: HegyOptions,
  period: number,
  table: HegyTable,
): HegyResult {
  const { trend = 'constant', seasonalDummies = trend !== 'none' } = options;
  checkChoice(where, 'trend', trend, TRENDS);
  if (checkBoolean(where, 'seasonalDummies', seasonalDummies) && trend === 'none') {
    fail('invalid-argument', where, "seasonal dummies include a constant. Give trend: 'constant', or leave them out.");
  }
  const dummyCount = seasonalDummies ? period - 1 : 0;
  const termCount = period + TRENDS.indexOf(trend) + dummyCount;
  // The tables reach down to five years of rows and 2·period + 2 degrees of freedom, with two of those a lag.
  const { values, offset, noise } = standardSample(where, series, 6 * period);
  const rows = values.length - period;
  const most = Math.floor(Math.min(rows - 5 * period, (rows - termCount - 2 * period - 2) / 2, (rows - termCount) / 4));
  const levels = trend === 'none' ? values.map((value) => value + offset) : values;
  const changes = values.subarray(period).map((value, t) => value - values[t]);
  const dummies = Array.from({ length: dummyCount }, (_, season) =>
    changes.map((_, t) => Number(t % period === season)),
  );
  const problem = {
    changes,
    noise,
    terms: [
      ...asTerms('a seasonal component of the series', rootFilters(levels, period), noise),
      ...trendTerms(trend, rows),
      ...asTerms('a seasonal mean', dummies),
    ],
    observations: values.length,
    limits: { most, usual: period, prudent: most },
  };
  const { settings, warnings } = settleLags(where, problem, options);
  const { lags } = settings;
  if (settings.maxLags && rows < 10 * period) {
    const message =
      'The p-values take the lags as given. Chosen from under ten years of data, they make the test reject too often.';
    warnings.push({ code: 'small-sample', message });
  }
  const regression = augmentedRegression(where, problem, lags);
  const { coefficients, inverse, variance, degreesOfFreedom } = regression;

  const surfaces = table[seasonalDummies ? `${trend}Seasonal` : trend];
  const test = (kind: HegyKind, from: number, to = from + 1): HegyStatistic => {
    const [name, statistic] =
      to === from + 1
        ? [`t_${to}`, coefficients[from] / Math.sqrt(variance * inverse[from][from])]
        : [`F_${from + 1}:${to}`, fStatistic(regression, from, to)];
    return { name, statistic, ...hegyProbability(surfaces, kind, statistic, { period, lags, degreesOfFreedom }) };
  };
  const [zeroFrequency, nyquist] = [test('zeroFrequency', 0), test('nyquist', 1)];
  const harmonics = Array.from({ length: period / 2 - 1 }, (_, j) => test('harmonic', 2 * j + 2, 2 * j + 4));
  const standing = [...harmonics, nyquist].flatMap(({ pValue }, j) => (pValue < SIGNIFICANCE ? [] : [j + 1]));
  return testResult(
    {
      ...zeroFrequency,
      name: 'HEGY',
      nullHypothesis: 'a unit root at frequency zero',
      settings: { period, trend, seasonalDummies, ...settings },
      lags,
      zeroFrequency,
      nyquist,
      harmonics,
      seasonal: test('seasonal', 1, period),
      all: test('all', 0, period),
      observations: rows - lags,
      warnings,
    },
    {
      remark: standing.length
        ? `; does not reject seasonal unit roots at ${standing.join(', ')} cycles a year`
        : '; rejects every seasonal unit root',
    },
  );
}
