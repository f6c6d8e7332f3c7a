import { checkInteger, checkString } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { drawLegend } from './legend.js';
import { type Attributes, type Content, element } from './markup.js';
import { INK, MUTED } from './palette.js';
import { type Panel, layOutPanel } from './panel.js';
import { wrap } from './text.js';

/** What every chart takes. Each text has a default, and '' leaves it out. */
export interface FigureOptions {
  readonly title?: string;
  /** A smaller line under the title. */
  readonly subtitle?: string;
  /** What a screen reader says. Default: the chart's main figures, in words. */
  readonly description?: string;
  /** Pixels, from 320 to 4,000. Default 720. */
  readonly width?: number;
  /** Pixels, up to 10,000. Default: what the panels and the legend need. */
  readonly height?: number;
}

/** What every chart with one pair of axes takes. */
export interface ChartOptions extends FigureOptions {
  readonly xLabel?: string;
  readonly yLabel?: string;
}

export const FIGURE_OPTIONS = ['title', 'subtitle', 'description', 'width', 'height'];
export const CHART_OPTIONS = [...FIGURE_OPTIONS, 'xLabel', 'yLabel'];

/** A chart before it is drawn, with its default texts. */
export interface Figure {
  readonly title: string;
  readonly subtitle?: string;
  readonly description: string;
  readonly panels: readonly Panel[];
  /** The most panels side by side. Default 1. */
  readonly columns?: number;
  /** The default height of a panel with its axes. */
  readonly panelHeight?: number;
}

export const FONT = 'system-ui, -apple-system, Segoe UI, Helvetica, Arial, sans-serif';
const PADDING = 16;
const SMALLEST_PANEL = { width: 280, height: 110 };

/** The one frame: title, legend and panels as an SVG document. It has no ids, so any number can share a page. */
export function drawFigure(where: string, figure: Figure, options: ChartOptions): string {
  const text = (name: keyof ChartOptions, usual = ''): string =>
    options[name] === undefined ? usual : checkString(where, name, options[name]);
  const { width = 720 } = options;
  const room = checkInteger(where, 'width', width, { min: 320, max: 4000 }) - 2 * PADDING;
  const title = text('title', figure.title);

  let top = PADDING - 4;
  const heading = (words: string, size: number, style: Attributes): Content =>
    wrap(words, style['font-weight'] ? 1.08 * size : size, room, 2).map((line) =>
      element('text', { x: PADDING, y: (top += size + 5) - 4, 'font-size': size, ...style }, line),
    );
  const headings = [
    heading(title, 16, { 'font-weight': 600 }),
    heading(text('subtitle', figure.subtitle), 12, { fill: MUTED }),
  ];
  const layers = figure.panels.flatMap((panel) => panel.layers);
  const legend = drawLegend(layers, PADDING, top + 6, room);
  top += legend.height + 8;

  const columns = Math.min(figure.columns ?? 1, figure.panels.length, Math.floor(room / SMALLEST_PANEL.width));
  const rows = Math.ceil(figure.panels.length / columns);
  const heightWith = (panel: number): number => top + rows * panel + PADDING / 2;
  const height =
    options.height === undefined
      ? heightWith(figure.panelHeight ?? 330)
      : checkInteger(where, 'height', options.height, { min: 1, max: 10_000 });
  if (height < heightWith(SMALLEST_PANEL.height)) {
    const needed = heightWith(SMALLEST_PANEL.height);
    fail('invalid-argument', where, `a height of ${height} leaves no room to draw. Give at least ${needed}.`);
  }
  const cell = { width: room / columns, height: (height - heightWith(0)) / rows };
  const panels = figure.panels.map((panel, k) => {
    const x = { ...panel.x, label: text('xLabel', panel.x.label) };
    const y = { ...panel.y, label: text('yLabel', panel.y.label) };
    const corner = { left: PADDING + (k % columns) * cell.width, top: top + Math.floor(k / columns) * cell.height };
    return layOutPanel(where, { ...panel, x, y }, { ...corner, ...cell });
  });
  const margin = Math.max(...panels.map((panel) => panel.margin));

  const page = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return element(
    'svg',
    { ...page, role: 'img', 'font-family': FONT, fill: INK },
    element('title', {}, title || figure.title),
    element('desc', {}, text('description', figure.description)),
    element('rect', { width, height, fill: '#fff' }),
    headings,
    legend.content,
    panels.map((panel) => panel.draw(margin)),
  ).source;
}
