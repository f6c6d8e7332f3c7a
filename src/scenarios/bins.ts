// The bins of a QuantileSketch. A value's bin is named by its two 32-bit words, less the last bits dropped.
// The words are read little-endian, as every current engine stores them.

/** A bin is three numbers in a row: its lowest value, its highest, and how many it holds. */
export const BIN_SIZE = 3;
/** A sketch's extremes are its least value, how many equal that, its greatest value, and how many equal that. */
export const EXTREMES_SIZE = 4;
export const MOST_BINS = 32_768;

/** How many bits of the high word are dropped. */
export const highDroppedOf = (dropped: number): number => Math.max(0, dropped - 32);
/** The bits of the low word that are kept. */
export const lowMaskOf = (dropped: number): number => (dropped < 32 ? -1 << dropped : 0);

/** The fewest bits to drop with which these values fill at most `limit` bins. Sorts them. */
export function bitsToDrop(values: Float64Array, limit: number): number {
  const words = new Int32Array(values.sort().buffer);
  // Neighbours lie in different bins until their first differing bit is dropped.
  const joinedAt = new Int32Array(65);
  for (let at = 2; at < words.length; at += 2) {
    const high = words[at + 1] ^ words[at - 1];
    joinedAt[high === 0 ? 32 - Math.clz32(words[at] ^ words[at - 2]) : 64 - Math.clz32(high)]++;
  }
  let bits = 0;
  for (let bins = values.length - joinedAt[0]; bins > limit; bins -= joinedAt[bits]) bits++;
  return bits;
}

/**
 * Hashes the bits that name a bin. With the sign moved to the end, neighbouring bins of both signs have consecutive
 * keys, which the golden ratio spreads without a collision.
 */
export function hash(high: number, low: number, highDropped: number, dropped: number, lowMask: number): number {
  const key = (((high & 0x7fffffff) >>> highDropped) << 1) | (high >>> 31);
  return (Math.imul(key, 0x9e3779b9 | 0) + Math.imul((low & lowMask) >>> dropped, 0x6a09e667)) | 0;
}

/** The inner loop of every sketch, and the arrays that it works on. */
export interface BinCounter {
  readonly row: Float64Array;
  readonly words: Int32Array;
  readonly bins: Float64Array;
  readonly slots: Uint16Array;
  readonly missed: Int32Array;
  readonly extremes: Float64Array;
  /** Counts the values that fall within a known bin, lists the rest in `missed`, and returns how many those are. */
  countKnown(count: number, dropped: number, slotBits: number): number;
}

/** Make only one: see `Workbench`. */
export function binCounter(row: Float64Array): BinCounter {
  const words = new Int32Array(row.buffer);
  const bins = new Float64Array(BIN_SIZE * (MOST_BINS + 1));
  const slots = new Uint16Array(2 * MOST_BINS);
  const missed = new Int32Array(row.length);
  const extremes = new Float64Array(EXTREMES_SIZE);
  // Bundlers turn a module's constants into variables, which would be read again for every value.
  const [hashOf, binSize] = [hash, BIN_SIZE];
  const countKnown = (count: number, dropped: number, slotBits: number): number => {
    const highDropped = highDroppedOf(dropped) | 0;
    const lowMask = lowMaskOf(dropped) | 0;
    const lowDropped = dropped & 31;
    const slotShift = (32 - slotBits) & 31;
    let misses = 0;
    for (let i = 0; i < count; i++) {
      const high = words[(i << 1) | 1];
      const at = binSize * slots[hashOf(high, words[i << 1], highDropped, lowDropped, lowMask) >>> slotShift];
      // Nearly every value lies between the ends of the first bin tried, which proves that it belongs there.
      if (row[i] > bins[at] && row[i] < bins[at + 1]) {
        bins[at + 2]++;
      } else if (row[i] === bins[at] || row[i] === bins[at + 1]) {
        bins[at + 2]++;
        if (row[i] === extremes[0]) extremes[1]++;
        if (row[i] === extremes[2]) extremes[3]++;
      } else {
        missed[misses++] = i;
      }
    }
    return misses;
  };
  return { row, words, bins, slots, missed, extremes, countKnown };
}
