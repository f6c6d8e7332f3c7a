import { checkChoice, checkOptions } from '../../core/check.js';
import type { Changes } from '../../core/plain-data.js';
import { FACTOR_NAMES, type FactorVariable } from '../../curves/factor-curves.js';
import { YieldCurve } from '../../curves/yield-curve.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import type { Shocks } from '../../random/shocks.js';
import type { ModelCurve } from '../../scenario-curves/model-curves.js';
import { CURVES, UNSHOWN, type Unshown } from '../../scenarios/curve-kinds.js';
import { Model } from '../../scenarios/model.js';
import { OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { economyCurves } from './curves.js';
import { estimateEconomy } from './estimate.js';
import { EconomyFit } from './fit.js';
import { type EconomyData, readEconomyHistory } from './history.js';
import { type EconomyLongRun, describeLongRun, longRunOf } from './long-run.js';
import { type EconomyParameters, type GivenParameters, checkParameters } from './parameters.js';
import { PRESETS } from './presets.js';
import { type EconomySimulateOptions, economyShocks, planEconomy } from './simulate.js';
import { type EconomyViews, viewRates } from './views.js';

/** What the user may say of an economy, whether it is fitted or a preset. */
export interface EconomyModelOptions {
  /** Views on the long run. Default: none, so that the economy reverts to the sample's levels. */
  readonly longRun?: EconomyViews;
  /** No nominal rate reaches this. Default: one point under the lower of 0 and the sample's lowest rate. */
  readonly floor?: number;
}

/** The variables of an economy's scenarios. Indices start at 1. */
export type EconomyVariable =
  `${'price' | 'wage' | 'cash' | 'equity'}Index` | 'inflation' | 'shortRate' | Exclude<FactorVariable, `real${string}`>;

function withOptions(where: string, parameters: EconomyParameters, options: EconomyModelOptions): EconomyParameters {
  const { longRun, floor = parameters.floor } = checkOptions(where, options, ['longRun', 'floor']);
  return checkParameters(where, { ...parameters, longRun, floor });
}

/**
 * Prices, whole yield curves, cash and equities together, from the last observed market onward.
 * `curveAt` and `toSpotRate` read the curves of its scenarios.
 */
export class Economy extends Model<EconomyParameters, EconomySimulateOptions, EconomyVariable> {
  static readonly kind = 'Economy';
  /** @internal */
  static readonly [FIT_CLASS] = EconomyFit;

  constructor(parameters: GivenParameters) {
    super(checkParameters('Economy', parameters));
  }

  /** Fits at least five years of data, and starts from the last date that they all have. */
  static fit(data: EconomyData, options: EconomyModelOptions = {}): EconomyFit {
    const where = 'Economy.fit';
    const history = readEconomyHistory(where, data);
    const estimation = estimateEconomy(where, history);
    return EconomyFit.of(new Economy(withOptions(where, estimation.parameters, options)), history, estimation);
  }

  /** 'us-2025' is the monthly US economy of October 1993 to July 2025, and starts from its last curve. */
  static preset(name: 'us-2025', options: EconomyModelOptions = {}): Economy {
    const where = 'Economy.preset';
    checkChoice(where, 'the preset', name, Object.keys(PRESETS));
    return new Economy(withOptions(where, PRESETS[name], options));
  }

  /** Where the economy settles. */
  get longRun(): EconomyLongRun {
    return longRunOf(this.parameters);
  }

  /** The start beside the long run as a table, which says of each level whether it is a view or the sample's. */
  summary(): string {
    return describeLongRun(this.parameters);
  }

  /** A copy with some parameters changed, at any depth. `longRun` takes views as `fit` does. */
  override with(
    changes: Changes<EconomyParameters> | (Omit<Changes<EconomyParameters>, 'longRun'> & EconomyModelOptions),
  ): this {
    const view = changes?.longRun?.nominal;
    if (!(view instanceof YieldCurve)) return super.with(changes as Changes<EconomyParameters>);
    // A curve cannot be merged with the rates of an earlier view.
    const nominal = viewRates('Economy.with', view, this.parameters.nominal.maturities);
    return super.with({ ...changes, longRun: { ...changes.longRun, nominal } });
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [economyShocks(this.parameters)];
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['initial', 'dt'];
  }

  /** @internal */
  [PLAN](where: string, extent: RunExtent, options: EconomySimulateOptions): SimulationPlan {
    return planEconomy(where, this.parameters, extent, options);
  }

  /** @internal */
  static [CURVES](where: string, parameters: GivenParameters): readonly ModelCurve[] {
    return economyCurves(checkParameters(where, parameters));
  }

  /** @internal Wages only repeat prices, unless a view parts them. */
  static [UNSHOWN]({ longRun }: GivenParameters): Unshown {
    return {
      factors: ['nominal', 'inflation'].flatMap((curve) => FACTOR_NAMES.map((factor) => curve + factor)),
      repeats: longRun?.realWageGrowth ? [] : ['wageIndex'],
    };
  }
}
