// The ways in which a threshold can divide the rows.
import { checkNumber } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { alignSamples, completeSample, toSeries } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';

/** The series, and the outside threshold variable on the same dates if there is one. */
export interface Observed {
  readonly data: TimeSeries;
  readonly outside: TimeSeries | undefined;
  readonly warnings: readonly Warning[];
}

/** Which splits a search may consider. */
export interface SplitRules {
  /** How many first values serve only as lags. */
  readonly holdBack: number;
  readonly delays: readonly number[];
  /** The least share of the rows in a regime. */
  readonly trim: number;
  /** The fewest rows in a regime, whatever the trim. */
  readonly fewestRows: number;
}

export interface Split {
  readonly delay: number;
  readonly thresholds: readonly number[];
}

/** The rows in order of the threshold variable. Cut c puts the first c of them at or below the threshold. */
export interface Arrangement {
  readonly delay: number;
  readonly rows: Int32Array;
  /** The threshold variable, ascending; cut c has the threshold `sorted[c − 1]`. */
  readonly sorted: Float64Array;
  /** 1 at each cut that falls between two different values. */
  readonly isCut: Uint8Array;
}

export function checkObserved(where: string, series: SeriesLike, thresholdVariable: SeriesLike | undefined): Observed {
  if (thresholdVariable === undefined) return { data: completeSample(where, series), outside: undefined, warnings: [] };
  const { 'the series': data, thresholdVariable: outside } = alignSamples(where, {
    'the series': series,
    thresholdVariable,
  });
  const message = `thresholdVariable has values only from ${data.label(0)} to ${data.label(data.length - 1)}, so the series was cut to those.`;
  const isCut = toSeries(where, series).trim().length > data.length;
  return { data, outside, warnings: isCut ? [{ code: 'shortened-sample', message }] : [] };
}

export function checkTrim(where: string, trim: unknown, regimes: number): number {
  return checkNumber(where, 'trim', trim, {
    min: 0,
    max: 1 / regimes,
    hint: 'It is the least share of the rows in each regime, such as 0.15.',
  });
}

/** The fewest rows that a regime may keep. The margin stops 0.1 × 30 from being rounded up to 4. */
export function smallestRegime({ trim, fewestRows }: SplitRules, rows: number): number {
  return Math.max(fewestRows, Math.ceil(trim * rows - 1e-9));
}

/** Refuses a sample that cannot give each regime its least number of rows. */
export function checkEnoughRows(where: string, length: number, holdBack: number, smallest: readonly number[]): void {
  const needed = smallest.reduce((sum, rows) => sum + rows);
  if (length - holdBack >= needed) return;
  const cause = `${length} less ${holdBack} first lags leave no split that meets the trim and gives the regimes ${smallest.join(' + ')} rows`;
  fail(
    'too-few-observations',
    where,
    `the series has too few observations: ${cause}. Give more data, or fewer lags or regimes.`,
  );
}

/** Says why a search found nothing. */
export function failToSplit(where: string, smallest: readonly number[], wasAnyTried: boolean): never {
  const cause = wasAnyTried
    ? 'in every split that meets the trim, the lags of some regime are collinear or constant. Lower the orders, or give data with more variation.'
    : `no split meets the trim: the threshold variable has too few distinct values to give ${smallest.length} regimes ${smallest.join(' + ')} rows. Lower trim, or fit fewer regimes.`;
  return fail('degenerate-data', where, cause);
}

/** One arrangement for each delay, from a single sort. */
export function* arrangements(switches: Float64Array, { holdBack, delays }: SplitRules): Generator<Arrangement> {
  const ascending = Int32Array.from(switches.keys()).sort((a, b) => switches[a] - switches[b]);
  const range = switches[ascending[ascending.length - 1]] - switches[ascending[0]];
  const count = switches.length - holdBack;
  for (const delay of delays) {
    const rows = new Int32Array(count);
    const sorted = new Float64Array(count);
    const isCut = new Uint8Array(count + 1);
    let cut = 0;
    for (const position of ascending) {
      const row = position + delay - holdBack;
      if (row < 0 || row >= count) continue;
      rows[cut] = row;
      sorted[cut] = switches[position];
      // Values that differ only by rounding, such as 0.3 − 0.2 and 0.2 − 0.1, are a tie: in other units they would swap.
      if (cut > 0) isCut[cut] = Number(sorted[cut] - sorted[cut - 1] > 1e-12 * range + 1e-15 * Math.abs(sorted[cut]));
      cut++;
    }
    yield { delay, rows, sorted, isCut };
  }
}

/** Whether the cuts can give each regime in turn its least number of rows. */
export function canMeetTrim({ rows, isCut }: Arrangement, smallest: readonly number[]): boolean {
  let cut = 0;
  for (const count of smallest.slice(0, -1)) {
    cut = isCut.indexOf(1, cut + count);
    if (cut < 0) return false;
  }
  return rows.length - cut >= smallest[smallest.length - 1];
}
