import { checkBoolean, checkNumber, checkOptions, isList, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { CurveFit } from '../../curves/curve-fit.js';
import { type CurveQuotes, checkQuotes } from '../../curves/quotes.js';
import { LONGEST_QUERY, YieldCurve } from '../../curves/yield-curve.js';
import { CHART_OPTIONS, type ChartOptions, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { INK, styleOf } from '../frame/palette.js';
import type { Panel } from '../frame/panel.js';
import { type OneOrMore, listNamed } from '../inputs/named.js';
import { counted, quote } from '../inputs/units.js';

/** A curve, a fit with the points that it was fitted to, or points alone. */
export type DrawableCurve = YieldCurve | CurveFit | CurveQuotes;

/** The options of {@link yieldCurveChart}. */
export interface YieldCurveChartOptions extends ChartOptions {
  /** Further observed spot rates, continuously compounded, such as `panel.at(date)`. */
  readonly points?: CurveQuotes;
  /** Add each curve's instantaneous forward rates, dashed. Default false. */
  readonly forward?: boolean;
  /** The longest maturity drawn, in years. Default: that of the longest point, or 30. */
  readonly maxMaturity?: number;
}

interface Points {
  readonly maturities: readonly number[];
  readonly rates: readonly number[];
}

interface Entry {
  readonly name: string;
  readonly curve?: YieldCurve;
  readonly points?: Points;
}

const WHERE = 'yieldCurveChart';
const CURVE_POINTS = 241;
const PERCENT = { format: 'percent' } as const;

const isQuotes = (value: unknown): value is CurveQuotes => isRecord(value) && isList(value.maturities);

function readEntry(item: unknown, argument: string): Entry {
  if (item instanceof YieldCurve) return { name: item.kind, curve: item };
  if (item instanceof CurveFit) {
    const { model, maturities, residuals } = item as CurveFit;
    const rates = maturities.map((maturity, j) => model.spot(maturity) + residuals[j]);
    return { name: model.kind, curve: model, points: { maturities, rates } };
  }
  if (isQuotes(item) && !('dates' in item)) return { name: 'Observed', points: checkQuotes(WHERE, item) };
  const wanted = "a curve, a curve's fit or { maturities, rates }, such as panel.at(date)";
  return fail('invalid-argument', WHERE, `${argument} must be ${wanted}; got ${show(item)}.`);
}

function pointsLayer({ maturities, rates }: Points, longest: number, colour: string, label?: string): Layer {
  const x = maturities.filter((maturity) => maturity <= longest);
  return { mark: 'points', x, y: rates.slice(0, x.length), colour, label };
}

function describe({ name, curve, points }: Entry, longest: number): string {
  const ends = curve
    ? [0, longest].map((maturity) => [maturity, curve.spot(maturity)])
    : [0, -1].map((j) => [points!.maturities.at(j)!, points!.rates.at(j)!]);
  const span = ends.map(([maturity, rate]) => `${quote(rate, PERCENT)} at ${quote(maturity, {})} years`).join(' to ');
  return `${name} goes from ${span}${points ? `, with ${counted(points.rates.length, 'point')}` : ''}.`;
}

/** Continuously compounded spot curves by maturity, with the points that they were fitted to. */
export function yieldCurveChart(curves: OneOrMore<DrawableCurve>, options: YieldCurveChartOptions = {}): string {
  const { forward = false } = checkOptions(WHERE, options, [...CHART_OPTIONS, 'points', 'forward', 'maxMaturity']);
  checkBoolean(WHERE, 'forward', forward);
  const entries = listNamed(WHERE, curves, isQuotes).map(({ item, key, argument }, k, all): Entry => {
    const entry = readEntry(item, argument);
    return { ...entry, name: key ?? (all.length > 1 ? `${k + 1}: ${entry.name}` : entry.name) };
  });
  const extra = options.points === undefined ? undefined : checkQuotes(WHERE, options.points);
  const quoted = [extra, ...entries.map(({ points }) => points)].map((points) => points?.maturities.at(-1) ?? 0);
  const { maxMaturity = Math.max(...quoted) || 30 } = options;
  const longest = checkNumber(WHERE, 'maxMaturity', maxMaturity, { above: 0, max: LONGEST_QUERY });
  // Curves bend most at the short end, so the grid is densest there.
  const x = new Float64Array(CURVE_POINTS).map((_, i) => longest * (i / (CURVE_POINTS - 1)) ** 2);

  const layers = entries.flatMap(({ name, curve, points }, k): Layer[] => {
    const style = styleOf(k);
    const drawn: Layer[] = [];
    if (curve) drawn.push({ mark: 'line', x, y: x.map((t) => curve.spot(t)), label: name, weight: 2, ...style });
    if (curve && forward) {
      const look = { colour: style.colour, dash: '3 4', label: `${name}, forward` };
      drawn.push({ mark: 'line', x, y: x.map((t) => curve.forward(t)), ...look });
    }
    if (points && curve && entries.length === 1) drawn.push(pointsLayer(points, longest, INK, 'Observed'));
    else if (points) drawn.push(pointsLayer(points, longest, style.colour, curve ? undefined : name));
    return drawn;
  });
  if (extra) layers.push(pointsLayer(extra, longest, INK, 'Observed'));
  const panel: Panel = {
    x: { label: 'Maturity in years', includes: [0, longest] },
    y: { label: forward ? 'Rate' : 'Spot rate', ...PERCENT },
    layers,
  };
  const title = entries.length > 1 ? 'Yield curves' : 'Yield curve';
  const error = curves instanceof CurveFit ? `; RMSE ${(1e4 * curves.rmse).toFixed(1)} basis points` : '';
  const description = [`${title}.`, ...entries.map((entry) => describe(entry, longest))].join(' ');
  const subtitle = `Continuously compounded${error}`;
  return drawFigure(WHERE, { title, subtitle, description, panels: [panel] }, options);
}
