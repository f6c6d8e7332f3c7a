import type { Warning } from '../core/error.js';
import type { ScenarioSet } from '../scenarios/scenario-set.js';

/** The paths on which a curve from two rates had its forward rates held down. */
export class BoundedPaths {
  readonly #scenarios: ScenarioSet;
  readonly #ceiling: number | undefined;
  readonly #paths = new Set<number>();

  /** `ceiling` is the user's `maxForwardRate`. Without one, only a curve that lacks a positive price is bounded. */
  constructor(scenarios: ScenarioSet, ceiling: number | undefined) {
    this.#scenarios = scenarios;
    this.#ceiling = ceiling;
  }

  /** Paths count from 0 within the set. */
  add(path: number): void {
    this.#paths.add(path);
  }

  get count(): number {
    return this.#paths.size;
  }

  /** The lowest of the paths, once there is one. */
  get first(): number {
    return [...this.#paths].reduce((a, b) => Math.min(a, b));
  }

  /** One warning that counts the paths, or none. */
  get warnings(): Warning[] {
    if (this.count === 0) return [];
    const { paths, firstPath } = this.#scenarios;
    const treatment =
      this.#ceiling === undefined
        ? 'the curve from shortRate and longRate is at some step too steep for a positive price. At those steps its forward rates are held at the long rate or under'
        : `forward rates are at some step held at the maxForwardRate of ${this.#ceiling}`;
    const message = `On ${this.count} of ${paths} paths, first on path ${firstPath + this.first}, ${treatment}. Those paths stay in the result.`;
    return [{ code: 'bounded-curve', message }];
  }
}
