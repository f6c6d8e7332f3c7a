// Least squares for every row of a panel. Rows with the same gaps share one factorisation.
import { type Terms, weightedDesign } from './linear-fit.js';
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
      const columns = rootWeights.map((_, j) => j).filter((j) => rootWeights[j] > 0 && !Number.isNaN(row[j]));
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
  const table = maturities.map(terms);
  const count = table[0].length;
  const coefficients = new Float64Array(rates.length * count).fill(NaN);
  const rmse = new Float64Array(rates.length).fill(NaN);
  let [sumOfSquares, fittedRows, done] = [0, 0, 0];
  for (const { columns, rows } of patterns) {
    const roots = columns.map((j) => rootWeights[j]);
    const design =
      columns.length < count
        ? undefined
        : weightedDesign(
            columns.map((j) => table[j]),
            roots,
          );
    const target = new Float64Array(columns.length);
    for (const i of design ? rows : []) {
      for (let j = 0; j < target.length; j++) target[j] = rates[i][columns[j]] * roots[j];
      const solution = design!.solve(target);
      let squares = 0;
      for (let j = 0; j < target.length; j++) squares += (solution.residuals[j] / roots[j]) ** 2;
      coefficients.set(solution.coefficients, i * count);
      rmse[i] = Math.sqrt(squares / target.length);
      sumOfSquares += solution.sumOfSquares;
      fittedRows++;
    }
    report?.((done += rows.length));
  }
  return { coefficients, rmse, sumOfSquares, fittedRows };
}
