import { checkInteger, checkOptions } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { deepFreeze } from '../core/plain-data.js';
import { alignSamples } from './sample.js';
import type { SeriesLike, TimeSeries } from './time-series.js';

/** End-of-period values of a series that is published only as averages. */
export interface MovingRatio {
  /** The moving ratio. It can scale other proxies too, such as yields of a maturity that has no averages. */
  readonly factor: TimeSeries;
  /** The proxy times the factor. */
  readonly series: TimeSeries;
  readonly warnings: readonly Warning[];
}

const MOST_WINDOW = 999;

const meanOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value) / values.length;

/**
 * Scales a proxy's end-of-period values to the level of a series of period averages. The factor at a date is the mean
 * of the `window` averages around it (odd, default 5) over the mean of the `window + 1` proxy values that bound those
 * periods. Near the ends of the shared dates the window is cut short.
 */
export function movingRatio(
  averages: SeriesLike,
  proxy: SeriesLike,
  options: { readonly window?: number } = {},
): MovingRatio {
  const where = 'movingRatio';
  const { window = 5 } = checkOptions(where, options, ['window']);
  if (checkInteger(where, 'window', window, { min: 1, max: MOST_WINDOW }) % 2 === 0) {
    fail('invalid-argument', where, `window must be odd, so that it has a middle; got ${window}.`);
  }
  const shared = alignSamples(where, { averages, proxy }, { atLeast: 2, allowConstant: true });
  const { length } = shared.proxy;
  const half = window >> 1;
  const warnings: Warning[] = [];
  const factor = shared.averages.map((_, t) => {
    // The first period has no value that opens it, so its average is never used.
    const first = Math.max(1, t - half);
    const stop = Math.max(first + 1, Math.min(length, t + half + 1));
    const bounds = shared.proxy.values.subarray(first - 1, stop);
    const ratio = meanOf(shared.averages.values.subarray(first, stop)) / meanOf(bounds);
    const date = shared.proxy.label(t);
    if (!(ratio > 0 && ratio < Infinity)) {
      fail(
        'invalid-data',
        where,
        `around ${date} the two means are zero or of opposite signs, so their ratio is no scale. Use extendBackward(), or cut the series with between().`,
      );
    }
    if (warnings.length === 0 && bounds.some((value) => value * bounds[0] <= 0)) {
      warnings.push({
        code: 'unstable-ratio',
        message: `The proxy crosses zero around ${date}, where a ratio is unreliable.`,
      });
    }
    return ratio;
  });
  return deepFreeze({ factor, series: factor.multiply(shared.proxy), warnings });
}
