import { checkChoice, checkNumber, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { YieldPanel } from '../../curves/yield-panel.js';
import { FIT_CLASS } from '../../estimation/fit.js';
import { isSeparate } from '../../numerics/vector-recursion.js';
import type { Shocks } from '../../random/shocks.js';
import type { ShockDistribution } from '../../random/vector-shocks.js';
import type { ModelCurve } from '../../scenario-curves/model-curves.js';
import { CURVES } from '../../scenarios/curve-kinds.js';
import { planStep } from '../../scenarios/data-traits.js';
import { OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';
import { FREQUENCIES, PERIODS_PER_YEAR } from '../../series/dates.js';
import { byName, checkDynamics } from '../vector-autoregression/parameters.js';
import { type VectorState, shocksOf, vectorWriter } from '../vector-autoregression/simulate.js';
import { checkAdjustments } from '../yield-factors/adjustments.js';
import { type YieldFactorFitOptions, chooseFactors, estimateFactors, ownLagTerms } from '../yield-factors/estimate.js';
import { type FactorVariable, CURVE_NAMES, checkFactorCurves, factorVariables } from '../../curves/factor-curves.js';
import { YieldFactorFit } from '../yield-factors/fit.js';
import { type CurvePanels, givenPanels, readHistory } from '../yield-factors/history.js';
import { YieldFactorModel, type YieldFactorParameters, checkFactorOrder } from '../yield-factors/model.js';
import { factorStart, finishPlan } from '../yield-factors/plan.js';
import { SETTING_OPTIONS } from '../yield-factors/settings.js';

/** The factors' `dynamics` have one diagonal matrix of coefficients: each factor is an AR(1). */
export interface YieldOnlyParameters extends YieldFactorParameters {
  /** Default 'normal'. */
  readonly shocks: ShockDistribution;
  /** Years a step. Default: that of `dynamics`, or else 1/12. */
  readonly dt: number;
}

/** The options of `YieldOnlyModel.fit`. */
export interface YieldOnlyFitOptions extends YieldFactorFitOptions {
  /** The shocks of simulations and intervals. The estimates do not depend on it. Default 'normal'. */
  readonly shocks?: ShockDistribution;
}

/** The options of `simulate` that are this model's own. */
export interface YieldOnlySimulateOptions {
  /** Each factor's starting value. Default 'neutral', which is the long-run mean; for a fit, the end of its data. */
  readonly initial?: VectorState | 'neutral';
}

type Given = YieldFactorParameters & Partial<YieldOnlyParameters>;

const checkShocks = (where: string, shocks: unknown = 'normal'): ShockDistribution =>
  checkChoice(where, 'shocks', shocks, ['normal', 'logistic']);

function checkParameters(given: Given): YieldOnlyParameters {
  const where = 'YieldOnlyModel';
  const { shocks, dt } = checkOptions(
    where,
    given,
    ['curves', 'dynamics', 'shocks', 'dt', 'adjustments'],
    'parameters',
  );
  const curves = checkFactorCurves(where, given.curves);
  const dynamics = checkDynamics(where, given.dynamics, 'dynamics');
  checkFactorOrder(where, dynamics.variables, factorVariables(curves));
  if (!isSeparate(dynamics) || dynamics.exogenous)
    fail(
      'invalid-argument',
      where,
      'each factor must depend on its own last value alone. For more, use YieldMacroModel.',
    );
  return {
    curves,
    dynamics,
    shocks: checkShocks(where, shocks),
    dt: checkNumber(where, 'dt', dt ?? dynamics.dt ?? 1 / 12, { above: 0 }),
    ...checkAdjustments(where, given.adjustments, dynamics),
  };
}

/**
 * Şahin's yield-only model: the level, slope and curvature of each curve are AR(1)s with correlated shocks.
 * Its scenarios hold the factors; `curveAt` and `toSpotRate` turn them into curves and rates.
 */
export class YieldOnlyModel extends YieldFactorModel<YieldOnlyParameters, YieldOnlySimulateOptions, FactorVariable> {
  static readonly kind = 'YieldOnlyModel';
  /** @internal */
  static readonly [FIT_CLASS] = YieldFactorFit;

  constructor(parameters: Given) {
    super(checkParameters(parameters));
  }

  /**
   * Fits the month-end curves that the panels share; a panel on its own is the nominal curve. Coarser panels give a
   * model with their own step. Panels with gaps are first replaced by fitted Cairns curves.
   */
  static fit(data: CurvePanels | YieldPanel, options: YieldOnlyFitOptions = {}): YieldFactorFit<YieldOnlyModel> {
    const where = 'YieldOnlyModel.fit';
    checkOptions(where, options, ['factors', 'enforceFisher', 'shocks', ...SETTING_OPTIONS]);
    const shocks = checkShocks(where, options.shocks);
    const named = data instanceof YieldPanel ? { nominal: data } : checkOptions(where, data, CURVE_NAMES, 'the data');
    const panels = givenPanels(where, named);
    const frequency = FREQUENCIES.find(
      (own) => own === 'monthly' || panels.some(([, panel]) => panel.frequency === own),
    )!;
    const history = readHistory(where, panels, { frequency });
    const { variables, ...chosen } = chooseFactors(where, history, options, 3);
    const specification = { order: 1, terms: ownLagTerms(variables) };
    const estimation = estimateFactors(where, history, { ...chosen, exogenous: [], specification });
    const { curves, system, adjustments } = estimation;
    const model = new YieldOnlyModel({
      curves,
      dynamics: system.parameters,
      shocks,
      dt: 1 / PERIODS_PER_YEAR[frequency],
      adjustments,
    });
    return YieldFactorFit.of(model, estimation);
  }

  /** Each factor's autoregressive coefficient, after any cap. */
  get persistence(): Readonly<Record<string, number>> {
    const { variables, coefficients } = this.dynamics.parameters;
    return byName(variables, (i) => coefficients[0][i][i]);
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return shocksOf(this.parameters.dynamics, this.parameters.shocks);
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['initial'];
  }

  /** @internal */
  [PLAN](where: string, { steps }: RunExtent, options: YieldOnlySimulateOptions): SimulationPlan {
    const dynamics = this.dynamics.parameters;
    const start = factorStart(where, this, options.initial);
    return finishPlan(this, start, steps, {
      ...planStep(where, dynamics, this.parameters.dt),
      variables: dynamics.variables,
      shocks: this[SHOCKS],
      writePath: vectorWriter(dynamics, start.latest, steps),
    });
  }

  /** @internal */
  static override [CURVES](where: string, parameters: YieldFactorParameters): readonly ModelCurve[] {
    const curves = super[CURVES](where, parameters);
    return curves.map((curve) => ({ ...curve, isOnlyVariable: curves.length === 1 && curve.variables.length === 1 }));
  }
}
