// The trend τ minimises Σ(y − τ)² + λ·Σ(Δ²τ)². That is also the best estimate of τ in the model
//
//   y(t) = τ(t) + ε,   τ(t) = τ(t−1) + slope(t),   slope(t) = slope(t−1) + η,   var ε = 1,   var η = 1/λ,
//
// so the Kalman filter gives the one-sided trend and its smoother the two-sided one. The usual banded system
// (I + λD′D)τ = y has a condition number of 16λ and loses that many digits; these recursions do not.
import { checkBoolean, checkNumber, checkOptions } from '../core/check.js';
import { completeSample, toSeries } from '../series/sample.js';
import type { SeriesLike, TimeSeries } from '../series/time-series.js';
import { onSameDates } from './on-same-dates.js';

/** The options of {@link hodrickPrescott}. */
export interface HodrickPrescottOptions {
  /** Smoothness, from 0 (the data itself) upward (a straight line). Usual: 6.25 annual, 1600 quarterly, 129600 monthly. */
  readonly lambda: number;
  /** Use no later values: each trend value is the last of the two-sided trend of the data so far. Default false. */
  readonly oneSided?: boolean;
}

/** A series split in two, on its own dates and in its own units. */
export interface TrendAndCycle {
  readonly trend: TimeSeries;
  /** The series less the trend. */
  readonly cycle: TimeSeries;
}

/** How far each surprise moves the trend and its slope. The last ones hold for all later dates. */
interface Gains {
  readonly level: Float64Array;
  readonly slope: Float64Array;
}

/** Below this the trend equals the data to the last digit, and 1/λ could overflow. */
const NEGLIGIBLE_LAMBDA = 1e-100;

/** The gains are the state's covariances with the trend. Carrying the determinant avoids every subtraction. */
function kalmanGains(count: number, lambda: number): Gains {
  // They near their limits as exp(−√2·t / λ^¼) or faster, so by this date they have settled to the last digit.
  const length = Math.min(count, Math.ceil(40 * (1 + lambda ** 0.25)));
  const level = new Float64Array(length);
  const slope = new Float64Array(length);
  const noise = 1 / lambda;
  // With no prior, two values give the trend y(1) and the slope y(1) − y(0), with covariance [[1, 1], [1, 2]].
  level[1] = slope[1] = 1;
  let slopeVariance = 2;
  let determinant = 1;
  for (let t = 2; t < length; t++) {
    slopeVariance += noise;
    determinant += noise * level[t - 1];
    const covariance = slope[t - 1] + slopeVariance;
    const levelVariance = level[t - 1] + slope[t - 1] + covariance;
    const weight = 1 / (levelVariance + 1);
    level[t] = levelVariance * weight;
    slope[t] = covariance * weight;
    slopeVariance = (slopeVariance + determinant) * weight;
    determinant *= weight;
  }
  return { level, slope };
}

/** Writes the one-sided cycle. It works on changes of y, so that a high level costs no digits. */
function filter(y: Float64Array, cycle: Float64Array, levelGains: Float64Array, slopeGains: Float64Array): void {
  cycle[0] = cycle[1] = 0;
  let slope = y[1] - y[0];
  for (let t = 2; t < y.length; t++) {
    const k = Math.min(t, levelGains.length - 1);
    const surprise = y[t] - y[t - 1] - slope + cycle[t - 1];
    cycle[t] = surprise * (1 - levelGains[k]);
    slope += surprise * slopeGains[k];
  }
}

/** Turns the one-sided cycle into the two-sided one, in place, by carrying the pull of later values backward. */
function smooth(cycle: Float64Array, levelGains: Float64Array, slopeGains: Float64Array): void {
  let pullOnLevel = 0;
  let pullOnSlope = 0;
  for (let t = cycle.length - 1; t >= 1; t--) {
    pullOnSlope += pullOnLevel;
    const k = Math.min(t, levelGains.length - 1);
    cycle[t] -= levelGains[k] * pullOnLevel + slopeGains[k] * pullOnSlope;
    pullOnLevel += cycle[t];
  }
  cycle[0] = pullOnSlope;
}

function subtract(values: Float64Array, part: Float64Array): void {
  for (let t = 0; t < values.length; t++) values[t] -= part[t];
}

/**
 * Splits a series into a smooth trend and a cycle, in time linear in its length. Values count as equally spaced.
 * Missing ends stay missing; an inner gap is refused.
 */
export function hodrickPrescott(series: SeriesLike, options: HodrickPrescottOptions): TrendAndCycle {
  const where = 'hodrickPrescott';
  const { lambda: given, oneSided = false } = checkOptions(where, options, ['lambda', 'oneSided']);
  const hint = 'Usual values are 6.25 for years, 1600 for quarters and 129600 for months.';
  const lambda = checkNumber(where, 'lambda', given, { min: 0, hint });
  checkBoolean(where, 'oneSided', oneSided);
  const whole = toSeries(where, series);
  const sample = completeSample(where, whole, { atLeast: 3, allowConstant: true });

  const cycle = onSameDates(where, whole, sample, (values) => {
    if (lambda <= NEGLIGIBLE_LAMBDA) return void values.fill(0);
    const { level, slope } = kalmanGains(sample.length, lambda);
    filter(sample.values, values, level, slope);
    if (!oneSided) smooth(values, level, slope);
  });
  const known = cycle.values.subarray(whole.periods.indexOf(sample.periods[0]));
  const trend = onSameDates(where, whole, sample, (values) => subtract(values, known));
  return Object.freeze({ trend, cycle });
}
