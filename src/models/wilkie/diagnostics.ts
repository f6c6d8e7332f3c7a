import { textTable } from '../../core/text-table.js';
import { autocorrelation } from '../../statistics/autocorrelation.js';
import { jarqueBeraTest } from '../../statistics/normality.js';
import { shape } from '../../statistics/moments.js';
import type { PartEstimation } from './estimate-part.js';

/** How one part fits, read from its standardised shocks. */
export interface WilkieDiagnostics {
  readonly observations: number;
  /** Of the variable as it is modelled: the log of a yield, where the model takes that. */
  readonly logLikelihood: number;
  /** At lag 1; near 0 in a good fit. */
  readonly autocorrelation: number;
  /** Of the squared shocks at lag 1; a high value suggests ARCH. */
  readonly squaredAutocorrelation: number;
  readonly skewness: number;
  /** 3 for normal shocks. */
  readonly kurtosis: number;
  readonly jarqueBera: { readonly statistic: number; readonly pValue: number };
}

export function diagnose({ equation, values, errors, first, last, logLikelihood }: PartEstimation): WilkieDiagnostics {
  const shocks = errors
    .slice(first, last + 1)
    .map((error, i) => error / (equation.deviationAt?.(values, first + i) ?? values[equation.deviation]));
  const { statistic, pValue } = jarqueBeraTest(shocks);
  return {
    observations: shocks.length,
    logLikelihood,
    autocorrelation: autocorrelation(shocks, { lags: 1 })[1],
    squaredAutocorrelation: autocorrelation(
      shocks.map((shock) => shock * shock),
      { lags: 1 },
    )[1],
    ...shape(shocks),
    jarqueBera: { statistic, pValue },
  };
}

export function diagnosticsTable(diagnostics: Readonly<Record<string, WilkieDiagnostics>>): string {
  const rows = Object.entries(diagnostics).map(([part, row]) => [
    part,
    row.observations,
    ...[
      row.logLikelihood,
      row.autocorrelation,
      row.squaredAutocorrelation,
      row.skewness,
      row.kurtosis,
      row.jarqueBera.statistic,
    ].map((value) => value.toFixed(2)),
    row.jarqueBera.pValue.toFixed(4),
  ]);
  return textTable(
    ['shocks of', 'years', 'log lik.', 'r₁', 'r₁ squares', 'skewness', 'kurtosis', 'Jarque-Bera', 'p-value'],
    rows,
  );
}
