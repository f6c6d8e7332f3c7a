import { checkOptions } from '../../core/check.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import type { Axis } from '../frame/axis.js';
import { CHART_OPTIONS, type ChartOptions, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { styleOf } from '../frame/palette.js';
import { extentOf } from '../frame/panel.js';
import { type OneOrMore, listSeries } from '../inputs/named.js';
import { timeline } from '../inputs/timeline.js';
import { type ValueAxisOptions, counted, quote, valueAxis } from '../inputs/units.js';

/** The options of {@link seriesChart}. */
export interface SeriesChartOptions extends ChartOptions, ValueAxisOptions {}

const WHERE = 'seriesChart';

function describe(name: string, series: TimeSeries, axis: Axis): string {
  const known = series.trim();
  const { values, length } = known;
  const [low, high] = extentOf([values]).map((value) => quote(value, axis));
  const gaps = values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  const ends = [0, length - 1].map((i) => `${quote(values[i], axis)} at ${known.label(i)}`).join(' to ');
  return `${name} goes from ${ends}, between ${low} and ${high}${gaps > 0 ? `, with ${counted(gaps, 'missing value')}` : ''}.`;
}

/** One or more series through time, of any frequencies. A gap breaks the line, and a lone value is a dot. */
export function seriesChart(series: OneOrMore<SeriesLike>, options: SeriesChartOptions = {}): string {
  checkOptions(WHERE, options, [...CHART_OPTIONS, 'percent', 'scale']);
  const named = listSeries(WHERE, series);
  const all = named.map((each) => each.series);
  const { axis, positions } = timeline(WHERE, all);
  const title = named.map(({ name }) => name).join(', ');
  const isAlone = named.length === 1;
  const rows = all.map(({ values }) => values);
  const y = valueAxis(WHERE, options, { name: isAlone ? title : '', label: isAlone ? title : 'Value' }, rows);
  const layers = named.map(({ name }, k): Layer => {
    return { mark: 'line', x: positions[k], y: rows[k], label: isAlone ? undefined : name, ...styleOf(k) };
  });
  const description = ['Line chart.', ...named.map((each) => describe(each.name, each.series, y))].join(' ');
  return drawFigure(WHERE, { title, description, panels: [{ x: axis, y, layers }] }, options);
}
