import { checkLevel, checkOptions } from '../../core/check.js';
import { formatNumber } from '../../core/text-table.js';
import { SeriesFit, seriesFacts } from '../../estimation/fit.js';
import { type Forecast, checkForecastOptions, normalForecast } from '../../estimation/forecast.js';
import { roughErrorWarnings } from '../../estimation/short-sample.js';
import { gaussianLogLikelihood, normalHalfWidth } from '../../numerics/distributions.js';
import type { Rows } from '../../numerics/matrix.js';
import { dot } from '../../numerics/vector.js';
import {
  BOOTSTRAP,
  BOOTSTRAP_OPTIONS,
  type BootstrapOptions,
  type ConfidenceInterval,
  type ConfidenceIntervalOptions,
  asksForBootstrap,
} from '../../statistics/confidence-intervals.js';
import {
  type LinearForecastOptions,
  type Moments,
  UNCERTAINTY_OPTIONS,
  allowForEstimates,
} from '../../estimation/bootstrap/forecast.js';
import { bootstrapWidths } from '../../estimation/bootstrap/replicas.js';
import { type Estimation, errors, estimatesOf } from './estimate.js';
import { type ProcessFacts, bootstrapSlopes, processExperiment } from './experiment.js';
import type { OrnsteinUhlenbeck } from './model.js';
import { type OrnsteinUhlenbeckParameters, transition } from './transition.js';

/** A fitted Ornstein-Uhlenbeck process. Its state is the last value. */
export class OrnsteinUhlenbeckFit extends SeriesFit<OrnsteinUhlenbeck, number> {
  /** Years between the values. */
  readonly dt: number;
  readonly #facts: ProcessFacts;

  /** @internal */
  constructor(model: OrnsteinUhlenbeck, facts: ProcessFacts) {
    super(model, facts);
    this.dt = facts.dt;
    this.#facts = facts;
    Object.freeze(this);
  }

  /** @internal */
  static of(model: OrnsteinUhlenbeck, estimation: Estimation): OrnsteinUhlenbeckFit {
    const { data, clock, warnings, uncertainty, slope, slopeError, biasCorrection } = estimation;
    const { dt, spacing } = clock;
    const step = transition(model.parameters, spacing);
    const residuals = errors(data.values, step.intercept, step.slope);
    return new OrnsteinUhlenbeckFit(model, {
      ...seriesFacts(data, residuals, warnings),
      state: data.values[data.length - 1],
      estimates: estimatesOf(estimation),
      logLikelihood: gaussianLogLikelihood(dot(residuals, residuals), residuals.length),
      uncertainty,
      dt,
      spacing,
      slope,
      slopeError,
      biasCorrection,
    });
  }

  /** The model's half-life, in years. */
  get halfLife(): number {
    return this.model.halfLife;
  }

  /**
   * The half-lives, in years, at the ends of the interval for the slope. `level` defaults to 0.95; 0.6827 gives one
   * standard error. The upper bound is `Infinity` when a random walk cannot be ruled out.
   */
  halfLifeBounds(options: Omit<ConfidenceIntervalOptions, 'robust'> = {}): ConfidenceInterval {
    const where = 'OrnsteinUhlenbeckFit.halfLifeBounds';
    const level = checkLevel(where, checkOptions(where, options, ['level', 'bootstrap', ...BOOTSTRAP_OPTIONS]).level);
    const isBootstrap = asksForBootstrap(where, options, 'bootstrap');
    const { slope, slopeError, spacing } = this.#facts;
    const ends = isBootstrap
      ? bootstrapSlopes(where, this.model.parameters, this.#facts, level, options)
      : [-1, 1].map((side) => slope + side * normalHalfWidth(level) * slopeError);
    const [lower, upper] = ends.map((end) =>
      end >= 1 ? Infinity : (-Math.LN2 * spacing) / Math.log(Math.max(end, 0)),
    );
    const warnings = isBootstrap ? [] : roughErrorWarnings(this, 'Give bootstrap: true.');
    return { lower, upper, ...(warnings.length > 0 && { warnings }) };
  }

  /** The exact mean and normal interval for each of the next `steps` periods. */
  forecast(options: LinearForecastOptions): Forecast {
    const where = 'OrnsteinUhlenbeckFit.forecast';
    const { steps, level } = checkForecastOptions(where, options, UNCERTAINTY_OPTIONS);
    const momentsOf = (parameters: OrnsteinUhlenbeckParameters, [[last]]: Rows): Moments[] => {
      const laws = Array.from({ length: steps }, (_, i) => transition(parameters, (i + 1) * this.dt));
      const mean = Float64Array.from(laws, ({ intercept, slope }) => intercept + slope * last);
      return [{ mean, standardDeviation: Float64Array.from(laws, ({ shockSize }) => shockSize) }];
    };
    const [{ mean, standardDeviation }] = momentsOf(this.model.parameters, [[this.state]]);
    const exact = normalForecast(this.data, level, mean, standardDeviation);
    return allowForEstimates(
      where,
      this,
      [exact],
      options,
      processExperiment(this.model.parameters, this.#facts),
      momentsOf,
    )[0];
  }

  /** @internal */
  [BOOTSTRAP](where: string, level: number, options: BootstrapOptions): number[] {
    return bootstrapWidths(where, processExperiment(this.model.parameters, this.#facts), level, options);
  }

  protected override details(): string[] {
    const { lower, upper } = this.halfLifeBounds();
    const [halfLife, from, to, deviation] = [
      this.halfLife,
      lower,
      upper,
      this.model.stationaryDistribution.standardDeviation,
    ].map((value) => formatNumber(value, 3));
    return [`Half-life ${halfLife} years (95% bounds ${from} to ${to}); long-run standard deviation ${deviation}`];
  }
}
