import { fail } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import {
  type Forecast,
  type ForecastOptions,
  checkForecastOptions,
  normalForecast,
} from '../../estimation/forecast.js';
import { type LawRequest, ONE_STEP, type OneStep, linearStep } from '../../estimation/one-step-law.js';
import type { Shocks } from '../../random/shocks.js';
import { checkTraits, matchTraits, planTraits, traitsOf } from '../../scenarios/data-traits.js';
import { Model } from '../../scenarios/model.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike } from '../../series/time-series.js';
import {
  type AutoregressionInput,
  type AutoregressionParameters,
  checkEquation,
  checkLatest,
  longestLag,
} from './equation.js';
import { AutoregressionFit, type AutoregressionFitOptions, estimateAutoregression } from './fit.js';
import { type Root, characteristicRoots, hasStableRoots, longRunMean } from './roots.js';
import { type AutoregressionSelectOptions, type Estimation, selectAutoregression } from './select.js';
import { VALUE_SHOCKS, autoregressionEquations, forecastMoments } from './simulate.js';

/** The options of `simulate` that are this model's own. */
export interface AutoregressionSimulateOptions {
  /** Years a step. It labels the scenarios and does not change the equation. Default: the model's own, or 1. */
  readonly dt?: number;
  /** The latest values, oldest first, at least as many as the longest lag. Default: the mean, or 0 if there is none. */
  readonly initial?: ArrayLike<number> | number;
}

function toFit(estimation: Estimation): AutoregressionFit {
  const { equation, data } = estimation;
  return AutoregressionFit.of(new Autoregression({ ...equation.parameters, ...traitsOf(data) }), estimation);
}

/** A linear autoregression on any set of lags, with normal shocks. Its one variable is 'value'. */
export class Autoregression extends Model<AutoregressionParameters, AutoregressionSimulateOptions, 'value'> {
  static readonly kind = 'Autoregression';
  /** @internal */
  static readonly [FIT_CLASS] = AutoregressionFit;
  #roots: readonly Root[] | undefined;

  constructor(parameters: AutoregressionInput) {
    super({ ...checkEquation('Autoregression', parameters), ...checkTraits('Autoregression', parameters) });
  }

  /** Fits by least squares, which maximises the likelihood given the first lags. */
  static fit(series: SeriesLike, options: AutoregressionFitOptions = {}): AutoregressionFit {
    return toFit(estimateAutoregression(series, options));
  }

  /** The fit of the best orders. All are compared, and the winner is fitted, on the rows that the highest leave. */
  static select(series: SeriesLike, options: AutoregressionSelectOptions): AutoregressionFit {
    return toFit(selectAutoregression(series, options));
  }

  /** The characteristic roots, largest modulus first. They are the inverses of the lag polynomial's. */
  get roots(): readonly Root[] {
    return (this.#roots ??= deepFreeze(characteristicRoots(this.parameters)));
  }

  /** Whether every root has a modulus below 1. */
  get isStationary(): boolean {
    return hasStableRoots(this.parameters);
  }

  /** The long-run mean, intercept / (1 − Σ coefficients); `undefined` unless the model is stationary. */
  get mean(): number | undefined {
    return longRunMean(this.parameters);
  }

  get #memory(): number {
    return Math.max(1, longestLag(this.parameters));
  }

  /** The exact mean and normal interval for each of the `steps` periods after `history`. */
  forecast(history: SeriesLike, options: ForecastOptions): Forecast {
    const where = 'Autoregression.forecast';
    const sample = completeSample(where, history, { name: 'history', atLeast: this.#memory, allowConstant: true });
    const data = matchTraits(where, 'history', this.parameters, sample);
    const { steps, level } = checkForecastOptions(where, options);
    const { mean, standardDeviation } = forecastMoments(
      this.parameters,
      [...data.values.subarray(-this.#memory)],
      steps,
    );
    const overflow = mean.findIndex((value, i) => !Number.isFinite(value + standardDeviation[i]));
    if (overflow >= 0)
      fail(
        'numerical-failure',
        where,
        `the model is explosive, and overflows at step ${overflow + 1}. Forecast fewer steps.`,
      );
    return normalForecast(data, level, mean, standardDeviation);
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return VALUE_SHOCKS;
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['dt', 'initial'];
  }

  /** @internal */
  override get [IS_STABLE](): boolean {
    return this.isStationary;
  }

  /** @internal */
  [PLAN](where: string, { steps }: RunExtent, options: AutoregressionSimulateOptions): SimulationPlan {
    const traits = planTraits(where, this.parameters, options.dt);
    const initial = options.initial ?? new Array(this.#memory).fill(this.mean ?? 0);
    const latest = checkLatest(where, 'initial', initial, this.#memory);
    return { ...traits, ...autoregressionEquations(this.parameters, latest, steps) };
  }

  /** @internal */
  [ONE_STEP](request: LawRequest): OneStep {
    return linearStep(request, this.parameters);
  }
}
