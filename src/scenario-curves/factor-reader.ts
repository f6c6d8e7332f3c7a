import { type NamedFactorCurve, ratesOf } from '../curves/factor-curves.js';
import { InterpolatedCurve } from '../curves/interpolated-curve.js';
import { interpolate } from '../curves/interpolation.js';
import { exponentiate } from '../numerics/exp.js';
import { type ScenarioSet, columnOf } from '../scenarios/scenario-set.js';
import type { DiscountReader } from './reader.js';

/** Reads a curve whose log discount factor is linear in the factors. */
export function factorReader(where: string, scenarios: ScenarioSet, curve: NamedFactorCurve): DiscountReader {
  const columns = curve.variables.map((name) => columnOf(where, scenarios, name));
  const width = scenarios.steps + 1;
  const rows = [...curve.loadings, curve.mean];
  const count = columns.length;
  const weight = (k: number, maturity: number): number => -maturity * interpolate(curve.maturities, rows[k], maturity);
  /** For each factor and last for the mean, its weight in the log discount factor at 0, 1, 2, … years. */
  let table = rows.map(() => new Float64Array(0));
  const tabulate = (years: number): void => {
    table = rows.map((_, k) => Float64Array.from({ length: 2 * years + 1 }, (_, n) => weight(k, n)));
  };

  return {
    discount(path, step, maturity) {
      const i = path * width + step;
      const isWhole = Number.isInteger(maturity);
      if (isWhole && table[0].length <= maturity) tabulate(maturity);
      let sum = isWhole ? table[count][maturity] : weight(count, maturity);
      for (let k = 0; k < count; k++) sum += columns[k][i] * (isWhole ? table[k][maturity] : weight(k, maturity));
      return Math.exp(sum);
    },
    strip(path, step, years, out) {
      if (table[0].length <= years) tabulate(years);
      const means = table[count];
      for (let n = 0; n <= years; n++) out[n] = means[n];
      for (let k = 0; k < count; k++) {
        const factor = columns[k][path * width + step];
        const weights = table[k];
        for (let n = 1; n <= years; n++) out[n] += factor * weights[n];
      }
      exponentiate(out, 0, years + 1);
    },
    curve(path, step) {
      const factors = columns.map((column) => column[path * width + step]);
      return new InterpolatedCurve({ maturities: curve.maturities, rates: ratesOf(curve, factors) });
    },
  };
}
