import { checkNumber, checkOptions } from '../../core/check.js';
import { type DataTraits, TRAIT_KEYS, checkTraits } from '../../scenarios/data-traits.js';
import { NAMES } from './likelihood.js';

/** y(t) = mean + e(t), where e(t) = √h(t)·z(t), h(t) = omega + alpha·e(t − 1)² + beta·h(t − 1), and z has variance 1. */
export interface GARCHParameters extends DataTraits {
  /** The mean of a step, in the data's units. */
  readonly mean: number;
  /** The constant of the variance, in the data's units squared; 0 or more. */
  readonly omega: number;
  /** The weight of the last squared residual; 0 or more. */
  readonly alpha: number;
  /** The weight of the last variance; 0 or more. */
  readonly beta: number;
  /** For Student t shocks, above 2 and up to 10,000. Left out, the shocks are normal. */
  readonly degreesOfFreedom?: number;
}

export function checkParameters(parameters: GARCHParameters): GARCHParameters {
  const where = 'GARCH';
  const given = checkOptions(where, parameters, [...NAMES, ...TRAIT_KEYS], 'parameters');
  const hint = 'At 2 or less the shocks have no variance. Leave it out for normal shocks.';
  return {
    mean: checkNumber(where, 'mean', given.mean),
    omega: checkNumber(where, 'omega', given.omega, { min: 0 }),
    alpha: checkNumber(where, 'alpha', given.alpha, { min: 0 }),
    beta: checkNumber(where, 'beta', given.beta, { min: 0 }),
    ...(given.degreesOfFreedom !== undefined && {
      degreesOfFreedom: checkNumber(where, 'degreesOfFreedom', given.degreesOfFreedom, { above: 2, max: 10_000, hint }),
    }),
    ...checkTraits(where, given),
  };
}
