import { type FactorCurve, type NamedFactorCurve, quotesOf } from '../curves/factor-curves.js';
import { InterpolatedCurve } from '../curves/interpolated-curve.js';
import { segmentOf } from '../curves/interpolation.js';
import { aboveFloor } from '../curves/soft-floor.js';
import { type ScenarioSet, columnOf } from '../scenarios/scenario-set.js';
import type { DiscountReader } from './reader.js';

/** The spot rate at a place in the columns, which hold the curve's factors. Any floor acts at its own maturities. */
function spotReader(
  { maturities, mean, loadings, floor }: FactorCurve,
  columns: readonly Float64Array[],
): (i: number, maturity: number) => number {
  const rateAt = (i: number, j: number): number => {
    let free = mean[j];
    for (let k = 0; k < loadings.length; k++) free += loadings[k][j] * columns[k][i];
    return floor === undefined ? free : aboveFloor(free, floor);
  };
  return (i, maturity) => {
    const j = Math.max(segmentOf(maturities, maturity), 0);
    const rate = rateAt(i, j);
    if (maturity <= maturities[j] || j === maturities.length - 1) return rate;
    return rate + ((rateAt(i, j + 1) - rate) * (maturity - maturities[j])) / (maturities[j + 1] - maturities[j]);
  };
}

/** Reads a factor curve with a floor, or one that the Fisher relation derives from such a curve. */
export function flooredReader(where: string, scenarios: ScenarioSet, curve: NamedFactorCurve): DiscountReader {
  const columns = curve.variables.map((name) => columnOf(where, scenarios, name));
  const width = scenarios.steps + 1;
  const own = spotReader(curve, columns);
  const less = curve.less && spotReader(curve.less, columns.slice(curve.loadings.length));
  const discount: DiscountReader['discount'] = (path, step, maturity) => {
    const i = path * width + step;
    return Math.exp(-maturity * (own(i, maturity) - (less?.(i, maturity) ?? 0)));
  };
  return {
    discount,
    strip(path, step, years, out) {
      for (let n = 0; n <= years; n++) out[n] = discount(path, step, n);
    },
    curve(path, step) {
      const factors = columns.map((column) => column[path * width + step]);
      return new InterpolatedCurve(quotesOf(curve, factors));
    },
  };
}
