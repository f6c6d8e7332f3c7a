import { checkInteger, checkOptions } from '../../core/check.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import type { Forecast } from '../../estimation/forecast.js';
import { type LawRequest, ONE_STEP, type OneStep } from '../../estimation/one-step-law.js';
import { withRoomFor } from '../../numerics/linear-recursion.js';
import type { Shocks } from '../../random/shocks.js';
import { studentShock } from '../../random/student-shock.js';
import { matchTraits, planTraits, traitsOf } from '../../scenarios/data-traits.js';
import { Model } from '../../scenarios/model.js';
import { storeLatest } from '../../scenarios/path.js';
import { OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { MOST_STEPS } from '../../scenarios/run.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { checkLatest, longestLag } from '../autoregression/equation.js';
import { type RadialBasisFitOptions, estimateRadialBasis } from './estimate.js';
import { RadialBasisFit } from './fit.js';
import { type RadialBasisForecastOptions, forecastRadialBasis } from './forecast.js';
import { networkStep } from './law.js';
import { predictor } from './network.js';
import { type RadialBasisInput, type RadialBasisParameters, checkParameters } from './parameters.js';

/** The options of `simulate` that are this model's own. */
export interface RadialBasisSimulateOptions {
  /** Years a step. It labels the scenarios and does not change the equation. Default: the model's own, or 1. */
  readonly dt?: number;
  /** The latest values, oldest first, at least as many as the longest lag. Default: the centres' mean coordinate. */
  readonly initial?: ArrayLike<number> | number;
}

/** A nonlinear autoregression: a network of Lorentzian basis functions, with Student t shocks. Its one variable is 'value'. */
export class RadialBasisAR extends Model<RadialBasisParameters, RadialBasisSimulateOptions, 'value'> {
  static readonly kind = 'RadialBasisAR';
  /** @internal */
  static readonly [FIT_CLASS] = RadialBasisFit;

  constructor(parameters: RadialBasisInput) {
    super(checkParameters(parameters));
  }

  /** Spreads centres over the data, fits the weights by least squares, and the shocks to the errors. */
  static fit(series: SeriesLike, options: RadialBasisFitOptions = {}): RadialBasisFit {
    const estimation = estimateRadialBasis(series, options);
    return RadialBasisFit.of(new RadialBasisAR({ ...estimation.parameters, ...traitsOf(estimation.data) }), estimation);
  }

  #start(where: string, initial: RadialBasisSimulateOptions['initial']): number[] {
    const memory = longestLag(this.parameters);
    const latest = initial ?? new Array(memory).fill(mean(this.parameters.centres.flat()));
    return checkLatest(where, 'initial', latest, memory);
  }

  /** The path with no shocks: `steps + 1` values, of which position 0 is the start. */
  skeleton(options: { readonly steps: number } & Pick<RadialBasisSimulateOptions, 'initial'>): Float64Array {
    const where = 'RadialBasisAR.skeleton';
    checkOptions(where, options, ['steps', 'initial']);
    const steps = checkInteger(where, 'steps', options.steps, { min: 1, max: MOST_STEPS });
    const latest = this.#start(where, options.initial);
    const values = withRoomFor(steps, latest);
    const predict = predictor(this.parameters);
    for (let t = latest.length; t < values.length; t++) values[t] = predict(values, t);
    return values.slice(latest.length - 1);
  }

  /** The mean and an interval for each of the `steps` periods after `history`, by seeded simulation. */
  forecast(history: SeriesLike, options: RadialBasisForecastOptions): Forecast {
    const where = 'RadialBasisAR.forecast';
    const atLeast = longestLag(this.parameters);
    const sample = completeSample(where, history, { name: 'history', atLeast, allowConstant: true });
    const data = matchTraits(where, 'history', this.parameters, sample);
    return forecastRadialBasis(where, this, data, this.#start(where, data.values), options);
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [studentShock('value', this.parameters.degreesOfFreedom)];
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['dt', 'initial'];
  }

  /** @internal */
  [PLAN](where: string, { steps }: RunExtent, options: RadialBasisSimulateOptions): SimulationPlan {
    const { scale } = this.parameters;
    const latest = this.#start(where, options.initial);
    const y = withRoomFor(steps, latest);
    const predict = predictor(this.parameters);
    return {
      ...planTraits(where, this.parameters, options.dt),
      variables: ['value'],
      shocks: this[SHOCKS],
      writePath(path) {
        const T = path.shocks.value;
        // (3.21) of Kadeřábek (2009).
        for (let t = latest.length, i = path.start + 1; i <= path.end; t++, i++) y[t] = predict(y, t) + scale * T[i];
        storeLatest(y, path.values.value, path);
      },
    };
  }

  /** @internal */
  [ONE_STEP](request: LawRequest): OneStep {
    return networkStep(request, this.parameters);
  }
}
