import { type Layer, fillOf, strokeOf } from './layers.js';
import { type Content, element } from './markup.js';
import { shorten, textWidth } from './text.js';

const SIZE = 12;
const ROW = 19;
const SWATCH = 20;

function swatch(layer: Layer, x: number, y: number): Content {
  if (layer.mark === 'points') return element('circle', { cx: x + SWATCH / 2, cy: y, r: 3.5, ...fillOf(layer) });
  if (layer.mark === 'band' || layer.mark === 'bars')
    return element('rect', { x, y: y - 6, width: SWATCH, height: 12, ...fillOf(layer) });
  return element('line', { x1: x, x2: x + SWATCH, y1: y, y2: y, ...strokeOf(layer) });
}

/** A key to the labelled layers, the topmost first among bands, in rows from a top left corner. */
export function drawLegend(
  layers: readonly Layer[],
  left: number,
  top: number,
  room: number,
): { content: Content; height: number } {
  const labelled = layers.filter(({ label }) => label !== undefined);
  const ordered = [
    ...labelled.filter(({ mark }) => mark !== 'band'),
    ...labelled.filter(({ mark }) => mark === 'band').reverse(),
  ];
  // Panels that repeat a layer share its entry.
  const entries = new Map(ordered.map((layer) => [`${layer.colour} ${layer.dash} ${layer.label}`, layer]));
  let [x, row] = [0, 0];
  const content = [...entries.values()].map((layer) => {
    const label = shorten(layer.label ?? '', SIZE, room - SWATCH - 6);
    const width = SWATCH + 6 + textWidth(label, SIZE);
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    const [start, middle] = [left + x, top + (row + 0.5) * ROW];
    x += width + 14;
    return [
      swatch(layer, start, middle),
      element('text', { x: start + SWATCH + 6, y: middle + 4, 'font-size': SIZE }, label),
    ];
  });
  return { content: element('g', { class: 'legend' }, content), height: entries.size > 0 ? (row + 1) * ROW : 0 };
}
