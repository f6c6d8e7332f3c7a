import { Fit, type FitFacts, PAST_SHOCKS } from '../../estimation/fit.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  forecastsByName,
  normalForecast,
} from '../../estimation/forecast.js';
import { warnIfShort } from '../../estimation/short-sample.js';
import { normalQuantile } from '../../numerics/distributions.js';
import type { TimeSeries } from '../../series/time-series.js';
import type { Estimation } from './estimation.js';
import { momentsAhead } from './forecast.js';
import { describeHalfLife } from './half-life.js';
import type { RealRateBootstrap } from './model.js';
import type { RealRateState } from './parameters.js';

/** The two variances and the covariance of the innovations. */
const COVARIANCE_PARAMETERS = 3;
const SHORT_REMEDY = 'Fit a longer history. Scenarios with parameterUncertainty: true make up only part of it.';

type Rates = Record<keyof RealRateState, TimeSeries>;

interface Facts extends FitFacts<RealRateState, Rates> {
  readonly data: Rates;
}

/** For each value, the standard normal of the same rank. Ties share their mean rank. */
function normalScores(series: TimeSeries): TimeSeries {
  const ranks = new Map<number, number>();
  series.values
    .slice()
    .sort()
    .forEach((value, i) => ranks.set(value, (ranks.get(value) ?? i) + 0.5));
  return series.map((value) => normalQuantile(ranks.get(value)! / series.length));
}

/** A calibrated generator. Its residuals are the innovations that it resamples. */
export class RealRateBootstrapFit extends Fit<RealRateBootstrap, RealRateState, Rates> {
  /** The history that was fitted, on the dates that both series have. */
  readonly data: Readonly<Record<keyof RealRateState, TimeSeries>>;

  /** @internal */
  constructor(model: RealRateBootstrap, facts: Facts) {
    super(model, facts);
    this.data = facts.data;
    Object.freeze(this);
  }

  /** @internal */
  static of(
    model: RealRateBootstrap,
    { data, estimates, uncertainty, logLikelihood, warnings }: Estimation,
  ): RealRateBootstrapFit {
    const { inflation, interestRate } = data;
    const { innovations } = model.parameters;
    const observations = inflation.length - 1;
    // With weak reversion the real rate's mean is the difference of the other two, not a further parameter.
    const derived = Number(uncertainty.parameters.includes('inflation.mean'));
    return new RealRateBootstrapFit(model, {
      data,
      state: { inflation: inflation.values[observations], interestRate: interestRate.values[observations] },
      estimates,
      uncertainty,
      logLikelihood,
      observations,
      parameterCount: estimates.length - derived + COVARIANCE_PARAMETERS,
      residuals: {
        inflation: inflation.slice(1).withValues(innovations.inflation),
        interestRate: interestRate.slice(1).withValues(innovations.interestRate),
      },
      warnings,
      end: inflation.isDated ? inflation.end : undefined,
    });
  }

  /** @internal A joined run picks innovations by their rank. */
  override [PAST_SHOCKS](): Rates {
    const { inflation, interestRate } = this.residuals;
    return { inflation: normalScores(inflation), interestRate: normalScores(interestRate) };
  }

  /** The half-life of the real rate in the scenarios, in years. */
  get halfLife(): number {
    return this.model.halfLife;
  }

  /** The exact mean and standard deviation of each rate, with a normal interval. For the tails, simulate. */
  forecast(options: ForecastOptions): Readonly<Record<'inflation' | 'interestRate' | 'realRate', Forecast>> {
    const { steps, level } = checkForecastOptions('RealRateBootstrapFit.forecast', options);
    const { means, deviations } = momentsAhead(this.model.parameters, this.state, steps);
    const { inflation: past } = this.data;
    const [inflation, interestRate, realRate] = ['inflation', 'interestRate', 'realRate'].map((name, k) => {
      const history = past.withValues(past.values, name).withMeasure(k === 0 ? past.measure : undefined);
      return warnIfShort(this, normalForecast(history, level, means[k], deviations[k]), SHORT_REMEDY);
    });
    return forecastsByName({ inflation, interestRate, realRate });
  }

  protected override title(): string {
    const { isDated, start, end } = this.data.inflation;
    return `${this.model.kind}${isDated ? `, ${start} to ${end}` : ''}`;
  }

  protected override details(): string[] {
    return [describeHalfLife(this.model.parameters)];
  }
}
