import { checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { toSeries } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { FIRST_GAP, type PriceGap, WARM_UP, YEAR, gapOfLogs, oneSidedCycle, quarterlyLog } from './gap.js';
import { CYCLE_MEMORY, EQUATIONS, type PriceGapState, type PriceGapVariable, byEquation } from './parameters.js';

/** One country's quarterly indices, in levels. Each may cover its own dates. */
export interface PriceGapCountry {
  readonly consumerPrices: SeriesLike;
  readonly producerPrices: SeriesLike;
  /** The volume of retail sales. */
  readonly sales: SeriesLike;
  /** The volume of production. */
  readonly production: SeriesLike;
}

/** A country made ready for the regressions. */
export interface PreparedCountry {
  readonly gap: PriceGap;
  /** For each equation: the variable, its value a year before, and the gap a year before. */
  readonly rows: Record<PriceGapVariable, TimeSeries[]>;
  /** For each equation: its two regressors on the same rows, less whatever level their own past shows them to have. */
  readonly instruments: Record<PriceGapVariable, Float64Array[]>;
  /** The periods that every equation has, both included. */
  readonly common: readonly [from: number, to: number];
  /** The gap up to the last of those, and the state there. */
  readonly history: TimeSeries;
  readonly state: PriceGapState;
}

const INDICES = ['consumerPrices', 'producerPrices', 'sales', 'production'] as const;
/** A country's intercept takes one row, so it needs two to tell anything about the slopes. */
const FEWEST_ROWS = 2;

const lastPeriod = ({ periods }: TimeSeries): number => periods[periods.length - 1];

/** The part between two periods, both included. */
export function betweenPeriods(series: TimeSeries, from: number, to: number): TimeSeries {
  return series.slice(from - series.periods[0], to - series.periods[0] + 1);
}

/** Each value less the mean of those up to it. */
function lessMeanSoFar(series: TimeSeries): TimeSeries {
  let sum = 0;
  return series.withValues(series.values.map((value, t) => value - (sum += value) / (t + 1)));
}

/** Checks a country's data, and derives the variables of the four regressions. */
export function prepareCountry(where: string, name: string, data: PriceGapCountry, lambda: number): PreparedCountry {
  checkOptions(where, data, INDICES, `the data of ${name}`);
  const given = INDICES.map((index) => toSeries(where, data[index], `${index} of ${name}`));
  if (given.some(({ isDated, length }) => isDated !== given[0].isDated || (!isDated && length !== given[0].length))) {
    fail(
      'incompatible',
      where,
      `the series of ${name} cannot be aligned. Give four dated series, or four arrays of one length with NaN where a series has not begun.`,
    );
  }
  const [forPrices, forVolumes] = [FIRST_GAP, WARM_UP].map((first) => first + YEAR + FEWEST_ROWS - 1);
  const logs = given.map((series, k) =>
    quarterlyLog(where, series, `${INDICES[k]} of ${name}`, k < 2 ? forPrices : forVolumes),
  );
  const gap = gapOfLogs(where, [logs[0], logs[1]], ` of ${name}`, lambda, forPrices);
  const variables = byEquation((_, k) =>
    k < 2 ? logs[k].diff().slice(1) : oneSidedCycle(where, logs[k], `${INDICES[k]} of ${name}`, lambda),
  );

  const all = [gap.gap, ...Object.values(variables)];
  const from = Math.max(...all.map(({ periods }) => periods[0])) + YEAR;
  const to = Math.min(...all.map(lastPeriod));
  if (to - from + 1 < FEWEST_ROWS) {
    fail(
      'too-few-observations',
      where,
      `the four series of ${name} overlap in too few quarters: ${FEWEST_ROWS - (to - from + 1)} more are needed. Extend the shortest, or leave ${name} out.`,
    );
  }
  const rows = byEquation((equation) => {
    const own = variables[equation];
    const first = Math.max(own.periods[0], gap.gap.periods[0]) + YEAR;
    const last = Math.min(lastPeriod(own), lastPeriod(gap.gap) + YEAR);
    const target = betweenPeriods(own, first, last);
    const earlier = [own, gap.gap].map((series) =>
      target.withValues(betweenPeriods(series, first - YEAR, last - YEAR).values),
    );
    return [target.withValues(target.values, equation), ...earlier];
  });
  const instruments = byEquation((equation, k) => {
    const [{ periods }, yearAgo, earlierGap] = rows[equation];
    // The filtered series have no level of their own. Inflation has, and the whole sample's mean would look ahead.
    if (k >= 2) return [yearAgo.values, earlierGap.values];
    const first = periods[0] - YEAR;
    const surprises = betweenPeriods(lessMeanSoFar(variables[equation]), first, first + periods.length - 1);
    return [surprises.values, earlierGap.values];
  });
  const latest = (series: TimeSeries, count: number): number[] => [
    ...betweenPeriods(series, to - count + 1, to).values,
  ];
  return {
    gap,
    rows,
    instruments,
    common: [from, to],
    history: betweenPeriods(gap.gap, gap.gap.periods[0], to),
    state: { ...byEquation((_, k) => latest(variables[EQUATIONS[k]], YEAR)), cycle: latest(gap.cycle, CYCLE_MEMORY) },
  };
}
