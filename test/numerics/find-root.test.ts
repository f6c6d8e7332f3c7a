import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findRoot } from '../../src/numerics/find-root.js';
import { expectClose } from '../support/expect.js';

test('with no slope and no tolerance it ends on the last number below the root', () => {
  expect(findRoot((x) => [x - 1], -7, 30, 0)).toBe(1 - 2 ** -53);
});

test("a slope gives Newton's speed, also with no upper bound", () => {
  let calls = 0;
  const root = findRoot((x) => (calls++, [x * x - 2, 2 * x]), 0, Infinity, 1e-9, 1);
  expectClose(root, Math.SQRT2, 1e-15);
  expect(calls).toBeLessThanOrEqual(5);
});

test("it finds the root from starts at which Newton's method alone diverges", () => {
  const place = fc.double({ min: -50, max: 50, noNaN: true });
  fc.assert(
    fc.property(place, place, (root, start) => {
      const f = (x) => [Math.atan(x - root), 1 / (1 + (x - root) ** 2)];
      expectClose(findRoot(f, -60, 60, 1e-12, start), root, 0, 1e-12);
    }),
    { seed: 1 },
  );
});

test('it finds a jump, and ends when the function gives no number', () => {
  expectClose(
    findRoot((x) => [x < 0.3 ? -1 : 1, 0], 0, 1, 1e-9),
    0.3,
    0,
    1e-9,
  );
  expect(findRoot(() => [NaN], 2, 3, 0)).toBe(2);
});
