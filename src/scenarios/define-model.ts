import { checkFunction, checkInteger, checkNumber, checkOptions, checkString, isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import type { Changes } from '../core/plain-data.js';
import { type Shocks, normalShocks } from '../random/shocks.js';
import type { InflationOptions } from '../series/inflation-options.js';
import { checkMeasures } from '../series/measure.js';
import { planStep } from './data-traits.js';
import { Model } from './model.js';
import type { Path } from './path.js';
import { OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, STEP, type SimulationPlan, USER_KINDS } from './plan.js';

/** What {@link defineModel} takes. `State` holds a number for each variable, and any others that the steps carry. */
export interface ModelDefinition<Parameters, State, Variable extends string = string> {
  /** The model's name. It keys the random numbers, so two kinds never share their shocks. */
  readonly kind: string;
  /** The members of the state that a run keeps. */
  readonly variables: readonly Variable[];
  /** How many independent standard normals a step needs, up to 1,000, or their names. */
  readonly shocks: number | readonly string[];
  /** The default of every parameter. With these, a misspelt parameter is refused. */
  readonly parameters?: Parameters;
  /** Years a step, if the equations hold for one step only. Default: any, by the `dt` of a run. */
  readonly dt?: number;
  /** What each variable that is a rate of inflation measures. */
  readonly measures?: Readonly<Partial<Record<Variable, InflationOptions>>>;
  /** Throws if the parameters are out of range. */
  check?(parameters: Parameters): void;
  /** The state at the start. */
  initial(parameters: Parameters): State;
  /** Moves `state` on by `dt` years, in place. `z` holds this step's shocks. */
  step(state: State, z: Float64Array, parameters: Parameters, dt: number): void;
}

/** The options of `simulate` that are a defined model's own. */
export interface DefinedSimulateOptions<State = Record<string, number>> {
  /** Years a step. Default: the definition's, or 1. */
  readonly dt?: number;
  /** Members of the starting state to set. The rest come from the definition. */
  readonly initial?: Partial<State>;
}

/** A model of a user's own kind. */
export type DefinedModel<Parameters, State, Variable extends string = string> = Model<
  Parameters,
  DefinedSimulateOptions<State>,
  Variable
>;

/** What {@link defineModel} gives. */
export interface DefinedModelClass<Parameters, State, Variable extends string = string> {
  readonly kind: string;
  new (parameters?: Partial<Parameters>): DefinedModel<Parameters, State, Variable>;
  /** Opens what `JSON.stringify` stored, once parsed. */
  fromJSON(json: unknown): DefinedModel<Parameters, State, Variable>;
}

type Values = Record<string, unknown>;
type Definition = ModelDefinition<Values, Values>;

const WHERE = 'defineModel';
const MOST_NAMES = 1000;
const MOST_DEPTH = 32;

function checkNames(name: string, given: unknown): string[] {
  if (!Array.isArray(given) || given.length > MOST_NAMES || new Set(given).size < given.length)
    fail('invalid-argument', WHERE, `${name} must be up to ${MOST_NAMES} different names; got ${show(given)}.`);
  return Array.from(given, (item, k) => checkString(WHERE, `${name}[${k}]`, item));
}

/** A copy that JSON would give back whole, as a run's record needs. */
function plainCopy(where: string, name: string, value: unknown, depth = 0): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number') return checkNumber(where, name, value);
  if (depth < MOST_DEPTH && (Array.isArray(value) || value instanceof Float64Array))
    return Array.from(value, (item, k) => plainCopy(where, `${name}[${k}]`, item, depth + 1));
  if (depth < MOST_DEPTH && isRecord(value) && value.constructor?.name === 'Object') {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => [key, plainCopy(where, `${name}.${key}`, item, depth + 1)]));
  }
  return fail('invalid-argument', where, `${name} must be plain data, such as numbers and arrays; got ${show(value)}.`);
}

function checkParameters({ kind, parameters: defaults, check }: Definition, given: unknown): Values {
  if (!isRecord(given)) fail('invalid-argument', kind, `parameters must be an object; got ${show(given)}.`);
  if (defaults) checkOptions(kind, given, Object.keys(defaults), 'parameters');
  const parameters = { ...defaults, ...(plainCopy(kind, 'parameters', { ...given }) as Values) };
  check?.(parameters);
  return parameters;
}

function checkStart(where: string, { initial, variables }: Definition, parameters: Values, given: Values): Values {
  const usual = initial(parameters);
  if (!isRecord(usual)) fail('invalid-argument', where, `initial() must return the state; got ${show(usual)}.`);
  const set = plainCopy(where, 'initial', checkOptions(where, given, Object.keys(usual), 'initial')) as Values;
  const start = { ...usual, ...set };
  for (const name of variables) checkNumber(where, `the initial ${name}`, start[name]);
  return plainCopy(where, 'the initial state', start) as Values;
}

/** Runs the user's step along a path. Their equations need not carry a fault forward, so each value is checked. */
function stepper(
  where: string,
  definition: Definition,
  parameters: Values,
  first: Values,
  dt: number,
  size: number,
): (path: Path) => void {
  const { variables, step } = definition;
  const z = new Float64Array(size);
  const isFlat = Object.values(first).every((value) => typeof value !== 'object');
  return ({ shockList, valueList, start, end, number }) => {
    const state = isFlat ? { ...first } : structuredClone(first);
    for (let t = start; t <= end; t++) {
      if (t > start) {
        for (let k = 0; k < size; k++) z[k] = shockList[k][t];
        const result: unknown = step(state, z, parameters, dt);
        if (typeof result === 'object' && result !== null && result !== state)
          fail('invalid-argument', where, 'step() returned an object. It must change the state that it is given.');
      }
      for (let k = 0; k < variables.length; k++) {
        const value = state[variables[k]];
        if (!Number.isFinite(value)) {
          const place = `${variables[k]} is ${show(value)} on path ${number} at step ${t - start}`;
          const causes = `a misspelt parameter, a shock past z[${size - 1}], or the root or logarithm of a negative number`;
          fail('numerical-failure', where, `${place}. Look in step() for ${causes}.`);
        }
        valueList[k][t] = value as number;
      }
    }
  };
}

/**
 * Makes a class of model from its equations. It simulates, summarises, runs in chunks and joins a `JointModel` like
 * the library's own. Threads, the queue and `modelFromJSON` know only the library's kinds.
 */
// A definition in plain JavaScript style names no type for its parameters, and must still be able to read them.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function defineModel<Parameters = any, State = any, const Variable extends string = string>(
  given: ModelDefinition<Parameters, State, Variable>,
): DefinedModelClass<Parameters, State, Variable> {
  const known = ['kind', 'variables', 'shocks', 'parameters', 'dt', 'measures', 'check', 'initial', 'step'];
  const {
    shocks,
    parameters,
    dt,
    measures = {},
    ...rest
  } = checkOptions(WHERE, given, known, 'the definition') as unknown as Definition;
  const kind = checkString(WHERE, 'kind', rest.kind);
  const variables = checkNames('variables', rest.variables);
  if (kind === '' || variables.length === 0) fail('invalid-argument', WHERE, 'give a kind, and one or more variables.');
  const names = Array.isArray(shocks)
    ? checkNames('shocks', shocks)
    : Array.from({ length: checkInteger(WHERE, 'shocks', shocks, { min: 0, max: MOST_NAMES }) }, (_, k) => `z${k}`);
  for (const name of ['initial', 'step', ...(rest.check === undefined ? [] : ['check'])] as const)
    checkFunction(WHERE, name, rest[name as 'step']);
  if (dt !== undefined) checkNumber(WHERE, 'dt', dt, { above: 0 });
  const measured = checkMeasures(WHERE, measures as Record<string, InflationOptions>, variables);
  const defaults = parameters && (plainCopy(WHERE, 'parameters', parameters) as Values);
  const definition: Definition = { ...rest, variables, shocks: names, parameters: defaults };

  class Defined extends Model<Values, DefinedSimulateOptions<Values>> {
    static readonly kind = kind;

    constructor(own: Values = {}) {
      super(checkParameters(definition, own));
    }

    override with(changes: Changes<Values>): this {
      return super.with(checkOptions(`${kind}.with`, changes, Object.keys(this.parameters), 'parameters'));
    }

    get [SHOCKS](): readonly Shocks[] {
      return [normalShocks(names)];
    }

    override get [STEP](): number | undefined {
      return dt;
    }

    override get [USER_KINDS](): readonly string[] {
      return [kind];
    }

    get [OWN_OPTIONS](): readonly string[] {
      return ['dt', 'initial'];
    }

    [PLAN](where: string, _: RunExtent, options: DefinedSimulateOptions<Values>): SimulationPlan {
      const clock = planStep(where, { dt }, options.dt);
      const first = checkStart(where, definition, this.parameters, options.initial ?? {});
      const writePath = stepper(where, definition, this.parameters, first, clock.dt, names.length);
      return { ...clock, variables, measures: measured, shocks: this[SHOCKS], writePath };
    }
  }
  return Object.defineProperty(Defined, 'name', { value: kind }) as unknown as DefinedModelClass<
    Parameters,
    State,
    Variable
  >;
}
