// Where a run starts.
import { checkNumber, checkNumbers, checkOptions, isRecord } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { expectedVariance, longRunVariance, nextVariance } from './equation.js';
import type { GARCHParameters } from './parameters.js';

/** Step 0 of a run. */
export interface GARCHStart {
  /** Left out, step 0 shows the mean, and its squared residual counts as the expected one. */
  readonly value?: number;
  /** The standard deviation that the value had, for one step and in the data's units. Default: the long run's. */
  readonly volatility?: number;
}

/** Where some data end. Today's volatility is not observed, so each path finds it from these with its own parameters. */
export interface GARCHState {
  /** The latest values, oldest first. The last is step 0. */
  readonly values: readonly number[];
  /** The volatility of the oldest of them. */
  readonly firstVolatility: number;
}

/** Step 0, and the variance of step 1. */
interface Start extends Required<GARCHStart> {
  readonly next: number;
}

/** After this many values, even a beta of 0.98 leaves under 1% of the first variance. */
const VALUES_KEPT = 250;

/** The state at the end of some values, given the conditional variance of each. */
export function stateAfter(values: Float64Array, variances: Float64Array): GARCHState {
  const first = Math.max(0, values.length - VALUES_KEPT);
  return { values: [...values.subarray(first)], firstVolatility: Math.sqrt(variances[first]) };
}

function fromState(where: string, parameters: GARCHParameters, state: GARCHState): Start {
  checkOptions(where, state, ['values', 'firstVolatility'], 'an initial with values');
  const values = checkNumbers(where, 'initial.values', state.values);
  if (values.length === 0) fail('invalid-argument', where, 'initial.values is empty. Give the latest values.');
  let next = checkNumber(where, 'initial.firstVolatility', state.firstVolatility, { min: 0 }) ** 2;
  let variance = next;
  for (const value of values) {
    variance = next;
    next = nextVariance(parameters, variance, value - parameters.mean);
  }
  return { value: values[values.length - 1], volatility: Math.sqrt(variance), next };
}

function fromStep(where: string, parameters: GARCHParameters, step: GARCHStart): Start {
  const given = checkOptions(where, step, ['value', 'volatility'], 'initial');
  const usual = Math.sqrt(longRunVariance(parameters));
  if (given.volatility === undefined && !(usual > 0 && usual < Infinity)) {
    const cause = usual > 0 ? 'alpha + beta is 1 or more' : 'omega is 0';
    const remedy = 'Give initial: { volatility }.';
    fail('invalid-argument', where, `${cause}, so there is no long-run volatility to start from. ${remedy}`);
  }
  const volatility = checkNumber(where, 'initial.volatility', given.volatility ?? usual, { min: 0 });
  if (given.value === undefined)
    return { value: parameters.mean, volatility, next: expectedVariance(parameters, volatility * volatility) };
  const value = checkNumber(where, 'initial.value', given.value);
  return { value, volatility, next: nextVariance(parameters, volatility * volatility, value - parameters.mean) };
}

/** Checks either form of `initial`. */
export function startOf(where: string, parameters: GARCHParameters, initial: GARCHStart | GARCHState = {}): Start {
  const isState = (given: unknown): given is GARCHState => isRecord(given) && 'values' in given;
  return isState(initial) ? fromState(where, parameters, initial) : fromStep(where, parameters, initial);
}
