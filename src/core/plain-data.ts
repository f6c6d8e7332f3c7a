import { isRecord } from './check.js';

/** `T` with every field optional, at any depth. An array is replaced whole, or changed by position: `{ 1: … }`. */
export type Changes<T> = T extends readonly (infer Item)[]
  ? T | { readonly [position: number]: Changes<Item> }
  : T extends object
    ? { readonly [Key in keyof T]?: Changes<T[Key]> }
    : T;

function isPlain(value: unknown): value is object {
  return Array.isArray(value) || (isRecord(value) && Object.getPrototypeOf(value) === Object.prototype);
}

/** Freezes plain objects and arrays at every depth, in place. Class instances look after themselves. */
export function deepFreeze<T>(value: T): T {
  if (isPlain(value)) {
    for (const item of Object.values(value)) deepFreeze(item);
    Object.freeze(value);
  }
  return value;
}

/** `base` with `changes` laid over it; neither is changed. A change of `undefined` removes the field. */
export function merge(base: unknown, changes: unknown): unknown {
  if (!isRecord(changes) || typeof base !== 'object' || base === null) return changes;
  const merged = new Map<string, unknown>(Object.entries(base));
  for (const [key, change] of Object.entries(changes)) {
    if (change === undefined) merged.delete(key);
    else merged.set(key, merge(merged.get(key), change));
  }
  // A key that is not the next position leaves an object, which the check of the parameters then refuses.
  const isArray = Array.isArray(base) && [...merged.keys()].every((key, position) => key === String(position));
  return isArray ? [...merged.values()] : Object.fromEntries(merged);
}
