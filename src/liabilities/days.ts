// Contracts are dated to the day. Inside, a day counts from 1970-01-01 and a month from January of year 0.
import { fail, show } from '../core/error.js';
import { convertPeriod, formatDate, parseDate } from '../series/dates.js';

/** The day number of a date that must name its day. */
export function checkDay(where: string, name: string, date: unknown): number {
  const parsed = typeof date === 'string' ? parseDate(`${where}: ${name}`, date) : undefined;
  if (parsed?.frequency !== 'daily')
    fail('invalid-date', where, `${name} must be a day, written as '2013-06-07'; got ${show(date)}.`);
  return parsed.period;
}

export const formatDay = (day: number): string => formatDate('daily', day);
export const formatMonth = (month: number): string => formatDate('monthly', month);
export const monthOf = (day: number): number => convertPeriod(day, 'daily', 'monthly');
export const firstDayOf = (month: number): number => convertPeriod(month, 'monthly', 'daily');
export const daysIn = (month: number): number => firstDayOf(month + 1) - firstDayOf(month);

/** That day of a month, or its last day if it is shorter. */
export function dayInMonth(month: number, dayOfMonth: number): number {
  return firstDayOf(month) + Math.min(dayOfMonth, daysIn(month)) - 1;
}

/** The same day some months on. A month's end stays a month's end. */
export function addMonths(day: number, months: number): number {
  const month = monthOf(day);
  return dayInMonth(month + months, monthOf(day + 1) > month ? 31 : day - firstDayOf(month) + 1);
}

/** The maturity, on a yield curve, of a payment on day `to` seen from day `from`. */
export const yearsBetween = (from: number, to: number): number => (to - from) / 365.25;
