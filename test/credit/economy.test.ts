import { Autoregression, TimeSeries, toPriceIndex } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { client as borrower } from './client.js';

const client = borrower.with({ instalment: 9000 });
const prices = TimeSeries.from(
  Array.from({ length: 60 }, (_, k) => Math.exp(0.003 * k)),
  { start: '2020-01' },
);
const measure = { over: 'period', compounding: 'continuous', annualise: false } as const;
const monthlyRate = prices.inflation(measure).slice(1);
const curveIn = (economy) => client.defaultCurve({ months: 12, paths: 500, economy });
const rates = (dt) =>
  new Autoregression({ intercept: 0.003, coefficients: [0], sigma: 1e-12, measure, dt }).simulate({
    paths: 1,
    steps: 12,
    dt: 1 / 12,
  });
const curveOver = (economy) => client.defaultCurve({ months: 12, paths: 500, economy, holdFlat: ['wageIndex'] });

test('a rate of inflation is refused as an index, and a rate a month as one a year', () => {
  for (const name of ['priceIndex', 'wageIndex'])
    expectRefusal(() => curveIn({ [name]: monthlyRate }), 'invalid-data', /an index is needed/);
  expectRefusal(() => curveIn({ shortRate: monthlyRate }), 'incompatible', /Multiply it by 12/);
  expect(curveIn({ shortRate: monthlyRate.multiply(12) }).cumulative).toEqual(curveIn('flat').cumulative);
  expectRefusal(() => curveOver(rates(1 / 12).rename({ value: 'priceIndex' })), 'invalid-data', /toPriceIndex/);
  expectClose(curveOver(toPriceIndex(rates(1 / 12), measure)).cumulative, curveIn({ priceIndex: prices }).cumulative);
});

test("the economy's warnings reach the curve", () => {
  expect(curveOver(toPriceIndex(rates(1), measure)).warnings).toMatchObject([{ code: 'other-step' }]);
});

test('a dated economy is not moved to another start', () => {
  const run = (priceIndex) => client.simulate({ paths: 1, steps: 12, start: '2021-01', economy: { priceIndex } });
  expectRefusal(() => run(prices), 'incompatible', /starts at 2020-01.*between\('2021-01'\)/);
  expect(run(prices.between('2021-01')).path('savings', 0)).toEqual(run(prices.values.slice(12)).path('savings', 0));
});
