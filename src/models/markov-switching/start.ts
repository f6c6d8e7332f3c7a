import { checkNumber, checkNumbers, checkOptions, isList, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { stationaryDistribution } from './chain.js';
import { type MarkovSwitchingState, finalState, runFilter } from './inference.js';
import { longRunMean } from './long-run.js';
import { type MarkovSwitchingParameters, checkDistribution, constantsOf, orderOf } from './parameters.js';

/**
 * A state, or the latest values alone, oldest first. Values that outnumber the order are filtered for the regime's
 * probabilities; with just as many as the order, the regime has its stationary distribution.
 */
export type MarkovSwitchingInitial = Partial<MarkovSwitchingState> | ArrayLike<number> | number;

/** The start of a simulation or forecast, as a list of possibilities. */
export interface Start {
  /** The value at position 0. */
  readonly value: number;
  /** The probability of each possibility. Its regime is its position modulo the number of regimes. */
  readonly weights: readonly number[];
  /** The latest values in one possibility, each less its regime's shift, newest first. */
  lags(possibility: number): number[];
}

function checkValues(where: string, name: string, given: unknown, order: number): number[] {
  const values = typeof given === 'number' ? [checkNumber(where, name, given)] : checkNumbers(where, name, given);
  if (values.length < order) {
    fail(
      'invalid-argument',
      where,
      `${name} must hold the latest ${order} values, oldest first; got ${values.length}.`,
    );
  }
  return values;
}

function checkState(where: string, parameters: MarkovSwitchingParameters, initial: unknown): MarkovSwitchingState {
  const order = orderOf(parameters);
  const regimes = parameters.regimes.length;
  const isBare = typeof initial === 'number' || isList(initial);
  if (!isBare && (!isRecord(initial) || 'periods' in initial)) {
    const wanted = "a fit's state, { values, probabilities }, or an array of the latest values";
    fail('invalid-argument', where, `initial must be ${wanted}; got ${show(initial)}.`);
  }
  const given: Record<string, unknown> = isBare
    ? { values: initial }
    : checkOptions(where, initial, ['values', 'probabilities', 'earlier'], 'initial');
  const known =
    given.values === undefined ? [] : checkValues(where, isBare ? 'initial' : 'initial.values', given.values, order);
  if (given.probabilities === undefined && known.length > order)
    return finalState(runFilter(where, parameters, Float64Array.from(known)).filter);

  const values = known.length > 0 ? known : new Array<number>(order + 1).fill(longRunMean(parameters) ?? 0);
  const probabilities =
    given.probabilities === undefined
      ? stationaryDistribution(parameters.transitions)
      : checkDistribution(where, 'initial.probabilities', given.probabilities, regimes);
  if (given.earlier === undefined) return { values, probabilities };
  if (!Array.isArray(given.earlier) || given.earlier.length !== regimes)
    fail(
      'invalid-argument',
      where,
      `initial.earlier must be ${regimes} rows, one a regime; got ${show(given.earlier)}.`,
    );
  const earlier = Array.from(given.earlier, (row, j) =>
    checkDistribution(where, `initial.earlier[${j}]`, row, regimes ** Math.max(0, order - 1)),
  );
  return { values, probabilities, earlier };
}

/** Checks `initial`. Values that are not given are the long-run mean, or 0 if the model has none. */
export function startFrom(where: string, parameters: MarkovSwitchingParameters, initial: unknown = {}): Start {
  const { values, probabilities, earlier } = checkState(where, parameters, initial);
  const regimes = probabilities.length;
  const { shifts } = constantsOf(parameters);
  return {
    value: values[values.length - 1],
    weights: earlier
      ? earlier[0].flatMap((_, sequence) => probabilities.map((probability, j) => probability * earlier[j][sequence]))
      : probabilities,
    lags: (possibility) =>
      parameters.regimes[0].coefficients.map((_, k) => {
        const regime = Math.floor(earlier ? possibility / regimes ** k : possibility) % regimes;
        return values[values.length - 1 - k] - shifts[regime];
      }),
  };
}
