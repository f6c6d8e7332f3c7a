import { numericalGradient, numericalHessian } from '../numerics/derivatives.js';
import { invertPositiveDefinite, multiplyVector } from '../numerics/matrix.js';
import { minimise } from '../numerics/minimise.js';

/** A number to estimate. */
export interface Unknown {
  readonly start: number;
  /** A change that matters, in the number's own units. For a 'positive' one it is relative, and this is not used. */
  readonly scale: number;
  /** 'positive' never reaches 0. 'non-negative' may rest on 0, and 'share' on 0 or 1. Default: any number. */
  readonly range?: 'positive' | 'non-negative' | 'share';
}

export interface MaximumLikelihood {
  readonly values: Float64Array;
  readonly logLikelihood: number;
  readonly converged: boolean;
  /** For each unknown, whether it rests on the end of its range. */
  readonly atBound: readonly boolean[];
  /** The inverse of the observed information. What the data do not determine has the variance `Infinity`. */
  readonly covariance: number[][];
}

/** Squares turn a maximum on the end of a range into an ordinary one, which the unbounded search can find. */
function fromSearch({ scale, range }: Unknown, x: number): number {
  if (range === 'positive') return Math.exp(x);
  if (range === 'share') return Math.sin(x) ** 2;
  return scale * (range === 'non-negative' ? x * x : x);
}

function toSearch({ start, scale, range }: Unknown): number {
  if (range === 'positive') return Math.log(start);
  if (range === 'share') return Math.asin(Math.sqrt(start));
  return range === 'non-negative' ? Math.sqrt(start / scale) : start / scale;
}

/** The end of its range on which a value rests, if any. */
function nearbyBound({ scale, range }: Unknown, value: number): number | undefined {
  if ((range === 'share' || range === 'non-negative') && value < 1e-7 * scale) return 0;
  return range === 'share' && value > 1 - 1e-7 ? 1 : undefined;
}

/** The inverse of a Hessian; failing that, of its part away from the bounds, with the rest undetermined. */
function invertInformation(hessian: number[][], atBound: readonly boolean[]): number[][] {
  const all = hessian.map((_, k) => k);
  for (const kept of [all, all.filter((k) => !atBound[k] && hessian[k][k] > 1e-6)]) {
    const inverse =
      kept.length > 0 ? invertPositiveDefinite(kept.map((i) => kept.map((j) => hessian[i][j]))) : undefined;
    if (inverse)
      return all.map((i) => all.map((j) => inverse[kept.indexOf(i)]?.[kept.indexOf(j)] ?? (i === j ? Infinity : 0)));
  }
  return all.map((i) => all.map((j) => (i === j ? Infinity : 0)));
}

/** Maximises a likelihood of `observations` terms from one start, with numerical derivatives. */
export function maximiseLikelihood(
  logLikelihood: (values: Float64Array) => number,
  unknowns: readonly Unknown[],
  observations: number,
): MaximumLikelihood {
  const toValues = (point: Float64Array): Float64Array => point.map((x, k) => fromSearch(unknowns[k], x));
  const found = minimise((point) => -logLikelihood(toValues(point)) / observations, unknowns.map(toSearch));
  const bounds = unknowns.map((unknown, k) => nearbyBound(unknown, fromSearch(unknown, found.point[k])));
  const atBound = bounds.map((bound) => bound !== undefined);
  let values: Float64Array = toValues(found.point).map((value, k) => bounds[k] ?? value);
  if (unknowns.length === 0)
    return { values, logLikelihood: logLikelihood(values), converged: true, atBound, covariance: [] };

  // The curvature is taken in the parameters themselves, since the squares are flat at a bound.
  const units = unknowns.map(({ scale, range }, k) => (range === 'positive' ? values[k] : scale));
  const moved = (shift: ArrayLike<number>): Float64Array => values.map((value, k) => value + shift[k] * units[k]);
  const slopes = (shift: Float64Array): Float64Array =>
    numericalGradient((at) => -logLikelihood(moved(at)) / observations, shift);
  const origin = new Float64Array(unknowns.length);
  const inverse = invertInformation(numericalHessian(slopes, origin), atBound);
  // The search stops where the likelihood is flat to rounding; one Newton step gains the remaining digits.
  const step = multiplyVector(inverse, slopes(origin)).map((length) => -length);
  if (!atBound.includes(true) && step.every((length) => Math.abs(length) < 1e-4)) values = moved(step);

  const covariance = inverse.map((row, i) => row.map((value, j) => (value * units[i] * units[j]) / observations));
  return { values, logLikelihood: logLikelihood(values), converged: found.converged, atBound, covariance };
}
