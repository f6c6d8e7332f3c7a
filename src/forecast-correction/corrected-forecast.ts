import { checkNumbers } from '../core/check.js';
import { type Warning, formatWarning } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { textTable } from '../core/text-table.js';
import { type Forecast, continueSeries } from '../estimation/forecast.js';
import type { TimeSeries } from '../series/time-series.js';
import type { Corrected } from './reweight.js';

const MOST_ROWS = 24;

/** A forecast that starts as the model's and ends as the natural measure. Its interval lies between quantiles. */
export class CorrectedForecast implements Forecast {
  /** @internal */
  static get name(): string {
    return 'CorrectedForecast';
  }

  readonly mean: TimeSeries;
  readonly variance: TimeSeries;
  readonly standardDeviation: TimeSeries;
  readonly lower: TimeSeries;
  readonly upper: TimeSeries;
  /** The coverage of the interval. */
  readonly level: number;
  /** The model's own mean forecast. It is missing, with a warning, from the step at which it overflows. */
  readonly uncorrected: TimeSeries;
  /** With a historical measure, how many observations in effect carry each step's weight. */
  readonly effectivePoints: TimeSeries | undefined;
  readonly method: 'exact' | 'monte-carlo';
  /** After simulation, the step up to which the model was run for its own long run, or 'flat'. */
  readonly limit: number | 'flat' | undefined;
  readonly warnings: readonly Warning[];
  readonly #quantile: Corrected['quantile'];

  /** @internal */
  constructor(history: TimeSeries, level: number, corrected: Corrected, limit: number | 'flat' | undefined) {
    const mean = continueSeries(history, corrected.mean);
    const asMean = (values: Float64Array): TimeSeries => mean.withValues(values).withMeasure(mean.measure);
    this.mean = mean;
    this.variance = mean.withValues(corrected.variance);
    this.standardDeviation = mean.withValues(corrected.variance.map(Math.sqrt));
    this.lower = asMean(corrected.quantile((1 - level) / 2));
    this.upper = asMean(corrected.quantile((1 + level) / 2));
    this.level = level;
    this.uncorrected = asMean(corrected.uncorrected.map((value) => (Number.isFinite(value) ? value : NaN)));
    this.effectivePoints = corrected.effectivePoints && mean.withValues(corrected.effectivePoints, 'effective points');
    this.method = limit === undefined ? 'exact' : 'monte-carlo';
    this.limit = limit;
    this.warnings = deepFreeze(corrected.warnings);
    this.#quantile = corrected.quantile;
    Object.freeze(this);
  }

  /** One series for each probability, which lies between 0 and 1. */
  quantiles(probabilities: ArrayLike<number>): TimeSeries[] {
    const bounds = { above: 0, below: 1, hint: 'For 5% give 0.05.' };
    return checkNumbers('CorrectedForecast.quantiles', 'probabilities', probabilities, bounds).map((probability) =>
      this.mean.withValues(this.#quantile(probability)).withMeasure(this.mean.measure),
    );
  }

  /** A text table of the first step, the last and some between, with any warnings. */
  summary(): string {
    const { mean, standardDeviation, lower, upper, uncorrected } = this;
    const stride = Math.ceil(mean.length / MOST_ROWS);
    const rows = Array.from(mean.values.keys())
      .filter((i) => i === 0 || i === mean.length - 1 || (i + 1) % stride === 0)
      .map((i) => [
        mean.isDated ? mean.label(i) : String(i + 1),
        ...[mean, standardDeviation, lower, upper, uncorrected].map(({ values }) => values[i]),
      ]);
    return [
      `Corrected forecast (${this.method}), with a ${Number((100 * this.level).toPrecision(10))}% interval`,
      textTable(['', 'mean', 'std. deviation', 'lower', 'upper', 'uncorrected'], rows),
      ...this.warnings.map(formatWarning),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}
