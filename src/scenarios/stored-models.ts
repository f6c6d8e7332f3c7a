// A model that holds others must open them from JSON, but a bundle of it should not have to hold every kind. So the
// registry lends its opener, in any program that includes it.
import { fail } from '../core/error.js';
import { Model } from './model.js';

let opener: ((json: unknown) => unknown) | undefined;

/** Called by the registry as it loads. */
export function provideOpener(open: (json: unknown) => unknown): void {
  opener = open;
}

/** Refuses a curve or a contract that was opened where a model is needed. */
export function checkSimulates(where: string, opened: unknown): Model {
  return opened instanceof Model ? opened : fail('invalid-argument', where, 'this kind has no paths to simulate.');
}

/** Opens stored JSON that must be a model. */
export function openStoredModel(where: string, json: unknown): Model {
  if (!opener)
    fail('unavailable', where, 'this bundle cannot open stored models by their kind. Use modelFromJSON instead.');
  return checkSimulates(where, opener(json));
}
