// Scenarios name their models only as JSON, so the classes whose paths hold yield curves are found again by kind.
// A class is noted when it is first made, which keeps the models that a program does not use out of its bundle.

/** The static method, from stored parameters to `ModelCurve`s, of each model whose paths hold yield curves. */
export const CURVES: unique symbol = Symbol('curves');

/** The static method, from stored parameters to {@link Unshown}, of such a model whose report shows rates in place of factors. */
export const UNSHOWN: unique symbol = Symbol('unshown');

/** The variables that get no fan unless they are asked for. */
export interface Unshown {
  readonly factors: readonly string[];
  /** Those that only repeat another. */
  readonly repeats: readonly string[];
}

const CLASSES = /* @__PURE__ */ new Map<unknown, object>();

/** Notes a class, if it has curves. */
export function noteCurves(Class: object): void {
  if (CURVES in Class && 'kind' in Class) CLASSES.set(Class.kind, Class);
}

/** The class of that kind, if it has curves. */
export function classWithCurves(kind: unknown): object | undefined {
  return CLASSES.get(kind);
}
