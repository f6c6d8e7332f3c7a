import { checkOptions, isList, isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { formatNumber } from '../core/text-table.js';
import type { SeasonalAdjustment } from '../filters/seasonal-adjustment.js';
import { ScenarioSet, columnOf, wrapColumns } from '../scenarios/scenario-set.js';
import { allocateColumns } from '../scenarios/storage.js';
import { convertPeriod, formatDate, parseDate } from '../series/dates.js';
import { toSeries } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';
import { type Forecast, continueSeries } from './forecast.js';

/** The options of {@link reseasonalise} for scenarios. */
export interface ReseasonaliseOptions {
  /** The variable that was modelled without its seasons. Default: 'value' for a rate, 'priceIndex' for an index. */
  readonly variable?: string;
}

const WHERE = 'reseasonalise';
/** An index does not move by this factor in a period, so whatever does is in other units. */
const LARGEST_JUMP = 5;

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

/** The seasonal part on the dates of a series. Without dates of the adjustment's kind, it follows the data. */
function seasonalFor(series: TimeSeries, adjustment: SeasonalAdjustment): Float64Array {
  const { seasonal } = adjustment;
  if (series.isDated && (!seasonal.isDated || series.frequency !== seasonal.frequency)) {
    fail(
      'incompatible',
      WHERE,
      `the series is ${series.frequency}, but the adjusted one is ${seasonal.isDated ? seasonal.frequency : 'undated'}. Give both one frequency.`,
    );
  }
  const first = series.isDated === seasonal.isDated ? series.periods[0] : lastPeriod(seasonal) + 1;
  const known = series.values.findIndex((value) => !Number.isNaN(value));
  if (adjustment.kind === 'index' && known >= 0) checkIsIndex(adjustment, first + known, series.values[known]);
  return seasonalFrom(adjustment, first, series.length);
}

function onSeries(series: TimeSeries, seasonal: Float64Array, { kind }: SeasonalAdjustment): TimeSeries {
  return series.map((value, i) => (kind === 'index' ? value * seasonal[i] : value + seasonal[i]));
}

function onForecast(forecast: Forecast, adjustment: SeasonalAdjustment): Forecast {
  const seasonal = seasonalFor(forecast.mean, adjustment);
  const restore = (name: 'mean' | 'lower' | 'upper' | 'standardDeviation'): TimeSeries => {
    const part = forecast[name];
    if (!(part instanceof TimeSeries) || part.length !== seasonal.length) {
      fail(
        'invalid-argument',
        WHERE,
        `the forecast's ${name} must be a series as long as its mean; got ${show(part)}.`,
      );
    }
    return onSeries(part, seasonal, adjustment);
  };
  return Object.freeze({
    ...forecast,
    mean: restore('mean'),
    lower: restore('lower'),
    upper: restore('upper'),
    standardDeviation: adjustment.kind === 'index' ? restore('standardDeviation') : forecast.standardDeviation,
  });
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
  return wrapColumns(scenarios, new Map(columns));
}

/** Puts the seasonal pattern back on one variable of scenarios. A `priceIndex` keeps its starting value. */
export function reseasonalise(
  scenarios: ScenarioSet,
  adjustment: SeasonalAdjustment,
  options?: ReseasonaliseOptions,
): ScenarioSet;
/** Puts the seasonal pattern back on a forecast of the adjusted series. The pattern counts as known. */
export function reseasonalise(forecast: Forecast, adjustment: SeasonalAdjustment): Forecast;
/** Puts the seasonal part back on a series by its dates. Plain numbers are the periods after the adjusted data. */
export function reseasonalise(series: SeriesLike, adjustment: SeasonalAdjustment): TimeSeries;
export function reseasonalise(
  target: ScenarioSet | Forecast | SeriesLike,
  adjustment: SeasonalAdjustment,
  options: ReseasonaliseOptions = {},
): ScenarioSet | Forecast | TimeSeries {
  const checked = checkAdjustment(adjustment);
  const { variable } = checkOptions(WHERE, options, ['variable']);
  if (target instanceof ScenarioSet) return onScenarios(target, checked, variable);
  if (variable !== undefined) fail('invalid-argument', WHERE, 'variable goes only with scenarios. Leave it out.');
  if (isRecord(target) && target.mean instanceof TimeSeries) return onForecast(target as unknown as Forecast, checked);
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
