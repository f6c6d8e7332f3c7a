import { isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { Model } from './model.js';
import type { SimulateOptions } from './plan.js';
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

/** Turns a fit into its model, and leaves out the options named in `extras`, which are the caller's to read. */
export function toRequest(where: string, source: unknown, options: unknown, extras: readonly string[] = []): Request {
  if (!isRecord(options))
    fail('invalid-argument', where, `options must be an object with paths and steps; got ${show(options)}.`);
  const rest = Object.fromEntries(Object.entries(options).filter(([key]) => !extras.includes(key)));
  if (source instanceof Model) return { model: source, options: rest as unknown as SimulateOptions };
  if (isRecord(source) && source.model instanceof Model && typeof source.simulationOptions === 'function')
    return { model: source.model, options: source.simulationOptions(rest) };
  const remedy = isRecord(source) && 'version' in source ? ' Open stored JSON with modelFromJSON first.' : '';
  return fail('invalid-argument', where, `expected a model that simulates, or its fit; got ${show(source)}.${remedy}`);
}
