import type { PathWriter } from '../../scenarios/plan.js';
import type { AutoregressionParameters } from './equation.js';

/** Runs the equation in place: from position `from` on, `values` holds standardised shocks and receives the path. */
function recur(
  { intercept, lags, coefficients, sigma }: AutoregressionParameters,
  values: Float64Array,
  from: number,
): void {
  const [offsets, weights] = [Int32Array.from(lags), Float64Array.from(coefficients)];
  for (let t = from; t < values.length; t++) {
    let value = intercept + sigma * values[t];
    for (let k = 0; k < offsets.length; k++) value += weights[k] * values[t - offsets[k]];
    values[t] = value;
  }
}

/** The latest values, followed by room for `steps` more. */
export function withRoomFor(steps: number, latest: readonly number[]): Float64Array {
  const values = new Float64Array(latest.length + steps);
  values.set(latest);
  return values;
}

/**
 * Copies the last `steps + 1` values into a run's column. The run looks for overflow at a path's last step alone.
 * Gaps in the lags can carry it past that step, but not past the last full set of lags, so it is marked from there.
 */
export function storePath(values: Float64Array, steps: number, column: Float64Array, offset: number): void {
  column.set(values.subarray(-steps - 1), offset);
  for (let t = steps; t < values.length; t++) if (!Number.isFinite(values[t])) column[offset + steps] = NaN;
}

/** Writes paths that follow the latest values. */
export function autoregressionWriter(
  equation: AutoregressionParameters,
  latest: readonly number[],
  steps: number,
): PathWriter {
  const values = withRoomFor(steps, latest);
  return (random, columns, offset) => {
    random.fillNormal(values, latest.length);
    recur(equation, values, latest.length);
    storePath(values, steps, columns[0], offset);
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
  recur(equation, mean, from);
  // The error is a sum of shocks, each weighted by the response to one shock that many steps on.
  const response = new Float64Array(from + steps).fill(1, from, from + 1);
  recur({ ...equation, intercept: 0 }, response, from);
  let variance = 0;
  return {
    mean: mean.subarray(from),
    standardDeviation: response.subarray(from).map((effect) => Math.sqrt((variance += effect * effect))),
  };
}
