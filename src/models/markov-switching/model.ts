import { checkOptions } from '../../core/check.js';
import { type LawRequest, ONE_STEP, type OneStep } from '../../estimation/one-step-law.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import type { Shocks } from '../../random/shocks.js';
import { matchTraits, planTraits, traitsOf } from '../../scenarios/data-traits.js';
import { Model } from '../../scenarios/model.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike } from '../../series/time-series.js';
import { exitProbabilities, stationaryDistribution } from './chain.js';
import { estimateMarkovSwitching } from './estimation/estimate.js';
import type { MarkovSwitchingFitOptions } from './estimation/specification.js';
import { MarkovSwitchingFit } from './fit.js';
import { type MarkovSwitchingForecast, type MarkovSwitchingForecastOptions, forecastFrom } from './forecast.js';
import { type RegimeInference, finalState, inferRegimes, runFilter } from './inference.js';
import { markovStep } from './law.js';
import { isStable, longRunMean } from './long-run.js';
import {
  type MarkovSwitchingParameters,
  checkDistribution,
  checkParameters,
  levelsOf,
  memoryOf,
  orderOf,
} from './parameters.js';
import { VALUE_SHOCK, markovEquations } from './simulate.js';
import { type MarkovSwitchingInitial, startFrom } from './start.js';

/** The options of `simulate` that are this model's own. */
export interface MarkovSwitchingSimulateOptions {
  /** Years a step. It labels the run and does not change the paths. Default: the model's own, or 1. */
  readonly dt?: number;
  /** Default: the long-run mean (0 if there is none), with the regime in its stationary distribution. */
  readonly initial?: MarkovSwitchingInitial;
}

/** An autoregression that switches between hidden regimes. Its variables are 'value' and 'regime', numbered from 0. */
export class MarkovSwitchingAR extends Model<
  MarkovSwitchingParameters,
  MarkovSwitchingSimulateOptions,
  'value' | 'regime'
> {
  static readonly kind = 'MarkovSwitchingAR';
  /** @internal */
  static readonly [FIT_CLASS] = MarkovSwitchingFit;

  constructor(parameters: MarkovSwitchingParameters) {
    super(checkParameters('MarkovSwitchingAR', parameters));
  }

  /** Fits by maximum likelihood, from many fixed starts. Needs two observations for each parameter. */
  static fit(series: SeriesLike, options: MarkovSwitchingFitOptions = {}): MarkovSwitchingFit {
    const estimation = estimateMarkovSwitching(series, options);
    return MarkovSwitchingFit.of(
      new MarkovSwitchingAR({ ...estimation.parameters, ...traitsOf(estimation.data) }),
      estimation,
    );
  }

  /** The mean length of a stay in each regime, in steps; `Infinity` for one that is never left. */
  get expectedDurations(): number[] {
    return exitProbabilities(this.parameters.transitions).map((exit) => 1 / exit);
  }

  /** The long-run share of time in each regime. Where that depends on the start, all starts count alike. */
  get stationaryDistribution(): number[] {
    return stationaryDistribution(this.parameters.transitions);
  }

  /**
   * Each regime's long-run level: its mean, or in the intercept form intercept / (1 − Σ coefficients).
   * That is `undefined` when the coefficients sum to 1 or more.
   */
  get levels(): (number | undefined)[] {
    return levelsOf(this.parameters);
  }

  /** Whether the variance stays finite in the long run. It can, even with an explosive regime. */
  get isStationary(): boolean {
    return isStable(this.parameters);
  }

  /** The mean over all regimes in the long run; `undefined` unless the model is stationary. */
  get mean(): number | undefined {
    return longRunMean(this.parameters);
  }

  /** The regimes' probabilities and the likelihood for any series, with the parameters as they are. */
  filter(series: SeriesLike): RegimeInference {
    const where = 'MarkovSwitchingAR.filter';
    const data = completeSample(where, series, { atLeast: orderOf(this.parameters) + 1, allowConstant: true });
    return inferRegimes(where, this.parameters, matchTraits(where, 'the series', this.parameters, data));
  }

  /**
   * Forecasts the periods after `history`, which is filtered for the regime that it ends in.
   * `probabilities` overrules that: `[1, 0]` says that it ends in the first regime.
   */
  forecast(
    history: SeriesLike,
    options: MarkovSwitchingForecastOptions & { readonly probabilities?: readonly number[] },
  ): MarkovSwitchingForecast {
    const where = 'MarkovSwitchingAR.forecast';
    const { parameters } = this;
    const order = orderOf(parameters);
    const sample = completeSample(where, history, { name: 'history', atLeast: order, allowConstant: true });
    const data = matchTraits(where, 'history', parameters, sample);
    const { probabilities, ...rest } = checkOptions(where, options, [
      'steps',
      'level',
      'probabilities',
      'paths',
      'seed',
    ]);
    if (probabilities !== undefined)
      checkDistribution(where, 'probabilities', probabilities, parameters.regimes.length);
    const needsFilter = data.length > order && (probabilities === undefined || memoryOf(parameters) > 1);
    const state = needsFilter
      ? finalState(runFilter(where, parameters, data.values).filter)
      : { values: Array.from(data.values.slice(-Math.max(1, order))) };
    return forecastFrom(
      where,
      this,
      { history: data, initial: probabilities ? { ...state, probabilities } : state },
      rest,
    );
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [VALUE_SHOCK];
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
  [PLAN](where: string, { steps }: RunExtent, options: MarkovSwitchingSimulateOptions): SimulationPlan {
    return {
      ...planTraits(where, this.parameters, options.dt),
      ...markovEquations(this.parameters, startFrom(where, this.parameters, options.initial), steps),
    };
  }

  /** @internal */
  [ONE_STEP](request: LawRequest): OneStep {
    return markovStep(request, this.parameters);
  }
}
