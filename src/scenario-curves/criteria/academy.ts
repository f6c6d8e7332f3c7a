import { checkOptions, checkString } from '../../core/check.js';
import type { ScenarioCriterion } from './criterion.js';

/**
 * The calibration points for the growth of 1 in US shares, by years and probability. From the American Academy of
 * Actuaries, "C3 Phase II RBC for Variable Annuities: Pre-Packaged Scenarios", March 2005.
 */
const PROBABILITIES = [0.025, 0.05, 0.1, 0.9, 0.95, 0.975];
const POINTS: readonly (readonly [number, readonly (number | undefined)[]])[] = [
  [1, [0.78, 0.84, 0.9, 1.28, 1.35, 1.42]],
  [5, [0.72, 0.81, 0.94, 2.17, 2.45, 2.72]],
  [10, [0.79, 0.94, 1.16, 3.63, 4.36, 5.12]],
  [20, [undefined, 1.51, 2.1, 9.02, 11.7, undefined]],
];

/**
 * The American Academy of Actuaries' 22 points of 2005 for a total return index of US shares, over 1 to 20 years.
 * Each tail must reach at least as far as its points. `variable` is 'equityIndex' by default.
 */
export function academyCriteria(options: { readonly variable?: string } = {}): ScenarioCriterion[] {
  const where = 'academyCriteria';
  const { variable = 'equityIndex' } = checkOptions(where, options, ['variable']);
  checkString(where, 'variable', variable);
  return POINTS.flatMap(([years, points]) =>
    PROBABILITIES.flatMap((probability, k): ScenarioCriterion[] => {
      const bound = probability < 0.5 ? { max: points[k] } : { min: points[k] };
      return points[k] === undefined
        ? []
        : [{ variable, of: 'growth', years, statistic: 'quantile', probability, ...bound }];
    }),
  );
}
