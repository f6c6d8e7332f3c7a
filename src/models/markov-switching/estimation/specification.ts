import { checkChoice, checkInteger, checkNumber, checkNumbers, checkOptions, isRecord } from '../../../core/check.js';
import { fail, show } from '../../../core/error.js';
import { PROGRESS_OPTIONS, type ProgressOptions } from '../../../core/progress.js';
import type { Rows } from '../../../numerics/matrix.js';
import { countTransitions, sum } from '../chain.js';
import { HIGHEST_ORDER, MOST_REGIMES, type MarkovSwitchingForm, checkForm } from '../parameters.js';

/** A part of the autoregression that can differ between regimes. */
export type SwitchingPart = 'intercept' | 'coefficients' | 'variance';

/** The options of `MarkovSwitchingAR.fit`. */
export interface MarkovSwitchingFitOptions extends ProgressOptions {
  /** From 2, the default, to 12. */
  readonly regimes?: number;
  /** The number of lags, from 0 to 60. Default 1. */
  readonly order?: number;
  /** What differs between the regimes. Default: all three. */
  readonly switching?: readonly SwitchingPart[];
  /** Default 'intercept'. */
  readonly form?: MarkovSwitchingForm;
  /**
   * Holds the transitions fixed while the rest is estimated: at a matrix `[from][to]`, lowest regime first, or at the
   * frequencies with which the data cross a threshold (an array of them for more than two regimes). A value at a
   * threshold counts as above it. Default: estimated with the rest.
   */
  readonly transitions?: readonly (readonly number[])[] | { readonly threshold: number | readonly number[] };
  /** How many first values serve only as lags, so that fits of different orders can share a sample. Default: the order. */
  readonly holdBack?: number;
  /** Further starts, from a fixed random sequence, for a wider search than the default. Up to 10,000; default 0. */
  readonly extraStarts?: number;
}

/** Which model is to be estimated. */
export interface Specification {
  readonly regimes: number;
  readonly order: number;
  readonly form: MarkovSwitchingForm;
  readonly switching: readonly SwitchingPart[];
  /** Left out when they are estimated. */
  readonly transitions?: Rows;
}

export const WHERE = 'MarkovSwitchingAR.fit';
const PARTS = ['intercept', 'coefficients', 'variance'] as const;

function checkSwitching(switching: unknown, order: number): SwitchingPart[] {
  if (!Array.isArray(switching) || switching.length === 0)
    fail('invalid-argument', WHERE, `switching must list one or more of ${PARTS.join(', ')}; got ${show(switching)}.`);
  for (const part of switching) checkChoice(WHERE, 'a part in switching', part, PARTS);
  const parts = PARTS.filter((part) => switching.includes(part) && (order > 0 || part !== 'coefficients'));
  if (parts.length === 0)
    fail('invalid-argument', WHERE, "order 0 has no coefficients to switch. Switch 'intercept' or 'variance'.");
  return parts;
}

/** Checks all that does not depend on the data. */
export function checkSpecification(options: MarkovSwitchingFitOptions): Specification {
  const known = [
    'regimes',
    'order',
    'switching',
    'form',
    'transitions',
    'holdBack',
    'extraStarts',
    ...PROGRESS_OPTIONS,
  ];
  const { regimes = 2, order = 1, switching = PARTS, form } = checkOptions(WHERE, options, known);
  checkInteger(WHERE, 'regimes', regimes, { min: 2, hint: 'For one regime use Autoregression.' });
  checkInteger(WHERE, 'order', order, { min: 0 });
  if (regimes > MOST_REGIMES || order > HIGHEST_ORDER) {
    const limits = `${MOST_REGIMES} regimes and order ${HIGHEST_ORDER}`;
    fail('too-large', WHERE, `${regimes} regimes and order ${order} are past the limit of ${limits}. Use fewer.`);
  }
  return { regimes, order, form: checkForm(WHERE, form), switching: checkSwitching(switching, order) };
}

export function memoryFor({ form, switching, order }: Specification): number {
  return form === 'mean' && switching.includes('intercept') ? order : 0;
}

/** How many versions of a part there are: one a regime, or one for all. */
export function copiesOf({ regimes, switching }: Specification, part: SwitchingPart): number {
  return switching.includes(part) ? regimes : 1;
}

export function isCountingRule(transitions: unknown): transitions is { threshold: unknown } {
  return isRecord(transitions);
}

/** How often the values move between the bands that the thresholds mark out. */
export function countCrossings(values: Float64Array, rule: { threshold: unknown }, regimes: number): number[][] {
  const { threshold } = checkOptions(WHERE, rule, ['threshold'], 'transitions');
  const name = 'transitions.threshold';
  const cuts =
    typeof threshold === 'object' ? checkNumbers(WHERE, name, threshold) : [checkNumber(WHERE, name, threshold)];
  if (cuts.length !== regimes - 1 || cuts.some((cut, i) => cut <= cuts[i - 1])) {
    const wanted = `${regimes - 1} for ${regimes} regimes, in rising order`;
    fail('invalid-argument', WHERE, `${name} must hold ${wanted}; got [${cuts.join(', ')}].`);
  }
  // 106/100 − 1 and 0.06 are one value, whichever way the rounding fell.
  const bands = values.map((value) => cuts.filter((cut) => value >= cut - 1e-12 * Math.abs(cut)).length);
  const counts = countTransitions(bands, regimes);
  const empty = counts.findIndex((row) => sum(row) === 0);
  if (empty >= 0) {
    const range = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)).toPrecision(4)).join(' to ');
    fail(
      'invalid-argument',
      WHERE,
      `${name} ${cuts.join(', ')} leaves regime ${empty} with no transitions to count. The values run from ${range}: give it in their units.`,
    );
  }
  return counts;
}
