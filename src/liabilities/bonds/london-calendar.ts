// The business days of England and Wales, by which gilts go ex-dividend.
import { isWeekend } from '../../series/week.js';
import { calendarDate, dayNumber } from '../../series/dates.js';
import { formatDay } from '../days.js';

/** Holidays proclaimed for one year only, and the regular ones that some of them replaced. */
const PROCLAIMED =
  '1995-05-08 1999-12-31 2002-06-03 2002-06-04 2011-04-29 2012-06-04 2012-06-05 2020-05-08 2022-06-02 2022-06-03 2022-09-19 2023-05-08';
const WITHDRAWN = '1995-05-01 2002-05-27 2012-05-28 2020-05-04 2022-05-30';

/** Easter Sunday in the Gregorian calendar: the Sunday after the Paschal full moon. */
function easter(year: number): number {
  const century = Math.floor(year / 100);
  const golden = year % 19;
  const moon = (19 * golden + 15 + century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = dayNumber(year, 3, 21 + moon - Number(moon === 29 || (moon === 28 && golden > 10)));
  return mondayFrom(fullMoon + 2) - 1;
}

/** The first Monday on or after a day. Day 4 was a Monday. */
function mondayFrom(day: number): number {
  return day + ((((4 - day) % 7) + 7) % 7);
}

function weekdayFrom(day: number): number {
  return isWeekend(day) ? mondayFrom(day) : day;
}

function regularHolidays(year: number): number[] {
  const christmas = weekdayFrom(dayNumber(year, 12, 25));
  const mondays = [dayNumber(year, 5, 1), dayNumber(year, 5, 25), dayNumber(year, 8, 25)].map(mondayFrom);
  const sunday = easter(year);
  return [
    weekdayFrom(dayNumber(year, 1, 1)),
    sunday - 2,
    sunday + 1,
    ...mondays,
    christmas,
    weekdayFrom(christmas + 1),
  ];
}

function isBusinessDay(day: number): boolean {
  if (isWeekend(day)) return false;
  const date = formatDay(day);
  if (WITHDRAWN.includes(date)) return true;
  return !PROCLAIMED.includes(date) && !regularHolidays(calendarDate(day).year).includes(day);
}

/** The day that lies `count` business days before this one. */
export function businessDaysBefore(day: number, count: number): number {
  let earlier = day;
  for (let left = count; left > 0;) if (isBusinessDay(--earlier)) left--;
  return earlier;
}
