import { checkBoolean, checkChoice, checkOptions, isRecord } from '../core/check.js';
import { fail } from '../core/error.js';
import { alignSamples } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';
import { crossProducts, mixTerms, neweyWestLags, robustRows } from './coefficient-errors.js';
import { residualWarnings } from './dependence.js';
import { estimate } from './estimates.js';
import { type Term, guardedRegression } from './guarded-regression.js';
import { checkLags, checkWork } from './lags.js';
import { mean } from './moments.js';
import { Regression, type RegressionParts, type Span, toTerm } from './regression.js';

/** Series by name, or a single one, which is called 'x'. */
export type Regressors = Readonly<Record<string, SeriesLike>> | SeriesLike;

/** Options of {@link linearRegression}. */
export interface LinearRegressionOptions {
  /** Default true. Its estimate is called 'intercept'. */
  readonly intercept?: boolean;
  /** White's errors, plain ('HC0') or corrected, allow for changing variance; 'newey-west' for autocorrelation too. Default 'HC1'. */
  readonly robust?: 'HC0' | 'HC1' | 'HC2' | 'HC3' | 'newey-west';
  /** Lags of the Newey-West errors. Default 4·(n/100)^(2/9), rounded down. */
  readonly lags?: number;
}

const TARGET = 'the target';

/** An ordinary least-squares regression. */
export class LinearRegression extends Regression {
  /** @internal */
  static override get name(): string {
    return 'LinearRegression';
  }

  readonly residuals: TimeSeries;
  readonly fitted: TimeSeries;

  /** @internal */
  constructor(parts: RegressionParts, data: TimeSeries) {
    super(parts);
    this.residuals = data.withValues(parts.design.residuals.values);
    this.fitted = data.subtract(this.residuals);
    Object.freeze(this);
  }
}

function namedRegressors(where: string, regressors: Regressors): Readonly<Record<string, SeriesLike>> {
  if (Array.isArray(regressors) && typeof regressors[0] === 'object' && regressors[0]) {
    fail('invalid-argument', where, 'give several regressors by name, as in { income, prices }, not as an array.');
  }
  if (!isRecord(regressors) || regressors instanceof TimeSeries) return { x: regressors as SeriesLike };
  const taken = ['intercept', TARGET].find((name) => Object.hasOwn(regressors, name));
  if (taken) fail('invalid-argument', where, `a regressor cannot be called '${taken}'. Give it another name.`);
  return regressors as Record<string, SeriesLike>;
}

/** The residuals divided by (1 − leverage) to this power, as in HC2 and HC3. */
function inflateByLeverage(
  where: string,
  residuals: TimeSeries,
  leverage: (t: number) => number,
  power: number,
): Float64Array {
  return residuals.values.map((residual, t) => {
    const rest = 1 - leverage(t);
    if (rest > 1e-9) return residual / rest ** power;
    return fail(
      'degenerate-data',
      where,
      `the regression is an exact fit at ${residuals.label(t)} whatever the value there, so HC2 and HC3 are undefined. Use robust: 'HC1'.`,
    );
  });
}

/** {@link linearRegression} on behalf of the public function `where`. */
export function regress(
  where: string,
  y: SeriesLike,
  regressors: Regressors,
  options: LinearRegressionOptions,
): LinearRegression {
  const { intercept = true, robust = 'HC1' } = checkOptions(where, options, ['intercept', 'robust', 'lags']);
  checkBoolean(where, 'intercept', intercept);
  checkChoice(where, 'robust', robust, ['HC0', 'HC1', 'HC2', 'HC3', 'newey-west']);
  if (options.lags !== undefined && robust !== 'newey-west') {
    fail('invalid-argument', where, `lags goes only with robust: 'newey-west'; got robust: '${robust}'.`);
  }
  const named = namedRegressors(where, regressors);
  const names = Object.keys(named);
  if (names.length === 0 && !intercept) fail('invalid-argument', where, 'give a regressor, or keep the intercept.');
  const data: Record<string, TimeSeries> = alignSamples(where, { [TARGET]: y, ...named }, { allowConstant: true });
  const n = data[TARGET].length;
  const { lags = robust === 'newey-west' ? Math.min(n - 1, neweyWestLags(n)) : 0 } = options;
  checkLags(where, lags, { min: 0, max: n - 1, observations: n });
  checkWork(where, n * (2 * lags + 3) * (names.length + 1) ** 2);

  // Centring stands in for the intercept, and keeps the digits of data with a large level.
  const spans: Span[] = [[0, n]];
  const term = (name: string): Term => toTerm(where, name, data[name].values, intercept ? spans : []);
  const [target, terms] = [term(TARGET), names.map(term)];
  const { coefficients, residuals, inverse, variance, degreesOfFreedom } = guardedRegression(
    where,
    terms,
    target,
    Number(intercept),
  );
  const slopes = mixTerms(inverse, terms);
  const [influences, values] = [[...slopes], [...coefficients]];
  if (intercept) {
    const means = names.map((name) => mean(data[name].values));
    influences.unshift(residuals.map((_, t) => slopes.reduce((sum, slope, j) => sum - means[j] * slope[t], 1 / n)));
    values.unshift(means.reduce((sum, centre, j) => sum - centre * coefficients[j], mean(data[TARGET].values)));
  }

  const leverage = (t: number): number =>
    slopes.reduce((sum, slope, j) => sum + slope[t] * terms[j].values[t], Number(intercept) / n);
  const errors =
    robust === 'HC2' || robust === 'HC3'
      ? inflateByLeverage(where, data[TARGET].withValues(residuals), leverage, robust === 'HC2' ? 0.5 : 1)
      : residuals.map((residual) => (robust === 'HC1' ? residual * Math.sqrt(n / degreesOfFreedom) : residual));
  const covariance = crossProducts(influences).map((row) => row.map((value) => value * variance));
  const robustCovariance = crossProducts(
    influences.map((influence) => influence.map((g, t) => g * errors[t])),
    lags,
  );
  const estimates = (intercept ? ['intercept', ...names] : names).map((name, j) =>
    estimate(name, values[j], Math.sqrt(covariance[j][j]), degreesOfFreedom),
  );
  const { rows: robustEstimates, warnings } = robustRows(estimates, robustCovariance, degreesOfFreedom);
  const name = y instanceof TimeSeries ? y.name : undefined;
  return new LinearRegression(
    {
      title: `Linear regression${name === undefined ? '' : ` of ${name}`}`,
      estimates,
      robustEstimates,
      robustMethod: robust === 'newey-west' ? `Newey-West with ${lags} lags` : robust,
      covariance,
      robustCovariance,
      degreesOfFreedom,
      robustDegreesOfFreedom: degreesOfFreedom,
      target,
      design: { terms, residuals: { ...target, values: residuals }, spans, isCentred: intercept },
      warnings,
      standardErrorWarnings: residualWarnings(residuals, lags),
    },
    data[TARGET],
  );
}

/** Least squares on the dates that all the series have, with classical and robust errors side by side. */
export function linearRegression(
  target: SeriesLike,
  regressors: Regressors,
  options: LinearRegressionOptions = {},
): LinearRegression {
  return regress('linearRegression', target, regressors, options);
}
