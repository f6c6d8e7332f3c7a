// Least squares, one equation at a time. With no restrictions that is the maximum of the likelihood.
import { type Warning, fail } from '../../core/error.js';
import { leastSquares } from '../../numerics/least-squares.js';
import { type Rows, cholesky, multiply } from '../../numerics/matrix.js';
import { dot } from '../../numerics/vector.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import { type Estimate, estimate } from '../../statistics/estimates.js';
import { mean } from '../../statistics/moments.js';
import { type VectorAutoregressionParameters, byName, checkSystemSize } from './parameters.js';
import {
  type EquationTerms,
  type Regressor,
  type VectorSample,
  allowedTerms,
  laggedName,
  regressors,
} from './sample.js';

/** Which terms a system has. */
export interface Specification {
  readonly order: number;
  readonly terms?: EquationTerms;
  /** Terms whose p-value is above this are dropped, the worst first. */
  readonly significance?: number;
  /** How many first rows serve only as lags. Default: the order. */
  readonly holdBack?: number;
}

/** One equation's regression. */
export interface Equation {
  readonly terms: readonly Regressor[];
  /** One a term, named by it. */
  readonly estimates: readonly Estimate[];
  readonly residuals: Float64Array;
  readonly degreesOfFreedom: number;
  readonly unscaledCovariance: Rows;
}

/** An estimated system, before it becomes a model. */
export interface System {
  readonly sample: VectorSample;
  readonly parameters: VectorAutoregressionParameters;
  readonly equations: readonly Equation[];
  readonly logLikelihood: number;
  readonly observations: number;
  readonly parameterCount: number;
  readonly warnings: readonly Warning[];
}

function regress(where: string, terms: readonly Regressor[], target: Float64Array): Equation {
  const columns = terms.map(({ values }) => values);
  const solution = leastSquares(where, columns, target);
  const degreesOfFreedom = target.length - terms.length;
  const unscaledCovariance = solution.unscaledCovariance();
  const estimates = terms.map(({ name }, k) => {
    const variance = (solution.sumOfSquares / degreesOfFreedom) * unscaledCovariance[k][k];
    return estimate(name, solution.coefficients[k], Math.sqrt(variance), degreesOfFreedom);
  });
  return { terms, estimates, residuals: solution.residuals, degreesOfFreedom, unscaledCovariance };
}

/** Drops the least significant term and refits, until all are significant. The intercept stays. */
function eliminate(where: string, terms: readonly Regressor[], target: Float64Array, significance = 1): Equation {
  for (;;) {
    const equation = regress(where, terms, target);
    const [worst] = equation.estimates
      .filter(({ name, pValue }) => name !== 'intercept' && pValue > significance)
      .sort((a, b) => b.pValue - a.pValue);
    if (!worst) return equation;
    terms = terms.filter(({ name }) => name !== worst.name);
  }
}

/** The fewest rows for a system whose largest equation has this many terms: the shocks' covariance needs some too. */
export const rowsNeeded = (variables: number, terms: number, holdBack: number): number => holdBack + terms + variables;

function toParameters(
  sample: VectorSample,
  order: number,
  equations: readonly Equation[],
): VectorAutoregressionParameters {
  const [variables, others] = [Object.keys(sample.own), Object.keys(sample.exogenous)];
  const values = equations.map(({ estimates }) => new Map(estimates.map(({ name, value }) => [name, value])));
  const matrix = (names: readonly string[]): number[][] => values.map((row) => names.map((name) => row.get(name) ?? 0));
  const means = others.map((name) => mean(sample.exogenous[name].values.subarray(-equations[0].residuals.length)));
  return {
    variables,
    intercept: matrix(['intercept']).flat(),
    coefficients: Array.from({ length: order }, (_, k) => matrix(variables.map((name) => laggedName(name, k + 1)))),
    covariance: equations.map((a) =>
      equations.map((b) => dot(a.residuals, b.residuals) / Math.sqrt(a.degreesOfFreedom * b.degreesOfFreedom)),
    ),
    ...(others.length > 0 && { exogenous: { variables: others, coefficients: matrix(others), mean: means } }),
  };
}

/** Estimates every equation, and the covariance of their shocks. */
export function estimateSystem(where: string, sample: VectorSample, specification: Specification): System {
  const { order, terms, significance, holdBack = order } = specification;
  const variables = Object.keys(sample.own);
  const size = variables.length;
  checkSystemSize(where, size, order);
  const { length } = sample.own[variables[0]];
  const allowed = allowedTerms(where, variables, regressors(sample, order, Math.min(holdBack, length)), terms);
  const widest = Math.max(...allowed.map((list) => list.length));
  const needed = rowsNeeded(size, widest, holdBack);
  if (length < needed) {
    const request = `${size} series with up to ${widest} terms an equation need ${needed}`;
    fail(
      'too-few-observations',
      where,
      `too few observations: ${length}, where ${request}. Give more, or fewer terms.`,
    );
  }
  const observations = length - holdBack;
  const equations = variables.map((name, i) =>
    eliminate(where, allowed[i], sample.own[name].values.subarray(holdBack), significance),
  );
  const factor = cholesky(equations.map((a) => equations.map((b) => dot(a.residuals, b.residuals) / observations)));
  if (!factor) {
    const cause = "the shocks' covariance is not positive definite: one series is an exact mix of the others";
    fail('degenerate-data', where, `${cause}. Leave one out.`);
  }
  const logDeterminant = 2 * factor.reduce((sum, row, i) => sum + Math.log(row[i]), 0);
  const most = Math.max(...equations.map(({ terms }) => terms.length));
  const message = `An equation has ${most} terms on only ${observations} observations, so it may fit noise. Give more data, or fewer terms.`;
  return {
    sample,
    parameters: toParameters(sample, order, equations),
    equations,
    logLikelihood: -0.5 * observations * (size * (Math.log(2 * Math.PI) + 1) + logDeterminant),
    observations,
    parameterCount: equations.reduce((count, { terms }) => count + terms.length, (size * (size + 1)) / 2),
    warnings: observations < 2 * most ? [{ code: 'few-observations', message }] : [],
  };
}

/** Each variable's last values, one for each lag. */
export function latestValues({ sample, parameters }: Pick<System, 'sample' | 'parameters'>): number[][] {
  return Object.values(sample.own).map(({ values }) => Array.from(values.subarray(-parameters.coefficients.length)));
}

/** The terms that each equation kept. */
export function equationTerms({ parameters, equations }: System): EquationTerms {
  return byName(parameters.variables, (i) => equations[i].terms.map(({ name }) => name));
}

/** The estimates of all the equations, named like 'a ~ b(-1)'. */
export function systemEstimates({ parameters, equations }: System): Estimate[] {
  return equations.flatMap(({ estimates }, i) =>
    estimates.map((row) => ({ ...row, name: `${parameters.variables[i]} ~ ${row.name}` })),
  );
}

/** Where the coefficients of each equation's terms lie among the parameters. */
export function termLocations(terms: readonly (readonly Regressor[])[]): string[] {
  return terms.flatMap((own, i) => own.map(({ location }) => location(i)));
}

/** Past this, the covariance of the coefficients is too large to keep and to draw from. */
export const MOST_UNCERTAIN = 600;

/**
 * The covariance of all the coefficients, with their locations after `prefix`; `undefined` for none or too many.
 * Between equations a and b it is Σ(a, b)·(XaᵀXa)⁻¹·XaᵀXb·(XbᵀXb)⁻¹.
 */
export function systemUncertainty(system: System, prefix = ''): ParameterUncertainty | undefined {
  const { equations, parameters } = system;
  const locations = termLocations(equations.map(({ terms }) => terms)).map((location) => prefix + location);
  if (locations.length === 0 || locations.length > MOST_UNCERTAIN) return undefined;
  const block = (a: Equation, b: Equation): Rows => {
    if (a.terms.length === 0 || b.terms.length === 0) return a.terms.map(() => []);
    if (a.terms.length === b.terms.length && a.terms.every((term, k) => term === b.terms[k]))
      return a.unscaledCovariance;
    const products = a.terms.map((x) => b.terms.map((y) => dot(x.values, y.values)));
    return multiply(multiply(a.unscaledCovariance, products), b.unscaledCovariance);
  };
  const covariance = equations.flatMap((a, i) => {
    const blocks = equations.map((b) => block(a, b));
    return a.terms.map((_, k) =>
      blocks.flatMap((rows, j) => rows[k].map((value) => value * parameters.covariance[i][j])),
    );
  });
  return { parameters: locations, covariance };
}
