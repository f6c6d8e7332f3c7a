// The one linear autoregressive step, y(t) = intercept + sigma·Z(t) + Σ coefficients[k]·y(t − lags[k]), with any
// number of regimes.

/** The equation of one regime. */
export interface LinearEquation {
  readonly intercept: number;
  readonly lags: readonly number[];
  readonly coefficients: readonly number[];
  readonly sigma: number;
}

/** How a step finds its regime: the signal so many steps before is compared with thresholds, or is the regime itself. */
export interface Switching {
  readonly delay: number;
  /** Up to two, ascending. A signal on a threshold belongs to the regime below it. */
  readonly thresholds?: readonly number[];
}

/** What moves a run. Position `t + shift` of these arrays belongs to position t of the values. */
export interface Impulses {
  /** Standardised shocks: one array for all the regimes, or one for each. */
  readonly shocks: readonly Float64Array[];
  readonly shift: number;
  /** The signal, and its own shift. Default: the values themselves. */
  readonly signal?: Float64Array;
  readonly signalShift?: number;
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
 * there would be mispredicted at every switch.
 */
export class LinearRecursion {
  readonly #delay: number;
  readonly #thresholds: Float64Array;
  readonly #lags: Int32Array;
  /** A row holds the intercept, sigma, and the coefficients of a final lag 1, of a lag 2 before it, and of `#lags`. */
  readonly #table: Float64Array;

  /** `lags` lists those of all the regimes, in the order in which they are added up, which fixes the last digits. */
  constructor(
    regimes: readonly LinearEquation[],
    lags: readonly number[],
    { delay, thresholds }: Switching = { delay: 0, thresholds: [] },
  ) {
    const others = [...lags];
    const latest = [1, 2].map((lag) => (others.at(-1) === lag ? others.pop()! : 0));
    this.#delay = delay;
    this.#thresholds = Float64Array.from(thresholds ? [thresholds[0] ?? Infinity, thresholds[1] ?? Infinity] : []);
    this.#lags = Int32Array.from(others);
    this.#table = Float64Array.from(
      regimes.flatMap((regime) => [
        regime.intercept,
        regime.sigma,
        ...[...latest, ...others].map((lag) => regime.coefficients[regime.lags.indexOf(lag)] ?? 0),
      ]),
    );
  }

  /** Continues `values` from position `from` to its end. */
  run(values: Float64Array, from: number, { shocks, shift, signal = values, signalShift = 0 }: Impulses): void {
    recur(values, from, shocks, shift, signal, signalShift - this.#delay, this.#thresholds, this.#lags, this.#table);
  }

  /** The same with no shocks. `signal` lies position for position beside the values. */
  skeleton(values: Float64Array, from: number, signal = values): void {
    this.run(values.fill(0, from), from, { shocks: [values], shift: 0, signal });
  }
}

/**
 * The loop takes only numbers and arrays: compiled code that reads an object is thrown away when the last object
 * of that shape is collected, which would be after every run.
 */
function recur(
  values: Float64Array,
  from: number,
  shocks: readonly Float64Array[],
  shift: number,
  signals: Float64Array,
  signalShift: number,
  thresholds: Float64Array,
  lags: Int32Array,
  table: Float64Array,
): void {
  const isCompared = thresholds.length > 0;
  const lower = isCompared ? thresholds[0] : 0;
  const upper = isCompared ? thresholds[1] : 0;
  const width = lags.length + 4;
  const common = shocks[0];
  const isCommon = shocks.length === 1;
  // Each step waits for the last two values, so they stay in registers. `| 0` spares the indices a check for overflow.
  let last = values[from - 1];
  let beforeLast = from > 1 ? values[from - 2] : 0;
  for (let t = from | 0; t < values.length; t++) {
    const signal = signals[(t + signalShift) | 0];
    const regime = isCompared ? (+(signal > lower) + +(signal > upper)) | 0 : signal | 0;
    const row = Math.imul(regime, width);
    const shock = isCommon ? common[(t + shift) | 0] : shocks[regime][t + shift];
    let value = table[row] + table[(row + 1) | 0] * shock;
    for (let k = 0; k < lags.length; k++) value += table[row + 4 + k] * values[t - lags[k]];
    value = value + table[(row + 3) | 0] * beforeLast + table[(row + 2) | 0] * last;
    beforeLast = last;
    values[t] = last = value;
  }
}
