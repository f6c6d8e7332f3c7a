/** Σ a[i]·b[i], from position `from` to the end of `a`. */
export function dot(a: Float64Array, b: Float64Array, from = 0): number {
  let sum = 0;
  for (let i = from; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The column of an intercept. */
export function ones(length: number): Float64Array {
  return new Float64Array(length).fill(1);
}
