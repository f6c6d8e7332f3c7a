import { checkBoolean, checkChoice, checkInteger, checkNumber, checkNumbers, checkOptions } from '../core/check.js';
import { fail } from '../core/error.js';
import { Parameterised } from '../core/parameterised.js';
import { toSeries, withoutGaps } from '../series/sample.js';
import type { SeriesLike, TimeSeries } from '../series/time-series.js';
import {
  type MAOperatorParameters,
  type Shape,
  meanDepth,
  runCascade,
  stageRange,
  startCascade,
} from './ema-cascade.js';
import { LiveAverage, readMoment } from './live-average.js';
import { aspectRatio, buildUpTime, kernelDensity } from './ma-kernel.js';
import { onSameDates } from './on-same-dates.js';

/** The options of `MAOperator.apply`. */
export interface MAApplyOptions {
  /** Where every EMA starts, and so the first output. Default: the first value. */
  readonly initial?: number;
  /** The rising time of each value, in the units of `range`. Default: from the dates, or one period apart. */
  readonly times?: ArrayLike<number>;
}

/** Checks the parameters of an operator for the public function `where`, and fills in the defaults. */
export function checkShape(where: string, parameters: MAOperatorParameters): Shape {
  const {
    order = 1,
    range,
    iterated = false,
    interpolation = 'next',
  } = checkOptions(where, parameters, ['order', 'range', 'iterated', 'interpolation'], 'parameters');
  return {
    order: checkInteger(where, 'order', order, { min: 1, max: 64 }),
    range: checkNumber(where, 'range', range, { above: 0 }),
    iterated: checkBoolean(where, 'iterated', iterated),
    interpolation: checkChoice(where, 'interpolation', interpolation, ['next', 'linear']),
  };
}

/** The EMA, the iterated EMA, and the MA operator, which is the mean of the iterated EMAs up to its order. */
export class MAOperator extends Parameterised<Required<MAOperatorParameters>> {
  static readonly kind = 'MAOperator';

  constructor(parameters: MAOperatorParameters) {
    super(checkShape('MAOperator', parameters));
  }

  /** The mean lag of the continuous kernel, in periods. */
  get range(): number {
    return this.parameters.range;
  }

  /** The standard deviation of the continuous kernel, in periods. */
  get width(): number {
    return this.range * Math.sqrt(this.aspectRatio ** 2 - 1);
  }

  /** The kernel's root mean square lag over its range: √2 for the EMA, and less as the tail gets lighter. */
  get aspectRatio(): number {
    return aspectRatio(this.parameters);
  }

  /** The mean lag of {@link weights}: the periods by which an evenly spaced ramp is delayed. */
  get meanLag(): number {
    const shape = this.parameters;
    return shape.interpolation === 'linear' ? shape.range : meanDepth(shape) / Math.expm1(1 / stageRange(shape));
  }

  /** The continuous kernel, a density, at a lag in periods. */
  kernel(lag: number): number {
    return kernelDensity(this.parameters, checkNumber('MAOperator.kernel', 'lag', lag, { min: 0 }));
  }

  /** The weights that evenly spaced values get, at lags 0 to `count − 1`. */
  weights(count: number): Float64Array {
    const impulse = new Float64Array(1 + checkInteger('MAOperator.weights', 'count', count, { min: 1, max: 1e7 }));
    impulse[1] = 1;
    return runCascade(this.parameters, impulse, 0).slice(1);
  }

  /**
   * Periods until the unknown past leaves a root-mean-square error of no more than `error`, for a random walk
   * whose `volatility` is the standard deviation of one period's change. The defaults are 0.01 and 1.
   */
  buildUpTime(options: { readonly error?: number; readonly volatility?: number } = {}): number {
    const where = 'MAOperator.buildUpTime';
    const { error = 0.01, volatility = 1 } = checkOptions(where, options, ['error', 'volatility']);
    checkNumber(where, 'volatility', volatility, { above: 0 });
    return buildUpTime(this.parameters, checkNumber(where, 'error', error, { min: 1e-50 * volatility }) / volatility);
  }

  /** The average at each date, from that value and earlier ones. Missing ends stay missing; an inner gap is refused. */
  apply(series: SeriesLike, options: MAApplyOptions = {}): TimeSeries {
    const where = 'MAOperator.apply';
    const whole = toSeries(where, series);
    const sample = withoutGaps(where, whole, 'the series', () => 'Use interpolate(), or for days dropMissing().');
    const { initial = sample.values[0], times } = checkOptions(where, options, ['initial', 'times']);
    checkNumber(where, 'initial', initial);
    let clock = sample.frequency === 'daily' ? new Float64Array(sample.periods) : undefined;
    if (times !== undefined) {
      const all = checkNumbers(where, 'times', times, { length: whole.length });
      const early = all.findIndex((time, i) => time <= all[i - 1]);
      if (early > 0) fail('invalid-argument', where, `times must rise, but times[${early}] is ${all[early]}.`);
      clock = new Float64Array(all.slice(whole.periods.indexOf(sample.periods[0])));
    }
    return onSameDates(where, whole, sample, (values) => runCascade(this.parameters, values, initial, clock));
  }

  /** Begins on live data with its first value, at a date or a time in periods (default 0). Equal to `apply`. */
  start(value: number, options: { readonly time?: number | string; readonly initial?: number } = {}): LiveAverage {
    const where = 'MAOperator.start';
    const { time = 0, initial = value } = checkOptions(where, options, ['time', 'initial']);
    const levels = startCascade(
      this.parameters,
      checkNumber(where, 'value', value),
      checkNumber(where, 'initial', initial),
    );
    return new LiveAverage(this.parameters, levels, initial, readMoment(where, time));
  }
}
