// Least squares for every row of a panel. Rows with the same gaps share one factorisation.
import { MaskedDesign } from '../numerics/masked-design.js';
import type { Terms } from './exponential-terms.js';
import type { YieldPanel } from './yield-panel.js';

/** The rows of a panel that have rates at just these columns. */
export interface GapPattern {
  readonly columns: readonly number[];
  readonly rows: number[];
}

/** Groups the rows by their gaps. A maturity of no weight counts as a gap. */
export function gapPatterns({ rates }: YieldPanel, rootWeights: readonly number[]): GapPattern[] {
  const patterns = new Map<string, GapPattern>();
  const width = rootWeights.length;
  rates.forEach((row, i) => {
    // One character holds sixteen maturities, a bit each.
    let key = '';
    for (let from = 0; from < width; from += 16) {
      let bits = 0;
      for (let j = from; j < from + 16 && j < width; j++) bits = (bits << 1) | (Number.isNaN(row[j]) ? 0 : 1);
      key += String.fromCharCode(bits);
    }
    const pattern = patterns.get(key);
    if (pattern) pattern.rows.push(i);
    else {
      const columns: number[] = [];
      for (let j = 0; j < width; j++) if (rootWeights[j] > 0 && !Number.isNaN(row[j])) columns.push(j);
      patterns.set(key, { columns, rows: [i] });
    }
  });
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
  const table = maturities.map((maturity, j) => terms(maturity).map((term) => term * rootWeights[j]));
  const design = new MaskedDesign(table);
  const count = table[0].length;
  const coefficients = new Float64Array(rates.length * count).fill(NaN);
  const rmse = new Float64Array(rates.length).fill(NaN);
  const roots = Float64Array.from(rootWeights);
  const inverseRoots = roots.map((root) => 1 / root);
  const [work, solution] = [new Float64Array(maturities.length), new Float64Array(count)];

  /** Fits one row with the design in use, and gives its weighted sum of squares. */
  const fitRow = (i: number, columns: readonly number[]): number => {
    const row = rates[i];
    for (let j = 0; j < columns.length; j++) work[j] = row[columns[j]] * roots[columns[j]];
    design.solve(work, solution);
    for (let k = 0; k < count; k++) coefficients[i * count + k] = solution[k];
    let weighted = 0;
    let plain = 0;
    for (let j = 0; j < columns.length; j++) {
      const error = work[j] * inverseRoots[columns[j]];
      weighted += work[j] * work[j];
      plain += error * error;
    }
    rmse[i] = Math.sqrt(plain / columns.length);
    return weighted;
  };

  let [sumOfSquares, fittedRows, done] = [0, 0, 0];
  for (const { columns, rows } of patterns) {
    if (design.use(columns)) {
      for (const i of rows) sumOfSquares += fitRow(i, columns);
      fittedRows += rows.length;
    }
    report?.((done += rows.length));
  }
  return { coefficients, rmse, sumOfSquares, fittedRows };
}
