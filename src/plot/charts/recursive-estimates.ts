import { checkChoice, checkOptions, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import type { EstimateBand, RecursiveEstimates } from '../../models/wilkie/recursive.js';
import { TimeSeries } from '../../series/time-series.js';
import { quantileOfSorted } from '../../statistics/quantiles.js';
import { FIGURE_OPTIONS, type FigureOptions, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { styleOf } from '../frame/palette.js';
import { type Panel, extentOf } from '../frame/panel.js';
import { timeline } from '../inputs/timeline.js';
import { quote, quoteShare } from '../inputs/units.js';
import { sortedValues } from './distribution.js';

/** The options of {@link recursiveEstimatesChart}. */
export interface RecursiveEstimatesChartOptions extends FigureOptions {
  /** One panel each. Default: all. */
  readonly parameters?: readonly string[];
}

const WHERE = 'recursiveEstimatesChart';
const LABELS = ['Data up to the year', 'Data from the year'];
/** How many typical band widths beyond the estimates a band may reach before it is cut off. */
const REACH = 2;

const isBand = (band: unknown): band is EstimateBand =>
  isRecord(band) && [band.value, band.lower, band.upper].every((series) => series instanceof TimeSeries);

function readParameters(estimates: RecursiveEstimates, given: unknown): string[] {
  const { growing, shrinking, level } = (isRecord(estimates) ? estimates : {}) as Partial<RecursiveEstimates>;
  const all = Object.keys(growing ?? {});
  if (all.length === 0 || !level || !all.every((name) => isBand(growing?.[name]) && isBand(shrinking?.[name])))
    fail('invalid-argument', WHERE, `give the result of WilkieModel.recursiveEstimates(); got ${show(estimates)}.`);
  if (given === undefined) return all;
  if (!Array.isArray(given) || given.length === 0)
    fail('invalid-argument', WHERE, `parameters must be an array of one or more names; got ${show(given)}.`);
  return [...new Set(Array.from(given, (name) => checkChoice(WHERE, 'a parameter', name, all)))];
}

/** The shortest periods can have bands so wide that they would flatten everything else, so those are cut off. */
function panelOf(title: string, families: readonly EstimateBand[]): Panel & { isCut: boolean } {
  const values = families.map(({ value }) => value);
  const { axis, positions } = timeline(WHERE, values);
  const widths = sortedValues(
    Float64Array.from(families.flatMap((band) => [...band.upper.subtract(band.lower).values])),
  );
  const reach = REACH * quantileOfSorted(widths, 0.5);
  const [low, high] = extentOf(values.map((series) => series.values));
  const cut = ({ values }: TimeSeries): Float64Array =>
    values.map((y) => Math.max(low - reach, Math.min(high + reach, y)));
  const layers = [
    ...families.map(({ lower, upper }, k): Layer => {
      return { mark: 'band', x: positions[k], lower: cut(lower), upper: cut(upper), opacity: 0.18, ...styleOf(k) };
    }),
    ...values.map(({ values: y }, k): Layer => ({ mark: 'line', x: positions[k], y, label: LABELS[k], ...styleOf(k) })),
  ];
  const [lowest, highest] = extentOf(families.flatMap(({ lower, upper }) => [lower.values, upper.values]));
  return { title, x: axis, y: { label: 'Estimate' }, layers, isCut: lowest < low - reach || highest > high + reach };
}

/** Each parameter's estimates and bands as the period grows from the first year, and as it shrinks to the last. */
export function recursiveEstimatesChart(
  estimates: RecursiveEstimates,
  options: RecursiveEstimatesChartOptions = {},
): string {
  checkOptions(WHERE, options, [...FIGURE_OPTIONS, 'parameters']);
  const names = readParameters(estimates, options.parameters);
  const { growing, shrinking, level } = estimates;
  const panels = names.map((name) => panelOf(name, [growing[name], shrinking[name]]));
  const ranges = names.map((name) => {
    const [low, high] = extentOf([growing[name].value.values, shrinking[name].value.values]);
    return low <= high ? `${name} lies between ${quote(low, {})} and ${quote(high, {})}.` : `${name} has no estimate.`;
  });
  const figure = {
    title: 'Recursive estimates',
    subtitle: `With ${quoteShare(level)} confidence bands${panels.some(({ isCut }) => isCut) ? ', the widest cut off' : ''}`,
    description: `Estimates over growing and shrinking periods. ${ranges.join(' ')}`,
    columns: 3,
    panelHeight: names.length === 1 ? 330 : 220,
  };
  return drawFigure(WHERE, { ...figure, panels }, options);
}
