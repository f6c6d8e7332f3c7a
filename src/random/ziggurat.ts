/** Where the base layer of a 256-layer normal ziggurat ends and the tail begins. */
export const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974658;
const LAYERS = 256;

/** The half-width of each layer, from the base (which stands for the tail too) to 0 at the top. */
function layerEdges(): Float64Array {
  const edges = new Float64Array(LAYERS + 1);
  edges[0] = LAYER_AREA / Math.exp(-0.5 * TAIL_START ** 2);
  edges[1] = TAIL_START;
  for (let i = 1; i < LAYERS - 1; i++) {
    edges[i + 1] = Math.sqrt(-2 * Math.log(LAYER_AREA / edges[i] + Math.exp(-0.5 * edges[i] ** 2)));
  }
  return edges;
}

export const EDGES = /* @__PURE__ */ layerEdges();
/** The unscaled density at each edge. */
export const HEIGHTS = /* @__PURE__ */ EDGES.map((edge) => Math.exp(-0.5 * edge * edge));
