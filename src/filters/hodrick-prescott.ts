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

/** How far each surprise moves the trend and its slope. */
interface Gains {
  readonly level: Float64Array;
  readonly slope: Float64Array;
}

/** Below this the trend equals the data to the last digit, and 1/λ could overflow. */
const NEGLIGIBLE_LAMBDA = 1e-100;

/** The gains are the state's covariances with the trend. Carrying the determinant avoids every subtraction. */
function kalmanGains(length: number, lambda: number): Gains {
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

/** Works on changes of y, so that a high level costs no digits. */
function oneSidedCycle(y: Float64Array, levelGains: Float64Array, slopeGains: Float64Array): Float64Array {
  const cycle = new Float64Array(y.length);
  let slope = y[1] - y[0];
  for (let t = 2; t < y.length; t++) {
    const surprise = y[t] - y[t - 1] - slope + cycle[t - 1];
    cycle[t] = surprise * (1 - levelGains[t]);
    slope += surprise * slopeGains[t];
  }
  return cycle;
}

/** Turns the one-sided cycle into the two-sided one, in place, by carrying the pull of later values backward. */
function smooth(cycle: Float64Array, levelGains: Float64Array, slopeGains: Float64Array): void {
  let pullOnLevel = 0;
  let pullOnSlope = 0;
  for (let t = cycle.length - 1; t >= 1; t--) {
    pullOnSlope += pullOnLevel;
    cycle[t] -= levelGains[t] * pullOnLevel + slopeGains[t] * pullOnSlope;
    pullOnLevel += cycle[t];
  }
  cycle[0] = pullOnSlope;
}

/** y − part, written over `part`. */
function subtractFrom(y: Float64Array, part: Float64Array): Float64Array {
  for (let t = 0; t < y.length; t++) part[t] = y[t] - part[t];
  return part;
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

  const y = sample.values;
  const { level, slope } = kalmanGains(y.length, Math.max(lambda, NEGLIGIBLE_LAMBDA));
  const cycle = lambda > NEGLIGIBLE_LAMBDA ? oneSidedCycle(y, level, slope) : new Float64Array(y.length);
  if (!oneSided) smooth(cycle, level, slope);
  const datedCycle = onSameDates(where, whole, sample, cycle);
  // The series holds a copy, so the array is free to become the trend. Fresh memory is most of the cost here.
  const trend = subtractFrom(y, cycle);
  return Object.freeze({ trend: onSameDates(where, whole, sample, trend), cycle: datedCycle });
}
