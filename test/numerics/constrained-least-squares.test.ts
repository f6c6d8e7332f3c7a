import fc from 'fast-check';
import { expect, test } from 'vitest';
import { constrainedLeastSquares } from '../../src/numerics/constrained-least-squares.js';
import { solve } from '../../src/numerics/matrix.js';
import { dot } from '../../src/numerics/vector.js';
import { expectClose } from '../support/expect.js';

const squares = (columns, target, x) =>
  target.reduce(
    (sum, value, i) => sum + (columns.reduce((fit, column, j) => fit + x[j] * column[i], 0) - value) ** 2,
    0,
  );

/** The best allowed point among the Lagrange solutions for every set of constraints taken as equalities. */
function byEnumeration(columns, target, constraints) {
  let best;
  for (let mask = 0; mask < 1 << constraints.length; mask++) {
    const held = constraints.filter(({ isEquality }, k) => isEquality || (mask >> k) & 1);
    const matrix = [
      ...columns.map((a, j) => [...columns.map((b) => dot(a, b)), ...held.map(({ normal }) => normal[j])]),
      ...held.map(({ normal }) => [...normal, ...held.map(() => 0)]),
    ];
    const right = [...columns.map((column) => dot(column, target)), ...held.map(({ bound }) => bound)];
    const x = solve(matrix, right)?.slice(0, columns.length);
    if (!x || constraints.some(({ normal, bound }) => dot(normal, x) < bound - 1e-9)) continue;
    if (!best || squares(columns, target, x) < squares(columns, target, best)) best = x;
  }
  return best;
}

const vector = (length, min, max) =>
  fc
    .array(fc.integer({ min, max }), { minLength: length, maxLength: length })
    .map((values) => Float64Array.from(values));

test('it finds what trying every set of constraints finds, and knows when nothing is allowed', () => {
  const found = { solved: 0, refused: 0 };
  const check = (columns, target, prices, budget, weights, total) => {
    fc.pre(constrainedLeastSquares(columns, target, []) !== undefined);
    const constraints = [
      ...columns.map((_, k) => ({ normal: prices.map((_, j) => Number(j === k)), bound: 0 })),
      { normal: prices.map((price) => -price), bound: -budget },
      ...(total === null ? [] : [{ normal: weights, bound: total, isEquality: true }]),
    ];
    const expected = byEnumeration(columns, target, constraints);
    const solution = constrainedLeastSquares(columns, target, constraints);
    found[expected ? 'solved' : 'refused']++;
    if (expected) expectClose(solution.coefficients, expected, 1e-7, 1e-7);
    else expect(solution).toBeUndefined();
  };
  const columns = fc.array(vector(6, -9, 9), { minLength: 4, maxLength: 4 });
  const [budget, total] = [fc.integer({ min: 0, max: 30 }), fc.option(fc.integer({ min: -2, max: 30 }), { freq: 3 })];
  fc.assert(fc.property(columns, vector(6, -50, 50), vector(4, 1, 9), budget, vector(4, 1, 9), total, check), {
    numRuns: 150,
  });
  expect(Math.min(found.solved, found.refused)).toBeGreaterThan(10);
});
