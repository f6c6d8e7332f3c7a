// Redis holds a job and its result as JSON, in which numbers travel exactly and compactly as base 64.
import { fail } from '../core/error.js';
import type { PathRange } from '../parallel/portable.js';
import { BIN_SIZE, EXTREMES_SIZE } from '../scenarios/bins.js';
import { MOMENTS_SIZE } from '../scenarios/pairwise-moments.js';
import type { TallyData } from '../scenarios/tally.js';
import type { ScenarioFile } from './files.js';

/** Characters of text for each number. */
export const TEXT_A_NUMBER = 32 / 3;

export function encodeNumbers(numbers: Float64Array): string {
  return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength).toString('base64');
}

/** The numbers in such a text, or none if it is something else. */
export function decodeNumbers(text: unknown): Float64Array {
  const bytes = Buffer.from(typeof text === 'string' ? text : '', 'base64');
  return new Float64Array(bytes.length % 8 === 0 ? new Uint8Array(bytes).buffer : new ArrayBuffer(0));
}

/** One list of numbers: the count of branches, each branch, then each sketch. */
export function encodeTally({ branches, sketches }: TallyData): string {
  const parts = [
    [branches.length],
    ...branches.flatMap(({ firstPath, paths, moments }) => [[firstPath, paths], moments]),
    ...sketches.flatMap(({ dropped, extremes, bins }) => [[dropped, bins.length], extremes, bins]),
  ];
  const numbers = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    numbers.set(part, at);
    at += part.length;
  }
  return encodeNumbers(numbers);
}

/** The ranges, in order, with those that touch joined. */
function outline(ranges: readonly PathRange[]): string {
  const ends: number[] = [];
  for (const { firstPath, paths } of [...ranges].sort((a, b) => a.firstPath - b.firstPath)) {
    if (ends.at(-1) === firstPath) ends[ends.length - 1] += paths;
    else ends.push(firstPath, firstPath + paths);
  }
  return ends.join();
}

function refuse(where: string): never {
  fail('incompatible', where, 'Redis holds a result that is not of the paths asked for. Use a queue of another name.');
}

function holdsExactly(bins: Float64Array, paths: number): boolean {
  let count = 0;
  for (let at = 0; at < bins.length; at += BIN_SIZE) {
    if (!(bins[at] <= bins[at + 1] && Number.isFinite(bins[at]) && Number.isFinite(bins[at + 1]))) return false;
    count += bins[at + 2];
  }
  return count === paths;
}

/** Reads a tally back, refusing one that does not hold exactly these paths in each of `cells` cells. */
export function decodeTally(where: string, text: unknown, cells: number, ranges: readonly PathRange[]): TallyData {
  const numbers = decodeNumbers(text);
  let at = 0;
  const take = (length: number): Float64Array =>
    Number.isInteger(length) && length >= 0 && at + length <= numbers.length
      ? numbers.subarray(at, (at += length))
      : refuse(where);

  const branches = [];
  for (let [left] = take(1); left > 0; left--) {
    const [firstPath, paths] = take(2);
    // A copy, or the branch would keep the whole result alive.
    branches.push({ firstPath, paths, moments: take(MOMENTS_SIZE * cells).slice() });
  }
  const paths = ranges.reduce((sum, range) => sum + range.paths, 0);
  const sketches = Array.from({ length: cells }, () => {
    const [dropped, length] = take(2);
    const [extremes, bins] = [take(EXTREMES_SIZE), take(length)];
    return Number.isInteger(dropped) && dropped < 64 && holdsExactly(bins, paths)
      ? { dropped, extremes, bins }
      : refuse(where);
  });
  return at === numbers.length && outline(branches) === outline(ranges) ? { branches, sketches } : refuse(where);
}

/** Reads a list of files back, refusing one that is not of exactly these paths. */
export function decodeFiles(where: string, list: unknown, ranges: readonly PathRange[]): ScenarioFile[] {
  const isFile = (file?: ScenarioFile): boolean => typeof file?.host === 'string' && typeof file.path === 'string';
  if (!Array.isArray(list) || !list.every(isFile) || outline(list) !== outline(ranges)) refuse(where);
  return list.map(({ firstPath, paths, host, path }) => ({ firstPath, paths, host, path }));
}
