import fc from 'fast-check';
import { TimeToDefault } from 'macrosim';
import { expect, test } from 'vitest';
import { RandomStream } from '../../src/random/stream.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const curveOf = (model, months = 60) => Array.from({ length: months + 1 }, (_, month) => model.cumulative(month));

test("matches SciPy's inverse Gaussian with mean 5 and shape 25", () => {
  const model = new TimeToDefault({ savings: 10_000, drift: -2000, volatility: 2000 });
  expectClose(
    [2, 5, 12].map((month) => model.cumulative(month)),
    [0.02513134220262192, 0.5852888591629861, 0.9885062234613832],
  );
  expectClose(
    [2, 5, 12].map((month) => model.density(month)),
    [0.07433143076476836, 0.17841241161527713, 0.006229076060235024],
  );
});

test('the density is the slope of the distribution, which rises to the chance of ever defaulting', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 100 }),
      fc.integer({ min: -20, max: 20 }),
      fc.integer({ min: 1, max: 60 }),
      (tenths, drift, month) => {
        const model = new TimeToDefault({ savings: tenths / 10, drift: drift / 20 });
        expectClose(
          model.density(month),
          (model.cumulative(month + 1e-4) - model.cumulative(month - 1e-4)) / 2e-4,
          1e-5,
          1e-10,
        );
        expectClose(model.cumulative(1e16), model.everDefaults, 1e-6);
      },
    ),
  );
});

test.each([1, 1e-9])('a huge exponential term does not overflow, at a volatility of %d', (volatility) => {
  const model = new TimeToDefault({ savings: 5000, drift: -500, volatility });
  expectClose(
    [0, 9, 10, 11].map((month) => model.cumulative(month)),
    [0, 0, 0.5, 1],
    0,
    2e-4,
  );
  expect(model.density(0)).toBe(0);
});

test.each([
  [2.5, 0.75],
  [5, -0.2],
  [12, 0.05],
  [0.3, 2],
  [30, -1],
])('the fit recovers savings %d and drift %d from exact rates', (savings, drift) => {
  const { model, converged } = TimeToDefault.fit(curveOf(new TimeToDefault({ savings, drift })));
  expect(converged).toBe(true);
  expectClose([model.parameters.savings, model.parameters.drift], [savings, drift], 1e-4);
});

test('the fit recovers them from simulated loans, within four standard errors', () => {
  const random = new RandomStream(1, 'test');
  const loans = 20_000;
  const counts = new Float64Array(25);
  for (let loan = 0; loan < loans; loan++) {
    for (let month = 1, savings = 3, hasDefaulted = false; month <= 24; month++) {
      const next = savings + 0.2 + random.normal();
      // A Brownian bridge between two positive values touches 0 with this chance.
      hasDefaulted ||= random.uniform() < Math.exp(-2 * savings * next);
      counts[month] += Number(hasDefaulted);
      savings = next;
    }
  }
  const { estimates } = TimeToDefault.fit(
    counts.map((count) => count / loans),
    { loans },
  );
  estimates.forEach(({ value, standardError }, k) => expectClose(value, [3, 0.2][k], 0, 4 * standardError));
  expect(estimates[0].standardError).toBeLessThan(0.05);
});

test.each([
  [[0.01, 0.02, 0.03], 'invalid-data', /month 0/],
  [[0, 0.02, 0.01], 'invalid-data', /position 2/],
  [[0, 2, 3], 'invalid-argument', /decimals/],
  [[0, 0, 0], 'too-few-observations', /two periods/],
])('%j is refused', (rates, code, message) => expectRefusal(() => TimeToDefault.fit(rates), code, message));
