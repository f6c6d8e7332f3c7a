import { unlessRefused } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { validateScenarios } from '../../estimation/validate-scenarios.js';
import type { DistributionByStep } from '../../scenarios/distribution-by-step.js';
import { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { quantileOfSorted } from '../../statistics/quantiles.js';
import { sortedValues } from '../charts/distribution.js';
import { fanChart } from '../charts/fan.js';
import { type Content, element } from '../frame/markup.js';
import { describeRun, isOverShorterPeriod, onBaseOf, stepLabel } from '../inputs/projection.js';
import { type UnitOptions, caption, isIndex, quoteShare, usesPercent } from '../inputs/units.js';
import { figure, folded, heading, note, table } from './page.js';

const PROBABILITIES = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];
const HORIZONS = [1, 5, 10, 25, 50];

interface Row {
  readonly label: string;
  /** The mean, then the percentiles; `NaN` for one that the values are too few to show. */
  readonly figures: readonly number[];
}

function simulatedRows(run: DistributionByStep, variable: string): Row[] {
  const inner = HORIZONS.map((years) => Math.round(years / run.dt)).filter((step) => step > 0 && step < run.steps);
  const columns = [run.mean(variable), ...run.quantiles(variable, PROBABILITIES)];
  return [...new Set([...inner, run.steps])].map((step) => ({
    label: run.dates?.[step] ?? `Y${stepLabel(run, step).slice(1)}`,
    figures: columns.map((column) => column[step]),
  }));
}

function historyRow(history: TimeSeries): Row {
  const sorted = sortedValues(history.values);
  const percentiles = PROBABILITIES.map((p) =>
    Math.round(1 / Math.min(p, 1 - p)) > sorted.length ? NaN : quantileOfSorted(sorted, p),
  );
  const label = history.isDated ? `History, ${history.start} to ${history.end}` : 'History';
  return { label, figures: [mean(sorted), ...percentiles] };
}

/** History from after the run's start can be ranked among the paths. */
function heldOutCheck(run: DistributionByStep, variable: string, history?: TimeSeries): Content {
  if (!(run instanceof ScenarioSet && run.dates && history?.isDated)) return undefined;
  return unlessRefused(
    () => {
      const summary = validateScenarios(run, onBaseOf(run, variable, history), { variable }).summary();
      return folded('Against the history that followed the start', element('pre', {}, summary));
    },
    () => undefined,
  );
}

function variableSection(run: DistributionByStep, variable: string, units: UnitOptions, history?: TimeSeries): Content {
  // The levels that an index has passed through say nothing about its future ones, nor a month's inflation of a year's.
  const isAlike = history && !isIndex(variable) && !isOverShorterPeriod(history, run);
  const rows = [...(isAlike ? [historyRow(history)] : []), ...simulatedRows(run, variable)];
  const shown = [...rows.map(({ figures }) => figures), history?.values ?? []];
  const percent = !isIndex(variable) && usesPercent('htmlReport', units, variable, shown);
  const write = (value: number): string =>
    Number.isNaN(value) ? '–' : percent ? `${(100 * value).toFixed(2)}%` : formatNumber(value, 4);
  const name = (variable === 'value' ? history?.name : undefined) ?? caption(variable);
  return [
    figure(fanChart(run as ScenarioSet, { variable, history, percent })),
    table(
      [name, 'Mean', ...PROBABILITIES.map(quoteShare)],
      rows.map(({ label, figures }) => [label, ...figures.map(write)]),
    ),
    heldOutCheck(run, variable, history),
  ];
}

/** For each variable, its fan and its percentiles beside those of its history. */
export function scenarioSections(
  run: DistributionByStep,
  variables: readonly string[],
  histories: ReadonlyMap<string, TimeSeries>,
  units: UnitOptions,
): Content {
  const reading =
    histories.size > 0
      ? " A history's percentiles are over time, with a dash where it is too short for one; the others are across paths."
      : '';
  return [
    heading('Scenarios'),
    note(`${describeRun(run)}; from ${stepLabel(run, 0)} to ${stepLabel(run, run.steps)}.${reading}`),
    variables.map((variable) => variableSection(run, variable, units, histories.get(variable))),
  ];
}
