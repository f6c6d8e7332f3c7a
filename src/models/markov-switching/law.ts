import { type Law, type LawRequest, NORMAL_SHOCK, type OneStep, pick } from '../../estimation/one-step-law.js';
import { linearMean } from '../../numerics/linear-recursion.js';
import { type MarkovSwitchingParameters, constantsOf, orderOf } from './parameters.js';
import { regimeEquations } from './simulate.js';
import { startFrom } from './start.js';

/** Each path brings a normal for every regime that can come next, so that a rare wide regime still shapes the tails. */
export function markovStep(request: LawRequest, parameters: MarkovSwitchingParameters): OneStep {
  const { regimes, transitions } = parameters;
  request.needShocks(regimes.map(({ sigma }) => sigma));
  const equations = regimeEquations(parameters);
  const order = orderOf(parameters);
  const memory = Math.max(1, order);
  const history = request.history(memory);
  const start = startFrom(request.where, parameters, request.state ?? history.values);
  const law: Law = {
    shock: NORMAL_SHOCK,
    memory,
    shifts: constantsOf(parameters).shifts,
    start(random) {
      const possibility = pick(start.weights, random.uniform());
      return { latest: order > 0 ? start.lags(possibility).reverse() : [0], regime: possibility % regimes.length };
    },
    step(values, t, regime, { centres, scales, probabilities }) {
      for (let next = 0; next < equations.length; next++) {
        centres[next] = linearMean(equations[next], values, t);
        scales[next] = equations[next].sigma;
        probabilities[next] = transitions[regime][next];
      }
    },
  };
  return { history, law };
}
