// Every model that can be corrected, in one form: given the past, the next value is a mixture of shifted, scaled shocks.
import type { Warning } from '../core/error.js';
import { studentLogDensity } from '../numerics/distributions.js';
import { type LinearEquation, linearMean } from '../numerics/linear-recursion.js';
import type { RandomStream } from '../random/stream.js';
import { studentZiggurat } from '../random/student.js';
import type { DataTraits } from '../scenarios/data-traits.js';
import type { TimeSeries } from '../series/time-series.js';

/** The distribution of a standardised shock. */
export interface Shock {
  readonly isNormal: boolean;
  logDensity(z: number): number;
  fill(random: RandomStream, out: Float64Array): void;
}

/** The ways in which one step can go. A model with no hidden regime has one, of probability 1. */
export interface Branches {
  readonly centres: Float64Array;
  readonly scales: Float64Array;
  readonly probabilities: Float64Array;
}

/** A model's step. The branch that a path takes is its regime in the next one. */
export interface Law {
  readonly shock: Shock;
  /** How many of the latest values a step reads; at least 1. */
  readonly memory: number;
  /** One a branch: what is added to the remembered value to give the observed one. */
  readonly shifts: readonly number[];
  /** A path's first `memory` remembered values, oldest first, and its regime. */
  start(random: RandomStream): { readonly latest: readonly number[]; readonly regime: number };
  /** Writes the branches of the remembered `values[t]`. */
  step(values: Float64Array, t: number, regime: number, out: Branches): void;
}

/** A linear model with normal shocks, whose forecasts need no simulation. */
export interface Linear {
  readonly equation: LinearEquation;
  readonly latest: readonly number[];
}

/** What a model is told when it is asked for its law. */
export interface LawRequest {
  readonly where: string;
  /** The years in a step that the user gave. */
  readonly dt?: number;
  /** The fit, if the model came in one. */
  readonly fit?: { readonly dt?: number };
  /** The fit's state, unless the user gave another history. */
  readonly state?: unknown;
  /** The checked history. It must agree with `traits`, by default those among the model's parameters. */
  history(atLeast: number, traits?: DataTraits): TimeSeries;
  /** Refuses shocks of size 0, which have no density. */
  needShocks(sizes: readonly number[]): void;
}

/** A model, standing at the end of its history. */
export interface OneStep {
  readonly history: TimeSeries;
  readonly law: Law;
  readonly linear?: Linear;
  /** The years in a step, from a model that runs at any. The others refuse the option `dt`. */
  readonly dt?: number;
  readonly warnings?: readonly Warning[];
}

/** The method, from a {@link LawRequest} to a {@link OneStep}, of each model that `correctForecast` takes. */
export const ONE_STEP: unique symbol = Symbol('oneStep');

export const NORMAL_SHOCK: Shock = {
  isNormal: true,
  logDensity: (z) => -0.5 * z * z - 0.9189385332046728,
  fill: (random, out) => random.fillNormal(out),
};

export function studentShock(degreesOfFreedom: number): Shock {
  const peak = studentLogDensity(0, degreesOfFreedom);
  const table = studentZiggurat(degreesOfFreedom);
  return {
    isNormal: false,
    logDensity: (z) => peak - 0.5 * (degreesOfFreedom + 1) * Math.log(1 + (z * z) / degreesOfFreedom),
    fill: (random, out) => random.fill(table, out, 0, out.length),
  };
}

/** The law of a model whose whole state is its latest values. `step` writes the centre and the scale at position 0. */
export function observedLaw(shock: Shock, latest: readonly number[], step: Law['step']): Law {
  const start = { latest, regime: 0 };
  return { shock, memory: latest.length, shifts: [0], start: () => start, step };
}

/** The last `count` values, oldest first. */
export function latestOf({ values }: TimeSeries, count: number): number[] {
  return [...values.subarray(-count)];
}

export function linearLaw({ equation, latest }: Linear): Law {
  return observedLaw(NORMAL_SHOCK, latest, (values, t, _regime, { centres, scales }) => {
    centres[0] = linearMean(equation, values, t);
    scales[0] = equation.sigma;
  });
}

/** The step of a linear autoregression with normal shocks. */
export function linearStep(request: LawRequest, equation: LinearEquation, traits?: DataTraits): OneStep {
  request.needShocks([equation.sigma]);
  const memory = Math.max(1, ...equation.lags);
  const history = request.history(memory, traits);
  const linear = { equation, latest: latestOf(history, memory) };
  return { history, law: linearLaw(linear), linear };
}

/** The position that a uniform number picks among probabilities. One of 0 is never picked. */
export function pick(probabilities: ArrayLike<number>, uniform: number): number {
  let picked = 0;
  for (let i = 0, rest = uniform; i < probabilities.length && rest > 0; rest -= probabilities[i++])
    if (probabilities[i] > 0) picked = i;
  return picked;
}
