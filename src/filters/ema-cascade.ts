/** The shape of a moving-average kernel. */
export interface MAOperatorParameters {
  /** How many EMAs are chained, from 1 to 64. 1, the default, is the plain EMA; more make the kernel flatter. */
  readonly order?: number;
  /** The centre of gravity of the kernel, in periods of the series: months if monthly, calendar days if daily. */
  readonly range: number;
  /** Give the last EMA of the chain, not the mean of all. Each then has `range / order`. Default false. */
  readonly iterated?: boolean;
  /** Between two dates the series holds the 'next' value (the default), or runs along a 'linear' path. */
  readonly interpolation?: 'next' | 'linear';
}

export type Shape = Required<MAOperatorParameters>;

/** The mean number of EMAs that a value passes through. */
export const meanDepth = ({ order, iterated }: Shape): number => (iterated ? order : (order + 1) / 2);

/** The range n* of each EMA that gives the whole operator its own. */
export const stageRange = (shape: Shape): number => shape.range / meanDepth(shape);

/** A chain of EMAs, each fed by the one before. Whole series and live data both run on it, so they agree exactly. */
export class EmaCascade {
  readonly #shape: Shape;
  /** The latest input, and then each EMA. */
  readonly #levels: Float64Array;
  #elapsed = NaN;
  #gain = NaN;
  #carry = NaN;

  /** Every EMA starts at `initial`. */
  constructor(shape: Shape, firstValue: number, initial: number) {
    this.#shape = shape;
    this.#levels = new Float64Array(shape.order + 1).fill(initial);
    this.#levels[0] = firstValue;
  }

  copy(): EmaCascade {
    const copy = new EmaCascade(this.#shape, 0, 0);
    copy.#levels.set(this.#levels);
    return copy;
  }

  /** EMA ← μ·EMA + (1 − μ)·input with μ = exp(−elapsed/n*), down the chain. Returns the operator's output. */
  advance(value: number, elapsed: number): number {
    const { order, iterated, interpolation } = this.#shape;
    if (elapsed !== this.#elapsed) {
      const decay = elapsed / stageRange(this.#shape);
      this.#elapsed = elapsed;
      this.#gain = -Math.expm1(-decay);
      // On a straight path, this share of the weight belongs to the input before.
      this.#carry = interpolation === 'linear' ? this.#gain / decay - Math.exp(-decay) : 0;
    }
    const levels = this.#levels;
    let change = value - levels[0];
    let level = (levels[0] = value);
    let sum = 0;
    for (let j = 1; j <= order; j++) {
      change = this.#gain * (level - levels[j]) - this.#carry * change;
      sum += level = levels[j] += change;
    }
    return iterated ? level : sum / order;
  }
}

/** The output for complete values, a period apart unless `times` says otherwise. The first output is `initial`. */
export function runCascade(shape: Shape, values: Float64Array, initial: number, times?: Float64Array): Float64Array {
  const cascade = new EmaCascade(shape, values[0], initial);
  const output = new Float64Array(values.length);
  output[0] = initial;
  for (let i = 1; i < values.length; i++) output[i] = cascade.advance(values[i], times ? times[i] - times[i - 1] : 1);
  return output;
}
