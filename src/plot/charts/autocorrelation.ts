import { checkBoolean, checkChoice, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { toSeries } from '../../series/sample.js';
import type { SeriesLike } from '../../series/time-series.js';
import {
  type Correlogram,
  type CorrelogramOptions,
  autocorrelation,
  partialAutocorrelation,
} from '../../statistics/autocorrelation.js';
import { CHART_OPTIONS, type ChartOptions, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { COLOURS, MUTED } from '../frame/palette.js';
import type { Panel } from '../frame/panel.js';
import { counted, quoteShare } from '../inputs/units.js';

/** The options of {@link autocorrelationChart}. `lags`, `level` and `partial` are for a series, not a correlogram. */
export interface AutocorrelationChartOptions extends ChartOptions, CorrelogramOptions {
  /** Draw partial autocorrelations. Default false. */
  readonly partial?: boolean;
  /** 'white-noise' (the default) is ±z/√n; 'bartlett' widens with the correlations at earlier lags. */
  readonly bands?: 'white-noise' | 'bartlett';
}

const WHERE = 'autocorrelationChart';

const isCorrelogram = (value: unknown): value is Correlogram => value instanceof Float64Array && 'bands' in value;

/** Bars from lag 1, since lag 0 is always 1 and would dwarf the rest. */
export function correlogramPanel(correlogram: Correlogram, label: string, isBartlett = false): Panel {
  const last = correlogram.length - 1;
  const lags = new Float64Array(last).map((_, i) => i + 1);
  const x = [0.5, ...lags, last + 0.5];
  const upper = x.map((lag) => (isBartlett ? correlogram.bands[Math.min(last, Math.round(lag))] : correlogram.band));
  const band = `${quoteShare(correlogram.level)} ${isBartlett ? 'Bartlett band' : 'band for white noise'}`;
  const layers: Layer[] = [
    { mark: 'band', x, lower: upper.map((half) => -half), upper, colour: MUTED, opacity: 0.18, label: band },
    { mark: 'bars', x: lags, y: correlogram.subarray(1), width: 0.6, colour: COLOURS[0] },
  ];
  return { x: { label: 'Lag', format: 'whole' }, y: { label }, layers };
}

/** In words, the lags whose correlation lies outside the band. */
export function describeCorrelogram(correlogram: Correlogram, isBartlett = false): string {
  const { band, bands, level, length } = correlogram;
  const outside = [...correlogram.keys()].filter((k) => k && Math.abs(correlogram[k]) > (isBartlett ? bands[k] : band));
  const listed = outside.length > 0 ? `: ${outside.slice(0, 12).join(', ')}${outside.length > 12 ? ', …' : ''}` : '';
  return `The correlation at lag 1 is ${correlogram[1].toFixed(2)}. Outside the ${quoteShare(level)} band: ${outside.length} of ${counted(length - 1, 'lag')}${listed}.`;
}

function readCorrelogram(
  data: SeriesLike | Correlogram,
  options: AutocorrelationChartOptions,
): { correlogram: Correlogram; isPartial: boolean; name?: string } {
  if (!isCorrelogram(data)) {
    const { lags, level, partial = false } = options;
    const series = toSeries(WHERE, data);
    const compute = checkBoolean(WHERE, 'partial', partial) ? partialAutocorrelation : autocorrelation;
    return { correlogram: compute(series, { lags, level }), isPartial: partial, name: series.name };
  }
  const idle = (['lags', 'level', 'partial'] as const).find((name) => options[name] !== undefined);
  if (idle) fail('invalid-argument', WHERE, `a correlogram is drawn as it is. Leave ${idle} out, or give the series.`);
  // Only partial autocorrelations have bands that stay level past a correlated lag.
  const isPartial = data.length > 2 && data[1] ** 2 > 1e-12 && data.bands[2] === data.band;
  return { correlogram: data, isPartial };
}

/** Autocorrelations with their band: of a series, or as `autocorrelation` or `partialAutocorrelation` gave them. */
export function autocorrelationChart(
  data: SeriesLike | Correlogram,
  options: AutocorrelationChartOptions = {},
): string {
  const known = [...CHART_OPTIONS, 'lags', 'level', 'partial', 'bands'];
  const { bands = 'white-noise' } = checkOptions(WHERE, options, known);
  checkChoice(WHERE, 'bands', bands, ['white-noise', 'bartlett']);
  const { correlogram, isPartial, name } = readCorrelogram(data, options);
  if (correlogram.length < 2) fail('invalid-argument', WHERE, 'there is only lag 0 to draw. Give lags of 1 or more.');
  const isBartlett = bands === 'bartlett' && !isPartial;
  const label = isPartial ? 'Partial autocorrelation' : 'Autocorrelation';
  const title = name === undefined ? label : `${label} of ${name}`;
  const figure = {
    title,
    subtitle: counted(correlogram.observations, 'observation'),
    description: `${title}, by lag. ${describeCorrelogram(correlogram, isBartlett)}`,
    panels: [correlogramPanel(correlogram, label, isBartlett)],
  };
  return drawFigure(WHERE, figure, options);
}
