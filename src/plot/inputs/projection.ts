// What charts of scenarios share: which variable, on which time axis, after which history.
import { fail, show } from '../../core/error.js';
import { suggest } from '../../core/nearest.js';
import { formatNumber } from '../../core/text-table.js';
import { DistributionByStep } from '../../scenarios/distribution-by-step.js';
import { PERIODS_PER_YEAR, convertPeriod, parseDate } from '../../series/dates.js';
import type { Measure } from '../../series/inflation-options.js';
import { describeMeasure, isSameMeasure } from '../../series/measure.js';
import { describeStep, isSameStep } from '../../series/step.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import type { Axis } from '../frame/axis.js';
import type { ChartOptions } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { INK } from '../frame/palette.js';
import { drawableSeries } from './named.js';
import { timeline } from './timeline.js';
import { type ValueAxisOptions, caption, counted, isIndex } from './units.js';

/** What charts of scenarios through time take. */
export interface ProjectionChartOptions extends ChartOptions, ValueAxisOptions {
  /** Default: the one named like the history, or 'value', or the first. */
  readonly variable?: string;
  /** The past of the same variable, in the same units. Unless both sides have dates, it ends where the run starts. */
  readonly history?: SeriesLike;
}

export const PROJECTION_OPTIONS = ['variable', 'history', 'percent', 'scale'];

/** One variable of a run, placed in time. */
export interface Projection {
  readonly variable: string;
  /** What to call it. */
  readonly name: string;
  readonly axis: Axis;
  /** The place of each step on the axis. */
  readonly x: ArrayLike<number>;
  /** The history's line, if there is one. */
  readonly history: (Layer & { readonly y: ArrayLike<number> })[];
  /** The size and origin of the run. */
  readonly subtitle: string;
}

/** Refuses anything but a ScenarioSet or a ScenarioSummary. */
export function checkRun(where: string, scenarios: unknown): DistributionByStep {
  if (scenarios instanceof DistributionByStep) return scenarios;
  const remedy = scenarios instanceof Promise ? 'Await it first.' : 'simulate() and summarise() make them.';
  return fail(
    'invalid-argument',
    where,
    `scenarios must be a ScenarioSet or a ScenarioSummary; got ${show(scenarios)}. ${remedy}`,
  );
}

/** The variable asked for, or else the first of `preferred` and 'value' that the run has, or else its first. */
export function chooseVariable(where: string, run: DistributionByStep, given?: string, preferred?: string): string {
  const { variables } = run;
  if (given === undefined)
    return [preferred, 'value'].find((name) => name !== undefined && variables.includes(name)) ?? variables[0];
  if (variables.includes(given)) return given;
  return fail('missing-variable', where, `the scenarios have no variable ${show(given)}. ${suggest(given, variables)}`);
}

/** A step's date, or its time from the start. */
export function stepLabel({ dates, dt }: DistributionByStep, step: number): string {
  return dates?.[step] ?? `year ${formatNumber(Number((step * dt).toPrecision(6)), 3)}`;
}

/** The size of a run, and its models and seeds. */
export function describeRun({ paths, sources }: DistributionByStep): string {
  return [counted(paths, 'path'), ...sources.map(({ model, seed }) => `${model.kind}, seed ${seed}`)].join('; ');
}

/** The history's value where the run starts; `NaN` if it has none. */
function valueAtStart({ dates }: DistributionByStep, history: TimeSeries): number {
  if (!dates || !history.isDated) return history.values[history.length - 1];
  const { period, frequency } = parseDate('history', dates[0]);
  return history.values[history.periods.indexOf(convertPeriod(period, frequency, history.frequency, 'last'))] ?? NaN;
}

/** Simulated indices start at 1, whatever the base of the data, so the history of one is rebased to meet them. */
export function onBaseOf(run: DistributionByStep, variable: string, history: TimeSeries): TimeSeries {
  if (!isIndex(variable) || run.mean(variable)[0] !== 1) return history;
  const base = valueAtStart(run, history);
  return base > 0 && base !== 1 ? history.divide(base) : history;
}

function placeInTime(where: string, run: DistributionByStep, history?: TimeSeries): ReturnType<typeof timeline> {
  if (run.dates && history?.isDated !== false) {
    const dates = run.dates.map((date) => parseDate(where, date));
    const own = { frequency: dates[0].frequency, periods: dates.map(({ period }) => period), isDated: true };
    return timeline(where, history ? [own, history] : [own]);
  }
  const positions = [new Float64Array(run.steps + 1).map((_, step) => step * run.dt)];
  if (history) {
    const { periods, length, isDated } = history;
    const yearsAPeriod = isDated ? 1 / PERIODS_PER_YEAR[history.frequency] : run.dt;
    positions.push(Float64Array.from(periods, (period) => (period - periods[length - 1]) * yearsAPeriod));
  }
  return { axis: { label: 'Years from the start', format: run.dt >= 1 ? 'whole' : 'number' }, positions };
}

/** The line of a history. */
export function historyLayer(x: ArrayLike<number>, { values }: TimeSeries): Projection['history'][number] {
  return { mark: 'line', x, y: values, colour: INK, weight: 1.4, label: 'History' };
}

/** True for inflation by a shorter period than that to which the run's was resampled. */
export function isOverShorterPeriod({ measure, isDated, dt }: TimeSeries, run: DistributionByStep): boolean {
  const isResampled = run.warnings.some(({ code }) => code === 'assumed-start');
  return isResampled && isDated && measure?.over === 'period' && !measure.annualise && !isSameStep(dt, run.dt);
}

/** The end of a subtitle, which says so if a history measures something other than what follows it. */
export function otherMeasure(history: TimeSeries | undefined, own: Measure | undefined, dt: number): string {
  const other = history?.measure;
  return own && other && !isSameMeasure(own, other, dt)
    ? `; unlike this, the history is ${describeMeasure(other)}`
    : '';
}

/** Picks the variable, and lays the run and any history on one time axis. */
export function project(where: string, run: DistributionByStep, options: ProjectionChartOptions): Projection {
  const given = options.history === undefined ? undefined : drawableSeries(where, options.history, 'history').trim();
  const variable = chooseVariable(where, run, options.variable, given?.name);
  const history = given && onBaseOf(run, variable, given);
  const { axis, positions } = placeInTime(where, run, history);
  return {
    variable,
    name: (variable === 'value' ? given?.name : undefined) ?? caption(variable),
    axis,
    x: positions[0],
    history: history ? [historyLayer(positions[1], history)] : [],
    subtitle:
      describeRun(run) +
      (history === given ? '' : '; history rebased to 1 at the start') +
      (history && isOverShorterPeriod(history, run)
        ? `; unlike this, the history is inflation over ${describeStep(history.dt)}`
        : otherMeasure(history, run.measures[variable], run.dt)),
  };
}
