import { checkChoice, checkOptions, isRecord } from '../core/check.js';
import { type Warning, fail, formatWarning, show } from '../core/error.js';
import { textTable } from '../core/text-table.js';
import { dot } from '../numerics/vector.js';
import { printable } from '../statistics/test-result.js';
import type { Criteria } from './criteria.js';
import { Fit, SeriesFit } from './fit.js';
import { checkOneSample } from './one-sample.js';

/** One fit's figures. The errors are those of its one-step forecasts within the sample. */
export interface ComparisonRow<F extends Fit = SeriesFit> extends Criteria {
  readonly name: string;
  readonly logLikelihood: number;
  readonly parameterCount: number;
  /** The mean squared error. This and the two below are `undefined` for several variables, whose units differ. */
  readonly mse: F extends SeriesFit ? number : number | undefined;
  /** The mean of |error / value|, as a decimal; `undefined` if a value is 0. */
  readonly mape: number | undefined;
  /** Theil's U₂, of errors relative to the value before: below 1 beats "no change". `undefined` if such a value is 0. */
  readonly theilU: number | undefined;
}

/** A column to rank by. The highest likelihood is best, and the lowest of the rest. */
export type ComparisonMeasure = Exclude<keyof ComparisonRow, 'name' | 'parameterCount'>;

/** Fits of one sample, side by side. */
export interface FitComparison<F extends Fit = SeriesFit> {
  /** Best first. */
  readonly rows: readonly ComparisonRow<F>[];
  /** The fit in the first row. */
  readonly best: F;
  readonly rankBy: ComparisonMeasure;
  readonly observations: number;
  readonly warnings: readonly Warning[];
  /** The table as text. */
  summary(): string;
}

const WHERE = 'compareFits';
const HEADINGS: Record<ComparisonMeasure, string> = {
  logLikelihood: 'log likelihood',
  aic: 'AIC',
  aicc: 'AICc',
  bic: 'BIC',
  hq: 'HQ',
  mse: 'MSE',
  mape: 'MAPE',
  theilU: "Theil's U",
};

function nameFits<F extends Fit>(fits: Readonly<Record<string, F>> | readonly F[]): [string, F][] {
  const isList = Array.isArray(fits);
  const entries =
    isList || (isRecord(fits) && !(fits instanceof Fit)) ? Object.entries<F>(fits as Record<string, F>) : [];
  if (entries.length === 0)
    fail('invalid-argument', WHERE, `give one or more fits, as an array or as { name: fit }; got ${show(fits)}.`);
  for (const [key, fit] of entries) {
    if (!(fit instanceof Fit))
      fail(
        'invalid-argument',
        WHERE,
        `fits[${isList ? key : show(key)}] must be the fit of a model; got ${show(fit)}.`,
      );
  }
  return entries.map(([key, fit]) => [isList ? `${fit.model.kind} [${key}]` : key, fit]);
}

/** The values that entered the likelihood. */
function sampleOf({ data, observations }: SeriesFit): Float64Array {
  return data.values.subarray(-observations);
}

function errorsOf(fit: SeriesFit): Pick<ComparisonRow, 'mse' | 'mape' | 'theilU'> {
  const values = sampleOf(fit);
  const errors = fit.residuals.values;
  const ifFinite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  const relativeErrors = errors.slice(1).map((error, t) => error / values[t]);
  const relativeChanges = values.slice(1).map((value, t) => (value - values[t]) / values[t]);
  return {
    mse: dot(errors, errors) / errors.length,
    mape: ifFinite(errors.reduce((total, error, t) => total + Math.abs(error / values[t]), 0) / errors.length),
    theilU: ifFinite(Math.sqrt(dot(relativeErrors, relativeErrors) / dot(relativeChanges, relativeChanges))),
  };
}

function rowOf(name: string, fit: Fit): ComparisonRow<Fit> {
  const { logLikelihood, parameterCount, criteria } = fit;
  const { aic, aicc, bic, hq } = criteria;
  const errors = fit instanceof SeriesFit ? errorsOf(fit) : { mse: undefined, mape: undefined, theilU: undefined };
  return { name, logLikelihood, parameterCount, aic, aicc, bic, hq, ...errors };
}

function warningsOf(named: readonly [string, Fit][]): Warning[] {
  const warnings = named
    .filter(([, fit]) => !fit.converged)
    .map(([name]) => ({ code: 'not-converged', message: `${name} did not converge, so it may rank too low.` }));
  const [[, first]] = named;
  const values = first instanceof SeriesFit ? sampleOf(first) : new Float64Array();
  if (!values.every((value) => value > 0) && !values.every((value) => value < 0)) {
    const message = "The series reaches or crosses 0. MAPE and Theil's U divide by it, so rely on MSE instead.";
    warnings.push({ code: 'values-near-zero', message });
  }
  return warnings;
}

/**
 * One table across fits: likelihood, information criteria and, for one variable, one-step errors, ranked by
 * `rankBy` (default 'aic'). Fits that do not explain the very same observations are refused.
 */
export function compareFits<Fits extends Readonly<Record<string, Fit>> | readonly Fit[]>(
  fits: Fits,
  options?: { readonly rankBy?: ComparisonMeasure },
): FitComparison<Fits extends readonly Fit[] ? Fits[number] : Extract<Fits[keyof Fits], Fit>>;
export function compareFits(
  fits: Readonly<Record<string, Fit>> | readonly Fit[],
  options: { readonly rankBy?: ComparisonMeasure } = {},
): FitComparison<Fit> {
  const measures = Object.keys(HEADINGS) as ComparisonMeasure[];
  const rankBy = checkChoice(WHERE, 'rankBy', checkOptions(WHERE, options, ['rankBy']).rankBy ?? 'aic', measures);
  const named = nameFits(fits);
  checkOneSample(WHERE, named);
  const ranked = named.map(([name, fit]) => {
    const row = rowOf(name, fit);
    const score =
      row[rankBy] ??
      (row.mse === undefined
        ? fail('invalid-argument', WHERE, `${name} has no one ${HEADINGS[rankBy]}. Rank by 'aic', or use backtest.`)
        : fail('invalid-data', WHERE, `${HEADINGS[rankBy]} divides by the values, and one is 0. Rank by 'mse'.`));
    return { fit, row, loss: rankBy === 'logLikelihood' ? -score : score };
  });
  ranked.sort((a, b) => a.loss - b.loss || 0);

  const rows = ranked.map(({ row }) => row);
  const { fit: best } = ranked[0];
  const warnings = warningsOf(named);
  const summary = (): string => {
    const cells = rows.map((row) => [
      row.name,
      row.parameterCount,
      ...[row.logLikelihood, row.aic, row.aicc, row.bic, row.hq].map((value) => value.toFixed(2)),
      row.mse ?? 'none',
      row.mape === undefined ? 'none' : `${(100 * row.mape).toFixed(2)}%`,
      row.theilU?.toFixed(4) ?? 'none',
    ]);
    const header = ['', 'parameters', ...Object.values(HEADINGS)];
    const shown = rows.some(({ mse }) => mse !== undefined) ? header.length : header.indexOf(HEADINGS.mse);
    return [
      `${best.observations} observations; best first by ${HEADINGS[rankBy]}`,
      textTable(
        header.slice(0, shown),
        cells.map((row) => row.slice(0, shown)),
      ),
      ...warnings.map(formatWarning),
    ].join('\n\n');
  };
  return printable({ rows, best, rankBy, observations: best.observations, warnings, summary }, summary);
}
