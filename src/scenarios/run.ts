import { checkInteger, checkOptions, checkString } from '../core/check.js';
import { fail } from '../core/error.js';
import { PROGRESS_OPTIONS, trackProgress } from '../core/progress.js';
import { distinctWarnings } from '../core/warnings.js';
import { PATH_NUMBERS, RandomStream, checkSeed } from '../random/stream.js';
import { datesFrom } from '../series/future-dates.js';
import { type ScenarioLayout, checkVariableNames } from './distribution-by-step.js';
import { commonStart } from './driver.js';
import type { Model } from './model.js';
import { parameterDrawer } from './parameter-draws.js';
import { PathBlocks } from './path-blocks.js';
import type { Equations } from './path.js';
import { OWN_OPTIONS, PLAN, type RunExtent, type SimulateOptions } from './plan.js';
import { ScenarioSet, wrapColumns } from './scenario-set.js';
import { allocateColumns } from './storage.js';

export const MOST_STEPS = 1_000_000;
const EXTENT_OPTIONS = ['paths', 'steps', 'seed', 'firstPath', 'variables', 'stream', ...PROGRESS_OPTIONS];
const VALUES_BETWEEN_REPORTS = 250_000;

/** Every option that a run of this model takes. */
export function optionNames(model: Model): string[] {
  return [...EXTENT_OPTIONS, 'start', 'parameterUncertainty', ...model[OWN_OPTIONS]];
}

function checkExtent(where: string, options: SimulateOptions): Omit<RunExtent, 'variables'> {
  const paths = checkInteger(where, 'paths', options.paths, { min: 1 });
  const steps = checkInteger(where, 'steps', options.steps, { min: 1 });
  const firstPath = checkInteger(where, 'firstPath', options.firstPath ?? 0, { min: 0 });
  if (steps > MOST_STEPS)
    fail('too-large', where, `${steps} steps are past the limit of ${MOST_STEPS}. Take longer steps, or more paths.`);
  if (firstPath + paths > PATH_NUMBERS)
    fail('too-large', where, `a run has a limit of ${PATH_NUMBERS} paths. Use further seeds for more.`);
  return { paths, steps, firstPath };
}

/** The one simulation loop: a checked request, from which any of its paths can be written. */
export class Run {
  readonly layout: ScenarioLayout;
  /** The variables kept. */
  readonly variables: readonly string[];
  /** Tells the caller how many paths are done, and throws if their signal has fired. */
  readonly report: (done: number) => void;
  readonly #where: string;
  readonly #random: RandomStream;
  readonly #equationsOf: (random: RandomStream) => Equations;
  readonly #blocks: PathBlocks;

  constructor(where: string, model: Model, options: SimulateOptions) {
    checkOptions(where, options, optionNames(model));
    const extent = {
      ...checkExtent(where, options),
      variables: Array.isArray(options.variables) ? options.variables : undefined,
    };
    const seed = checkSeed(where, options.seed);
    const plan = model[PLAN](where, extent, options);
    this.variables = checkVariableNames(where, options.variables ?? plan.variables, plan.variables);
    const draw = options.parameterUncertainty && parameterDrawer(where, model, options.parameterUncertainty);
    this.#equationsOf = draw
      ? (random): Equations => draw(random)[PLAN](where, extent, options)
      : (): Equations => plan;

    const settings = Object.entries(options).filter(
      ([key, value]) => !EXTENT_OPTIONS.includes(key) && value !== undefined,
    );
    const drivers = settings.map(([, value]) => value).filter((value) => value instanceof ScenarioSet);
    const inherited = drivers.flatMap((driver) => driver.sources);
    // A driven run's stream is named after its drivers' too, so it differs from theirs even within one kind of model.
    const label = options.stream === undefined ? '' : `:${checkString(where, 'stream', options.stream)}`;
    const stream =
      model.kind +
      label +
      inherited
        .filter((source) => source.model.kind === model.kind)
        .map((source) => `<${source.stream}`)
        .join('');
    const start = commonStart(where, options.start ?? plan.start, settings);
    const dates = start === undefined ? undefined : datesFrom(where, start, plan.dt, extent.steps, plan.weekdays);
    const plainSettings = JSON.parse(
      JSON.stringify(
        Object.fromEntries(settings.filter(([, value]) => !(value instanceof ScenarioSet))),
        listsAsArrays,
      ),
    );
    this.layout = {
      paths: extent.paths,
      steps: extent.steps,
      firstPath: extent.firstPath,
      dt: plan.dt,
      dates,
      sources: [{ model: model.toJSON(), seed, stream, options: plainSettings }, ...inherited],
      measures: plan.measures,
      warnings: distinctWarnings(plan.warnings ?? [], ...drivers.map((driver) => driver.warnings)),
    };
    this.report = trackProgress(where, options, extent.paths);
    this.#where = where;
    this.#random = new RandomStream(seed, stream);
    this.#blocks = new PathBlocks(model, plan, this.variables, extent.paths, extent.steps);
  }

  /** Writes `count` paths, from the one numbered `firstPath`, to the start of `columns`: one for each variable kept. */
  write(columns: readonly Float64Array[], firstPath: number, count: number): void {
    for (let done = 0; done < count; done += this.#blocks.size) {
      const size = Math.min(this.#blocks.size, count - done);
      this.#blocks.write(this.#equationsOf, this.#random, columns, {
        offset: done,
        firstPath: firstPath + done,
        count: size,
      });
      columns.forEach((column, k) => this.#checkFinite(column, k, firstPath, done, done + size));
    }
  }

  /** An overflow is carried forward by every recursion, so the last step of a path shows it. */
  #checkFinite(column: Float64Array, k: number, firstPath: number, from: number, to: number): void {
    const width = this.layout.steps + 1;
    for (let i = from; i < to; i++) {
      if (Number.isFinite(column[(i + 1) * width - 1])) continue;
      const step = column.subarray(i * width).findIndex((value) => !Number.isFinite(value));
      const remedy = 'Simulate fewer steps, leave that variable out, or check that the parameters are not explosive.';
      fail(
        'numerical-failure',
        this.#where,
        `${this.variables[k]} overflows on path ${firstPath + i} at step ${step}. ${remedy}`,
      );
    }
  }

  /** The whole run, kept in memory. */
  collect(): ScenarioSet {
    const { paths, steps, firstPath } = this.layout;
    const columns = allocateColumns(this.#where, paths, steps, this.variables.length);
    const stride = Math.ceil(VALUES_BETWEEN_REPORTS / (steps + 1));
    for (let done = 0; done < paths; done += stride) {
      const count = Math.min(stride, paths - done);
      this.write(
        columns.map((column) => column.subarray(done * (steps + 1))),
        firstPath + done,
        count,
      );
      this.report(done + count);
    }
    return wrapColumns(this.layout, new Map(this.variables.map((name, k) => [name, columns[k]])));
  }
}

/** JSON would write a typed array as an object. */
function listsAsArrays(_key: string, value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}
