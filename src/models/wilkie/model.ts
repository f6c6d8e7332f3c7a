import { checkChoice } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import type { Shocks } from '../../random/shocks.js';
import { type ModelCurve, RATE_CURVES } from '../../scenario-curves/model-curves.js';
import { CURVES } from '../../scenarios/curve-kinds.js';
import { Model } from '../../scenarios/model.js';
import { OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, STEP, type SimulationPlan } from '../../scenarios/plan.js';
import { type ScenarioSet, columnOf } from '../../scenarios/scenario-set.js';
import type { WilkieVariable } from './cascade.js';
import { WilkieFit, estimateWilkie } from './fit.js';
import type { WilkieFitOptions } from './fit-options.js';
import type { WilkieData } from './history.js';
import { type CheckedParameters, type WilkieParameters, checkParameters } from './parameters.js';
import { PRESETS, type WilkiePreset } from './presets.js';
import { type RecursiveEstimates, type RecursiveEstimatesOptions, estimateRecursively } from './recursive.js';
import { type WilkieSimulateOptions, planCascade, shocksOf, variablesOf } from './simulate.js';
import { type WilkieConditions, type WilkieState, neutralisingChanges, resolveState } from './state.js';

/** The Wilkie investment model: annual inflation, and the wages, shares and yields that follow from it. */
export class WilkieModel extends Model<CheckedParameters, WilkieSimulateOptions, WilkieVariable> {
  static readonly kind = 'WilkieModel';
  /** @internal */
  static readonly [FIT_CLASS] = WilkieFit;

  constructor(parameters: WilkieParameters) {
    super(checkParameters(parameters));
  }

  /** A published set of UK estimates. */
  static preset(name: WilkiePreset): WilkieModel {
    return new WilkieModel(
      PRESETS[checkChoice('WilkieModel.preset', 'the preset', name, Object.keys(PRESETS) as WilkiePreset[])],
    );
  }

  /** Estimates, by maximum likelihood, each part that the given annual series allow. Yields are decimals. */
  static fit(data: WilkieData, options: WilkieFitOptions = {}): WilkieFit {
    const estimation = estimateWilkie(data, options);
    return WilkieFit.of(new WilkieModel(estimation.parameters), estimation);
  }

  /** The estimates, with bands, on periods that grow from the first year and on periods that shrink to the last. */
  static recursiveEstimates(data: WilkieData, options: RecursiveEstimatesOptions = {}): RecursiveEstimates {
    return estimateRecursively(data, options);
  }

  /** The variables that this model's parts simulate. */
  get variables(): WilkieVariable[] {
    return variablesOf(this.parameters);
  }

  /** The state in which the model stays when there are no shocks. */
  get neutralState(): WilkieState {
    return resolveState('WilkieModel', this.parameters);
  }

  /** A copy whose means are moved so that these conditions are neutral. The means of conditions left out stay. */
  neutralise(conditions: WilkieConditions): this {
    return this.with(neutralisingChanges('WilkieModel.neutralise', this.parameters, conditions));
  }

  /** The share of simulated years, from 0 to 1, in which the floor CMIN held up `longRate` in this model's scenarios. */
  floorShare(scenarios: ScenarioSet): number {
    const where = 'WilkieModel.floorShare';
    const rates = columnOf(where, scenarios, 'longRate');
    const floor = this.parameters.longRate?.CMIN ?? fail('missing-variable', where, 'this model has no longRate part.');
    let count = 0;
    for (let i = 0; i < rates.length; i++) if (rates[i] === floor && i % (scenarios.steps + 1) > 0) count++;
    return count / (scenarios.paths * scenarios.steps);
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [shocksOf(this.parameters)];
  }

  /** @internal */
  override get [STEP](): number {
    return 1;
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['initial', 'expectedInflation', 'inflation', 'interventions'];
  }

  /** @internal */
  [PLAN](where: string, extent: RunExtent, options: WilkieSimulateOptions): SimulationPlan {
    return planCascade(where, this.parameters, extent, options);
  }

  /** @internal */
  static [CURVES](): readonly ModelCurve[] {
    return RATE_CURVES;
  }
}
