import { checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { checkWorkload } from '../../core/workload.js';
import { type SeriesFacts, SeriesFit, seriesFacts } from '../../estimation/fit.js';
import { type Forecast, checkForecastOptions } from '../../estimation/forecast.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike } from '../../series/time-series.js';
import { BOOTSTRAP, type BootstrapOptions } from '../../statistics/confidence-intervals.js';
import {
  type LinearForecastOptions,
  UNCERTAINTY_OPTIONS,
  allowForEstimates,
} from '../../estimation/bootstrap/forecast.js';
import { type Experiment, bootstrapWidths } from '../../estimation/bootstrap/replicas.js';
import { type AutoregressionParameters, checkLags, longestLag } from './equation.js';
import { NOT_CONVERGED, estimateEquation } from './estimate.js';
import { equationExperiment } from './experiment.js';
import { LaggedSample, checkHoldBack } from './lagged-sample.js';
import type { Autoregression } from './model.js';
import { describeDominantRoot } from './roots.js';
import { type SeasonalityTests, checkSeasonal, seasonalityTests } from './seasonality-tests.js';
import { type AutoregressionCriteria, type Estimation, type OrderCandidate, unusedSeason } from './select.js';
import { forecastMoments } from './simulate.js';
import { type SeasonalForm, type Terms, checkOrder, checkSeason, listedTerms, slopeCount, termsOf } from './terms.js';

/** The options of `Autoregression.fit`. Give orders or `lags`, not both. */
export interface AutoregressionFitOptions {
  /** Lags 1 to this. Default 1. */
  readonly order?: number;
  /** Repeats lags 0 to `order` at this many multiples of the period. Default 0. */
  readonly seasonalOrder?: number;
  /** Steps in a seasonal cycle. Default: 12 for monthly data, 4 for quarterly. */
  readonly period?: number;
  /** Default 'free'. */
  readonly form?: SeasonalForm;
  /** Any set of lags, such as [1, 12]. */
  readonly lags?: readonly number[];
  /** How many first values serve only as lags. Default: the longest lag. Give fits the same to compare them. */
  readonly holdBack?: number;
}

const WHERE = 'Autoregression.fit';
const NOT_STATIONARY: Warning = {
  code: 'not-stationary',
  message:
    'A root has a modulus of 1 or more, so shocks never die away and there is no long-run mean. Consider fitting the changes, with diff().',
};

/** The equation and its covariance, before they become a model. */
export function estimateAutoregression(series: SeriesLike, options: AutoregressionFitOptions): Estimation {
  checkOptions(WHERE, options, ['order', 'seasonalOrder', 'period', 'form', 'lags', 'holdBack']);
  if (options.lags !== undefined && (options.order ?? options.seasonalOrder) !== undefined)
    fail('invalid-argument', WHERE, 'give lags, or order and seasonalOrder, but not both.');
  const data = completeSample(WHERE, series);
  const orders = {
    order: checkOrder(WHERE, 'order', options.order ?? 1),
    seasonalOrder: checkOrder(WHERE, 'seasonalOrder', options.seasonalOrder ?? 0),
  };
  const season = checkSeason(WHERE, data, options, [orders]);
  const terms =
    options.lags === undefined ? termsOf(orders, season) : listedTerms(checkLags(WHERE, 'lags', options.lags));
  const holdBack = checkHoldBack(WHERE, options.holdBack, longestLag(terms));
  const needed = holdBack + slopeCount(terms) + 2;
  if (data.length < needed) {
    const need = `${data.length}, where ${holdBack} first lags and ${needed - holdBack} parameters need at least ${needed}`;
    fail('too-few-observations', WHERE, `the series has too few observations: ${need}. Give more data or fewer lags.`);
  }
  checkWorkload(WHERE, data.length * terms.lags.length ** 2, 'Give fewer lags or fewer data.');
  const equation = estimateEquation(WHERE, LaggedSample.of(data.values, holdBack), terms);
  return { data, season, equation, warnings: unusedSeason(options, 'seasonalOrder'), candidates: [] };
}

interface Facts extends SeriesFacts<readonly number[]> {
  readonly terms: Terms;
  /** Steps in a seasonal cycle, if there are seasonal terms. */
  readonly period?: number;
  readonly sumOfSquares: number;
  readonly aicu: number;
  readonly candidates: readonly OrderCandidate[];
}

/** A fitted autoregression. Its state is the latest values, oldest first. */
export class AutoregressionFit extends SeriesFit<Autoregression, readonly number[]> {
  declare readonly criteria: AutoregressionCriteria;
  /** The regular order; for a list of lags, the longest. */
  readonly order: number;
  readonly seasonalOrder: number;
  /** The sum of the squared residuals. */
  readonly sumOfSquares: number;
  /** What `select` compared, best first. Empty after `fit`. */
  readonly candidates: readonly OrderCandidate[];
  readonly #facts: Facts;

  /** @internal */
  constructor(model: Autoregression, facts: Facts) {
    super(model, facts);
    const { terms, aicu } = facts;
    this.criteria = Object.freeze({ ...(this as SeriesFit).criteria, aicu });
    this.order = terms.orders?.order ?? longestLag(terms);
    this.seasonalOrder = terms.orders?.seasonalOrder ?? 0;
    this.sumOfSquares = facts.sumOfSquares;
    this.candidates = facts.candidates;
    this.#facts = facts;
    Object.freeze(this);
  }

  /** @internal */
  static of(model: Autoregression, { data, season, equation, warnings, candidates }: Estimation): AutoregressionFit {
    const { terms, estimates, logLikelihood, residuals, uncertainty, converged, sumOfSquares, aicu } = equation;
    const doubts = [
      ...warnings,
      ...(converged ? [] : [NOT_CONVERGED]),
      ...(model.isStationary ? [] : [NOT_STATIONARY]),
    ];
    return new AutoregressionFit(model, {
      ...seriesFacts(data, residuals, doubts),
      state: [...data.values.subarray(-Math.max(1, longestLag(terms)))],
      estimates,
      logLikelihood,
      converged,
      uncertainty,
      terms,
      period: season.period,
      sumOfSquares,
      aicu,
      candidates,
    });
  }

  get #experiment(): Experiment<AutoregressionParameters> {
    return equationExperiment(this.model.parameters, this.#facts);
  }

  /** The exact mean and normal interval for each of the next `steps` periods. */
  forecast(options: LinearForecastOptions): Forecast {
    const where = 'Autoregression.forecast';
    const { steps, level } = checkForecastOptions(where, options, UNCERTAINTY_OPTIONS);
    const exact = this.model.forecast(this.data, { steps, level });
    return allowForEstimates(where, this, [exact], options, this.#experiment, (parameters, [latest]) => [
      forecastMoments(parameters, latest, steps),
    ])[0];
  }

  /** @internal */
  [BOOTSTRAP](where: string, level: number, options: BootstrapOptions): number[] {
    return bootstrapWidths(where, this.#experiment, level, options);
  }

  /** Tests the gaps between the seasonal lags (C1, C1*), the multiplicative form (C2), and both (C). */
  seasonalityTests(): SeasonalityTests {
    const where = 'AutoregressionFit.seasonalityTests';
    const { data, observations, terms, period } = this.#facts;
    checkSeasonal(where, period);
    return seasonalityTests(where, terms, LaggedSample.of(data.values, data.length - observations));
  }

  protected override details(): string[] {
    const { mean, parameters } = this.model;
    const { terms, period } = this.#facts;
    const form = terms.isMultiplicative ? `; multiplicative, with period ${period}` : '';
    return [
      `Long-run mean ${mean === undefined ? 'none' : formatNumber(mean)}; dominant root ${describeDominantRoot(parameters)}${form}`,
    ];
  }
}
