// The one recursion behind paths, forecasts and impulse responses.
import type { Rows } from '../../numerics/matrix.js';
import type { VectorAutoregressionParameters } from './parameters.js';

/**
 * On entry `columns[i][offset + t]` holds all that is new to variable i at step t, from step 1: its shock and any
 * exogenous terms. On return it holds the variable's value, and position `offset` the start.
 */
export type Recursion = (columns: readonly Float64Array[], offset: number) => void;

type Equations = Pick<VectorAutoregressionParameters, 'intercept' | 'coefficients'>;

/** True when each variable depends on its own last value alone. */
export function isSeparate({ coefficients }: Pick<Equations, 'coefficients'>): boolean {
  return coefficients.length === 1 && coefficients[0].every((row, i) => row.every((value, j) => i === j || !value));
}

/** Three variables a pass, since each step must wait for the one before. Past the last variable it is repeated. */
function separateRecursion({ intercept, coefficients: [slopes] }: Equations, latest: Rows, steps: number): Recursion {
  const last = intercept.length - 1;
  return (columns, offset) => {
    for (let i = 0; i <= last; i += 3) {
      const j = Math.min(i + 1, last);
      const k = Math.min(i + 2, last);
      const { [i]: a, [j]: b, [k]: c } = columns;
      const { [i]: constantA, [j]: constantB, [k]: constantC } = intercept;
      const slopeA = slopes[i][i];
      const slopeB = slopes[j][j];
      const slopeC = slopes[k][k];
      let x = (a[offset] = latest[i][0]);
      let y = (b[offset] = latest[j][0]);
      let z = (c[offset] = latest[k][0]);
      for (let t = (offset + 1) | 0, end = (t + steps) | 0; t < end; t++) {
        x = slopeA * x + (constantA + a[t]);
        y = slopeB * y + (constantB + b[t]);
        z = slopeC * z + (constantC + c[t]);
        a[t] = x;
        b[t] = y;
        c[t] = z;
      }
    }
  };
}

/** `latest[i]` holds variable i's last values, oldest first, one for each lag. */
export function recursion(equations: Equations, latest: Rows, steps: number): Recursion {
  if (isSeparate(equations)) return separateRecursion(equations, latest, steps);
  const { intercept, coefficients } = equations;
  const [size, order] = [intercept.length, coefficients.length];
  // With the variables interleaved in one array, each term that is not 0 lies a fixed distance back.
  const terms = intercept.map((_, i) =>
    coefficients.flatMap((rows, k) =>
      rows[i].flatMap((weight, j) => (weight ? { weight, back: (k + 1) * size - j } : [])),
    ),
  );
  const weights = Float64Array.from(terms.flat(), ({ weight }) => weight);
  const backs = Int32Array.from(terms.flat(), ({ back }) => back);
  const counts = Int32Array.from(terms, ({ length }) => length);
  const history = new Float64Array((order + steps) * size);
  latest.forEach((values, i) => values.forEach((value, k) => (history[k * size + i] = value)));

  return (columns, offset) => {
    for (let i = 0; i < size; i++) columns[i][offset] = latest[i][order - 1];
    for (let t = 1, now = order * size; t <= steps; t++, now += size) {
      for (let i = 0, term = 0; i < size; i++) {
        let value = intercept[i] + columns[i][offset + t];
        for (const end = term + counts[i]; term < end; term++) value += weights[term] * history[now - backs[term]];
        columns[i][offset + t] = history[now + i] = value;
      }
    }
  };
}

/** Adds the exogenous terms to what is new at each step. `inputs[j][t]` is exogenous variable j at step t. */
export function addExogenous(
  { exogenous }: VectorAutoregressionParameters,
  inputs: readonly Float64Array[],
  columns: readonly Float64Array[],
  offset: number,
): void {
  exogenous?.coefficients.forEach((row, i) => {
    inputs.forEach((input, j) => {
      for (let t = 1; t < input.length; t++) columns[i][offset + t] += row[j] * input[t];
    });
  });
}
