// The one linear autoregressive step, y(t) = intercept + sigma·Z(t) + Σ coefficients[k]·y(t − lags[k]), with any
// number of regimes.
import { keepShape } from '../core/keep-shape.js';

/** The equation of one regime. */
export interface LinearEquation {
  readonly intercept: number;
  readonly lags: readonly number[];
  readonly coefficients: readonly number[];
  readonly sigma: number;
}

/** A signal picks the regime of the value `delay` steps later. On a threshold it picks the regime below. */
export interface Switching {
  readonly delay: number;
  /** Up to two, ascending. */
  readonly thresholds: readonly number[];
  /** It lies position for position beside the values. */
  readonly signal: Float64Array;
}

/** The latest values, followed by room for `steps` more. */
export function withRoomFor(steps: number, latest: readonly number[]): Float64Array {
  const values = new Float64Array(latest.length + steps);
  values.set(latest);
  return values;
}

/** The mean of `values[t]` under one equation, given the values before it. */
export function linearMean({ intercept, lags, coefficients }: LinearEquation, values: Float64Array, t: number): number {
  let sum = intercept;
  for (let k = 0; k < lags.length; k++) sum += coefficients[k] * values[t - lags[k]];
  return sum;
}

/**
 * Every regime has a row of one table over the same lags, so that a change of regime is a change of offset: a branch
 * there would be mispredicted at every switch. Position `t + shift` of the shocks belongs to position t of the values.
 */
export class LinearRecursion {
  readonly #lags: Int32Array;
  /** A row holds the intercept, sigma, and the coefficients of a final lag 1, of a lag 2 before it, and of `#lags`. */
  readonly #table: Float64Array;
  readonly #isFirstOrder: boolean;

  /** `lags` lists those of all the regimes, in the order in which they are added up, which fixes the last digits. */
  constructor(regimes: readonly LinearEquation[], lags: readonly number[]) {
    const others = [...lags];
    const latest = [1, 2].map((lag) => (others.at(-1) === lag ? others.pop()! : 0));
    this.#isFirstOrder = lags.every((lag) => lag === 1);
    this.#lags = Int32Array.from(others);
    this.#table = Float64Array.from(
      regimes.flatMap((regime) => [
        regime.intercept,
        regime.sigma,
        ...[...latest, ...others].map((lag) => regime.coefficients[regime.lags.indexOf(lag)] ?? 0),
      ]),
    );
    keepShape('LinearRecursion', this);
  }

  /** Writes positions `from` to `to − 1` of `values` in one regime. `out`, placed like the shocks, gets them plus `level`. */
  stay(
    regime: number,
    values: Float64Array,
    from: number,
    to: number,
    shocks: Float64Array,
    shift: number,
    out: Float64Array,
    level = 0,
  ): void {
    const lags = this.#lags;
    const table = this.#table;
    const row = regime * (lags.length + 4);
    const intercept = table[row];
    const sigma = table[row + 1];
    const first = table[row + 2];
    const second = table[row + 3];
    let last = values[from - 1];
    const stop = to | 0;
    // A first-order equation, the commonest, needs only its last value kept.
    if (this.#isFirstOrder) {
      for (let t = from | 0, i = (from + shift) | 0; t < stop; t++, i++)
        out[i] = level + (last = intercept + sigma * shocks[i] + first * last);
      values[stop - 1] = last;
      return;
    }
    const isRecent = first !== 0 || second !== 0;
    for (let t = from | 0, i = (from + shift) | 0; t < stop; t++, i++) {
      let value = intercept + sigma * shocks[i];
      for (let k = 0; k < lags.length; k++) value += table[row + 4 + k] * values[t - lags[k]];
      if (isRecent) value = value + second * values[t - 2] + first * last;
      values[t] = last = value;
      out[i] = level + value;
    }
  }

  /** Continues `values` from position `from` to its end. There is one array of shocks, or one for each regime. */
  switch(
    values: Float64Array,
    from: number,
    shocks: readonly Float64Array[],
    shift: number,
    { delay, thresholds, signal }: Switching,
  ): void {
    const [lower = Infinity, upper = Infinity] = thresholds;
    switchRegimes(values, from, shocks, shift, signal, delay, lower, upper, this.#lags, this.#table);
  }
}

/**
 * The loop takes only numbers and arrays: compiled code that reads an object is thrown away when the last object
 * of that shape is collected, which would be after every run.
 */
function switchRegimes(
  values: Float64Array,
  from: number,
  shocks: readonly Float64Array[],
  shift: number,
  signals: Float64Array,
  delay: number,
  givenLower: number,
  givenUpper: number,
  lags: Int32Array,
  table: Float64Array,
): void {
  const lower = +givenLower;
  const upper = +givenUpper;
  const width = lags.length + 4;
  const common = shocks[0];
  const isCommon = shocks.length === 1;
  // Each step waits for the last two values, so they stay in registers. `| 0` spares the indices a check for overflow.
  let last = values[from - 1];
  let beforeLast = from > 1 ? values[from - 2] : 0;
  for (let t = from | 0; t < values.length; t++) {
    const signal = signals[(t - delay) | 0];
    const regime = (+(signal > lower) + +(signal > upper)) | 0;
    const row = Math.imul(regime, width);
    const shock = isCommon ? common[(t + shift) | 0] : shocks[regime][t + shift];
    let value = table[row] + table[(row + 1) | 0] * shock;
    for (let k = 0; k < lags.length; k++) value += table[row + 4 + k] * values[t - lags[k]];
    value = value + table[(row + 3) | 0] * beforeLast + table[(row + 2) | 0] * last;
    beforeLast = last;
    values[t] = last = value;
  }
}
