import { fail } from '../core/error.js';
import type { ModelJSON } from '../core/json.js';
import { modelFromJSON } from '../registry/model-from-json.js';
import type { ScenarioLayout } from '../scenarios/distribution-by-step.js';
import { Model } from '../scenarios/model.js';
import type { SimulateOptions } from '../scenarios/plan.js';
import type { Request } from '../scenarios/request.js';
import type { Run } from '../scenarios/run.js';
import { ScenarioSet, columnOf, wrapColumns } from '../scenarios/scenario-set.js';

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

/** Opens stored JSON that must be a model. */
export function openModel(where: string, json: unknown): Model {
  const model = modelFromJSON(json);
  return model instanceof Model
    ? (model as Model)
    : fail('invalid-argument', where, 'this kind has no paths to simulate.');
}

/** The model and options that {@link toPortable} described. */
export function fromPortable(where: string, { model, options, drivers }: PortableRun): Request {
  const sets = drivers.map(({ option, layout, variables, columns }) => [
    option,
    wrapColumns(layout, new Map(variables.map((name, k) => [name, columns[k]]))),
  ]);
  return { model: openModel(where, model), options: { ...options, ...Object.fromEntries(sets) } };
}
