import { checkChoice, checkInteger, checkOptions, isRecord } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { normalQuantile } from '../../numerics/distributions.js';
import { completeSample } from '../../series/sample.js';
import { type SeriesLike, TimeSeries } from '../../series/time-series.js';
import { autocorrelation } from '../../statistics/autocorrelation.js';
import { mean, shape, standardDeviation } from '../../statistics/moments.js';
import type { Axis } from '../frame/axis.js';
import { FIGURE_OPTIONS, type FigureOptions, drawFigure } from '../frame/figure.js';
import { COLOURS, INK } from '../frame/palette.js';
import type { Panel } from '../frame/panel.js';
import { timeline } from '../inputs/timeline.js';
import { type UnitOptions, counted, quote, usesPercent } from '../inputs/units.js';
import { correlogramPanel, describeCorrelogram } from './autocorrelation.js';
import { histogramPanel, sortedValues } from './distribution.js';

/** Any fit or regression. */
export interface HasResiduals {
  readonly residuals: SeriesLike | Readonly<Record<string, SeriesLike | undefined>>;
}

/** The options of {@link residualChart}. */
export interface ResidualChartOptions extends FigureOptions, UnitOptions {
  /** For a fit of several equations, which one. Default: the first. */
  readonly equation?: string;
  /** The last lag of the autocorrelations. Default 10·log₁₀ n. */
  readonly lags?: number;
}

const WHERE = 'residualChart';
/** A normal plot shows this many values from each tail, and as many again from the middle. */
const TAIL_POINTS = 200;

function readResiduals(data: HasResiduals | SeriesLike, equation?: string): { series: TimeSeries; name?: string } {
  const residuals = isRecord(data) && 'residuals' in data ? data.residuals : data;
  const check = (given: unknown): TimeSeries =>
    completeSample(WHERE, given as SeriesLike, { name: 'the series of residuals', atLeast: 3, allowHoles: true });
  if (residuals !== data && isRecord(residuals) && !(residuals instanceof TimeSeries)) {
    const names = Object.keys(residuals);
    const name = checkChoice(WHERE, 'equation', equation ?? names[0], names);
    return { series: check(residuals[name]), name };
  }
  if (equation !== undefined) fail('invalid-argument', WHERE, 'there is one series of residuals. Leave equation out.');
  const series = check(residuals);
  return { series, name: series.name };
}

/** Taken in units of the largest value, so that no square overflows or vanishes. */
function momentsOf(sorted: Float64Array): { centre: number; spread: number; skewness: number; kurtosis: number } {
  const unit = Math.max(-sorted[0], sorted[sorted.length - 1]);
  const scaled = sorted.map((value) => value / unit);
  return { centre: unit * mean(scaled), spread: unit * standardDeviation(scaled), ...shape(scaled) };
}

/** The sorted values against a normal's, at Blom's positions, with the line on which normal values would lie. */
function normalPlot(sorted: Float64Array, y: Axis): Panel {
  const n = sorted.length;
  const stride = Math.ceil(n / (3 * TAIL_POINTS));
  const ranks = [...sorted.keys()].filter((i) => i < TAIL_POINTS || i >= n - TAIL_POINTS || i % stride === 0);
  const scores = ranks.map((i) => normalQuantile((i + 0.625) / (n + 0.25)));
  const ends = [scores[0] - 0.2, scores[scores.length - 1] + 0.2];
  const { centre, spread } = momentsOf(sorted);
  return {
    title: 'Against normal quantiles',
    x: { label: 'Standard normal quantile' },
    y,
    layers: [
      { mark: 'line', x: ends, y: ends.map((z) => centre + z * spread), colour: INK, label: 'Normal' },
      { mark: 'points', x: scores, y: ranks.map((i) => sorted[i]), colour: COLOURS[0], weight: 2.2, opacity: 0.7 },
    ],
  };
}

/** Four views of a fit's residuals, or of any series: through time, by lag, as a histogram and as a normal plot. */
export function residualChart(fit: HasResiduals | SeriesLike, options: ResidualChartOptions = {}): string {
  const { equation, lags } = checkOptions(WHERE, options, [...FIGURE_OPTIONS, 'equation', 'lags', 'percent']);
  const { series, name } = readResiduals(fit, equation);
  const { values } = series;
  // Residuals are small whatever their unit, so the data decide whether they are rates.
  const { data } = fit as { data?: unknown };
  const fitted = data instanceof TimeSeries || !isRecord(data) ? data : data[name ?? ''];
  const isPercent = usesPercent(WHERE, options, '', fitted instanceof TimeSeries ? [fitted.values] : []);
  const value: Axis = { label: 'Residual', format: isPercent ? 'percent' : 'number' };
  const { axis, positions } = timeline(WHERE, [series]);
  const sorted = sortedValues(values);
  if (lags !== undefined) checkInteger(WHERE, 'lags', lags, { min: 1 });
  const correlogram = autocorrelation(values, { lags });
  const panels: Panel[] = [
    {
      title: 'Through time',
      x: axis,
      y: value,
      layers: [{ mark: 'line', x: positions[0], y: values, colour: COLOURS[0], weight: 1.2 }],
    },
    { title: 'By lag', ...correlogramPanel(correlogram, 'Autocorrelation') },
    { title: 'Distribution', ...histogramPanel(WHERE, [{ name: '', sorted }], value, { normal: true }) },
    normalPlot(sorted, value),
  ];
  const { spread, skewness, kurtosis } = momentsOf(sorted);
  const subtitle = `${counted(values.length, 'value')}; standard deviation ${quote(spread, value)}, skewness ${skewness.toFixed(2)}, kurtosis ${kurtosis.toFixed(2)}`;
  const title = name === undefined ? 'Residuals' : `Residuals of ${name}`;
  const description = `${title} through time, by lag, as a histogram and against normal quantiles. ${subtitle}. ${describeCorrelogram(correlogram)}`;
  return drawFigure(WHERE, { title, subtitle, description, panels, columns: 2, panelHeight: 215 }, options);
}
