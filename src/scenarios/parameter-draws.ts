import { checkNumbers, checkOptions, checkString } from '../core/check.js';
import { MacrosimError, fail, show } from '../core/error.js';
import { covarianceFactor, multiplyVector } from '../numerics/matrix.js';
import type { RandomStream } from '../random/stream.js';
import type { Model } from './model.js';
import { type ParameterUncertainty, STAYS_STABLE } from './plan.js';

/** Far from the lanes that models use for their shocks. */
const PARAMETER_LANE = 2047;
const MOST_ATTEMPTS = 1000;

type Tree = { [key: string]: Tree | number | undefined };

function valueAt(where: string, model: Model, location: readonly string[]): number {
  let node: unknown = model.parameters;
  for (const key of location)
    node = typeof node === 'object' && node && Object.hasOwn(node, key) ? (node as Tree)[key] : undefined;
  if (typeof node !== 'number')
    fail(
      'invalid-argument',
      where,
      `parameterUncertainty names ${show(location.join('.'))}, which is not a number among the parameters.`,
    );
  return node;
}

function asChanges(locations: readonly string[][], values: readonly number[]): Tree {
  const changes: Tree = {};
  locations.forEach((location, k) => {
    let node = changes;
    for (const key of location.slice(0, -1)) node = (node[key] ??= {}) as Tree;
    node[location[location.length - 1]] = values[k];
  });
  return changes;
}

/**
 * Returns a function that draws the current path's own model. The draws are normal, and are repeated until the
 * parameters are in range and, if the model itself is stable, stable too.
 */
export function parameterDrawer(
  where: string,
  model: Model,
  uncertainty: ParameterUncertainty,
): (random: RandomStream) => Model {
  if ((uncertainty as unknown) === true) {
    fail(
      'invalid-argument',
      where,
      'a model does not know its own uncertainty. Use fit.simulate({ …, parameterUncertainty: true }).',
    );
  }
  const { parameters, covariance } = checkOptions(
    where,
    uncertainty,
    ['parameters', 'covariance'],
    'parameterUncertainty',
  );
  if (
    !Array.isArray(parameters) ||
    parameters.length === 0 ||
    !Array.isArray(covariance) ||
    covariance.length !== parameters.length
  ) {
    fail(
      'invalid-argument',
      where,
      'parameterUncertainty needs a list of parameters, and a row of covariance for each.',
    );
  }
  const locations = parameters.map((location) => checkString(where, 'each uncertain parameter', location).split('.'));
  const centre = locations.map((location) => valueAt(where, model, location));
  const factor = covarianceFactor(
    covariance.map((row, i) => checkNumbers(where, `covariance[${i}]`, row, { length: centre.length })),
  );
  if (!factor) fail('invalid-argument', where, 'the covariance in parameterUncertainty is not positive semi-definite.');
  const normals = new Float64Array(centre.length);

  return (random) => {
    random.startLane(PARAMETER_LANE);
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      random.fillNormal(normals);
      try {
        const drawn = model.with(
          asChanges(
            locations,
            multiplyVector(factor, normals).map((shift, k) => centre[k] + shift),
          ),
        );
        if (model[STAYS_STABLE](drawn)) return drawn;
      } catch (error) {
        if (!(error instanceof MacrosimError)) throw error;
      }
    }
    return fail(
      'numerical-failure',
      where,
      `${MOST_ATTEMPTS} draws of the parameters in a row were out of range or unstable. They are too uncertain to draw: fit more data, or hold some fixed.`,
    );
  };
}
