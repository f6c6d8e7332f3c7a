import { expect, test } from 'vitest';
import { chiSquareTail, studentQuantile } from '../../src/numerics/distributions.js';
import { RandomStream } from '../../src/random/stream.js';
import { studentZiggurat } from '../../src/random/student.js';

test.each([1, 2.5, 5, 10_000])('draws with %d degrees of freedom fill the body and far tails of the t', (degrees) => {
  const n = 2_000_000;
  const draws = new Float64Array(n);
  new RandomStream(1, 'test').fill(studentZiggurat(degrees), draws, 0, n);
  const lower = [1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.45, 0.48];
  const probabilities = [...lower, 0.5, ...lower.toReversed().map((p) => 1 - p), 1];
  const cuts = probabilities.map((p) => (p < 1 ? studentQuantile(p, degrees) : Infinity));
  const counts = new Float64Array(cuts.length);
  for (const draw of draws) counts[cuts.findIndex((cut) => draw <= cut)]++;
  const expected = probabilities.map((p, k) => n * (p - (probabilities[k - 1] ?? 0)));
  const statistic = counts.reduce((sum, count, k) => sum + (count - expected[k]) ** 2 / expected[k], 0);
  expect(chiSquareTail(statistic, cuts.length - 1)).toBeGreaterThan(1e-4);
});
