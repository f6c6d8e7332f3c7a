import fc from 'fast-check';
import { TimeSeries, TimeToDefault } from 'macrosim';
import { describe, expect, test } from 'vitest';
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

describe('lack of fit', () => {
  const everyMonth = Array.from({ length: 36 }, (_, k) => k + 1);
  const weibull = (shape) => (month) => -Math.expm1(-0.06 * (month / 36) ** shape);
  const fitOf = (cumulative, months, loans?) => TimeToDefault.fit(months.map(cumulative), { months, loans });
  const codes = ({ warnings }) => warnings.map(({ code }) => code);

  test.each([undefined, 200, 100_000])('a constant hazard on %s loans is warned of, with its own figure', (loans) => {
    const { warnings } = fitOf(weibull(1), everyMonth, loans);
    expect(warnings).toMatchObject([{ code: 'lack-of-fit' }]);
    expect(warnings[0].message).toMatch(/at month 120 it gives 7.28%.* gives 18.1%/);
  });

  test.each([0.7, 1, 1.3, 2])('so is a Weibull curve of shape %d, by the month or the year', (shape) => {
    for (const months of [everyMonth, [12, 24, 36]])
      expect(codes(fitOf(weibull(shape), months))).toEqual(['lack-of-fit']);
  });

  test('the noise of a true model is seldom taken for it', () => {
    const random = new RandomStream(1, 'test');
    const [model, loans] = [new TimeToDefault({ savings: 3, drift: 0.2 }), 500];
    expect(codes(TimeToDefault.fit(curveOf(model)))).toEqual([]);
    const fits = Array.from({ length: 100 }, () => {
      const draws = Array.from({ length: loans }, () => random.uniform());
      const share = (chance) => draws.filter((draw) => draw < chance).length / loans;
      return TimeToDefault.fit(curveOf(model, 36).map(share), { loans });
    });
    expect(fits.filter((fit) => codes(fit).includes('lack-of-fit')).length).toBeLessThan(5);
  });
});

test('dated rates are as far apart as their dates, and months that say otherwise draw a warning', () => {
  const model = new TimeToDefault({ savings: 5, drift: 0.1 });
  const months = [0, 3, 6, 9, 12, 15];
  const rates = TimeSeries.from(
    months.map((month) => model.cumulative(month)),
    { start: '2020-Q1' },
  );
  for (const fit of [TimeToDefault.fit(rates), TimeToDefault.fit(rates, { months })]) {
    expectClose(fit.model.cumulative(60), model.cumulative(60), 1e-4);
    expect(fit.warnings).toEqual([]);
  }
  expect(TimeToDefault.fit(rates, { months: [0, 1, 2, 3, 4, 5] }).warnings[0].code).toBe('other-step');
});
