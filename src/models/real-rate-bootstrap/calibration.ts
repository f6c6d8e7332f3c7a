// The weak pulls move the real rate too, so all the pulls are estimated together.
import { type LinearConstraint, constrainedLeastSquares } from '../../numerics/constrained-least-squares.js';
import { RandomStream } from '../../random/stream.js';
import { covariance, mean, standardDeviation } from '../../statistics/moments.js';
import {
  type Dynamics,
  type Pair,
  expectedInflation,
  expectedRate,
  resampledInnovations,
  writeRates,
} from './dynamics.js';

/** What the user holds fixed. */
export interface Given {
  readonly realPull?: number;
  readonly split?: number;
  readonly weakReversion: boolean;
  /** The least that an estimate of the real rate's pull may be, since a half-life must be finite. */
  readonly weakestPull: number;
}

/** A pull of 1 would be an infinite speed. */
const STRONGEST_PULL = 0.999;
const REPLICATIONS = 200;
const LONGEST_REPLICATION = 5000;

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);
const slope = (y: Float64Array, x: Float64Array): number => covariance(y, x) / covariance(x, x);
const changesOf = (values: Float64Array): Float64Array => values.slice(1).map((value, t) => value - values[t]);

function centred(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Each variable's values less their expectations, centred so that resampling adds no drift. */
export function innovationsOf(dynamics: Dynamics, [inflation, rate]: Pair): Pair {
  const errors = (values: Float64Array, expected: typeof expectedRate): Float64Array =>
    centred(values.slice(1).map((value, t) => value - expected(dynamics, inflation[t], rate[t])));
  return [errors(inflation, expectedInflation), errors(rate, expectedRate)];
}

/**
 * The real rate's pull and its split, by least squares on both equations, each in units of its own changes.
 * The unknowns are μ·ξ, (1 − μ)·ξ, η_I and η_r, in which a step is linear. All are NaN if the history cannot tell them.
 */
function jointPull(history: Pair, given: Given): Pick<Dynamics, 'realPull' | 'split'> {
  const levels = history.map((values) => values.subarray(0, -1));
  const real = levels[1].map((rate, t) => rate - levels[0][t]);
  const [target, ...columns] = Array.from({ length: 5 }, () => new Float64Array(4));
  // Each equation enters as the two rows of its QR factor, which keeps the many replications quick.
  history.forEach((values, k) => {
    const [changes, level, sign] = [changesOf(values), levels[k], k === 0 ? 1 : -1];
    const [size, spread] = [standardDeviation(changes), standardDeviation(real)];
    const [levelAlong, changeAlong] = [level, changes].map((y) => covariance(y, real) / spread);
    const levelAcross = Math.sqrt(covariance(level, level) - levelAlong ** 2);
    const changeAcross = (covariance(changes, level) - changeAlong * levelAlong) / levelAcross;
    columns[k][2 * k] = (sign * spread) / size;
    columns[2 + k].set([-levelAlong / size, -levelAcross / size], 2 * k);
    target.set([changeAlong / size, changeAcross / size], 2 * k);
  });
  const atLeast = (bound: number, ...normal: number[]): LinearConstraint => ({
    bound,
    normal: new Float64Array(normal),
  });
  const signs = [0, 1, 2, 3].map((k) => atLeast(0, ...columns.map((_, j) => Number(j === k))));
  const range = [atLeast(given.weakestPull, 1, 1, 0, 0), atLeast(-STRONGEST_PULL, -1, -1, 0, 0)];
  const constraints = [
    ...signs,
    ...(given.realPull === undefined ? range : [{ ...atLeast(given.realPull, 1, 1, 0, 0), isEquality: true }]),
    ...(given.split === undefined ? [] : [{ ...atLeast(0, 1 - given.split, -given.split, 0, 0), isEquality: true }]),
  ];
  const solution = constrainedLeastSquares(columns, target, constraints);
  if (!solution) return { realPull: NaN, split: NaN };
  // What rests on a bound is put exactly on it, so that the warnings can tell.
  const { coefficients, binding } = solution;
  const [byInflation, byRate] = [0, 1].map((k) => (binding.includes(signs[k]) ? 0 : Math.max(0, coefficients[k])));
  return {
    realPull: given.realPull ?? (binding.includes(range[0]) ? given.weakestPull : byInflation + byRate),
    split: given.split ?? byInflation / (byInflation + byRate),
  };
}

/** The dynamics, and the real rate's own least-squares pull, which may lie outside 0 to 1. */
export function calibrate(history: Pair, given: Given): { dynamics: Dynamics; observedPull: number } {
  const [inflationMean, rateMean] = history.map((values) => mean(values));
  const [inflation, rate] = history.map((values) => values.subarray(0, -1));
  const real = rate.map((value, t) => value - inflation[t]);
  const [byInflation, byRate] = history.map((values) => slope(changesOf(values), real));
  const observedPull = byInflation - byRate;
  const strong = {
    inflationMean,
    inflationPull: 0,
    rateMean,
    ratePull: 0,
    target: rateMean - inflationMean,
    realPull: given.realPull ?? observedPull,
    split: given.split ?? clamp(byInflation / observedPull, 1),
    ...(given.weakReversion &&
      (given.realPull === undefined || given.split === undefined) &&
      jointPull(history, given)),
  };
  if (!given.weakReversion) return { dynamics: strong, observedPull };
  const [inflationPull, ratePull] = innovationsOf(strong, history).map((left, k) =>
    clamp(-slope(left, [inflation, rate][k]), STRONGEST_PULL),
  );
  return { dynamics: { ...strong, inflationPull, ratePull }, observedPull };
}

/**
 * The covariance of {@link calibrate}'s results, from histories resampled from the fitted model with a fixed seed.
 * No formula serves: several estimates can sit on a bound.
 */
export function calibrationCovariance(
  history: Pair,
  given: Given,
  dynamics: Dynamics,
  keys: readonly (keyof Dynamics)[],
): number[][] {
  const observations = history[0].length - 1;
  // Variances fall as 1/n, so a very long history is replicated in part.
  const steps = Math.min(observations, LONGEST_REPLICATION);
  const start = { inflation: history[0][0], interestRate: history[1][0] };
  const resampled = resampledInnovations(innovationsOf(dynamics, history));
  const random = new RandomStream(1, 'RealRateBootstrap.fit');
  const replica: Pair = [new Float64Array(steps + 1), new Float64Array(steps + 1)];
  const innovations = replica.map((values) => values.slice());
  const draws = Array.from({ length: REPLICATIONS }, (_, path) => {
    random.startPath(path);
    resampled.draw(random, innovations, 1, steps + 1);
    writeRates(dynamics, start, innovations, replica, { start: 0, end: steps });
    return calibrate(replica, given).dynamics;
  }).filter((draw) => Object.values(draw).every(Number.isFinite));
  const columns = keys.map((key) => draws.map((draw) => draw[key]));
  return columns.map((a) => columns.map((b) => (covariance(a, b) * steps) / observations));
}
