import { formatNumber, textTable } from '../../core/text-table.js';
import { FIDELITY, PAST_SHOCKS, type SeriesFacts, SeriesFit, seriesFacts } from '../../estimation/fit.js';
import { checkForecastOptions } from '../../estimation/forecast.js';
import { drawOrWarn } from '../../estimation/simulated-forecast.js';
import { dot } from '../../numerics/vector.js';
import type { TimeSeries } from '../../series/time-series.js';
import type { Estimation } from './estimation/estimate.js';
import { type MarkovSwitchingForecast, type MarkovSwitchingForecastOptions, forecastFrom } from './forecast.js';
import { type MarkovSwitchingState, type RegimeInference, runFilter } from './inference.js';
import type { MarkovSwitchingAR } from './model.js';
import { orderOf } from './parameters.js';

/** The options of a fit's `forecast`. */
export interface MarkovSwitchingFitForecastOptions extends MarkovSwitchingForecastOptions {
  /** Read the interval off paths that each draw their own parameters. The mean stays. Default false. */
  readonly parameterUncertainty?: boolean;
}

type Facts = SeriesFacts<MarkovSwitchingState> &
  Pick<RegimeInference, 'predicted' | 'filtered' | 'smoothed' | 'mostLikelyPath'> &
  Pick<Estimation, 'search' | 'transitionSource'>;

/** A fitted Markov-switching autoregression. `fit.model.filter(series)` applies it to other data. */
export class MarkovSwitchingFit extends SeriesFit<MarkovSwitchingAR, MarkovSwitchingState> {
  /** One series a regime: its probability given the values before that date. */
  readonly predicted: readonly TimeSeries[];
  /** One series a regime: its probability given the values up to that date. */
  readonly filtered: readonly TimeSeries[];
  /** One series a regime: its probability given all the values. */
  readonly smoothed: readonly TimeSeries[];
  /** The most probable sequence of regimes as a whole, numbered from 0. */
  readonly mostLikelyPath: TimeSeries;
  /** How many starts were tried, and how many were ruled out because a variance collapsed. */
  readonly search: { readonly starts: number; readonly collapsed: number };
  readonly #transitionSource: string;

  /** @internal */
  constructor(model: MarkovSwitchingAR, facts: Facts) {
    super(model, facts);
    this.predicted = facts.predicted;
    this.filtered = facts.filtered;
    this.smoothed = facts.smoothed;
    this.mostLikelyPath = facts.mostLikelyPath;
    this.search = facts.search;
    this.#transitionSource = facts.transitionSource;
    Object.freeze(this);
  }

  /** @internal */
  static of(model: MarkovSwitchingAR, estimation: Estimation): MarkovSwitchingFit {
    const { data, warnings, estimates, uncertainty, converged, search, transitionSource } = estimation;
    const { state, logLikelihood, residuals, predicted, filtered, smoothed, mostLikelyPath } = estimation.inference;
    return new MarkovSwitchingFit(model, {
      ...seriesFacts(data, residuals.values, warnings),
      ...{ state, estimates, logLikelihood, converged, uncertainty },
      ...{ predicted, filtered, smoothed, mostLikelyPath, search, transitionSource },
    });
  }

  /** @internal Each regime's error in units of its sigma, weighted by the regime's probability given all the values. */
  override [PAST_SHOCKS](): Record<string, TimeSeries> {
    const { parameters } = this.model;
    const { regimes } = parameters;
    const values = this.data.values.subarray(-this.observations - orderOf(parameters));
    const { filter } = runFilter('JointModel.fit', parameters, values);
    filter.smooth();
    const { count } = filter.states;
    const shocks = new Float64Array(filter.rows);
    filter.errors.forEach((error, i) => {
      shocks[Math.floor(i / count)] += (filter.smoothed[i] * error) / regimes[(i % count) % regimes.length].sigma;
    });
    return { value: this.residuals.withValues(shocks) };
  }

  /** @internal The past shocks are the expected values of standard normals, so this is their standard deviation. */
  override get [FIDELITY](): number {
    const { values } = this[PAST_SHOCKS]().value;
    return Math.min(1, Math.sqrt(dot(values, values) / values.length));
  }

  /** The exact mean and standard deviation, an interval and the regimes' probabilities for the next `steps` periods. */
  forecast(options: MarkovSwitchingFitForecastOptions): MarkovSwitchingForecast {
    const where = 'MarkovSwitchingFit.forecast';
    checkForecastOptions(where, options, ['paths', 'seed', 'parameterUncertainty']);
    const { parameterUncertainty, ...rest } = options;
    const exact = forecastFrom(where, this.model, { history: this.data, initial: this.state }, rest);
    const { steps, paths = 20_000, seed } = rest;
    return drawOrWarn(where, this, exact, parameterUncertainty, () =>
      this.simulate({ steps, paths, seed, parameterUncertainty, variables: ['value'] }),
    );
  }

  protected override details(): string[] {
    const { parameters, levels, expectedDurations, stationaryDistribution } = this.model;
    const rows = parameters.transitions.map((row, j) => [
      String(j),
      levels[j] ?? 'none',
      formatNumber(expectedDurations[j], 3),
      ...[stationaryDistribution[j], this.state.probabilities[j], ...row].map((probability) => probability.toFixed(4)),
    ]);
    const header = ['regime', 'long-run level', 'mean stay', 'share', 'now', ...levels.map((_, j) => `to ${j}`)];
    const form =
      parameters.form === 'mean'
        ? "in the mean form: each intercept is its regime's long-run level"
        : 'in the intercept form: a long-run level is intercept / (1 − sum of coefficients)';
    return [
      `Order ${orderOf(parameters)}, ${form}. Transitions are ${this.#transitionSource}.`,
      textTable(header, rows),
    ];
  }
}
