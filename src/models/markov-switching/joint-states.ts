import { fail } from '../../core/error.js';
import type { Rows } from '../../numerics/matrix.js';

const MOST_STATES = 4096;
/** States times observations. The filter keeps four numbers for each. */
const MOST_CELLS = 10_000_000;

/** Refuses a filter that would be too large, before any work is done. */
export function checkStateSpace(where: string, regimes: number, memory: number, observations: number): void {
  const states = regimes ** (memory + 1);
  const remedy = memory > 0 ? "Use form: 'intercept', a lower order or fewer regimes." : 'Use a shorter series.';
  if (states > MOST_STATES) {
    const cause = `the mean form with ${regimes} regimes and order ${memory} has ${regimes}^${memory + 1} states to filter`;
    fail('too-large', where, `${cause}, and the limit is ${MOST_STATES}. ${remedy}`);
  }
  if (states * observations > MOST_CELLS) {
    fail(
      'too-large',
      where,
      `${states} states × ${observations} observations are past the filter's limit of ${MOST_CELLS}. ${remedy}`,
    );
  }
}

/**
 * What the filter tracks: the current regime together with `memory` earlier ones. A state's number has the regimes
 * as its digits in base `regimes`, the current one lowest. Each state is reached by `regimes` arcs.
 */
export class JointStates {
  readonly regimes: number;
  readonly memory: number;
  readonly count: number;
  /** Where each arc comes from. The arcs into state s are numbered from s·regimes. */
  readonly sources: Int32Array;

  constructor(regimes: number, memory: number) {
    this.regimes = regimes;
    this.memory = memory;
    this.count = regimes ** (memory + 1);
    this.sources = new Int32Array(this.count * regimes).map(
      (_, arc) => Math.floor(arc / regimes ** 2) + (arc % regimes) * regimes ** memory,
    );
  }

  /** The regime `lag` steps back in a state. Past the memory it makes no difference, and is given as 0. */
  regimeAt(state: number, lag: number): number {
    for (let k = 0; k < lag; k++) state = Math.floor(state / this.regimes);
    return state % this.regimes;
  }

  /** Writes each arc's probability. */
  weighArcs(transitions: Rows, weights: Float64Array): void {
    const { regimes, sources } = this;
    for (let arc = 0; arc < weights.length; arc++)
      weights[arc] = transitions[sources[arc] % regimes][this.regimeAt(arc, 1)];
  }

  /** The probability of a state when its oldest regime has the distribution `shares`. */
  probabilityOf(state: number, shares: readonly number[], transitions: Rows): number {
    let probability = shares[this.regimeAt(state, this.memory)];
    for (let lag = 0; lag < this.memory; lag++)
      probability *= transitions[this.regimeAt(state, lag + 1)][this.regimeAt(state, lag)];
    return probability;
  }
}
