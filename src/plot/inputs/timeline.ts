import { fail } from '../../core/error.js';
import { FREQUENCIES, type Frequency, convertPeriod } from '../../series/dates.js';
import type { Axis } from '../frame/axis.js';

/** The dates of a series or a run. */
export interface Dated {
  readonly frequency: Frequency;
  readonly periods: ArrayLike<number>;
  readonly isDated: boolean;
}

/**
 * One time axis for several series, and where each one's values lie on it. A period lies at its first day, under
 * its own label. Among finer data it lies at its middle, so that a year's figure sits among that year's months.
 */
export function timeline(where: string, all: readonly Dated[]): { axis: Axis; positions: ArrayLike<number>[] } {
  const { isDated } = all[0];
  if (all.some((each) => each.isDated !== isDated)) {
    const remedy = 'Date them all, with TimeSeries.from(values, { start }), or give them all as arrays.';
    fail('incompatible', where, `some series have dates and some have none. ${remedy}`);
  }
  const finest = FREQUENCIES[Math.max(...all.map(({ frequency }) => FREQUENCIES.indexOf(frequency)))];
  if (finest === 'annual') {
    const axis: Axis = isDated ? { label: 'Year', format: 'year' } : { label: 'Position', format: 'whole' };
    return { axis, positions: all.map(({ periods }) => periods) };
  }
  const positions = all.map(({ frequency, periods }) =>
    Float64Array.from(periods, (period) => {
      const first = convertPeriod(period, frequency, 'daily');
      return frequency === finest ? first : (first + convertPeriod(period, frequency, 'daily', 'last')) / 2;
    }),
  );
  return { axis: { label: 'Date', dates: finest }, positions };
}
