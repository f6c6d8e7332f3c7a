// The one recursion behind a vector autoregression's paths, forecasts and impulse responses.
import type { Rows } from './matrix.js';

type Arrays = readonly Float64Array[];

/**
 * `news[i][offset + t]` holds all that is new to variable i at step t, from step 1: its shock and any exogenous terms.
 * `columns[i]`, which may be the same array, receives the variable's values, and at `offset` the start.
 */
export type VectorRecursion = (news: Arrays, columns: Arrays, offset: number) => void;

interface Equations {
  readonly intercept: readonly number[];
  /** One matrix a lag. */
  readonly coefficients: readonly Rows[];
}

/** True when each variable depends on its own last value alone. */
export function isSeparate({ coefficients }: Pick<Equations, 'coefficients'>): boolean {
  return coefficients.length === 1 && coefficients[0].every((row, i) => row.every((value, j) => i === j || !value));
}

/** Three variables a pass, since each step must wait for the one before. Past the last variable it is repeated. */
function separateRecursion(
  { intercept, coefficients: [slopes] }: Equations,
  latest: Rows,
  steps: number,
): VectorRecursion {
  const last = intercept.length - 1;
  return (news, columns, offset) => {
    for (let i = 0; i <= last; i += 3) {
      const j = Math.min(i + 1, last);
      const k = Math.min(i + 2, last);
      const { [i]: a, [j]: b, [k]: c } = columns;
      const { [i]: newsA, [j]: newsB, [k]: newsC } = news;
      const { [i]: constantA, [j]: constantB, [k]: constantC } = intercept;
      const slopeA = slopes[i][i];
      const slopeB = slopes[j][j];
      const slopeC = slopes[k][k];
      let x = (a[offset] = latest[i][0]);
      let y = (b[offset] = latest[j][0]);
      let z = (c[offset] = latest[k][0]);
      for (let t = (offset + 1) | 0, end = (t + steps) | 0; t < end; t++) {
        x = slopeA * x + (constantA + newsA[t]);
        y = slopeB * y + (constantB + newsB[t]);
        z = slopeC * z + (constantC + newsC[t]);
        a[t] = x;
        b[t] = y;
        c[t] = z;
      }
    }
  };
}

/** `latest[i]` holds variable i's last values, oldest first, one for each lag. */
export function vectorRecursion(equations: Equations, latest: Rows, steps: number): VectorRecursion {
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

  return (news, columns, offset) => {
    for (let i = 0; i < size; i++) columns[i][offset] = latest[i][order - 1];
    for (let t = 1, now = order * size; t <= steps; t++, now += size) {
      for (let i = 0, term = 0; i < size; i++) {
        let value = intercept[i] + news[i][offset + t];
        for (const end = term + counts[i]; term < end; term++) value += weights[term] * history[now - backs[term]];
        columns[i][offset + t] = history[now + i] = value;
      }
    }
  };
}
