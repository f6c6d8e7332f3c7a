import { checkChoice, checkNumbers } from '../core/check.js';
import { fail } from '../core/error.js';
import { minimise } from '../numerics/minimise.js';
import { type Terms, meanDecay } from './exponential-terms.js';

/** The sets of Cairns (C1 to C3), and those that Şahin optimised on the UK's daily curves up to 2009. */
const NAMED_DECAY = {
  C1: [0.2, 0.4, 0.8, 1.6],
  C2: [0.1, 0.2, 0.4, 0.8],
  C3: [0.2, 0.4, 0.6, 0.8],
  'uk-nominal': [0.1, 0.16, 0.57, 1.24],
  'uk-inflation': [0.06, 0.13, 0.25, 0.54],
  'uk-real': [0.11, 0.22, 0.47, 1.14],
} as const;

/** The decay rates, a year, of a Cairns curve: one to eight distinct positive numbers, or the name of a set of four. */
export type CairnsDecay = ArrayLike<number> | 'C1' | 'C2' | 'C3' | 'uk-nominal' | 'uk-inflation' | 'uk-real';

const MOST_RATES = 8;
const START_FACTORS = [1, 1 / 3, 3];
export const DECAY_SEARCHES = START_FACTORS.length;

/** The rates as numbers; C1 when none are given. */
export function checkDecay(where: string, decay: unknown = 'C1'): number[] {
  if (typeof decay === 'string') {
    const names = Object.keys(NAMED_DECAY) as (keyof typeof NAMED_DECAY)[];
    return [...NAMED_DECAY[checkChoice(where, 'decay', decay, names)]];
  }
  const rates = checkNumbers(where, 'decay', decay, { above: 0, hint: 'Decay rates are positive.' });
  if (rates.length < 1 || rates.length > MOST_RATES)
    fail('invalid-argument', where, `decay must hold 1 to ${MOST_RATES} rates; got ${rates.length}.`);
  const twin = rates.find((rate, k) => rates.indexOf(rate) < k);
  if (twin !== undefined)
    fail('invalid-argument', where, `decay has two rates equal to ${twin}, which make one term. Give distinct rates.`);
  return rates;
}

/** The terms of the spot rate: 1, then (1 − e^(−c·T))/(c·T) for each decay rate c. */
export const cairnsTerms =
  (decay: readonly number[]): Terms =>
  (maturity) => [1, ...decay.map((rate) => meanDecay(rate * maturity))];

/**
 * −ln P(c), where P(c) = c₁²·e^(−c₁)·Π (r − 1)²·e^(−r) over the ratios r of each rate to the one before.
 * It is infinite where a rate is 0 or two are equal. The rates ascend.
 */
export function decayPenalty(decay: readonly number[]): number {
  return decay.reduce((sum, rate, k) => {
    const ratio = k === 0 ? rate : rate / decay[k - 1];
    return sum + ratio - 2 * Math.log(k === 0 ? rate : ratio - 1);
  }, 0);
}

/** Coordinates in which every point is an ascending set: ln c₁, then ln(r − 1) for each ratio. */
const toPoint = (decay: readonly number[]): number[] =>
  decay.map((rate, k) => Math.log(k === 0 ? rate : rate / decay[k - 1] - 1));

function fromPoint(point: Float64Array): number[] {
  let rate = Math.exp(point[0]);
  return Array.from(point, (x, k) => (k === 0 ? rate : (rate *= 1 + Math.exp(x))));
}

/**
 * The rates with the least sum of squares plus `penalty` × {@link decayPenalty}. The search runs from `start`, and
 * from rates three times slower and faster. `report` takes the number of searches done, of {@link DECAY_SEARCHES}.
 */
export function optimiseDecay(
  sumOfSquares: (decay: readonly number[]) => number,
  start: readonly number[],
  penalty: number,
  report: (done: number) => void,
): { decay: number[]; converged: boolean } {
  const sorted = [...start].sort((a, b) => a - b);
  const cost = (decay: readonly number[]): number => sumOfSquares(decay) + penalty * decayPenalty(decay);
  const results = START_FACTORS.map((factor, k) => {
    const from = sorted.map((rate) => rate * factor);
    const unit = cost(from);
    const { point, value, converged } = minimise((x) => cost(fromPoint(x)) / unit, toPoint(from), { tolerance: 1e-6 });
    report(k + 1);
    return { decay: fromPoint(point), cost: value * unit, converged };
  });
  return results.reduce((best, result) => (result.cost < best.cost ? result : best));
}
