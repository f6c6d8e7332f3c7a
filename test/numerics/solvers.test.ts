import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { maximiseLikelihood } from '../../src/estimation/maximum-likelihood.js';
import { eigenvalues } from '../../src/numerics/eigenvalues.js';
import { exp, exponentiate } from '../../src/numerics/exp.js';
import { Design, leastSquares } from '../../src/numerics/least-squares.js';
import {
  cholesky,
  covarianceFactor,
  invertPositiveDefinite,
  multiply,
  solve,
  symmetricEigen,
  transpose,
} from '../../src/numerics/matrix.js';
import { minimise } from '../../src/numerics/minimise.js';
import { dot, ones } from '../../src/numerics/vector.js';
import { wholePower } from '../../src/numerics/whole-power.js';
import { RandomStream } from '../../src/random/stream.js';
import { expectClose, expectRefusal } from '../support/expect.js';

test('exponentiate agrees with Math.exp to rounding, inside and outside its table', () => {
  const logs = new Float64Array(200_001).map((_, i) => (i - 100_000) * 0.00049979);
  const values = logs.slice();
  exponentiate(values, 0, values.length);
  expectClose(values, logs.map(Math.exp), 5e-16);
  const edges = Float64Array.of(0, 800, -800, NaN, 1);
  exponentiate(edges, 0, 4);
  expect([...edges]).toEqual([1, Infinity, 0, NaN, 1]);
});

test('exp gives the very digits of exponentiate', () => {
  const logs = Float64Array.of(0, 0.3, -7.1, 43.999, 44, -44, 50, 800, -800, NaN);
  const values = new Float64Array(logs.length);
  exponentiate(values, 0, logs.length, logs);
  expect(logs.map(exp)).toEqual(values);
});

test('wholePower agrees with ** for every term of a bond', () => {
  const powers = Array.from({ length: 101 }, (_, power) => power);
  expectClose(
    powers.map((power) => wholePower(1.03, power)),
    powers.map((power) => 1.03 ** power),
    2e-14,
  );
});

describe('least squares', () => {
  test('solves a line by hand', () => {
    const fit = leastSquares('test', [ones(4), [0, 1, 2, 3]], [1, 3, 4, 8]);
    expectClose([...fit.coefficients, fit.sumOfSquares], [0.7, 2.2, 1.8]);
    expectClose(fit.unscaledCovariance().flat(), [0.7, -0.3, -0.3, 0.2]);
  });

  test('leaves residuals at right angles to columns of any scale', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: -30, max: 30 }), (seed, power) => {
        const random = new RandomStream(seed, 'test');
        const [a, b, y] = [1, 10 ** power, 1].map((scale) => new Float64Array(20).map(() => scale * random.normal()));
        const { residuals } = leastSquares('test', [a, b], y);
        expectClose([dot(residuals, a), dot(residuals, b) / 10 ** power], [0, 0], 0, 1e-12);
      }),
    );
  });

  test('tells dependent columns, exact fits and short samples apart', () => {
    expect(Design.of([ones(3), [2, 2, 2]])).toBeUndefined();
    expect(Design.of([[1], [2]])).toBeUndefined();
    expectRefusal(() => leastSquares('test', [ones(3), [2, 2, 2]], [1, 2, 4]), 'degenerate-data', /collinear/);
    expectRefusal(() => leastSquares('test', [ones(3), [1, 2, 3]], [0.1, 0.2, 0.3]), 'degenerate-data', /exact fit/);
    expectRefusal(() => leastSquares('test', [ones(2), [1, 2]], [1, 5]), 'too-few-observations');
  });
});

test('matrix routines check what ml-matrix does not, in any units', () => {
  const covariance = [
    [4e-20, 1],
    [1, 9e20],
  ];
  for (const factor of [cholesky(covariance), covarianceFactor(covariance)])
    expectClose(multiply(factor, transpose(factor)).flat(), covariance.flat());
  expectClose(invertPositiveDefinite(covariance).flat(), [9e20 / 35, -1 / 35, -1 / 35, 4e-20 / 35]);
  const singular = [
    [1, 1],
    [1, 1],
  ];
  expect([
    cholesky(singular),
    solve(singular, [1, 2]),
    cholesky([[NaN]]),
    covarianceFactor([
      [1, 2],
      [2, 1],
    ]),
  ]).toEqual(new Array(4).fill(undefined));
  expectClose(symmetricEigen(singular).values, [2, 0], 0, 1e-15);
});

describe('eigenvalues', () => {
  test.each([2, 8, 12, 24])('of a cycle of %i, whose roots have one modulus, are found', (n) => {
    const cycle = Array.from({ length: n }, (_, i) =>
      Array.from({ length: n }, (_, j) => (i === j + 1 ? 1 : i + n - 1 === j ? 1 + 2 ** -52 : 0)),
    );
    const roots = eigenvalues(cycle);
    expectClose(
      roots.map(({ modulus }) => modulus),
      new Array(n).fill(1),
      1e-12,
    );
    expect(roots.filter(({ imaginary }) => imaginary === 0)).toHaveLength(2);
  });

  test('sum to the trace, and their squares to that of the square, in any units', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), (seed, n) => {
        const random = new RandomStream(seed, 'test');
        const a = Array.from({ length: n }, () => Array.from({ length: n }, () => random.below(3) - 1));
        const roots = eigenvalues(a.map((row, i) => row.map((value, j) => value * 10 ** (i - j))));
        const trace = (matrix) => matrix.reduce((sum, row, i) => sum + row[i], 0);
        const sums = [({ real }) => real, ({ real, imaginary }) => real ** 2 - imaginary ** 2].map((term) =>
          roots.reduce((sum, root) => sum + term(root), 0),
        );
        expectClose(sums, [trace(a), trace(multiply(a, a))], 0, 1e-9);
      }),
      { numRuns: 300 },
    );
  });
});

test("the optimiser crosses Rosenbrock's valley, and admits when there is no minimum", () => {
  const found = minimise(([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2, [-1.2, 1]);
  expect(found.converged).toBe(true);
  expectClose(found.point, [1, 1], 1e-5);
  expect(minimise(([x]) => x, [0]).converged).toBe(false);
  expect(minimise(() => NaN, [0]).converged).toBe(false);
});

test('maximum likelihood reports bounds, and what the data do not determine', () => {
  const unknowns = [
    { start: 0, scale: 1 },
    { start: 0.5, scale: 1, range: 'non-negative' },
    { start: 1, scale: 1 },
  ];
  const { values, atBound, covariance } = maximiseLikelihood(([a, b]) => -((a - 3) ** 2) / 8 - b, unknowns, 1);
  expectClose(values, [3, 0, 1], 1e-6);
  expect(atBound).toEqual([false, true, false]);
  expectClose(
    covariance.map((row, k) => row[k]),
    [4, Infinity, Infinity],
    1e-4,
  );
});
