import { checkChoice, checkOptions } from '../../core/check.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import type { Shocks } from '../../random/shocks.js';
import { matchTraits, traitsOf } from '../../scenarios/data-traits.js';
import { Model } from '../../scenarios/model.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike } from '../../series/time-series.js';
import { STANDARD_ERRORS } from './covariance.js';
import { longRunVariance } from './equation.js';
import { estimateGarch } from './estimate.js';
import { GARCHFit, type GARCHFitOptions } from './fit.js';
import { type GARCHForecast, type GARCHForecastOptions, forecastGarch } from './forecast.js';
import { conditionalVariances } from './likelihood.js';
import { type GARCHParameters, checkParameters } from './parameters.js';
import { unitShock } from './shock.js';
import { type GARCHSimulateOptions, planGarch } from './simulate.js';
import { stateAfter } from './start.js';

/** The variance starts from the sample's own, which fewer values do not show. */
const FEWEST_VALUES = 20;

/** GARCH(1,1): returns with a constant mean and a volatility that clusters. Its variables are 'value' and 'volatility'. */
export class GARCH extends Model<GARCHParameters, GARCHSimulateOptions, 'value' | 'volatility'> {
  static readonly kind = 'GARCH';
  /** @internal */
  static readonly [FIT_CLASS] = GARCHFit;

  constructor(parameters: GARCHParameters) {
    super(checkParameters(parameters));
  }

  /** Fits 20 or more returns, in any units, by maximum likelihood. */
  static fit(returns: SeriesLike, options: GARCHFitOptions = {}): GARCHFit {
    const where = 'GARCH.fit';
    const given = checkOptions(where, options, ['distribution', 'standardErrors']);
    const distribution = checkChoice(where, 'distribution', given.distribution ?? 'normal', ['normal', 'student']);
    const standardErrors = checkChoice(where, 'standardErrors', given.standardErrors ?? 'hessian', STANDARD_ERRORS);
    const data = completeSample(where, returns, { atLeast: FEWEST_VALUES });
    const estimation = estimateGarch(where, data.values, { distribution, standardErrors });
    return GARCHFit.of(new GARCH({ ...estimation.parameters, ...traitsOf(data) }), data, estimation, standardErrors);
  }

  /** alpha + beta: the share of a rise in the variance that is expected to last to the next step. */
  get persistence(): number {
    return this.parameters.alpha + this.parameters.beta;
  }

  /** The standard deviation of a value far ahead, for one step; `Infinity` when the persistence is 1 or more. */
  get longRunVolatility(): number {
    return Math.sqrt(longRunVariance(this.parameters));
  }

  /** The mean and an interval for each of the `steps` values after `history`, of 20 or more, and for their volatility. */
  forecast(history: SeriesLike, options: GARCHForecastOptions): GARCHForecast {
    const where = 'GARCH.forecast';
    const sample = completeSample(where, history, { name: 'history', atLeast: FEWEST_VALUES, allowConstant: true });
    const data = matchTraits(where, 'history', this.parameters, sample);
    const state = stateAfter(data.values, conditionalVariances(this.parameters, data.values));
    return forecastGarch(where, this, data, state, options);
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [unitShock(this.parameters.degreesOfFreedom).drawn];
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['dt', 'initial'];
  }

  /** @internal */
  override get [IS_STABLE](): boolean {
    return this.persistence < 1;
  }

  /** @internal */
  [PLAN](where: string, _extent: RunExtent, options: GARCHSimulateOptions): SimulationPlan {
    return planGarch(where, this.parameters, options);
  }
}
