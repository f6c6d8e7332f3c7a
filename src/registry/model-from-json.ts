import { fail, show } from '../core/error.js';
import { openEnvelope } from '../core/json.js';
import { suggest } from '../core/nearest.js';
import { OrnsteinUhlenbeck } from '../models/ornstein-uhlenbeck/model.js';
import { WilkieModel } from '../models/wilkie/model.js';

const CLASSES = [OrnsteinUhlenbeck, WilkieModel] as const;

/** Any model, curve or contract that JSON can hold. Narrow it with `instanceof`. */
export type StoredModel = InstanceType<(typeof CLASSES)[number]>;

/** Opens the parsed JSON of any kind of model. `Model.fromJSON` does the same for one kind, in a smaller bundle. */
export function modelFromJSON(json: unknown): StoredModel {
  const where = 'modelFromJSON';
  const { kind, parameters } = openEnvelope(where, json);
  const Class = CLASSES.find((candidate) => candidate.kind === kind);
  if (!Class) {
    fail(
      'unsupported-format',
      where,
      `the kind ${show(kind)} is unknown. ${suggest(
        kind,
        CLASSES.map((known) => known.kind),
      )}`,
    );
  }
  return new Class(parameters as never);
}
