import { checkInteger, checkOptions } from '../../core/check.js';
import { type ScenarioSet, checkScenarios } from '../../scenarios/scenario-set.js';
import { CHART_OPTIONS, drawFigure } from '../frame/figure.js';
import type { Layer } from '../frame/layers.js';
import { COLOURS } from '../frame/palette.js';
import { extentOf } from '../frame/panel.js';
import { PROJECTION_OPTIONS, type ProjectionChartOptions, project, stepLabel } from '../inputs/projection.js';
import { counted, isIndex, quote, valueAxis } from '../inputs/units.js';

/** The options of {@link pathsChart}. */
export interface PathsChartOptions extends ProjectionChartOptions {
  /** How many paths to draw, from the first; up to 500. Default 20. For others, `slice` the scenarios. */
  readonly count?: number;
}

const WHERE = 'pathsChart';

/** The first paths of a run, after any history. The very first stands out, to show how one path moves. */
export function pathsChart(scenarios: ScenarioSet, options: PathsChartOptions = {}): string {
  const { count = 20 } = checkOptions(WHERE, options, [...CHART_OPTIONS, ...PROJECTION_OPTIONS, 'count']);
  const { firstPath, steps, paths: all } = checkScenarios(WHERE, scenarios);
  const length = Math.min(all, checkInteger(WHERE, 'count', count, { min: 1, max: 500 }));
  const { variable, name, axis, x, history, subtitle } = project(WHERE, scenarios, options);
  const paths = Array.from({ length }, (_, i) => scenarios.path(variable, i));
  const rows = [...paths, ...history.map((layer) => layer.y)];
  const y = valueAxis(WHERE, options, { name: variable, label: name, mayBeLog: isIndex(variable) }, rows);
  const faint = { colour: COLOURS[0], weight: 1, opacity: Math.max(0.1, Math.min(0.7, 1.7 / Math.sqrt(length))) };
  const label = counted(length - 1, 'other path');
  const layers: Layer[] = [
    ...history,
    ...paths.slice(1).map((path): Layer => ({ mark: 'line', x, y: path, label, ...faint })),
    { mark: 'line', x, y: paths[0], colour: COLOURS[1], label: `Path ${firstPath}` },
  ];
  const [low, high] = extentOf([paths.map((path) => path[steps])]).map((value) => quote(value, y));
  const description = `${counted(length, 'sample path')} of ${name}, ending in ${stepLabel(scenarios, steps)} between ${low} and ${high}.`;
  const figure = { title: `${name}: sample paths`, subtitle: `${length} of ${subtitle}`, description };
  return drawFigure(WHERE, { ...figure, panels: [{ x: axis, y, layers }] }, options);
}
