// What the plans of both generators share: the start, the fading misfit, and the doubts about where a run is heading.
import { checkNumbers } from '../../core/check.js';
import type { Warning } from '../../core/error.js';
import { misfitVariables } from '../../curves/factor-curves.js';
import { misfitLeft } from '../../curves/soft-floor.js';
import type { Rows } from '../../numerics/matrix.js';
import type { SimulationPlan } from '../../scenarios/plan.js';
import { checkLatest } from '../autoregression/equation.js';
import { type VectorState, startingValues } from '../vector-autoregression/simulate.js';
import type { YieldFactorModel } from './model.js';
import { runWarnings } from './run-warnings.js';

/** Where a run starts. */
export interface FactorStart {
  /** Each variable of the dynamics: its latest values, oldest first. */
  readonly latest: Rows;
  /** The share of each misfit that is left. It is 0 unless `initial` has it, as a fit's state does. */
  readonly misfits: readonly (readonly [variable: string, share: number])[];
}

/** Reads the option `initial`. `others` names keys that the caller reads. */
export function factorStart(
  where: string,
  { dynamics, parameters }: YieldFactorModel,
  initial: VectorState | 'neutral' = 'neutral',
  others: readonly string[] = [],
): FactorStart {
  const names = misfitVariables(parameters.curves);
  return {
    latest: startingValues(where, dynamics.parameters, initial, () => dynamics.mean, [...others, ...names]),
    misfits: names.map((name) => {
      const given = checkLatest(where, `initial.${name}`, initial === 'neutral' ? 0 : (initial[name] ?? 0), 1);
      return [name, checkNumbers(where, `initial.${name}`, given, { min: 0, max: 1 })[0]];
    }),
  };
}

/** The plan with its misfits and its warnings. `driver` gives the yearly form's paths of inflation, and doubts about them. */
export function finishPlan(
  { dynamics, parameters: { curves } }: YieldFactorModel,
  { latest, misfits }: FactorStart,
  steps: number,
  plan: SimulationPlan,
  driver?: () => { inflation: Float64Array[]; warnings: Warning[] },
): SimulationPlan {
  const { dt } = plan;
  const fades = misfits.map(
    ([name, share]) => [name, new Float64Array(steps + 1).map((_, t) => share * misfitLeft(t * dt))] as const,
  );
  return {
    ...plan,
    variables: [...plan.variables, ...misfits.map(([name]) => name)],
    // Only when asked, since drawn parameters make a plan for every path.
    get warnings(): Warning[] {
      const { inflation, warnings = [] } = driver?.() ?? {};
      const course = { curves, dynamics: dynamics.parameters, latest, steps, dt, inflation };
      return [...(plan.warnings ?? []), ...runWarnings(course), ...warnings];
    },
    writePath(path) {
      plan.writePath(path);
      for (const [name, fade] of fades) path.values[name].set(fade, path.start);
    },
  };
}
