import { INSPECT } from '../core/inspect.js';
import { Parameterised } from '../core/parameterised.js';
import { type Shocks, linkOf } from '../random/shocks.js';
import { noteCurves } from './curve-kinds.js';
import {
  IS_STABLE,
  OWN_OPTIONS,
  PLAN,
  type RunExtent,
  SHOCKS,
  STAYS_STABLE,
  STEP,
  type SimulateOptions,
  type SimulationPlan,
  USER_KINDS,
} from './plan.js';
import { printModel } from './print-model.js';
import { Run } from './run.js';
import type { ScenariosWith } from './scenario-set.js';
import type { VariablesOption } from './variable-names.js';

/** What all models share: checked parameters, `with`, JSON and `simulate`. `Own` lists a model's own options, and `Variable` its variables. */
export abstract class Model<
  Parameters = unknown,
  Own extends object = object,
  Variable extends string = string,
> extends Parameterised<Parameters> {
  #isStable: boolean | undefined;

  protected constructor(checkedParameters: Parameters) {
    super(checkedParameters);
    noteCurves(new.target);
  }

  /** @internal */
  abstract get [OWN_OPTIONS](): readonly string[];

  /** @internal */
  abstract get [SHOCKS](): readonly Shocks[];

  /** The names of the shocks that a `JointModel` can make depend on other models', in the order of its correlation. */
  get shocks(): readonly string[] {
    return linkOf(this[SHOCKS]).names;
  }

  /** @internal */
  get [STEP](): number | undefined {
    return (this.parameters as { readonly dt?: number }).dt;
  }

  /** @internal */
  get [USER_KINDS](): readonly string[] {
    return [];
  }

  /** @internal Checks the model's own options, and prepares to write paths. */
  abstract [PLAN](where: string, extent: RunExtent, options: Own): SimulationPlan;

  /** @internal */
  get [IS_STABLE](): boolean {
    return true;
  }

  /** @internal Parameters drawn around a stable model are kept stable. */
  [STAYS_STABLE](drawn: this): boolean {
    return !(this.#isStable ??= this[IS_STABLE]) || drawn[IS_STABLE];
  }

  /** Simulates paths. Path i depends only on the seed and on i. */
  simulate<Given extends string>(
    options: SimulateOptions & Own & VariablesOption<Variable, Given>,
  ): ScenariosWith<Variable> {
    return new Run(`${this.kind}.simulate`, this, options).collect();
  }

  override [INSPECT](_depth: number, options: { readonly maxArrayLength?: number | null }): string {
    return printModel(this.kind, this.parameters, Math.max(2, Math.min(options.maxArrayLength ?? 100, 100)));
  }
}
