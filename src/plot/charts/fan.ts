import { checkNumbers, checkOptions } from '../../core/check.js';
import { fail, show } from '../../core/error.js';
import { suggest } from '../../core/nearest.js';
import type { Forecast } from '../../estimation/forecast.js';
import { type Forecasts, isForecast, namedForecasts } from '../../estimation/is-forecast.js';
import type { DistributionByStep } from '../../scenarios/distribution-by-step.js';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { ScenarioSummary } from '../../scenarios/scenario-summary.js';
import { convertPeriod } from '../../series/dates.js';
import { TimeSeries } from '../../series/time-series.js';
import { CHART_OPTIONS, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { COLOURS, tint } from '../frame/palette.js';
import { drawableSeries } from '../inputs/named.js';
import {
  PROJECTION_OPTIONS,
  type Projection,
  type ProjectionChartOptions,
  checkRun,
  historyLayer,
  otherMeasure,
  project,
  stepLabel,
} from '../inputs/projection.js';
import { timeline } from '../inputs/timeline.js';
import { caption, isIndex, quote, quoteShare, valueAxis } from '../inputs/units.js';

/** The options of {@link fanChart}. */
export interface FanChartOptions extends ProjectionChartOptions {
  /** The share of paths within each band, about the median; up to 10 bands. Default 0.5, 0.9 and 0.99. */
  readonly levels?: readonly number[];
}

interface Fan extends Projection {
  readonly centre: { readonly label: string; readonly y: Float64Array };
  /** The widest first. */
  readonly bands: readonly { level: number; label: string; lower: Float64Array; upper: Float64Array }[];
  readonly end: string;
}

const WHERE = 'fanChart';
const MOST_BANDS = 10;
const CENTRE_COLOUR = '#004a75';

function fanOfScenarios(run: DistributionByStep, options: FanChartOptions): Fan {
  const { levels: given = [0.5, 0.9, 0.99] } = options;
  const checked = checkNumbers(WHERE, 'levels', given, { above: 0, below: 1, hint: 'For 90% give 0.9.' });
  const levels = [...new Set(checked)].sort((a, b) => b - a);
  if (levels.length === 0 || levels.length > MOST_BANDS)
    fail('invalid-argument', WHERE, `levels must hold from 1 to ${MOST_BANDS} numbers; got ${levels.length}.`);
  const projection = project(WHERE, run, options);
  const edges = levels.flatMap((level) => [(1 - level) / 2, (1 + level) / 2]);
  const [median, ...rows] = run.quantiles(projection.variable, [0.5, ...edges]);
  const bands = levels.map((level, k) => {
    return { level, label: `${quoteShare(level)} of paths`, lower: rows[2 * k], upper: rows[2 * k + 1] };
  });
  return { ...projection, centre: { label: 'Median', y: median }, bands, end: stepLabel(run, run.steps) };
}

/** The forecast asked for, or else the one named like the history, or else the first. */
function chooseForecast(named: readonly [string, Forecast][], given?: string, preferred?: string): [string, Forecast] {
  const found = named.find(([name]) => name === (given ?? preferred));
  if (found || given === undefined) return found ?? named[0];
  const names = named.map(([name]) => name);
  return fail('missing-variable', WHERE, `the forecast has no variable ${show(given)}. ${suggest(given, names)}`);
}

/** The forecast of a simulated index starts from 1, so a history that is nearer another base is rebased to meet it. */
function onBaseOfForecast(mean: TimeSeries, history: TimeSeries): TimeSeries {
  const { isDated, frequency, periods, values } = history;
  const before = convertPeriod(mean.periods[0] - 1, mean.frequency, frequency, 'last');
  const base = values[isDated && mean.isDated ? periods.indexOf(before) : values.length - 1];
  const [fromOne, fromBase] = [1, base].map((start) => Math.abs(Math.log(mean.values[0] / start)));
  return fromOne < fromBase ? history.divide(base) : history;
}

function fanOfForecast(named: readonly [string, Forecast][], isLone: boolean, options: FanChartOptions): Fan {
  if (options.levels !== undefined) fail('invalid-argument', WHERE, 'a forecast has its own level. Leave levels out.');
  const given = options.history === undefined ? undefined : drawableSeries(WHERE, options.history, 'history');
  // A lone forecast goes by the name of its series, and by 'value' as its scenarios do.
  const asked = isLone && options.variable === 'value' ? undefined : options.variable;
  const [variable, { mean, lower, upper, level }] = chooseForecast(named, asked, given?.name);
  if (![lower, upper].every((limit) => limit instanceof TimeSeries && limit.length === mean.length))
    fail('invalid-argument', WHERE, "a forecast's lower and upper must be series as long as its mean.");
  const history = given && !isLone && isIndex(variable) ? onBaseOfForecast(mean, given) : given;
  const { axis, positions } = timeline(WHERE, history ? [mean, history] : [mean]);
  return {
    variable,
    name: isLone ? (mean.name ?? 'Value') : caption(variable),
    subtitle: `Forecast${history === given ? '' : '; history rebased to 1 at the start'}${otherMeasure(history, mean.measure, mean.dt)}`,
    axis,
    x: positions[0],
    history: history ? [historyLayer(positions[1], history)] : [],
    centre: { label: 'Mean', y: mean.values },
    bands: [{ level, label: `${quoteShare(level)} interval`, lower: lower.values, upper: upper.values }],
    end: mean.label(mean.length - 1),
  };
}

/** The median and central bands of scenarios at each step, or a forecast and its interval, after any history. */
export function fanChart(
  scenarios: ScenarioSet | ScenarioSummary | Forecast | Forecasts,
  options: FanChartOptions = {},
): string {
  checkOptions(WHERE, options, [...CHART_OPTIONS, ...PROJECTION_OPTIONS, 'levels']);
  const isLone = isForecast(scenarios);
  const named: [string, Forecast][] | undefined = isLone
    ? [[scenarios.mean.name ?? 'value', scenarios]]
    : namedForecasts(scenarios);
  const fan = named ? fanOfForecast(named, isLone, options) : fanOfScenarios(checkRun(WHERE, scenarios), options);
  const { variable, name, x, centre, bands, history } = fan;
  const rows = [centre.y, bands[0].lower, bands[0].upper, ...history.map((layer) => layer.y)];
  const y = valueAxis(WHERE, options, { name: variable, label: name, mayBeLog: isIndex(variable) }, rows);
  const layers: Layer[] = [
    ...bands.map(({ label, lower, upper }, k): Layer => {
      const strength = 0.16 + (0.42 * k) / Math.max(1, bands.length - 1);
      return { mark: 'band', x, lower, upper, label, colour: tint(COLOURS[0], strength) };
    }),
    ...history,
    { mark: 'line', x, ...centre, colour: CENTRE_COLOUR, weight: 2, dash: history.length > 0 ? '6 4' : undefined },
  ];
  const last = (values: Float64Array): string => quote(values[values.length - 1], y);
  const ranges = bands.map(({ label, lower, upper }) => `${label} from ${last(lower)} to ${last(upper)}`).reverse();
  const description = `Fan chart of ${name}${history.length > 0 ? ', after its history' : ''}. In ${fan.end}: ${centre.label.toLowerCase()} ${last(centre.y)}; ${ranges.join('; ')}.`;
  const figure = { title: `${name}, projected to ${fan.end}`, subtitle: fan.subtitle, description };
  return drawFigure(WHERE, { ...figure, panels: [{ x: fan.axis, y, layers }] }, options);
}
