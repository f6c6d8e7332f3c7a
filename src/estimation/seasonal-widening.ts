// An adjustment takes some noise for pattern, and that narrows a forecast twice over: the model is fitted to shocks
// that are too small, and the pattern that goes back on is off by the noise that it took.
import type { SeasonalNoise } from '../filters/seasonal-noise.js';

/**
 * For each step, the factor by which a forecast's standard deviation must grow. The model's response to a shock is
 * read from the growth of its variance, so any forecast will do.
 */
export function wideningFactors(
  deviations: ArrayLike<number>,
  period: number,
  { kept, inPattern, atSeam }: SeasonalNoise,
): Float64Array {
  const variances = new Float64Array(deviations.length);
  const bySeason = new Float64Array(period);
  let [sum, squares] = [0, 0];
  return variances.map((_, i) => {
    // A simulated variance can dip, which no response explains.
    const before = variances[i - 1] ?? 0;
    const variance = (variances[i] = Math.max(before, deviations[i] ** 2));
    if (!(variance > 0 && variance < Infinity)) return 1;

    // An error in the pattern repeats each year and sums to 0, so it meets the responses added up by season and centred.
    const response = Math.sqrt(variance - before);
    squares += response * (2 * bySeason[i % period] + response);
    bySeason[i % period] += response;
    sum += response;
    const seasonal = Math.max(0, (squares - sum ** 2 / period) / (1 - 1 / period));

    // While the variance grows as a random walk's, all of it was understated. Once it has settled, only its seasonal part was.
    const half = (i + 1) >> 1;
    const growth = half > 0 ? Math.min(1, Math.log(variance / variances[half - 1]) / Math.log((i + 1) / half)) : 1;
    const lost = (1 / kept - 1) * (growth * variance + (1 - growth) * Math.min(variance, seasonal));
    const seam = atSeam * (response * Math.max(0, 1 - i / period)) ** 2;
    return Math.sqrt(1 + (lost + (inPattern * seasonal + seam) / kept) / variance);
  });
}
