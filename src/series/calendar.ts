import { fail } from '../core/error.js';
import { FREQUENCIES, type Frequency, calendarDate, convertPeriod, formatDate, parseDate } from './dates.js';

/** The first or last working day of a month lies within this many days of its edge, Easter included. */
const WORKING_DAY_SLACK = 4;
/** The last Friday of a month moves over this many days, and a day rolled to a working one over fewer. */
const WEEKDAY_SLACK = 9;
/** Fewer days than this can stay that close by chance. */
const FEWEST_LOOSE = 6;

/** The frequency that sorted days stand for: month ends are monthly, the first days of quarters quarterly. */
function frequencyOfDays(days: readonly number[], mayEndEarly = days.length > FEWEST_LOOSE): Frequency {
  const months = days.map((day) => convertPeriod(day, 'daily', 'monthly'));
  const gaps = months.slice(1).map((month, i) => month - months[i]);
  if (gaps.length === 0 || gaps.includes(0)) return 'daily';
  const dayOfMonth = days.map((day) => calendarDate(day).day).sort((a, b) => a - b);
  const latest = dayOfMonth[gaps.length];
  const keepsItsPlace =
    latest - dayOfMonth[0] <= (days.length < FEWEST_LOOSE ? 0 : WEEKDAY_SLACK) ||
    latest <= 1 + WORKING_DAY_SLACK ||
    days.every((day, i) => convertPeriod(months[i], 'monthly', 'daily', 'last') - day <= WORKING_DAY_SLACK);
  // Month ends are often followed by today's quote.
  if (!keepsItsPlace)
    return mayEndEarly && frequencyOfDays(days.slice(0, -1), false) === 'monthly' ? 'monthly' : 'daily';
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
