import { checkChoice, checkOptions, isRecord } from '../core/check.js';
import { type Warning, fail, formatWarning, show } from '../core/error.js';
import { textTable } from '../core/text-table.js';
import { dot } from '../numerics/vector.js';
import type { TimeSeries } from '../series/time-series.js';
import { printable } from '../statistics/test-result.js';
import type { Criteria } from './criteria.js';
import { SeriesFit } from './fit.js';

/** One fit's figures. The errors are those of its one-step forecasts within the sample. */
export interface ComparisonRow extends Criteria {
  readonly name: string;
  readonly logLikelihood: number;
  readonly parameterCount: number;
  /** The mean squared error. */
  readonly mse: number;
  /** The mean of |error / value|, as a decimal; `undefined` if a value is 0. */
  readonly mape: number | undefined;
  /** Theil's U₂, of errors relative to the value before: below 1 beats "no change". `undefined` if such a value is 0. */
  readonly theilU: number | undefined;
}

/** A column to rank by. The highest likelihood is best, and the lowest of the rest. */
export type ComparisonMeasure = Exclude<keyof ComparisonRow, 'name' | 'parameterCount'>;

/** Fits of one sample, side by side. */
export interface FitComparison<F extends SeriesFit = SeriesFit> {
  /** Best first. */
  readonly rows: readonly ComparisonRow[];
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

function nameFits<F extends SeriesFit>(fits: Readonly<Record<string, F>> | readonly F[]): [string, F][] {
  const isList = Array.isArray(fits);
  const entries =
    isList || (isRecord(fits) && !(fits instanceof SeriesFit)) ? Object.entries<F>(fits as Record<string, F>) : [];
  if (entries.length === 0)
    fail('invalid-argument', WHERE, `give one or more fits, as an array or as { name: fit }; got ${show(fits)}.`);
  for (const [key, fit] of entries) {
    if (!(fit instanceof SeriesFit))
      fail(
        'invalid-argument',
        WHERE,
        `fits[${isList ? key : show(key)}] must be the fit of a one-variable model; got ${show(fit)}.`,
      );
  }
  return entries.map(([key, fit]) => [isList ? `${fit.model.kind} [${key}]` : key, fit]);
}

/** The values that entered the likelihood. */
function sampleOf({ data, observations }: SeriesFit): TimeSeries {
  return data.slice(-observations);
}

function checkOneSample(named: readonly [string, SeriesFit][]): void {
  const [firstName, firstFit] = named.find(([, fit]) => fit.data.isDated) ?? named[0];
  const first = sampleOf(firstFit);
  const refusal = 'Likelihoods from different samples cannot be ranked.';
  const span = (sample: TimeSeries): string =>
    `${sample.length} observations${sample.isDated ? `, ${sample.start} to ${sample.end}` : ''}`;
  const size = first.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (const [name, fit] of named) {
    const own = sampleOf(fit);
    if (own.length !== first.length || (own.isDated && span(own) !== span(first))) {
      const lags = Math.max(...named.map(([, { data, observations }]) => data.length - observations));
      const remedy = `Fit one series with holdBack: ${lags}; for a model without that option, slice values off the start.`;
      fail(
        'incompatible',
        WHERE,
        `${firstName} explains ${span(first)}, but ${name} ${span(own)}. ${refusal} ${remedy}`,
      );
    }
    const i = own.values.findIndex((value, t) => Math.abs(value - first.values[t]) > 1e-12 * size);
    if (i >= 0) {
      const fault = `at ${first.label(i)} ${firstName} has the value ${first.values[i]}, but ${name} ${own.values[i]}`;
      fail(
        'incompatible',
        WHERE,
        `${fault}. ${refusal} Fit one series, in the same units and with the same transform.`,
      );
    }
  }
}

function rowOf(name: string, fit: SeriesFit): ComparisonRow {
  const { values } = sampleOf(fit);
  const errors = fit.residuals.values;
  const ifFinite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  const relativeErrors = errors.slice(1).map((error, t) => error / values[t]);
  const relativeChanges = values.slice(1).map((value, t) => (value - values[t]) / values[t]);
  const { aic, aicc, bic, hq } = fit.criteria;
  return {
    ...{ name, logLikelihood: fit.logLikelihood, parameterCount: fit.parameterCount, aic, aicc, bic, hq },
    mse: dot(errors, errors) / errors.length,
    mape: ifFinite(errors.reduce((total, error, t) => total + Math.abs(error / values[t]), 0) / errors.length),
    theilU: ifFinite(Math.sqrt(dot(relativeErrors, relativeErrors) / dot(relativeChanges, relativeChanges))),
  };
}

function warningsOf(named: readonly [string, SeriesFit][]): Warning[] {
  const warnings = named
    .filter(([, fit]) => !fit.converged)
    .map(([name]) => ({ code: 'not-converged', message: `${name} did not converge, so it may rank too low.` }));
  const { values } = sampleOf(named[0][1]);
  if (!values.every((value) => value > 0) && !values.every((value) => value < 0)) {
    const message = "The series reaches or crosses 0. MAPE and Theil's U divide by it, so rely on MSE instead.";
    warnings.push({ code: 'values-near-zero', message });
  }
  return warnings;
}

/**
 * One table across fits of one-variable models: likelihood, information criteria and one-step errors, ranked by
 * `rankBy` (default 'aic'). Fits that do not explain the very same observations are refused.
 */
export function compareFits<Fits extends Readonly<Record<string, SeriesFit>> | readonly SeriesFit[]>(
  fits: Fits,
  options?: { readonly rankBy?: ComparisonMeasure },
): FitComparison<Fits extends readonly SeriesFit[] ? Fits[number] : Extract<Fits[keyof Fits], SeriesFit>>;
export function compareFits(
  fits: Readonly<Record<string, SeriesFit>> | readonly SeriesFit[],
  options: { readonly rankBy?: ComparisonMeasure } = {},
): FitComparison {
  const measures = Object.keys(HEADINGS) as ComparisonMeasure[];
  const rankBy = checkChoice(WHERE, 'rankBy', checkOptions(WHERE, options, ['rankBy']).rankBy ?? 'aic', measures);
  const named = nameFits(fits);
  checkOneSample(named);
  const ranked = named.map(([name, fit]) => {
    const row = rowOf(name, fit);
    const score =
      row[rankBy] ??
      fail('invalid-data', WHERE, `${HEADINGS[rankBy]} divides by the values, and one is 0. Rank by 'mse'.`);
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
      row.mse,
      row.mape === undefined ? 'none' : `${(100 * row.mape).toFixed(2)}%`,
      row.theilU?.toFixed(4) ?? 'none',
    ]);
    return [
      `${best.observations} observations; best first by ${HEADINGS[rankBy]}`,
      textTable(['', 'parameters', ...Object.values(HEADINGS)], cells),
      ...warnings.map(formatWarning),
    ].join('\n\n');
  };
  return printable({ rows, best, rankBy, observations: best.observations, warnings, summary }, summary);
}
