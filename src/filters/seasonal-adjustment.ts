import { checkBoolean, checkChoice, checkInteger, checkOptions } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { deepFreeze } from '../core/plain-data.js';
import { PERIODS_PER_YEAR } from '../series/dates.js';
import { describeMeasure } from '../series/measure.js';
import { completeSample, isConstant, toSeries } from '../series/sample.js';
import { checkPositive } from '../series/positive.js';
import type { SeriesLike, TimeSeries } from '../series/time-series.js';
import { correlation, mean } from '../statistics/moments.js';
import { checkShape } from './ma-operator.js';
import { onSameDates } from './on-same-dates.js';
import {
  accumulateSeasonal,
  seasonalByDummies,
  seasonalByMeans,
  seasonalByMovingAverage,
} from './seasonal-averages.js';
import { STL_OPTIONS, type StlOptions, stl } from './stl.js';

/** How the seasonal part is estimated. 'means' and 'dummies' hold it fixed; the other two let it change. */
export type SeasonalMethod = 'moving-average' | 'means' | 'dummies' | 'stl';

/** A method with its settings. A setting of another method is refused. */
export interface SeasonalMethodOptions extends StlOptions {
  /** Default 'moving-average'. */
  readonly method?: SeasonalMethod;
  /** For 'moving-average': the order of the MA operator. Default 4. */
  readonly order?: number;
  /** For 'moving-average': the range of the MA operator, in years. Default 3. */
  readonly range?: number;
  /** For 'moving-average': read the pattern a year earlier, so that no value corrects itself. Default false. */
  readonly excludeCurrentYear?: boolean;
  /** For 'dummies': 'linear' adds a line in time to the regression. Default 'none'. */
  readonly trend?: 'none' | 'linear';
}

/** The options of {@link seasonallyAdjust}. */
export interface SeasonalOptions extends SeasonalMethodOptions {
  /** A 'rate' (the default) has its seasonal part subtracted; a price 'index' is divided by it. */
  readonly kind?: 'rate' | 'index';
  /** Values a year, from 2 to 1,000. Needed for plain numbers; a dated series has its own. */
  readonly period?: number;
}

/** A series without its seasonal part. `reseasonalise` takes this to put the pattern back. */
export interface SeasonalAdjustment {
  readonly adjusted: TimeSeries;
  /** For a rate, the series less `adjusted`. For an index, the series over `adjusted`: factors near 1. */
  readonly seasonal: TimeSeries;
  /** The seasonal part for dates after the data, from January or Q1; for plain numbers, from position 0. */
  readonly pattern: readonly number[];
  /** With 'stl' only: the smooth part of `adjusted`. */
  readonly trend?: TimeSeries;
  readonly method: SeasonalMethod;
  /** The settings of the method that were given. */
  readonly settings?: SeasonalMethodOptions;
  readonly kind: 'rate' | 'index';
  readonly warnings: readonly Warning[];
}

const SETTINGS: Readonly<Record<SeasonalMethod, readonly (keyof SeasonalMethodOptions)[]>> = {
  'moving-average': ['order', 'range', 'excludeCurrentYear'],
  means: [],
  dummies: ['trend'],
  stl: STL_OPTIONS,
};

/** The keys of {@link SeasonalMethodOptions}. */
export const methodOptionNames = (): string[] => ['method', ...Object.values(SETTINGS).flat()];

interface Estimator {
  /** The fewest full years that it needs. */
  readonly years: number;
  /** Whether it mistakes a steady rise for part of the pattern. */
  readonly mindsTrend: boolean;
  run(values: Float64Array): { seasonal: Float64Array; trend?: Float64Array };
}

function estimatorFor(where: string, method: SeasonalMethod, period: number, options: SeasonalOptions): Estimator {
  for (const [owner, names] of Object.entries(SETTINGS)) {
    const stray = names.find((name) => owner !== method && options[name] !== undefined);
    if (stray)
      fail(
        'invalid-argument',
        where,
        `${stray} is a setting of the method '${owner}', not of '${method}'. Drop it, or give method: '${owner}'.`,
      );
  }
  if (method === 'stl') return { years: 2, mindsTrend: false, run: (values) => stl(where, values, period, options) };
  if (method === 'means')
    return { years: 2, mindsTrend: true, run: (values) => ({ seasonal: seasonalByMeans(values, period) }) };
  if (method === 'dummies') {
    const hasTrend = checkChoice(where, 'trend', options.trend ?? 'none', ['none', 'linear']) === 'linear';
    return {
      years: 2,
      mindsTrend: !hasTrend,
      run: (values) => ({ seasonal: seasonalByDummies(values, period, hasTrend) }),
    };
  }
  const { order = 4, range = 3, excludeCurrentYear = false } = options;
  const shape = checkShape(where, { order, range });
  checkBoolean(where, 'excludeCurrentYear', excludeCurrentYear);
  return {
    years: Math.max(2, Math.ceil(range)),
    mindsTrend: true,
    run: (values) => ({ seasonal: seasonalByMovingAverage(values, period, shape, excludeCurrentYear) }),
  };
}

function checkPeriod(where: string, { isDated, frequency }: TimeSeries, given: number | undefined): number {
  if (!isDated) {
    const hint = 'Plain numbers have no dates: give period: 12 for months, or 4 for quarters.';
    return checkInteger(where, 'period', given, { min: 2, max: 1000, hint });
  }
  if (frequency === 'annual' || frequency === 'daily') {
    const remedy = frequency === 'daily' ? "Use resample('monthly', …) first." : 'Annual values have no seasons.';
    fail('incompatible', where, `the series must be monthly or quarterly, but is ${frequency}. ${remedy}`);
  }
  const period = PERIODS_PER_YEAR[frequency];
  if (given !== undefined && given !== period) {
    fail(
      'incompatible',
      where,
      `period is ${given}, but a ${frequency} series has ${period}. Leave it out, or pass series.values.`,
    );
  }
  return period;
}

function doubts(values: Float64Array, period: number, { mindsTrend }: Estimator): Warning[] {
  const warnings: Warning[] = [];
  if (values.length < 3 * period) {
    const message = 'With under three years of data, much of what is taken for the pattern is noise.';
    warnings.push({ code: 'short-sample', message });
  }
  if (
    mindsTrend &&
    !isConstant(values) &&
    correlation(
      values,
      values.map((_, t) => t),
    ) **
      2 >
      0.7
  ) {
    const message =
      "The series trends, and this method takes part of a trend for seasonality. For a price index give kind: 'index'; otherwise use method: 'stl'.";
    warnings.push({ code: 'trending-series', message });
  }
  return warnings;
}

/** The last year of the seasonal part, in calendar order. A moving one is centred, so that repeating it adds no drift. */
function lastPattern(sample: TimeSeries, seasonal: Float64Array, period: number, isMoving: boolean): number[] {
  const year = seasonal.subarray(-period);
  const centre = isMoving ? mean(year) : 0;
  const pattern = new Array<number>(period).fill(0);
  sample.periods.subarray(-period).forEach((date, i) => (pattern[date % period] = year[i] - centre));
  return pattern;
}

/** {@link seasonallyAdjust} with options whose names are checked, for the public function `where`. */
export function adjustSeasons(where: string, series: SeriesLike, options: SeasonalOptions): SeasonalAdjustment {
  const method = checkChoice(
    where,
    'method',
    options.method ?? 'moving-average',
    Object.keys(SETTINGS) as SeasonalMethod[],
  );
  const kind = checkChoice(where, 'kind', options.kind ?? 'rate', ['rate', 'index']);
  const whole = toSeries(where, series);
  const period = checkPeriod(where, whole, options.period);
  const estimator = estimatorFor(where, method, period, options);
  const sample = completeSample(where, whole, { allowConstant: true });
  const isIndex = kind === 'index';
  if (isIndex && whole.measure)
    fail('incompatible', where, `the series is ${describeMeasure(whole.measure)}, not an index. Give kind: 'rate'.`);
  if (isIndex) checkPositive(where, 'the index', sample, "For a rate, give kind: 'rate'.");

  // Only STL has a trend of its own. The other methods see an index through its inflation.
  const usesChanges = isIndex && method !== 'stl';
  const needed = estimator.years * period + Number(usesChanges);
  if (sample.length < needed) {
    fail(
      'too-few-observations',
      where,
      `the method '${method}' needs ${estimator.years} full years${usesChanges ? ' of changes' : ''}, which is ${needed} values, but the series has ${sample.length}. Give more data.`,
    );
  }
  const levels = isIndex ? sample.values.map(Math.log) : sample.values;
  const values = usesChanges ? levels.slice(1).map((level, t) => level - levels[t]) : levels;
  const parts = estimator.run(values);
  const seasonal = usesChanges ? accumulateSeasonal(parts.seasonal, period) : parts.seasonal;

  const inUnits = (value: number): number => (isIndex ? Math.exp(value) : value);
  const dated = (part: Float64Array): TimeSeries =>
    onSameDates(where, whole, sample, (output) => output.set(isIndex ? part.map(Math.exp) : part));
  return deepFreeze({
    adjusted: dated(levels.map((level, t) => level - seasonal[t])).withMeasure(whole.measure),
    seasonal: dated(seasonal),
    pattern: lastPattern(sample, seasonal, period, method === 'stl' || method === 'moving-average').map(inUnits),
    ...(parts.trend && { trend: dated(parts.trend).withMeasure(whole.measure) }),
    method,
    settings: Object.fromEntries(
      SETTINGS[method].flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
    ),
    kind,
    warnings: doubts(values, period, estimator),
  });
}

/**
 * Removes the seasonal part of a monthly or quarterly rate or price index, which may start in any month.
 * Missing ends stay missing; an inner gap is refused.
 */
export function seasonallyAdjust(series: SeriesLike, options: SeasonalOptions = {}): SeasonalAdjustment {
  const where = 'seasonallyAdjust';
  return adjustSeasons(where, series, checkOptions(where, options, ['kind', 'period', ...methodOptionNames()]));
}
