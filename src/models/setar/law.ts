import { fail } from '../../core/error.js';
import { type LawRequest, NORMAL_SHOCK, type OneStep, latestOf, observedLaw } from '../../estimation/one-step-law.js';
import { linearMean } from '../../numerics/linear-recursion.js';
import { type SETARParameters, memoryOf, regimeAt } from './parameters.js';

/** A path's past settles its regime, so each path brings one normal, with that regime's sigma. */
export function thresholdStep(request: LawRequest, parameters: SETARParameters): OneStep {
  const { delay, thresholds, regimes } = parameters;
  if (parameters.outside) {
    const fault = "an outside variable picks this SETAR's regime, so it has no long run of its own to correct";
    fail('incompatible', request.where, `${fault}. Fit it without thresholdVariable.`);
  }
  request.needShocks(regimes.map(({ sigma }) => sigma));
  const memory = memoryOf(parameters);
  const history = request.history(memory);
  const law = observedLaw(NORMAL_SHOCK, latestOf(history, memory), (values, t, _regime, { centres, scales }) => {
    const equation = regimes[regimeAt(thresholds, values[t - delay])];
    centres[0] = linearMean(equation, values, t);
    scales[0] = equation.sigma;
  });
  return { history, law };
}
