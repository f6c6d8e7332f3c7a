// A program that saves local midnights in UTC puts them on the day before, everywhere east of Greenwich.
import { checkString } from '../../core/check.js';
import { type Warning, fail, show } from '../../core/error.js';
import { type Period, calendarDate, dayNumber } from '../../series/dates.js';
import { weekdayOf } from '../../series/week.js';

const UTC_TIME = /(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:z|(?:utc|gmt)|(?:utc|gmt)?[+-]00(?::?00)?)$/i;
const SECONDS_A_DAY = 86_400;
const HOUR = 3600;
/** Midnight in the zone that is furthest east. */
const EARLIEST_MIDNIGHT = 10 * HOUR;

/** The time of day in seconds, if the text says that it is in UTC. */
function utcSeconds(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] = UTC_TIME.exec(text) ?? [];
  return hours === undefined ? undefined : Number(hours) * HOUR + Number(minutes) * 60 + Number(seconds);
}

function calendarOf(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', month: 'numeric', day: 'numeric' });
}

/** Refuses a time zone that the engine does not know. */
export function checkTimeZone(where: string, timeZone: unknown): void {
  const name = checkString(where, 'timeZone', timeZone);
  try {
    calendarOf(name);
  } catch {
    fail('invalid-argument', where, `timeZone must be a name such as 'Europe/Berlin' or 'UTC'; got ${show(name)}.`);
  }
}

function lookLikeMidnights(days: readonly number[], times: readonly number[]): boolean {
  // Britain's midnights are at 00:00 in winter and 23:00 in summer.
  const early = days.filter((_, i) => times[i] > 0);
  const distinct = [...new Set(times.map((time) => time || SECONDS_A_DAY))];
  if (early.length === 0 || distinct.some((time) => time < EARLIEST_MIDNIGHT || time % 900 !== 0)) return false;
  if (distinct.some((time) => Math.abs(time - distinct[0]) > 2 * HOUR)) return false;
  const isFirst = (day: number): boolean => calendarDate(day).day === 1;
  if (early.every((day) => isFirst(day + 1))) return true;
  // Noon is a common choice of no time at all, and a market's close falls on working days.
  const areCloses = early.every((day) => weekdayOf(day) <= 5) && early.some((day) => weekdayOf(day) === 5);
  return !areCloses && !early.every(isFirst) && distinct.some((time) => time !== 12 * HOUR);
}

/**
 * The dates of cells whose time is in UTC, as they are in `timeZone`. Without a zone they stay as written, with a
 * warning if they look like midnights elsewhere.
 */
export function inTimeZone(
  periods: readonly (Period | undefined)[],
  textOf: (position: number) => string,
  timeZone: string | undefined,
): { periods: readonly (Period | undefined)[]; warnings: Warning[] } {
  const times = periods.map((date, i) => (date?.frequency === 'daily' ? utcSeconds(textOf(i)) : undefined));
  if (timeZone !== undefined) {
    const calendar = calendarOf(timeZone);
    const local = periods.map((date, i) => {
      if (!date || times[i] === undefined) return date;
      const [month, day, year] = calendar.format(1000 * (date.period * SECONDS_A_DAY + times[i])).split('/');
      return { ...date, period: dayNumber(Number(year), Number(month), Number(day)) };
    });
    return { periods: local, warnings: [] };
  }
  const timed = [...times.keys()].filter((i) => times[i] !== undefined);
  const [days, seconds] = [timed.map((i) => periods[i]!.period), timed.map((i) => times[i]!)];
  if (!lookLikeMidnights(days, seconds)) return { periods, warnings: [] };
  const example = show(textOf(timed[seconds.findIndex((time) => time > 0)]));
  const message = `Times like ${example} look like local midnights written in UTC, which would put each date a day early, and months a month early. Give the publisher's zone, as in timeZone: 'Europe/Berlin', or timeZone: 'UTC' to keep the dates as written.`;
  return { periods, warnings: [{ code: 'local-midnights', message }] };
}
