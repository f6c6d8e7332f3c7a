import { LinearRecursion } from '../../numerics/linear-recursion.js';
import { resampledByRegime } from '../../random/resampled-shocks.js';
import { type Shocks, normalShocks } from '../../random/shocks.js';
import type { RandomStream } from '../../random/stream.js';
import { type SETARParameters, allLags } from './parameters.js';

/** For each regime, the standardised shocks to draw from. */
export type ShockPools = readonly (readonly number[])[];

/** Normal shocks, unless there are `pools`. */
export function shocksOf(pools?: ShockPools): Shocks {
  return pools ? resampledByRegime('value', pools) : normalShocks(['value']);
}

/** Each value follows the autoregression of the regime that the signal picked `delay` steps before. */
export function recursionOf({ delay, thresholds, regimes }: SETARParameters): LinearRecursion {
  const lags = allLags([...regimes, { lags: [1, 2] }]).reverse();
  return new LinearRecursion(regimes, lags, { delay, thresholds });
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
    recursion.run(values, from, { shocks, shift: 0, signal });
  };
}
