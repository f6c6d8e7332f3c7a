import { checkChoice, checkNumber, checkOptions, isList, isRecord } from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';
import { formatNumber } from '../core/text-table.js';
import { describeMeasure, essentialMeasure } from '../series/measure.js';
import { isConstant, toSeries } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';
import { correlation, mean, standardDeviation } from '../statistics/moments.js';
import { guardedLogDensity } from './one-step-model.js';
import type { Outline } from './ratio.js';

/**
 * Where the series spends its time in the long run. 'historical' is the values of the history, each as likely as the
 * next, and 'normal' has their mean and variance. A series, or `{ normal: series }`, does the same with other values,
 * usually a longer record. A distribution is a normal one, or a log density (up to a constant) between two bounds.
 */
export type NaturalMeasure =
  | 'historical'
  | 'normal'
  | SeriesLike
  | { readonly normal: SeriesLike }
  | { readonly mean: number; readonly standardDeviation: number }
  | { readonly logDensity: (x: number) => number; readonly lower: number; readonly upper: number };

/** A checked measure. Its values lie from `lower` to `upper`, or for a normal one as good as all of them. */
export type Measure = { readonly lower: number; readonly upper: number } & (
  | { readonly kind: 'historical'; readonly sorted: Float64Array }
  | { readonly kind: 'normal'; readonly mean: number; readonly standardDeviation: number }
  | { readonly kind: 'density'; readonly logDensity: (x: number) => number }
);

/** A measure as weights on ascending points. */
export interface Support {
  readonly points: Float64Array;
  /** Of a historical measure, the logarithm of how often each point was seen. */
  readonly logMasses: Float64Array;
  /** The width of the cell around each point; 0 for observed values. */
  readonly cell: number;
}

const NAME = 'naturalMeasure';
/** Standard deviations from the mean to either end of a normal measure. */
const NORMAL_REACH = 8;
const USUAL_CELLS = 2000;
const MOST_CELLS = 200_000;
/** A record that is worth fewer independent values than this does not show the long run. */
const FEWEST_INDEPENDENT = 10;

/** Inflation over another span has another distribution. A year-on-year rate is the same at any step. */
function checkSameRate(where: string, record: TimeSeries, history: TimeSeries): void {
  const [own, needed] = [record.measure, history.measure];
  if (!own || !needed) return;
  const [a, b] = [essentialMeasure(own, record.dt), essentialMeasure(needed, history.dt)];
  if (describeMeasure(a) === describeMeasure(b) && (a.over === 'year' || record.frequency === history.frequency))
    return;
  fail(
    'incompatible',
    where,
    `${NAME} is ${record.frequency} ${describeMeasure(own)}, but the history is ${history.frequency} ${describeMeasure(needed)}. Make both in the same way.`,
  );
}

/** Order plays no part in a measure, so missing values are simply left out. */
function knownValues(where: string, data: SeriesLike, history: TimeSeries): Float64Array {
  const series = toSeries(where, data, NAME);
  checkSameRate(where, series, history);
  const values = series.values.filter((value) => !Number.isNaN(value));
  const remedy = `Give ${NAME} as a longer series, or as { mean, standardDeviation }.`;
  if (values.length < 2)
    fail('too-few-observations', where, `too few observations for a natural measure: ${values.length}. ${remedy}`);
  if (isConstant(values))
    fail('degenerate-data', where, `the values of the natural measure are constant at ${values[0]}. ${remedy}`);
  return values;
}

function normalMeasure(mean: number, standardDeviation: number): Measure {
  const reach = NORMAL_REACH * standardDeviation;
  return { kind: 'normal', mean, standardDeviation, lower: mean - reach, upper: mean + reach };
}

export function readMeasure(where: string, history: TimeSeries, given: NaturalMeasure = 'historical'): Measure {
  if (typeof given === 'string') {
    const isNormal = checkChoice(where, NAME, given, ['historical', 'normal']) === 'normal';
    return readMeasure(where, history, isNormal ? { normal: history } : history);
  }
  if (given instanceof TimeSeries || isList(given)) {
    const sorted = knownValues(where, given as SeriesLike, history).sort();
    return { kind: 'historical', sorted, lower: sorted[0], upper: sorted[sorted.length - 1] };
  }
  if (!isRecord(given)) {
    const wanted =
      "'historical', 'normal', a series, { normal }, { mean, standardDeviation } or { logDensity, lower, upper }";
    fail('invalid-argument', where, `${NAME} must be ${wanted}; got ${show(given)}.`);
  }
  if ('normal' in given) {
    const values = knownValues(where, checkOptions(where, given, ['normal'], NAME).normal, history);
    return normalMeasure(mean(values), standardDeviation(values));
  }
  if ('logDensity' in given) {
    checkOptions(where, given, ['logDensity', 'lower', 'upper'], NAME);
    const lower = checkNumber(where, `${NAME}.lower`, given.lower);
    const upper = checkNumber(where, `${NAME}.upper`, given.upper, { above: lower });
    const logDensity = guardedLogDensity(where, `${NAME}.logDensity`, given.logDensity);
    return { kind: 'density', logDensity, lower, upper };
  }
  checkOptions(where, given, ['mean', 'standardDeviation'], NAME);
  return normalMeasure(
    checkNumber(where, `${NAME}.mean`, given.mean),
    checkNumber(where, `${NAME}.standardDeviation`, given.standardDeviation, { above: 0, below: 1e150 }),
  );
}

/** The measure's mean. */
export function centreOf(measure: Measure): number {
  if (measure.kind !== 'density') return measure.kind === 'normal' ? measure.mean : mean(measure.sorted);
  const { lower, upper, logDensity } = measure;
  const points = Array.from({ length: USUAL_CELLS }, (_, i) => lower + ((i + 0.5) * (upper - lower)) / USUAL_CELLS);
  const logs = points.map((x) => logDensity(x));
  const largest = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - largest));
  return mean(points.map((x, i) => x * weights[i])) / mean(weights);
}

/** A warning if the measure is the history's own, and the history is too short or slow to have shown its range. */
export function shortRecordWarnings({ values }: TimeSeries, given: NaturalMeasure = 'historical'): Warning[] {
  if (typeof given !== 'string') return [];
  const persistence = Math.max(0, correlation(values.subarray(1), values.subarray(0, -1)) || 0);
  const independent = Math.max(1, (values.length * (1 - persistence)) / (1 + persistence));
  const message = `The natural measure comes from a history whose ${values.length} values are worth about ${formatNumber(independent, 2)} independent ones, so the intervals are likely too narrow. Give ${NAME} as { normal: a longer record }, or as { mean, standardDeviation }.`;
  return independent < FEWEST_INDEPENDENT ? [{ code: 'short-record', message }] : [];
}

function observedSupport(sorted: Float64Array): Support {
  const counts = new Map<number, number>();
  for (const value of sorted) counts.set(value, (counts.get(value) ?? 0) + 1);
  return { points: Float64Array.from(counts.keys()), logMasses: Float64Array.from(counts.values(), Math.log), cell: 0 };
}

/** Cells of an eighth of the finest detail. On a long range they widen to a half, which still gives exact moments. */
function grid(where: string, lower: number, upper: number, detail: number, logDensity: (x: number) => number): Support {
  const details = (upper - lower) / detail;
  const cells = Math.ceil(Math.max(Math.min(8 * details, USUAL_CELLS), 2 * details));
  if (!(cells <= MOST_CELLS)) {
    const fault = `${NAME} needs ${cells} cells from ${lower} to ${upper}, and the limit is ${MOST_CELLS}`;
    fail('too-large', where, `${fault}. Check that it has the model's units, or use a historical measure.`);
  }
  const cell = (upper - lower) / cells;
  const points = Float64Array.from({ length: cells }, (_, i) => lower + (i + 0.5) * cell);
  const logMasses = points.map((x) => logDensity(x));
  if (logMasses.every((log) => log === -Infinity))
    fail('invalid-argument', where, `${NAME} has no density from ${lower} to ${upper}. Check its bounds.`);
  return { points, logMasses, cell };
}

/** The points at which to weigh a forecast. A normal measure has no end, so its grid takes in the first step too. */
export function supportOf(where: string, measure: Measure, first: Outline): Support {
  if (measure.kind === 'historical') return observedSupport(measure.sorted);
  const { lower, upper } = measure;
  if (measure.kind === 'density')
    return grid(where, lower, upper, Math.min(first.detail, (8 * (upper - lower)) / USUAL_CELLS), measure.logDensity);
  const reach = NORMAL_REACH * first.spread;
  return grid(
    where,
    Math.min(lower, first.mean - reach),
    Math.max(upper, first.mean + reach),
    Math.min(first.detail, measure.standardDeviation),
    (x) => -0.5 * ((x - measure.mean) / measure.standardDeviation) ** 2,
  );
}
