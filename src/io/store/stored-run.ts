// The metadata of a scenario file, checked, and the filling of a ScenarioSet from its rows.
import { checkChoice, checkInteger, checkNumber, isRecord } from '../../core/check.js';
import { MacrosimError, type Warning, fail, show } from '../../core/error.js';
import type { ScenarioLayout, ScenarioSource } from '../../scenarios/distribution-by-step.js';
import { type ScenarioSet, wrapColumns } from '../../scenarios/scenario-set.js';
import { allocateColumns } from '../../scenarios/storage.js';
import { parseDate } from '../../series/dates.js';
import type { InflationOptions } from '../../series/inflation-options.js';
import { checkMeasures } from '../../series/measure.js';
import { FILE_VERSION, type Field, type FileLayout } from './frame.js';
import { scenarioFields } from './scenario-frame.js';

export const WHERE = 'readScenarios';

export const refuseDamage = (fault: string): never =>
  fail('unreadable-file', WHERE, `${fault} The file was cut short or changed; write it again.`);

/** What a file says about its run. `paths` is absent if it was written from chunks. */
export interface StoredRun extends Omit<ScenarioLayout, 'paths'> {
  readonly paths: number | undefined;
  readonly layout: FileLayout;
  readonly variables: readonly string[];
  readonly fields: readonly Field[];
  readonly rowsPerPath: number;
}

export function parseFacts(json: string): Record<string, unknown> {
  try {
    const facts: unknown = JSON.parse(json);
    if (isRecord(facts)) return facts;
  } catch {
    // Refused below, like any other text that is not an object.
  }
  return refuseDamage('its metadata is not JSON.');
}

const isSource = (source: unknown): source is ScenarioSource =>
  isRecord(source) &&
  isRecord(source.model) &&
  typeof source.model.kind === 'string' &&
  typeof source.seed === 'number' &&
  typeof source.stream === 'string' &&
  isRecord(source.options);

const isWarning = (warning: unknown): warning is Warning =>
  isRecord(warning) && typeof warning.code === 'string' && typeof warning.message === 'string';

function checkRun(facts: Record<string, unknown>): StoredRun {
  const where = 'its metadata';
  const { variables, dates, sources, measures = {}, warnings = [] } = facts;
  const layout = checkChoice(where, 'layout', facts.layout, ['wide', 'long']);
  const steps = checkInteger(where, 'steps', facts.steps, { min: 1 });
  if (
    !Array.isArray(variables) ||
    variables.length === 0 ||
    new Set(variables.filter((name) => typeof name === 'string')).size < variables.length
  )
    fail('invalid-argument', where, 'variables must be different names.');
  if (
    dates !== undefined &&
    !(Array.isArray(dates) && dates.length === steps + 1 && dates.every((date) => parseDate(where, date)))
  )
    fail('invalid-argument', where, `dates must be ${steps + 1} dates.`);
  if (!Array.isArray(sources) || !sources.every(isSource))
    fail('invalid-argument', where, 'each of sources must have a model, a seed, a stream and options.');
  if (!Array.isArray(warnings) || !warnings.every(isWarning))
    fail('invalid-argument', where, 'each of warnings must have a code and a message.');
  return {
    paths: facts.paths === undefined ? undefined : checkInteger(where, 'paths', facts.paths, { min: 1 }),
    steps,
    dt: checkNumber(where, 'dt', facts.dt, { above: 0 }),
    firstPath: checkInteger(where, 'firstPath', facts.firstPath, { min: 0 }),
    dates: dates as string[] | undefined,
    sources,
    measures: checkMeasures(where, measures as Record<string, InflationOptions>, variables),
    warnings: warnings.map(({ code, message }) => ({ code, message })),
    layout,
    variables,
    fields: scenarioFields(variables, dates !== undefined, layout),
    rowsPerPath: (steps + 1) * (layout === 'wide' ? 1 : variables.length),
  };
}

/** Reads the metadata, and refuses another kind of file or a newer version. */
export function openRun(json: string | undefined): StoredRun {
  if (json === undefined) {
    const remedy = 'For scenarios from elsewhere, pass their arrays to ScenarioSet.from().';
    fail(
      'unsupported-format',
      WHERE,
      `the file lacks the metadata that toCSV() and toArrow() write with scenarios. ${remedy}`,
    );
  }
  const facts = parseFacts(json);
  const { version, kind } = facts;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    fail('unsupported-format', WHERE, `the version must be a whole number from 1; got ${show(version)}.`);
  if (version > FILE_VERSION)
    fail(
      'unsupported-format',
      WHERE,
      `version ${version} is newer than this release reads (${FILE_VERSION}). Upgrade macrosim.`,
    );
  if (kind !== 'scenarios') fail('unsupported-format', WHERE, `the file holds ${show(kind)}, not scenarios.`);
  try {
    return checkRun(facts);
  } catch (error) {
    if (error instanceof MacrosimError) refuseDamage(error.message);
    throw error;
  }
}

/** Takes a file's rows in order, checks that each is the one expected, and stores its figures. */
export class RunFiller {
  readonly #run: StoredRun;
  readonly #paths: number;
  readonly #columns: Float64Array[];
  readonly #variableCells: readonly string[];
  #rows = 0;

  /** `mostValues` is how many the file has room for, so that no memory is taken on the metadata's word alone. */
  constructor(run: StoredRun, paths: number, mostValues: number, spell: (name: string) => string) {
    if (!Number.isInteger(paths) || paths < 1) refuseDamage('its rows do not make whole paths.');
    if (paths * (run.steps + 1) * run.variables.length > mostValues)
      refuseDamage(`it is too short for ${paths} paths of ${run.steps} steps.`);
    this.#run = run;
    this.#paths = paths;
    this.#columns = allocateColumns(WHERE, paths, run.steps, run.variables.length);
    this.#variableCells = run.variables.map(spell);
  }

  /** `number` and `text` give the cell of a field in one of `count` rows. */
  add(
    count: number,
    number: (field: number, row: number) => number,
    text: (field: number, row: number) => unknown,
  ): void {
    const { steps, firstPath, layout, fields, rowsPerPath } = this.#run;
    const columns = this.#columns;
    if (this.#rows + count > this.#paths * rowsPerPath)
      refuseDamage(`it has more rows than ${this.#paths} paths need.`);
    const [rowsPerStep, perRow] = layout === 'wide' ? [1, columns.length] : [columns.length, 1];
    const firstFigure = fields.length - perRow;
    for (let i = 0; i < count; i++) {
      const row = this.#rows + i;
      const position = Math.floor(row / rowsPerStep);
      const path = Math.floor(position / (steps + 1));
      const [step, variable] = [position - path * (steps + 1), row - position * rowsPerStep];
      if (
        number(0, i) !== firstPath + path ||
        number(1, i) !== step ||
        (layout === 'long' && text(firstFigure - 1, i) !== this.#variableCells[variable])
      )
        refuseDamage(`row ${row + 1} under the header is not the one for path ${firstPath + path}, step ${step}.`);
      for (let k = 0; k < perRow; k++) {
        const value = (columns[variable + k][position] = number(firstFigure + k, i));
        if (!Number.isFinite(value))
          refuseDamage(
            `${show(text(firstFigure + k, i))} in row ${row + 1} under the header, column ${firstFigure + k + 1}, is not a finite number.`,
          );
      }
    }
    this.#rows += count;
  }

  finish(): ScenarioSet {
    const run = this.#run;
    if (this.#rows < this.#paths * run.rowsPerPath)
      refuseDamage(`it has ${this.#rows} rows, and ${this.#paths} paths need ${this.#paths * run.rowsPerPath}.`);
    return wrapColumns(
      { ...run, paths: this.#paths },
      new Map(run.variables.map((name, k) => [name, this.#columns[k]])),
    );
  }
}
