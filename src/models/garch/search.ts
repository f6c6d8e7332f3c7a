// The maximum of the likelihood, for values with mean 0 and variance 1.
import { minimise } from '../../numerics/minimise.js';
import { type Coefficients, likelihood } from './likelihood.js';

/** The region searched. Normal shocks have no `fewestDegrees`. */
export interface Limits {
  readonly mostPersistence: number;
  readonly fewestDegrees?: number;
}

/** An end of the region: omega, alpha or beta at its least, alpha + beta at its most, or the degrees of freedom at either. */
export type Bound = 'omega' | 'alpha' | 'beta' | 'persistence' | 'fewestDegrees' | 'mostDegrees';

export interface Maximum {
  readonly coefficients: Coefficients;
  readonly logLikelihood: number;
  readonly converged: boolean;
  readonly bounds: readonly Bound[];
}

/** No sample tells this from the normal. */
export const MOST_DEGREES = 500;
/** Repeated values can make the likelihood grow without end as omega falls. */
const LEAST_OMEGA = 1e-10;
/** Each is alpha + beta, and alpha's share of it. Short samples have several maxima. */
const STARTS = [
  [0.9, 0.1],
  [0.99, 0.03],
  [0.6, 0.3],
  [0.2, 0.7],
  [0.95, 0.5],
  [0.6, 0.98],
];
/** A log likelihood that is higher by less than this is the same. */
const SAME_HEIGHT = 1e-6;
/** The slopes at which a climb ends, and below which it counts as converged. */
const TOLERANCE = { rough: 1e-6, fine: 1e-9 };
const FLAT = 1e-4;
/** Where each bound lies in the coordinates of {@link coefficientsAt}. */
const ENDS: readonly (readonly [coordinate: number, at: number, ...bounds: Bound[]])[] = [
  [2, 0, 'alpha', 'beta'],
  [3, 0, 'alpha'],
  [3, Math.PI / 2, 'beta'],
  [2, Math.PI / 2, 'persistence'],
  [1, -Infinity, 'omega'],
  [4, 0, 'mostDegrees'],
  [4, Math.PI / 2, 'fewestDegrees'],
];

/** From 0 to 1. The square turns a maximum on an end into an ordinary one, which the unbounded search can find. */
const share = (x: number): number => Math.sin(x) ** 2;
const angle = (part: number): number => Math.asin(Math.sqrt(part));
const tailRange = (fewestDegrees: number): number => 1 / fewestDegrees - 1 / MOST_DEGREES;

/** The coordinates are the mean, about ln omega, and the angles of the persistence, of alpha's share and of 1 / ν. */
function coefficientsAt(x: Float64Array, { mostPersistence, fewestDegrees }: Limits): Coefficients {
  const persistence = mostPersistence * share(x[2]);
  const beta = persistence - persistence * share(x[3]);
  // Subtracting twice makes alpha + beta exact, so that rounding cannot carry it past its cap.
  const normal = { mean: x[0], omega: LEAST_OMEGA + Math.exp(x[1]), alpha: persistence - beta, beta };
  if (fewestDegrees === undefined) return normal;
  const degrees = 1 / (1 / MOST_DEGREES + tailRange(fewestDegrees) * share(x[4]));
  return { ...normal, degreesOfFreedom: Math.max(fewestDegrees, degrees) };
}

/** The gradient in the coordinates, from that in the coefficients. */
function slopesAt(x: Float64Array, limits: Limits, gradient: Float64Array): Float64Array {
  const { alpha, beta, degreesOfFreedom = 0 } = coefficientsAt(x, limits);
  const { mostPersistence, fewestDegrees } = limits;
  const [byMean, byOmega, byAlpha, byBeta, byDegrees] = gradient;
  return Float64Array.of(
    byMean,
    byOmega * Math.exp(x[1]),
    (byBeta + (byAlpha - byBeta) * share(x[3])) * mostPersistence * Math.sin(2 * x[2]),
    (byAlpha - byBeta) * (alpha + beta) * Math.sin(2 * x[3]),
    ...(fewestDegrees ? [-byDegrees * degreesOfFreedom ** 2 * tailRange(fewestDegrees) * Math.sin(2 * x[4])] : []),
  );
}

function startAt({ mostPersistence, fewestDegrees }: Limits, [persistence, alphaShare]: readonly number[]): number[] {
  const part = persistence * Math.min(1, 1 / mostPersistence);
  const normal = [0, Math.log(1 - part * mostPersistence), angle(part), angle(alphaShare)];
  return fewestDegrees ? [...normal, angle(0.3)] : normal;
}

/** A local maximum, with the `point` from which a finer climb can go on. */
function climb(
  values: Float64Array,
  limits: Limits,
  start: ArrayLike<number>,
  tolerance: number,
): Maximum & { readonly point: Float64Array } {
  let gradient: Float64Array;
  const objective = (x: Float64Array): number => {
    const found = likelihood(coefficientsAt(x, limits), values);
    gradient = found.gradient;
    return -found.value / values.length;
  };
  const slopes = (x: Float64Array): Float64Array =>
    slopesAt(x, limits, gradient).map((slope) => -slope / values.length);
  const { point, value } = minimise(objective, start, { gradient: slopes, tolerance });

  // The search only nears an end, so each end that is as high is taken in its place.
  const end = point.slice();
  const bounds = new Set<Bound>();
  const settled = new Set<number>();
  for (const [k, at, ...names] of ENDS) {
    if (k >= end.length || settled.has(k)) continue;
    if (!((objective(end.with(k, at)) - value) * values.length < SAME_HEIGHT)) continue;
    end[k] = at;
    settled.add(k);
    names.forEach((name) => bounds.add(name));
  }
  const logLikelihood = -objective(end) * values.length;
  const converged = slopes(end).every((slope) => Math.abs(slope) < FLAT);
  return { coefficients: coefficientsAt(end, limits), logLikelihood, converged, bounds: [...bounds], point };
}

/**
 * The highest of several climbs. With alpha at 0 no shock moves the variance, and beta only draws a trend from the
 * arbitrary start, which scenarios would carry on for ever. Such a maximum gives way to a constant variance.
 * `gain` is the log likelihood less that of the constant variance.
 */
export function searchMaximum(values: Float64Array, limits: Limits): Maximum & { readonly gain: number } {
  const still = { ...limits, mostPersistence: 0 };
  const constant = climb(values, still, startAt(still, STARTS[0]), TOLERANCE.fine);
  const clusters = ({ bounds, logLikelihood }: Maximum): boolean =>
    !bounds.includes('alpha') && logLikelihood > constant.logLikelihood + SAME_HEIGHT;
  const rough = STARTS.map((start) => climb(values, limits, startAt(limits, start), TOLERANCE.rough));
  for (const { point } of rough.filter(clusters).sort((a, b) => b.logLikelihood - a.logLikelihood)) {
    const fine = climb(values, limits, point, TOLERANCE.fine);
    if (clusters(fine)) return { ...fine, gain: fine.logLikelihood - constant.logLikelihood };
  }
  return { ...constant, gain: 0 };
}
