import { checkChoice, checkOptions } from '../core/check.js';
import type { Warning } from '../core/error.js';
import type { SeriesLike } from '../series/time-series.js';
import { trendTerms } from './augmented-regression.js';
import { dependenceWarnings } from './dependence.js';
import { guardedRegression } from './guarded-regression.js';
import { checkLags, checkWork } from './lags.js';
import { automaticBandwidth, longRunVariance } from './long-run-variance.js';
import { standardSample } from './standardise.js';
import { tableProbability } from './table-probability.js';
import { smallSampleWarnings, testResult } from './test-result.js';
import type { UnitRootResult } from './unit-root.js';

/** Options of {@link kpssTest}. */
export interface KpssOptions {
  /** Lags in the long-run variance. Default: chosen from the data by the rule of Hobijn, Franses and Ooms, up to n/4. */
  readonly lags?: number;
  /** What the series is stationary around. Default 'constant'. */
  readonly trend?: 'constant' | 'linear';
}

/** The upper points of Kwiatkowski, Phillips, Schmidt and Shin (1992). */
const PROBABILITIES = [0.01, 0.025, 0.05, 0.1];
const POINTS = { constant: [0.739, 0.574, 0.463, 0.347], linear: [0.216, 0.176, 0.146, 0.119] };

/** The KPSS test. A small p-value is evidence against stationarity. Outside 0.01 to 0.1 the p-value is a bound. */
export function kpssTest(series: SeriesLike, options: KpssOptions = {}): UnitRootResult {
  const where = 'kpssTest';
  const { trend = 'constant' } = checkOptions(where, options, ['lags', 'trend']);
  const points = POINTS[checkChoice(where, 'trend', trend, ['constant', 'linear'])];
  const { values, noise } = standardSample(where, series, 5);
  const n = values.length;
  const { residuals } = guardedRegression(where, trendTerms(trend, n), { name: 'the series', values, noise });

  // As the lags near n the statistic tends to 1/2, which rejects, whatever the data.
  const prudent = Math.floor(n / 4);
  const { lags: wanted = automaticBandwidth(residuals) } = options;
  const lags =
    options.lags === undefined
      ? Math.min(wanted, prudent)
      : checkLags(where, wanted, { min: 0, max: n - 1, observations: n });
  checkWork(where, n * lags);
  const warnings: Warning[] = smallSampleWarnings(n, 30);
  if (lags < wanted) {
    warnings.push({ code: 'lags-capped', message: `The lags were capped at ${lags}, a quarter of the sample.` });
  } else if (lags > prudent) {
    const message = `With ${lags} lags on ${n} observations the statistic says little about the data. Give at most ${prudent}.`;
    warnings.push({ code: 'too-many-lags', message });
  }

  let partialSum = 0;
  const squares = residuals.reduce((sum, residual) => sum + (partialSum += residual) ** 2, 0);
  const statistic = squares / (n * n * longRunVariance(residuals, lags));
  // Persistence only ever raises the statistic, so it casts no doubt on one that does not reject.
  if (statistic > points[3] && lags <= prudent) {
    const remedy = 'A persistent series that is stationary is often rejected. Use adfTest, which keeps its size.';
    warnings.push(...dependenceWarnings('the series', residuals, lags, () => remedy));
  }
  return testResult({
    name: 'KPSS',
    statistic,
    ...tableProbability(statistic, points, PROBABILITIES),
    nullHypothesis: trend === 'linear' ? 'stationarity around a trend' : 'stationarity',
    settings: { trend, lags },
    lags,
    criticalValues: { '1%': points[0], '5%': points[2], '10%': points[3] },
    observations: n,
    warnings,
  });
}
