import type { AutoregressionParameters } from '../models/autoregression/equation.js';
import { type MarkovSwitchingParameters, constantsOf, orderOf } from '../models/markov-switching/parameters.js';
import type { Start } from '../models/markov-switching/start.js';
import { predictor } from '../models/radial-basis/network.js';
import type { RadialBasisParameters } from '../models/radial-basis/parameters.js';
import { type SETARParameters, regimeAt } from '../models/setar/parameters.js';
import { type Law, NORMAL_SHOCK, observedLaw, pick, studentShock } from './law.js';

function linearMean(equation: AutoregressionParameters, values: Float64Array, t: number): number {
  const { intercept, lags, coefficients } = equation;
  let sum = intercept;
  for (let k = 0; k < lags.length; k++) sum += coefficients[k] * values[t - lags[k]];
  return sum;
}

export function linearLaw(equation: AutoregressionParameters, latest: readonly number[]): Law {
  return observedLaw(NORMAL_SHOCK, latest, (values, t, _regime, { centres, scales }) => {
    centres[0] = linearMean(equation, values, t);
    scales[0] = equation.sigma;
  });
}

/** A path's past settles its regime, so each path brings one normal, with that regime's sigma. */
export function thresholdLaw({ delay, thresholds, regimes }: SETARParameters, latest: readonly number[]): Law {
  return observedLaw(NORMAL_SHOCK, latest, (values, t, _regime, { centres, scales }) => {
    const equation = regimes[regimeAt(thresholds, values[t - delay])];
    centres[0] = linearMean(equation, values, t);
    scales[0] = equation.sigma;
  });
}

export function radialBasisLaw(parameters: RadialBasisParameters, latest: readonly number[]): Law {
  const predict = predictor(parameters);
  return observedLaw(studentShock(parameters.degreesOfFreedom), latest, (values, t, _regime, { centres, scales }) => {
    centres[0] = predict(values, t);
    scales[0] = parameters.scale;
  });
}

/** Each path brings a normal for every regime that can come next, so that a rare wide regime still shapes the tails. */
export function markovLaw(parameters: MarkovSwitchingParameters, start: Start): Law {
  const { regimes, transitions } = parameters;
  const { shifts, drifts } = constantsOf(parameters);
  const lags = regimes[0].coefficients.map((_, k) => k + 1);
  const equations = regimes.map((regime, j) => ({ ...regime, lags, intercept: drifts[j] }));
  const order = orderOf(parameters);
  return {
    shock: NORMAL_SHOCK,
    memory: Math.max(1, order),
    shifts,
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
}
