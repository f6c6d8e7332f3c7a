import { fail } from '../core/error.js';
import {
  FREQUENCIES,
  type Frequency,
  PERIODS_PER_YEAR,
  calendarDate,
  convertPeriod,
  formatDate,
  parseDate,
} from './dates.js';

/** The first or last working day of a month lies within this many days of its edge, Easter included. */
const WORKING_DAY_SLACK = 4;

/** The frequency that sorted days stand for: month ends are monthly, the first days of quarters quarterly. */
function frequencyOfDays(days: readonly number[]): Frequency {
  const months = days.map((day) => convertPeriod(day, 'daily', 'monthly'));
  const gaps = months.slice(1).map((month, i) => month - months[i]);
  if (gaps.length === 0 || gaps.includes(0)) return 'daily';
  const dayOfMonth = days.map((day) => calendarDate(day).day);
  const keepsItsPlace =
    dayOfMonth.every((day) => day === dayOfMonth[0]) ||
    dayOfMonth.every((day) => day <= 1 + WORKING_DAY_SLACK) ||
    days.every((day, i) => convertPeriod(months[i], 'monthly', 'daily', 'last') - day <= WORKING_DAY_SLACK);
  if (!keepsItsPlace) return 'daily';
  if (gaps.every((gap) => gap % 12 === 0)) return 'annual';
  return gaps.every((gap) => gap % 3 === 0) ? 'quarterly' : 'monthly';
}

/**
 * Reads a list of dates in any order: their common frequency, unless one is given, and the period of each.
 * Mixed spellings and repeated periods are refused.
 */
export function readDates(
  where: string,
  dates: readonly unknown[],
  given?: Frequency,
): { frequency: Frequency; periods: number[] } {
  const parsed = dates.map((date) => parseDate(where, date));
  const spelled = parsed[0].frequency;
  const odd = parsed.findIndex(({ frequency }) => frequency !== spelled);
  if (odd >= 0)
    fail(
      'invalid-date',
      where,
      `${dates[0]} is ${spelled} but ${dates[odd]} is ${parsed[odd].frequency}. Give dates of one frequency.`,
    );
  const raw = parsed.map(({ period }) => period);
  const frequency = given ?? (spelled === 'daily' ? frequencyOfDays([...new Set(raw)].sort((a, b) => a - b)) : spelled);
  if (FREQUENCIES.indexOf(frequency) > FREQUENCIES.indexOf(spelled)) {
    fail('invalid-date', where, `${spelled} dates such as ${dates[0]} cannot be read as ${frequency}.`);
  }
  const periods = raw.map((period) => convertPeriod(period, spelled, frequency));
  const seen = new Set<number>();
  for (const period of periods) {
    if (seen.has(period))
      fail(
        'invalid-date',
        where,
        `the date ${formatDate(frequency, period)} is repeated. Keep one value for each date.`,
      );
    seen.add(period);
  }
  return { frequency, periods };
}

/** True for Saturday and Sunday. Day 0 was a Thursday. */
export function isWeekend(day: number): boolean {
  return (((day - 2) % 7) + 7) % 7 < 2;
}

/**
 * `start` and the dates of `steps` steps of `dt` years after it; `undefined` when the steps do not fall on dates.
 * Steps finer than the start's frequency run from the end of its period. Steps of 1.3 to 1.6 days are weekdays.
 */
export function datesFrom(where: string, start: string, dt: number, steps: number): string[] | undefined {
  const first = parseDate(where, start);
  const walk = (frequency: Frequency, next: (step: number, origin: number) => number): string[] => {
    const origin = convertPeriod(first.period, first.frequency, frequency, 'last');
    return Array.from({ length: steps + 1 }, (_, step) => formatDate(frequency, step ? next(step, origin) : origin));
  };
  for (const frequency of FREQUENCIES.slice(FREQUENCIES.indexOf(first.frequency), -1)) {
    const stride = Math.round(dt * PERIODS_PER_YEAR[frequency]);
    if (Math.abs(dt * PERIODS_PER_YEAR[frequency] - stride) < 1e-6 * stride)
      return walk(frequency, (step, origin) => origin + step * stride);
  }
  const days = dt * PERIODS_PER_YEAR.daily;
  if (first.frequency !== 'daily' || days < 0.99) return undefined;
  if (days < 1.3 || days > 1.6) return walk('daily', (step, origin) => origin + Math.round(step * Math.max(days, 1)));
  let day = first.period;
  return walk('daily', () => {
    do day++;
    while (isWeekend(day));
    return day;
  });
}
