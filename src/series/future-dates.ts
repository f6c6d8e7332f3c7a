import { FREQUENCIES, PERIODS_PER_YEAR, calendarDate, convertPeriod, formatDate, parseDate } from './dates.js';
import { weekdayOf } from './week.js';

const EVERY_DAY = [1, 2, 3, 4, 5, 6, 7];

/** How many periods of `perYear` make a step of `dt` years; 0 unless that is a whole number. */
export function strideOf(dt: number, perYear: number): number {
  const stride = Math.round(dt * perYear);
  return Math.abs(dt * perYear - stride) < 1e-6 * stride ? stride : 0;
}

/** The days of the week that steps of so many days suggest: 1 / 52 years is weekly, and 1 / 252 Monday to Friday. */
function likelyWeekdays(origin: number, days: number): readonly number[] {
  if (Math.abs(days / (7 * Math.round(days / 7)) - 1) < 0.005) return [weekdayOf(origin)];
  return EVERY_DAY.slice(0, days < 1.12 || days > 1.6 ? 7 : days < 1.3 ? 6 : 5);
}

/** The same day so many months on, or that month's last if it is shorter. A month end stays one. */
function monthsLater(origin: number, months: number): number {
  const month = convertPeriod(origin, 'daily', 'monthly') + months;
  const day = calendarDate(origin + 1).day === 1 ? 31 : calendarDate(origin).day;
  return Math.min(convertPeriod(month, 'monthly', 'daily') + day - 1, convertPeriod(month, 'monthly', 'daily', 'last'));
}

/**
 * The day of each step: the one among the `weekdays` that is nearest to the step's time. So the dates never fall
 * behind the clock, and steps of 1 / 252 years skip a working day now and then, as holidays do.
 */
function weekWalker(origin: number, days: number, weekdays: readonly number[]): (step: number) => number {
  // A weekly value that a holiday moved still stands for its usual day.
  const anchor = weekdays.length > 1 ? origin : origin + ((weekdays[0] - weekdayOf(origin) + 10) % 7) - 3;
  const firstWeek = EVERY_DAY.map((ahead) => anchor + ahead).filter((day) => weekdays.includes(weekdayOf(day)));
  const pace = Math.max(1, (days * weekdays.length) / 7);
  return (step) => {
    const passed = Math.round(step * pace) - 1;
    return firstWeek[passed % firstWeek.length] + 7 * Math.floor(passed / firstWeek.length);
  };
}

/**
 * `start` and the dates of `steps` steps of `dt` years after it; `undefined` when the steps do not fall on dates.
 * Steps finer than the start's frequency run from the end of its period. Steps of days keep to `weekdays`.
 */
export function datesFrom(
  where: string,
  start: string,
  dt: number,
  steps: number,
  weekdays?: readonly number[],
): string[] | undefined {
  const first = parseDate(where, start);
  const frequency =
    FREQUENCIES.slice(FREQUENCIES.indexOf(first.frequency), -1).find((own) => strideOf(dt, PERIODS_PER_YEAR[own])) ??
    'daily';
  const origin = convertPeriod(first.period, first.frequency, frequency, 'last');
  const walk = (next: (step: number) => number): string[] =>
    Array.from({ length: steps + 1 }, (_, step) => formatDate(frequency, step ? next(step) : origin));
  if (frequency !== 'daily') return walk((step) => origin + step * strideOf(dt, PERIODS_PER_YEAR[frequency]));

  const [days, months] = [dt * PERIODS_PER_YEAR.daily, strideOf(dt, PERIODS_PER_YEAR.monthly)];
  if (first.frequency !== 'daily' || days < 0.99) return undefined;
  if (months) return walk((step) => monthsLater(origin, step * months));
  const hasRoom = weekdays && days * weekdays.length > 0.99 * 7;
  return walk(weekWalker(origin, days, hasRoom ? weekdays : likelyWeekdays(origin, days)));
}
