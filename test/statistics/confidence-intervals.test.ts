import { OrnsteinUhlenbeck, confidenceIntervals, linearRegression } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

test("a regression's intervals match statsmodels' conf_int", () => {
  const regression = linearRegression([1, 3, 4, 8, 7, 12], [0, 1, 2, 3, 4, 5]);
  expectClose(
    Object.values(confidenceIntervals(regression, { level: 0.9 }).x),
    [1.3631928272712401, 2.693950029871617],
    1e-8,
  );
  expectClose(
    Object.values(confidenceIntervals(regression, { level: 0.9, robust: true }).x),
    [1.4249147438620429, 2.632228113280814],
    1e-8,
  );
});

test("a model's are normal", () => {
  const fit = OrnsteinUhlenbeck.fit([5, 4, 3.5, 3.6, 3, 3.2]);
  const { value, standardError } = fit.estimate('mean');
  expect(Object.keys(confidenceIntervals(fit))).toEqual(['mean', 'speed', 'volatility']);
  expectClose(confidenceIntervals(fit).mean.upper, value + 1.959964 * standardError, 1e-7);
  expectRefusal(() => confidenceIntervals(fit, { robust: true }), 'invalid-argument', /regression/);
});
