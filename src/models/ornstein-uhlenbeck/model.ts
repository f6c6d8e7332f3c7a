import { checkNumber, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { type LawRequest, ONE_STEP, type OneStep } from '../../estimation/one-step-law.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import { type Shocks, normalShocks } from '../../random/shocks.js';
import { TRAIT_KEYS, checkTraits } from '../../scenarios/data-traits.js';
import { Model } from '../../scenarios/model.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import type { SeriesLike } from '../../series/time-series.js';
import { planClock } from './clock.js';
import { type OrnsteinUhlenbeckFitOptions, estimateOrnsteinUhlenbeck } from './estimate.js';
import { OrnsteinUhlenbeckFit } from './fit.js';
import { transitionStep } from './law.js';
import { type OrnsteinUhlenbeckParameters, transition } from './transition.js';

/** The options of `simulate` that are this model's own. */
export interface OrnsteinUhlenbeckSimulateOptions {
  /** Years a step. Default 1; for a fit, and for a model of inflation by the period, the step of its data. */
  readonly dt?: number;
  /** The starting value. Default: the mean. */
  readonly initial?: number;
}

const VALUE_SHOCKS = [/* @__PURE__ */ normalShocks(['value'])];

function checkParameters(parameters: OrnsteinUhlenbeckParameters): OrnsteinUhlenbeckParameters {
  const where = 'OrnsteinUhlenbeck';
  const { mean, speed, volatility, drift } = checkOptions(
    where,
    parameters,
    ['mean', 'speed', 'volatility', 'drift', ...TRAIT_KEYS],
    'parameters',
  );
  const checked = {
    mean: checkNumber(where, 'mean', mean),
    speed: checkNumber(where, 'speed', speed, { min: 0 }),
    volatility: checkNumber(where, 'volatility', volatility, { min: 0 }),
    ...checkTraits(where, parameters),
  };
  if (drift === undefined) return checked;
  if (speed > 0 && drift !== 0)
    fail('invalid-argument', where, `drift goes only with a speed of 0; got speed ${speed}. Set drift to 0.`);
  return { ...checked, drift: checkNumber(where, 'drift', drift) };
}

/** A mean-reverting Gaussian process (Vasicek's, when it is a rate). Its one variable is 'value'. */
export class OrnsteinUhlenbeck extends Model<OrnsteinUhlenbeckParameters, OrnsteinUhlenbeckSimulateOptions, 'value'> {
  static readonly kind = 'OrnsteinUhlenbeck';
  /** @internal */
  static readonly [FIT_CLASS] = OrnsteinUhlenbeckFit;

  constructor(parameters: OrnsteinUhlenbeckParameters) {
    super(checkParameters(parameters));
  }

  /** Fits by regressing each value on the one before, which maximises the likelihood. Needs 4 values or more. */
  static fit(series: SeriesLike, options: OrnsteinUhlenbeckFitOptions = {}): OrnsteinUhlenbeckFit {
    const estimation = estimateOrnsteinUhlenbeck(series, options);
    return OrnsteinUhlenbeckFit.of(
      new OrnsteinUhlenbeck({ ...estimation.parameters, ...estimation.clock.traits }),
      estimation,
    );
  }

  /** Years for the expected distance from the mean to halve; `Infinity` at a speed of 0. */
  get halfLife(): number {
    return Math.LN2 / this.parameters.speed;
  }

  /** The normal distribution that the process settles into. At a speed of 0 its deviation is `Infinity`. */
  get stationaryDistribution(): { mean: number; standardDeviation: number } {
    const { mean, speed, volatility } = this.parameters;
    return { mean, standardDeviation: volatility === 0 ? 0 : volatility / Math.sqrt(2 * speed) };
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
    return this.parameters.speed > 0;
  }

  /** @internal */
  [PLAN](where: string, _: RunExtent, options: OrnsteinUhlenbeckSimulateOptions): SimulationPlan {
    const { dt, weekdays, measures, warnings } = planClock(where, this.parameters, options.dt);
    const initial = checkNumber(where, 'initial', options.initial ?? this.parameters.mean);
    const { intercept, slope, shockSize } = transition(this.parameters, dt);
    return {
      variables: ['value'],
      dt,
      weekdays,
      measures,
      warnings,
      shocks: this[SHOCKS],
      writePath({ shocks: { value: Z }, values: { value }, start, end }) {
        value[start] = initial;
        let x = value[start];
        for (let t = start + 1; t <= end; t++) {
          x = slope * x + (intercept + shockSize * Z[t]); // (7.7) of Voznyuk (2010)
          value[t] = x;
        }
      },
    };
  }

  /** @internal */
  [ONE_STEP](request: LawRequest): OneStep {
    return transitionStep(request, this.parameters);
  }
}
