// The real rate is calibrated first, on its own, as the stronger force. The weak pulls explain what it leaves.
import { RandomStream } from '../../random/stream.js';
import { covariance, mean } from '../../statistics/moments.js';
import { type Dynamics, type Pair, expectedInflation, expectedRate, resampler } from './dynamics.js';

/** What the user holds fixed. */
export interface Given {
  readonly realPull?: number;
  readonly split?: number;
  readonly weakReversion: boolean;
}

/** A pull of 1 would be an infinite speed. */
const STRONGEST_PULL = 0.999;
const REPLICATIONS = 200;
const LONGEST_REPLICATION = 5000;

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);
const slope = (y: Float64Array, x: Float64Array): number => covariance(y, x) / covariance(x, x);

/** Each variable's values less their expectations, centred so that resampling adds no drift. */
export function innovationsOf(dynamics: Dynamics, [inflation, rate]: Pair): Pair {
  const centred = (values: Float64Array, expected: typeof expectedRate): Float64Array => {
    const errors = values.slice(1).map((value, t) => value - expected(dynamics, inflation[t], rate[t]));
    const centre = mean(errors);
    return errors.map((error) => error - centre);
  };
  return [centred(inflation, expectedInflation), centred(rate, expectedRate)];
}

/** The dynamics, and the real rate's own least-squares pull, which may lie outside 0 to 1. */
export function calibrate(history: Pair, given: Given): { dynamics: Dynamics; observedPull: number } {
  const [inflationMean, rateMean] = history.map((values) => mean(values));
  const [inflation, rate] = history.map((values) => values.subarray(0, -1));
  const real = rate.map((value, t) => value - inflation[t]);
  const [byInflation, byRate] = history.map((values) =>
    slope(
      values.slice(1).map((value, t) => value - values[t]),
      real,
    ),
  );
  const observedPull = byInflation - byRate;
  const strong = {
    inflationMean,
    inflationPull: 0,
    rateMean,
    ratePull: 0,
    target: rateMean - inflationMean,
    realPull: given.realPull ?? observedPull,
    split: given.split ?? clamp(byInflation / observedPull, 1),
  };
  if (!given.weakReversion) return { dynamics: strong, observedPull };
  const [inflationPull, ratePull] = innovationsOf(strong, history).map((left, k) =>
    clamp(-slope(left, [inflation, rate][k]), STRONGEST_PULL),
  );
  return { dynamics: { ...strong, inflationPull, ratePull }, observedPull };
}

/**
 * The covariance of {@link calibrate}'s results, from histories resampled from the fitted model with a fixed seed.
 * No formula serves: the steps depend on one another, and several estimates can sit on a bound.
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
  const write = resampler(dynamics, innovationsOf(dynamics, history), start, steps);
  const random = new RandomStream(1, 'RealRateBootstrap.fit');
  const replica: Pair = [new Float64Array(steps + 1), new Float64Array(steps + 1)];
  const draws = Array.from({ length: REPLICATIONS }, (_, path) => {
    random.startPath(path);
    write(random, ...replica, 0);
    return calibrate(replica, given).dynamics;
  }).filter((draw) => Object.values(draw).every(Number.isFinite));
  const columns = keys.map((key) => draws.map((draw) => draw[key]));
  return columns.map((a) => columns.map((b) => (covariance(a, b) * steps) / observations));
}
