import type { Rows } from '../../../numerics/matrix.js';
import { dot } from '../../../numerics/vector.js';
import { lagColumns } from '../../../statistics/lags.js';
import { reduceChain, priorDistribution, sum } from '../chain.js';
import { HamiltonFilter } from '../hamilton-filter.js';
import type { MarkovSwitchingParameters } from '../parameters.js';
import { type Specification, copiesOf, memoryFor } from './specification.js';

/** The data's centre and the size of their shocks. The search sees (value − centre) / scale. */
export interface Units {
  readonly centre: number;
  readonly scale: number;
}

/** A point of the search: the free intercepts, coefficients and ln sigmas in standard units, and the transitions. */
export interface Point {
  readonly free: readonly number[];
  readonly transitions: Rows;
}

/** Sums over the data, weighted by the smoothed probabilities. */
export interface Score {
  /** The slope of the log likelihood along each free parameter. */
  readonly slopes: number[];
  /** The expected number of observations in each regime. */
  readonly sizes: number[];
}

export const zeros = (length: number): number[] => new Array<number>(length).fill(0);

/**
 * One specification's likelihood for one series, in standard units. By Fisher's identity its slope is that of a
 * regression weighted by the smoothed probabilities, so one backward pass gives the whole gradient.
 */
export class Likelihood {
  readonly specification: Specification;
  readonly filter: HamiltonFilter;
  readonly units: Units;
  /** For each regime, the positions in `free` of its intercept, its coefficients and its ln sigma. */
  readonly slots: readonly (readonly number[])[];
  /** How many of the free parameters are intercepts and coefficients. The ln sigmas follow them. */
  readonly meanCount: number;
  readonly freeCount: number;
  /** The parameters last set. */
  parameters!: MarkovSwitchingParameters;
  /** The values at lags 1, 2, … of each row. */
  readonly lags: readonly Float64Array[];
  /** Room for one number a row. */
  readonly scratch: Float64Array;

  constructor(specification: Specification, values: Float64Array, units: Units) {
    const { regimes, order, form, switching } = specification;
    // Centring would give a shared intercept a different shift in each regime.
    const isAnchored = form === 'intercept' && switching.includes('coefficients') && !switching.includes('intercept');
    const { centre, scale } = (this.units = isAnchored ? { ...units, centre: 0 } : units);
    this.specification = specification;
    const standard = values.map((value) => (value - centre) / scale);
    this.filter = new HamiltonFilter(standard, order, regimes, memoryFor(specification));
    this.lags = lagColumns(standard, order, order);
    this.scratch = new Float64Array(this.filter.rows);
    const [intercepts, sets, sigmas] = (['intercept', 'coefficients', 'variance'] as const).map((part) =>
      copiesOf(specification, part),
    );
    this.meanCount = intercepts + sets * order;
    this.freeCount = this.meanCount + sigmas;
    this.slots = zeros(regimes).map((_, j) => [
      j % intercepts,
      ...zeros(order).map((_, k) => intercepts + (j % sets) * order + k),
      this.meanCount + (j % sigmas),
    ]);
  }

  #standardParameters({ free, transitions }: Point): MarkovSwitchingParameters {
    const { form, order } = this.specification;
    const regimes = this.slots.map((slots) => ({
      intercept: free[slots[0]],
      coefficients: free.slice(slots[1], slots[1] + order),
      sigma: Math.exp(free[slots[order + 1]]),
    }));
    return { transitions, regimes, form };
  }

  /** What centring took from an intercept. */
  #offset(coefficients: readonly number[]): number {
    return this.units.centre * (this.specification.form === 'mean' ? 1 : 1 - sum(coefficients));
  }

  /** The model at a point, in the data's units. */
  toParameters(point: Point): MarkovSwitchingParameters {
    const standard = this.#standardParameters(point);
    const regimes = standard.regimes.map(({ intercept, coefficients, sigma }) => ({
      intercept: intercept * this.units.scale + this.#offset(coefficients),
      coefficients,
      sigma: sigma * this.units.scale,
    }));
    return { ...standard, regimes };
  }

  /** The point of a model in the data's units, which this specification must be able to hold. */
  toPoint({ regimes, transitions }: MarkovSwitchingParameters): Point {
    const { scale } = this.units;
    const free = zeros(this.freeCount);
    regimes.forEach(({ intercept, coefficients, sigma }, j) => {
      const own = [(intercept - this.#offset(coefficients)) / scale, ...coefficients, Math.log(sigma / scale)];
      own.forEach((value, k) => (free[this.slots[j][k]] = value));
    });
    return { free, transitions: this.specification.transitions ?? transitions };
  }

  /** Moves to a point without filtering, so that the smoothed probabilities stay as they are. */
  moveTo(point: Point): void {
    this.filter.setParameters((this.parameters = this.#standardParameters(point)));
  }

  /** The log likelihood at a point. Call `filter.smooth()` next for what follows from it. */
  at(point: Point): number {
    this.parameters = this.#standardParameters(point);
    return this.filter.filter(this.parameters, priorDistribution(point.transitions));
  }

  /**
   * In the mean form a state's prediction is μ[s₀] + Σ φₖ·(y(t−k) − μ[sₖ]). This gives the μ[sₖ], which are 0 in the
   * intercept form, and the prediction's derivative with respect to each free intercept.
   */
  anchorsOf(state: number): { anchors: number[]; pulls: number[] } {
    const { regimes, form } = this.parameters;
    const { coefficients } = regimes[state % regimes.length];
    const anchors = zeros(coefficients.length);
    const pulls = zeros(this.slots[0][1]);
    pulls[this.slots[state % regimes.length][0]] = 1;
    for (let k = 0; k < coefficients.length && form === 'mean'; k++) {
      const earlier = this.filter.states.regimeAt(state, k + 1);
      anchors[k] = regimes[earlier].intercept;
      pulls[this.slots[earlier][0]] -= coefficients[k];
    }
    return { anchors, pulls };
  }

  score(): Score {
    const { order, errors, smoothed, states } = this.filter;
    const { count, regimes } = states;
    const [slopes, sizes] = [zeros(this.freeCount), zeros(regimes)];
    const weighted = this.scratch;
    for (let regime = 0; regime < regimes; regime++) {
      const slots = this.slots[regime];
      const precision = 1 / this.parameters.regimes[regime].sigma ** 2;
      weighted.fill(0);
      for (let state = regime; state < count; state += regimes) {
        let size = 0;
        let total = 0;
        let squares = 0;
        for (let t = 0, i = state; t < weighted.length; t++, i += count) {
          const probability = smoothed[i];
          const error = errors[i];
          size += probability;
          total += probability * error;
          squares += probability * error * error;
          weighted[t] += probability * error;
        }
        const { anchors, pulls } = this.anchorsOf(state);
        for (let i = 0; i < pulls.length; i++) slopes[i] += precision * total * pulls[i];
        for (let k = 0; k < order; k++) slopes[slots[k + 1]] -= precision * total * anchors[k];
        slopes[slots[order + 1]] += precision * squares - size;
        sizes[regime] += size;
      }
      for (let k = 0; k < order; k++) slopes[slots[k + 1]] += precision * dot(weighted, this.lags[k]);
    }
    return { slopes, sizes };
  }

  /** The expected number of steps from each regime to each, those within the first state included. */
  transitionCounts(): number[][] {
    const { states, flows, smoothed } = this.filter;
    const counts = this.slots.map(() => zeros(states.regimes));
    flows.forEach((flow, arc) => (counts[states.sources[arc] % states.regimes][states.regimeAt(arc, 1)] += flow));
    for (let state = 0; state < states.count; state++) {
      for (let lag = 0; lag < states.memory; lag++)
        counts[states.regimeAt(state, lag + 1)][states.regimeAt(state, lag)] += smoothed[state];
    }
    return counts;
  }

  /**
   * The slope along the logarithm of each transition probability, up to a multiple of its row that has no effect
   * on rows summing to 1. It is the expected count, plus the effect on the stationary distribution of the start.
   */
  transitionScore(): number[][] {
    const { states, smoothed } = this.filter;
    const { transitions } = this.parameters;
    const { shares, potential } = reduceChain(transitions);
    const first = zeros(states.regimes);
    for (let state = 0; state < states.count; state++) first[states.regimeAt(state, states.memory)] += smoothed[state];
    const effects = potential(first.map((probability, j) => probability / shares[j] - 1));
    return this.transitionCounts().map((row, i) =>
      row.map((count, j) => count + shares[i] * transitions[i][j] * (effects[j] - effects[i])),
    );
  }
}
