import { checkChoice, checkOptions, checkString, isRecord } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import type { MarkovSwitchingFit } from '../../models/markov-switching/fit.js';
import type { RegimeInference } from '../../models/markov-switching/inference.js';
import { type SeriesLike, TimeSeries } from '../../series/time-series.js';
import { FIGURE_OPTIONS, type FigureOptions, drawFigure } from '../frame/figure.js';
import { INK, styleOf } from '../frame/palette.js';
import { type Panel, extentOf } from '../frame/panel.js';
import { drawableSeries } from '../inputs/named.js';
import { timeline } from '../inputs/timeline.js';
import { type UnitOptions, caption, valueAxis } from '../inputs/units.js';

/** The options of {@link regimeChart}. */
export interface RegimeChartOptions extends FigureOptions, UnitOptions {
  /** Default 'smoothed'. */
  readonly probabilities?: 'smoothed' | 'filtered' | 'predicted';
  /** One name a regime. Default 'Regime 0', 'Regime 1', … */
  readonly names?: readonly string[];
  /** The series drawn above the probabilities. Default: a fit's data. */
  readonly history?: SeriesLike;
}

const WHERE = 'regimeChart';

/** Rounding can carry a probability just past 1, and the axis with it. */
const atMostOne = (probability: number): number => Math.min(1, probability);

function readNames(given: unknown, count: number): string[] {
  if (given === undefined) return Array.from({ length: count }, (_, k) => `Regime ${k}`);
  if (!Array.isArray(given) || given.length !== count)
    fail('invalid-argument', WHERE, `names must be an array of ${count} names, one a regime; got ${show(given)}.`);
  return Array.from(given, (name, k) => checkString(WHERE, `names[${k}]`, name));
}

/** Each regime's probability through time, under the data: from a Markov-switching fit, or its model's `filter`. */
export function regimeChart(fit: MarkovSwitchingFit | RegimeInference, options: RegimeChartOptions = {}): string {
  const known = [...FIGURE_OPTIONS, 'probabilities', 'names', 'history', 'percent'];
  const { probabilities: kind = 'smoothed' } = checkOptions(WHERE, options, known);
  checkChoice(WHERE, 'probabilities', kind, ['smoothed', 'filtered', 'predicted']);
  const regimes = isRecord(fit) ? fit[kind] : undefined;
  if (!Array.isArray(regimes) || regimes.length === 0 || !regimes.every((each) => each instanceof TimeSeries))
    fail('invalid-argument', WHERE, `give a MarkovSwitchingAR fit, or the result of its filter(); got ${show(fit)}.`);
  const names = readNames(options.names, regimes.length);
  const given = options.history ?? (fit as MarkovSwitchingFit).data;
  const history = given === undefined ? undefined : drawableSeries(WHERE, given, 'history');
  const { axis, positions } = timeline(WHERE, history ? [regimes[0], history] : [regimes[0]]);
  const shared = { ...axis, label: '', includes: extentOf(positions) };

  const panels = regimes.map(({ values }, k): Panel => {
    const [x, { colour }] = [positions[0], styleOf(k)];
    return {
      title: names[k],
      x: k === regimes.length - 1 ? { ...shared, label: axis.label } : shared,
      y: { label: 'Probability', format: 'percent', includes: [0, 1] },
      layers: [
        { mark: 'band', x, lower: values.map(() => 0), upper: values.map(atMostOne), colour, opacity: 0.35 },
        { mark: 'line', x, y: values.map(atMostOne), colour, weight: 1.2 },
      ],
    };
  });
  if (history) {
    const { name = 'Data', values } = history;
    const y = valueAxis(WHERE, options, { name, label: 'Value' }, [values]);
    const layers = [{ mark: 'line', x: positions[1], y: values, colour: INK, weight: 1.2 } as const];
    panels.unshift({ title: name, x: shared, y, layers });
  }
  const figures = regimes.map(({ values, length }: TimeSeries, k) => {
    const average = values.reduce((sum, value) => sum + value) / length;
    const [overall, last] = [average, values[length - 1]].map((p) => `${(100 * p).toFixed(1)}%`);
    return `${names[k]}: ${overall} on average, and ${last} at the end.`;
  });
  const title = `${caption(kind)} regime probabilities`;
  const description = `${title} through time. ${figures.join(' ')}`;
  return drawFigure(WHERE, { title, description, panels, panelHeight: 165 }, options);
}
