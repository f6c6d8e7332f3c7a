import { fail } from '../../core/error.js';
import { type ScenarioSet, columnOf } from '../../scenarios/scenario-set.js';
import { type Batch, FILE_VERSION, type Field, type FileLayout, type Frame, withUniqueNames } from './frame.js';

/** The columns of a scenario file, in their order. */
export function scenarioFields(variables: readonly string[], isDated: boolean, layout: FileLayout): Field[] {
  const text = (name: string): Field => ({ name, type: 'text' });
  const float = (name: string): Field => ({ name, type: 'float64' });
  return withUniqueNames([
    { name: 'path', type: 'int64' },
    { name: 'step', type: 'int32' },
    float('time'),
    ...(isDated ? [text('date')] : []),
    ...(layout === 'wide' ? variables.map(float) : [text('variable'), float('value')]),
  ]);
}

/** Rows by path, then step, then (if long) variable. `isWhole` is false for a chunk of a longer run. */
export function scenarioFrame(where: string, scenarios: ScenarioSet, layout: FileLayout, isWhole: boolean): Frame {
  const { variables, paths, steps, dt, firstPath, dates, sources, measures, warnings } = scenarios;
  const columns = variables.map((name) => columnOf(where, scenarios, name));
  const rowsPerStep = layout === 'wide' ? 1 : variables.length;
  const batch = (first: number, stop: number): Batch => {
    const [path, step, time, value] = Array.from({ length: 4 }, () => new Float64Array(stop - first));
    const variable: string[] = [];
    for (let i = 0; i < path.length; i++) {
      const position = Math.floor((first + i) / rowsPerStep);
      const own = Math.floor(position / (steps + 1));
      path[i] = firstPath + own;
      step[i] = position - own * (steps + 1);
      time[i] = step[i] * dt;
      if (layout === 'wide') continue;
      const k = first + i - position * rowsPerStep;
      variable.push(variables[k]);
      value[i] = columns[k][position];
    }
    const figures = layout === 'wide' ? columns.map((column) => column.subarray(first, stop)) : [variable, value];
    return [path, step, time, ...(dates ? [Array.from(step, (own) => dates[own])] : []), ...figures];
  };
  return {
    fields: scenarioFields(variables, dates !== undefined, layout),
    metadata: {
      kind: 'scenarios',
      version: FILE_VERSION,
      layout,
      variables,
      paths: isWhole ? paths : undefined,
      steps,
      dt,
      firstPath,
      dates,
      sources,
      measures: Object.keys(measures).length > 0 ? measures : undefined,
      warnings: warnings.length > 0 ? warnings : undefined,
    },
    rows: paths * (steps + 1) * rowsPerStep,
    batch,
  };
}

/** Returns a check that each chunk carries on from the one before: the same run, and the next paths. */
export function chunkChecker(where: string): (chunk: ScenarioSet) => void {
  let run: string[] | undefined;
  let nextPath: number | undefined;
  const facts = ['variables', 'steps', 'dt', 'dates', 'sources', 'measures'] as const;
  return (chunk) => {
    const own = facts.map((fact) => JSON.stringify(chunk[fact]));
    const differing = facts.find((_, i) => own[i] !== (run ??= own)[i]);
    if (differing)
      fail(
        'incompatible',
        where,
        `the chunk from path ${chunk.firstPath} differs from the first in its ${differing}. A file holds one run.`,
      );
    if (nextPath !== undefined && chunk.firstPath !== nextPath)
      fail(
        'incompatible',
        where,
        `a chunk has firstPath ${chunk.firstPath} where ${nextPath} is next. Give the chunks in order, with none left out.`,
      );
    nextPath = chunk.firstPath + chunk.paths;
  };
}
