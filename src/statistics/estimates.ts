import { fail, show } from '../core/error.js';
import { suggest } from '../core/nearest.js';
import { formatNumber, textTable } from '../core/text-table.js';
import { twoSidedPValue } from '../numerics/distributions.js';

/** One row of a coefficient table. The test is of the value being 0. */
export interface Estimate {
  readonly name: string;
  readonly value: number;
  /** `Infinity` when the data do not determine the value; the fit then carries a warning. */
  readonly standardError: number;
  readonly statistic: number;
  /** Two-sided. */
  readonly pValue: number;
}

/** A row with its test: Student's t when degrees of freedom are given, otherwise the normal. */
export function estimate(name: string, value: number, standardError: number, degreesOfFreedom = Infinity): Estimate {
  const statistic = value === 0 ? 0 : value / standardError;
  return { name, value, standardError, statistic, pValue: twoSidedPValue(statistic, degreesOfFreedom) };
}

/** The row of this name, for the public function `where`. */
export function findEstimate(where: string, estimates: readonly Estimate[], name: string): Estimate {
  const names = estimates.map((row) => row.name);
  return (
    estimates[names.indexOf(name)] ??
    fail('invalid-argument', where, `there is no estimate ${show(name)}. ${suggest(name, names)}`)
  );
}

/** A p-value to four decimals. */
export function formatPValue(pValue: number): string {
  return pValue < 1e-4 ? '<0.0001' : pValue.toFixed(4);
}

/** A row's standard error, statistic and p-value as cells of a table. */
export function testCells({ standardError, statistic, pValue }: Estimate): string[] {
  return [formatNumber(standardError, 4), statistic.toFixed(2), formatPValue(pValue)];
}

/** The rows as text. */
export function estimatesTable(estimates: readonly Estimate[]): string {
  const rows = estimates.map((row) => [row.name, row.value, ...testCells(row)]);
  return textTable(['', 'estimate', 'std. error', 'statistic', 'p-value'], rows);
}
