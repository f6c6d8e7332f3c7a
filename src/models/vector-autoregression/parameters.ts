import { checkNumbers, checkOptions, checkString } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { type Rows, cholesky } from '../../numerics/matrix.js';
import { type DataStep, STEP_KEYS, checkTraits } from '../../scenarios/data-traits.js';
import type { Measure } from '../../series/inflation-options.js';
import { checkMeasures } from '../../series/measure.js';

/** Series that move the others in the same period, and are given rather than modelled. */
export interface ExogenousTerms {
  readonly variables: readonly string[];
  /** `coefficients[i][j]` is the effect of exogenous variable j in equation i. */
  readonly coefficients: readonly (readonly number[])[];
  /** The values that the long-run mean assumes. For a fit, the sample's means. */
  readonly mean: readonly number[];
}

/** y(t) = intercept + Σ coefficients[lag − 1]·y(t − lag) + exogenous.coefficients·x(t) + shock(t). */
export interface VectorAutoregressionParameters extends DataStep {
  /** The names, in the order of every vector and matrix. */
  readonly variables: readonly string[];
  readonly intercept: readonly number[];
  /** One matrix a lag: `coefficients[lag − 1][i][j]` is the effect of variable j in equation i. */
  readonly coefficients: readonly (readonly (readonly number[])[])[];
  /** Of the shocks. It is positive definite, except that a variable with no shock has a row of zeros. */
  readonly covariance: readonly (readonly number[])[];
  readonly exogenous?: ExogenousTerms;
  /** What each variable or exogenous series that is a rate of inflation measures. A fit takes it from its data. */
  readonly measures?: Readonly<Record<string, Measure>>;
}

const MOST_VARIABLES = 50;
/** Variables × lags: the size of the matrix whose eigenvalues decide stability. */
const MOST_STATES = 300;

/** Refuses a system past the limits. */
export function checkSystemSize(where: string, variables: number, order: number): void {
  if (variables > MOST_VARIABLES || variables * order > MOST_STATES) {
    const limits = `${MOST_VARIABLES} variables, and ${MOST_STATES} for variables × lags`;
    fail('too-large', where, `${variables} variables with ${order} lags are past the limits of ${limits}. Use fewer.`);
  }
}

function checkNames(where: string, name: string, names: unknown, taken: readonly string[] = []): string[] {
  if (!Array.isArray(names) || names.length === 0)
    fail('invalid-argument', where, `${name} must be an array of one or more names; got ${show(names)}.`);
  checkSystemSize(where, names.length, 1);
  const checked = Array.from(names, (item, i) => checkString(where, `${name}[${i}]`, item));
  const twin = checked.find((item, i) => checked.indexOf(item) < i || taken.includes(item));
  if (twin !== undefined) fail('invalid-argument', where, `two variables are named ${show(twin)}. Rename one.`);
  return checked;
}

function checkMatrix(where: string, name: string, rows: unknown, height: number, length: number): number[][] {
  if (!Array.isArray(rows) || rows.length !== height)
    fail('invalid-argument', where, `${name} must hold ${height} rows, one a variable; got ${show(rows)}.`);
  return Array.from(rows, (row, i) => checkNumbers(where, `${name}[${i}]`, row, { length }));
}

/** The lower triangular L with L·Lᵀ = covariance; `undefined` unless the shocks that exist are positive definite. */
export function shockFactor(covariance: Rows): number[][] | undefined {
  const isQuiet = covariance.map((row) => row.every((value) => value === 0));
  const lower = cholesky(covariance.map((row, i) => (isQuiet[i] ? row.map((_, j) => Number(i === j)) : row)));
  return lower?.map((row, i) => (isQuiet[i] ? row.map(() => 0) : row));
}

function checkCovariance(where: string, given: unknown, size: number): number[][] {
  const rows = checkMatrix(where, 'covariance', given, size, size);
  rows.forEach((row, i) => {
    const j = row.findIndex((value, j) => Math.abs(value - rows[j][i]) > 1e-9 * Math.sqrt(row[i] * rows[j][j]));
    if (j >= 0)
      fail('invalid-argument', where, `covariance is not symmetric: [${i}][${j}] is ${row[j]}, not ${rows[j][i]}.`);
  });
  if (!shockFactor(rows)) {
    const cause = 'a variance is negative, or the correlations are impossible or tie one shock exactly to the others';
    fail('invalid-argument', where, `covariance is not positive definite: ${cause}. Give it unrounded.`);
  }
  return rows;
}

function checkExogenous(where: string, given: ExogenousTerms, own: readonly string[]): ExogenousTerms {
  checkOptions(where, given, ['variables', 'coefficients', 'mean'], 'exogenous');
  const variables = checkNames(where, 'exogenous.variables', given.variables, own);
  return {
    variables,
    coefficients: checkMatrix(where, 'exogenous.coefficients', given.coefficients, own.length, variables.length),
    mean: checkNumbers(where, 'exogenous.mean', given.mean, { length: variables.length }),
  };
}

/** A checked copy. `name` is what messages call the object. */
export function checkDynamics(
  where: string,
  given: VectorAutoregressionParameters,
  name = 'parameters',
): VectorAutoregressionParameters {
  const keys = ['variables', 'intercept', 'coefficients', 'covariance', 'exogenous', 'measures', ...STEP_KEYS];
  const { coefficients, exogenous, measures } = checkOptions(where, given, keys, name);
  const variables = checkNames(where, 'variables', given.variables);
  const { length } = variables;
  if (!Array.isArray(coefficients) || !Array.isArray(coefficients[0]) || typeof coefficients[0][0] === 'number')
    fail(
      'invalid-argument',
      where,
      'coefficients must be a list of matrices, one a lag, such as [[[0.5, 0], [0, 0.5]]].',
    );
  checkSystemSize(where, length, coefficients.length);
  return {
    variables,
    intercept: checkNumbers(where, 'intercept', given.intercept, { length }),
    coefficients: Array.from(coefficients, (rows, k) => checkMatrix(where, `coefficients[${k}]`, rows, length, length)),
    covariance: checkCovariance(where, given.covariance, length),
    ...(exogenous !== undefined && { exogenous: checkExogenous(where, exogenous, variables) }),
    ...checkTraits(where, given),
    ...(measures !== undefined && {
      measures: checkMeasures(where, measures, [...variables, ...(exogenous?.variables ?? [])]),
    }),
  };
}

/** One value for each name, as a record. */
export function byName<T>(names: readonly string[], value: (i: number) => T): Record<string, T> {
  return Object.fromEntries(names.map((name, i) => [name, value(i)]));
}
