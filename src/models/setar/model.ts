import { FIT_CLASS } from '../../estimation/fit.js';
import type { Forecast } from '../../estimation/forecast.js';
import { fail } from '../../core/error.js';
import { type LawRequest, ONE_STEP, type OneStep } from '../../estimation/one-step-law.js';
import type { Shocks } from '../../random/shocks.js';
import { matchTraits, traitsOf } from '../../scenarios/data-traits.js';
import { Model } from '../../scenarios/model.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike } from '../../series/time-series.js';
import { type Root, characteristicRoots, hasStableRoots, longRunMean } from '../autoregression/roots.js';
import { type Estimation, type SETARFitOptions, estimateSETAR } from './estimate.js';
import { SETARFit } from './fit.js';
import { type SETARForecastOptions, forecastSETAR } from './forecast.js';
import { thresholdStep } from './law.js';
import { type SETARInput, type SETARParameters, checkParameters, memoryOf } from './parameters.js';
import { shocksOf } from './recursion.js';
import { type SETARSelectOptions, selectSETAR } from './select.js';
import { type SETARSimulateOptions, planSETAR } from './simulate.js';
import { type SkeletonLimit, type SkeletonOptions, limitOf, skeletonOf } from './skeleton.js';
import { type Stationarity, type StationarityOptions, returnsFromAfar, stationarityOf } from './stationarity.js';

function toFit(estimation: Estimation): SETARFit {
  const { parameters, outside, data } = estimation;
  return SETARFit.of(new SETAR({ ...parameters, outside: outside !== undefined, ...traitsOf(data) }), estimation);
}

/** A self-exciting threshold autoregression: a past value picks one of two or three equations. Its one variable is 'value'. */
export class SETAR extends Model<SETARParameters, SETARSimulateOptions, 'value'> {
  static readonly kind = 'SETAR';
  /** @internal */
  static readonly [FIT_CLASS] = SETARFit;

  constructor(parameters: SETARInput) {
    super(checkParameters(parameters));
  }

  /** Fits each regime by least squares. Thresholds and a delay that are not given minimise the pooled sum of squares. */
  static fit(series: SeriesLike, options: SETARFitOptions = {}): SETARFit {
    return toFit(estimateSETAR(series, options));
  }

  /** The two-regime fit with the least AICu, over every delay, threshold and pair of orders. */
  static select(series: SeriesLike, options: SETARSelectOptions): SETARFit {
    return toFit(selectSETAR(series, options));
  }

  /** Each regime's largest root, or `undefined` for one with no lags. `new Autoregression(regime).roots` has them all. */
  get dominantRoots(): (Root | undefined)[] {
    return this.parameters.regimes.map((regime) => characteristicRoots(regime)[0]);
  }

  /** The level at which each regime would settle if it were never left; `undefined` for one that would not. */
  get regimeMeans(): (number | undefined)[] {
    return this.parameters.regimes.map(longRunMean);
  }

  /** The path with no shocks: `steps + 1` values, of which position 0 is the start. */
  skeleton(options: SkeletonOptions): Float64Array {
    return skeletonOf('SETAR.skeleton', this.parameters, options);
  }

  /** The point or cycle that the skeleton reaches from `initial`. */
  limit(options: Pick<SkeletonOptions, 'initial'> = {}): SkeletonLimit {
    return limitOf('SETAR.limit', this.parameters, options);
  }

  /** Whether simulated paths settle down. */
  stationarity(options: StationarityOptions = {}): Stationarity {
    return stationarityOf('SETAR.stationarity', this.parameters, options);
  }

  /** The mean and an interval for each of the `steps` periods after `history`, by seeded simulation. */
  forecast(history: SeriesLike, options: SETARForecastOptions): Forecast {
    const where = 'SETAR.forecast';
    if (this.parameters.outside)
      fail(
        'incompatible',
        where,
        "this model also needs the outside variable's history. Use the fit's forecast, or simulate with initial.",
      );
    const sample = completeSample(where, history, {
      name: 'history',
      atLeast: memoryOf(this.parameters),
      allowConstant: true,
    });
    const data = matchTraits(where, 'history', this.parameters, sample);
    return forecastSETAR(where, this, data, data.values.subarray(-memoryOf(this.parameters)), options);
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [shocksOf()];
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['dt', 'initial', 'shocks', 'thresholdVariable'];
  }

  /** @internal */
  override get [IS_STABLE](): boolean {
    const { parameters } = this;
    return parameters.outside ? parameters.regimes.every(hasStableRoots) : returnsFromAfar(parameters);
  }

  /** @internal */
  [PLAN](where: string, extent: RunExtent, options: SETARSimulateOptions): SimulationPlan {
    return planSETAR(where, this.parameters, extent, options);
  }

  /** @internal */
  [ONE_STEP](request: LawRequest): OneStep {
    return thresholdStep(request, this.parameters);
  }
}
