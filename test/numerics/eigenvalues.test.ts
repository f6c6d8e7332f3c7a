import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { isStable } from '../../src/models/price-gap/dynamics.js';
import { eigenvalues } from '../../src/numerics/eigenvalues.js';
import { multiply } from '../../src/numerics/matrix.js';
import { RandomStream } from '../../src/random/stream.js';
import { expectClose } from '../support/expect.js';

const square = (n, entry) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

// ml-matrix never returns for some matrices whose roots tie in modulus, so these kinds have continuous entries.
// Nor does it balance: on nearly triangular matrices it is 2e-8 from LAPACK, where this routine is 4e-10 from it.
test.each([
  ['dense', (random) => () => random.normal()],
  ['companion', (random) => (i, j) => (i === 0 ? random.normal() : Number(j === i - 1))],
  ['banded', (random) => (i, j) => (Math.abs(i - j) < 2 ? random.normal() : 0)],
])("the roots of %s matrices are ml-matrix's", (kind, entries) => {
  const random = new RandomStream(1, kind);
  let furthest = 0;
  for (let i = 0; i < 600; i++) {
    const matrix = square(1 + random.below(14), entries(random));
    const left = eigenvalues(matrix);
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(matrix);
    realEigenvalues.forEach((real, k) => {
      const distances = left.map((root) => Math.hypot(root.real - real, root.imaginary - imaginaryEigenvalues[k]));
      const nearest = Math.min(...distances);
      left.splice(distances.indexOf(nearest), 1);
      furthest = Math.max(furthest, nearest);
    });
  }
  expect(furthest).toBeLessThan(1e-8);
});

test('the powers of repeated and tied roots sum to the traces of the powers', () => {
  const random = new RandomStream(1, 'sparse');
  for (let i = 0; i < 1000; i++) {
    const matrix = square(1 + random.below(14), () => (random.below(4) ? 0 : random.below(3) - 1));
    const roots = eigenvalues(matrix);
    const sums = [({ real }) => real, ({ real, imaginary }) => real ** 2 - imaginary ** 2].map((term) =>
      roots.reduce((sum, root) => sum + term(root), 0),
    );
    const traces = [matrix, multiply(matrix, matrix)].map((power) => power.reduce((sum, row, k) => sum + row[k], 0));
    expectClose(sums, traces, 0, 1e-9);
  }
});

test.each([1e200, 1e-200, 0])('the roots scale with the matrix, by %d', (factor) => {
  const random = new RandomStream(1, 'scale');
  const matrix = square(6, () => random.normal());
  expectClose(
    eigenvalues(matrix.map((row) => row.map((value) => value * factor))).map(({ modulus }) => modulus),
    eigenvalues(matrix).map(({ modulus }) => modulus * factor),
  );
});

test('a price-gap system with a faint feedback, where rounding can stall the iteration, is found stable', () => {
  const quiet = { yearAgo: 0.3, gap: 0 };
  const parameters = {
    consumerInflation: { yearAgo: 0.4407750124103109, gap: -0.014033991810083338 },
    producerInflation: { yearAgo: 0.1569924720580475, gap: -0.034832449667732336 },
    salesGap: quiet,
    productionGap: quiet,
    lambda: 1600,
  };
  expect(isStable(parameters as never)).toBe(true);
});
