import { checkChoice, checkInteger, checkLevel, checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { DefaultCurve } from '../../credit/default-curve.js';
import { TimeToDefault } from '../../credit/time-to-default.js';
import { normalHalfWidth } from '../../numerics/distributions.js';
import { CHART_OPTIONS, type ChartOptions, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { styleOf } from '../frame/palette.js';
import type { Panel } from '../frame/panel.js';
import { type OneOrMore, listNamed } from '../inputs/named.js';
import { quote, quoteShare } from '../inputs/units.js';

/** The options of {@link defaultCurveChart}. */
export interface DefaultCurveChartOptions extends ChartOptions {
  /** Default 'cumulative'. */
  readonly measure?: 'cumulative' | 'hazard';
  /** The last month drawn, up to 1,200. Default: that of the longest simulated curve, or 120. */
  readonly months?: number;
  /** The coverage of the bands for Monte Carlo error. Default 0.95. */
  readonly level?: number;
}

const WHERE = 'defaultCurveChart';
const LABELS = { cumulative: 'Cumulative default', hazard: 'Monthly default rate of survivors' };

function ratesOf(curve: DefaultCurve | TimeToDefault, measure: keyof typeof LABELS, months: number): Float64Array {
  const cumulative = (): Float64Array =>
    new Float64Array(months + 1).map((_, m) => (curve as TimeToDefault).cumulative(m));
  if (curve instanceof DefaultCurve) return curve[measure].slice(0, months + 1);
  if (measure === 'cumulative') return cumulative();
  return cumulative().map((share, m, all) => (all[m - 1] < 1 ? Math.max(0, share - all[m - 1]) / (1 - all[m - 1]) : 0));
}

/** Default rates by month: simulated curves with bands for their Monte Carlo error, or `TimeToDefault` models. */
export function defaultCurveChart(
  curves: OneOrMore<DefaultCurve | TimeToDefault>,
  options: DefaultCurveChartOptions = {},
): string {
  const { measure = 'cumulative' } = checkOptions(WHERE, options, [...CHART_OPTIONS, 'measure', 'months', 'level']);
  const label = LABELS[checkChoice(WHERE, 'measure', measure, ['cumulative', 'hazard'])];
  const level = checkLevel(WHERE, options.level);
  const named = listNamed(WHERE, curves, () => false);
  const lengths = named.map(({ item, argument }) => {
    if (item instanceof DefaultCurve) return item.cumulative.length - 1;
    if (item instanceof TimeToDefault) return 0;
    const wanted = 'the result of defaultCurve() or poolDefaultCurve(), or a TimeToDefault';
    return fail('invalid-argument', WHERE, `${argument} must be ${wanted}; got ${show(item)}.`);
  });
  const longest = Math.max(...lengths);
  const months = checkInteger(WHERE, 'months', options.months ?? (longest || 120), { min: 1, max: 1200 });
  const z = normalHalfWidth(level);

  const bands: Layer[] = [];
  const lines = named.map(({ item, key }, k) => {
    const y = ratesOf(item, measure, months);
    // Month 0 has no hazard, rather than one of 0.
    if (measure === 'hazard') y[0] = NaN;
    const x = y.map((_, month) => month);
    if (item instanceof DefaultCurve) {
      const errors = item.standardErrors[measure];
      const [lower, upper] = [-z, z].map((w) => y.map((rate, m) => Math.max(0, Math.min(1, rate + w * errors[m]))));
      bands.push({ mark: 'band', x, lower, upper, colour: styleOf(k).colour, opacity: 0.2 });
    }
    const name = key ?? (named.length > 1 ? `Curve ${k + 1}` : undefined);
    return { mark: 'line', x, y, label: name, weight: 2, ...styleOf(k) } as const;
  });
  const y = { label: measure === 'hazard' ? 'Hazard' : label, format: 'percent', includes: [0] } as const;
  const panel: Panel = { x: { label: 'Month', format: 'whole' }, y, layers: [...bands, ...lines] };
  const ends = lines.map(
    (line) => `${line.label ?? 'The curve'} is at ${quote(line.y.at(-1)!, y)} in month ${line.y.length - 1}.`,
  );
  const subtitle = longest > 0 ? `With ${quoteShare(level)} bands for Monte Carlo error` : '';
  const description = `${label}, by month. ${ends.join(' ')}`;
  return drawFigure(WHERE, { title: label, subtitle, description, panels: [panel] }, options);
}
