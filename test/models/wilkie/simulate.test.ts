import { OrnsteinUhlenbeck, ScenarioSet, WilkieModel, toPriceIndex } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { correlation, mean, standardDeviation } from '../../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { testModelContract } from '../../support/model-contract.js';
import { withoutShocks } from './without-shocks.js';

const uk = WilkieModel.preset('uk-2009');
const RATES = ['inflation', 'wageInflation', 'dividendYield', 'longRate', 'shortRate', 'realYield'];
const onePath = (model, options) => {
  const scenarios = model.simulate({ paths: 1, ...options });
  return Object.fromEntries(scenarios.variables.map((name) => [name, scenarios.path(name, 0)]));
};

describe.each(['uk-2009', 'uk-2009-arch', 'uk-1994'])('%s', (name) =>
  testModelContract(() => WilkieModel.preset(name)),
);

test('the indices follow their definitions year by year', () => {
  const p = onePath(uk, { steps: 40 });
  for (let t = 1; t <= 40; t++) {
    const growth = (name) => p[name][t] / p[name][t - 1];
    expectClose(growth('priceIndex'), Math.exp(p.inflation[t]));
    expectClose(growth('wageIndex'), Math.exp(p.wageInflation[t]));
    expectClose(growth('sharePrice'), growth('dividendIndex') / growth('dividendYield'));
    expectClose(growth('equityIndex'), growth('sharePrice') * (1 + p.dividendYield[t]));
    expectClose(growth('bondIndex'), (1 / p.longRate[t] + 1) * p.longRate[t - 1]);
    expectClose(growth('cashIndex'), 1 + p.shortRate[t - 1]);
    expectClose(
      growth('indexLinkedIndex'),
      (growth('priceIndex') * (1 + p.realYield[t - 1]) ** 20) / (1 + p.realYield[t]) ** 19,
    );
  }
  expect(uk.variables.filter((name) => p[name][0] === 1)).toHaveLength(8);
});

test.each(['uk-2009', 'uk-1994'])('without shocks %s stays in its neutral state', (name) => {
  const model = withoutShocks(WilkieModel.preset(name));
  const path = onePath(model, { steps: 30 });
  for (const rate of RATES) expectClose(path[rate], new Array(31).fill(model.neutralState[rate]));
});

test('neutralising makes given conditions the resting point', () => {
  const conditions = {
    inflation: 0.025,
    wageInflation: 0.04,
    dividendYield: 0.03,
    longRate: 0.045,
    shortRate: 0.05,
    realYield: -0.004,
  };
  const path = onePath(withoutShocks(uk).neutralise(conditions), { steps: 30 });
  for (const rate of RATES) expectClose([path[rate][0], path[rate][30]], [conditions[rate], conditions[rate]]);
  expectRefusal(() => uk.neutralise({ inflation: 0.05, longRate: 0.04 }), 'invalid-argument', /must exceed inflation/);
});

test("a user's start is position 0, and decays toward the means", () => {
  const initial = { inflation: 0.1, longRate: 0.02, shortRate: 0.001, realYield: -0.02 };
  const path = onePath(withoutShocks(uk), { steps: 300, initial });
  for (const [rate, value] of Object.entries(initial)) {
    expect(path[rate][0]).toBe(value);
    expectClose(path[rate][300], uk.neutralState[rate], 1e-4);
  }
  expectClose(path.inflation[1], 0.0429 + 0.5779 * (0.1 - 0.0429));
});

test('the floor holds the long rate up, and its share is reported', () => {
  const deflationary = uk.with({ inflation: { QMU: -0.01 } });
  const scenarios = deflationary.simulate({ paths: 200, steps: 50 });
  const rates = Array.from({ length: 50 }, (_, t) => [...scenarios.at('longRate', t + 1)]).flat();
  expect(Math.min(...rates)).toBe(0.005);
  expect(deflationary.floorShare(scenarios)).toBe(rates.filter((rate) => rate === 0.005).length / 10_000);
});

test('an intervention cuts the short rate by BI in its year', () => {
  const [plain, cut] = [[], [3]].map((interventions) => onePath(uk, { steps: 4, interventions }).shortRate);
  expectClose(
    cut.map((rate, t) => Math.log(plain[t] / rate)),
    [0, 0, 0, 2.1881, 2.1881 * 0.7308],
    1e-9,
  );
});

test.each([
  [
    'ARCH',
    WilkieModel.preset('uk-2009-arch'),
    0.15,
    0.0352 + 0.593 * 0.1148,
    Math.sqrt(0.0227 ** 2 + 0.6336 * 0.1148 ** 2),
  ],
  ['the high regime', uk.with({ inflation: { QR: 0.1, QMU2: 0.12, QA2: 0, QSD2: 0.05 } }), 0.15, 0.12, 0.05],
  [
    'the low regime',
    uk.with({ inflation: { QR: 0.1, QMU2: 0.12, QA2: 0, QSD2: 0.05 } }),
    0.1,
    0.0429 + 0.5779 * 0.0571,
    0.0397,
  ],
])("next year's inflation has the mean and deviation of %s", (_, model, inflation, expectedMean, deviation) => {
  const next = model
    .simulate({ paths: 40_000, steps: 1, initial: { inflation }, variables: ['inflation'] })
    .at('inflation', 1);
  expectClose([mean(next), standardDeviation(next)], [expectedMean, deviation], 0, (4 * deviation) / 200);
});

describe('inflation from another model', () => {
  const source = new OrnsteinUhlenbeck({ mean: 0.03, speed: 1, volatility: 0.02 });
  const prices = (perYear, options = {}) =>
    toPriceIndex(source.simulate({ paths: 4000, steps: 3 * perYear, dt: 1 / perYear, seed: 1, ...options }), {
      over: 'period',
      annualise: true,
    });

  test.each([1, 4, 12])('is read once a year from %i steps a year', (perYear) => {
    const inflation = prices(perYear, { paths: 5 });
    const scenarios = uk.simulate({ paths: 2, firstPath: 3, steps: 3, inflation });
    expectClose(
      scenarios.path('priceIndex', 1),
      [0, 1, 2, 3].map((year) => inflation.path('priceIndex', 4)[year * perYear]),
    );
  });

  test('shares no shocks with the cascade under the same seed, even when it is a Wilkie run', () => {
    const independent = uk.with({ wages: { WW1: 0 } });
    const first = independent.simulate({ paths: 4000, steps: 3, seed: 1 });
    for (const [inflation, variable] of [
      [prices(1), 'value'],
      [first, 'wageInflation'],
    ]) {
      const driven = independent.simulate({ paths: 4000, steps: 3, seed: 1, inflation });
      expect(Math.abs(correlation(driven.at('wageInflation', 1), inflation.at(variable, 1)))).toBeLessThan(
        4 / Math.sqrt(4000),
      );
    }
  });

  test('is refused when it is a rate, too short, too few or not positive', () => {
    const run =
      (inflation, options = {}) =>
      () =>
        uk.simulate({ paths: 5, steps: 3, inflation, ...options });
    expectRefusal(run(source.simulate({ paths: 5, steps: 3 })), 'missing-variable', /priceIndex.*toPriceIndex/);
    expectRefusal(run(prices(12, { paths: 5 }), { steps: 4 }), 'incompatible', /too short/);
    expectRefusal(run(prices(1, { paths: 4 })), 'incompatible', /paths 0 to 3/);
    expectRefusal(
      run(ScenarioSet.from({ priceIndex: [[1, 0]] }, { dt: 1 }), { paths: 1, steps: 1 }),
      'invalid-data',
      /positive/,
    );
  });
});

test.each([
  [{ inflation: { QA: 1.2 } }, /QA/],
  [{ inflation: { QSD: -0.01 } }, /QSD/],
  [{ inflation: { QMU: 4.3 } }, /decimals/],
  [{ inflation: { QSA: 0.02, QSB: 0.5 } }, /not both/],
  [{ inflation: { QR: 0.1 } }, /QMU2/],
  [{ dividendYield: { YMU: 0 } }, /YMU/],
  [{ longRate: undefined }, /needs the longRate part/],
])('the change %j is refused', (change, message) => expectRefusal(() => uk.with(change), 'invalid-argument', message));

test('bad presets, starts and sizes are refused', () => {
  expectRefusal(() => WilkieModel.preset('uk-2008'), 'invalid-argument', /'uk-2009'/);
  expectRefusal(() => uk.simulate({ paths: 1, steps: 1, initial: { longRate: 4.5 } }), 'invalid-argument', /decimals/);
  expectRefusal(() => uk.simulate({ paths: 1e7, steps: 100 }), 'too-large', /summarise/);
});
