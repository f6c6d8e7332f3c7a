import { FONT } from '../frame/figure.js';
import { type Content, Markup, element } from '../frame/markup.js';
import { GRID, INK, MUTED } from '../frame/palette.js';

const STYLE = `
body { max-width: 780px; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 ${FONT}; color: ${INK}; background: #fff; overflow-wrap: anywhere; }
h1 { font-size: 1.8rem; line-height: 1.2; }
h2 { font-size: 1.3rem; margin-top: 3rem; padding-bottom: .3rem; border-bottom: 2px solid ${INK}; }
h3 { margin: 2.2rem 0 .5rem; }
figure { margin: 1.2rem 0 .4rem; break-inside: avoid; }
svg { width: 100%; height: auto; }
.table, pre { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .45rem; border-bottom: 1px solid ${GRID}; text-align: right; white-space: nowrap; }
thead th { border-color: ${MUTED}; }
th:first-child { text-align: left; }
tbody th { font-weight: normal; }
pre { padding: .8rem; background: #f6f8fa; font-size: 12px; }
code { white-space: pre-wrap; }
summary { margin: .6rem 0; cursor: pointer; color: ${MUTED}; }
.note { color: ${MUTED}; font-size: 13px; }
.warning { padding: .5rem .8rem; border-left: 4px solid #d55e00; background: #fdf3ea; }
`;

/** A whole HTML document. Its policy stops it from loading or running anything. */
export function page(title: string, body: Content): string {
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('meta', {
      'http-equiv': 'Content-Security-Policy',
      content: "default-src 'none'; style-src 'unsafe-inline'",
    }),
    element('title', {}, title),
    element('style', {}, new Markup(STYLE)),
  );
  const html = element('html', { lang: 'en' }, head, element('body', {}, element('h1', {}, title), body));
  return `<!DOCTYPE html>\n${html.source}\n`;
}

/** A table whose first row and first column are headings. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): Content {
  const headings = header.map((cell) => element('th', { scope: 'col' }, cell));
  const lines = rows.map(([first, ...rest]) => {
    const cells = rest.map((cell) => element('td', {}, cell));
    return element('tr', {}, element('th', { scope: 'row' }, first), cells);
  });
  const parts = [element('thead', {}, element('tr', {}, headings)), element('tbody', {}, lines)];
  return element('div', { class: 'table' }, element('table', {}, parts));
}

/** One of the library's own charts, whose texts are escaped already. */
export const figure = (svg: string): Content => element('figure', {}, new Markup(svg));

export const heading = (text: string): Content => element('h3', {}, text);

/** Small print. */
export const note = (text: string): Content => element('p', { class: 'note' }, text);

/** Content that stays folded until the reader asks for it. */
export function folded(label: string, content: Content): Content {
  return element('details', {}, element('summary', {}, label), content);
}
