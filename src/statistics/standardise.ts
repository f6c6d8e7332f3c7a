import { fail } from '../core/error.js';
import { dot } from '../numerics/vector.js';
import { completeSample } from '../series/sample.js';
import type { SeriesLike } from '../series/time-series.js';
import { mean } from './moments.js';

/** A spread this small beside the values is what is left of a formula, such as the growth rate of 100·1.001ᵗ. */
const NO_VARIATION = 1e-11;
/** Residuals this small beside the original values are their rounding, whatever was subtracted since. */
export const ROUNDING = 1e-12;

/** Data free of their units, so that no statistic overflows or loses digits to a large level. */
export interface Standardised {
  /** Mean 0, and mean square 1. */
  readonly values: Float64Array;
  /** The mean that was taken off, in the new units. */
  readonly offset: number;
  /** The size, in the new units, below which a residual is rounding noise. */
  readonly noise: number;
}

/** The largest absolute value. */
export function largestSize(values: Float64Array): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}

/** Standardises complete values. Variation that is only rounding is refused. */
export function standardise(where: string, data: Float64Array, name = 'the series'): Standardised {
  // A power of two divides exactly.
  const size = 2 ** Math.min(1023, Math.floor(Math.log2(largestSize(data))));
  const values = data.map((value) => value / size);
  const centre = mean(values);
  for (let i = 0; i < values.length; i++) values[i] -= centre;
  const spread = Math.sqrt(dot(values, values) / values.length);
  if (!(spread > NO_VARIATION)) {
    fail(
      'degenerate-data',
      where,
      `${name} is constant at ${data[0]}, apart from rounding. With no variation there is nothing to test.`,
    );
  }
  for (let i = 0; i < values.length; i++) values[i] /= spread;
  return { values, offset: centre / spread, noise: ROUNDING / spread };
}

/** A user's series, checked as a complete sample and standardised. */
export function standardSample(where: string, series: SeriesLike, atLeast: number): Standardised {
  return standardise(where, completeSample(where, series, { atLeast }).values);
}

/** Refuses residuals whose root mean square is no more than `noise`. */
export function refuseExactFit(where: string, residuals: Float64Array, noise: number, what = 'the regression'): void {
  if (Math.sqrt(dot(residuals, residuals) / residuals.length) > noise) return;
  fail(
    'degenerate-data',
    where,
    `${what} is an exact fit to the data: what is left is rounding noise, with no variation to test. Check that the series is observed, not computed from a formula.`,
  );
}
