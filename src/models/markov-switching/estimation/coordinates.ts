import { normalise, sum } from '../chain.js';
import { sigmaSizes } from './em.js';
import { Information } from './information.js';
import type { Likelihood, Point } from './likelihood.js';

/** Keeps every regime within reach of every other, so that the stationary distribution is unique and smooth. */
const LEAST_WEIGHT = 1e-14;

/**
 * Coordinates about a point in which the likelihood per observation has about unit curvature, so that a gradient
 * search begins with steps like EM's. A row of transitions is in proportion to the squares of its roots, of which
 * the largest stays 1. Unlike a logit, a root reaches a probability of 0 at an ordinary, rounded peak.
 */
export class Coordinates {
  readonly size: number;
  readonly #likelihood: Likelihood;
  readonly #origin: Point;
  readonly #information: Information;
  /** The change in each free ln sigma for a unit step; none when they are held. */
  readonly #sigmaSteps: readonly number[];
  readonly #roots: readonly (readonly number[])[];
  readonly #freeRoots: readonly { from: number; to: number; step: number }[];

  constructor(likelihood: Likelihood, origin: Point, holdSigmas = false) {
    const { filter, meanCount, specification } = likelihood;
    likelihood.at(origin);
    filter.smooth();
    const { sizes } = likelihood.score();
    const stepFor = (curvature: number): number => Math.sqrt(filter.rows / (curvature + 1));
    this.#likelihood = likelihood;
    this.#origin = origin;
    this.#information = new Information(likelihood);
    const totals = holdSigmas ? [] : sigmaSizes(likelihood, sizes).slice(meanCount);
    this.#sigmaSteps = totals.map((size) => stepFor(2 * size));
    this.#roots = origin.transitions.map((row) => row.map((probability) => Math.sqrt(probability / Math.max(...row))));
    this.#freeRoots = (specification.transitions ? [] : origin.transitions).flatMap((row, from) => {
      const step = stepFor(4 * sizes[from] * Math.max(...row));
      return row.flatMap((_, to) => (to === row.indexOf(Math.max(...row)) ? [] : [{ from, to, step }]));
    });
    this.size = meanCount + this.#sigmaSteps.length + this.#freeRoots.length;
  }

  #rootsAt(x: Float64Array): number[][] {
    const roots = this.#roots.map((row) => [...row]);
    const first = this.size - this.#freeRoots.length;
    this.#freeRoots.forEach(({ from, to, step }, i) => (roots[from][to] += step * x[first + i]));
    return roots;
  }

  pointAt(x: Float64Array): Point {
    const { meanCount, filter, specification } = this.#likelihood;
    const free = [...this.#origin.free];
    this.#information.colour(x).forEach((change, i) => (free[i] += Math.sqrt(filter.rows) * change));
    this.#sigmaSteps.forEach((step, i) => (free[meanCount + i] += step * x[meanCount + i]));
    const transitions =
      specification.transitions ??
      this.#rootsAt(x).map((row) => normalise(row.map((root) => root * root + LEAST_WEIGHT)));
    return { free, transitions };
  }

  /** Minus the log likelihood per observation. */
  objective(x: Float64Array): number {
    return -this.#likelihood.at(this.pointAt(x)) / this.#likelihood.filter.rows;
  }

  /** The gradient of the objective at the point where it was last evaluated, which is `x`. */
  gradient(x: Float64Array): Float64Array {
    const likelihood = this.#likelihood;
    const { filter, meanCount } = likelihood;
    filter.smooth();
    const { slopes } = likelihood.score();
    const along = this.#information.whiten(slopes).map((slope) => Math.sqrt(filter.rows) * slope);
    this.#sigmaSteps.forEach((step, i) => along.push(step * slopes[meanCount + i]));
    if (this.#freeRoots.length > 0) {
      const [scores, roots] = [likelihood.transitionScore(), this.#rootsAt(x)];
      for (const { from, to, step } of this.#freeRoots) {
        const root = roots[from][to];
        const alongLog = scores[from][to] - likelihood.parameters.transitions[from][to] * sum(scores[from]);
        along.push((step * alongLog * 2 * root) / (root * root + LEAST_WEIGHT));
      }
    }
    return new Float64Array(along.map((slope) => -slope / filter.rows));
  }
}
