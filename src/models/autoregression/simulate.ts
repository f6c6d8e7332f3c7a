import { LinearRecursion, withRoomFor } from '../../numerics/linear-recursion.js';
import { normalShocks } from '../../random/shocks.js';
import { type Equations, storeLatest } from '../../scenarios/path.js';
import type { AutoregressionParameters } from './equation.js';

const recursionOf = (equation: AutoregressionParameters): LinearRecursion =>
  new LinearRecursion([equation], equation.lags);

/** The shock Z. */
export const VALUE_SHOCKS = [/* @__PURE__ */ normalShocks(['value'])];

/** y(t) = intercept + Σ coefficients[k]·y(t − lags[k]) + sigma·Z(t), from the latest values on. */
export function autoregressionEquations(
  equation: AutoregressionParameters,
  latest: readonly number[],
  steps: number,
): Equations {
  const recursion = recursionOf(equation);
  const y = withRoomFor(steps, latest);
  return {
    variables: ['value'],
    shocks: VALUE_SHOCKS,
    writePath(path) {
      recursion.run(y, latest.length, { shocks: path.shockList, shift: path.start + 1 - latest.length });
      storeLatest(y, path.values.value, path);
    },
  };
}

/** The exact mean and standard deviation of each of the next `steps` values. */
export function forecastMoments(
  equation: AutoregressionParameters,
  latest: readonly number[],
  steps: number,
): { mean: Float64Array; standardDeviation: Float64Array } {
  const from = latest.length;
  const mean = withRoomFor(steps, latest);
  recursionOf(equation).skeleton(mean, from);
  // The error is a sum of shocks, each weighted by the response to one shock that many steps on.
  const response = new Float64Array(from + steps);
  const oneShock = new Float64Array(steps).fill(1, 0, 1);
  recursionOf({ ...equation, intercept: 0 }).run(response, from, { shocks: [oneShock], shift: -from });
  let variance = 0;
  return {
    mean: mean.subarray(from),
    standardDeviation: response.subarray(from).map((effect) => Math.sqrt((variance += effect * effect))),
  };
}
