// The stretch of history that is fitted: the dates within --from and --to that the parts share, without gaps.
import { MacrosimError, TimeSeries, type Warning } from '../../index.js';
import type { Flags } from '../flags.js';
import { UsageError } from '../usage-error.js';
import { listed } from './columns.js';
import { known } from './step.js';

/** Prices, equities or one curve. A date is missing when none of its series has a value. */
export interface Part {
  readonly label: string;
  readonly series: readonly TimeSeries[];
  /** How a gap is bridged. */
  readonly method: 'linear' | 'log';
  /** The flag that leaves it out, if the economy can do without it. */
  readonly omission?: string;
}

/** A line through more steps than this has no shocks in it, and so makes the fit too calm. */
const MOST_FILLED = 3;

/** A series that is 1 on the dates that a part has, from the first to the last; `undefined` if it has none. */
function presence({ series }: Part): TimeSeries | undefined {
  const dates = new Set(series.flatMap((own) => own.dates.filter((_, i) => Number.isFinite(own.values[i]))));
  return dates.size > 0 ? TimeSeries.fromEntries(Array.from(dates, (date) => [date, 1] as const)) : undefined;
}

/** Fills the dates that the whole part lacks. A maturity that was not issued for years stays absent. */
function filled(part: Part): Part {
  const gaps = new Set(presence(part)?.gaps);
  const series = part.series.map((own) => {
    const line = own.interpolate({ method: part.method }).values;
    // A gap is bridged only from values next to it, so not in the middle of a maturity's own absence.
    const reach = (i: number, by: number): number => (gaps.has(own.dates[i]) ? reach(i + by, by) : own.values[i]);
    return own.withValues(line.map((value, i) => (Number.isFinite(reach(i, -1) + reach(i, 1)) ? value : NaN)));
  });
  return { ...part, series };
}

/** A part with only the values from one date to another. Its series keep their dates, since one may have no value there. */
function within(part: Part, from: string | undefined, to: string | undefined): Part {
  const all = presence(part);
  let dates = new Set<string>();
  try {
    dates = new Set(all?.between(from, to).dates);
  } catch (error) {
    if (!(error instanceof MacrosimError && error.message.includes('nothing lies'))) throw error;
  }
  const series = part.series.map((own) => own.map((value, i) => (dates.has(own.dates[i]) ? value : NaN)));
  if (series.some((own) => known(own).length > 0)) return { ...part, series };
  const has = all ? `runs from ${all.start} to ${all.end}` : 'is empty';
  throw new UsageError(
    `The history of ${part.label} ${has}, and has nothing from ${from ?? 'the start'} to ${to ?? 'the end'}. ` +
      (part.omission ? `Leave it out with ${part.omission}.` : 'Change --from or --to.'),
  );
}

function checkOverlap(parts: readonly Part[], start: string, end: string): void {
  const all = parts.map((part) => presence(part)!);
  if (all.every((own) => own.start <= end)) return;
  const needed = all.filter((_, k) => !parts[k].omission);
  const last = needed.map((own) => own.end).sort()[0];
  const omissions = parts.flatMap(({ omission }, k) =>
    all[k].end < last || all[k].start > last ? (omission ?? []) : [],
  );
  const spans = parts.map(({ label }, k) => `${label} from ${all[k].start} to ${all[k].end}`).join(', ');
  const remedy = start <= last ? `Give ${omissions.join(' ')}.` : 'Bring prices and yields of the same years.';
  throw new UsageError(`The series share no date: ${spans}. ${remedy}`);
}

function endsWarning(parts: readonly Part[], ends: readonly string[], end: string): Warning[] {
  if (ends.every((own) => own === end)) return [];
  const first = parts.filter((_, k) => ends[k] === end);
  const later = ends.filter((own) => own !== end).sort()[0];
  const remedy = first.every(({ omission }) => omission)
    ? `To start from ${later}, give ${first.map(({ omission }) => omission).join(' ')}; to confirm ${end}, give --to ${end}.`
    : `To start later, bring ${listed(first.map(({ label }) => label))} up to date; to confirm ${end}, give --to ${end}.`;
  const each = parts.map(({ label }, k) => `${label} in ${ends[k]}`).join(', ');
  const message = `The series end on different dates: ${each}. The projection starts from ${end}, and later values are not used. ${remedy}`;
  return [{ code: 'different-ends', message }];
}

/** The flags that pick the longest stretch in which every part has every date. */
function longestStretch(all: readonly TimeSeries[]): string {
  const gaps = new Set(all.flatMap((own) => own.gaps));
  const { dates } = all.reduce((a, b) => (b.start > a.start ? b : a));
  let [from, first, last] = [0, 0, -1];
  dates.forEach((date, i) => {
    if (gaps.has(date)) from = i + 1;
    else if (i - from >= last - first) [first, last] = [from, i];
  });
  const isCutBefore = [...gaps].some((date) => date < dates[first]);
  return [isCutBefore && `--from ${dates[first]}`, last < dates.length - 1 && `--to ${dates[last]}`]
    .filter(Boolean)
    .join(' ');
}

function isLong({ values }: TimeSeries): boolean {
  return values.some(
    (_, i) => i + MOST_FILLED < values.length && values.subarray(i, i + MOST_FILLED + 1).every(Number.isNaN),
  );
}

/** `all` holds each part's presence within the sample, whose first or last date it may lack. */
function refuseGaps(parts: readonly Part[], all: readonly TimeSeries[]): void {
  const faults = parts.flatMap(({ label }, k) =>
    all[k].gaps.length > 0 ? `${label} for ${listed(all[k].gaps, 4)}` : [],
  );
  if (faults.length === 0) return;
  const stretch = `the longest whole stretch with ${longestStretch(all)}`;
  const remedy = all.some(isLong)
    ? `Filling so many would make history look too calm. Fit ${stretch}.`
    : `Fill the gap with --interpolate, or fit ${stretch}.`;
  throw new UsageError(`There is no value of ${faults.join(', nor of ')}. ${remedy}`);
}

function fillingWarnings(before: Part, after: Part): Warning[] {
  const now = presence(after)!;
  const was = new Set(presence(before)!.gaps);
  const dates = now.dates.filter((date) => was.has(date));
  if (dates.length === 0) return [];
  const isCalm = isLong(now.map((value, i) => (was.has(now.dates[i]) ? NaN : value)));
  const message = `${listed(dates, 4)} ${dates.length > 1 ? 'were' : 'was'} filled in for ${after.label}.${isCalm ? ' So many in a row make history look too calm.' : ''}`;
  return [{ code: 'filled', message }];
}

/** The parts, each blank outside the sample. One that the economy can do without may start later than the rest. */
export function chooseSample(given: readonly Part[], flags: Flags): { parts: Part[]; warnings: Warning[] } {
  const asked = given.map((part) => within(flags.interpolate ? filled(part) : part, flags.from, flags.to));
  const ends = asked.map((part) => presence(part)!.end);
  const end = [...ends].sort()[0];
  const starts = asked.filter(({ omission }) => !omission).map((part) => presence(part)!.start);
  const start = starts.sort().at(-1)!;
  checkOverlap(asked, start, end);
  refuseGaps(
    asked,
    asked.map((part) => presence(part)!.between(start, end)),
  );
  const parts = asked.map((part) => within(part, start, end));
  const warnings = [...parts.flatMap((part, k) => fillingWarnings(given[k], part)), ...endsWarning(asked, ends, end)];
  return { parts, warnings };
}
