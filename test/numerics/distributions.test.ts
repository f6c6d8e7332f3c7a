import { expect, test } from 'vitest';
import * as distributions from '../../src/numerics/distributions.js';
import { studentQuantile } from '../../src/numerics/distributions.js';
import { expectClose } from '../support/expect.js';

// From SciPy.
test.each([
  ['normalCdf', [-37], 5.7255712225239266e-300],
  ['normalCdf', [-9], 1.1285884059538324e-19],
  ['normalCdf', [-1.7], 0.04456546275854304],
  ['normalCdf', [-0.3], 0.3820885778110474],
  ['normalCdf', [0], 0.5],
  ['normalCdf', [2.5], 0.9937903346742238],
  ['logNormalCdf', [-200], -20006.21728089819],
  ['normalQuantile', [1e-300], -37.0470962993612],
  ['normalQuantile', [1e-10], -6.361340902404056],
  ['normalQuantile', [0.025], -1.9599639845400545],
  ['normalQuantile', [0.4], -0.2533471031357997],
  ['normalQuantile', [0.995], 2.5758293035489004],
  ['chiSquareTail', [161.1336015828745, 4], 8.352114133839941e-34],
  ['chiSquareTail', [0.5, 1], 0.47950012218695337],
  ['chiSquareTail', [20, 24], 0.6967761463031061],
  ['chiSquareTail', [1100, 1000], 0.014614408126295192],
  ['fTail', [0.5, 3, 10], 0.6906222455335576],
  ['fTail', [80, 4, 200], 1.989813606162315e-40],
  ['fTail', [1.1, 500, 600], 0.1321105090242354],
  ['studentCdf', [-30, 5], 3.8593243102480234e-7],
  ['studentCdf', [0.01, 3], 0.503675444293574],
  ['studentCdf', [2, 30], 0.9726874775185085],
  ['studentCdf', [-2, 10000.0], 0.022763630330717727],
  ['studentCdf', [-3, 1000000000.0], 0.0013498980648689604],
  ['studentLogDensity', [1.5, 4.5], -2.089089736587748],
])('%s(%j)', (name, args, expected) => expectClose(distributions[name](...args), expected, 1e-9));

test.each([1, 2.5, 10, 5000])('the t quantile inverts the t distribution at %d degrees of freedom', (degrees) => {
  for (const p of [1e-6, 0.025, 0.45, 0.9])
    expectClose(distributions.studentCdf(studentQuantile(p, degrees), degrees), p, 1e-9);
  expect(distributions.twoSidedPValue(Infinity, degrees)).toBe(0);
});

test.each([1e-300, 1e-100, 1e-16, 1e-5, 0.3])('the t quantile at %d meets the closed forms', (p) => {
  expectClose(studentQuantile(p, 1), -1 / Math.tan(Math.PI * p), 1e-12);
  expectClose(studentQuantile(p, 2), (2 * p - 1) / Math.sqrt(2 * p * (1 - p)), 1e-12);
  expectClose(studentQuantile(p, Infinity), distributions.normalQuantile(p), 1e-12);
});

// SciPy's distribution function gives back each probability to 13 digits.
test.each([
  [1e-30, 2.5, -876543788228.0048],
  [1e-300, 10, -2.564525718948198e30],
  [1e-300, 200, -439.0765265831532],
  [1e-300, 1001, -54.26862505265391],
])('the t quantile at %d with %d degrees of freedom', (p, degrees, t) => {
  expectClose(studentQuantile(p, degrees), t, 1e-12);
});
