import { checkInteger } from '../core/check.js';
import { keepShape } from '../core/keep-shape.js';
import { NORMAL, type Ziggurat } from './ziggurat.js';

/** Paths are numbered from 0 up to this, not included. */
export const PATH_NUMBERS = 2 ** 32;

/** A seed: any whole number that JavaScript holds exactly, from 0. It is 1 when not given. */
export function checkSeed(where: string, seed: unknown = 1): number {
  return checkInteger(where, 'seed', seed, { min: 0 });
}

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** A one-to-one scramble of a 32-bit word, in which each bit affects all the others. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
  return word ^ (word >>> 15);
}

/**
 * Seeded random numbers from xoshiro128**. The seed, the name and the path fill separate bits of
 * the state before a one-to-one mixing, so no two of them start alike or are shifted copies of each other.
 * Changing anything here changes users' paths, which a release must never do.
 */
export class RandomStream {
  /** @internal */
  static get name(): string {
    return 'RandomStream';
  }

  readonly #state = new Int32Array(4);
  readonly #single = new Float64Array(1);
  readonly #seedLow: number;
  readonly #seedHigh: number;
  readonly #nameHash: number;
  readonly #pathKey = new Int32Array(4);

  /** `name` keeps apart the users of one seed: each kind of model or bootstrap has its own. Starts on path 0. */
  constructor(seed: number, name: string) {
    this.#seedLow = seed | 0;
    this.#seedHigh = Math.floor(seed / 2 ** 32) | 0;
    let hash = name.length;
    for (let i = 0; i < name.length; i++) hash = scramble(hash + name.charCodeAt(i));
    this.#nameHash = hash;
    this.startPath(0);
    keepShape('RandomStream', this);
  }

  /** Moves to the start of a path's own stream, on lane 0. */
  startPath(path: number): void {
    let a = path | 0;
    let b = this.#seedLow;
    let c = this.#seedHigh;
    let d = this.#nameHash;
    // The constant keeps a key of all zeros from staying zero.
    for (let round = 0; round < 3; round++) {
      a = scramble((a + d - 0x61c88647) | 0);
      b = scramble((b + a) | 0);
      c = scramble((c + b) | 0);
      d = scramble((d + c) | 0);
    }
    const key = this.#pathKey;
    key[0] = a;
    key[1] = b;
    key[2] = c;
    key[3] = d;
    this.startLane(0);
  }

  /**
   * Moves to the start of one of the current path's independent lanes, numbered from 0.
   * Draw each block of numbers on a lane of its own: then a longer run still begins with the shorter one.
   */
  startLane(lane: number): void {
    const key = this.#pathKey;
    const state = this.#state;
    const offset = Math.imul(lane, -0x61c88647);
    for (let k = 0; k < 4; k++) state[k] = lane === 0 ? key[k] : scramble((key[k] + offset) | 0);
  }

  /** Moves to the start of a stream of its own within another's current path, with lanes of its own. */
  startBranch(parent: RandomStream, branch: number): void {
    // Far from the lanes that shocks and parameters use.
    parent.startLane(-1 - branch);
    for (let k = 0; k < 4; k++) this.#pathKey[k] = parent.#next();
    this.startLane(0);
  }

  #next(): number {
    const state = this.#state;
    const b = state[1];
    const c = state[2] ^ state[0];
    const d = state[3] ^ b;
    state[0] ^= d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = rotate(d, 11);
    return Math.imul(rotate(Math.imul(b, 5), 7), 9);
  }

  /** Uniform on (0, 1), ends excluded, with 52 random bits. */
  uniform(): number {
    return ((this.#next() >>> 6) * 2 ** 26 + (this.#next() >>> 6) + 0.5) / 2 ** 52;
  }

  /** A whole number from 0 to `count − 1`, each equally likely. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** One standard normal. In a loop, {@link fillNormal} gives the same numbers faster. */
  normal(): number {
    this.fillNormal(this.#single, 0, 1);
    return this.#single[0];
  }

  /** Fills positions `from` to `to − 1` with standard normals. */
  fillNormal(out: Float64Array, from = 0, to = out.length): void {
    this.fill(NORMAL, out, from, to);
  }

  /** Fills positions `from` to `to − 1` with draws from a distribution, by the ziggurat method. */
  fill(ziggurat: Ziggurat, out: Float64Array, from: number, to: number): void {
    const { edges, heights, fillInside } = ziggurat;
    for (let i = fillInside(this.#state, out, from, to); i < to; i = fillInside(this.#state, out, i, to)) {
      // The draw that fell outside its layer's box is the next, and is looked at more closely.
      const bits = this.#next();
      const layer = bits & 255;
      const x = ((bits >> 7) | 1) * 2 ** -24 * edges[layer];
      if (layer === 0) out[i++] = Math.sign(x) * this.#drawTail(ziggurat);
      else if (heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer]) < ziggurat.density(x))
        out[i++] = x;
    }
  }

  /** Apart from `fill`, because a closure there would cost every call an allocation. */
  #drawTail(ziggurat: Ziggurat): number {
    return ziggurat.drawTail(() => this.uniform());
  }
}
