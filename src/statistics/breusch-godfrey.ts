import { checkChoice, checkOptions } from '../core/check.js';
import { fail } from '../core/error.js';
import { chiSquareTail } from '../numerics/distributions.js';
import type { SeriesLike } from '../series/time-series.js';
import { checkLags, checkWork } from './lags.js';
import { type LinearRegression, type Regressors, regress } from './linear-regression.js';
import { PanelRegression } from './panel-regression.js';
import { DESIGN, Regression } from './regression.js';
import { auxiliaryStatistic, forwardStatistic } from './serial-correlation.js';
import { type LagTestResult, smallSampleWarnings, testResult } from './test-result.js';

/** Options of {@link breuschGodfreyTest}. */
export interface BreuschGodfreyOptions {
  /** Lags 1 to this are tested together. Default 1. */
  readonly lags?: number;
  /** For a series: what it is regressed on, besides a constant. For residuals, what they came from. */
  readonly regressors?: Regressors;
  /**
   * For a panel. 'forward' (the default) keeps its size in short panels and with unequal variances. 'within' is the
   * textbook n·R² on the demeaned data, which needs far more dates than units.
   */
  readonly method?: 'forward' | 'within';
}

/** The test of a regression's residuals. `method` is given for a panel, and only then. */
export function testResiduals(
  where: string,
  regression: Regression,
  lags: number,
  method?: 'forward' | 'within',
): LagTestResult {
  const design = regression[DESIGN];
  const { observations, degreesOfFreedom } = regression;
  const longest = design.spans.reduce((most, [from, to]) => Math.max(most, to - from), 0);
  checkLags(where, lags, { min: 1, max: Math.min(degreesOfFreedom - 1, longest - 3), observations: longest });
  checkWork(where, observations * (lags + design.terms.length) ** 2);
  const statistic = (method === 'forward' ? forwardStatistic : auxiliaryStatistic)(where, design, lags);
  const warnings = smallSampleWarnings(observations, Math.max(20, 4 * lags));
  // Demeaning adds about lags·units/dates to the statistic's mean.
  if (method === 'within' && design.spans.length ** 2 > 0.1 * observations) {
    const message = "With this many units for their length the test rejects too often. Use method: 'forward'.";
    warnings.push({ code: 'short-panel', message });
  }
  return testResult({
    name: method ? 'Panel Breusch-Godfrey' : 'Breusch-Godfrey',
    statistic,
    pValue: chiSquareTail(statistic, lags),
    nullHypothesis: 'the absence of autocorrelation',
    settings: { lags, ...(method && { method }) },
    lags,
    degreesOfFreedom: lags,
    observations,
    warnings,
  });
}

/**
 * The Breusch-Godfrey test of no autocorrelation in the errors of a linear or panel regression. Unlike Ljung-Box it
 * holds when the regressors include lags of the target. A series is first regressed on a constant and `regressors`.
 */
export function breuschGodfreyTest(
  data: LinearRegression | PanelRegression | SeriesLike,
  options: BreuschGodfreyOptions = {},
): LagTestResult {
  const where = 'breuschGodfreyTest';
  const { lags = 1, regressors, method } = checkOptions(where, options, ['lags', 'regressors', 'method']);
  if (data instanceof Regression && regressors !== undefined) {
    fail('invalid-argument', where, 'a regression brings its own regressors. Leave that option out.');
  }
  if (data instanceof PanelRegression) {
    return testResiduals(
      where,
      data,
      lags,
      checkChoice(where, 'method', method ?? 'forward', ['forward', 'within'] as const),
    );
  }
  if (method !== undefined) fail('invalid-argument', where, 'method goes only with a panel regression. Leave it out.');
  return testResiduals(where, data instanceof Regression ? data : regress(where, data, regressors ?? {}, {}), lags);
}
