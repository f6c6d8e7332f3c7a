/**
 * Where a function rises through 0 between `low` and `high`, which the caller knows to enclose that point.
 *
 * From `start` it takes Newton's steps, and halves the bracket when a step would leave it or there is no slope. It
 * ends with a step within `tolerance`, or else at the low end of a bracket that narrow, where the function is still
 * below 0. A tolerance of 0 asks for neighbouring numbers. A value of NaN counts as above 0.
 */
export function findRoot(
  f: (x: number) => readonly [value: number, slope?: number],
  low: number,
  high: number,
  tolerance: number,
  start = (low + high) / 2,
): number {
  let x = start;
  do {
    const [value, slope] = f(x);
    if (value < 0) low = x;
    else high = x;
    const next = x - value / slope!;
    if (Math.abs(next - x) <= tolerance) return next;
    x = next > low && next < high ? next : (low + high) / 2;
  } while (high - low > tolerance && x > low && x < high);
  return low;
}
