import { checkInteger } from '../../core/check.js';
import { ones } from '../../numerics/vector.js';
import { mean } from '../../statistics/moments.js';

/** How many first values serve only as lags: the `needed` ones, unless the option `holdBack` asks for more. */
export function checkHoldBack(where: string, holdBack: unknown, needed: number): number {
  return checkInteger(where, 'holdBack', holdBack ?? needed, { min: needed, hint: 'It must cover the longest lag.' });
}

/** The rows of a regression of values on their own past. They are centred, so that a high level costs no digits. */
export class LaggedSample {
  /** What was taken off every value. */
  readonly centre: number;
  readonly rows: number;
  readonly #centred: Float64Array;
  readonly #holdBack: number;
  readonly #positions: Int32Array | undefined;

  private constructor(centred: Float64Array, centre: number, holdBack: number, positions?: Int32Array) {
    this.centre = centre;
    this.rows = positions?.length ?? centred.length - holdBack;
    this.#centred = centred;
    this.#holdBack = holdBack;
    this.#positions = positions;
  }

  /** One row for each value after the first `holdBack`. */
  static of(values: Float64Array, holdBack: number): LaggedSample {
    const centre = mean(values);
    return new LaggedSample(
      values.map((value) => value - centre),
      centre,
      holdBack,
    );
  }

  /** Only these rows of the whole sample, in this order. */
  pick(positions: Int32Array): LaggedSample {
    return new LaggedSample(this.#centred, this.centre, this.#holdBack, positions);
  }

  #lagged(lag: number): Float64Array {
    const whole = this.#centred.subarray(this.#holdBack - lag, this.#centred.length - lag);
    const positions = this.#positions;
    if (!positions) return whole;
    const picked = new Float64Array(positions.length);
    for (let i = 0; i < picked.length; i++) picked[i] = whole[positions[i]];
    return picked;
  }

  get target(): Float64Array {
    return this.#lagged(0);
  }

  /** The intercept's column, then one for each lag. */
  columns(lags: readonly number[]): Float64Array[] {
    return [ones(this.rows), ...lags.map((lag) => this.#lagged(lag))];
  }
}
