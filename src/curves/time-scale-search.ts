// Nelson-Siegel and Svensson curves are linear once their time scales are known, so only those are searched for:
// on a grid first, since the error has several valleys, and then downhill from the floor of each of the best.
import { minimise } from '../numerics/minimise.js';
import { type CurveSample, solveTerms } from './curve-fit.js';
import type { Terms } from './exponential-terms.js';

const GRID_POINTS = 28;
const VALLEYS_TRIED = 8;
/** One and two steps of the grid, either way. */
const NUDGES = [-0.15, -0.07, 0.07, 0.15];
/** Two humps whose scales differ by less than this share are one hump with huge, offsetting coefficients. */
const LEAST_SEPARATION = 0.02;
/** Errors under a millionth of a basis point are rounding. */
const NEGLIGIBLE_ERROR = 1e-10;

/** The points of a grid in one or two dimensions that no neighbour lies below, lowest first. */
function valleyFloors(errorAt: (point: number[]) => number, dimensions: 1 | 2): number[][] {
  const axis = Array.from({ length: GRID_POINTS }, (_, i) => Math.asin((2 * i + 1) / GRID_POINTS - 1));
  const pointAt = (i: number, j: number): number[] => (dimensions === 1 ? [axis[j]] : [axis[i], axis[j]]);
  const errors = (dimensions === 1 ? [0] : axis).map((_, i) => axis.map((_, j) => errorAt(pointAt(i, j))));
  const isFloor = (i: number, j: number): boolean =>
    [errors[i - 1]?.[j], errors[i + 1]?.[j], errors[i][j - 1], errors[i][j + 1]].every((by) => !(by < errors[i][j]));
  return errors
    .flatMap((row, i) => row.flatMap((error, j) => (error < Infinity && isFloor(i, j) ? { error, i, j } : [])))
    .sort((a, b) => a.error - b.error)
    .slice(0, VALLEYS_TRIED)
    .map(({ i, j }) => pointAt(i, j));
}

/**
 * The one or two time scales, in years, with the least weighted squared error. They lie between a quarter of the
 * shortest positive maturity and twice the longest, beyond which the data could not tell them apart.
 */
export function searchTimeScales(
  sample: CurveSample,
  dimensions: 1 | 2,
  termsFor: (scales: readonly number[]) => Terms,
): { scales: number[]; converged: boolean } {
  const { maturities, rootWeights } = sample;
  const [low, high] = [(maturities[0] || maturities[1]) / 4, 2 * maturities[maturities.length - 1]];
  // The sine keeps the search within the bounds, and makes a minimum on a bound an ordinary one.
  const scalesAt = (point: ArrayLike<number>): number[] =>
    Array.from(point, (x) => low * (high / low) ** ((1 + Math.sin(x)) / 2));
  const errorAt = (point: ArrayLike<number>): number => {
    const scales = scalesAt(point);
    if (Math.abs(Math.log(scales[1] / scales[0])) < LEAST_SEPARATION) return Infinity;
    return solveTerms(sample, termsFor(scales))?.sumOfSquares ?? Infinity;
  };
  const negligible = NEGLIGIBLE_ERROR ** 2 * rootWeights.reduce((sum, root) => sum + root ** 2, 0);
  const descend = (start: ArrayLike<number>): { point: Float64Array; error: number; converged: boolean } => {
    const unit = errorAt(start) + negligible;
    const { point, value, converged } = minimise((x) => errorAt(x) / unit, start, { maxIterations: 100 });
    return { point, error: value * unit, converged };
  };

  const lowest = (starts: readonly ArrayLike<number>[]): ReturnType<typeof descend> =>
    starts.map(descend).sort((a, b) => a.error - b.error)[0];

  const floors = valleyFloors(errorAt, dimensions);
  // With no usable scales at all, the caller's own fit says why.
  if (floors.length === 0) return { scales: [high, low].slice(0, dimensions), converged: false };
  const first = lowest(floors).point;
  // A small hump leaves twin valleys, one for each of its signs, that can lie closer together than the grid's points.
  const best = lowest([first, ...Array.from(first).flatMap((x, k) => NUDGES.map((nudge) => first.with(k, x + nudge)))]);
  // A further descent is scaled to the error that is left, and so gains digits.
  const polished = descend(best.point);
  const scales = scalesAt(polished.point);
  // Where the fit is all but exact, rounding hides the slope, and only the lack of any further gain shows the floor.
  const hasSettled = polished.error >= (1 - 1e-4) * best.error - negligible;
  return { scales, converged: polished.converged || hasSettled };
}
