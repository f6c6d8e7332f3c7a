// The seasonal part of a rate by averaging each season. Seasons are counted from the first value,
// so it does not matter in which month the series starts.
import { dot } from '../numerics/vector.js';
import { mean } from '../statistics/moments.js';
import { type Shape, runCascade } from './ema-cascade.js';

/** The values of one season, a year apart. */
function ofSeason(values: Float64Array, period: number, season: number): Float64Array {
  const picked = new Float64Array(Math.ceil((values.length - season) / period));
  for (let year = 0; year < picked.length; year++) picked[year] = values[season + year * period];
  return picked;
}

function seasonMeans(values: Float64Array, period: number): number[] {
  return Array.from({ length: period }, (_, season) => mean(ofSeason(values, period, season)));
}

/** Each season's mean less the mean of the whole sample. */
export function seasonalByMeans(values: Float64Array, period: number): Float64Array {
  const [means, whole] = [seasonMeans(values, period), mean(values)];
  return values.map((_, t) => means[t % period] - whole);
}

/** The least-squares effects of seasonal dummies that sum to zero, beside a constant and perhaps a line. */
export function seasonalByDummies(values: Float64Array, period: number, hasTrend: boolean): Float64Array {
  let slope = 0;
  if (hasTrend) {
    // By Frisch and Waugh, the slope is that of the values on the part of time that the dummies leave.
    const time = values.map((_, t) => t);
    const [meanTimes, means] = [seasonMeans(time, period), seasonMeans(values, period)];
    const within = time.map((t) => t - meanTimes[t % period]);
    slope =
      dot(
        within,
        values.map((value, t) => value - means[t % period]),
      ) / dot(within, within);
  }
  const effects = seasonMeans(
    values.map((value, t) => value - slope * t),
    period,
  );
  const centre = mean(effects);
  return values.map((_, t) => effects[t % period] - centre);
}

/**
 * Each season's moving average over `range` years, less the whole series' over as long, read at the same date.
 * Both start from their mean over the first `range` years, rounded up.
 */
export function seasonalByMovingAverage(
  values: Float64Array,
  period: number,
  shape: Shape,
  excludeCurrentYear: boolean,
): Float64Array {
  const opening = values.subarray(0, Math.ceil(shape.range) * period);
  const whole = runCascade({ ...shape, range: shape.range * period }, values.slice(), mean(opening));
  const seasonal = new Float64Array(values.length);
  seasonMeans(opening, period).forEach((initial, season) => {
    const averages = runCascade(shape, ofSeason(values, period, season), initial);
    for (let year = 0, t = season; year < averages.length; year++, t += period) seasonal[t] = averages[year] - whole[t];
  });
  return excludeCurrentYear ? seasonal.copyWithin(period, 0) : seasonal;
}

/**
 * The seasonal part of a log index from that of its changes; it is one value longer. At each date the latest year of
 * changes is centred, summed and centred again. A plain running sum would let the adjusted index drift from the
 * real one, since a moving pattern does not add up to zero over each year.
 */
export function accumulateSeasonal(ofChanges: Float64Array, period: number): Float64Array {
  const ofLevels = new Float64Array(ofChanges.length + 1);
  for (let t = 0; t < ofLevels.length; t++) {
    for (let back = 0; back < period; back++) {
      const i = t - 1 - back;
      ofLevels[t] += (ofChanges[i < 0 ? i + period : i] * (period - 1 - 2 * back)) / (2 * period);
    }
  }
  return ofLevels;
}
