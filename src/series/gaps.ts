// What is wrong with a series whose values are not evenly spaced, and what will mend it.
import { type Warning, fail } from '../core/error.js';
import { FREQUENCIES, PERIODS_PER_YEAR, convertPeriod, formatDate } from './dates.js';
import type { TimeSeries } from './time-series.js';
import { rhythmOf } from './week.js';

/** Weekends and holidays add up to this many days to the usual spacing. */
const HOLIDAY_DAYS = 7;
/** The longest closures of markets, such as a New Year festival, add less than this. */
const CLOSURE_DAYS = 14;
/** A straight line through more than this has no shocks in it, and so makes a fit too calm and too persistent. */
const MOST_FILLED = { inARow: 3, share: 0.05 };

const spacingsOf = (periods: Int32Array): Int32Array => periods.slice(1).map((period, i) => period - periods[i]);
const largest = (values: Int32Array): number => values.reduce((a, b) => Math.max(a, b), 0);
const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** The most days that may lie between two values before there is a hole. */
function widestStep(days: Int32Array): number {
  const usual = rhythmOf(days).days;
  return Math.max(3 * usual, usual + CLOSURE_DAYS);
}

/** The call that cuts out the longest stretch in which no two `periods` are more than `widest` apart. */
function longestStretch({ frequency, isDated, periods: all }: TimeSeries, periods: Int32Array, widest: number): string {
  let [from, first, last] = [0, 0, 0];
  periods.forEach((period, i) => {
    if (period - periods[i - 1] > widest) from = i;
    if (i - from >= last - first) [first, last] = [from, i];
  });
  return isDated
    ? `between('${formatDate(frequency, periods[first])}', '${formatDate(frequency, periods[last])}')`
    : `the values from position ${periods[first]} to ${periods[last]} of the ${all[all.length - 1] + 1}`;
}

/** For a series that has a value only every `stride` periods. */
function sparseAdvice({ frequency, periods }: TimeSeries, stride: number): string {
  const perYear = PERIODS_PER_YEAR[frequency];
  const years = stride / perYear;
  const coarser = FREQUENCIES.find((own) => PERIODS_PER_YEAR[own] * years === 1);
  if (coarser)
    return `Its values are ${coarser}. Use TimeSeries.fromEntries(series.entries().filter(([, value]) => !Number.isNaN(value)), { frequency: '${coarser}' }).`;
  const rhythm = years === 0.5 ? 'half-yearly' : `${Number(years.toPrecision(4))} years apart`;
  const dt = Number.isInteger(years * 4) ? years : `${stride} / ${perYear}`;
  const endsYears = years < 1 && perYear % stride === 0 && (periods[0] + 1) % stride === 0;
  return (
    `Its values are ${rhythm}, which is not a frequency of a series. Use series.values.filter(Number.isFinite), and give dt: ${dt} to the fit if it takes one, or else to simulate.` +
    (endsYears ? " For one value a year, use resample('annual', 'last')." : '')
  );
}

/** What to do about the missing values inside a series. Filling them is offered only where it does little harm. */
export function gapAdvice(series: TimeSeries): string {
  const known = series.periods.filter((_, i) => !Number.isNaN(series.values[i]));
  const spacings = spacingsOf(known);
  if (series.frequency === 'daily') {
    const widest = widestStep(known);
    return largest(spacings) <= widest
      ? 'Leave out blank days, such as holidays, with dropMissing().'
      : `It has a hole of ${largest(spacings)} days too. Take the longest stretch without one: dropMissing().${longestStretch(series, known, widest)}.`;
  }
  const stride = spacings.reduce(commonDivisor, 0);
  if (series.isDated && stride > 1 && known.length > 2) return sparseAdvice(series, stride);

  const stretch = longestStretch(series, known, 1);
  const missing = series.length - known.length;
  if (
    largest(spacings) - 1 > MOST_FILLED.inARow ||
    missing > Math.max(MOST_FILLED.inARow, MOST_FILLED.share * series.length)
  )
    return `With ${missing} missing, filling them would make the series look too calm. Use its longest whole stretch, ${stretch}.`;
  // Filling the rate itself would lose the change of prices across the gap.
  const filling = series.measure
    ? "Fill the price index with interpolate({ method: 'log' }) before taking its inflation"
    : `Fill it with ${series.isDated ? '' : 'TimeSeries.from(values).'}interpolate()`;
  return `${filling}, or use ${stretch}.`;
}

/** Refuses days with a hole among them, which an estimator would take as one step. */
export function checkNoHole(where: string, name: string, series: TimeSeries): void {
  if (series.frequency !== 'daily') return;
  const [spacings, widest] = [spacingsOf(series.periods), widestStep(series.periods)];
  const hole = spacings.indexOf(largest(spacings));
  if (spacings[hole] > widest) {
    fail(
      'missing-value',
      where,
      `${name} has a hole of ${spacings[hole]} days, from ${series.label(hole)} to ${series.label(hole + 1)}, which would count as one step. Take the longest stretch without one: ${longestStretch(series, series.periods, widest)}.`,
    );
  }
}

/** The mean number of years between values. Holidays and absent weeks count, and holes do not. */
export function meanSpacing({ frequency, periods, dt }: TimeSeries): number {
  if (frequency !== 'daily') return dt;
  const widest = widestStep(periods);
  const spacings = spacingsOf(periods).filter((days) => days <= widest);
  return spacings.reduce((sum, days) => sum + days) / spacings.length / PERIODS_PER_YEAR.daily;
}

/** Doubts about taking the days of a series as evenly spaced. */
export function timingWarnings(series: TimeSeries): Warning[] {
  const { frequency, periods } = series;
  if (frequency !== 'daily' || periods.length < 3) return [];
  const coarser = FREQUENCIES.slice(0, -1).find((own) =>
    spacingsOf(periods.map((day) => convertPeriod(day, 'daily', own))).every((spacing) => spacing === 1),
  );
  if (coarser) {
    const message = `The series is daily, but has one value for each period of a ${coarser} one. If it is ${coarser}, give frequency: '${coarser}' when you make or read it, or use resample('${coarser}', 'last').`;
    return [{ code: 'uneven-dates', message }];
  }
  const [spacings, usual] = [spacingsOf(periods), rhythmOf(periods).days];
  const isAbsence = (days: number): boolean => days > usual + HOLIDAY_DAYS || (usual >= 7 && days >= 2 * usual - 1);
  const count = spacings.filter(isAbsence).length;
  if (count === 0) return [];
  const longest = spacings.indexOf(largest(spacings));
  const widest = largest(spacings.filter((days) => !isAbsence(days)));
  const message = `The values are taken as evenly spaced, but ${count === 1 ? 'one step is' : `${count} steps are`} much longer than the rest, up to ${spacings[longest]} days after ${series.label(longest)}. The longest stretch without one is ${longestStretch(series, periods, widest)}.`;
  return [{ code: 'uneven-dates', message }];
}
