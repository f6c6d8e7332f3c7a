import { checkOptions, isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { Model } from './model.js';
import type { SimulateOptions } from './plan.js';
import { optionNames } from './run.js';
import type { ScenarioSet } from './scenario-set.js';

/** A model, or a fit of one. */
export interface ModelOrFit {
  simulate(options: never): ScenarioSet;
}

/** The options that the `simulate` of this model or fit takes. */
export type SimulateOptionsOf<Source extends ModelOrFit> = Parameters<Source['simulate']>[0];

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
