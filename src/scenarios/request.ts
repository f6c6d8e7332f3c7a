import { checkOptions, isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { Model } from './model.js';
import type { SimulateOptions } from './plan.js';
import { optionNames } from './run.js';
import type { ScenarioSet, ScenariosWith } from './scenario-set.js';
import type { ScenarioSummary, SummaryWith } from './scenario-summary.js';
import type { VariablesOption } from './variable-names.js';

/** A model, or a fit of one. */
export interface ModelOrFit {
  simulate(options: never): ScenarioSet;
}

/** The options that the `simulate` of this model or fit takes. */
export type SimulateOptionsOf<Source extends ModelOrFit> = Parameters<Source['simulate']>[0];

/** The variables of this model or fit; `string` where its user names them. */
export type VariableOf<Source extends ModelOrFit> = Source extends { simulate(options: never): infer Scenarios }
  ? [Scenarios] extends [ScenariosWith<infer Variable>]
    ? Variable
    : string
  : never;

// As conditions, these two are plain scenarios and a plain summary to code that is generic in `Source`.
// `Whole` keeps a union of models together, so that a variable of any of them is accepted.

/** The scenarios that this model or fit gives. */
export type ScenariosOf<Source extends ModelOrFit, Whole extends ModelOrFit = Source> = Source extends unknown
  ? string extends VariableOf<Source>
    ? ScenarioSet
    : ScenariosWith<VariableOf<Whole>>
  : never;

/** The summary that this model or fit gives. */
export type SummaryOf<Source extends ModelOrFit, Whole extends ModelOrFit = Source> = Source extends unknown
  ? string extends VariableOf<Source>
    ? ScenarioSummary
    : SummaryWith<VariableOf<Whole>>
  : never;

/**
 * The options of a run, with the names in `variables` checked. No value has the second form: it has the compiler
 * keep those names as literals while it infers `Source`.
 */
export type RunOptions<Source extends ModelOrFit, Given extends string> =
  | (SimulateOptionsOf<Source> & VariablesOption<VariableOf<Source>, Given>)
  | { readonly variables: readonly Given[]; readonly paths: never };

/** A model, and the options with which its `simulate` gives the paths asked for. */
export interface Request {
  readonly model: Model;
  readonly options: SimulateOptions;
}

/** What is needed of a fit, whose class lies in a later layer. */
interface Fitted {
  readonly model: unknown;
  simulationOptions(options: object): SimulateOptions;
}

/** Turns a fit into its model, and leaves out the options named in `extras`, which are the caller's to read. */
export function toRequest(where: string, source: unknown, options: unknown, extras: readonly string[] = []): Request {
  if (!isRecord(options))
    fail('invalid-argument', where, `options must be an object with paths and steps; got ${show(options)}.`);
  const fit =
    isRecord(source) && typeof source.simulationOptions === 'function' ? (source as unknown as Fitted) : undefined;
  const model = fit ? fit.model : source;
  if (!(model instanceof Model)) {
    const remedy = isRecord(source) && 'version' in source ? ' Open stored JSON with modelFromJSON first.' : '';
    fail('invalid-argument', where, `expected a model that simulates, or its fit; got ${show(source)}.${remedy}`);
  }
  checkOptions(where, options, [...optionNames(model), ...extras]);
  const rest = Object.fromEntries(Object.entries(options).filter(([key]) => !extras.includes(key)));
  return { model, options: fit ? fit.simulationOptions(rest) : (rest as unknown as SimulateOptions) };
}
