import { checkBoolean, checkLevel, checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { deepFreeze } from '../core/plain-data.js';
import { normalHalfWidth } from '../numerics/distributions.js';
import { studentQuantile } from '../numerics/student-quantile.js';
import type { Estimate } from './estimates.js';
import { Regression } from './regression.js';

/** The options of {@link confidenceIntervals}. */
export interface ConfidenceIntervalOptions {
  /** The coverage. Default 0.95. */
  readonly level?: number;
  /** Use a regression's robust errors. Default false. */
  readonly robust?: boolean;
}

/** An interval for each estimate, by name: from Student's t for a regression, and from the normal for a model's fit. */
export function confidenceIntervals(
  fit: { readonly estimates: readonly Estimate[] },
  options: ConfidenceIntervalOptions = {},
): Readonly<Record<string, { readonly lower: number; readonly upper: number }>> {
  const where = 'confidenceIntervals';
  const { level: givenLevel, robust = false } = checkOptions(where, options, ['level', 'robust']);
  const level = checkLevel(where, givenLevel);
  if (!Array.isArray(fit?.estimates))
    fail('invalid-argument', where, `expected a fit or a regression; got ${show(fit)}.`);
  const regression = fit instanceof Regression ? fit : undefined;
  if (checkBoolean(where, 'robust', robust) && !regression)
    fail('invalid-argument', where, 'only a regression has robust errors.');
  const width = regression
    ? -studentQuantile((1 - level) / 2, robust ? regression.robustDegreesOfFreedom : regression.degreesOfFreedom)
    : normalHalfWidth(level);
  const estimates: readonly Estimate[] = regression && robust ? regression.robustEstimates : fit.estimates;
  const intervals = estimates.map(({ name, value, standardError }) => [
    name,
    { lower: value - width * standardError, upper: value + width * standardError },
  ]);
  return deepFreeze(Object.fromEntries(intervals));
}
