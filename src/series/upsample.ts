import { checkChoice, checkInteger, checkOptions } from '../core/check.js';
import { fail } from '../core/error.js';
import { FREQUENCIES, type Frequency, PERIODS_PER_YEAR, convertPeriod, formatDate } from './dates.js';
import { checkPositive } from './positive.js';
import { completeSample } from './sample.js';
import { type SeriesLike, TimeSeries } from './time-series.js';

/** The options of {@link upsample}. */
export interface UpsampleOptions {
  /** Along a straight line (the default), or with 'log' at a steady rate of growth, as suits an index. */
  readonly method?: 'linear' | 'log';
  /**
   * Where in its period each value stands: 'first' (the default), 'last', 'middle' for averages,
   * or a number from 1, such as 6 for June when years become months.
   */
  readonly position?: 'first' | 'middle' | 'last' | number;
}

const MOST_VALUES = 50_000_000;

/** Interpolates to a finer frequency, such as years to months. It runs from the first value to the last, never beyond. */
export function upsample(series: SeriesLike, frequency: Frequency, options: UpsampleOptions = {}): TimeSeries {
  const where = 'upsample';
  const { method = 'linear', position = 'first' } = checkOptions(where, options, ['method', 'position']);
  checkChoice(where, 'frequency', frequency, FREQUENCIES);
  const isLog = checkChoice(where, 'method', method, ['linear', 'log']) === 'log';
  const coarse = completeSample(where, series, { atLeast: 2, allowConstant: true, allowHoles: true });
  if (isLog) checkPositive(where, 'the series', coarse, "Use method: 'linear'.");
  const ratio = PERIODS_PER_YEAR[frequency] / PERIODS_PER_YEAR[coarse.frequency];
  if (ratio < 1)
    fail('incompatible', where, `${frequency} is coarser than this ${coarse.frequency} series. Use resample().`);
  if (ratio * coarse.length > MOST_VALUES) {
    fail('too-large', where, `the result would be past the limit of ${MOST_VALUES} values. Take part of the series.`);
  }
  if (typeof position === 'number') {
    const shortest =
      frequency === 'daily' && ratio > 1
        ? { annual: 365, quarterly: 90, monthly: 28, daily: 1 }[coarse.frequency]
        : ratio;
    checkInteger(where, 'position', position, { min: 1, max: shortest });
  } else checkChoice(where, 'position', position, ['first', 'middle', 'last']);
  if (ratio === 1) return coarse;

  const knots = Array.from(coarse.periods, (period) => {
    const [first, last] = (['first', 'last'] as const).map((edge) =>
      convertPeriod(period, coarse.frequency, frequency, edge),
    );
    return typeof position === 'number' ? first + position - 1 : { first, middle: (first + last) / 2, last }[position];
  });
  const start = Math.ceil(knots[0]);
  const values = new Float64Array(Math.floor(knots[knots.length - 1]) - start + 1);
  for (let i = 0, k = 0; i < values.length; i++) {
    if (start + i > knots[k + 1]) k++;
    const share = (start + i - knots[k]) / (knots[k + 1] - knots[k]);
    const [from, to] = [coarse.values[k], coarse.values[k + 1]];
    values[i] = share === 1 ? to : isLog ? from * (to / from) ** share : from + (to - from) * share;
  }
  return TimeSeries.from(values, {
    name: coarse.name,
    start: coarse.isDated ? formatDate(frequency, start) : undefined,
  }).withMeasure(coarse.measure?.over === 'year' ? coarse.measure : undefined);
}
