import { checkLevel, checkOptions } from '../core/check.js';
import { INSPECT } from '../core/inspect.js';
import { textTable } from '../core/text-table.js';
import { normalHalfWidth } from '../numerics/distributions.js';
import { dot } from '../numerics/vector.js';
import type { SeriesLike } from '../series/time-series.js';
import { checkLags, checkWork } from './lags.js';
import { standardSample } from './standardise.js';

/** Options of {@link autocorrelation} and {@link partialAutocorrelation}. */
export interface CorrelogramOptions {
  /** The last lag. Default 10·log₁₀ n, and less than n. */
  readonly lags?: number;
  /** The coverage of the bands. Default 0.95. */
  readonly level?: number;
}

/** Correlations by lag: position k holds lag k, and position 0 holds 1. */
export interface Correlogram extends Float64Array {
  /** White noise stays within ± this, z/√n, at each lag with probability `level`. */
  readonly band: number;
  /**
   * By lag, the half-width for the hypothesis that the correlations end before that lag: Bartlett's for
   * autocorrelations, and `band` throughout for partial ones. Position 0 holds 0.
   */
  readonly bands: Float64Array;
  readonly level: number;
  readonly observations: number;
}

/** Σ x[t]·x[t − k] / n for k from 0 to `lags`, of values already centred. */
export function autocovariances(centred: Float64Array, lags: number): Float64Array {
  return new Float64Array(lags + 1).map((_, k) => dot(centred.subarray(k), centred) / centred.length);
}

/** The autocorrelations of values already centred. */
export function autocorrelationsOfCentred(centred: Float64Array, lags: number): Float64Array {
  return autocovariances(centred, lags).map((value, _, all) => value / all[0]);
}

/** The Durbin-Levinson recursion: the last coefficient of the Yule-Walker autoregression of each order. */
function durbinLevinson(correlations: Float64Array): Float64Array {
  const partial = new Float64Array(correlations.length).fill(1);
  let [coefficients, previous] = [partial.slice(), partial.slice()];
  let variance = 1;
  for (let k = 1; k < partial.length; k++) {
    [coefficients, previous] = [previous, coefficients];
    let unexplained = correlations[k];
    for (let j = 1; j < k; j++) unexplained -= previous[j] * correlations[k - j];
    partial[k] = coefficients[k] = unexplained / variance;
    for (let j = 1; j < k; j++) coefficients[j] = previous[j] - partial[k] * previous[k - j];
    variance *= 1 - partial[k] ** 2;
  }
  return partial;
}

function correlogram(where: string, series: SeriesLike, options: CorrelogramOptions, isPartial: boolean): Correlogram {
  const given = checkOptions(where, options, ['lags', 'level']);
  const level = checkLevel(where, given.level);
  const { values } = standardSample(where, series, 2);
  const observations = values.length;
  const { lags: wanted = Math.min(observations - 1, Math.floor(10 * Math.log10(observations))) } = given;
  const lags = checkLags(where, wanted, { min: 0, max: observations - 1, observations });
  checkWork(where, observations * lags);

  const plain = autocorrelationsOfCentred(values, lags);
  const result = isPartial ? durbinLevinson(plain) : plain;
  const band = normalHalfWidth(level) / Math.sqrt(observations);
  const bands = new Float64Array(lags + 1);
  for (let k = 1, widening = 1; k <= lags; k++) {
    bands[k] = band * Math.sqrt(widening);
    if (!isPartial) widening += 2 * plain[k] ** 2;
  }
  const print = (): string => {
    const rows = Array.from(result, (r, k) => [String(k), r.toFixed(4), k > 0 && Math.abs(r) > band ? '*' : '']);
    const note = `n ${observations}; * is outside the white-noise band ±${band.toFixed(4)} (level ${level})`;
    return `${textTable(['lag', isPartial ? 'partial' : 'correlation', ''], rows)}\n${note}`;
  };
  // Not enumerable, so that the result compares and copies as the array that it is.
  return Object.defineProperties(result, {
    band: { value: band },
    bands: { value: bands },
    level: { value: level },
    observations: { value: observations },
    [INSPECT]: { value: print },
  }) as Correlogram;
}

/** Sample autocorrelations about the whole mean and with divisor n, as in R and statsmodels. Position k holds lag k. */
export function autocorrelation(series: SeriesLike, options: CorrelogramOptions = {}): Correlogram {
  return correlogram('autocorrelation', series, options, false);
}

/** Yule-Walker partial autocorrelations, as R's `pacf` and statsmodels' 'ywm'. Position k holds lag k. */
export function partialAutocorrelation(series: SeriesLike, options: CorrelogramOptions = {}): Correlogram {
  return correlogram('partialAutocorrelation', series, options, true);
}
