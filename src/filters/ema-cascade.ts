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

/** The state of a chain of EMAs, each fed by the one before: the latest input, and then each EMA. */
export function startCascade({ order }: Shape, firstValue: number, initial: number): Float64Array {
  return new Float64Array(order + 1).fill(firstValue).fill(initial, 1);
}

/**
 * EMA ← μ·EMA + (1 − μ)·input with μ = exp(−Δ/n*), down the chain, for each value in turn; the outputs replace
 * the values. It takes numbers and typed arrays only, since code compiled for an object is dropped when that dies.
 */
function feed(
  levels: Float64Array,
  values: Float64Array,
  spacings: Float64Array | undefined,
  range: number,
  iterated: boolean,
  isLinear: boolean,
): void {
  const order = levels.length - 1;
  let decay = NaN;
  let gain = NaN;
  let carry = NaN;
  for (let t = 0; t < values.length; t++) {
    const elapsed = (spacings ? spacings[t] : 1) / range;
    if (elapsed !== decay) {
      decay = elapsed;
      gain = -Math.expm1(-decay);
      // On a straight path, this share of the weight belongs to the input before.
      carry = isLinear ? gain / decay - Math.exp(-decay) : 0;
    }
    let change = values[t] - levels[0];
    let level = (levels[0] = values[t]);
    let sum = 0;
    for (let j = 1; j <= order; j++) {
      change = gain * (level - levels[j]) - carry * change;
      sum += level = levels[j] += change;
    }
    values[t] = iterated ? level : sum / order;
  }
}

/**
 * Moves `levels` on through the values, and writes the outputs over them. Each value comes a period after the last
 * unless `spacings` says otherwise. Whole series and live data both run on this, so they agree exactly.
 */
export function advanceCascade(
  shape: Shape,
  levels: Float64Array,
  values: Float64Array,
  spacings?: Float64Array,
): void {
  feed(levels, values, spacings, stageRange(shape), shape.iterated, shape.interpolation === 'linear');
}

/** Writes the outputs over complete values, a period apart unless `times` says otherwise. The first is `initial`. */
export function runCascade(shape: Shape, values: Float64Array, initial: number, times?: Float64Array): Float64Array {
  const spacings = times?.subarray(1).map((time, t) => time - times[t]);
  advanceCascade(shape, startCascade(shape, values[0], initial), values.subarray(1), spacings);
  values[0] = initial;
  return values;
}
