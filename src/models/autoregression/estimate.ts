// One equation on some rows: the whole of an autoregression, or one regime of a SETAR.
import { type Warning, fail } from '../../core/error.js';
import { gaussianLogLikelihood } from '../../numerics/distributions.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { identity, transformCovariance, transpose } from '../../numerics/matrix.js';
import { dot } from '../../numerics/vector.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import { type Estimate, estimate } from '../../statistics/estimates.js';
import { type AutoregressionParameters, persistence } from './equation.js';
import type { LaggedSample } from './lagged-sample.js';
import { expansionDerivatives, solveMultiplicative } from './multiplicative.js';
import { type Orders, type Terms, slopeCount } from './terms.js';

export interface EstimatedEquation {
  readonly terms: Terms;
  readonly sample: LaggedSample;
  /** With the lags ascending, and a multiplicative form multiplied out. */
  readonly parameters: AutoregressionParameters;
  readonly estimates: readonly Estimate[];
  readonly uncertainty: ParameterUncertainty;
  readonly residuals: Float64Array;
  readonly sumOfSquares: number;
  readonly logLikelihood: number;
  readonly aicu: number;
  readonly converged: boolean;
}

/** A regression on the centred columns, in terms of the numbers that were free to vary: the intercept, then `names`. */
interface Solution {
  readonly names: readonly string[];
  readonly free: Float64Array;
  readonly unscaledCovariance: number[][];
  readonly coefficients: Float64Array;
  /** ∂coefficient/∂free, one row a coefficient. */
  readonly jacobian: number[][];
  readonly residuals: Float64Array;
  readonly converged: boolean;
}

/** The warning of a fit whose nonlinear least squares stopped short. */
export const NOT_CONVERGED: Warning = {
  code: 'not-converged',
  message:
    "The search for the multiplicative coefficients stopped before it settled. Try lower orders, or form 'free'.",
};

/**
 * McQuarrie, Shumway and Tsai's unbiased criterion for `slopes` lag coefficients on `rows` rows.
 * As is usual it leaves out the likelihood's constant, rows·(ln 2π + 1).
 */
export function aicu(sumOfSquares: number, rows: number, slopes: number): number {
  const spare = rows - slopes - 3;
  return spare > 0 ? rows * Math.log(sumOfSquares / (spare + 1)) + (2 * (slopes + 2) * rows) / spare : Infinity;
}

function freeSolution(where: string, sample: LaggedSample, lags: readonly number[]): Solution {
  const { coefficients, residuals, unscaledCovariance } = leastSquares(where, sample.columns(lags), sample.target);
  return {
    names: lags.map((lag) => `lag${lag}`),
    free: coefficients,
    unscaledCovariance: unscaledCovariance(),
    coefficients,
    jacobian: identity(coefficients.length),
    residuals,
    converged: true,
  };
}

function multiplicativeSolution(
  where: string,
  sample: LaggedSample,
  lags: readonly number[],
  orders: Orders,
): Solution {
  const { target } = sample;
  const solution = solveMultiplicative(sample.columns(lags), target, orders);
  if (!solution || solution.sumOfSquares <= 1e-22 * dot(target, target)) {
    const cause = 'the lags are collinear or fit the data exactly, so the multiplicative form cannot be estimated.';
    fail('degenerate-data', where, `${cause} Lower the orders, or give data with more variation.`);
  }
  const { factors, tangent } = solution;
  return {
    ...solution,
    names: Array.from(factors.subarray(1), (_, k) =>
      k < orders.order ? `lag${k + 1}` : `seasonal${k + 1 - orders.order}`,
    ),
    free: factors,
    unscaledCovariance: tangent.unscaledCovariance(),
    jacobian: transpose(expansionDerivatives(factors, orders).map((derivatives) => [...derivatives])),
  };
}

/** Least squares, which maximises the likelihood given the first lags. Variances divide by the number of rows. */
export function estimateEquation(where: string, sample: LaggedSample, terms: Terms): EstimatedEquation {
  const { rows, centre } = sample;
  const { names, free, unscaledCovariance, coefficients, jacobian, residuals, converged } =
    terms.isMultiplicative && terms.orders
      ? multiplicativeSolution(where, sample, terms.lags, terms.orders)
      : freeSolution(
          where,
          sample,
          [...terms.lags].sort((a, b) => a - b),
        );
  const lags = [...terms.lags].sort((a, b) => a - b);
  const columns = lags.map((lag, k) => 1 + (terms.isMultiplicative ? terms.lags.indexOf(lag) : k));
  const slopes = columns.map((j) => coefficients[j]);
  const intercept = coefficients[0] + centre * (1 - persistence({ coefficients: slopes }));
  const sumOfSquares = dot(residuals, residuals);
  const variance = sumOfSquares / rows;
  const sigma = Math.sqrt(variance);

  // Undoing the centring moves the intercept with every slope.
  const interceptRow = jacobian[0].map((own, k) => columns.reduce((sum, j) => sum - centre * jacobian[j][k], own));
  const unscaled = transformCovariance([interceptRow, ...columns.map((j) => jacobian[j])], unscaledCovariance);
  const sigmaVariance = variance / (2 * rows);
  const covariance = [
    ...unscaled.map((row) => [...row.map((value) => variance * value), 0]),
    [...unscaled.map(() => 0), sigmaVariance],
  ];
  return {
    terms,
    sample,
    parameters: { intercept, lags, coefficients: slopes, sigma },
    estimates: [
      estimate('intercept', intercept, Math.sqrt(covariance[0][0])),
      ...names.map((name, k) => estimate(name, free[k + 1], Math.sqrt(variance * unscaledCovariance[k + 1][k + 1]))),
      estimate('sigma', sigma, Math.sqrt(sigmaVariance)),
    ],
    uncertainty: { parameters: ['intercept', ...lags.map((_, k) => `coefficients.${k}`), 'sigma'], covariance },
    residuals,
    sumOfSquares,
    logLikelihood: gaussianLogLikelihood(sumOfSquares, rows),
    aicu: aicu(sumOfSquares, rows, slopeCount(terms)),
    converged,
  };
}
