import { checkNumbers } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { InterpolatedCurve } from '../../curves/interpolated-curve.js';
import type { YieldCurve } from '../../curves/yield-curve.js';
import type { ModelCurve } from '../../scenario-curves/model-curves.js';
import { CURVES } from '../../scenarios/curve-kinds.js';
import { Model } from '../../scenarios/model.js';
import { IS_STABLE, STEP } from '../../scenarios/plan.js';
import { VectorAutoregression } from '../vector-autoregression/model.js';
import type { VectorAutoregressionParameters } from '../vector-autoregression/parameters.js';
import {
  type CurveName,
  type FactorCurves,
  checkFactorCurves,
  quotesOf,
  requireCurve,
} from '../../curves/factor-curves.js';
import { type YieldFactorAdjustments, adjustDynamics } from './adjustments.js';

/** What both generators are made of. */
export interface YieldFactorParameters {
  /** How the factors make each curve. */
  readonly curves: FactorCurves;
  /** How the factors move. Its variables begin with them: 'nominalLevel', 'nominalSlope', … */
  readonly dynamics: VectorAutoregressionParameters;
  /** A cap on persistence, long-run means and the like, which are imposed on `dynamics`. Default none. */
  readonly adjustments?: YieldFactorAdjustments;
}

/** Refuses dynamics whose variables are not these, in this order. */
export function checkFactorOrder(where: string, given: readonly string[], wanted: readonly string[]): void {
  if (given.length !== wanted.length || given.some((name, i) => name !== wanted[i]))
    fail('invalid-argument', where, `dynamics.variables must be ${wanted.join(', ')}; got ${given.join(', ')}.`);
}

/** A generator of whole yield curves from a few factors. */
export abstract class YieldFactorModel<
  Parameters extends YieldFactorParameters = YieldFactorParameters,
  Own extends object = object,
  Variable extends string = string,
> extends Model<Parameters, Own, Variable> {
  #dynamics: VectorAutoregression | undefined;

  /** The factors' own model, after any `adjustments`, with its roots, long-run mean and impulse responses. */
  get dynamics(): VectorAutoregression {
    const { parameters } = this;
    return (this.#dynamics ??= new VectorAutoregression(adjustDynamics(parameters.dynamics, parameters, this[STEP]!)));
  }

  /** Says so if the factors are explosive or have a unit root. */
  get warnings(): readonly Warning[] {
    return this.dynamics.warnings.map(({ code, message }) => ({
      code,
      message: `${message} Fit with maxHalfLife, or with longRun: 'sample'.`,
    }));
  }

  /** The curve with every factor at its long-run mean, where a run from 'neutral' starts. Default: the nominal one. */
  neutralCurve(name: CurveName = 'nominal'): YieldCurve {
    const where = `${this.kind}.neutralCurve`;
    const curve = requireCurve(where, this.parameters.curves, name);
    const mean =
      this.dynamics.mean ??
      fail('numerical-failure', where, 'the factors are not stationary, so they have no long-run mean.');
    const factors = curve.variables.map((variable) => mean[variable] ?? 0);
    const bounds = { above: -1, below: 1, hint: 'The factors are too near a unit root for a long-run mean.' };
    const { maturities, rates } = quotesOf(curve, factors);
    return new InterpolatedCurve({ maturities, rates: checkNumbers(where, 'the neutral rate', rates, bounds) });
  }

  /** @internal */
  override get [IS_STABLE](): boolean {
    return this.dynamics.isStationary;
  }

  /** @internal */
  static [CURVES](where: string, { curves }: YieldFactorParameters): readonly ModelCurve[] {
    const checked = checkFactorCurves(where, curves ?? {});
    return (Object.keys(checked) as CurveName[]).map((name) => {
      const { variables, ...definition } = requireCurve(where, checked, name);
      return { form: 'linear', name, definition, variables: variables.map((variable) => [variable]) };
    });
  }
}
