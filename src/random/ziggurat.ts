/** A symmetric bell-shaped density cut into 256 layers of equal area, from which most draws need one comparison. */
export interface Ziggurat {
  /** The half-width of each layer, from the base (which stands for the tail too) to 0 at the top. */
  readonly edges: Float64Array;
  /** The density at each edge. */
  readonly heights: Float64Array;
  /** Scaled to 1 at the peak. */
  density(x: number): number;
  /** A draw from beyond `edges[1]`, where the base ends. */
  drawTail(uniform: () => number): number;
  /** Fills from `from` for as long as draws lie inside their layers' boxes, and returns the position reached. */
  fillInside(state: Int32Array, out: Float64Array, from: number, to: number): number;
}

export const LAYERS = 256;

/** The edges of layers of this area on a base that ends at `tailStart`. They turn `NaN` if the peak comes too soon. */
export function stackLayers(
  tailStart: number,
  area: number,
  density: (x: number) => number,
  inverse: (height: number) => number,
): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = area / density(tailStart);
  edges[1] = tailStart;
  for (let i = 1; i < LAYERS - 1; i++) edges[i + 1] = inverse(area / edges[i] + density(edges[i]));
  return edges;
}

/**
 * The common case of a draw. The generator's step is written out with its state in locals, and V8 compiles the tables
 * of a closure that is made only once into its code. Together that more than doubles the speed of every simulation.
 */
export function insideFiller(edges: Float64Array): Ziggurat['fillInside'] {
  const widths = edges.slice(0, LAYERS).map((edge) => edge * 2 ** -24);
  const inner = edges.slice(1);
  return (state, out, from, to) => {
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let d = state[3];
    let i = from | 0;
    for (const stop = to | 0; i < stop; i++) {
      const product = Math.imul(b, 5);
      const bits = Math.imul((product << 7) | (product >>> 25), 9);
      // The layer and the position within it come from separate bits; the odd multiple keeps it symmetric.
      const x = ((bits >> 7) | 1) * widths[bits & 255];
      if (!(Math.abs(x) < inner[bits & 255])) break;
      out[i] = x;
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
    return i;
  };
}

function normalZiggurat(): Ziggurat {
  const tailStart = 3.654152885361009;
  const density = (x: number): number => Math.exp(-0.5 * x * x);
  const edges = stackLayers(tailStart, 0.004928673233974658, density, (height) => Math.sqrt(-2 * Math.log(height)));
  const drawTail = (uniform: () => number): number => {
    for (;;) {
      const excess = -Math.log(uniform()) / tailStart;
      if (-2 * Math.log(uniform()) > excess * excess) return tailStart + excess;
    }
  };
  return { edges, heights: edges.map(density), density, drawTail, fillInside: insideFiller(edges) };
}

export const NORMAL = /* @__PURE__ */ normalZiggurat();
