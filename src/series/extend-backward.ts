import { checkChoice, checkOptions, isRecord } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { deepFreeze } from '../core/plain-data.js';
import { Design } from '../numerics/least-squares.js';
import { dot, ones } from '../numerics/vector.js';
import { knownToAll, onCommonDates } from './common-dates.js';
import { PERIODS_PER_YEAR } from './dates.js';
import { checkPositive } from './positive.js';
import { isConstant } from './sample.js';
import { type SeriesLike, TimeSeries } from './time-series.js';

/** The options of {@link extendBackward}. */
export interface ExtendBackwardOptions {
  /**
   * What is regressed: the 'levels' (the default; for rates), or the log change of price indices over a period or
   * over a year. Fitted changes are chained backward from the series' first values.
   */
  readonly on?: 'levels' | 'period-inflation' | 'year-inflation';
}

/** A series with a reconstructed past, and the regression behind it. */
export interface Extension {
  /** The reconstructed values, then the observed ones unchanged. */
  readonly series: TimeSeries;
  /** The reconstructed values alone. They lack the regression's errors, so they vary less than real data. */
  readonly reconstructed: TimeSeries;
  readonly intercept: number;
  /** By the name of each predictor; a single series is called 'predictor'. */
  readonly coefficients: Readonly<Record<string, number>>;
  readonly rSquared: number;
  /** How many dates entered the regression. */
  readonly observations: number;
  readonly warnings: readonly Warning[];
}

const WHERE = 'extendBackward';

/** Least squares on the dates that all have. An exact fit is welcome here: it makes the reconstruction exact. */
function regress([target, ...predictors]: Float64Array[]): {
  intercept: number;
  slopes: Float64Array;
  rSquared: number;
  observations: number;
} {
  const rows = knownToAll([target, ...predictors]);
  if (rows.length < predictors.length + 2) {
    fail(
      'too-few-observations',
      WHERE,
      `the series and its predictors share ${rows.length} usable dates, where at least ${predictors.length + 2} are needed. Give a longer overlap.`,
    );
  }
  const [y, ...columns] = [target, ...predictors].map((column) => Float64Array.from(rows, (t) => column[t]));
  if (isConstant(y))
    fail('degenerate-data', WHERE, 'the series has no variation on the shared dates, so there is nothing to regress.');
  const solution =
    Design.of([ones(rows.length), ...columns])?.solve(y) ??
    fail(
      'degenerate-data',
      WHERE,
      'the predictors are collinear: one is constant or an exact mix of the others. Drop it.',
    );
  const centre = dot(y, ones(rows.length)) / rows.length;
  const deviations = y.map((value) => value - centre);
  return {
    intercept: solution.coefficients[0],
    slopes: solution.coefficients.subarray(1),
    rSquared: 1 - solution.sumOfSquares / dot(deviations, deviations),
    observations: rows.length,
  };
}

function lagOf(on: string, { frequency, isDated }: TimeSeries): number {
  if (on !== 'year-inflation') return Number(on !== 'levels');
  if (frequency === 'daily' || !isDated) {
    fail(
      'incompatible',
      WHERE,
      "'year-inflation' needs monthly, quarterly or annual dates. Give those, or use 'period-inflation'.",
    );
  }
  return PERIODS_PER_YEAR[frequency];
}

/** Extends a series back as far as all its predictors go, by a regression on the dates that they share. */
export function extendBackward(
  series: SeriesLike,
  predictors: SeriesLike | Readonly<Record<string, SeriesLike>>,
  options: ExtendBackwardOptions = {},
): Extension {
  const { on = 'levels' } = checkOptions(WHERE, options, ['on']);
  checkChoice(WHERE, 'on', on, ['levels', 'period-inflation', 'year-inflation']);
  const isNamed = isRecord(predictors) && !(predictors instanceof TimeSeries);
  const named = Object.entries(isNamed ? predictors : { predictor: predictors }) as [string, SeriesLike][];
  if (named.length === 0) fail('invalid-argument', WHERE, 'give a predictor, or several as { name: series, … }.');
  const names = ['the series', ...named.map(([name]) => name)];
  const all = onCommonDates(WHERE, [[names[0], series], ...named]);
  const [target] = all;
  const lag = lagOf(on, target);
  const columns = all.map((one, k) =>
    lag === 0 ? one.values : checkPositive(WHERE, names[k], one, "For rates, use on: 'levels'.").log().diff(lag).values,
  );
  const { intercept, slopes, rSquared, observations } = regress(columns);

  const [observedStart, ...starts] = all.map(({ values }) => values.findIndex((value) => !Number.isNaN(value)));
  const start = Math.max(...starts);
  if (start >= observedStart) {
    fail(
      'incompatible',
      WHERE,
      `${names[1 + starts.indexOf(start)]} starts at ${target.label(start)}, no earlier than the series, so there is nothing to extend. Give predictors that go further back.`,
    );
  }
  // The first `lag` observed values anchor the chain, so a gap among them is as fatal as one in a predictor.
  all.forEach((one, k) => {
    const from = k === 0 ? observedStart : start;
    const gap = one.values.subarray(from, observedStart + lag).findIndex(Number.isNaN);
    if (gap >= 0)
      fail(
        'missing-value',
        WHERE,
        `${names[k]} has a missing value at ${one.label(from + gap)}. Fill it with interpolate(), or start after it.`,
      );
  });
  const values = target.values.slice();
  for (let t = observedStart - 1; t >= start; t--) {
    const fitted = slopes.reduce((sum, slope, k) => sum + slope * columns[k + 1][t + lag], intercept);
    values[t] = lag === 0 ? fitted : values[t + lag] * Math.exp(-fitted);
  }
  const extended = target.withValues(values).withMeasure(target.measure);
  const message = `The predictors explain only ${Math.round(100 * rSquared)}% of the variation, so the reconstruction is a poor guide.`;
  return deepFreeze({
    series: extended.trim(),
    reconstructed: extended.slice(start, observedStart),
    intercept,
    coefficients: Object.fromEntries(named.map(([name], k) => [name, slopes[k]])),
    rSquared,
    observations,
    warnings: rSquared < 0.5 ? [{ code: 'weak-regression', message }] : [],
  });
}
