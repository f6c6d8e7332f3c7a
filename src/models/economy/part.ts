import type { TimeSeries } from '../../series/time-series.js';

/** One estimated number of an economy. */
export interface Figure {
  /** Its name among the fit's estimates. */
  readonly name: string;
  readonly value: number;
  readonly standardError: number;
  /** Where in the parameters its doubt is drawn, if it is. */
  readonly location?: string;
}

/** One equation of an economy, as estimated. */
export interface Equation {
  /** The name of its shock. */
  readonly name: string;
  /** What it explains, on the dates of its residuals. */
  readonly explained: TimeSeries;
  readonly residuals: Float64Array;
  readonly logLikelihood: number;
}

/** What the estimation of inflation, a curve or equities gives. */
export interface Part<Parameters> {
  readonly parameters: Parameters;
  readonly figures: readonly Figure[];
  readonly equations: readonly Equation[];
}

/**
 * The standard error of the mean of `count` values, when a shock of size 1 adds `total` to them in all and fades at
 * `speed` a step. A sample that is short beside that memory has the error of one value.
 */
export function meanError(total: number, speed: number, count: number): number {
  const memories = speed * count;
  return total * Math.sqrt((1 + Math.expm1(-memories) / memories) / count);
}
