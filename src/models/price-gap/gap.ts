import { checkNumber, checkOptions } from '../../core/check.js';
import { MacrosimError, fail } from '../../core/error.js';
import { hodrickPrescott } from '../../filters/hodrick-prescott.js';
import { checkPositive } from '../../series/positive.js';
import { refuseRate } from '../../series/refuse-rate.js';
import { alignSamples, completeSample } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { CONSTANT_SEASONAL } from '../../statistics/hegy-quarterly.js';
import { type HegyResult, hegyOfPeriod } from '../../statistics/hegy-regression.js';
import { kpssTest } from '../../statistics/kpss.js';
import { mean, standardDeviation } from '../../statistics/moments.js';
import { ROUNDING, largestSize } from '../../statistics/standardise.js';
import { printable, printableTest } from '../../statistics/test-result.js';
import type { UnitRootResult } from '../../statistics/unit-root.js';

/** Quarters in the gap's average, and in the lag of every regressor. */
export const YEAR = 4;
/** The filter's first output is at this observation. */
export const WARM_UP = 8;
/** The gap's first value is at this one. */
export const FIRST_GAP = WARM_UP + YEAR - 1;
/** The HEGY tables need six years, and the lag takes a quarter. */
const HEGY_QUARTERS = 25;

/** Options of {@link priceGap}. */
export interface PriceGapOptions {
  /** Smoothness of the Hodrick-Prescott trend. Default 1600. */
  readonly lambda?: number;
}

/** The gap between consumer and producer prices, with the checks that say whether the filter was needed. */
export interface PriceGap {
  /** ln consumer prices − ln producer prices. */
  readonly difference: TimeSeries;
  /** The difference less its one-sided trend, from the 8th quarter. */
  readonly cycle: TimeSeries;
  /** The mean of the last four values of the cycle, from the 11th quarter. No value uses later data. */
  readonly gap: TimeSeries;
  /** Of the difference, with a constant and 4 lags. */
  readonly kpss: UnitRootResult;
  /** Of the difference, with seasonal dummies and 1 lag. Absent with fewer than 25 quarters. */
  readonly hegy?: HegyResult;
}

/** The smoothness, checked, with its default. */
export function checkLambda(where: string, lambda: unknown = 1600): number {
  return checkNumber(where, 'lambda', lambda, { min: 1, max: 1e12 });
}

/** The logarithm of a quarterly index with no gap. */
export function quarterlyLog(where: string, index: SeriesLike, name: string, atLeast: number): TimeSeries {
  const series = completeSample(where, index, { name, allowConstant: true });
  refuseRate(where, name, series.measure);
  if (series.isDated && series.frequency !== 'quarterly') {
    const remedy = series.frequency === 'annual' ? 'Give quarters.' : "Use resample('quarterly', 'mean').";
    fail('incompatible', where, `${name} is ${series.frequency}, and the model is quarterly. ${remedy}`);
  }
  if (series.length < atLeast) {
    fail(
      'too-few-observations',
      where,
      `${name} has too few quarters: ${series.length}, where at least ${atLeast} are needed.`,
    );
  }
  return checkPositive(where, name, series, 'Give a positive index, not a rate or a logarithm.').log();
}

/** Logarithms less their one-sided trend, from the end of the warm-up. */
export function oneSidedCycle(where: string, logs: TimeSeries, name: string, lambda: number): TimeSeries {
  const cycle = hodrickPrescott(logs, { lambda, oneSided: true }).cycle.slice(WARM_UP - 1);
  if (standardDeviation(cycle.values) <= ROUNDING * (1 + largestSize(logs.values))) {
    fail(
      'degenerate-data',
      where,
      `${name} is constant or grows at a constant rate, so it has no variation around its trend.`,
    );
  }
  return cycle;
}

/** A gap from its members. It prints, as its tests do, in words. */
export function printableGap({ difference, cycle, gap, ...tests }: PriceGap): PriceGap {
  const [kpss, hegy] = [printableTest(tests.kpss), tests.hegy && printableTest(tests.hegy)];
  const latest = `Price gap: ${gap.length} quarters, ${gap.values[gap.length - 1].toPrecision(4)} at ${gap.label(gap.length - 1)}`;
  return printable({ difference, cycle, gap, kpss, hegy }, () => [latest, kpss, hegy ?? []].flat().join('\n'));
}

/** The gap from two checked series of logarithms. `owner` follows each name in messages, as in ' of Spain'. */
export function gapOfLogs(
  where: string,
  logs: readonly [TimeSeries, TimeSeries],
  owner: string,
  lambda: number,
  atLeast: number,
): PriceGap {
  const [consumer, producer] = logs;
  const name = `the ratio of consumer to producer prices${owner}`;
  const [first, last] = [0, -1].map((end) => logs.map(({ periods }) => periods.at(end) as number));
  const shared = Math.max(0, Math.min(...last) - Math.max(...first) + 1);
  if (shared < atLeast) {
    fail(
      'too-few-observations',
      where,
      `the two price indices${owner} share too few quarters: ${shared}, where at least ${atLeast} are needed.`,
    );
  }
  const raw = consumer.subtract(producer);
  const difference = raw.withValues(raw.values, 'difference');
  const cycle = oneSidedCycle(where, difference, name, lambda);
  const later = cycle.slice(YEAR - 1);
  const gap = later.withValues(
    later.values.map((_, t) => mean(cycle.values.subarray(t, t + YEAR))),
    'gap',
  );
  try {
    const kpss = kpssTest(difference, { lags: YEAR });
    const hegy =
      shared < HEGY_QUARTERS
        ? undefined
        : hegyOfPeriod('hegyTest', difference, { lags: 1 }, YEAR, { constantSeasonal: CONSTANT_SEASONAL });
    return printableGap({ difference, cycle, gap, kpss, hegy });
  } catch (error) {
    if (!(error instanceof MacrosimError)) throw error;
    return fail(error.code, where, `${name} cannot be checked. ${error.message}`);
  }
}

/** The price gap from two quarterly price indices, given in levels, which share 11 quarters or more. */
export function priceGap(
  consumerPrices: SeriesLike,
  producerPrices: SeriesLike,
  options: PriceGapOptions = {},
): PriceGap {
  const where = 'priceGap';
  const lambda = checkLambda(where, checkOptions(where, options, ['lambda']).lambda);
  const prices = alignSamples(where, { consumerPrices, producerPrices }, { allowConstant: true });
  const [consumer, producer] = Object.entries(prices).map(([name, index]) =>
    quarterlyLog(where, index, name, FIRST_GAP),
  );
  return gapOfLogs(where, [consumer, producer], '', lambda, FIRST_GAP);
}
