import { isRecord } from './check.js';
import { fail, show } from './error.js';
import { INSPECT, type Inspect } from './inspect.js';
import { FORMAT_VERSION, type ModelJSON, openEnvelope } from './json.js';
import { type Changes, deepFreeze, merge } from './plain-data.js';

/**
 * An immutable object that its parameters define in full: a model, a curve, a bond.
 * A subclass names its `static kind`, and hands a checked copy of its parameters to this constructor.
 * Instances are frozen, so whatever a subclass derives goes in a getter or a `#private` field.
 */
export abstract class Parameterised<Parameters> {
  /** The checked parameters, with defaults filled in. */
  declare readonly parameters: Parameters;

  protected constructor(checkedParameters: Parameters) {
    this.parameters = deepFreeze(checkedParameters);
    Object.freeze(this);
  }

  /** Opens what `JSON.stringify` stored, once parsed. */
  static fromJSON<T>(this: { readonly kind: string; new (parameters: never): T }, json: unknown): T {
    return new this(openEnvelope(`${this.kind}.fromJSON`, json, this.kind).parameters as never);
  }

  /** The name of the class, as stored in JSON. */
  get kind(): string {
    return (this.constructor as unknown as { kind: string }).kind;
  }

  /** A copy with some parameters changed, at any depth. `undefined` removes an optional one. */
  with(changes: Changes<Parameters>): this {
    if (!isRecord(changes))
      fail('invalid-argument', `${this.kind}.with`, `changes must be an object; got ${show(changes)}.`);
    return new (this.constructor as new (parameters: unknown) => this)(merge(this.parameters, changes));
  }

  /** The stored form, `{ kind, version, parameters }`. */
  toJSON(): ModelJSON<Parameters> {
    return { kind: this.kind, version: FORMAT_VERSION, parameters: this.parameters };
  }

  [INSPECT](_depth: number, options: object, inspect: Inspect): string {
    return `${this.kind} ${inspect(this.parameters, { ...options, depth: 4 })}`;
  }
}
