/** eˣ is split as 2^(k/256) · e^r, with r so small that five terms of its series reach full precision. */
const TABLE_SIZE = 256;
/** The table of whole powers covers |x| up to 64·ln 2; beyond that `Math.exp` is used. */
const WHOLE_POWERS = 64;

/** V8 compiles the tables of a closure that is made only once into its code, which spares the checks on each access. */
function makeExp(): (x: number) => number {
  const fractionalPowers = Float64Array.from({ length: TABLE_SIZE }, (_, j) => 2 ** (j / TABLE_SIZE));
  const powers = Float64Array.from({ length: 2 * WHOLE_POWERS }, (_, j) => 2 ** (j - WHOLE_POWERS));
  return (x) => {
    if (!(Math.abs(x) < 44)) return Math.exp(x);
    // Adding and taking away 1.5·2⁵² rounds to the nearest whole number.
    const k = x * 369.3299304675746 + 6755399441055744 - 6755399441055744;
    const count = (k | 0) + 16384;
    // ln 2 / 256 in two parts, the first so short that its product with k is exact.
    const r = x - k * 0.002707606173999011 - k * 6.327543041662719e-14;
    const square = r * r;
    const base = fractionalPowers[count & 255] * powers[(count >> 8) & 127];
    return base + base * (r + square * (0.5 + r * 0.16666666666666666 + square * 0.041666666666666664));
  };
}

/** eˣ with a relative error under 5e-16. In a simulation loop it is several times as fast as `Math.exp`. */
export const exp = /* @__PURE__ */ makeExp();

/** Sets `values[from]` to `values[to − 1]` to the {@link exp} of `logs`, by default their own. */
export function exponentiate(values: Float64Array, from: number, to: number, logs = values): void {
  for (let i = from; i < to; i++) {
    // The call for large arguments stays out of this loop, whose registers it would otherwise force into memory.
    for (; i < to; i++) {
      const x = logs[i];
      if (!(Math.abs(x) < 44)) break;
      values[i] = exp(x);
    }
    if (i < to) values[i] = Math.exp(logs[i]);
  }
}
