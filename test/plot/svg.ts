// Reads charts back as a reader would: by their tick labels.

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
const ILLEGAL = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|&(?!(?:amp|lt|gt|quot|#39);)/u;
const decode = (text) => text.replace(/&(#?\w+);/g, (_, name) => ENTITIES[name]);

/** The tree of a document. Throws unless it is well-formed XML. */
export function parse(source) {
  if (ILLEGAL.test(source)) throw new Error('a character that XML does not allow');
  const token = /<\/(\w+)>|<(\w+)((?: [\w-]+="[^"<]*")*)(\/?)>|([^<>]+)/y;
  const open = [{ children: [], text: '' }];
  while (token.lastIndex < source.length) {
    const [, closing, name, listed, isEmpty, text] = token.exec(source) ?? [];
    if (text) open.at(-1).text += decode(text);
    else if (name) {
      const pairs = [...listed.matchAll(/ ([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [key, decode(value)]);
      const node = { tag: name, text: '', children: [], ...Object.fromEntries(pairs) };
      open.at(-1).children.push(node);
      if (!isEmpty) open.push(node);
    } else if (!closing || open.pop().tag !== closing) throw new Error('a malformed or unmatched tag');
  }
  if (open.length > 1 || open[0].children.length !== 1) throw new Error('not one closed root');
  return open[0].children[0];
}

/** The descendants with this tag or class. */
export const find = (node, name) =>
  node.children.flatMap((child) => [
    ...(child.tag === name || child.class === name ? [child] : []),
    ...find(child, name),
  ]);

export const texts = (node, name = 'text') => find(node, name).map(({ text }) => text);
export const legendOf = (svg) => texts(find(parse(svg), 'legend')[0]);

/** A panel's tick labels, and its marks in the units of those labels. `pixel` is one pixel upright in those units. */
export function readPanel(svg, position = 0) {
  const panel = find(parse(svg), 'panel')[position];
  const [x, y] = [
    ['x-axis', 'x1', 1],
    ['y-axis', 'y1', 0],
  ].map(([name, attribute, skipped]) => {
    const [axis] = find(panel, name);
    const labels = texts(axis);
    const places = find(axis, 'line')
      .slice(skipped)
      .map((line) => Number(line[attribute]));
    const values = labels.map(
      (label) => parseFloat(label.replace('−', '-').replaceAll(',', '')) / (label.endsWith('%') ? 100 : 1),
    );
    const slope = (values.at(-1) - values[0]) / (places.at(-1) - places[0]);
    return { labels, slope, read: (place) => values[0] + slope * (place - places[0]) };
  });
  const [marks] = find(panel, 'marks');
  const shapes = find(marks, 'path').map(({ d }) => {
    const points = [...d.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)];
    return {
      x: points.map((point) => x.read(point[1])),
      y: points.map((point) => y.read(point[2])),
      pieces: d.split('M').length - 1,
    };
  });
  const dots = find(marks, 'circle').map(({ cx, cy }) => ({ x: x.read(cx), y: y.read(cy) }));
  const bars = find(marks, 'rect').map((bar) => ({
    x: x.read(Number(bar.x) + bar.width / 2),
    y: y.read(bar.y) + y.read(Number(bar.y) + Number(bar.height)),
  }));
  return { xLabels: x.labels, yLabels: y.labels, shapes, dots, bars, pixel: -y.slope };
}
