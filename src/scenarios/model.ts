import { Parameterised } from '../core/parameterised.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, type SimulateOptions, type SimulationPlan } from './plan.js';
import { Run } from './run.js';
import type { ScenarioSet } from './scenario-set.js';

/** What all models share: checked parameters, `with`, JSON and `simulate`. `Own` lists a model's own options. */
export abstract class Model<Parameters = unknown, Own extends object = object> extends Parameterised<Parameters> {
  /** @internal */
  abstract get [OWN_OPTIONS](): readonly string[];

  /** @internal Checks the model's own options, and prepares to write paths. */
  abstract [PLAN](where: string, extent: RunExtent, options: Own): SimulationPlan;

  /** @internal Parameters drawn around a stable model are kept stable. */
  get [IS_STABLE](): boolean {
    return true;
  }

  /** Simulates paths. Path i depends only on the seed and on i. */
  simulate(options: SimulateOptions & Own): ScenarioSet {
    return new Run(`${this.kind}.simulate`, this, options).collect();
  }
}
