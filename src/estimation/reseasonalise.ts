import { checkBoolean, checkOptions, isList, isRecord } from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';
import { formatNumber } from '../core/text-table.js';
import { distinctWarnings } from '../core/warnings.js';
import type { SeasonalAdjustment } from '../filters/seasonal-adjustment.js';
import { seasonalNoise } from '../filters/seasonal-noise.js';
import { ScenarioSet, columnOf, wrapColumns } from '../scenarios/scenario-set.js';
import { allocateColumns } from '../scenarios/storage.js';
import { convertPeriod, formatDate, parseDate } from '../series/dates.js';
import type { Measure } from '../series/inflation-options.js';
import { describeMeasure, isSameMeasure } from '../series/measure.js';
import { toSeries } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';
import { type Forecast, continueSeries, finishForecast } from './forecast.js';
import { wideningFactors } from './seasonal-widening.js';

/** The options of {@link reseasonalise}. */
export interface ReseasonaliseOptions {
  /** For scenarios: the variable that was modelled without its seasons. Default: 'value' for a rate, 'priceIndex' for an index. */
  readonly variable?: string;
  /** For a forecast: widen the interval for the noise that the adjustment took for pattern. Default true. */
  readonly widen?: boolean;
}

const WHERE = 'reseasonalise';
/** An index does not move by this factor in a period, so whatever does is in other units. */
const LARGEST_JUMP = 5;
/** A 95% band that should be this much wider still covers 92%. */
const NARROWEST = 1.12;

const lastPeriod = ({ periods }: TimeSeries): number => periods[periods.length - 1];

function checkAdjustment(adjustment: SeasonalAdjustment): SeasonalAdjustment {
  const { adjusted, seasonal, pattern, kind } = isRecord(adjustment) ? adjustment : ({} as SeasonalAdjustment);
  if (!(adjusted instanceof TimeSeries && seasonal instanceof TimeSeries && Array.isArray(pattern) && kind)) {
    fail(
      'invalid-argument',
      WHERE,
      `the second argument must be the whole result of seasonallyAdjust; got ${show(adjustment)}.`,
    );
  }
  return { ...adjustment, adjusted: adjusted.trim(), seasonal: seasonal.trim() };
}

/** The seasonal part of `count` periods from `first`: as estimated within the data, and the pattern outside them. */
function seasonalFrom({ seasonal, pattern }: SeasonalAdjustment, first: number, count: number): Float64Array {
  const offset = first - seasonal.periods[0];
  return Float64Array.from(
    { length: count },
    (_, i) => seasonal.values[offset + i] ?? pattern[(first + i) % pattern.length],
  );
}

/** Multiplying a rate or a logarithm by an index's factors would be wrong without showing it. */
function checkIsIndex({ adjusted }: SeasonalAdjustment, period: number, value: number): void {
  if (period > lastPeriod(adjusted) + 1 || period < adjusted.periods[0]) return;
  const level = adjusted.values[Math.min(period, lastPeriod(adjusted)) - adjusted.periods[0]];
  if (value > level * LARGEST_JUMP || value < level / LARGEST_JUMP) {
    const date = adjusted.isDated ? formatDate(adjusted.frequency, period) : `position ${period}`;
    fail(
      'incompatible',
      WHERE,
      `the value at ${date} is ${formatNumber(value)}, but the adjusted index is near ${formatNumber(level)}. Give values of that index; for a model of its inflation, adjust the rate instead.`,
    );
  }
}

/** The pattern of one rate of inflation is not that of another, nor that of the index. */
function checkSameRate(
  name: string,
  given: Measure | undefined,
  { adjusted, kind, pattern }: SeasonalAdjustment,
): void {
  const own = adjusted.measure;
  if (!given || (own ? isSameMeasure(given, own, 1 / pattern.length) : kind === 'rate')) return;
  const fault = `${name} is ${describeMeasure(given)}, but the pattern is that of ${own ? describeMeasure(own) : 'an index'}`;
  fail('incompatible', WHERE, `${fault}. For a model of that inflation, adjust the rate instead.`);
}

/** The period of a series' first value. Without dates of the adjustment's kind, it follows the data. */
function firstOf(series: TimeSeries, { seasonal }: SeasonalAdjustment): number {
  return series.isDated === seasonal.isDated ? series.periods[0] : lastPeriod(seasonal) + 1;
}

/** The seasonal part on the dates of a series. */
function seasonalFor(series: TimeSeries, adjustment: SeasonalAdjustment): Float64Array {
  const { seasonal } = adjustment;
  if (series.isDated && (!seasonal.isDated || series.frequency !== seasonal.frequency)) {
    fail(
      'incompatible',
      WHERE,
      `the series is ${series.frequency}, but the adjusted one is ${seasonal.isDated ? seasonal.frequency : 'undated'}. Give both one frequency.`,
    );
  }
  checkSameRate('the series', series.measure, adjustment);
  const first = firstOf(series, adjustment);
  const known = series.values.findIndex((value) => !Number.isNaN(value));
  if (adjustment.kind === 'index' && known >= 0) checkIsIndex(adjustment, first + known, series.values[known]);
  return seasonalFrom(adjustment, first, series.length);
}

function onSeries(series: TimeSeries, seasonal: Float64Array, { kind, adjusted }: SeasonalAdjustment): TimeSeries {
  return series
    .map((value, i) => (kind === 'index' ? value * seasonal[i] : value + seasonal[i]))
    .withMeasure(series.measure ?? adjusted.measure);
}

/** How much each step's spread must grow. Dates within the data get their own seasonal part, which has no error. */
function widening(deviations: ArrayLike<number>, first: number, adjustment: SeasonalAdjustment): Float64Array {
  const factors = wideningFactors(deviations, adjustment.pattern.length, seasonalNoise(WHERE, adjustment));
  return factors.fill(1, 0, Math.max(0, lastPeriod(adjustment.seasonal) + 1 - first));
}

function onForecast(forecast: Forecast, adjustment: SeasonalAdjustment, widen: boolean): Forecast {
  const { mean, uncorrected, variance } = forecast as Forecast & { uncorrected?: unknown; variance?: unknown };
  const seasonal = seasonalFor(mean, adjustment);
  const [lower, upper, deviation] = (['lower', 'upper', 'standardDeviation'] as const).map((name) => {
    const part = forecast[name];
    if (part instanceof TimeSeries && part.length === mean.length) return part;
    return fail(
      'invalid-argument',
      WHERE,
      `the forecast's ${name} must be a series as long as its mean; got ${show(part)}.`,
    );
  });
  const factors = widen ? widening(deviation.values, firstOf(mean, adjustment), adjustment) : seasonal.map(() => 1);
  const restore = (part: TimeSeries): TimeSeries =>
    onSeries(part, seasonal, adjustment).withMeasure(mean.measure ?? adjustment.adjusted.measure);
  const widened = (limit: TimeSeries): TimeSeries =>
    limit.map((value, i) => value + (factors[i] - 1) * (value - mean.values[i]));
  const standardDeviation = deviation.map(
    (value, i) => value * factors[i] * (adjustment.kind === 'index' ? seasonal[i] : 1),
  );
  return finishForecast({
    ...forecast,
    mean: restore(mean),
    lower: restore(widened(lower)),
    upper: restore(widened(upper)),
    standardDeviation,
    // A corrected forecast has these too.
    ...(variance instanceof TimeSeries && { variance: standardDeviation.map((value) => value ** 2) }),
    ...(uncorrected instanceof TimeSeries && { uncorrected: restore(uncorrected) }),
    warnings: distinctWarnings(forecast.warnings ?? [], adjustment.warnings ?? []),
  });
}

/** Paths are left as they were drawn, so a spread that the adjustment has narrowed can only be told of. */
function narrowWarnings(first: number, adjustment: SeasonalAdjustment): Warning[] {
  const [factor] = widening([1], first, adjustment);
  const steadier =
    adjustment.method === 'means' || adjustment.method === 'dummies'
      ? 'adjust more years of data'
      : "adjust with method: 'dummies'";
  const message = `The adjustment took some noise for pattern, so a step ahead the scenarios' spread should be ${factor.toFixed(2)} times what it is. For the short run, simulate with shocks that much larger; or ${steadier}.`;
  return factor > NARROWEST ? [{ code: 'narrow-scenarios', message }] : [];
}

/** The period of position 0. Scenarios without dates start where the data end. */
function startOf({ dt, dates }: ScenarioSet, { seasonal, pattern }: SeasonalAdjustment): number {
  if (!seasonal.isDated) return lastPeriod(seasonal);
  if (Math.abs(dt * pattern.length - 1) > 1e-6) {
    fail(
      'incompatible',
      WHERE,
      `the scenarios have steps of ${formatNumber(dt, 4)} years, but the pattern is ${seasonal.frequency}. Simulate with dt: 1 / ${pattern.length}.`,
    );
  }
  if (!dates) return lastPeriod(seasonal);
  const { frequency, period } = parseDate(WHERE, dates[0]);
  return convertPeriod(period, frequency, seasonal.frequency, 'last');
}

function onScenarios(scenarios: ScenarioSet, adjustment: SeasonalAdjustment, given?: string): ScenarioSet {
  const { paths, steps, variables } = scenarios;
  const isIndex = adjustment.kind === 'index';
  const variable = given ?? (isIndex ? 'priceIndex' : 'value');
  if (!isIndex && variables.includes('priceIndex')) {
    fail(
      'incompatible',
      WHERE,
      "the pattern is that of a rate, so the scenarios' priceIndex would stay without it. Call this before toPriceIndex(), select() the rate alone, or adjust the index with kind: 'index'.",
    );
  }
  const source = columnOf(WHERE, scenarios, variable);
  checkSameRate(variable, scenarios.measures[variable], adjustment);
  const first = startOf(scenarios, adjustment);
  let seasonal = seasonalFrom(adjustment, first, steps + 1);
  if (variable === 'priceIndex') seasonal = seasonal.map((factor, _, all) => factor / all[0]);
  else if (isIndex) checkIsIndex(adjustment, first, source[0]);

  const [restored] = allocateColumns(WHERE, paths, steps, 1);
  for (let offset = 0; offset < source.length; offset += steps + 1) {
    for (let step = 0; step <= steps; step++) {
      const value = source[offset + step];
      restored[offset + step] = isIndex ? value * seasonal[step] : value + seasonal[step];
    }
  }
  const columns = variables.map(
    (name) => [name, name === variable ? restored : columnOf(WHERE, scenarios, name)] as const,
  );
  const { measure } = adjustment.adjusted;
  const measures = { ...(measure && { [variable]: measure }), ...scenarios.measures };
  const warnings = distinctWarnings(
    scenarios.warnings,
    adjustment.warnings ?? [],
    narrowWarnings(first + 1, adjustment),
  );
  return wrapColumns({ ...scenarios, measures, warnings }, new Map(columns));
}

/** Puts the seasonal pattern back on one variable of scenarios. A `priceIndex` keeps its starting value. */
export function reseasonalise(
  scenarios: ScenarioSet,
  adjustment: SeasonalAdjustment,
  options?: Pick<ReseasonaliseOptions, 'variable'>,
): ScenarioSet;
/** Puts the seasonal pattern back on a forecast of the adjusted series, and widens it for the pattern's error. */
export function reseasonalise(
  forecast: Forecast,
  adjustment: SeasonalAdjustment,
  options?: Pick<ReseasonaliseOptions, 'widen'>,
): Forecast;
/** Puts the seasonal part back on a series by its dates. Plain numbers are the periods after the adjusted data. */
export function reseasonalise(series: SeriesLike, adjustment: SeasonalAdjustment): TimeSeries;
export function reseasonalise(
  target: ScenarioSet | Forecast | SeriesLike,
  adjustment: SeasonalAdjustment,
  options: ReseasonaliseOptions = {},
): ScenarioSet | Forecast | TimeSeries {
  const checked = checkAdjustment(adjustment);
  const { variable, widen } = checkOptions(WHERE, options, ['variable', 'widen']);
  const isForecast = isRecord(target) && target.mean instanceof TimeSeries;
  if (widen !== undefined && !isForecast)
    fail('invalid-argument', WHERE, 'widen goes only with a forecast. Leave it out.');
  if (target instanceof ScenarioSet) return onScenarios(target, checked, variable);
  if (variable !== undefined) fail('invalid-argument', WHERE, 'variable goes only with scenarios. Leave it out.');
  if (isForecast)
    return onForecast(target as unknown as Forecast, checked, checkBoolean(WHERE, 'widen', widen ?? true));
  if (!(target instanceof TimeSeries) && !isList(target)) {
    fail(
      'invalid-argument',
      WHERE,
      `the first argument must be a series, one variable's forecast or a ScenarioSet; got ${show(target)}.`,
    );
  }
  const given = toSeries(WHERE, target as SeriesLike);
  const series = isList(target) ? continueSeries(checked.seasonal, given.values) : given;
  return onSeries(series, seasonalFor(series, checked), checked);
}
