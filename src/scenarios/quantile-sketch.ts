// A histogram that chooses its own bins. Values share a bin when their 64 bits agree in all but the last few, and
// the sketch drops the fewest bits with which the occupied bins stay within its limit. So an outlier costs one bin,
// a narrow distribution far from 0 keeps its low bits, and a few distinct values are held exactly. More values can
// only drop more bits, which makes the result the same in whatever order or groups they arrive.

import { BIN_SIZE, type BinCounter, bitsToDrop, hash, highDroppedOf, lowMaskOf } from './bins.js';

const SINGLE = /* @__PURE__ */ new Float64Array(1);
const SINGLE_WORDS = /* @__PURE__ */ new Int32Array(SINGLE.buffer);

/** The contents of a sketch. */
export interface SketchData {
  /** How many of the last bits the bins ignore. */
  readonly dropped: number;
  readonly extremes: Float64Array;
  /** In no order. */
  readonly bins: Float64Array;
}

/** The distribution of one variable at one step, in fixed memory. */
export class QuantileSketch {
  readonly #limit: number;
  /** The bins in order of arrival, from number 1. Number 0 holds nothing, so that an empty slot needs no test. */
  readonly #bins: Float64Array;
  readonly #words: Int32Array;
  /** A hash table of bin numbers, about half full at most. */
  readonly #slots: Uint16Array;
  readonly #slotShift: number;
  /** A floor or a cap puts many paths on one value, which should not be smeared over its bin. */
  readonly #extremes = Float64Array.of(Infinity, 0, -Infinity, 0);
  #size = 0;
  #dropped = 0;
  #highDropped = 0;
  #lowMask = -1;

  /** `limit` is the most bins, up to 32,768. */
  constructor(limit: number) {
    this.#limit = limit;
    this.#bins = new Float64Array(BIN_SIZE * (limit + 2));
    this.#bins.fill(Infinity, 0, 2);
    this.#words = new Int32Array(this.#bins.buffer);
    this.#slotShift = Math.clz32(2 * Math.max(2, limit) - 1);
    this.#slots = new Uint16Array(2 ** (32 - this.#slotShift));
  }

  /** The contents, sharing this sketch's memory. */
  get data(): SketchData {
    const bins = this.#bins.subarray(BIN_SIZE, BIN_SIZE * (this.#size + 1));
    return { dropped: this.#dropped, extremes: this.#extremes, bins };
  }

  /** Adds the first `count` values of the counter's row, which are finite and not −0. */
  addValues({ row, words, bins, slots, missed, extremes, countKnown }: BinCounter, count: number): void {
    const used = BIN_SIZE * (this.#size + 1);
    let misses = count;
    if (16 * count < this.#size) {
      // Too few to repay the copying.
      for (let i = 0; i < count; i++) missed[i] = i;
    } else {
      bins.set(this.#bins.subarray(0, used));
      slots.set(this.#slots);
      extremes.set(this.#extremes);
      misses = countKnown(count, this.#dropped, 32 - this.#slotShift);
      this.#bins.set(bins.subarray(0, used));
      this.#extremes.set(extremes);
    }
    this.#lookAhead(misses, (k) => row[missed[k]]);
    for (let k = 0; k < misses; k++) {
      const i = missed[k];
      this.#addOne(row[i], words[2 * i + 1], words[2 * i]);
    }
  }

  /** Adds the contents of another sketch with the same limit, or with all its values held exactly. */
  addData({ dropped, extremes, bins }: SketchData): void {
    this.#noteExtremes(extremes[0], extremes[1], extremes[2], extremes[3]);
    if (dropped > this.#dropped) this.#drop(dropped);
    this.#lookAhead(bins.length / BIN_SIZE, (k) => bins[BIN_SIZE * k]);
    for (let at = 0; at < bins.length; at += BIN_SIZE) {
      SINGLE[0] = bins[at];
      this.#absorb(this.#binFor(SINGLE_WORDS[1], SINGLE_WORDS[0]), bins, at);
      while (this.#size > this.#limit) this.#drop(this.#dropped + 1);
    }
  }

  /** The bins from the lowest to the highest, between two more that hold the repeats of the extremes, if any. */
  sortedBins(): Float64Array {
    const bins = this.#bins;
    const lows = new Float64Array(this.#size).map((_, k) => bins[BIN_SIZE * (k + 1)]).sort();
    const words = new Int32Array(lows.buffer);
    const sorted = new Float64Array(BIN_SIZE * (lows.length + 2));
    for (let k = 0; k < lows.length; k++) {
      const at = BIN_SIZE * this.#slots[this.#slotFor(words[2 * k + 1], words[2 * k])];
      for (let j = 0; j < BIN_SIZE; j++) sorted[BIN_SIZE * (k + 1) + j] = bins[at + j];
    }
    const [least, atLeast, greatest, atGreatest] = this.#extremes;
    if (least === greatest) return sorted;
    sorted.set([least, least, atLeast - 1]);
    sorted.set([greatest, greatest, atGreatest - 1], sorted.length - BIN_SIZE);
    sorted[BIN_SIZE + 2] -= atLeast - 1;
    sorted[sorted.length - BIN_SIZE - 1] -= atGreatest - 1;
    return sorted;
  }

  /** The first overflow drops some 40 bits. Seeing the values to come finds how many at once, not one at a time. */
  #lookAhead(count: number, coming: (k: number) => number): void {
    const size = this.#size;
    if (this.#dropped > 0 || size + count <= this.#limit || 64 * count < size) return;
    const values = new Float64Array(size + count);
    for (let k = 0; k < size; k++) values[k] = this.#bins[BIN_SIZE * (k + 1)];
    for (let k = 0; k < count; k++) values[size + k] = coming(k);
    this.#drop(bitsToDrop(values, this.#limit));
  }

  #noteExtremes(least: number, atLeast: number, greatest: number, atGreatest: number): void {
    const extremes = this.#extremes;
    if (least <= extremes[0]) {
      extremes[1] = atLeast + (least === extremes[0] ? extremes[1] : 0);
      extremes[0] = least;
    }
    if (greatest >= extremes[2]) {
      extremes[3] = atGreatest + (greatest === extremes[2] ? extremes[3] : 0);
      extremes[2] = greatest;
    }
  }

  #addOne(value: number, high: number, low: number): void {
    const bins = this.#bins;
    const at = this.#binFor(high, low);
    bins[at] = Math.min(bins[at], value);
    bins[at + 1] = Math.max(bins[at + 1], value);
    bins[at + 2]++;
    this.#noteExtremes(value, 1, value, 1);
    while (this.#size > this.#limit) this.#drop(this.#dropped + 1);
  }

  /** The slot of the bin for a value with these words, or the empty slot that such a bin would take. */
  #slotFor(high: number, low: number): number {
    const slots = this.#slots;
    const words = this.#words;
    const highDropped = this.#highDropped;
    const lowMask = this.#lowMask;
    let slot = hash(high, low, highDropped, this.#dropped, lowMask) >>> this.#slotShift;
    for (let step = 1; slots[slot] !== 0; step++) {
      const at = 2 * BIN_SIZE * slots[slot];
      if ((((words[at + 1] ^ high) >> highDropped) | ((words[at] ^ low) & lowMask)) === 0) break;
      slot = (slot + step) & (slots.length - 1);
    }
    return slot;
  }

  /** Where the bin for a value with these words starts. A new one is empty. */
  #binFor(high: number, low: number): number {
    const slot = this.#slotFor(high, low);
    if (this.#slots[slot] !== 0) return BIN_SIZE * this.#slots[slot];
    const at = BIN_SIZE * (this.#slots[slot] = ++this.#size);
    this.#bins[at] = Infinity;
    this.#bins[at + 1] = -Infinity;
    this.#bins[at + 2] = 0;
    return at;
  }

  #absorb(at: number, source: Float64Array, from: number): void {
    const bins = this.#bins;
    bins[at] = Math.min(bins[at], source[from]);
    bins[at + 1] = Math.max(bins[at + 1], source[from + 1]);
    bins[at + 2] += source[from + 2];
  }

  /** Widens the bins, joining in place those that no longer differ. */
  #drop(bits: number): void {
    const bins = this.#bins;
    const slots = this.#slots.fill(0);
    const end = BIN_SIZE * this.#size;
    this.#dropped = bits;
    this.#highDropped = highDroppedOf(bits);
    this.#lowMask = lowMaskOf(bits);
    let size = 0;
    for (let from = BIN_SIZE; from <= end; from += BIN_SIZE) {
      const slot = this.#slotFor(this.#words[2 * from + 1], this.#words[2 * from]);
      if (slots[slot] !== 0) {
        this.#absorb(BIN_SIZE * slots[slot], bins, from);
        continue;
      }
      const at = BIN_SIZE * (slots[slot] = ++size);
      for (let j = 0; j < BIN_SIZE; j++) bins[at + j] = bins[from + j];
    }
    this.#size = size;
  }
}
