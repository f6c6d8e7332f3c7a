// Reads the same few maturities off every curve of a run, which a coupon bond needs and `discount` is slow at.
import type { FactorCurve } from '../curves/factor-curves.js';
import { interpolate } from '../curves/interpolation.js';
import { exponentiate } from '../numerics/exp.js';
import { type ScenarioSet, columnOf } from '../scenarios/scenario-set.js';
import type { BoundedPaths } from './bounded-paths.js';
import { type ScenarioCurveOptions, discountReader } from './discount-reader.js';
import { findCurve } from './find-curve.js';
import type { DiscountReader } from './reader.js';

/** Writes the discount factor of each maturity, on a path at a step. */
export type LadderReader = (path: number, step: number, out: Float64Array) => void;

/** The log discount factors are linear in the factors, with weights that are worked out once. */
function linearLadder(
  curve: FactorCurve,
  factors: Float64Array[],
  width: number,
  maturities: Float64Array,
): LadderReader {
  const [means, ...weights] = [curve.mean, ...curve.loadings].map((row) =>
    maturities.map((years) => -years * interpolate(curve.maturities, row, years)),
  );
  return (path, step, out) => {
    for (let n = 0; n < out.length; n++) out[n] = means[n];
    for (let k = 0; k < factors.length; k++) {
      const factor = factors[k][path * width + step];
      const row = weights[k];
      for (let n = 0; n < out.length; n++) out[n] += factor * row[n];
    }
    exponentiate(out, 0, out.length);
  };
}

/**
 * A curve from two rates has level forward rates within each year. It is bounded only if the longest term asked for
 * has no price, so one strip for all the maturities also keeps them on the same curve.
 */
function yearlyLadder(reader: DiscountReader, maturities: Float64Array): LadderReader {
  const years = Math.ceil(Math.max(...maturities));
  const strip = new Float64Array(years + 1);
  return (path, step, out) => {
    reader.strip(path, step, years, strip);
    for (let n = 0; n < out.length; n++) {
      const year = Math.ceil(maturities[n]);
      const early = year - maturities[n];
      out[n] = early === 0 ? strip[year] : strip[year] * Math.exp(early * Math.log(strip[year - 1] / strip[year]));
    }
  };
}

/** Prepares to read some maturities, in years, with the options and checks of `discountReader`. */
export function ladderReader(
  where: string,
  scenarios: ScenarioSet,
  options: ScenarioCurveOptions,
  bounded: BoundedPaths,
  maturities: Float64Array,
): LadderReader {
  const reader = discountReader(where, scenarios, options, bounded);
  const { curve, variables } = findCurve(where, scenarios, options.curve ?? 'nominal');
  if (curve.form === 'rates') return yearlyLadder(reader, maturities);
  // A floor bends the rates, so that they are no longer linear in the factors.
  if (curve.form === 'linear' && !('floor' in curve.definition)) {
    const factors = variables.map((name) => columnOf(where, scenarios, name));
    return linearLadder(curve.definition, factors, scenarios.steps + 1, maturities);
  }
  return (path, step, out) => {
    for (let n = 0; n < out.length; n++) out[n] = reader.discount(path, step, maturities[n]);
  };
}
