import {
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  checkString,
  isList,
  isRecord,
} from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';
import { suggest } from '../core/nearest.js';
import { distinctWarnings } from '../core/warnings.js';
import { type Frequency, PERIODS_PER_YEAR, parseDate } from '../series/dates.js';
import { datesFrom } from '../series/future-dates.js';
import type { InflationOptions } from '../series/inflation-options.js';
import { checkMeasures } from '../series/measure.js';
import { quantileOfSorted, tailMeanOfSorted } from '../statistics/quantiles.js';
import {
  DistributionByStep,
  type ScenarioLayout,
  type StepDistribution,
  checkVariableNames,
} from './distribution-by-step.js';
import { checkJoinable } from './join.js';
import { coarsenColumn, coarserLayout } from './resample.js';
import { stepAt } from './step-at.js';
import { allocateColumns } from './storage.js';
import type { Unchecked, VariableName } from './variable-names.js';

/** The timing of scenarios built from arrays. One of `dt` and `start` is needed. */
export interface ScenarioArrayOptions {
  /** Years a step. Default: one period of `start`'s frequency. */
  readonly dt?: number;
  /** The date of position 0. */
  readonly start?: string;
  /** The number of the first path within a larger run. Default 0. */
  readonly firstPath?: number;
  /** What each variable that is a rate of inflation measures, in the words that `series.inflation()` takes. */
  readonly measures?: Readonly<Record<string, InflationOptions>>;
}

/**
 * Scenarios whose variables the compiler knows, so that a mistyped one is an error. The plain set in the union
 * lets a `let` that holds them be given any others, whose names are then unchecked.
 */
export type ScenariosWith<Variable extends string> = ScenarioSet<Variable> | ScenarioSet;

/** A set's storage: for each variable, path after path of `steps + 1` values. */
export type Columns = ReadonlyMap<string, Float64Array>;

// Kept outside the class so that the library's own loops can reach the storage and users cannot.
const STORAGE = /* @__PURE__ */ new WeakMap<object, Columns>();

/** Wraps finished columns, without copying or checking them. They must not be written to afterwards. */
export function wrapColumns(layout: ScenarioLayout, columns: Columns): ScenarioSet {
  return new (ScenarioSet as unknown as new (layout: ScenarioLayout, columns: Columns) => ScenarioSet)(layout, columns);
}

/** The scenarios with a finished column added, or put in the place of one whose measure then no longer holds. */
export function withColumn(
  scenarios: ScenarioSet,
  name: string,
  column: Float64Array,
  warnings: readonly Warning[] = [],
): ScenarioSet {
  const measures = Object.fromEntries(Object.entries(scenarios.measures).filter(([own]) => own !== name));
  return wrapColumns(
    { ...scenarios, measures, warnings: distinctWarnings(scenarios.warnings, warnings) },
    new Map(STORAGE.get(scenarios)).set(name, column),
  );
}

/** Refuses anything but a ScenarioSet. `name` is what the message calls the argument. */
export function checkScenarios(where: string, scenarios: unknown, name = 'scenarios'): ScenarioSet {
  if (!(scenarios instanceof ScenarioSet)) {
    fail(
      'invalid-argument',
      where,
      `${name} must be a ScenarioSet, from simulate() or ScenarioSet.from(); got ${show(scenarios)}.`,
    );
  }
  return scenarios;
}

/** A variable's storage, to read only: path `i` at step `t` is at `i * (steps + 1) + t`. Names a missing variable. */
export function columnOf(where: string, scenarios: ScenarioSet, variable: string): Float64Array {
  const column = STORAGE.get(checkScenarios(where, scenarios))?.get(variable);
  if (column) return column;
  const remedy = variable === 'priceIndex' ? 'toPriceIndex() makes one from scenarios of a rate of inflation.' : '';
  return fail(
    'missing-variable',
    where,
    `the scenarios have no variable ${show(variable)}. ${suggest(variable, scenarios.variables)} ${remedy}`.trim(),
  );
}

function copyPath(where: string, label: string, values: unknown, target: Float64Array): void {
  if (!isList(values) || values.length !== target.length) {
    fail(
      'incompatible',
      where,
      `${label} must hold ${target.length} numbers, the start and one a step; got ${show(values)}.`,
    );
  }
  for (let step = 0; step < target.length; step++) {
    const value = values[step];
    if (!Number.isFinite(value))
      fail('invalid-data', where, `${label} is ${show(value)} at step ${step}. Scenarios hold finite numbers only.`);
    target[step] = value as number;
  }
}

/** Simulated paths of one or more variables, from any model or from the user's arrays. Immutable. */
export class ScenarioSet<out Variable extends string = string> extends DistributionByStep<Variable> {
  /** @internal */
  static override get name(): string {
    return 'ScenarioSet';
  }

  private constructor(layout: ScenarioLayout, columns: Columns) {
    super('ScenarioSet', layout, [...columns.keys()]);
    STORAGE.set(this, columns);
    Object.freeze(this);
  }

  /** From `{ variable: [path, path, …] }`, each path holding its starting value and then one value a step. */
  static from(
    variables: Readonly<Record<string, readonly ArrayLike<number>[]>>,
    options: ScenarioArrayOptions,
  ): ScenarioSet {
    const where = 'ScenarioSet.from';
    const given = isRecord(variables) ? Object.entries(variables) : [];
    const firstRow = given[0]?.[1]?.[0];
    if (!isList(firstRow) || firstRow.length < 2) {
      fail(
        'invalid-argument',
        where,
        'give { variable: [path, path, …] }, where a path is an array of the start and at least one step.',
      );
    }
    const [paths, steps] = [given[0][1].length, firstRow.length - 1];
    const {
      start,
      dt: givenDt,
      firstPath = 0,
      measures: said = {},
    } = checkOptions(where, options, ['dt', 'start', 'firstPath', 'measures']);
    const measures = checkMeasures(where, said, Object.keys(variables));
    const impliedDt = start === undefined ? undefined : 1 / PERIODS_PER_YEAR[parseDate(where, start).frequency];
    const dt = checkNumber(where, 'dt', givenDt ?? impliedDt, {
      above: 0,
      hint: 'It is the years a step: 1 / 12 for months.',
    });
    checkInteger(where, 'firstPath', firstPath, { min: 0 });
    const columns = allocateColumns(where, paths, steps, given.length);
    given.forEach(([name, rows], k) => {
      if (!Array.isArray(rows) || rows.length !== paths)
        fail('incompatible', where, `${name} must hold ${paths} paths, like ${given[0][0]}; got ${show(rows)}.`);
      for (let i = 0; i < paths; i++)
        copyPath(where, `path ${i} of ${name}`, rows[i], columns[k].subarray(i * (steps + 1), (i + 1) * (steps + 1)));
    });
    const dates = start === undefined ? undefined : datesFrom(where, start, dt, steps);
    return new ScenarioSet(
      { paths, steps, dt, firstPath, dates, sources: [], measures },
      new Map(given.map(([name], k) => [name, columns[k]])),
    );
  }

  #column(method: string, variable: string): Float64Array {
    return columnOf(`ScenarioSet.${method}`, this, variable);
  }

  /** A copy of one path, counted from 0 within this set. Position 0 is the starting state. */
  path<Given extends string>(variable: VariableName<Variable, Given>, index: number): Float64Array {
    const column = this.#column('path', variable);
    const offset =
      checkInteger('ScenarioSet.path', 'the path index', index, { min: 0, below: this.paths }) * (this.steps + 1);
    return column.slice(offset, offset + this.steps + 1);
  }

  /** Every path's value at one step, given by its number or its date. A coarser date will do if it holds one step. */
  at<Given extends string>(variable: VariableName<Variable, Given>, step: number | string): Float64Array {
    const column = this.#column('at', variable);
    const position = stepAt('ScenarioSet.at', this, step);
    const values = new Float64Array(this.paths);
    for (let i = 0, width = this.steps + 1; i < values.length; i++) values[i] = column[i * width + position];
    return values;
  }

  mean<Given extends string>(variable: VariableName<Variable, Given>): Float64Array {
    const column = this.#column('mean', variable);
    const sums = new Float64Array(this.steps + 1);
    // Summing about the first path keeps the digits, and leaves a common starting value exact.
    for (let offset = 0; offset < column.length; offset += sums.length) {
      for (let step = 0; step < sums.length; step++) sums[step] += column[offset + step] - column[step];
    }
    return sums.map((sum, step) => column[step] + sum / this.paths);
  }

  standardDeviation<Given extends string>(variable: VariableName<Variable, Given>): Float64Array {
    const column = this.#column('standardDeviation', variable);
    const means = this.mean(variable);
    const squares = new Float64Array(means.length);
    for (let offset = 0; offset < column.length; offset += means.length) {
      for (let step = 0; step < means.length; step++) squares[step] += (column[offset + step] - means[step]) ** 2;
    }
    return squares.map((sum) => Math.sqrt(sum / Math.max(1, this.paths - 1)));
  }

  protected distributionAt(variable: string, step: number): StepDistribution {
    const sorted = this.at(variable, step).sort();
    return {
      quantile: (probability) => quantileOfSorted(sorted, probability),
      tailMean: (share, tail) => tailMeanOfSorted(sorted, share, tail),
    };
  }

  // The methods below take the known names from `this`. With the class's own, their results would lose them.

  /** Only these variables. Nothing is copied. */
  select<Known extends string = string, Given extends string = string>(
    this: ScenariosWith<Known>,
    variables: readonly VariableName<NoInfer<Known>, Given>[],
  ): ScenariosWith<Known> {
    const names = checkVariableNames('ScenarioSet.select', variables, this.variables);
    return new ScenarioSet(this, new Map(names.map((name) => [name, this.#column('select', name)])));
  }

  /** With variables renamed, as in `rename({ value: 'shortRate' })`. Nothing is copied. */
  rename<Old extends string, New extends string, Known extends string = string>(
    this: ScenariosWith<Known>,
    names: { readonly [Name in Old]: Name extends VariableName<Known, Name> ? New : never },
  ): ScenariosWith<Exclude<Known, Exclude<Old, Unchecked<Old>>> | New> {
    const where = 'ScenarioSet.rename';
    const changes = new Map<string, string>(
      Object.entries(checkOptions(where, names, this.variables, 'the variables')),
    );
    const columns = new Map(
      this.variables.map((name) => [
        checkString(where, 'a new name', changes.get(name) ?? name),
        this.#column('rename', name),
      ]),
    );
    if (columns.size < this.variables.length)
      fail('invalid-argument', where, 'two variables would have the same name.');
    const measures = Object.entries(this.measures).map(([name, measure]) => [changes.get(name) ?? name, measure]);
    return new ScenarioSet({ ...this, measures: Object.fromEntries(measures) }, columns);
  }

  /** The paths from `from` up to, not including, `to`. They keep their numbers within the run. Nothing is copied. */
  slice<Known extends string = string>(
    this: ScenariosWith<Known>,
    from: number,
    to: number = this.paths,
  ): ScenariosWith<Known> {
    checkInteger('ScenarioSet.slice', 'from', from, { min: 0, below: this.paths });
    checkInteger('ScenarioSet.slice', 'to', to, { above: from, max: this.paths });
    const width = this.steps + 1;
    const columns = new Map(
      this.variables.map((name) => [name, this.#column('slice', name).subarray(from * width, to * width)]),
    );
    return new ScenarioSet({ ...this, paths: to - from, firstPath: this.firstPath + from }, columns);
  }

  /**
   * In longer steps: 'annual' keeps every twelfth month, counted from the start, and drops any months left over.
   * A variable whose measure is inflation by the period becomes inflation over the longer period.
   */
  resample<Known extends string = string>(this: ScenariosWith<Known>, frequency: Frequency): ScenariosWith<Known> {
    const [stride, layout] = coarserLayout(this, frequency);
    if (stride === 1) return this;
    const columns = this.variables.map((name): [string, Float64Array] => [
      name,
      coarsenColumn(this.#column('resample', name), this, stride, this.measures[name]),
    ]);
    return new ScenarioSet(layout, new Map(columns));
  }

  /** With one more variable (or one replaced), made path by path and with no measure. `f` reads the same path's variables by name. */
  derive<New extends string, Known extends string = string>(
    this: ScenariosWith<Known>,
    name: New,
    f: (
      path: <Given extends string>(variable: VariableName<NoInfer<Known>, Given>) => Float64Array,
      index: number,
    ) => ArrayLike<number>,
  ): ScenariosWith<Known | New> {
    const where = 'ScenarioSet.derive';
    checkString(where, 'name', name);
    checkFunction(where, 'f', f);
    const width = this.steps + 1;
    const [column] = allocateColumns(where, this.paths, this.steps, 1);
    for (let i = 0; i < this.paths; i++) {
      copyPath(
        where,
        `path ${i} of ${name}`,
        f((variable) => this.path(variable, i), i),
        column.subarray(i * width, (i + 1) * width),
      );
    }
    return withColumn(this, name, column);
  }

  /** The variables of both sets, path beside path. Sets that were drawn from the same shocks are refused. */
  join<Known extends string = string, Other extends string = string>(
    this: ScenariosWith<Known>,
    other: ScenariosWith<Other>,
  ): ScenariosWith<Known | Other> {
    const where = 'ScenarioSet.join';
    const layout = checkJoinable(where, this, checkScenarios(where, other, 'the other side'));
    return new ScenarioSet(
      layout,
      new Map([this, other].flatMap((set) => set.variables.map((name) => [name, columnOf(where, set, name)]))),
    );
  }
}
