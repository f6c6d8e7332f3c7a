import { scaleLinear } from 'd3-scale';
import { checkBoolean, checkInteger, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { DistributionByStep } from '../../scenarios/distribution-by-step.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import { isConstant } from '../../series/sample.js';
import type { SeriesLike } from '../../series/time-series.js';
import { mean, standardDeviation } from '../../statistics/moments.js';
import { quantileOfSorted } from '../../statistics/quantiles.js';
import type { Axis } from '../frame/axis.js';
import { CHART_OPTIONS, type ChartOptions, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { INK, styleOf } from '../frame/palette.js';
import { type Panel, checkDrawable, extentOf } from '../frame/panel.js';
import { type OneOrMore, listSeries } from '../inputs/named.js';
import { chooseVariable, describeRun, stepLabel } from '../inputs/projection.js';
import { type UnitOptions, caption, counted, quote, usesPercent } from '../inputs/units.js';

/** The options of {@link ecdfChart}. */
export interface DistributionChartOptions extends ChartOptions, UnitOptions {
  /** For scenarios. Default 'value', or the first. */
  readonly variable?: string;
  /** For scenarios, the step whose values are drawn. Default: the last. */
  readonly step?: number;
}

/** The options of {@link histogramChart}. */
export interface HistogramChartOptions extends DistributionChartOptions {
  /** This many equal bins from the lowest value to the highest, up to 1,000. Default: bins with round edges. */
  readonly bins?: number;
  /** Add the normal distribution with each sample's mean and standard deviation. Default false. */
  readonly normal?: boolean;
}

/** Known values, in ascending order. */
export interface Sample {
  readonly name: string;
  readonly sorted: Float64Array;
}

const OPTIONS = [...CHART_OPTIONS, 'variable', 'step', 'percent'];
const CURVE_POINTS = 121;

/** The known values of a series, sorted. */
export const sortedValues = (values: Float64Array): Float64Array => values.filter((x) => !Number.isNaN(x)).sort();

function readSamples(
  where: string,
  data: OneOrMore<SeriesLike> | ScenarioSet,
  options: DistributionChartOptions,
): { samples: Sample[]; x: Axis; name: string; subtitle: string; figures: string } {
  let samples: Sample[];
  let [variable, subtitle] = ['', ''];
  if (data instanceof DistributionByStep) {
    const { steps } = checkScenarios(where, data);
    variable = chooseVariable(where, data, options.variable);
    const step = checkInteger(where, 'step', options.step ?? steps, { min: 0, max: steps });
    samples = [{ name: `${caption(variable)} in ${stepLabel(data, step)}`, sorted: data.at(variable, step).sort() }];
    subtitle = describeRun(data);
  } else {
    const idle = (['variable', 'step'] as const).find((name) => options[name] !== undefined);
    if (idle) fail('invalid-argument', where, `${idle} picks values from a ScenarioSet. For series, leave it out.`);
    samples = listSeries(where, data).map(({ name, series }) => ({ name, sorted: sortedValues(series.values) }));
    if (samples.length === 1) [variable, subtitle] = [samples[0].name, counted(samples[0].sorted.length, 'value')];
  }
  const rows = samples.map(({ sorted }) => sorted);
  const format = usesPercent(where, options, variable, rows) ? 'percent' : 'number';
  const figures = samples.map(({ name, sorted }) => {
    const [low, median, high] = [0, 0.5, 1].map((share) => quote(quantileOfSorted(sorted, share), { format }));
    return `${name}: ${counted(sorted.length, 'value')} from ${low} to ${high}, with a median of ${median}.`;
  });
  const name = samples.map((sample) => sample.name).join(', ');
  const x: Axis = { label: samples.length === 1 ? name : 'Value', format };
  return { samples, x, name, subtitle, figures: figures.join(' ') };
}

/** The edges of equal bins. The default width is near Freedman and Diaconis's, 2·IQR/∛n, for 8 to 60 bins. */
function binEdges(where: string, samples: readonly Sample[], bins?: number): number[] {
  const [low, high] = extentOf(samples.map(({ sorted }) => sorted));
  checkDrawable(where, [low, high]);
  if (isConstant([low, high]) || high - low < 1e-290) {
    const half = Math.abs(low) > 1e-280 ? Math.abs(low) / 20 : 0.5;
    return [-5, -3, -1, 1, 3, 5].map((k) => low + k * half);
  }
  if (bins !== undefined) return Array.from({ length: bins + 1 }, (_, k) => low + ((high - low) * k) / bins);
  const widths = samples.map(
    ({ sorted }) => (2 * (quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25))) / Math.cbrt(sorted.length),
  );
  const count = Math.max(8, Math.min(60, Math.round((high - low) / Math.max(...widths))));
  return scaleLinear().domain([low, high]).nice(count).ticks(count);
}

/** The share of values in each bin. A bin holds its lower edge, and the last one its upper edge too. */
function binShares(sorted: Float64Array, edges: readonly number[]): Float64Array {
  const counts = new Float64Array(edges.length - 1);
  let bin = 0;
  for (const value of sorted) {
    while (bin < counts.length - 1 && value >= edges[bin + 1]) bin++;
    counts[bin]++;
  }
  return counts.map((count) => count / sorted.length);
}

/** Histograms on shared bins. */
export function histogramPanel(
  where: string,
  samples: readonly Sample[],
  x: Axis,
  { bins, normal }: Pick<HistogramChartOptions, 'bins' | 'normal'>,
): Panel {
  const edges = binEdges(where, samples, bins);
  const span = edges[edges.length - 1] - edges[0];
  const width = span / (edges.length - 1);
  const centres = edges.slice(1).map((edge) => edge - width / 2);
  const isAlone = samples.length === 1;
  const bars = samples.map(({ name, sorted }, k): Layer => {
    const look = { colour: styleOf(k).colour, opacity: isAlone ? 0.75 : 0.5, label: isAlone ? undefined : name };
    return { mark: 'bars', x: centres, y: binShares(sorted, edges), width, ...look };
  });
  const grid = new Float64Array(CURVE_POINTS).map((_, i) => edges[0] + (span * i) / (CURVE_POINTS - 1));
  const curves = samples.flatMap(({ name, sorted }, k): Layer[] => {
    if (!normal || isConstant(sorted)) return [];
    // In bin widths, so that no square overflows.
    const scaled = sorted.map((value) => (value - edges[0]) / width);
    const [centre, spread] = [mean(scaled), standardDeviation(scaled)];
    const peak = 1 / (spread * Math.sqrt(2 * Math.PI));
    const y = grid.map((value) => peak * Math.exp(-0.5 * (((value - edges[0]) / width - centre) / spread) ** 2));
    const look = isAlone ? { colour: INK, label: 'Normal' } : { ...styleOf(k), label: `${name}, normal` };
    return [{ mark: 'line', x: grid, y, ...look }];
  });
  return { x, y: { label: 'Share of values', format: 'percent' }, layers: [...bars, ...curves] };
}

/** The share of values in each bin: of one or more samples, or of scenarios at one step. Gaps are left out. */
export function histogramChart(data: OneOrMore<SeriesLike> | ScenarioSet, options: HistogramChartOptions = {}): string {
  const where = 'histogramChart';
  const { bins, normal = false } = checkOptions(where, options, [...OPTIONS, 'bins', 'normal']);
  if (bins !== undefined) checkInteger(where, 'bins', bins, { min: 1, max: 1000 });
  const { samples, x, name, subtitle, figures } = readSamples(where, data, options);
  const panels = [histogramPanel(where, samples, x, { bins, normal: checkBoolean(where, 'normal', normal) })];
  const figure = { title: `${name}: distribution`, subtitle, description: `Histogram. ${figures}`, panels };
  return drawFigure(where, figure, options);
}

/** The empirical distribution function: of one or more samples, or of scenarios at one step. Gaps are left out. */
export function ecdfChart(data: OneOrMore<SeriesLike> | ScenarioSet, options: DistributionChartOptions = {}): string {
  const where = 'ecdfChart';
  const { samples, x, name, subtitle, figures } = readSamples(where, data, checkOptions(where, options, OPTIONS));
  const layers = samples.map(({ name: label, sorted }, k): Layer => {
    // The line rises from 0 at the lowest value.
    const values = new Float64Array(sorted.length + 1).map((_, i) => sorted[Math.max(0, i - 1)]);
    const shares = values.map((_, i) => i / sorted.length);
    return { mark: 'steps', x: values, y: shares, label: samples.length > 1 ? label : undefined, ...styleOf(k) };
  });
  const panels: Panel[] = [{ x, y: { label: 'Share of values at or below', format: 'percent' }, layers }];
  const description = `Empirical distribution function. ${figures}`;
  return drawFigure(where, { title: `${name}: cumulative distribution`, subtitle, description, panels }, options);
}
