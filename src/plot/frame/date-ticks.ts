import { type Frequency, FREQUENCIES, PERIODS_PER_YEAR, convertPeriod, formatDate } from '../../series/dates.js';

/** A place on an axis, in the data's units, and its label. */
export interface Tick {
  readonly value: number;
  readonly label: string;
}

const STRIDES: readonly (readonly [Frequency, readonly number[]])[] = [
  ['daily', [1, 2, 3, 7, 14]],
  ['monthly', [1, 2, 3, 6]],
  ['quarterly', [1, 2]],
  ['annual', [1, 10, 100, 1e3, 1e4, 1e5].flatMap((power) => [power, 2 * power, 5 * power])],
];
/** Day 4 was a Monday, where weekly ticks fall. */
const MONDAY = 4;

/** The pixels that a label of each frequency needs, with the space around it. */
const ROOM: Readonly<Record<Frequency, number>> = { annual: 52, quarterly: 76, monthly: 76, daily: 96 };

/** Round dates between two day numbers, as many as fit in `length` pixels and no finer than the data. */
export function dateTicks([from, to]: readonly number[], finest: Frequency, length: number): Tick[] {
  const years = (to - from) / PERIODS_PER_YEAR.daily;
  for (const [frequency, strides] of STRIDES) {
    if (FREQUENCIES.indexOf(frequency) > FREQUENCIES.indexOf(finest)) continue;
    const stride = strides.find((each) => ((years * PERIODS_PER_YEAR[frequency]) / each) * ROOM[frequency] <= length);
    if (stride === undefined) continue;
    const origin = frequency === 'daily' ? MONDAY : 0;
    const [first, last] = [from, to].map((day) => convertPeriod(Math.floor(day), 'daily', frequency));
    const ticks: Tick[] = [];
    for (let period = origin + Math.ceil((first - origin) / stride) * stride; period <= last; period += stride) {
      const value = convertPeriod(period, frequency, 'daily');
      if (value >= from) ticks.push({ value, label: formatDate(frequency, period) });
    }
    if (ticks.length > 0) return ticks;
  }
  // No round date lies within so short a span.
  return [{ value: from, label: formatDate(finest, convertPeriod(Math.floor(from), 'daily', finest)) }];
}
