// A location names a number among some parameters, as in 'regimes.0.sigma'.
type Node = Record<string, unknown>;

const follow = (parameters: unknown, keys: readonly string[]): unknown =>
  keys.reduce((node, key) => (node as Node)[key], parameters);

/** The number at each location. One that was left out is 0. */
export function valuesAt(parameters: unknown, locations: readonly string[]): number[] {
  return locations.map((location) => (follow(parameters, location.split('.')) as number | undefined) ?? 0);
}

/** A copy with `shifts[k]` added to the number at `locations[k]`. */
export function shifted<P>(parameters: P, locations: readonly string[], shifts: ArrayLike<number>): P {
  const copy = structuredClone(parameters);
  locations.forEach((location, k) => {
    const keys = location.split('.');
    (follow(copy, keys.slice(0, -1)) as Record<string, number>)[keys[keys.length - 1]] += shifts[k];
  });
  return copy;
}
