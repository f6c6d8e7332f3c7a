import { checkNumber, checkOptions, isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { AT_HIGHEST, AT_LOWEST, EVENLY, binnedDistribution } from './binned-distribution.js';
import { DistributionByStep, type ScenarioLayout, type StepDistribution } from './distribution-by-step.js';
import { MOMENTS_SIZE } from './pairwise-moments.js';
import { ScenarioSet, type ScenariosWith, checkScenarios, columnOf } from './scenario-set.js';
import { type SummaryOptions, Tally } from './tally.js';
import type { VariableName } from './variable-names.js';

/** At each step, the most by which a summary's figure can differ from that of the same paths kept in full. */
export interface SummaryErrorBounds {
  readonly quantile: Float64Array;
  /** Of the mean of the paths below the quantile. */
  readonly lowerTail: Float64Array;
  /** Of the mean of the paths above it. */
  readonly upperTail: Float64Array;
}

/** JSON in which the order of keys does not count. */
function canonical(value: unknown): string | undefined {
  return JSON.stringify(value, (_, item) =>
    isRecord(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item,
  );
}

/** Refuses a part that is not the same run's next paths after the `paths` that begin with `first`. */
function checkContinues(where: string, first: DistributionByStep, paths: number, next: DistributionByStep): void {
  const describe = (part: DistributionByStep): object => ({
    variables: [...part.variables].sort(),
    steps: part.steps,
    dt: part.dt,
    dates: part.dates?.[0],
    'model, seed or options': part.sources,
  });
  const theirs = Object.values(describe(next));
  Object.entries(describe(first)).forEach(([name, ours], k) => {
    if (canonical(ours) !== canonical(theirs[k]))
      fail('incompatible', where, `the parts differ in their ${name}. Only parts of one run go together.`);
  });
  const end = first.firstPath + paths;
  if (next.firstPath !== end) {
    fail(
      'incompatible',
      where,
      `paths ${first.firstPath} to ${end - 1} are followed by paths from ${next.firstPath}, so some would be ${next.firstPath < end ? 'counted twice' : 'left out'}. The next part needs firstPath: ${end}.`,
    );
  }
}

/** Wraps a tally that holds exactly the paths of `layout`. Nothing may be added to it afterwards. */
export function wrapTally(layout: ScenarioLayout, variables: readonly string[], tally: Tally): ScenarioSummary {
  return new (ScenarioSummary as unknown as new (...parts: unknown[]) => ScenarioSummary)(layout, variables, tally);
}

/** A summary whose variables the compiler knows, in the way of {@link ScenariosWith}. */
export type SummaryWith<Variable extends string> = ScenarioSummary<Variable> | ScenarioSummary;

/**
 * The distribution of a run at each step, without its paths. Means and standard deviations are exact; quantiles
 * and tail expectations lie within {@link ScenarioSummary.errorBounds}. Immutable.
 */
export class ScenarioSummary<out Variable extends string = string> extends DistributionByStep<Variable> {
  /** @internal */
  static override get name(): string {
    return 'ScenarioSummary';
  }

  /** The most bins for one variable at one step. */
  readonly bins: number;
  readonly #tally: Tally;
  readonly #moments: Float64Array;

  private constructor(layout: ScenarioLayout, variables: readonly string[], tally: Tally) {
    super('ScenarioSummary', layout, variables);
    this.bins = tally.bins;
    this.#tally = tally;
    this.#moments = tally.moments.total();
    Object.freeze(this);
  }

  /** Summarises a ScenarioSet, or the consecutive chunks of one run as they come, keeping none of them. */
  static from<Variable extends string = string>(
    scenarios: ScenariosWith<Variable> | Iterable<ScenariosWith<Variable>>,
    options: SummaryOptions = {},
  ): SummaryWith<Variable> {
    const where = 'ScenarioSummary.from';
    const { bins } = checkOptions(where, options, ['bins']);
    const isIterable = typeof (scenarios as Iterable<ScenarioSet> | undefined)?.[Symbol.iterator] === 'function';
    let [first, tally, paths]: [ScenarioSet?, Tally?, number?] = [];
    for (const chunk of isIterable ? (scenarios as Iterable<ScenarioSet>) : [scenarios as ScenarioSet]) {
      checkScenarios(where, chunk);
      first ??= chunk;
      tally ??= new Tally(where, { ...first, paths: isIterable ? Infinity : first.paths }, bins);
      checkContinues(where, first, (paths ??= 0), chunk);
      const columns = first.variables.map((name) => columnOf(where, chunk, name));
      tally.addPaths(columns, chunk.firstPath, chunk.paths);
      paths += chunk.paths;
    }
    if (!first || !tally || !paths)
      fail(
        'invalid-argument',
        where,
        'there are no chunks. An iterator from simulateInChunks() can be read only once.',
      );
    return new ScenarioSummary({ ...first, paths }, first.variables, tally);
  }

  /** With the paths just before or after these in the same run: bit for bit the summary of them all. */
  merge<Known extends string = string>(this: SummaryWith<Known>, other: ScenarioSummary): SummaryWith<Known> {
    const where = 'ScenarioSummary.merge';
    if (!(other instanceof ScenarioSummary))
      fail('invalid-argument', where, `the other side must be a ScenarioSummary; got ${show(other)}.`);
    const [first, second] = this.firstPath <= other.firstPath ? [this, other] : [other, this];
    checkContinues(where, first, first.paths, second);
    if (this.bins !== other.bins)
      fail('incompatible', where, `the summaries have ${this.bins} and ${other.bins} bins. Give both the same.`);
    if (this.variables.some((name, k) => name !== other.variables[k]))
      fail('incompatible', where, 'the summaries list their variables in different orders. Give both the same.');
    const layout = { ...first, paths: first.paths + second.paths };
    const tally = new Tally(where, layout, this.bins);
    for (const part of [first, second]) tally.addData(part.#tally.data);
    return new ScenarioSummary(layout, this.variables, tally);
  }

  #cell(variable: string, step: number): number {
    return this.variables.indexOf(variable) * (this.steps + 1) + step;
  }

  #fromMoments(variable: string, read: (at: number) => number): Float64Array {
    return new Float64Array(this.steps + 1).map((_, step) => read(MOMENTS_SIZE * this.#cell(variable, step)));
  }

  mean<Given extends string>(variable: VariableName<Variable, Given>): Float64Array {
    return this.#fromMoments(this.checkVariable('mean', variable), (at) => this.#moments[at] + this.#moments[at + 1]);
  }

  standardDeviation<Given extends string>(variable: VariableName<Variable, Given>): Float64Array {
    return this.#fromMoments(this.checkVariable('standardDeviation', variable), (at) =>
      Math.sqrt(this.#moments[at + 2] / Math.max(1, this.paths - 1)),
    );
  }

  #sortedBins(variable: string, step: number): Float64Array {
    return this.#tally.sketches[this.#cell(variable, step)].sortedBins();
  }

  protected distributionAt(variable: string, step: number): StepDistribution {
    return binnedDistribution(this.#sortedBins(variable, step), this.paths, EVENLY);
  }

  /**
   * How far the quantile and tail expectations at `probability` can be from those of the paths themselves, in the
   * variable's units. The bounds are certain, and the errors are usually far smaller. Sampling error is not included.
   */
  errorBounds<Given extends string>(variable: VariableName<Variable, Given>, probability: number): SummaryErrorBounds {
    this.checkVariable('errorBounds', variable);
    checkNumber('ScenarioSummary.errorBounds', 'probability', probability, { above: 0, below: 1 });
    const [quantile, lowerTail, upperTail] = [0, 1, 2].map(() => new Float64Array(this.steps + 1));
    for (let step = 0; step <= this.steps; step++) {
      const bins = this.#sortedBins(variable, step);
      const cases = [AT_LOWEST, EVENLY, AT_HIGHEST].map((place) => binnedDistribution(bins, this.paths, place));
      const bound = (figure: (distribution: StepDistribution) => number): number => {
        const [least, estimate, most] = cases.map(figure);
        return Math.max(0, estimate - least, most - estimate);
      };
      quantile[step] = bound((distribution) => distribution.quantile(probability));
      lowerTail[step] = bound((distribution) => distribution.tailMean(probability, 'lower'));
      upperTail[step] = bound((distribution) => distribution.tailMean(1 - probability, 'upper'));
    }
    return { quantile, lowerTail, upperTail };
  }
}
