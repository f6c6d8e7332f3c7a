import { type LinearEquation, LinearRecursion } from '../../numerics/linear-recursion.js';
import { endOfStay, regimeAt, regimeChain } from '../../random/regime-chain.js';
import { normalShocks } from '../../random/shocks.js';
import type { Equations } from '../../scenarios/path.js';
import { exitProbabilities } from './chain.js';
import { type MarkovSwitchingParameters, constantsOf, orderOf } from './parameters.js';
import type { Start } from './start.js';

/** The shock ε. The regimes are drawn apart from it, and from every other model's shocks. */
export const VALUE_SHOCK = /* @__PURE__ */ normalShocks(['value']);

/** The equation of z, the value less its regime's shift, in each regime. */
export function regimeEquations(parameters: MarkovSwitchingParameters): LinearEquation[] {
  const { drifts } = constantsOf(parameters);
  const lags = parameters.regimes[0].coefficients.map((_, k) => k + 1);
  return parameters.regimes.map((regime, j) => ({ ...regime, lags, intercept: drifts[j] }));
}

/**
 * With s(t) the regime, y(t) = shift[s(t)] + z(t) and z(t) = drift[s(t)] + Σ φₖ[s(t)]·z(t − k) + σ[s(t)]·ε(t).
 * With drifts alone that is the intercept form, (3.1) of de Kock (2014), and with shifts alone the mean form of
 * Hamilton (1989). The regimes follow the chain of de Kock's (3.4). Each step draws its regime, where (3.36) blends them.
 */
export function markovEquations(parameters: MarkovSwitchingParameters, start: Start, steps: number): Equations {
  const { transitions } = parameters;
  const { shifts } = constantsOf(parameters);
  const equations = regimeEquations(parameters);
  const recursion = new LinearRecursion(equations, [...equations[0].lags.slice(1), 1]);
  const from = Math.max(1, orderOf(parameters));
  const z = new Float64Array(from + steps);
  const chain = { transitions, exits: exitProbabilities(transitions), startWeights: start.weights };
  return {
    variables: ['value', 'regime'],
    shocks: [VALUE_SHOCK, regimeChain(chain, 1)],
    writePath({ shocks, values: { value: y, regime }, start: first, end }) {
      const offset = first + 1 - from;
      start.lags(shocks.startingState[first]).forEach((value, k) => (z[from - 1 - k] = value));
      y[first] = start.value;
      // One pass for each stay in a regime.
      for (let t = first; t <= end;) {
        const s = regimeAt(shocks, t);
        const next = endOfStay(shocks, t);
        recursion.stay(s, z, Math.max(t - offset, from), next - offset, shocks.value, offset, y, shifts[s]);
        for (; t < next; t++) regime[t] = s;
      }
    },
  };
}
