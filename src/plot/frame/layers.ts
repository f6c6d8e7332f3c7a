import { area, curveLinear, curveStepAfter, line } from 'd3-shape';
import { type Attributes, type Content, element } from './markup.js';
import { thin } from './thin.js';

type Values = ArrayLike<number>;

/** How a layer looks, and what the legend calls it. */
export interface Look {
  readonly colour: string;
  /** Without one, the layer stays out of the legend. */
  readonly label?: string;
  readonly opacity?: number;
  readonly dash?: string;
  /** Of a line, or the radius of points, in pixels. */
  readonly weight?: number;
}

/** Something drawn in a panel, in the data's units. `x` ascends, and `NaN` is a gap. */
export type Layer = Look &
  (
    | { readonly mark: 'line' | 'steps' | 'points'; readonly x: Values; readonly y: Values }
    | { readonly mark: 'band'; readonly x: Values; readonly lower: Values; readonly upper: Values }
    /** Bar i rises from 0, and is `width` wide about `x[i]`. */
    | { readonly mark: 'bars'; readonly x: Values; readonly y: Values; readonly width: number }
  );

/** From the data's units to pixels. */
export interface Placement {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
}

/** The values that each axis must reach to show the layer. */
export function reachOf(layer: Layer): { x: Values[]; y: Values[] } {
  if (layer.mark === 'band') return { x: [layer.x], y: [layer.lower, layer.upper] };
  if (layer.mark !== 'bars') return { x: [layer.x], y: [layer.y] };
  return { x: [[layer.x[0] - layer.width / 2, layer.x[layer.x.length - 1] + layer.width / 2]], y: [layer.y, [0]] };
}

/** The attributes of a line with this look. */
export function strokeOf({ colour, weight = 1.6, dash, opacity }: Look): Attributes {
  return { fill: 'none', stroke: colour, 'stroke-width': weight, 'stroke-dasharray': dash, 'stroke-opacity': opacity };
}

/** The attributes of an area with this look. */
export function fillOf({ colour, opacity }: Look): Attributes {
  return { fill: colour, 'fill-opacity': opacity };
}

/** The known positions with a gap or an end on both sides, which a line or a band would not show. */
function lonePositions(positions: readonly number[], isKnown: (i: number) => boolean): number[] {
  const hasValue = (k: number): boolean => k >= 0 && k < positions.length && isKnown(positions[k]);
  return positions.filter((_, k) => hasValue(k) && !hasValue(k - 1) && !hasValue(k + 1));
}

/** A layer as SVG. */
export function drawLayer(layer: Layer, place: Placement): Content {
  const x = (i: number): number => place.x(layer.x[i]);
  if (layer.mark === 'band') {
    const [low, high] = [layer.lower, layer.upper].map((edge) => (i: number) => place.y(edge[i]));
    const isKnown = (i: number): boolean => !Number.isNaN(layer.lower[i] + layer.upper[i]);
    const positions = thin(layer.x, [layer.lower, layer.upper], place.x);
    const outline = area<number>().defined(isKnown).x(x).y0(low).y1(high).digits(1)(positions);
    return [
      element('path', { d: outline ?? '', ...fillOf(layer) }),
      lonePositions(positions, isKnown).map((i) =>
        element('rect', { x: x(i) - 3, y: high(i), width: 6, height: Math.max(0, low(i) - high(i)), ...fillOf(layer) }),
      ),
    ];
  }
  const y = (i: number): number => place.y(layer.y[i]);
  const isKnown = (i: number): boolean => !Number.isNaN(layer.y[i]);
  const positions = thin(layer.x, [layer.y], place.x);
  if (layer.mark === 'bars') {
    const [base, span] = [place.y(0), place.x(layer.x[0] + layer.width) - x(0)];
    const width = span > 4 ? span - 1 : Math.max(span, 0.75);
    const bar = (i: number): Content =>
      element('rect', { x: x(i) - width / 2, y: Math.min(base, y(i)), width, height: Math.abs(base - y(i)) });
    return element('g', fillOf(layer), positions.filter((i) => isKnown(i) && layer.y[i] !== 0).map(bar));
  }
  const dots = (at: readonly number[], r: number): Content =>
    at.length > 0 &&
    element(
      'g',
      fillOf(layer),
      at.map((i) => element('circle', { cx: x(i), cy: y(i), r })),
    );
  if (layer.mark === 'points') return dots(positions.filter(isKnown), layer.weight ?? 3.5);
  const curve = layer.mark === 'steps' ? curveStepAfter : curveLinear;
  const path = line<number>().defined(isKnown).x(x).y(y).curve(curve).digits(1)(positions);
  return [element('path', { d: path ?? '', ...strokeOf(layer) }), dots(lonePositions(positions, isKnown), 2.5)];
}
