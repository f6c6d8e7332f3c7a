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
  return { edges, heights: edges.map(density), density, drawTail };
}

export const NORMAL = /* @__PURE__ */ normalZiggurat();
