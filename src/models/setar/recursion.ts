import { LinearRecursion } from '../../numerics/linear-recursion.js';
import { resampledByRegime } from '../../random/resampled-shocks.js';
import { type Arrays, type Shocks, normalShocks } from '../../random/shocks.js';
import type { RandomStream } from '../../random/stream.js';
import { type SETARParameters, allLags } from './parameters.js';

/** For each regime, the standardised shocks to draw from. */
export type ShockPools = readonly (readonly number[])[];

/** Normal shocks, unless there are `pools`. */
export function shocksOf(pools?: ShockPools): Shocks {
  return pools ? resampledByRegime('value', pools) : normalShocks(['value']);
}

/**
 * The model's step, (1) of De Gooijer and Vidiella-i-Anguera (2000), with up to three regimes:
 *
 *   y(t) = intercept[j] + Σ coefficients[j][k]·y(t − lags[j][k]) + sigma[j]·Z(t)
 *
 * where j is the regime for which thresholds[j − 1] < signal(t − delay) ≤ thresholds[j]. In the paper the signal is y.
 */
export interface Recursion {
  /** Continues `values` from position `from`. Position `t + shift` of the shocks belongs to position t. */
  run(values: Float64Array, from: number, shocks: Arrays, shift: number, signal?: Float64Array): void;
  /** The same with no shocks. The signal, by default the values, lies position for position beside them. */
  skeleton(values: Float64Array, from: number, signal?: Float64Array): void;
}

export function recursionOf({ delay, thresholds, regimes }: SETARParameters): Recursion {
  const linear = new LinearRecursion(regimes, allLags([...regimes, { lags: [1, 2] }]).reverse());
  const run: Recursion['run'] = (values, from, shocks, shift, signal = values) =>
    linear.switch(values, from, shocks, shift, { delay, thresholds, signal });
  return { run, skeleton: (values, from, signal) => run(values.fill(0, from), from, [values], 0, signal) };
}

/** For a test's own replications: returns a function that continues `values` from position `from` with fresh shocks. */
export function replicator(
  parameters: SETARParameters,
  values: Float64Array,
  from: number,
  { pools, signal }: { readonly pools?: ShockPools; readonly signal?: Float64Array } = {},
): (random: RandomStream) => void {
  const [recursion, law] = [recursionOf(parameters), shocksOf(pools)];
  const shocks = law.names.map(() => new Float64Array(values.length));
  return (random) => {
    law.draw(random, shocks, from, values.length);
    recursion.run(values, from, shocks, 0, signal);
  };
}
