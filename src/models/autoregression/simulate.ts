import { LinearRecursion, withRoomFor } from '../../numerics/linear-recursion.js';
import { normalShocks } from '../../random/shocks.js';
import { type Equations, markOverflow } from '../../scenarios/path.js';
import type { AutoregressionParameters } from './equation.js';

const recursionOf = (equation: AutoregressionParameters): LinearRecursion =>
  new LinearRecursion([equation], equation.lags);

/** The shock Z. */
export const VALUE_SHOCKS = [/* @__PURE__ */ normalShocks(['value'])];

/**
 * y(t) = intercept + Σ coefficients[k]·y(t − lags[k]) + sigma·Z(t), from the latest values on. That is (2) of De Gooijer
 * and Vidiella-i-Anguera (2000).
 */
export function autoregressionEquations(
  equation: AutoregressionParameters,
  latest: readonly number[],
  steps: number,
): Equations {
  const recursion = recursionOf(equation);
  const from = latest.length;
  const y = withRoomFor(steps, latest);
  return {
    variables: ['value'],
    shocks: VALUE_SHOCKS,
    writePath(path) {
      const { shocks, values, start } = path;
      values.value[start] = latest[from - 1];
      recursion.stay(0, y, from, y.length, shocks.value, start + 1 - from, values.value);
      markOverflow(y, values.value, path);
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
  const run = (own: AutoregressionParameters, before: readonly number[], shocks: Float64Array): Float64Array => {
    const out = new Float64Array(steps);
    recursionOf(own).stay(0, withRoomFor(steps, before), from, from + steps, shocks, -from, out);
    return out;
  };
  // The error is a sum of shocks, each weighted by the response to one shock that many steps on.
  const response = run(
    { ...equation, intercept: 0 },
    latest.map(() => 0),
    new Float64Array(steps).fill(1, 0, 1),
  );
  let variance = 0;
  return {
    mean: run(equation, latest, new Float64Array(steps)),
    standardDeviation: response.map((effect) => Math.sqrt((variance += effect * effect))),
  };
}
