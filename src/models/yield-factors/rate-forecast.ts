// From the forecast of the factors, which is normal, to that of one spot rate.
import { fail } from '../../core/error.js';
import { type NamedFactorCurve, isMisfit, rateWeights } from '../../curves/factor-curves.js';
import { interpolate, segmentOf } from '../../curves/interpolation.js';
import { aboveFloor, misfitLeft } from '../../curves/soft-floor.js';
import type { ShockDistribution } from '../../random/vector-shocks.js';
import type { Band, Outlook } from '../vector-autoregression/outlook.js';

/** A rate's forecast in two stages, so that intervals can be widened while they are still symmetric. */
export interface RateForecast {
  /** Of the sums of factors from which the rate is made. */
  bands(outlook: Outlook, level: number, shocks: ShockDistribution): Band[];
  /** Adds what is left of the start's misfit, and applies the floor. */
  finish(bands: readonly Band[]): Band;
}

/** The trapezoid rule for a standard normal, as [point, weight]. On a smooth function it is exact to rounding. */
const NODES = Array.from({ length: 65 }, (_, k) => {
  const z = (k - 32) / 4;
  return [z, Math.exp((-z * z) / 2) / (4 * Math.sqrt(2 * Math.PI))];
});

/** For a forecast from the end of the data, in steps of `dt` years. `variables` are those of the dynamics. */
export function rateForecast(
  where: string,
  curve: NamedFactorCurve,
  maturity: number,
  variables: readonly string[],
  dt: number,
): RateForecast {
  const { floor, maturities } = curve;
  if (curve.less) {
    const remedy = 'Simulate it and use toSpotRate, or fit only the nominal panel and the one wanted.';
    fail('incompatible', where, `a curve derived from a floored one has no exact forecast. ${remedy}`);
  }
  // The floor acts at the curve's own maturities. The two on either side are taken to move together.
  const j = segmentOf(maturities, maturity);
  const knots = floor === undefined ? [maturity] : maturities.slice(Math.max(j, 0), j + 2);
  const misfits = knots.map((knot) =>
    rateWeights(curve, knot, curve.variables.filter(isMisfit))[0].reduce((sum, miss) => sum + miss, 0),
  );
  return {
    bands: (outlook, level, shocks) =>
      knots.map((knot) => outlook.band(...rateWeights(curve, knot, variables), level, shocks)),
    finish(bands) {
      const rate = (t: number, free: (band: Band) => number): number => {
        const rates = bands.map((band, k) => free(band) + misfits[k] * misfitLeft((t + 1) * dt));
        return floor === undefined
          ? rates[0]
          : interpolate(
              knots,
              rates.map((own) => aboveFloor(own, floor)),
              maturity,
            );
      };
      const [lower, upper, median] = (['lower', 'upper', 'mean'] as const).map((key) =>
        bands[0][key].map((_, t) => rate(t, (band) => band[key][t])),
      );
      if (floor === undefined) return { ...bands[0], lower, upper, mean: median };
      const expected = (t: number, f: (rate: number) => number): number =>
        NODES.reduce(
          (sum, [z, weight]) => sum + weight * f(rate(t, (band) => band.mean[t] + z * band.standardDeviation[t])),
          0,
        );
      const mean = median.map((_, t) => expected(t, (own) => own));
      const standardDeviation = mean.map((centre, t) => Math.sqrt(expected(t, (own) => (own - centre) ** 2)));
      return { mean, lower, upper, standardDeviation };
    },
  };
}
