import { checkChoice, checkOptions, checkString } from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';
import type { TimeSeries } from '../series/time-series.js';
import { crossProducts, mixTerms, neweyWestLags, robustRows } from './coefficient-errors.js';
import { residualWarnings } from './dependence.js';
import { estimate } from './estimates.js';
import { type Term, guardedRegression } from './guarded-regression.js';
import { mean } from './moments.js';
import { type Panel, type PanelColumns, readPanel } from './panel-data.js';
import { Regression, type RegressionParts, type Span, toTerm } from './regression.js';

/** Which variables a {@link panelRegression} takes. */
export interface PanelRegressionOptions extends PanelColumns {
  /** The variable to explain. */
  readonly target: string;
  /** The variables that explain it. */
  readonly regressors: readonly string[];
  /** 'clustered' (the default) needs many units; 'newey-west', within each unit, needs long ones. A lone unit gets that. */
  readonly robust?: 'clustered' | 'newey-west';
}

/** With fewer units, clustered errors are clearly too small. */
const ENOUGH_CLUSTERS = 10;

/** A regression with common slopes and an intercept for each unit. */
export class PanelRegression extends Regression {
  /** @internal */
  static override get name(): string {
    return 'PanelRegression';
  }

  /** Each unit's intercept. */
  readonly effects: Readonly<Record<string, number>>;
  /** By unit. */
  readonly residuals: Readonly<Record<string, TimeSeries>>;

  /** @internal */
  constructor(parts: RegressionParts, units: ReadonlyMap<string, readonly TimeSeries[]>) {
    super(parts);
    const { estimates, design } = parts;
    const effects = [...units].map(([name, [y, ...xs]]) => [
      name,
      xs.reduce((sum, x, j) => sum - estimates[j].value * mean(x.values), mean(y.values)),
    ]);
    const residuals = [...units].map(([name, [y]], i) => [
      name,
      y.withValues(design.residuals.values.subarray(...design.spans[i])),
    ]);
    this.effects = Object.freeze(Object.fromEntries(effects));
    this.residuals = Object.freeze(Object.fromEntries(residuals));
    Object.freeze(this);
  }
}

function clusteredCovariance(scores: readonly Float64Array[], spans: readonly Span[]): number[][] {
  return crossProducts(
    scores.map((score) =>
      Float64Array.from(spans, (span) => score.subarray(...span).reduce((sum, value) => sum + value)),
    ),
  );
}

function neweyWestCovariance(scores: readonly Float64Array[], spans: readonly Span[], lags: number): number[][] {
  return spans
    .map((span) =>
      crossProducts(
        scores.map((score) => score.subarray(...span)),
        lags,
      ),
    )
    .reduce((sum, unit) => sum.map((row, i) => row.map((value, j) => value + unit[i][j])));
}

/** The units one after another, each less its own means. */
export function stackUnits(
  where: string,
  units: ReadonlyMap<string, readonly TimeSeries[]>,
  variables: readonly string[],
): { target: Term; terms: Term[]; spans: Span[] } {
  const samples = [...units.values()];
  let n = 0;
  const spans = samples.map(([y]): Span => [n, (n += y.length)]);
  const [target, ...terms] = variables.map((name, j) => {
    const stacked = new Float64Array(n);
    samples.forEach((series, i) => stacked.set(series[j].values, spans[i][0]));
    return toTerm(where, name, stacked, spans);
  });
  return { target, terms, spans };
}

/** The within estimator. `variables` names the series of each unit: the target, and then the regressors. */
export function fixedEffects(
  where: string,
  units: ReadonlyMap<string, readonly TimeSeries[]>,
  variables: readonly string[],
  method: PanelRegressionOptions['robust'] = 'clustered',
): PanelRegression {
  const { target, terms, spans } = stackUnits(where, units, variables);
  const { coefficients, residuals, inverse, variance, degreesOfFreedom } = guardedRegression(
    where,
    terms,
    target,
    spans.length,
  );
  const covariance = inverse.map((row) => row.map((value) => value * variance));
  const estimates = terms.map(({ name }, j) =>
    estimate(name, coefficients[j], Math.sqrt(covariance[j][j]), degreesOfFreedom),
  );

  const scores = mixTerms(inverse, terms).map((influence) => influence.map((g, t) => g * residuals[t]));
  // The scores of a lone unit add up to 0, so it cannot be its own cluster.
  const isClustered =
    checkChoice(where, 'robust', method, ['clustered', 'newey-west']) === 'clustered' && spans.length > 1;
  const lags = neweyWestLags(residuals.length / spans.length);
  const robustCovariance = isClustered ? clusteredCovariance(scores, spans) : neweyWestCovariance(scores, spans, lags);
  const robustDegreesOfFreedom = isClustered ? spans.length - 1 : degreesOfFreedom;
  const robust = robustRows(estimates, robustCovariance, robustDegreesOfFreedom);
  const warnings: Warning[] = robust.warnings;
  if (isClustered && spans.length < ENOUGH_CLUSTERS) {
    const message = `Errors clustered on only ${spans.length} units tend to be too small. With fewer than ${ENOUGH_CLUSTERS} long series, use robust: 'newey-west'.`;
    warnings.push({ code: 'few-clusters', message });
  }
  return new PanelRegression(
    {
      title: `Fixed-effects regression of ${target.name}, ${spans.length} unit${spans.length > 1 ? 's' : ''}`,
      estimates,
      robustEstimates: robust.rows,
      robustMethod: isClustered ? 'clustered by unit' : `Newey-West with ${lags} lags`,
      covariance,
      robustCovariance,
      degreesOfFreedom,
      robustDegreesOfFreedom,
      target,
      design: { terms, residuals: { ...target, values: residuals }, spans, isCentred: true },
      warnings,
      // Clusters allow for any autocorrelation within a unit.
      standardErrorWarnings: isClustered ? [] : residualWarnings(residuals, lags),
    },
    units,
  );
}

/**
 * The fixed-effects (within) regression on a panel, balanced or not. The default robust errors are Arellano's, clustered by
 * unit with no small-sample factor, and their t tests have one degree of freedom fewer than there are units.
 */
export function panelRegression(panel: Panel, options: PanelRegressionOptions): PanelRegression {
  const where = 'panelRegression';
  const { target, regressors } = checkOptions(where, options, ['target', 'regressors', 'unit', 'date', 'robust']);
  if (!Array.isArray(regressors) || regressors.length === 0) {
    fail('invalid-argument', where, `regressors must be an array of one or more names; got ${show(regressors)}.`);
  }
  const variables = [
    checkString(where, 'target', target),
    ...Array.from(regressors, (name) => checkString(where, 'each regressor', name)),
  ];
  const repeated = variables.find((name, j) => variables.indexOf(name) < j);
  if (repeated !== undefined)
    fail('invalid-argument', where, `${show(repeated)} is named twice. Use each variable once.`);
  return fixedEffects(where, readPanel(where, panel, variables, options), variables, options.robust);
}
