// How a model tells `curveAt`, pensions and hedges which yield curves its paths hold.
import type { ModelJSON } from '../core/json.js';
import type { CurveName, NamedFactorCurve } from '../curves/factor-curves.js';
import type { WilkieCurveParameters } from '../curves/wilkie-curve.js';
import { CURVES, classWithCurves } from '../scenarios/curve-kinds.js';
import type { ScenarioSet } from '../scenarios/scenario-set.js';
import type { BoundedPaths } from './bounded-paths.js';
import type { DiscountReader } from './reader.js';

/** What a curve is read from. */
export interface CurveRequest extends Pick<WilkieCurveParameters, 'beta' | 'maxForwardRate'> {
  readonly where: string;
  readonly scenarios: ScenarioSet;
  /** Counts the paths on which a curve was mended. Without it such a curve is refused. */
  readonly bounded?: BoundedPaths;
}

interface CurveOfVariables {
  readonly name: CurveName;
  /** Those that make the curve. Each lists the names that it may have in a set, and the first one there counts. */
  readonly variables: readonly (readonly string[])[];
  /** Whether the model has just one variable, which a `JointModel` names after the part. */
  readonly isOnlyVariable?: boolean;
}

/** A curve whose spot rates are linear in its variables, but for any floor. Two of them give the third, even from different models. */
export interface LinearCurve extends CurveOfVariables {
  readonly form: 'linear';
  /** It has one row of loadings a variable. */
  readonly definition: Omit<NamedFactorCurve, 'variables' | 'misfit'>;
}

/** A curve of annual effective rates: par yields from a short rate to a long one, and a level real yield. */
export interface RateCurve extends CurveOfVariables {
  readonly form: 'rates';
  readonly definition?: undefined;
}

/** Any other curve, with its own reader. */
export interface CustomCurve extends CurveOfVariables {
  readonly form: 'custom';
  /** Plain data that are equal just when two models make the same curve of the same variables. */
  readonly definition: unknown;
  /** `variables` are the curve's own, in their order, as the set names them. */
  read(request: CurveRequest, variables: readonly string[]): DiscountReader;
}

/** The two common forms are data alone, which keeps their readers out of a model's bundle. */
export type ModelCurve = LinearCurve | RateCurve | CustomCurve;

/** The Wilkie model's curves, and those of any other scenarios with variables of these names. */
export const RATE_CURVES: readonly RateCurve[] = [
  { form: 'rates', name: 'nominal', variables: [['shortRate'], ['longRate']] },
  { form: 'rates', name: 'real', variables: [['realYield']] },
  { form: 'rates', name: 'inflation', variables: [['shortRate'], ['longRate'], ['realYield']] },
];

interface ClassWithCurves {
  /** The parameters may come from a file, and are not yet checked. */
  [CURVES](where: string, parameters: unknown): readonly ModelCurve[];
}

/** The curves in the paths of a stored model. Most models have none. */
export function curvesOfModel(where: string, model: ModelJSON | undefined): readonly ModelCurve[] {
  return (classWithCurves(model?.kind) as ClassWithCurves | undefined)?.[CURVES](where, model?.parameters ?? {}) ?? [];
}
