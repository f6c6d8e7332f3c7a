import { type Objective, numericalGradient } from './derivatives.js';
import { dot } from './vector.js';

export interface MinimiseOptions {
  /** The exact gradient, always asked for at the point just evaluated. Default: central differences. */
  readonly gradient?: (point: Float64Array) => Float64Array;
  /** The search ends when no slope is steeper than this. Default 1e-7, for an objective of size about 1. */
  readonly tolerance?: number;
  /** Default 500. */
  readonly maxIterations?: number;
}

export interface Minimum {
  readonly point: Float64Array;
  readonly value: number;
  /** The slope at `point` is nil to the tolerance, or as near as rounding allows. */
  readonly converged: boolean;
  readonly iterations: number;
}

/** No step moves a coordinate further, so that a flat start cannot throw the search into another valley. */
const LONGEST_STEP = 2;

const largest = (vector: Float64Array): number => vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

function scaledIdentity(size: number, scale: number): Float64Array[] {
  return Array.from({ length: size }, (_, i) => new Float64Array(size).fill(scale, i, i + 1));
}

/** Backtracks along `direction` to a point that is sufficiently lower; `undefined` when there is none. */
function lineSearch(
  objective: Objective,
  from: { point: Float64Array; value: number },
  direction: Float64Array,
  slope: number,
): { point: Float64Array; value: number } | undefined {
  let length = Math.min(1, LONGEST_STEP / largest(direction));
  for (let attempt = 0; attempt < 40 && slope < 0; attempt++, length *= 0.4) {
    const point = from.point.map((x, i) => x + length * direction[i]);
    const value = objective(point);
    if (Number.isFinite(value) && value < from.value + 1e-4 * length * slope) return { point, value };
  }
  return undefined;
}

/** The BFGS update of the inverse Hessian, in place. */
function updateInverse(inverse: Float64Array[], step: Float64Array, change: Float64Array): void {
  const curvature = dot(step, change);
  const image = step.map((_, i) => dot(inverse[i], change));
  const weight = 1 + dot(change, image) / curvature;
  inverse.forEach((row, i) => {
    for (let j = 0; j < row.length; j++)
      row[j] += (weight * step[i] * step[j] - image[i] * step[j] - step[i] * image[j]) / curvature;
  });
}

/**
 * A local minimum by BFGS. Scale the problem first, so that the coordinates and the objective are of size
 * about 1 (a mean, not a sum). The objective marks points outside its domain with `NaN` or `Infinity`.
 */
export function minimise(objective: Objective, start: ArrayLike<number>, options: MinimiseOptions = {}): Minimum {
  const { gradient = (point) => numericalGradient(objective, point), tolerance = 1e-7, maxIterations = 500 } = options;
  const first = Float64Array.from(start);
  let best: { point: Float64Array; value: number } = { point: first, value: objective(first) };
  if (!Number.isFinite(best.value)) return { point: first, value: Infinity, converged: false, iterations: 0 };

  let slopes = gradient(first).slice();
  let inverse: Float64Array[] | undefined;
  let iterations = 0;
  for (; iterations < maxIterations && largest(slopes) > tolerance; iterations++) {
    const direction = slopes.map((slope, i) => (inverse ? -dot(inverse[i], slopes) : -slope));
    const next = lineSearch(objective, best, direction, dot(direction, slopes));
    if (!next) {
      if (!inverse) return { ...best, converged: largest(slopes) < 1000 * tolerance, iterations };
      inverse = undefined;
      continue;
    }
    const nextSlopes = gradient(next.point).slice();
    const step = next.point.map((x, i) => x - best.point[i]);
    const change = nextSlopes.map((slope, i) => slope - slopes[i]);
    const curvature = dot(step, change);
    if (curvature > 1e-10 * Math.sqrt(dot(step, step) * dot(change, change))) {
      inverse ??= scaledIdentity(step.length, curvature / dot(change, change));
      updateInverse(inverse, step, change);
    } else if (inverse) {
      // No upward curve along the step: the next one can afford to be longer.
      for (const row of inverse) row.forEach((value, j) => (row[j] = 2 * value));
    }
    best = next;
    slopes = nextSlopes;
  }
  return { ...best, converged: largest(slopes) <= tolerance, iterations };
}
