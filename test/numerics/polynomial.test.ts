import fc from 'fast-check';
import { expect, test } from 'vitest';
import { polynomialRoots } from '../../src/numerics/polynomial.js';
import { expectClose } from '../support/expect.js';

/** The coefficients of Π(z − root), from real roots and conjugate pairs. */
function multiplyOut(roots) {
  const factors = roots
    .filter(({ imaginary }) => imaginary >= 0)
    .map(({ real, imaginary }) => (imaginary ? [1, -2 * real, real ** 2 + imaginary ** 2] : [1, -real]));
  const times = (a, b) =>
    Array.from({ length: a.length + b.length - 1 }, (_, k) =>
      b.reduce((sum, value, j) => sum + value * (a[k - j] ?? 0), 0),
    );
  return factors.reduce(times, [1]);
}
const reals = (roots) => roots.map(({ real }) => real).sort((a, b) => a - b);

test('the roots multiply back to the polynomial', () => {
  const coefficient = fc.oneof(
    fc.constant(0),
    fc.double({ min: 0.01, max: 2, noNaN: true }).map((x) => Math.sin(1e3 * x + 1)),
  );
  fc.assert(
    fc.property(fc.array(coefficient, { maxLength: 12, size: 'max' }), (middle) => {
      const coefficients = [1, ...middle, -0.37];
      expectClose(multiplyOut(polynomialRoots(coefficients)), coefficients, 0, 1e-9);
    }),
    { numRuns: 500 },
  );
});

test.each([2, 4, 8, 12, 52, 1000])('z^%i = c has roots of one modulus, evenly spaced', (degree) => {
  for (const c of degree > 100 ? [0.5] : [0.5, 1, -1, 1e-200, 1e200]) {
    const roots = polynomialRoots([1, ...new Array(degree - 1).fill(0), -c]);
    expectClose(
      roots.map((z) => Math.hypot(z.real, z.imaginary)),
      new Array(degree).fill(Math.abs(c) ** (1 / degree)),
      1e-12,
    );
    const turns = roots.map((z) => Math.round((Math.atan2(z.imaginary, z.real) * degree) / Math.PI));
    expect(new Set(turns).size).toBe(degree);
  }
});

test('roots of very different sizes keep their digits', () => {
  expectClose(reals(polynomialRoots([1, -1e100, 1e100, -1])), [1e-100, 1, 1e100], 1e-14);
});

test('a double root is real, to half the digits', () => {
  const roots = polynomialRoots([1, -1, 0.25]);
  expectClose(reals(roots), [0.5, 0.5], 1e-7);
  expect(roots.map(({ imaginary }) => imaginary)).toEqual([0, 0]);
});
