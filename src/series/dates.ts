// Dates are strings outside and whole period numbers inside: years, quarters or months since year 0,
// or days since 1970-01-01. Only UTC is used, so nothing depends on the time zone.
import { fail, show } from '../core/error.js';

/** How often a series is observed. A daily series lists its own dates, so it may skip weekends or be irregular. */
export type Frequency = 'annual' | 'quarterly' | 'monthly' | 'daily';

/** From coarse to fine. */
export const FREQUENCIES: readonly Frequency[] = ['annual', 'quarterly', 'monthly', 'daily'];

export const PERIODS_PER_YEAR: Readonly<Record<Frequency, number>> = {
  annual: 1,
  quarterly: 4,
  monthly: 12,
  daily: 365.25,
};

/** A date as a number that counts periods of its frequency. */
export interface Period {
  readonly frequency: Frequency;
  readonly period: number;
}

const DAY_IN_MILLISECONDS = 86_400_000;

/** The day number of a calendar date. A month (1 to 12) or day past its end rolls over. */
export function dayNumber(year: number, month: number, day: number): number {
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  return new Date(0).setUTCFullYear(year, month - 1, day) / DAY_IN_MILLISECONDS;
}

/** The year, month (1 to 12) and day of a day number. */
export function calendarDate(day: number): { year: number; month: number; day: number } {
  const date = new Date(day * DAY_IN_MILLISECONDS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** Reads '1990', '1990-Q1', '1990-01' or '1990-01-31'. */
export function parseDate(where: string, text: unknown): Period {
  // A bare year stops at five digits, so that '199001' is not taken for one.
  const parts =
    typeof text === 'string' ? /^(\d{4,5}|\d{6}(?=-))(?:-Q([1-4])|-(0[1-9]|1[0-2])(?:-(\d\d))?)?$/.exec(text) : null;
  if (!parts)
    fail(
      'invalid-date',
      where,
      `${show(text)} is not a date. Write a string: '1990', '1990-Q1', '1990-01' or '1990-01-31'.`,
    );
  const [year, quarter, month, day] = parts.slice(1).map(Number);
  if (quarter) return { frequency: 'quarterly', period: year * 4 + quarter - 1 };
  if (!month) return { frequency: 'annual', period: year };
  if (!parts[4]) return { frequency: 'monthly', period: year * 12 + month - 1 };
  const period = dayNumber(year, month, day);
  if (calendarDate(period).day !== day)
    fail('invalid-date', where, `${show(text)} is not a date: that month has no day ${day}.`);
  return { frequency: 'daily', period };
}

const pad = (value: number, digits: number): string => String(value).padStart(digits, '0');

/** The inverse of {@link parseDate}. */
export function formatDate(frequency: Frequency, period: number): string {
  if (frequency === 'annual') return pad(period, 4);
  if (frequency === 'quarterly') return `${pad(period >> 2, 4)}-Q${(period & 3) + 1}`;
  if (frequency === 'monthly') return `${pad(Math.floor(period / 12), 4)}-${pad((period % 12) + 1, 2)}`;
  const { year, month, day } = calendarDate(period);
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

/** The period of frequency `to` that holds the first day of a period, or with `edge: 'last'` its last day. */
export function convertPeriod(
  period: number,
  from: Frequency,
  to: Frequency,
  edge: 'first' | 'last' = 'first',
): number {
  if (from === to) return period;
  const past = Number(edge === 'last');
  const date = from === 'daily' && calendarDate(period);
  const month = date ? date.year * 12 + date.month - 1 : ((period + past) * 12) / PERIODS_PER_YEAR[from] - past;
  return to === 'daily' ? dayNumber(0, month + 1 + past, 1) - past : Math.floor((month * PERIODS_PER_YEAR[to]) / 12);
}

/** True when two dates share a day, as '2020' and '2020-Q2' do. */
export function overlaps(where: string, a: string, b: string): boolean {
  const [[firstA, lastA], [firstB, lastB]] = [a, b].map((date) => {
    const { frequency, period } = parseDate(where, date);
    return (['first', 'last'] as const).map((edge) => convertPeriod(period, frequency, 'daily', edge));
  });
  return firstA <= lastB && firstB <= lastA;
}
