import { checkNumber } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { type Frequency, parseDate } from '../series/dates.js';
import { type Shape, advanceCascade } from './ema-cascade.js';

/** A time in periods, with the frequency of the date that it came from, if any. */
interface Moment {
  readonly period: number;
  readonly frequency?: Frequency;
}

export function readMoment(where: string, time: number | string): Moment {
  return typeof time === 'string' ? parseDate(where, time) : { period: checkNumber(where, 'time', time) };
}

/** A moving average after some values. It is immutable: `next` returns the one after a further value. */
export class LiveAverage {
  /** @internal */
  static get name(): string {
    return 'LiveAverage';
  }

  /** The operator's latest output. */
  declare readonly value: number;
  readonly #shape: Shape;
  readonly #levels: Float64Array;
  readonly #moment: Moment;

  /** @internal */
  constructor(shape: Shape, levels: Float64Array, value: number, moment: Moment) {
    this.value = value;
    this.#shape = shape;
    this.#levels = levels;
    this.#moment = moment;
    Object.freeze(this);
  }

  /** Takes one more value, at a date or a time in periods. By default it is one period after the last. */
  next(value: number, time?: number | string): LiveAverage {
    const where = 'LiveAverage.next';
    const last = this.#moment;
    const moment = time === undefined ? { ...last, period: last.period + 1 } : readMoment(where, time);
    if (moment.frequency !== last.frequency || moment.period <= last.period) {
      fail('invalid-date', where, `time ${show(time)} must be later than the last, and written like that of start().`);
    }
    const levels = this.#levels.slice();
    const output = Float64Array.of(checkNumber(where, 'value', value));
    advanceCascade(this.#shape, levels, output, Float64Array.of(moment.period - last.period));
    if (!Number.isFinite(output[0])) fail('numerical-failure', where, 'the result overflows. Rescale the series.');
    return new LiveAverage(this.#shape, levels, output[0], moment);
  }
}
