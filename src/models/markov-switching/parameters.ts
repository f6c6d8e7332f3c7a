import { checkChoice, checkNumber, checkNumbers, checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import type { Rows } from '../../numerics/matrix.js';
import { type DataTraits, TRAIT_KEYS, checkTraits } from '../../scenarios/data-traits.js';
import { sum } from './chain.js';

/**
 * Where the regime's constant enters. With s(t) the regime and ε standard normal,
 * 'intercept' is y(t) = c[s(t)] + Σ φₖ[s(t)]·y(t−k) + σ[s(t)]·ε, and
 * 'mean' is Hamilton's y(t) − μ[s(t)] = Σ φₖ[s(t)]·(y(t−k) − μ[s(t−k)]) + σ[s(t)]·ε.
 */
export type MarkovSwitchingForm = 'intercept' | 'mean';

/** The autoregression that holds in one regime. */
export interface MarkovRegime {
  /** The constant, in the data's units. In the 'mean' form it is the regime's mean. */
  readonly intercept: number;
  /** The weights of lags 1, 2, …; as many in every regime, and none for order 0. */
  readonly coefficients: readonly number[];
  /** The standard deviation of one step's shock; 0 or more. */
  readonly sigma: number;
}

/** An autoregression whose parameters follow a hidden Markov chain. */
export interface MarkovSwitchingParameters extends DataTraits {
  /** `transitions[from][to]`: the probabilities of one step. Each row sums to 1. */
  readonly transitions: readonly (readonly number[])[];
  /** A fit sorts them by level, lowest first. */
  readonly regimes: readonly MarkovRegime[];
  /** Default 'intercept'. */
  readonly form?: MarkovSwitchingForm;
}

export const MOST_REGIMES = 12;
export const HIGHEST_ORDER = 60;

export function checkForm(where: string, form: unknown = 'intercept'): MarkovSwitchingForm {
  return checkChoice(where, 'form', form, ['intercept', 'mean']);
}

/** `length` probabilities that sum to 1. */
export function checkDistribution(where: string, name: string, values: unknown, length: number, hint = ''): number[] {
  const probabilities = checkNumbers(where, name, values, { min: 0, max: 1, length, hint: 'For 5% give 0.05.' });
  if (Math.abs(sum(probabilities) - 1) > 1e-8) {
    const total = Number(sum(probabilities).toPrecision(10));
    fail('invalid-argument', where, `${name} must sum to 1, but sums to ${total}. ${hint}`.trim());
  }
  return probabilities;
}

export function checkTransitions(where: string, transitions: unknown, regimes: number): number[][] {
  if (!Array.isArray(transitions) || transitions.length !== regimes) {
    fail('invalid-argument', where, `transitions must be ${regimes} rows, one a regime; got ${show(transitions)}.`);
  }
  const hint = 'The layout is transitions[from][to]: if the columns sum to 1, transpose it.';
  return Array.from(transitions, (row, i) => checkDistribution(where, `transitions[${i}]`, row, regimes, hint));
}

function checkRegime(where: string, name: string, regime: MarkovRegime): MarkovRegime {
  // A regime may come from a fitted autoregression, with the traits of its data.
  const { intercept, coefficients, sigma } = checkOptions(
    where,
    regime,
    ['intercept', 'coefficients', 'sigma', ...TRAIT_KEYS],
    name,
  );
  return {
    intercept: checkNumber(where, `${name}.intercept`, intercept),
    coefficients: checkNumbers(where, `${name}.coefficients`, coefficients ?? []),
    sigma: checkNumber(where, `${name}.sigma`, sigma, { min: 0 }),
  };
}

export function checkParameters(where: string, parameters: MarkovSwitchingParameters): MarkovSwitchingParameters {
  const given = checkOptions(where, parameters, ['transitions', 'regimes', 'form', ...TRAIT_KEYS], 'parameters');
  if (!Array.isArray(given.regimes) || given.regimes.length < 2) {
    const wanted = 'an array of two or more { intercept, coefficients, sigma }';
    fail('invalid-argument', where, `regimes must be ${wanted}; got ${show(given.regimes)}.`);
  }
  if (given.regimes.length > MOST_REGIMES)
    fail('too-large', where, `${given.regimes.length} regimes are past the limit of ${MOST_REGIMES}. Use fewer.`);
  const regimes = Array.from(given.regimes, (regime, j) => checkRegime(where, `regimes[${j}]`, regime));
  const orders = regimes.map(({ coefficients }) => coefficients.length);
  if (orders.some((order) => order !== orders[0])) {
    const fault = `every regime needs as many coefficients; got ${orders.join(', ')}`;
    fail('invalid-argument', where, `${fault}. Pad the shorter ones with zeros.`);
  }
  if (orders[0] > HIGHEST_ORDER)
    fail('too-large', where, `order ${orders[0]} is past the limit of ${HIGHEST_ORDER}. Use fewer coefficients.`);
  const transitions = checkTransitions(where, given.transitions, regimes.length);
  return { transitions, regimes, form: checkForm(where, given.form), ...checkTraits(where, given) };
}

export function orderOf({ regimes }: MarkovSwitchingParameters): number {
  return regimes[0].coefficients.length;
}

/** How many earlier regimes a value depends on: the order when the mean switches, otherwise none. */
export function memoryOf(parameters: MarkovSwitchingParameters): number {
  const { form, regimes } = parameters;
  return form === 'mean' && regimes.some(({ intercept }) => intercept !== regimes[0].intercept)
    ? orderOf(parameters)
    : 0;
}

/**
 * Both forms as one: y = shift + z, where z(t) = drift + Σ φₖ·z(t−k) + σ·ε.
 * The mean form has only a shift, and the intercept form only a drift.
 */
export function constantsOf({ form, regimes }: MarkovSwitchingParameters): { shifts: number[]; drifts: number[] } {
  const constants = regimes.map(({ intercept }) => intercept);
  const zeros = regimes.map(() => 0);
  return form === 'mean' ? { shifts: constants, drifts: zeros } : { shifts: zeros, drifts: constants };
}

/** The value at which each regime would rest without shocks; `undefined` when its coefficients sum to 1 or more. */
export function levelsOf({ form, regimes }: MarkovSwitchingParameters): (number | undefined)[] {
  return regimes.map(({ intercept, coefficients }) => {
    if (form === 'mean') return intercept;
    return sum(coefficients) < 1 ? intercept / (1 - sum(coefficients)) : undefined;
  });
}

/**
 * The regimes' numbers from the lowest level to the highest. If one has no level, each is placed by the value that
 * it predicts after a run of `typical` values. Ties go by sigma, then by the sum of the coefficients.
 */
export function rankRegimes(parameters: MarkovSwitchingParameters, typical: number): number[] {
  const { regimes } = parameters;
  const slopes = regimes.map(({ coefficients }) => sum(coefficients));
  const levels = levelsOf(parameters);
  const keys = levels.every((level) => level !== undefined)
    ? levels
    : regimes.map(({ intercept }, j) => intercept + slopes[j] * typical);
  return regimes
    .map((_, j) => j)
    .sort((i, j) => keys[i] - keys[j] || regimes[i].sigma - regimes[j].sigma || slopes[i] - slopes[j]);
}

/** The same model with regime `ranking[j]` called j. */
export function relabel(parameters: MarkovSwitchingParameters, ranking: readonly number[]): MarkovSwitchingParameters {
  const transitions: Rows = ranking.map((from) => ranking.map((to) => parameters.transitions[from][to]));
  return { ...parameters, transitions, regimes: ranking.map((j) => parameters.regimes[j]) };
}
