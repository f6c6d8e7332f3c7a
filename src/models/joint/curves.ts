import { type ModelCurve, curvesOfModel } from '../../scenario-curves/model-curves.js';
import type { JointModelParameters } from './parameters.js';

/**
 * The parts' curves, under the names that `jointVariables` may have given their variables. Whether two parts clash
 * shows only in the scenarios, since stored JSON does not list the variables of a user's model.
 */
export function jointCurves(where: string, parameters: JointModelParameters): ModelCurve[] {
  const parts = Object.entries(parameters.parts ?? {});
  return parts.flatMap(([part, model]) =>
    curvesOfModel(where, model).map((curve) => ({
      ...curve,
      isOnlyVariable: curve.isOnlyVariable && parts.length === 1,
      variables: curve.variables.map((names) =>
        curve.isOnlyVariable || names.includes('value')
          ? [part]
          : [...names.map((name) => `${part}.${name}`), ...names],
      ),
    })),
  );
}
