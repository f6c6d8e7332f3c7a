// What the unit-root tests share: deterministic terms, and lagged changes that whiten the errors.
import { checkChoice } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { ones } from '../numerics/vector.js';
import { type GuardedRegression, type Term, asTerms, guardedRegression } from './guarded-regression.js';
import { checkLags, checkWork, lagColumns } from './lags.js';

/** The deterministic part of a series: nothing, a constant, or a constant and a linear trend. */
export type Trend = 'none' | 'constant' | 'linear';

/** In order of their number of terms. */
export const TRENDS: readonly Trend[] = ['none', 'constant', 'linear'];

/** How many lagged changes a unit-root regression takes. */
export interface LagChoice {
  /** A number, or the criterion that chooses it. Default 'aic'. */
  readonly lags?: number | 'aic' | 'bic';
  /** The most that the criterion may choose. The default is cut, with a warning, to what a short sample can bear. */
  readonly maxLags?: number;
}

/** A regression of changes on some terms, and then on their own lags. */
export interface AugmentedProblem {
  readonly changes: Float64Array;
  readonly noise: number;
  /** As long as `changes`. */
  readonly terms: readonly Term[];
  /** The length of the user's series. */
  readonly observations: number;
  /** The most lags that may be asked for, and the default `maxLags` before and after its cut. */
  readonly limits: { readonly most: number; readonly usual: number; readonly prudent: number };
}

/** The terms of a trend, over `rows` dates. */
export function trendTerms(trend: Trend, rows: number): Term[] {
  const time = new Float64Array(rows).map((_, t) => t / rows - 0.5);
  return asTerms('the trend', [ones(rows), time].slice(0, TRENDS.indexOf(trend)));
}

/** The regression with this many lags, on all the rows that they leave. */
export function augmentedRegression(
  where: string,
  { changes, noise, terms }: Pick<AugmentedProblem, 'changes' | 'noise' | 'terms'>,
  lags: number,
): GuardedRegression {
  checkWork(where, changes.length * lags ** 2);
  const cut = terms.map((term) => ({ ...term, values: term.values.subarray(lags) }));
  const lagged = asTerms('a lagged change of the series', lagColumns(changes, lags, lags), noise);
  return guardedRegression(where, [...cut, ...lagged], { name: 'the series', values: changes.subarray(lags), noise });
}

/** The best of 0 to `maxLags` lags, all on the sample of the longest, from which they are dropped one at a time. */
function bestLags(where: string, problem: AugmentedProblem, maxLags: number, criterion: 'aic' | 'bic'): number {
  const { coefficients, inverse, residuals, ...longest } = augmentedRegression(where, problem, maxLags);
  const penalty = criterion === 'aic' ? 2 : Math.log(residuals.length);
  let { sumOfSquares } = longest;
  let best = { lags: maxLags, score: Infinity };
  for (let lags = maxLags, last = coefficients.length - 1; lags >= 0; lags--, last--) {
    const score = residuals.length * Math.log(sumOfSquares) + penalty * lags;
    if (score <= best.score) best = { lags, score };
    sumOfSquares += coefficients[last] ** 2 / inverse[last][last];
    for (let i = 0; i < last; i++) {
      const weight = inverse[i][last] / inverse[last][last];
      coefficients[i] -= weight * coefficients[last];
      for (let j = 0; j < last; j++) inverse[i][j] -= weight * inverse[last][j];
    }
  }
  return best.lags;
}

/** Checks or chooses the lags, and says how in `settings`. */
export function settleLags(
  where: string,
  problem: AugmentedProblem,
  { lags = 'aic', maxLags }: LagChoice,
): { settings: { lags: number; criterion?: string; maxLags?: number }; warnings: Warning[] } {
  const { observations, limits } = problem;
  const bounds = { min: 0, max: limits.most, observations };
  if (typeof lags !== 'string') {
    if (maxLags !== undefined) {
      fail('invalid-argument', where, `maxLags goes with lags: 'aic' or 'bic'. With a fixed number, leave it out.`);
    }
    return { settings: { lags: checkLags(where, lags, bounds) }, warnings: [] };
  }
  const criterion = checkChoice(where, 'lags, unless a number,', lags, ['aic', 'bic']);
  const affordable = Math.max(0, Math.min(limits.usual, limits.prudent, limits.most));
  const longest = maxLags === undefined ? affordable : checkLags(where, maxLags, { ...bounds, name: 'maxLags' });
  const message = `With ${observations} observations the search was capped at ${longest} lags, not the usual ${limits.usual}.`;
  return {
    settings: { lags: bestLags(where, problem, longest, criterion), criterion, maxLags: longest },
    warnings: maxLags === undefined && longest < limits.usual ? [{ code: 'lags-capped', message }] : [],
  };
}
