import { checkChoice, checkInteger, checkNumber, checkNumbers, checkOptions } from '../core/check.js';
import { type Warning, fail, formatWarning, show } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import type { ModelJSON } from '../core/json.js';
import { suggest } from '../core/nearest.js';
import { deepFreeze } from '../core/plain-data.js';
import { formatNumber, textTable } from '../core/text-table.js';
import type { Measure } from '../series/inflation-options.js';
import type { Tail } from '../statistics/quantiles.js';
import type { VariableName, VariablesOption } from './variable-names.js';

/** A simulation that some variables came from: what is needed to run it again. */
export interface ScenarioSource {
  readonly model: ModelJSON;
  readonly seed: number;
  /** The name of its random stream. Two runs share shocks exactly when seed and stream are both equal. */
  readonly stream: string;
  /** Its other options that are plain data, such as `initial`. */
  readonly options: Readonly<Record<string, unknown>>;
  /** After `resample`, how many steps of the simulation make one. */
  readonly stride?: number;
}

/** The size, timing and origin of a run. */
export interface ScenarioLayout {
  readonly paths: number;
  readonly steps: number;
  /** Years a step. */
  readonly dt: number;
  /** The number, within the whole run, of the first path here. */
  readonly firstPath: number;
  /** The date of each position, the start included, when the run is dated. */
  readonly dates: readonly string[] | undefined;
  /** The simulations behind the variables; none for a user's own arrays. */
  readonly sources: readonly ScenarioSource[];
  /** What each variable that is a rate of inflation measures, where that is known. */
  readonly measures?: Readonly<Record<string, Measure>>;
  /** Doubts about the run, and about the runs that drove it. */
  readonly warnings?: readonly Warning[];
}

/** One variable's distribution across paths at one step. */
export interface StepDistribution {
  quantile(probability: number): number;
  /** The mean of the lowest or highest `share` of the paths. */
  tailMean(share: number, tail: Tail): number;
}

/** What a summary table shows. */
export interface SummaryTableOptions {
  /** Default: all. */
  readonly variables?: readonly string[];
  /** Default: the start, the end and a few round steps between. */
  readonly steps?: readonly number[];
  /** Default 0.005, 0.05, 0.25, 0.5, 0.75, 0.95 and 0.995. */
  readonly probabilities?: readonly number[];
}

const PROBABILITY = { min: 0, max: 1, hint: 'For 5% give 0.05.' };

function roundSteps(steps: number, dt: number): number[] {
  const inner = [1, 5, 10, 25, 50, 100]
    .map((years) => Math.round(years / dt))
    .filter((step) => step > 0 && step < steps);
  return [...new Set([0, ...inner, steps])];
}

/** The questions that a run answers across its paths, whether it keeps them all or only a summary. */
export abstract class DistributionByStep<out Variable extends string = string> implements ScenarioLayout {
  /** No value: it makes a run with fewer known names the narrower type. */
  declare protected readonly knownVariable: Variable;
  readonly paths: number;
  readonly steps: number;
  readonly dt: number;
  readonly firstPath: number;
  readonly dates: readonly string[] | undefined;
  readonly sources: readonly ScenarioSource[];
  readonly measures: Readonly<Record<string, Measure>>;
  readonly warnings: readonly Warning[];
  readonly variables: readonly string[];
  readonly #kind: string;

  protected constructor(kind: string, layout: ScenarioLayout, variables: readonly string[]) {
    this.#kind = kind;
    this.paths = layout.paths;
    this.steps = layout.steps;
    this.dt = layout.dt;
    this.firstPath = layout.firstPath;
    this.dates = deepFreeze(layout.dates);
    this.sources = deepFreeze(layout.sources);
    this.measures = deepFreeze(
      Object.fromEntries(Object.entries(layout.measures ?? {}).filter(([name]) => variables.includes(name))),
    );
    this.warnings = deepFreeze(layout.warnings ?? []);
    this.variables = Object.freeze([...variables]);
  }

  /** The mean across paths at each step; position 0 is the start. */
  abstract mean<Given extends string>(variable: VariableName<Variable, Given>): Float64Array;

  /** The sample standard deviation across paths at each step. */
  abstract standardDeviation<Given extends string>(variable: VariableName<Variable, Given>): Float64Array;

  protected abstract distributionAt(variable: string, step: number): StepDistribution;

  protected checkVariable(method: string, variable: string): string {
    if (!this.variables.includes(variable)) {
      fail(
        'missing-variable',
        `${this.#kind}.${method}`,
        `there is no variable ${show(variable)}. ${suggest(variable, this.variables)}`,
      );
    }
    return variable;
  }

  /** For each probability, the quantile across paths at each step. */
  quantiles<Given extends string>(
    variable: VariableName<Variable, Given>,
    probabilities: readonly number[],
  ): Float64Array[] {
    this.checkVariable('quantiles', variable);
    const checked = checkNumbers(`${this.#kind}.quantiles`, 'probabilities', probabilities, PROBABILITY);
    const rows = checked.map(() => new Float64Array(this.steps + 1));
    for (let step = 0; step <= this.steps; step++) {
      const distribution = this.distributionAt(variable, step);
      checked.forEach((probability, k) => (rows[k][step] = distribution.quantile(probability)));
    }
    return rows;
  }

  /**
   * At each step, the mean of the paths beyond the quantile at `probability`: those below it for a probability
   * under 0.5, those above it otherwise, unless `tail` says which. So 0.005 and 0.995 give the two worst 1 in 200.
   */
  tailExpectation<Given extends string>(
    variable: VariableName<Variable, Given>,
    probability: number,
    options: { readonly tail?: Tail } = {},
  ): Float64Array {
    const where = `${this.#kind}.tailExpectation`;
    this.checkVariable('tailExpectation', variable);
    checkNumber(where, 'probability', probability, { above: 0, below: 1, hint: PROBABILITY.hint });
    const { tail = probability < 0.5 ? 'lower' : 'upper' } = checkOptions(where, options, ['tail']);
    const share = checkChoice(where, 'tail', tail, ['lower', 'upper']) === 'lower' ? probability : 1 - probability;
    return new Float64Array(this.steps + 1).map((_, step) => this.distributionAt(variable, step).tailMean(share, tail));
  }

  /** A text table for each variable: mean, standard deviation and percentiles at a few steps. */
  summary<Given extends string>(options: SummaryTableOptions & VariablesOption<Variable, Given> = {}): string {
    const where = `${this.#kind}.summary`;
    const {
      variables = this.variables,
      steps = roundSteps(this.steps, this.dt),
      probabilities = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995],
    } = checkOptions(where, options, ['variables', 'steps', 'probabilities']);
    const levels = checkNumbers(where, 'probabilities', probabilities, PROBABILITY);
    const shown = checkNumbers(where, 'steps', steps).map((step) =>
      checkInteger(where, 'a step', step, { min: 0, max: this.steps }),
    );
    const header = [
      this.dates ? 'date' : 'years',
      'mean',
      'sd',
      ...levels.map((level) => `${Number((level * 100).toPrecision(10))}%`),
    ];
    const tables = checkVariableNames(where, variables, this.variables).map((variable) => {
      const [means, deviations] = [this.mean(variable), this.standardDeviation(variable)];
      const rows = shown.map((step) => {
        const distribution = this.distributionAt(variable, step);
        const figures = [means[step], deviations[step], ...levels.map((level) => distribution.quantile(level))];
        return [
          this.dates?.[step] ?? formatNumber(step * this.dt, 4),
          ...figures.map((figure) => formatNumber(figure, 4)),
        ];
      });
      return `${variable}\n${textTable(header, rows)}`;
    });
    return [this.#headline(), ...tables, ...this.warnings.map(formatWarning)].join('\n\n');
  }

  #headline(): string {
    const span = this.dates ? `, ${this.dates[0]} to ${this.dates[this.steps]}` : '';
    const origins = this.sources.map(({ model, seed }) => `; ${model.kind}, seed ${seed}`).join('');
    return `${this.#kind}: ${this.paths} paths × ${this.steps} steps of ${formatNumber(this.dt, 4)} year${this.dt === 1 ? '' : 's'}${span}${origins}`;
  }

  [INSPECT](): string {
    const lines = [`variables: ${this.variables.join(', ')}`, ...this.warnings.map(formatWarning)];
    return [this.#headline(), ...lines].join('\n  ');
  }
}

/** A list of one or more of the `available` variables, without repeats. */
export function checkVariableNames(where: string, names: readonly string[], available: readonly string[]): string[] {
  if (!Array.isArray(names) || names.length === 0) {
    fail('invalid-argument', where, `variables must be an array of one or more names; got ${show(names)}.`);
  }
  for (const name of names) {
    if (!available.includes(name))
      fail('missing-variable', where, `there is no variable ${show(name)}. ${suggest(name, available)}`);
  }
  return [...new Set(names)];
}
