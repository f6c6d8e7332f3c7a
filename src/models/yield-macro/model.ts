import { type FactorVariable, misfitVariables } from '../../curves/factor-curves.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import type { Shocks } from '../../random/shocks.js';
import { OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, STEP, type SimulationPlan } from '../../scenarios/plan.js';
import { REALISED_INFLATION } from '../yield-factors/adjustments.js';
import { YieldFactorFit } from '../yield-factors/fit.js';
import { YieldFactorModel } from '../yield-factors/model.js';
import { type YieldMacroData, type YieldMacroFitOptions, estimateYieldMacro } from './fit.js';
import { type YieldMacroParameters, checkParameters } from './parameters.js';
import { type YieldMacroSimulateOptions, planQuarters, planYears } from './simulate.js';

/**
 * Şahin's yield-macro models: curve factors that move with inflation and the output gap each quarter, or that follow
 * given inflation each year. Its scenarios hold the factors, `realisedInflation` and a `priceIndex` that starts at 1.
 */
export class YieldMacroModel extends YieldFactorModel<
  YieldMacroParameters,
  YieldMacroSimulateOptions,
  FactorVariable | 'realisedInflation' | 'outputGap' | 'priceIndex'
> {
  static readonly kind = 'YieldMacroModel';
  /** @internal */
  static readonly [FIT_CLASS] = YieldFactorFit;

  constructor(parameters: YieldMacroParameters) {
    super(checkParameters(parameters));
  }

  /** Fits the quarters or years that all the data share. Panels with gaps are first replaced by fitted Cairns curves. */
  static fit(data: YieldMacroData, options: YieldMacroFitOptions = {}): YieldFactorFit<YieldMacroModel> {
    const { form, estimation, state } = estimateYieldMacro(data, options);
    const { curves, system, adjustments } = estimation;
    const model = new YieldMacroModel({ form, curves, dynamics: system.parameters, adjustments });
    return YieldFactorFit.of(model, estimation, state);
  }

  /** The variables that this model simulates. */
  get variables(): string[] {
    const { dynamics, curves } = this.parameters;
    return [...new Set([...dynamics.variables, REALISED_INFLATION, 'priceIndex', ...misfitVariables(curves)])];
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return this.dynamics[SHOCKS];
  }

  /** @internal */
  override get [STEP](): number {
    return this.parameters.form === 'yearly' ? 1 : 1 / 4;
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['initial', 'inflation'];
  }

  /** @internal */
  [PLAN](where: string, extent: RunExtent, options: YieldMacroSimulateOptions): SimulationPlan {
    return (this.parameters.form === 'yearly' ? planYears : planQuarters)(where, this, extent, options);
  }
}
