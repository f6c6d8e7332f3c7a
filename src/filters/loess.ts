/** A loess smoother for evenly spaced values. */
export interface Loess {
  /** How many neighbours enter each fit; odd. */
  readonly window: number;
  /** 0 fits a constant, 1 a line. */
  readonly degree: number;
}

/** Tricube weights by whole distance, reaching 0 at `reach`. The cut-offs are those of R and statsmodels. */
function tricubes(reach: number, length: number): Float64Array {
  const weights = new Float64Array(Math.min(reach, length) + 1);
  for (let distance = 0; distance < weights.length && distance <= 0.999 * reach; distance++) {
    const share = distance / reach;
    const closeness = share <= 0.001 ? 1 : 1 - share * share * share;
    weights[distance] = closeness * closeness * closeness;
  }
  return weights;
}

/** Smooths any number of series of one length. The weights depend on the length alone, so they are made once. */
export class LoessSmoother {
  readonly #loess: Loess;
  readonly #length: number;
  readonly #byReach = new Map<number, Float64Array>();

  constructor(loess: Loess, length: number) {
    this.#loess = loess;
    this.#length = length;
  }

  #closeness(reach: number): Float64Array {
    // Only narrow windows are kept: wide ones would hold the square of their width.
    const weights = this.#byReach.get(reach) ?? tricubes(reach, this.#length);
    if (reach < 1000 || reach === this.#loess.window >> 1) this.#byReach.set(reach, weights);
    return weights;
  }

  /** The local fit at position `at`, which may lie one past either end. `NaN` when every neighbour has weight 0. */
  fit(values: Float64Array, at: number, robustness?: Float64Array): number {
    const { window, degree } = this.#loess;
    const length = this.#length;
    const first = Math.max(0, Math.min(at - (window >> 1), length - window));
    const last = Math.min(length, first + window) - 1;
    const closeness = this.#closeness(Math.max(at - first, last - at) + Math.max(0, (window - length) >> 1));
    let mass = 0;
    let sumX = 0;
    let sumXX = 0;
    let sumY = 0;
    let sumXY = 0;
    for (let i = first; i <= last; i++) {
      const x = i - at;
      const weight = robustness ? closeness[Math.abs(x)] * robustness[i] : closeness[Math.abs(x)];
      mass += weight;
      sumX += weight * x;
      sumXX += weight * x * x;
      sumY += weight * values[i];
      sumXY += weight * x * values[i];
    }
    const meanX = sumX / mass;
    const meanY = sumY / mass;
    const spread = sumXX / mass - meanX * meanX;
    const narrowest = 0.001 * (length - 1);
    if (degree === 0 || !(spread > narrowest * narrowest)) return meanY;
    return meanY - (meanX * (sumXY / mass - meanX * meanY)) / spread;
  }

  /** Writes the fit at every position to `out`. A value whose neighbours all have weight 0 is kept as it is. */
  smooth(values: Float64Array, out: Float64Array, robustness?: Float64Array): void {
    const half = this.#loess.window >> 1;
    const length = this.#length;
    const closeness = this.#closeness(half);
    const scale = 1 / (2 * closeness.reduce((sum, weight) => sum + weight) - 1);
    for (let at = 0; at < length; at++) {
      if (robustness || at < half || at >= length - half) {
        const fitted = this.fit(values, at, robustness);
        out[at] = Number.isNaN(fitted) ? values[at] : fitted;
        continue;
      }
      // In a symmetric window the slope drops out, which leaves a weighted mean.
      let sum = values[at];
      for (let k = 1; k < half; k++) sum += closeness[k] * (values[at - k] + values[at + k]);
      out[at] = sum * scale;
    }
  }
}
