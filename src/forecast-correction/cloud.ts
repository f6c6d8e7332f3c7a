import { RandomStream } from '../random/stream.js';
import { type Branches, type Law, pick } from '../estimation/one-step-law.js';
import type { MixtureBuilder } from './mixture.js';

/** A path this many first-step shocks from where it began has escaped: such a shock is lost in its rounding. */
const ESCAPE = 1e15;

/** Paths that advance together, so that only their latest values are kept. Step t depends on the seed and t alone. */
export class Cloud {
  /** How many steps have been taken. */
  step = 0;
  /** How many paths have run off to infinity. They take no further part. */
  escaped = 0;
  readonly #law: Law;
  readonly #random: RandomStream;
  /** A ring for each path, written twice over so that the latest values always lie side by side. */
  readonly #rings: Float64Array;
  /** −1 marks a path that has escaped. */
  readonly #regimes: Int8Array;
  readonly #shocks: Float64Array;
  readonly #observed: Float64Array;
  readonly #branches: Branches;
  readonly #origin: number;
  readonly #reach: number;

  constructor(law: Law, paths: number, seed: number) {
    const { memory, shifts } = law;
    this.#law = law;
    this.#random = new RandomStream(seed, 'correctForecast');
    this.#rings = new Float64Array(2 * memory * paths);
    this.#regimes = new Int8Array(paths);
    this.#shocks = new Float64Array(paths);
    this.#observed = new Float64Array(paths);
    const [centres, scales, probabilities] = [0, 1, 1].map((value) => new Float64Array(shifts.length).fill(value));
    this.#branches = { centres, scales, probabilities };
    for (let path = 0; path < paths; path++) {
      const { latest, regime } = law.start(this.#random);
      this.#rings.set(latest, 2 * memory * path);
      this.#regimes[path] = regime;
    }
    law.step(this.#rings, memory, this.#regimes[0], this.#branches);
    this.#origin = centres[0];
    this.#reach = ESCAPE * Math.max(...scales);
  }

  get paths(): number {
    return this.#regimes.length;
  }

  /** A path's newest value; NaN once it has escaped. */
  newest(path: number): number {
    return this.#regimes[path] < 0 ? NaN : this.#observed[path];
  }

  /** Takes a step, and adds to `builder` each path's law for it, as it stood before the shock was drawn. */
  advance(builder?: MixtureBuilder): void {
    const law = this.#law;
    const { memory, shifts } = law;
    const [rings, regimes, shocks, branches] = [this.#rings, this.#regimes, this.#shocks, this.#branches];
    const { centres, scales, probabilities } = branches;
    const oldest = this.step % memory;
    this.#random.startPath(++this.step);
    law.shock.fill(this.#random, shocks);
    for (let path = 0; path < regimes.length; path++) {
      if (regimes[path] < 0) continue;
      const at = 2 * memory * path + oldest;
      law.step(rings, at + memory, regimes[path], branches);
      const taken = shifts.length > 1 ? pick(probabilities, this.#random.uniform()) : 0;
      const value = centres[taken] + scales[taken] * shocks[path];
      if (!(Math.abs(value - this.#origin) < this.#reach)) {
        regimes[path] = -1;
        this.escaped++;
        continue;
      }
      if (builder)
        for (let j = 0; j < shifts.length; j++) builder.add(shifts[j] + centres[j], scales[j], probabilities[j]);
      rings[at] = rings[at + memory] = value;
      regimes[path] = taken;
      this.#observed[path] = shifts[taken] + value;
    }
  }
}
