const KEPT = /* @__PURE__ */ new Map<string, object>();

/**
 * Keeps the latest small object of some sort alive, and returns it. V8 throws away the code that it compiled for a
 * shape of object once the last such object is collected, so without this each large run would start slow again.
 */
export function keepShape<T extends object>(sort: string, object: T): T {
  KEPT.set(sort, object);
  return object;
}
