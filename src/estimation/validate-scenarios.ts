import { checkInteger, checkLevel, checkNumbers, checkOptions } from '../core/check.js';
import { type Warning, fail, formatWarning } from '../core/error.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../core/progress.js';
import { textTable } from '../core/text-table.js';
import { dot } from '../numerics/vector.js';
import { type ScenarioSet, checkScenarios, columnOf } from '../scenarios/scenario-set.js';
import { convertPeriod, parseDate } from '../series/dates.js';
import { completeSample, isConstant, toSeries } from '../series/sample.js';
import type { SeriesLike, TimeSeries } from '../series/time-series.js';
import { ksTest } from '../statistics/ks-test.js';
import { mean, shape, standardDeviation } from '../statistics/moments.js';
import { quantileOfSorted } from '../statistics/quantiles.js';
import { countBelow, rankCriticalValue, rankPValue } from '../statistics/rank-test.js';
import { printable } from '../statistics/test-result.js';
import { measureWarnings } from './measure-warnings.js';

/** The options of {@link validateScenarios}. */
export interface ValidationOptions extends ProgressOptions {
  /** The variable that the history measures. Default 'value'. */
  readonly variable?: string;
  /** The lags of the autocorrelations. Default: 1, 2 and a year's steps, if the history is twice as long. */
  readonly lags?: readonly number[];
  /** The coverage of the bands; tests reject at 1 − level. Default 0.95. */
  readonly level?: number;
}

/** One statistic of the history, beside the same statistic of each path over the same dates. */
export interface ValidationRow {
  /** 'ks', 'mean', 'standardDeviation', 'skewness', 'kurtosis', or 'autocorrelation1' and so on. */
  readonly name: string;
  readonly observed: number;
  /** The median across paths. */
  readonly simulated: number;
  /** The band that holds `level` of the paths: central, or for 'ks' from 0. A row outside it is rejected. */
  readonly lower: number;
  readonly upper: number;
  /** From the history's rank among the paths, so it allows for dependence over time. One-sided for 'ks'. */
  readonly pValue: number;
}

/** Whether a history could pass for one of the paths. */
export interface ScenarioValidation {
  /** The Kolmogorov-Smirnov distance from all the paths' values pooled, then the moments and autocorrelations. */
  readonly rows: readonly ValidationRow[];
  /** The names of the rows whose p-value is 1 − level or less. */
  readonly rejected: readonly string[];
  /** The share of the history's values within the paths' central band at their own date. */
  readonly coverage: number;
  /**
   * The share of paths, among the first 1,000, that a plain two-sample Kolmogorov-Smirnov test tells from the history.
   * That test takes values as independent, so for a persistent series this is high even when the model is right.
   */
  readonly pathsRejected: number;
  /** The part of the history that was compared. */
  readonly history: TimeSeries;
  readonly level: number;
  readonly warnings: readonly Warning[];
  /** The table as text. */
  summary(): string;
}

const WHERE = 'validateScenarios';
const FEWEST_VALUES = 5;
const MOST_PATHS_TESTED = 1000;

/** The history that lies on the scenarios' steps after the start, and the step of its first value. */
function align(scenarios: ScenarioSet, given: SeriesLike): { history: TimeSeries; firstStep: number; isCut: boolean } {
  const whole = toSeries(WHERE, given, 'history');
  const { dates, steps, dt } = scenarios;
  const check = (series: TimeSeries): TimeSeries =>
    completeSample(WHERE, series, { name: 'the history within the scenarios', atLeast: FEWEST_VALUES });
  const isDaily = whole.frequency === 'daily';
  if (whole.isDated && Math.abs(dt / whole.dt - 1) > (isDaily ? 0.2 : 1e-6)) {
    const remedy = 'Resample the history, or simulate with its dt.';
    fail(
      'incompatible',
      WHERE,
      `history is ${whole.frequency}, but the scenarios have steps of ${dt} years. ${remedy}`,
    );
  }
  // Without dates on both sides, the first value given is step 1.
  let [from, offset] = [0, 1];
  if (whole.isDated && dates) {
    const [start, end] = [dates[0], dates[steps]].map((date) => {
      const { period, frequency } = parseDate(WHERE, date);
      return convertPeriod(period, frequency, whole.frequency, 'last');
    });
    from = whole.periods.findIndex((period) => period > start && period <= end);
    if (from < 0) {
      const spans = `history runs from ${whole.start} to ${whole.end}, and the scenarios from ${dates[1]} to ${dates[steps]}`;
      fail('incompatible', WHERE, `${spans}. Give the history that came after the scenarios' start.`);
    }
    // Trading days are counted, since the scenarios know nothing of holidays.
    offset = isDaily ? dates.findIndex((date) => date >= whole.dates[from]) : whole.periods[from] - start;
  }
  const within = whole.slice(from, from + steps + 1 - offset);
  const history = check(within);
  return {
    history,
    firstStep: offset + within.periods.indexOf(history.periods[0]),
    isCut: !(whole.isDated && dates) && whole.length > steps,
  };
}

function checkLagList(given: unknown, length: number, dt: number): number[] {
  if (given === undefined)
    return [...new Set([1, 2, Math.max(1, Math.round(1 / dt))])].filter((lag) => 2 * lag <= length);
  const lags = checkNumbers(WHERE, 'lags', given);
  return [...new Set(lags.map((lag, k) => checkInteger(WHERE, `lags[${k}]`, lag, { min: 1, below: length })))];
}

/** The largest gap between the distribution functions of some values and of a sorted pool. */
function distanceFrom(pool: Float64Array, values: Float64Array): number {
  let distance = 0;
  values.toSorted().forEach((x, i, { length }) => {
    const below = countBelow(pool, x, false);
    const upTo = pool[below + 1] === x ? countBelow(pool, x, true) : below + Number(pool[below] === x);
    distance = Math.max(distance, below / pool.length - i / length, (i + 1) / length - upTo / pool.length);
  });
  return distance;
}

function statisticsOf(values: Float64Array, pool: Float64Array, lags: readonly number[]): number[] {
  const centre = mean(values);
  const first = [distanceFrom(pool, values), centre, standardDeviation(values)];
  // A path that never moves has no shape or correlation of its own; it counts as a normal white noise would.
  if (isConstant(values)) return [...first, 0, 3, ...lags.map(() => 0)];
  const { skewness, kurtosis } = shape(values);
  const centred = values.map((value) => value - centre);
  const squares = dot(centred, centred);
  return [...first, skewness, kurtosis, ...lags.map((lag) => dot(centred.subarray(lag), centred) / squares)];
}

function rankRow(name: string, observed: number, simulated: Float64Array, size: number): ValidationRow {
  const sorted = simulated.sort();
  const [lowTail, highTail] = [rankPValue(sorted, observed, 'lower'), rankPValue(sorted, observed, 'upper')];
  const band =
    name === 'ks'
      ? { lower: 0, upper: rankCriticalValue(sorted, size, 'upper'), pValue: highTail }
      : {
          lower: rankCriticalValue(sorted, size / 2, 'lower'),
          upper: rankCriticalValue(sorted, size / 2, 'upper'),
          pValue: Math.min(1, 2 * Math.min(lowTail, highTail)),
        };
  return { name, observed, simulated: quantileOfSorted(sorted, 0.5), ...band };
}

function describe(result: Omit<ScenarioValidation, 'summary'>, paths: number): string {
  const { rows, rejected, history, coverage, pathsRejected, level, warnings } = result;
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const cells = rows.map(({ name, observed, simulated, lower, upper, pValue }) => [
    ...[name, observed, simulated, lower, upper],
    ...[pValue.toFixed(4), rejected.includes(name) ? '*' : ''],
  ]);
  return [
    `${history.length} held-out values${history.isDated ? `, ${history.start} to ${history.end},` : ''} against ${paths} paths`,
    textTable(['', 'history', 'median path', 'lower', 'upper', 'p-value', ''], cells),
    `${percent(coverage)} of the history lies within the ${percent(level)} band. A plain two-sample test rejects ${percent(pathsRejected)} of paths.`,
    ...warnings.map(formatWarning),
  ].join('\n\n');
}

/**
 * Compares scenarios with history that their model never saw: its distribution, moments and autocorrelations, each
 * ranked among the paths'. Dates are matched if both sides have them; otherwise the first value is step 1.
 */
export function validateScenarios(
  scenarios: ScenarioSet,
  history: SeriesLike,
  options: ValidationOptions = {},
): ScenarioValidation {
  const { paths, steps, dt } = checkScenarios(WHERE, scenarios);
  const { variable = 'value' } = checkOptions(WHERE, options, ['variable', 'lags', 'level', ...PROGRESS_OPTIONS]);
  const level = checkLevel(WHERE, options.level);
  // 1 − 0.9 rounds to just under 0.1, which would let a p-value of exactly 0.1 pass.
  const size = 1 - level + 1e-12;
  const column = columnOf(WHERE, scenarios, variable);
  const { history: held, firstStep, isCut } = align(scenarios, history);
  const { length, values } = held;
  const lags = checkLagList(options.lags, length, dt);
  const report = trackProgress(WHERE, options, paths);

  const pathAt = (i: number): Float64Array => column.subarray(i * (steps + 1) + firstStep).subarray(0, length);
  const pool = new Float64Array(paths * length);
  for (let i = 0; i < paths; i++) pool.set(pathAt(i), i * length);
  pool.sort();
  const names = [
    'ks',
    'mean',
    'standardDeviation',
    'skewness',
    'kurtosis',
    ...lags.map((lag) => `autocorrelation${lag}`),
  ];
  const simulated = names.map(() => new Float64Array(paths));
  const tested = Math.min(paths, MOST_PATHS_TESTED);
  let unlike = 0;
  for (let i = 0; i < paths; i++) {
    const path = pathAt(i);
    statisticsOf(path, pool, lags).forEach((statistic, k) => (simulated[k][i] = statistic));
    if (i < tested && (isConstant(path) || ksTest(values, path).pValue <= size)) unlike++;
    if ((i + 1) % 250 === 0 || i + 1 === paths) report(i + 1);
  }

  const rows = statisticsOf(values, pool, lags).map((observed, k) => rankRow(names[k], observed, simulated[k], size));
  const inside = values.filter((value, t) => {
    const across = scenarios.at(variable, firstStep + t).sort();
    return value >= quantileOfSorted(across, (1 - level) / 2) && value <= quantileOfSorted(across, (1 + level) / 2);
  });
  const warnings = measureWarnings(
    'the history',
    { measure: held.measure, dt },
    scenarios.measures[variable],
    'scenarios',
  );
  if (2 / (paths + 1) > size) {
    const message = `With ${paths} paths no two-sided p-value can be small enough to reject. Simulate 1,000 or more.`;
    warnings.push({ code: 'few-paths', message });
  }
  if (isCut) {
    const message = `With no dates to match, the first ${steps} values were taken as steps 1 to ${steps} and the rest left out.`;
    warnings.push({ code: 'history-cut', message });
  }
  const rejected = rows.filter(({ pValue }) => pValue <= size).map(({ name }) => name);
  const result = {
    rows,
    rejected,
    coverage: inside.length / length,
    pathsRejected: unlike / tested,
    history: held,
    level,
    warnings,
  };
  const summary = (): string => describe(result, paths);
  return printable({ ...result, summary }, summary);
}
