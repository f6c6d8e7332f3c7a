import { expect, test } from 'vitest';
import { chiSquareTail, normalCdf } from '../../src/numerics/distributions.js';
import { RandomStream } from '../../src/random/stream.js';
import { correlation, mean, shape, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose } from '../support/expect.js';

// Every tolerance is four sampling errors, or a p-value of 1 in 10,000.
function normals(count, random = new RandomStream(1, 'test')) {
  const values = new Float64Array(count);
  random.fillNormal(values);
  return values;
}

function expectUniform(values, bins) {
  const counts = new Float64Array(bins);
  for (const value of values) counts[Math.floor(value * bins)]++;
  const expected = values.length / bins;
  expect(
    chiSquareTail(
      counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0),
      bins - 1,
    ),
  ).toBeGreaterThan(1e-4);
}

test('normals have the right moments and tails', () => {
  const n = 10_000_000;
  const values = normals(n);
  const { skewness, kurtosis } = shape(values);
  for (const [value, truth, variance] of [
    [mean(values), 0, 1],
    [standardDeviation(values), 1, 0.5],
    [skewness, 0, 6],
    [kurtosis, 3, 24],
  ]) {
    expectClose(value, truth, 0, 4 * Math.sqrt(variance / n));
  }
  const far = values.filter((value) => Math.abs(value) > 2);
  for (const z of [2, 3, 3.654, 4, 4.5]) {
    const expected = n * normalCdf(-z);
    expectClose(
      [far.filter((value) => value > z).length, far.filter((value) => value < -z).length],
      [expected, expected],
      0,
      4 * Math.sqrt(expected),
    );
  }
  expectUniform(values.subarray(0, 500_000).map(normalCdf), 1000);
});

test('uniforms are even, and a normal comes the same singly or in a block', () => {
  const random = new RandomStream(1, 'test');
  expect(Float64Array.from({ length: 5000 }, () => random.normal())).toEqual(normals(5000));
  expectUniform(
    Float64Array.from({ length: 500_000 }, () => random.uniform()),
    1000,
  );
});

const atPath = (path, lane = 0) => {
  const random = new RandomStream(1, 'test');
  random.startPath(path);
  random.startLane(lane);
  return random;
};

test.each([
  ['paths', (i) => atPath(i)],
  ['lanes', (i) => atPath(i >> 3, i & 7)],
  ['seeds', (i) => new RandomStream(i, 'test')],
  ['large seeds', (i) => new RandomStream(i * 2 ** 32, 'test')],
  ['names', (i) => new RandomStream(1, `stream ${i}`)],
])('neighbouring %s are independent from their first draws', (_, streamOf) => {
  const n = 50_000;
  const draws = Array.from({ length: n + 1 }, (_, i) => normals(2, streamOf(i)));
  const column = (k, shift) => draws.slice(shift, n + shift).map((pair) => pair[k]);
  for (const [a, b] of [
    [column(0, 0), column(0, 1)],
    [column(0, 0), column(1, 0)],
    [column(1, 0), column(0, 1)],
  ]) {
    expectClose([correlation(a, b), correlation(a.map(Math.abs), b.map(Math.abs))], [0, 0], 0, 4 / Math.sqrt(n));
  }
  expectUniform(column(0, 0).map(normalCdf), 100);
});

test('no path of one seed is a path of the next', () => {
  const starts = new Set();
  for (let seed = 0; seed < 100; seed++) {
    const random = new RandomStream(seed, 'test');
    for (let path = 0; path < 100; path++) {
      random.startPath(path);
      starts.add(random.uniform()).add(random.uniform());
    }
  }
  expect(starts.size).toBe(20_000);
});
