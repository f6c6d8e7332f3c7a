import { fail, show } from '../core/error.js';
import type { ModelJSON } from '../core/json.js';
import { modelFromJSON } from '../registry/model-from-json.js';
import type { ScenarioLayout } from '../scenarios/distribution-by-step.js';
import { type SimulateOptions, USER_KINDS } from '../scenarios/plan.js';
import type { Request } from '../scenarios/request.js';
import type { Run } from '../scenarios/run.js';
import { ScenarioSet, columnOf, wrapColumns } from '../scenarios/scenario-set.js';
import { checkSimulates } from '../scenarios/stored-models.js';

/** Scenarios that drive a run, as data. `Column` is the form in which their numbers travel. */
export interface PortableDriver<Column> {
  /** The option that they were given as. */
  readonly option: string;
  readonly layout: ScenarioLayout;
  readonly variables: readonly string[];
  readonly columns: readonly Column[];
}

/** A run, or some of its paths, as data alone. */
export interface PortableRun<Column = Float64Array> {
  readonly model: ModelJSON;
  readonly options: SimulateOptions;
  readonly drivers: readonly PortableDriver<Column>[];
}

/** A range of a run's paths. */
export type PathRange = Pick<ScenarioLayout, 'firstPath' | 'paths'>;

/** The options of a request that are scenarios, with their names. */
export function driversOf({ options }: Request): [string, ScenarioSet][] {
  return Object.entries(options).filter(([, value]) => value instanceof ScenarioSet);
}

/** Path i reads path i of a driver, so the others need not travel. */
function partFor(driver: ScenarioSet, range: PathRange): ScenarioSet {
  const from = range.firstPath - driver.firstPath;
  return from >= 0 && from + range.paths <= driver.paths ? driver.slice(from, from + range.paths) : driver;
}

/** Describes some paths of `run`, which was made from `request`. `pack` prepares each column of a driver. */
export function toPortable<Column>(
  where: string,
  request: Request,
  run: Run,
  { firstPath, paths }: PathRange,
  pack: (column: Float64Array) => Column,
): PortableRun<Column> {
  const [ownKind] = request.model[USER_KINDS];
  if (ownKind !== undefined) {
    const fault = `${show(ownKind)} comes from defineModel, and its code cannot be sent to another thread or machine`;
    fail('unsupported-format', where, `${fault}. Use simulate, simulateInChunks or summarise.`);
  }
  const [{ model, seed, options }] = run.layout.sources;
  const { steps, variables, stream } = request.options;
  const drivers = driversOf(request).map(([option, whole]) => {
    const part = partFor(whole, { firstPath, paths });
    const { variables: names, ...layout } = part;
    return { option, layout, variables: names, columns: names.map((name) => pack(columnOf(where, part, name))) };
  });
  return {
    model: JSON.parse(JSON.stringify(model)),
    options: { ...options, paths, steps, seed, firstPath, variables, stream },
    drivers,
  };
}

/** The model and options that {@link toPortable} described. */
export function fromPortable(where: string, { model, options, drivers }: PortableRun): Request {
  const sets = drivers.map(({ option, layout, variables, columns }) => [
    option,
    wrapColumns(layout, new Map(variables.map((name, k) => [name, columns[k]]))),
  ]);
  return { model: checkSimulates(where, modelFromJSON(model)), options: { ...options, ...Object.fromEntries(sets) } };
}
