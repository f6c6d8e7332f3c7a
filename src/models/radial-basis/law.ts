import { type LawRequest, type OneStep, latestOf, observedLaw, studentShock } from '../../estimation/one-step-law.js';
import { longestLag } from '../autoregression/equation.js';
import { predictor } from './network.js';
import type { RadialBasisParameters } from './parameters.js';

/** The network's prediction, plus a scaled Student t. */
export function networkStep(request: LawRequest, parameters: RadialBasisParameters): OneStep {
  const { scale, degreesOfFreedom } = parameters;
  request.needShocks([scale]);
  const memory = longestLag(parameters);
  const history = request.history(memory);
  const predict = predictor(parameters);
  const law = observedLaw(studentShock(degreesOfFreedom), latestOf(history, memory), (values, t, _regime, out) => {
    out.centres[0] = predict(values, t);
    out.scales[0] = scale;
  });
  return { history, law };
}
