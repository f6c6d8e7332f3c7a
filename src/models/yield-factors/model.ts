import { checkNumbers } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { InterpolatedCurve } from '../../curves/interpolated-curve.js';
import type { YieldCurve } from '../../curves/yield-curve.js';
import type { ModelCurve } from '../../scenario-curves/model-curves.js';
import { CURVES } from '../../scenarios/curve-kinds.js';
import { Model } from '../../scenarios/model.js';
import { IS_STABLE } from '../../scenarios/plan.js';
import { VectorAutoregression } from '../vector-autoregression/model.js';
import type { VectorAutoregressionParameters } from '../vector-autoregression/parameters.js';
import {
  type CurveName,
  type FactorCurves,
  checkFactorCurves,
  factorVariables,
  ratesOf,
  requireCurve,
} from '../../curves/factor-curves.js';

/** What both generators are made of. */
export interface YieldFactorParameters {
  /** How the factors make each curve. */
  readonly curves: FactorCurves;
  /** How the factors move. Its variables begin with them: 'nominalLevel', 'nominalSlope', … */
  readonly dynamics: VectorAutoregressionParameters;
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

  /** The factors' own model, with its roots, long-run mean and impulse responses. */
  get dynamics(): VectorAutoregression {
    return (this.#dynamics ??= new VectorAutoregression(this.parameters.dynamics));
  }

  /** Says so if the factors are explosive or have a unit root. */
  get warnings(): readonly Warning[] {
    return this.dynamics.warnings;
  }

  /** The curve with every factor at its long-run mean, where a run from 'neutral' starts. Default: the nominal one. */
  neutralCurve(name: CurveName = 'nominal'): YieldCurve {
    const where = `${this.kind}.neutralCurve`;
    const curve = requireCurve(where, this.parameters.curves, name);
    const mean =
      this.dynamics.mean ??
      fail('numerical-failure', where, 'the factors are not stationary, so they have no long-run mean.');
    const factors = curve.variables.map((variable) => mean[variable]);
    const bounds = { above: -1, below: 1, hint: 'The factors are too near a unit root for a long-run mean.' };
    const rates = checkNumbers(where, 'the neutral rate', ratesOf(curve, factors), bounds);
    return new InterpolatedCurve({ maturities: curve.maturities, rates });
  }

  /** @internal */
  override get [IS_STABLE](): boolean {
    return this.dynamics.isStationary;
  }

  /** @internal */
  static [CURVES](where: string, { curves }: YieldFactorParameters): readonly ModelCurve[] {
    return Object.entries(checkFactorCurves(where, curves ?? {})).map(([name, definition]) => ({
      form: 'linear',
      name: name as CurveName,
      definition,
      variables: factorVariables({ [name]: definition }).map((variable) => [variable]),
    }));
  }
}
