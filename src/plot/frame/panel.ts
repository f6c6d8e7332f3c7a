import { fail } from '../../core/error.js';
import { type Axis, type Ruler, TICK_SIZE, fitAxis } from './axis.js';
import { type Layer, drawLayer, reachOf } from './layers.js';
import { type Content, element } from './markup.js';
import { GRID, MUTED } from './palette.js';
import { shorten, textWidth } from './text.js';

/** One pair of axes and what is drawn on them, bottom layer first. */
export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly layers: readonly Layer[];
}

/** A rectangle in pixels. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const LABEL_SIZE = 12;
const LABEL_ROOM = 20;
/** Beyond this, the span of an axis could overflow. */
const LARGEST = 1e290;

/** The lowest and highest known value: `Infinity` and `-Infinity` if there is none. */
export function extentOf(rows: readonly ArrayLike<number>[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      if (row[i] < low) low = row[i];
      if (row[i] > high) high = row[i];
    }
  }
  return [low, high];
}

/** Refuses values that no axis could span. */
export function checkDrawable(where: string, extent: readonly number[]): void {
  const huge = extent.find((value) => Math.abs(value) > LARGEST);
  if (huge !== undefined)
    fail('too-large', where, `the value ${huge} is past the limit of ±${LARGEST} for an axis. Rescale the data.`);
}

function fitRuler(where: string, panel: Panel, direction: 'x' | 'y', length: number): Ruler {
  const axis = panel[direction];
  const found = extentOf([...panel.layers.flatMap((layer) => reachOf(layer)[direction]), axis.includes ?? []]);
  const extent = found[0] <= found[1] ? found : [0, 1];
  checkDrawable(where, extent);
  if (axis.isLog && !(extent[0] > 1 / LARGEST))
    fail('invalid-data', where, `a log scale needs positive values, and one is ${extent[0]}. Use scale: 'linear'.`);
  return fitAxis(axis, extent, length, direction);
}

/** A panel with its upright axis fitted. Panels line up by all taking the largest `margin` that any needs. */
export function layOutPanel(where: string, panel: Panel, box: Box): { margin: number; draw(margin: number): Content } {
  const top = box.top + (panel.title === undefined ? 10 : 28);
  const bottom = box.top + box.height - 24 - (panel.x.label ? LABEL_ROOM : 0);
  const upright = fitRuler(where, panel, 'y', bottom - top);
  const y = (value: number): number => bottom - upright.place(value);
  const widest = Math.max(0, ...upright.ticks.map(({ label }) => textWidth(label, TICK_SIZE)));

  function draw(margin: number): Content {
    const [left, right] = [box.left + margin, box.left + box.width - 14];
    const level = fitRuler(where, panel, 'x', right - left);
    const x = (value: number): number => left + level.place(value);
    const across = (at: number, stroke: string): Content =>
      element('line', { x1: left, x2: right, y1: at, y2: at, stroke });
    const yAxis = upright.ticks.map(({ value, label }) => [
      across(y(value), value === 0 ? '#9aa3ad' : GRID),
      element('text', { x: left - 7, y: y(value) + 4 }, label),
    ]);
    const xAxis = level.ticks.map(({ value, label }) => {
      // A label at the very end moves in, to stay on the page.
      const centre = Math.min(x(value), right + 22 - textWidth(label, TICK_SIZE) / 2);
      return [
        element('line', { x1: x(value), x2: x(value), y1: bottom, y2: bottom + 4, stroke: MUTED }),
        element('text', { x: centre, y: bottom + 17 }, label),
      ];
    });
    const ticks = { fill: MUTED, 'font-size': TICK_SIZE };
    const caption = (text: string, room: number, transform: string): Content =>
      text !== '' &&
      element('text', { transform, 'text-anchor': 'middle', 'font-size': LABEL_SIZE }, shorten(text, LABEL_SIZE, room));
    const [middleX, middleY] = [(left + right) / 2, (top + bottom) / 2].map(Math.round);
    return element(
      'g',
      { class: 'panel' },
      panel.title !== undefined &&
        element(
          'text',
          { x: left, y: box.top + 17, 'font-size': LABEL_SIZE, 'font-weight': 600 },
          shorten(panel.title, 1.1 * LABEL_SIZE, right - left),
        ),
      element('g', { class: 'y-axis', 'text-anchor': 'end', ...ticks }, yAxis),
      element('g', { class: 'x-axis', 'text-anchor': 'middle', ...ticks }, across(bottom, MUTED), xAxis),
      element(
        'g',
        { class: 'marks', 'stroke-linejoin': 'round', 'stroke-linecap': 'round' },
        panel.layers.map((layer) => drawLayer(layer, { x, y })),
      ),
      caption(panel.x.label, right - left, `translate(${middleX} ${Math.round(bottom + 36)})`),
      caption(panel.y.label, box.height - 16, `translate(${Math.round(box.left + 11)} ${middleY}) rotate(-90)`),
    );
  }
  return { margin: widest + 9 + (panel.y.label ? LABEL_ROOM : 0), draw };
}
