import { checkNumber } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { mean as meanOf } from '../../statistics/moments.js';
import { type GARCHStandardErrors, covarianceAt } from './covariance.js';
import { type Coefficients, conditionalVariances } from './likelihood.js';
import { type Bound, MOST_DEGREES, searchMaximum } from './search.js';

export interface EstimateOptions {
  readonly distribution: 'normal' | 'student';
  /** The cap on alpha + beta. Default 2, so that an explosive variance shows. */
  readonly mostPersistence?: number;
  /** The fewest degrees of freedom of Student shocks, above 2. Default 2.1. */
  readonly fewestDegrees?: number;
  /** Default 'hessian'. */
  readonly standardErrors?: GARCHStandardErrors;
}

export interface Estimation {
  readonly parameters: Coefficients;
  /** The variance of each value, given those before it. */
  readonly variances: Float64Array;
  /** The variance of the step after the last. */
  readonly nextVariance: number;
  readonly logLikelihood: number;
  /** Of mean, omega, alpha, beta and any degrees of freedom. An estimate that rests on a bound has a row of zeros. */
  readonly covariance: number[][] | undefined;
  readonly converged: boolean;
  /** The bounds on which the estimates rest. With 'alpha' the variance is constant, and with 'omega' it may die away. */
  readonly bounds: readonly Bound[];
  /** The log likelihood less that of a constant variance. */
  readonly gain: number;
}

/** GARCH(1,1) with a constant mean, by maximum likelihood, in the units of the values. */
export function estimateGarch(where: string, values: Float64Array, options: EstimateOptions): Estimation {
  const { distribution, mostPersistence = 2, fewestDegrees = 2.1, standardErrors = 'hessian' } = options;
  checkNumber(where, 'mostPersistence', mostPersistence, { min: 0 });
  checkNumber(where, 'fewestDegrees', fewestDegrees, { above: 2, below: MOST_DEGREES });
  const centre = meanOf(values);
  const scale = Math.sqrt(meanOf(values.map((value) => (value - centre) ** 2)));
  // The variance of omega is in the fourth power of the units.
  if (!(scale > 1e-70 && scale < 1e70))
    fail('degenerate-data', where, `the values have a standard deviation of ${scale}. Give them in other units.`);

  const standard = values.map((value) => (value - centre) / scale);
  const maximum = searchMaximum(standard, { mostPersistence, ...(distribution === 'student' && { fewestDegrees }) });
  const { coefficients, converged, bounds, gain } = maximum;
  const units = [scale, scale * scale, 1, 1, 1];
  const parameters = {
    ...coefficients,
    mean: centre + coefficients.mean * units[0],
    omega: coefficients.omega * units[1],
  };
  const variances = conditionalVariances(parameters, values);
  return {
    parameters,
    variances: variances.slice(0, -1),
    nextVariance: variances[values.length],
    logLikelihood: maximum.logLikelihood - values.length * Math.log(scale),
    covariance: covarianceAt(standard, maximum, standardErrors)?.map((row, i) =>
      row.map((value, j) => value * units[i] * units[j]),
    ),
    converged,
    bounds,
    gain,
  };
}
