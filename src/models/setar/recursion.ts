import type { RandomStream } from '../../random/stream.js';
import { type SETARParameters, allLags } from './parameters.js';

/** For each regime, the standardised shocks to draw from. */
export type ShockPools = readonly (readonly number[])[];

/**
 * The model's step, laid out for speed. Every regime has a row of one table over the same lags, so that a change
 * of regime is a change of offset: a branch there would be mispredicted at every switch.
 */
export class Recursion {
  readonly #delay: number;
  readonly #thresholds: Float64Array;
  /** Those beyond 2, longest first, so that the sum waits for the newest value as late as it can. */
  readonly #lags: Int32Array;
  /** A row holds the intercept, sigma, and the coefficients of lags 1, 2 and each further one. */
  readonly #table: Float64Array;
  readonly #pools: readonly Float64Array[] | undefined;

  /** Shocks are normal unless there are `pools`. One regime with no threshold is a linear model. */
  constructor({ delay, thresholds, regimes }: SETARParameters, pools?: ShockPools) {
    const lags = allLags(regimes)
      .filter((lag) => lag > 2)
      .reverse();
    this.#delay = delay;
    this.#thresholds = Float64Array.of(thresholds[0] ?? Infinity, thresholds[1] ?? Infinity);
    this.#lags = Int32Array.from(lags);
    this.#table = Float64Array.from(
      regimes.flatMap((regime) => [
        regime.intercept,
        regime.sigma,
        ...[1, 2, ...lags].map((lag) => regime.coefficients[regime.lags.indexOf(lag)] ?? 0),
      ]),
    );
    this.#pools = pools?.map((pool) => Float64Array.from(pool));
  }

  /** Continues `values` from position `from` to its end. `switches` is the threshold variable, position for position. */
  simulate(random: RandomStream, values: Float64Array, from: number, switches = values): void {
    if (this.#pools) for (let t = from; t < values.length; t++) values[t] = random.uniform();
    else random.fillNormal(values, from);
    this.#run(values, from, switches, this.#pools);
  }

  /** The same with no shocks. */
  skeleton(values: Float64Array, from: number, switches = values): void {
    this.#run(values.fill(0, from), from, switches, undefined);
  }

  #run(values: Float64Array, from: number, switches: Float64Array, pools: readonly Float64Array[] | undefined): void {
    recur(values, from, switches, this.#delay, this.#thresholds, this.#lags, this.#table, pools);
  }
}

/**
 * On entry each position holds its standard normal, or with `pools` the uniform that picks its shock.
 * The loop takes only numbers and arrays: compiled code that reads an object is thrown away when the last object
 * of that shape is collected, which would be after every run.
 */
function recur(
  values: Float64Array,
  from: number,
  switches: Float64Array,
  delay: number,
  thresholds: Float64Array,
  lags: Int32Array,
  table: Float64Array,
  pools: readonly Float64Array[] | undefined,
): void {
  const lower = thresholds[0];
  const upper = thresholds[1];
  const width = lags.length + 4;
  // Each step waits for the last two values, so they stay in registers. `| 0` spares the indices a check for overflow.
  let last = values[from - 1];
  let beforeLast = from > 1 ? values[from - 2] : 0;
  for (let t = from | 0; t < values.length; t++) {
    const signal = switches[(t - delay) | 0];
    const regime = (+(signal > lower) + +(signal > upper)) | 0;
    const row = Math.imul(regime, width);
    const shock = pools === undefined ? values[t] : pools[regime][Math.floor(values[t] * pools[regime].length)];
    let value = table[row] + table[(row + 1) | 0] * shock;
    for (let k = 0; k < lags.length; k++) value += table[row + 4 + k] * values[t - lags[k]];
    value = value + table[(row + 3) | 0] * beforeLast + table[(row + 2) | 0] * last;
    beforeLast = last;
    values[t] = last = value;
  }
}
