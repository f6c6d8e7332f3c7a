import { fail } from '../../core/error.js';
import { textTable } from '../../core/text-table.js';
import type { TimeSeries } from '../../series/time-series.js';
import { printable } from '../../statistics/test-result.js';
import { normalise, priorDistribution, sum } from './chain.js';
import { HamiltonFilter } from './hamilton-filter.js';
import { checkStateSpace } from './joint-states.js';
import { type MarkovSwitchingParameters, memoryOf, orderOf } from './parameters.js';
import { mostLikelyPath } from './viterbi.js';

/** Where a path stands: plain JSON, valid as `initial`. */
export interface MarkovSwitchingState {
  /** The latest values, oldest first: as many as the order, and one for order 0. */
  readonly values: readonly number[];
  /** The probability of each regime at the latest value. `[1, 0]` is the first regime for certain. */
  readonly probabilities: readonly number[];
  /**
   * Mean form of order 2 or more: for each current regime, the probabilities of the regimes at the earlier values.
   * Those are the digits of the position in base `regimes`, the latest lowest. Default: the same regime throughout.
   */
  readonly earlier?: readonly (readonly number[])[];
}

/** What a series says about the regimes. Each series here starts after the first lags. */
export interface RegimeInference {
  /** One series a regime: its probability given the values before that date. */
  readonly predicted: readonly TimeSeries[];
  /** One series a regime: its probability given the values up to that date. */
  readonly filtered: readonly TimeSeries[];
  /** One series a regime: its probability given all the values. */
  readonly smoothed: readonly TimeSeries[];
  /** The most probable sequence of regimes as a whole, numbered from 0. */
  readonly mostLikelyPath: TimeSeries;
  /** The errors of the one-step forecasts, which use no later value. */
  readonly residuals: TimeSeries;
  /** Conditional on the first lags, with the chain in its stationary distribution. */
  readonly logLikelihood: number;
  readonly observations: number;
  /** Where the series ends. */
  readonly state: MarkovSwitchingState;
}

/** Filters values that outnumber the order. */
export function runFilter(
  where: string,
  parameters: MarkovSwitchingParameters,
  values: Float64Array,
): { filter: HamiltonFilter; logLikelihood: number } {
  const { regimes, transitions } = parameters;
  checkStateSpace(where, regimes.length, memoryOf(parameters), values.length);
  const silent = regimes.findIndex(({ sigma }) => sigma === 0);
  if (silent >= 0) {
    fail(
      'invalid-argument',
      where,
      `regimes[${silent}].sigma is 0, so values have no density to filter. Make it positive.`,
    );
  }
  const filter = new HamiltonFilter(values, orderOf(parameters), regimes.length, memoryOf(parameters));
  const logLikelihood = filter.filter(parameters, priorDistribution(transitions));
  if (!Number.isFinite(logLikelihood)) {
    fail('numerical-failure', where, "the likelihood overflows. Check that the values are in the model's units.");
  }
  return { filter, logLikelihood };
}

/** The state at the end of a filtering. */
export function finalState({ values, order, states, filtered }: HamiltonFilter): MarkovSwitchingState {
  const { regimes, memory, count } = states;
  const sequences = regimes ** Math.max(0, memory - 1);
  const joint = Array.from({ length: regimes }, () => new Array<number>(sequences).fill(0));
  filtered
    .subarray(filtered.length - count)
    .forEach((probability, state) => (joint[state % regimes][Math.floor(state / regimes) % sequences] += probability));
  const state = { values: Array.from(values.slice(-Math.max(1, order))), probabilities: normalise(joint.map(sum)) };
  if (sequences === 1) return state;
  const unbroken = (regime: number): number => (regime * (sequences - 1)) / (regimes - 1);
  const earlier = joint.map((row, regime) =>
    sum(row) > 1e-300 ? normalise(row) : row.map((_, sequence) => Number(sequence === unbroken(regime))),
  );
  return { ...state, earlier };
}

function describe({ smoothed, state, observations, logLikelihood }: RegimeInference): string {
  const rows = smoothed.map(({ values }, j) => [
    String(j),
    (sum(values) / observations).toFixed(4),
    state.probabilities[j].toFixed(4),
  ]);
  return [
    `Regimes of ${observations} observations, log likelihood ${logLikelihood.toFixed(3)}`,
    textTable(['regime', 'share of time', `at ${smoothed[0].label(observations - 1)}`], rows),
    'Series: predicted, filtered, smoothed, mostLikelyPath, residuals',
  ].join('\n');
}

/** Filters and smooths a complete series that is longer than the order. */
export function inferRegimes(where: string, parameters: MarkovSwitchingParameters, data: TimeSeries): RegimeInference {
  const { filter, logLikelihood } = runFilter(where, parameters, data.values);
  filter.smooth();
  const dates = data.slice(filter.order);
  const byRegime = (probabilities: Float64Array): TimeSeries[] =>
    parameters.regimes.map((_, j) => dates.withValues(filter.marginal(probabilities, j), `regime ${j}`));
  const residuals = new Float64Array(filter.rows);
  filter.errors.forEach((error, i) => (residuals[Math.floor(i / filter.states.count)] += filter.predicted[i] * error));
  const inference: RegimeInference = {
    predicted: byRegime(filter.predicted),
    filtered: byRegime(filter.filtered),
    smoothed: byRegime(filter.smoothed),
    mostLikelyPath: dates.withValues(mostLikelyPath(filter), 'regime'),
    residuals: dates.withValues(residuals),
    logLikelihood,
    observations: filter.rows,
    state: finalState(filter),
  };
  return printable(inference, () => describe(inference));
}
