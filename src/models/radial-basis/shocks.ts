// The Student t shock that goes with a network's errors.
import type { Warning } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { maximiseLikelihood } from '../../estimation/maximum-likelihood.js';
import { studentLogDensity } from '../../numerics/distributions.js';
import { standardDeviation } from '../../statistics/moments.js';
import { studentDeviation } from './parameters.js';

/** The shock's two parameters, with their standard errors. */
export interface Shocks {
  readonly scale: number;
  readonly scaleError: number;
  readonly degreesOfFreedom: number;
  /** Left out when the degrees of freedom were given. */
  readonly degreesOfFreedomError?: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

/** The range that is searched. The shocks must keep a variance, and the upper end is as good as normal. */
const [FEWEST, MOST] = [2.1, 10_000];
/** Twice a loss of log likelihood that chance gives once in a thousand times. */
const CLEAR_LOSS = 10.83;

/** The likelihood is smooth in 1/ν right up to the normal, so the search runs over a share of that. */
const TAIL_RANGE = 1 / FEWEST - 1 / MOST;
const degreesAt = (share: number): number => 1 / (1 / MOST + share * TAIL_RANGE);

/** The log likelihood of errors that are `scale` times a Student t. */
export function studentLikelihood(errors: Float64Array, scale: number, degreesOfFreedom: number): number {
  let sum = 0;
  for (const error of errors) sum += Math.log1p((error / scale) ** 2 / degreesOfFreedom);
  return (
    errors.length * (studentLogDensity(0, degreesOfFreedom) - Math.log(scale)) - ((degreesOfFreedom + 1) / 2) * sum
  );
}

/**
 * Both parameters by maximum likelihood or, given the degrees of freedom, the scale at which the shocks have the
 * errors' variance. `deviation` is the errors' standard deviation, with any allowance for fitted weights.
 */
export function estimateShocks(errors: Float64Array, deviation: number, given: number | undefined): Shocks {
  const size = Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
  const standard = errors.map((error) => error / size);
  const best = maximiseLikelihood(
    ([scale, share]) => studentLikelihood(standard, scale, degreesAt(share)),
    [
      { start: 0.85, scale: 1, range: 'positive' },
      { start: 0.3, scale: 1, range: 'share' },
    ],
    errors.length,
  );
  const degreesOfFreedom = Math.min(MOST, degreesAt(best.values[1]));
  if (given === undefined) {
    const message = `The errors have tails as heavy as the model allows, so degreesOfFreedom is held at ${FEWEST}. A forecast's standard deviation then says little: read its lower and upper limits.`;
    // A search that ends on a bound leaves the last digits of the scale to find.
    const [scale] = maximiseLikelihood(
      ([own]) => studentLikelihood(standard, own, degreesOfFreedom),
      [{ start: best.values[0], scale: 1, range: 'positive' }],
      errors.length,
    ).values;
    return {
      scale: deviation * scale,
      scaleError: deviation * Math.sqrt(best.covariance[0][0]),
      degreesOfFreedom,
      degreesOfFreedomError: degreesOfFreedom ** 2 * TAIL_RANGE * Math.sqrt(best.covariance[1][1]),
      converged: best.converged,
      warnings: best.values[1] === 1 ? [{ code: 'at-bound', message }] : [],
    };
  }
  const scale = deviation / studentDeviation(given);
  const loss = 2 * (best.logLikelihood - studentLikelihood(standard, 1 / studentDeviation(given), given));
  const message = `The errors do not look like a Student t with ${given} degrees of freedom (the best is ${formatNumber(degreesOfFreedom, 3)}), so intervals will miss their level. Leave degreesOfFreedom out to estimate it.`;
  return {
    scale,
    // The delta method on the mean squared error, with the errors' own fourth moment.
    scaleError: (scale * standardDeviation(errors.map((e) => (e / deviation) ** 2))) / (2 * Math.sqrt(errors.length)),
    degreesOfFreedom: given,
    converged: true,
    warnings: loss > CLEAR_LOSS ? [{ code: 'shock-shape', message }] : [],
  };
}
