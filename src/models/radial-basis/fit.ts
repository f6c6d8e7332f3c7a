import { checkOptions } from '../../core/check.js';
import { formatNumber } from '../../core/text-table.js';
import { PAST_SHOCKS, type SeriesFacts, SeriesFit, seriesFacts } from '../../estimation/fit.js';
import { type Forecast, checkForecastOptions, continueSeries } from '../../estimation/forecast.js';
import { drawOrWarn } from '../../estimation/simulated-forecast.js';
import { studentToNormal } from '../../numerics/distributions.js';
import type { TimeSeries } from '../../series/time-series.js';
import { estimate } from '../../statistics/estimates.js';
import { longestLag } from '../autoregression/equation.js';
import type { Estimation } from './estimate.js';
import { type RadialBasisForecastOptions, SIMULATION_OPTIONS, USUAL_PATHS, forecastRadialBasis } from './forecast.js';
import type { RadialBasisAR } from './model.js';

/** A fitted radial basis autoregression. Its state is the latest values, oldest first. */
export class RadialBasisFit extends SeriesFit<RadialBasisAR, readonly number[]> {
  /** @internal */
  constructor(model: RadialBasisAR, facts: SeriesFacts<readonly number[]>) {
    super(model, facts);
    Object.freeze(this);
  }

  /** @internal */
  static of(model: RadialBasisAR, estimation: Estimation): RadialBasisFit {
    const { data, parameters, residuals, degreesOfFreedomError, uncertainty, logLikelihood, converged } = estimation;
    const { intercept, weights, scale, degreesOfFreedom } = parameters;
    const { parameters: names, covariance } = uncertainty;
    return new RadialBasisFit(model, {
      ...seriesFacts(data, residuals, estimation.warnings),
      state: [...data.values.subarray(-longestLag(parameters))],
      estimates: [
        ...[intercept, ...weights, scale].map((value, k) => estimate(names[k], value, Math.sqrt(covariance[k][k]))),
        ...(degreesOfFreedomError === undefined
          ? []
          : [estimate('degreesOfFreedom', degreesOfFreedom, degreesOfFreedomError)]),
      ],
      logLikelihood,
      converged,
      uncertainty,
    });
  }

  /** @internal The normal of the same probability as each residual has under the model's t. */
  override [PAST_SHOCKS](): Record<string, TimeSeries> {
    const { scale, degreesOfFreedom } = this.model.parameters;
    return { value: this.residuals.map((error) => studentToNormal(error / scale, degreesOfFreedom)) };
  }

  /**
   * The mean and an interval for each of the next `steps` periods, by seeded simulation.
   * With `parameterUncertainty: true` the interval is read off paths that each draw their own parameters.
   */
  forecast(options: RadialBasisForecastOptions & { readonly parameterUncertainty?: boolean }): Forecast {
    const where = 'RadialBasisFit.forecast';
    checkForecastOptions(where, options, [...SIMULATION_OPTIONS, 'parameterUncertainty']);
    const { parameterUncertainty, ...rest } = options;
    const { steps, paths = USUAL_PATHS, seed, onProgress, signal } = rest;
    const exact = forecastRadialBasis(where, this.model, this.data, this.state, {
      ...rest,
      onProgress: parameterUncertainty ? undefined : onProgress,
    });
    return drawOrWarn(where, this, exact, parameterUncertainty, () =>
      this.simulate({ steps, paths, seed, onProgress, signal, parameterUncertainty }),
    );
  }

  /** The next `steps` values with no shocks. Beyond the first this is not the mean forecast. */
  skeleton(options: { readonly steps: number }): TimeSeries {
    const { steps } = checkOptions('RadialBasisFit.skeleton', options, ['steps']);
    return continueSeries(this.data, this.model.skeleton({ steps, initial: this.state }).subarray(1));
  }

  protected override details(): string[] {
    const { lags, centres, width, degreesOfFreedom } = this.model.parameters;
    return [
      `${centres.length} centres of width ${formatNumber(width)} on lags ${lags.join(', ')}; Student t shocks with ${Number(degreesOfFreedom.toPrecision(4))} degrees of freedom`,
    ];
  }
}
