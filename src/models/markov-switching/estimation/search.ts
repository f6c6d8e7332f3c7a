import { normalise } from '../chain.js';
import { type MarkovRegime, type MarkovSwitchingParameters, rankRegimes, relabel } from '../parameters.js';
import { mostLikelyPath } from '../viterbi.js';
import { type ClimbOptions, type Peak, climb, hasCollapsed } from './climb.js';
import { type Candidate, expectAndMaximise, fitToLabels } from './em.js';
import { Likelihood, type Point, type Units } from './likelihood.js';
import { type Specification, memoryFor } from './specification.js';
import { type Signal, labellings, scatteredStarts, withTwin } from './starts.js';

/** What all the searches on one series share. */
export interface Problem {
  readonly values: Float64Array;
  readonly units: Units;
  /** The least-squares autoregression, in the form being fitted. */
  readonly single: MarkovRegime;
  readonly signals: readonly Signal[];
  readonly extraStarts: number;
}

/** The best peak found for one specification. */
export interface Solution {
  readonly likelihood: Likelihood;
  readonly peak: Peak;
  /** In the data's units. */
  readonly parameters: MarkovSwitchingParameters;
  readonly starts: number;
  /** The log likelihoods, in standard units, of the climbs that were ruled out. */
  readonly collapsed: readonly number[];
}

const EM_ROUNDS = 3;
/** For each regime past the first, how many of the best starts are climbed. */
const CLIMBS = 4;
/** For each regime past the second, how many scattered starts join the labelled ones. */
const SCATTERED = 10;
const ROUGH = { tolerance: 1e-3, legs: 1 };
const FINE = { tolerance: 1e-7, legs: 5 };
/** A rough peak is finished if its log likelihood is within this of the best, and not this near to one finished. */
const [CONTENDER, DUPLICATE] = [0.3, 0.005];
/** Up to this many states × rows, every start is tried. Past it they thin out, so that time grows more slowly. */
const CHEAP_CELLS = 20_000;

const effortFor = (cells: number): number => Math.min(1, Math.sqrt(CHEAP_CELLS / cells));
const keyOf = ({ regimes, switching, transitions }: Specification): string => `${regimes} ${switching} ${!transitions}`;
const byHeight = (a: Candidate, b: Candidate): number => b.logLikelihood - a.logLikelihood;

/** The specifications with one switching part less. */
function simplerThan(specification: Specification): Specification[] {
  const { switching } = specification;
  if (switching.length === 1) return [];
  return switching.map((dropped) => ({ ...specification, switching: switching.filter((part) => part !== dropped) }));
}

/** The specification with one regime less, if it still switches. */
function smallerThan(specification: Specification): Specification[] {
  const { regimes } = specification;
  return regimes > 2 ? [{ ...specification, regimes: regimes - 1, transitions: undefined }] : [];
}

/** The specification and all that it nests, each after those that it nests itself. */
export function nestedIn(specification: Specification, found = new Map<string, Specification>()): Specification[] {
  if (!found.has(keyOf(specification))) {
    for (const nested of [...smallerThan(specification), ...simplerThan(specification)]) nestedIn(nested, found);
    found.set(keyOf(specification), specification);
  }
  return [...found.values()];
}

/** Roughly how many operations a search takes, at some 50 for each cell, arc and lag of each start. */
export function workloadOf(specifications: readonly Specification[], rows: number, extraStarts: number): number {
  return specifications.reduce((total, specification) => {
    const { regimes, order } = specification;
    const cells = rows * regimes ** (memoryFor(specification) + 1);
    return total + 50 * (15 * regimes * effortFor(cells) + extraStarts) * cells * (regimes + order + 1);
  }, 0);
}

/** The regimes of a point in rising order of level. Fixed transitions stay where they are. */
export function sortRegimes(likelihood: Likelihood, point: Point, typical: number): Point {
  const parameters = likelihood.toParameters(point);
  return likelihood.toPoint(relabel(parameters, rankRegimes(parameters, typical)));
}

export function isSorted(parameters: MarkovSwitchingParameters, typical: number): boolean {
  return rankRegimes(parameters, typical).every((regime, j) => regime === j);
}

/** Each row's regime in the most likely path of a solution. */
function labelsOf({ likelihood, peak }: Solution): Uint8Array {
  likelihood.at(peak);
  return Uint8Array.from(mostLikelyPath(likelihood.filter));
}

/** A transition at 0 has no slope in the search's coordinates, so a climb starts a little inside. */
function loosen(point: Point): Point {
  return { ...point, transitions: point.transitions.map((row) => normalise(row.map((p) => p + 1e-4))) };
}

/** The search for one specification. It collects sound peaks, and counts the others. */
class Ascent {
  readonly likelihood: Likelihood;
  /** The single autoregression, in every regime. */
  readonly alike: Point;
  readonly collapsed: number[] = [];
  readonly #problem: Problem;
  readonly #isFixed: boolean;
  readonly #tick: () => void;

  constructor(problem: Problem, specification: Specification, tick: () => void) {
    this.likelihood = new Likelihood(specification, problem.values, problem.units);
    const { slots } = this.likelihood;
    this.alike = this.likelihood.toPoint({
      regimes: slots.map(() => problem.single),
      transitions: slots.map(() => slots.map(() => 1 / slots.length)),
    });
    this.#problem = problem;
    this.#isFixed = specification.transitions !== undefined;
    this.#tick = tick;
  }

  #thin(count: number): number {
    return Math.ceil(count * effortFor(this.likelihood.filter.errors.length));
  }

  #isInOrder(peak: Peak): boolean {
    return !this.#isFixed || isSorted(this.likelihood.toParameters(peak), this.#problem.units.centre);
  }

  /** Fixed transitions name their regimes by level, so a peak with the levels in another order is a last resort. */
  #byMerit(peaks: Peak[]): Peak[] {
    return peaks.sort((a, b) => Number(this.#isInOrder(b)) - Number(this.#isInOrder(a)) || byHeight(a, b));
  }

  /** The peak, or none if a variance collapses on the way. */
  #climb(start: Point, options: ClimbOptions): Peak[] {
    this.#tick();
    const peak = climb(this.likelihood, start, options);
    if (!hasCollapsed(this.likelihood, peak)) return [peak];
    this.collapsed.push(peak.logLikelihood);
    return [];
  }

  /** Every start after a few steps of EM, best first. `fewer` labels the rows with one regime less. */
  screen(fewer: Uint8Array): Candidate[] {
    const { likelihood, alike } = this;
    const { signals, extraStarts, units } = this.#problem;
    const guesses = labellings(signals, likelihood.specification, fewer);
    const improve = (start: Point): Candidate => {
      this.#tick();
      const sorted = this.#isFixed ? sortRegimes(likelihood, start, units.centre) : start;
      return expectAndMaximise(likelihood, sorted, EM_ROUNDS);
    };
    const scattered = extraStarts + this.#thin(SCATTERED * (likelihood.slots.length - 2));
    return [
      ...guesses.slice(0, this.#thin(guesses.length)).map((labels) => improve(fitToLabels(likelihood, alike, labels))),
      ...scatteredStarts(likelihood, alike, scattered).map(improve),
    ]
      .filter(({ logLikelihood }) => Number.isFinite(logLikelihood))
      .sort(byHeight);
  }

  /** Rough peaks from the best of the starts, and from each nested model. */
  explore(starts: readonly Candidate[], nested: readonly Point[]): Peak[] {
    const wanted = this.#thin(CLIMBS * (this.likelihood.slots.length - 1)) + this.#problem.extraStarts / 2;
    const peaks: Peak[] = [];
    for (let i = 0, usable = 0; i < starts.length && usable < wanted; i++) {
      const found = this.#climb(starts[i], ROUGH);
      usable += found.filter((peak) => this.#isInOrder(peak)).length;
      peaks.push(...found);
    }
    return [...peaks, ...nested.flatMap((start) => this.#climb(this.#isFixed ? start : loosen(start), ROUGH))];
  }

  /** The best peak, to full precision. It is no lower than any of the `floors`, which are nested models. */
  finish(roughPeaks: Peak[], floors: readonly Point[]): Peak {
    let finished: Peak[] = [];
    let previous = Infinity;
    for (const rough of this.#byMerit(roughPeaks)) {
      if (finished.length > 0 && rough.logLikelihood < finished[0].logLikelihood - CONTENDER) break;
      if (finished.length > 0 && previous - rough.logLikelihood < DUPLICATE) continue;
      previous = rough.logLikelihood;
      finished = this.#byMerit([...finished, ...this.#climb(rough, FINE)]);
    }
    for (const floor of floors) {
      const [best] = finished;
      if (best && this.#isInOrder(best) && this.likelihood.at(floor) <= best.logLikelihood + 1e-7) continue;
      const [peak = climb(this.likelihood, floor, { ...FINE, holdSigmas: true })] = this.#climb(floor, FINE);
      finished = this.#byMerit([...finished, peak]);
    }
    return finished[0];
  }
}

function solve(ascent: Ascent, solved: ReadonlyMap<string, Solution>): Solution {
  const { likelihood, collapsed } = ascent;
  const { specification } = likelihood;
  const solutionOf = (nested: Specification): Solution => solved.get(keyOf(nested)) as Solution;
  const [smaller] = smallerThan(specification).map(solutionOf);
  const nested = simplerThan(specification).map((simpler) => likelihood.toPoint(solutionOf(simpler).parameters));
  const twin = smaller && !specification.transitions ? likelihood.toPoint(withTwin(smaller.parameters)) : ascent.alike;

  const starts = ascent.screen(smaller ? labelsOf(smaller) : new Uint8Array(likelihood.filter.rows));
  const peak = ascent.finish(ascent.explore(starts, nested), [...nested, twin]);
  const parameters = likelihood.toParameters(peak);
  return { likelihood, peak, parameters, starts: starts.length + nested.length, collapsed };
}

/** Solves the specifications in turn, as {@link nestedIn} lists them, and gives the last one's solution. */
export function search(
  problem: Problem,
  specifications: readonly Specification[],
  report: (done: number) => void,
): Solution {
  const solved = new Map<string, Solution>();
  for (const specification of specifications)
    solved.set(keyOf(specification), solve(new Ascent(problem, specification, () => report(solved.size)), solved));
  return [...solved.values()][solved.size - 1];
}
