// The rhythm of a series that lists its own days: working weeks, one day a week, or any other spacing.

/** The day of the week of a day number, from 1 for Monday to 7 for Sunday. Day 0 was a Thursday. */
export const weekdayOf = (day: number): number => (((day % 7) + 10) % 7) + 1;

/** True for Saturday and Sunday. */
export const isWeekend = (day: number): boolean => weekdayOf(day) > 5;

/** The usual step of some days, and the days of the week that they keep to, if they keep to any. */
export interface Rhythm {
  readonly days: number;
  readonly weekdays?: readonly number[];
}

/** The rhythm of ascending day numbers. Holidays and holes do not change it. */
export function rhythmOf(days: Int32Array): Rhythm {
  const steps = days.length - 1;
  const spacings = days
    .slice(1)
    .map((day, i) => day - days[i])
    .sort();
  const median = spacings[(steps - 1) >> 1] ?? 1;
  const counts = new Int32Array(8);
  for (const day of days) counts[weekdayOf(day)]++;
  const weekdays = [...counts.keys()].filter((weekday) => 2 * counts[weekday] >= Math.max(...counts));
  if (median % 7 === 0 && weekdays.length === 1) return { days: median, weekdays };
  // A few days say nothing of a week's shape, and a spacing that never changes needs none.
  if (spacings[steps - 1] === spacings[0]) return { days: median };
  const isWeek = Math.abs(median * weekdays.length - 7) < Math.max(weekdays.length, 2);
  return isWeek ? { days: 7 / weekdays.length, weekdays } : { days: (days[steps] - days[0]) / steps };
}
