import { checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { PrincipalComponents } from '../../curves/principal-components.js';
import { CHART_OPTIONS, type ChartOptions, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { MOST_STYLES, styleOf } from '../frame/palette.js';
import type { Panel } from '../frame/panel.js';
import { caption, quote } from '../inputs/units.js';

const WHERE = 'loadingsChart';
/** With more maturities than this, dots would hide the lines. */
const MOST_DOTS = 40;

/** Each principal component's loadings by maturity, labelled with its share of the variance. */
export function loadingsChart(components: PrincipalComponents, options: ChartOptions = {}): string {
  checkOptions(WHERE, options, CHART_OPTIONS);
  if (!(components instanceof PrincipalComponents))
    fail('invalid-argument', WHERE, `give the result of principalComponents(); got ${show(components)}.`);
  const { maturities: x, loadings, explained, scores } = components;
  if (loadings.length > MOST_STYLES)
    fail('too-large', WHERE, `${loadings.length} components are past the limit of ${MOST_STYLES}. Lower count.`);
  const labels = scores.map(({ name = '' }, k) => `${caption(name)} (${(100 * explained[k]).toFixed(1)}%)`);
  const layers = loadings.flatMap((y, k): Layer[] => {
    const line: Layer = { mark: 'line', x, y, label: labels[k], weight: 2, ...styleOf(k) };
    return x.length > MOST_DOTS ? [line] : [line, { mark: 'points', x, y, colour: line.colour, weight: 2.5 }];
  });
  const panel: Panel = {
    x: { label: 'Maturity in years', includes: [0] },
    y: { label: 'Loading', includes: [0] },
    layers,
  };
  const ends = loadings.map((y, k) => `${labels[k]} goes from ${y[0].toFixed(2)} to ${y[y.length - 1].toFixed(2)}.`);
  const description = `Factor loadings at maturities from ${quote(x[0], {})} to ${quote(x[x.length - 1], {})} years. ${ends.join(' ')}`;
  const subtitle = 'Principal components, with their shares of the variance';
  return drawFigure(WHERE, { title: 'Factor loadings', subtitle, description, panels: [panel] }, options);
}
