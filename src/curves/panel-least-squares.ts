// Least squares for every row of a panel. Rows with the same gaps share one factorisation.
import { orthonormalise, solveInPlace } from '../numerics/gram-schmidt.js';
import type { Terms } from './exponential-terms.js';
import type { YieldPanel } from './yield-panel.js';

/** The rows of a panel that have rates at just these columns. */
export interface GapPattern {
  readonly columns: readonly number[];
  readonly rows: number[];
}

// The loops over a row are plain functions of arrays, which stay compiled between fits; closures and
// the methods of short-lived objects are compiled again after each full garbage collection.

/** Where a row's gaps lie: one character for sixteen maturities, a bit each. */
function gapKey(row: Float64Array): string {
  let key = '';
  for (let from = 0; from < row.length; from += 16) {
    let bits = 0;
    for (let j = from; j < from + 16 && j < row.length; j++) bits = (bits << 1) | (Number.isNaN(row[j]) ? 0 : 1);
    key += String.fromCharCode(bits);
  }
  return key;
}

function knownColumns(row: Float64Array, rootWeights: readonly number[]): number[] {
  const columns: number[] = [];
  for (let j = 0; j < row.length; j++) if (rootWeights[j] > 0 && !Number.isNaN(row[j])) columns.push(j);
  return columns;
}

function gather(row: Float64Array, columns: readonly number[], scales: Float64Array, out: Float64Array): void {
  for (let j = 0; j < columns.length; j++) out[j] = row[columns[j]] * scales[columns[j]];
}

/** Σ (value × its column's scale)², for values in the order of `columns`. */
function scaledSquares(values: Float64Array, columns: readonly number[], scales: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < columns.length; j++) {
    const value = values[j] * scales[columns[j]];
    sum += value * value;
  }
  return sum;
}

/** Groups the rows by their gaps. A maturity of no weight counts as a gap. */
export function gapPatterns({ rates }: YieldPanel, rootWeights: readonly number[]): GapPattern[] {
  const patterns = new Map<string, GapPattern>();
  for (let i = 0; i < rates.length; i++) {
    const row = rates[i];
    const key = gapKey(row);
    const pattern = patterns.get(key);
    if (pattern) pattern.rows.push(i);
    else patterns.set(key, { columns: knownColumns(row, rootWeights), rows: [i] });
  }
  return [...patterns.values()];
}

/** A panel's fit, with `NaN` for each row whose points cannot determine the coefficients. */
export interface PanelSolution {
  /** Row after row. */
  readonly coefficients: Float64Array;
  /** Unweighted, one a row. */
  readonly rmse: Float64Array;
  /** Weighted, over the rows that were fitted. */
  readonly sumOfSquares: number;
  /** How many rows were fitted. */
  readonly fittedRows: number;
}

/** Fits these terms to each row. `report` takes the number of rows done. */
export function solvePanel(
  { rates, maturities }: YieldPanel,
  patterns: readonly GapPattern[],
  rootWeights: readonly number[],
  terms: Terms,
  report?: (done: number) => void,
): PanelSolution {
  const table = maturities.map(terms);
  const design = table[0].map((_, k) => Float64Array.from(table, (row) => row[k]));
  const count = design.length;
  const basis = design.map((column) => column.slice());
  const triangle = design.map(() => new Float64Array(count));
  const roots = Float64Array.from(rootWeights);
  const inverseRoots = roots.map((root) => 1 / root);
  const work = new Float64Array(maturities.length);
  const solution = new Float64Array(count);

  const coefficients = new Float64Array(rates.length * count).fill(NaN);
  const rmse = new Float64Array(rates.length).fill(NaN);
  let [sumOfSquares, fittedRows, done] = [0, 0, 0];
  for (const { columns, rows } of patterns) {
    for (let k = 0; k < count; k++) gather(design[k], columns, roots, basis[k]);
    if (orthonormalise(basis, columns.length, triangle)) {
      for (const i of rows) {
        gather(rates[i], columns, roots, work);
        sumOfSquares += solveInPlace(basis, triangle, columns.length, work, solution);
        coefficients.set(solution, i * count);
        rmse[i] = Math.sqrt(scaledSquares(work, columns, inverseRoots) / columns.length);
      }
      fittedRows += rows.length;
    }
    report?.((done += rows.length));
  }
  return { coefficients, rmse, sumOfSquares, fittedRows };
}
