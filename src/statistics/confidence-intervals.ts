import { checkBoolean, checkLevel, checkOptions } from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';
import { deepFreeze } from '../core/plain-data.js';
import { PROGRESS_OPTIONS, type ProgressOptions } from '../core/progress.js';
import { normalHalfWidth, studentQuantile } from '../numerics/distributions.js';
import type { Estimate } from './estimates.js';
import type { Regression } from './regression.js';

/** The options of a bootstrap, which fits the model afresh to histories simulated from its fit. */
export interface BootstrapOptions extends ProgressOptions {
  /** How many histories in a round, from 39. Default 499. */
  readonly replications?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** The keys of {@link BootstrapOptions}. */
export const BOOTSTRAP_OPTIONS = ['replications', 'seed', ...PROGRESS_OPTIONS] as const;

/** The method by which a fit gives, for each estimate, the half-width of its interval in standard errors. */
export const BOOTSTRAP: unique symbol = Symbol('bootstrap');

/** Whether the option `name` turns a bootstrap on. Without it, the bootstrap's settings are refused. */
export function asksForBootstrap<O extends BootstrapOptions>(
  where: string,
  options: O,
  name: keyof O & string,
): boolean {
  const isOn = checkBoolean(where, name, options[name] ?? false);
  const idle = (['replications', 'seed'] as const).find((key) => !isOn && options[key] !== undefined);
  if (idle) fail('invalid-argument', where, `${idle} goes only with ${name}: true.`);
  return isOn;
}

/** The options of {@link confidenceIntervals}. */
export interface ConfidenceIntervalOptions extends BootstrapOptions {
  /** The coverage. Default 0.95. */
  readonly level?: number;
  /** Use a regression's robust errors. Default false. */
  readonly robust?: boolean;
  /** For the fit of a linear model, take the number of standard errors from a bootstrap. Default false. */
  readonly bootstrap?: boolean;
}

/** The bounds of an estimate. */
export interface ConfidenceInterval {
  readonly lower: number;
  readonly upper: number;
  /** Present when the interval may fall short of its level. */
  readonly warnings?: readonly Warning[];
}

/** What has estimates. */
export interface Estimated {
  readonly estimates: readonly Estimate[];
  readonly standardErrorWarnings?: readonly Warning[];
  /** @internal */
  [BOOTSTRAP]?(where: string, level: number, options: BootstrapOptions): number[];
}

/** An interval for each estimate, by name: from Student's t for a regression, and from the normal for a model's fit. */
export function confidenceIntervals(
  fit: Estimated,
  options: ConfidenceIntervalOptions = {},
): Readonly<Record<string, ConfidenceInterval>> {
  const where = 'confidenceIntervals';
  const { robust = false } = checkOptions(where, options, ['level', 'robust', 'bootstrap', ...BOOTSTRAP_OPTIONS]);
  const level = checkLevel(where, options.level);
  if (!Array.isArray(fit?.estimates))
    fail('invalid-argument', where, `expected a fit or a regression; got ${show(fit)}.`);
  // By a member, since a regression from another copy of the library must not pass for a model's fit.
  const regression = 'robustDegreesOfFreedom' in fit ? (fit as Regression) : undefined;
  if (checkBoolean(where, 'robust', robust) && !regression)
    fail('invalid-argument', where, 'only a regression has robust errors.');
  const widths = asksForBootstrap(where, options, 'bootstrap')
    ? (fit[BOOTSTRAP]?.(where, level, options) ??
      fail('invalid-argument', where, 'this kind of fit has no bootstrap. Leave that option out.'))
    : undefined;
  const usual = regression
    ? -studentQuantile((1 - level) / 2, robust ? regression.robustDegreesOfFreedom : regression.degreesOfFreedom)
    : normalHalfWidth(level);
  const warnings = widths ? [] : (fit.standardErrorWarnings ?? []);
  const estimates: readonly Estimate[] = regression && robust ? regression.robustEstimates : fit.estimates;
  const intervals = estimates.map(({ name, value, standardError }, k) => {
    const margin = (widths?.[k] ?? usual) * standardError;
    return [name, { lower: value - margin, upper: value + margin, ...(warnings.length > 0 && { warnings }) }];
  });
  return deepFreeze(Object.fromEntries(intervals));
}
