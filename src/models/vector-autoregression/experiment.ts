import type { Estimate } from '../../statistics/estimates.js';
import { type Path, writeReplica } from '../../scenarios/path.js';
import type { Experiment } from '../../estimation/bootstrap/replicas.js';
import { type System, estimateSystem, latestValues, systemEstimates, termLocations } from './estimate.js';
import { areStable, companionRoots } from './long-run.js';
import { type VectorAutoregressionParameters, byName } from './parameters.js';
import { type EquationTerms, allowedTerms, regressors } from './sample.js';
import { shocksOf, vectorWriter } from './simulate.js';

/** The fit of a system, for the bootstrap. Its terms and its exogenous series stay as they are. */
export function systemExperiment(
  { parameters, sample }: Pick<System, 'parameters' | 'sample'>,
  { terms, estimates, observations }: { terms: EquationTerms; estimates: readonly Estimate[]; observations: number },
): Experiment<VectorAutoregressionParameters> {
  const where = 'VectorAutoregression.fit';
  const own = Object.values(sample.own);
  const order = parameters.coefficients.length;
  const holdBack = own[0].length - observations;
  const kept = allowedTerms(where, parameters.variables, regressors(sample, order, holdBack), terms);
  const latest = own.map(({ values }) => Array.from(values.subarray(holdBack - order, holdBack)));
  const exogenous = Object.values(sample.exogenous).map(({ values }) => values);
  return {
    parameters,
    estimates,
    locations: termLocations(kept),
    cost: kept.reduce((sum, { length }) => sum + observations * (10 + length) ** 2, 0),
    isStable: (truth) => areStable(companionRoots(truth)),
    repeat(truth, random) {
      const columns = own.map(({ values }) => values.slice());
      const write = vectorWriter(truth, latest, observations);
      const writePath = (path: Path): void => write(path, exogenous);
      writeReplica({ variables: truth.variables, shocks: shocksOf(truth), writePath }, random, columns, holdBack - 1);
      const history = { ...sample, own: byName(parameters.variables, (i) => own[i].withValues(columns[i])) };
      const found = estimateSystem(where, history, { order, holdBack, terms });
      return { parameters: found.parameters, estimates: systemEstimates(found), latest: latestValues(found) };
    },
  };
}
