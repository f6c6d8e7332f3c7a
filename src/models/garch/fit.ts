import type { Warning } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { formatNumber } from '../../core/text-table.js';
import { PAST_SHOCKS, type SeriesFacts, SeriesFit, seriesFacts } from '../../estimation/fit.js';
import { checkForecastOptions, finishForecast } from '../../estimation/forecast.js';
import { roughErrorWarnings } from '../../estimation/short-sample.js';
import { drawOrWarn } from '../../estimation/simulated-forecast.js';
import { studentToNormal } from '../../numerics/distributions.js';
import type { ParameterUncertainty } from '../../scenarios/plan.js';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { TimeSeries } from '../../series/time-series.js';
import { estimate } from '../../statistics/estimates.js';
import type { GARCHStandardErrors } from './covariance.js';
import type { Estimation } from './estimate.js';
import {
  type GARCHForecast,
  type GARCHForecastOptions,
  SIMULATION_OPTIONS,
  USUAL_PATHS,
  forecastGarch,
  volatilityForecast,
} from './forecast.js';
import { NAMES, toVector } from './likelihood.js';
import type { GARCH } from './model.js';
import { unitShock } from './shock.js';
import { type GARCHState, stateAfter } from './start.js';
import { fatTailWarnings, fitWarnings, narrowVolatilityWarnings } from './warnings.js';

/** The options of `GARCH.fit`. */
export interface GARCHFitOptions {
  /** The shocks' distribution. A Student t is rescaled to variance 1, and its degrees of freedom are estimated. Default 'normal'. */
  readonly distribution?: 'normal' | 'student';
  /** 'sandwich' errors hold even if the shocks have another distribution. Default 'hessian'. */
  readonly standardErrors?: GARCHStandardErrors;
}

interface Facts extends SeriesFacts<GARCHState> {
  readonly volatility: TimeSeries;
  readonly errorMethod: GARCHStandardErrors;
}

/** Estimates on a bound are not drawn. Nor are the degrees of freedom, each value of which needs tables of its own. */
function uncertaintyOf(covariance: readonly number[][]): ParameterUncertainty {
  const drawn = [0, 1, 2, 3].filter((k) => covariance[k][k] > 0);
  return { parameters: drawn.map((k) => NAMES[k]), covariance: drawn.map((i) => drawn.map((j) => covariance[i][j])) };
}

/** A fitted GARCH model. Its residuals are the values less the mean. */
export class GARCHFit extends SeriesFit<GARCH, GARCHState> {
  /** The standard deviation of each value given those before it, for one step and in the data's units. */
  readonly volatility: TimeSeries;
  /** How the standard errors were found. */
  readonly errorMethod: GARCHStandardErrors;

  /** @internal */
  constructor(model: GARCH, facts: Facts) {
    super(model, facts);
    this.volatility = facts.volatility;
    this.errorMethod = facts.errorMethod;
    Object.freeze(this);
  }

  /** @internal */
  static of(model: GARCH, data: TimeSeries, estimation: Estimation, errorMethod: GARCHStandardErrors): GARCHFit {
    const { parameters, covariance, logLikelihood, converged } = estimation;
    const residuals = data.values.map((value) => value - parameters.mean);
    const volatilities = estimation.variances.map(Math.sqrt);
    const standardised = residuals.map((residual, t) => residual / volatilities[t]);
    return new GARCHFit(model, {
      ...seriesFacts(data, residuals, fitWarnings(data, estimation, standardised)),
      state: stateAfter(data.values, estimation.variances),
      estimates: toVector(parameters).map((value, k) =>
        estimate(NAMES[k], value, Math.sqrt(covariance?.[k][k] || Infinity)),
      ),
      logLikelihood,
      converged,
      uncertainty: covariance && uncertaintyOf(covariance),
      volatility: data.withValues(volatilities),
      errorMethod,
    });
  }

  /** Each residual over its volatility. If the model is right they are independent, with variance 1. */
  get standardisedResiduals(): TimeSeries {
    return this.residuals.map((residual, t) => residual / this.volatility.values[t]);
  }

  override get standardErrorWarnings(): readonly Warning[] {
    const assumesNormal = this.model.parameters.degreesOfFreedom === undefined && this.errorMethod !== 'sandwich';
    const own = assumesNormal ? fatTailWarnings(this.standardisedResiduals.values) : [];
    return deepFreeze([...roughErrorWarnings(this, 'Fit more data.'), ...own]);
  }

  /** @internal The normal of the same probability as each standardised residual has under the model. */
  override [PAST_SHOCKS](): Record<string, TimeSeries> {
    const { degreesOfFreedom } = this.model.parameters;
    if (degreesOfFreedom === undefined) return { value: this.standardisedResiduals };
    const { scale } = unitShock(degreesOfFreedom);
    return { value: this.standardisedResiduals.map((z) => studentToNormal(z / scale, degreesOfFreedom)) };
  }

  /**
   * The mean and an interval for each of the next `steps` values, and for their volatility.
   * With `parameterUncertainty: true` the intervals are read off paths that each draw their own parameters.
   */
  forecast(options: GARCHForecastOptions & { readonly parameterUncertainty?: boolean }): GARCHForecast {
    const where = 'GARCHFit.forecast';
    checkForecastOptions(where, options, [...SIMULATION_OPTIONS, 'parameterUncertainty']);
    const { parameterUncertainty, ...rest } = options;
    const { steps, paths = USUAL_PATHS, seed, onProgress, signal } = rest;
    const exact = forecastGarch(where, this.model, this.data, this.state, {
      ...rest,
      onProgress: parameterUncertainty ? undefined : onProgress,
    });
    let drawn: ScenarioSet | undefined;
    const draw = (): ScenarioSet =>
      (drawn = this.simulate({ steps, paths, seed, onProgress, signal, parameterUncertainty }));
    const forecast = drawOrWarn(where, this, exact, parameterUncertainty, draw);
    const volatility = drawn ? volatilityForecast(this.data, exact.level, drawn) : exact.volatility;
    const warnings = narrowVolatilityWarnings(this.observations, drawn !== undefined);
    return finishForecast({ ...forecast, volatility: finishForecast({ ...volatility, warnings }) });
  }

  protected override details(): string[] {
    const { persistence, longRunVolatility, parameters } = this.model;
    const longRun =
      persistence < 1 ? `long-run volatility ${formatNumber(longRunVolatility, 4)} a step` : 'no long-run volatility';
    return [
      `${parameters.degreesOfFreedom ? 'Student t' : 'Normal'} shocks; persistence ${formatNumber(persistence, 4)}; ${longRun}; '${this.errorMethod}' standard errors`,
    ];
  }
}
