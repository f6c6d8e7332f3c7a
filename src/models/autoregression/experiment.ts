import type { SeriesFacts } from '../../estimation/fit.js';
import type { RandomStream } from '../../random/stream.js';
import { writeReplica } from '../../scenarios/path.js';
import type { Experiment } from '../../estimation/bootstrap/replicas.js';
import { type AutoregressionParameters, longestLag } from './equation.js';
import { estimateEquation } from './estimate.js';
import { LaggedSample } from './lagged-sample.js';
import { hasStableRoots } from './roots.js';
import { autoregressionEquations } from './simulate.js';
import type { Terms } from './terms.js';

/** A history as long as `values`, which keeps the first `holdBack` of them. */
export function simulateHistory(
  equation: AutoregressionParameters,
  values: Float64Array,
  holdBack: number,
  random: RandomStream,
): Float64Array {
  // A path's first position is its start, which needs a value even when there are no lags.
  const history = Float64Array.from([0, ...values]);
  const first = Array.from(history.subarray(0, holdBack + 1));
  writeReplica(autoregressionEquations(equation, first, values.length - holdBack), random, [history], holdBack);
  return history.subarray(1);
}

/** The fit of an equation, for the bootstrap. */
export function equationExperiment(
  parameters: AutoregressionParameters,
  { data: { values }, observations, estimates, uncertainty, terms }: SeriesFacts & { readonly terms: Terms },
): Experiment<AutoregressionParameters> {
  const holdBack = values.length - observations;
  return {
    parameters,
    estimates,
    locations: uncertainty!.parameters,
    cost: observations * (10 + terms.lags.length) ** 2,
    isStable: hasStableRoots,
    repeat(truth, random) {
      const history = simulateHistory(truth, values, holdBack, random);
      const found = estimateEquation('Autoregression.fit', LaggedSample.of(history, holdBack), terms);
      const latest = Array.from(history.subarray(-Math.max(1, longestLag(terms))));
      return { parameters: found.parameters, estimates: found.estimates, latest: [latest] };
    },
  };
}
