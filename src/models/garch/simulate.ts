import { planTraits } from '../../scenarios/data-traits.js';
import type { SimulationPlan } from '../../scenarios/plan.js';
import { nextVariance } from './equation.js';
import type { GARCHParameters } from './parameters.js';
import { unitShock } from './shock.js';
import { type GARCHStart, type GARCHState, startOf } from './start.js';
import { notStationary } from './warnings.js';

/** The options of `simulate` that are this model's own. */
export interface GARCHSimulateOptions {
  /** Years a step. It labels the scenarios and does not change the equation. Default: the model's own, or 1. */
  readonly dt?: number;
  /** The value and volatility of step 0, or a fit's state. Default: the long run. */
  readonly initial?: GARCHStart | GARCHState;
}

export function planGarch(where: string, parameters: GARCHParameters, options: GARCHSimulateOptions): SimulationPlan {
  const first = startOf(where, parameters, options.initial);
  const traits = planTraits(where, parameters, options.dt);
  const { drawn, scale } = unitShock(parameters.degreesOfFreedom);
  const { mean } = parameters;
  return {
    ...traits,
    warnings: [...(traits.warnings ?? []), ...notStationary(parameters)],
    variables: ['value', 'volatility'],
    shocks: [drawn],
    writePath({ start, end, shocks, values: { value, volatility } }) {
      const z = shocks.value;
      value[start] = first.value;
      volatility[start] = first.volatility;
      // (1) and (2) of Bollerslev (1986).
      for (let t = start + 1, h = first.next; t <= end; t++) {
        volatility[t] = Math.sqrt(h);
        const e = volatility[t] * scale * z[t];
        value[t] = mean + e;
        h = nextVariance(parameters, h, e);
      }
    },
  };
}
