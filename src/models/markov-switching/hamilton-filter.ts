import { exponentiate } from '../../numerics/exp.js';
import { JointStates } from './joint-states.js';
import type { MarkovSwitchingParameters } from './parameters.js';
import { filterPair, filterStates, smoothPair, smoothStates } from './recursions.js';

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/**
 * Hamilton's filter and Kim's smoother for one series, with arrays that are reused from one set of parameters to the
 * next. Row t belongs to `values[order + t]`, and holds state s at `t * states.count + s`.
 */
export class HamiltonFilter {
  readonly values: Float64Array;
  readonly order: number;
  readonly rows: number;
  readonly states: JointStates;
  /** The value less its mean in each state. */
  readonly errors: Float64Array;
  /** Probabilities given the earlier values. */
  readonly predicted: Float64Array;
  /** Probabilities given the values so far. */
  readonly filtered: Float64Array;
  /** Probabilities given all the values. */
  readonly smoothed: Float64Array;
  /** Each arc's probability. */
  readonly weights: Float64Array;
  /** The expected number of steps along each arc, given all the values. */
  readonly flows: Float64Array;
  /** Each state's sigma. */
  readonly #sigmas: Float64Array;
  /** Each state's prediction when all the lags are 0. */
  readonly #constants: Float64Array;

  constructor(values: Float64Array, order: number, regimes: number, memory: number) {
    this.values = values;
    this.order = order;
    this.rows = values.length - order;
    this.states = new JointStates(regimes, memory);
    const { count } = this.states;
    [this.errors, this.predicted, this.filtered, this.smoothed] = [0, 1, 2, 3].map(
      () => new Float64Array(this.rows * count),
    );
    this.weights = new Float64Array(count * regimes);
    this.flows = new Float64Array(count * regimes);
    this.#sigmas = new Float64Array(count);
    this.#constants = new Float64Array(count);
  }

  /** Computes the errors, which is all that a regression on given regimes needs. */
  setParameters({ regimes, transitions, form }: MarkovSwitchingParameters): void {
    const { values, order, states, errors } = this;
    const { count } = states;
    states.weighArcs(transitions, this.weights);
    for (let state = 0; state < count; state++) {
      const regime = state % regimes.length;
      const { intercept, coefficients, sigma } = regimes[regime];
      let constant = intercept;
      for (let k = 0; k < order && form === 'mean'; k++)
        constant -= coefficients[k] * regimes[states.regimeAt(state, k + 1)].intercept;
      this.#sigmas[state] = sigma;
      this.#constants[state] = constant;
      if (state > regime) {
        // States with one current regime differ by a constant.
        const gap = this.#constants[regime] - constant;
        for (let i = 0; i < errors.length; i += count) errors[i + state] = errors[i + regime] + gap;
        continue;
      }
      const [first, back] = order > 0 ? [coefficients[0], 1] : [0, 0];
      for (let t = order, i = state; i < errors.length; t++, i += count)
        errors[i] = values[t] - constant - first * values[t - back];
      for (let k = 1; k < order; k++) {
        const coefficient = coefficients[k];
        for (let t = order - k - 1, i = state; i < errors.length; t++, i += count) errors[i] -= coefficient * values[t];
      }
    }
  }

  /** The logarithm of the density in one cell, less that of √(2π). */
  logDensity(cell: number): number {
    const sigma = this.#sigmas[cell % this.states.count];
    return -0.5 * (this.errors[cell] / sigma) ** 2 - Math.log(sigma);
  }

  /** Runs forward, from a chain whose regimes have the distribution `shares`, and gives the log likelihood. */
  filter(parameters: MarkovSwitchingParameters, shares: readonly number[]): number {
    this.setParameters(parameters);
    const { rows, states, predicted } = this;
    for (let state = 0; state < states.count; state++)
      predicted[state] = states.probabilityOf(state, shares, parameters.transitions);
    // Densities are taken relative to the tallest peak, so that none is above 1 in any units.
    const least = this.#sigmas.reduce((a, b) => Math.min(a, b));
    this.#writeDensities(least);
    let total = states.count === 2 ? filterPair(this) : filterStates(this, least);
    if (Number.isNaN(total) && states.count === 2) {
      this.#writeDensities(least);
      total = filterStates(this, least);
    }
    return total - rows * (LOG_ROOT_TWO_PI + Math.log(least));
  }

  /** Puts each cell's density in `filtered`, where the forward recursion expects it. */
  #writeDensities(least: number): void {
    const { errors, filtered } = this;
    const { count } = this.states;
    for (let state = 0; state < count; state++) {
      const curvature = -0.5 / this.#sigmas[state] ** 2;
      const peak = Math.log(least / this.#sigmas[state]);
      for (let i = state; i < errors.length; i += count) filtered[i] = peak + curvature * errors[i] * errors[i];
    }
    exponentiate(filtered, 0, filtered.length);
  }

  /** Runs backward over the last filtering. */
  smooth(): void {
    if (this.states.count === 2) smoothPair(this);
    else smoothStates(this);
  }

  /** One regime's probability in each row of `predicted`, `filtered` or `smoothed`. */
  marginal(probabilities: Float64Array, regime: number): Float64Array {
    const { count, regimes } = this.states;
    return new Float64Array(this.rows).map((_, t) => {
      let total = 0;
      for (let state = regime; state < count; state += regimes) total += probabilities[t * count + state];
      return Math.min(1, total);
    });
  }
}
