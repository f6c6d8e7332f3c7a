import { inspect } from 'node:util';
import fc from 'fast-check';
import { toPriceIndex } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { hodrickPrescott } from '../../src/filters/hodrick-prescott.js';
import { MarketAdjustment } from '../../src/models/price-gap/adjustment.js';
import { isStable } from '../../src/models/price-gap/dynamics.js';
import { priceGap } from '../../src/models/price-gap/gap.js';
import { PriceGapModel } from '../../src/models/price-gap/model.js';
import { EQUATIONS } from '../../src/models/price-gap/parameters.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { mean, standardDeviation } from '../../src/statistics/moments.js';
import { panelRegression } from '../../src/statistics/panel-regression.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';

const truth = new PriceGapModel({
  consumerInflation: { intercept: 0.002, yearAgo: 0.5, gap: -0.1, sigma: 0.004 },
  producerInflation: { intercept: 0.004, yearAgo: 0.2, gap: 0.15, sigma: 0.01 },
  salesGap: { intercept: 0, yearAgo: 0.4, gap: 0.3, sigma: 0.02 },
  productionGap: { intercept: 0, yearAgo: 0.3, gap: 0.45, sigma: 0.02 },
  correlation: [
    [1, 0.4, 0, 0],
    [0.4, 1, 0, 0],
    [0, 0, 1, 0.5],
    [0, 0, 0.5, 1],
  ],
});
const quarterly = (values, start = '1990-Q1') => TimeSeries.from(values, { start });

/** The index whose one-sided cycle is `cycle` from the third value on. The filter is linear in the newest value. */
function indexWithCycle(cycle) {
  const last = (values) => hodrickPrescott(values, { lambda: 1600, oneSided: true }).cycle.values.at(-1);
  const logs = [0, 0];
  for (let t = 2; t < cycle.length; t++) {
    // The filter has forgotten all but 1e-4 of what lies 80 quarters back.
    const recent = logs.slice(-80);
    const [atZero, atOne] = [0, 1].map((step) => last([...recent, recent.at(-1) + step]));
    logs.push(recent.at(-1) + (cycle[t] - atZero) / (atOne - atZero));
  }
  return logs.map(Math.exp);
}

/** Country i has its own mean inflation, and starts and ends at its own dates. */
function simulatePanel(count, steps) {
  return Object.fromEntries(
    Array.from({ length: count }, (_, i) => {
      const model = truth.with({
        consumerInflation: { intercept: 0.001 * i },
        producerInflation: { intercept: 0.0016 * i },
      });
      const run = model.simulate({ paths: 1, firstPath: i, steps: steps - i, seed: 1 });
      const series = (values) => quarterly(values, `${1990 + (i % 3)}-Q1`);
      const [sales, production] = ['salesGap', 'productionGap'].map((name) =>
        series(indexWithCycle(run.path(name, 0))),
      );
      const [consumerPrices, producerPrices] = ['priceIndex', 'producerPriceIndex'].map((name) =>
        series(run.path(name, 0)),
      );
      return [`country ${i}`, { consumerPrices, producerPrices, sales, production }];
    }),
  );
}
const small = simulatePanel(3, 70);
const { consumerPrices, producerPrices } = small['country 0'];

describe('priceGap', () => {
  test('is the four-quarter mean of what the trend of the data so far leaves, from the eighth observation', () => {
    const { gap, cycle, difference, kpss, hegy } = priceGap(consumerPrices, producerPrices);
    expectClose(difference.values, consumerPrices.divide(producerPrices).log().values, 0, 1e-14);
    const soFar = (count) => hodrickPrescott(difference.slice(0, count), { lambda: 1600 }).cycle.values[count - 1];
    expect([cycle.start, gap.start]).toEqual(['1991-Q4', '1992-Q3']);
    expectClose(
      gap.values,
      gap.values.map((_, t) => mean([8, 9, 10, 11].map((count) => soFar(count + t)))),
      0,
      1e-12,
    );
    expect([kpss.settings, hegy.settings]).toEqual([
      { trend: 'constant', lags: 4 },
      { period: 4, trend: 'constant', seasonalDummies: true, lags: 1 },
    ]);
  });

  test('uses no later data, and neither base of the indices', () => {
    const whole = priceGap(consumerPrices, producerPrices).gap.values;
    fc.assert(
      fc.property(fc.integer({ min: 11, max: 60 }), fc.integer({ min: 1, max: 1000 }), (count, base) => {
        const part = priceGap(
          consumerPrices.slice(0, count).multiply(base).values,
          producerPrices.slice(0, count).values,
        );
        expectClose(part.gap.values, whole.subarray(0, count - 10), 0, 1e-12);
        expect(part.hegy === undefined).toBe(count < 25);
      }),
    );
  });

  test('prices in a fixed ratio, or one that grows steadily, have no gap', () => {
    expectRefusal(() => priceGap(consumerPrices, consumerPrices.multiply(1.1)), 'degenerate-data', /no variation/);
    expectRefusal(
      () =>
        priceGap(
          consumerPrices,
          consumerPrices.map((p, t) => p * 1.01 ** t),
        ),
      'degenerate-data',
      /constant rate/,
    );
  });
});

describe('PriceGapModel', () => {
  testModelContract(() => truth);

  test.each([1600, 100])('the simulated gap is the gap of the simulated prices, with lambda %d', (lambda) => {
    const run = truth.with({ lambda }).simulate({ paths: 1, steps: 300 });
    const { gap } = priceGap(run.path('priceIndex', 0), run.path('producerPriceIndex', 0), { lambda });
    expectClose(gap.values.subarray(-50), run.path('gap', 0).subarray(-50), 0, 1e-11);
  });

  test('it counts as stable just when a disturbance dies out', () => {
    const verdicts = [
      [-0.1, 0.15],
      [-3, 0.15],
      [-0.5, 0.4],
      [0.3, -0.4],
      [0.1, -0.04],
      [2, 0],
    ].map(([x, y]) => {
      const model = truth.with({ consumerInflation: { gap: x }, producerInflation: { gap: y } });
      const last = model
        .simulate({ paths: 1, steps: 1000, variables: ['gap'] })
        .path('gap', 0)
        .subarray(-40);
      expect(isStable(model.parameters)).toBe(standardDeviation(last) < 0.5);
      return isStable(model.parameters);
    });
    expect(new Set(verdicts).size).toBe(2);
  });

  const long = simulatePanel(12, 400);
  test.each(['within', 'forward'] as const)('the %s fit recovers known slopes from an unbalanced panel', (method) => {
    const fit = PriceGapModel.fit(long, { country: 'country 5', method });
    const forward = PriceGapModel.fit(long, { method: 'forward' }).regressions;
    for (const equation of EQUATIONS) {
      for (const name of ['yearAgo', 'gap']) {
        const { value, standardError } = fit.estimate(`${equation}.${name}`);
        expect(Math.abs(value - truth.parameters[equation][name]), `${equation}.${name}`).toBeLessThan(
          3.5 * standardError,
        );
      }
      const rows = fit.regressions[equation].observations;
      expectClose(fit.model.parameters[equation].sigma, truth.parameters[equation].sigma, 3.5 / Math.sqrt(2 * rows));
      const { pValue, robustPValue } = fit.signTests[equation];
      expectClose(
        [pValue, robustPValue],
        [forward[equation].estimate('gap').pValue / 2, forward[equation].robustEstimate('gap').pValue / 2],
      );
      expect(robustPValue).toBeLessThan(0.001);
      expect(fit.serialCorrelation[equation].settings).toEqual({ lags: 4, method: 'forward' });
    }
    expectClose(fit.model.parameters.correlation.flat(), truth.parameters.correlation.flat(), 0, 3.5 / Math.sqrt(4500));
    expectClose(
      fit.model.parameters.consumerInflation.intercept,
      0.005,
      0,
      3.5 * Math.sqrt(fit.uncertainty.covariance[0][0]),
    );
    expect(inspect(fit)).toMatch(/12 countries, with forecasts for country 5[^]*one-sided p[^]*KPSS rejects/);
  });

  test('each regression is the public one on the variable and the gap a year before, on all the dates that it has', () => {
    const panel = { ...small, 'country 1': { ...small['country 1'], sales: small['country 1'].sales.slice(20, -3) } };
    const fit = PriceGapModel.fit(panel);
    const byHand = (variable) => {
      const units = Object.entries(panel).map(([name, data]) => {
        const y = variable(data);
        return [name, { y, yearAgo: y.lag(4), gap: priceGap(data.consumerPrices, data.producerPrices).gap.lag(4) }];
      });
      return panelRegression(Object.fromEntries(units), { target: 'y', regressors: ['yearAgo', 'gap'] });
    };
    const cycle = (index) => hodrickPrescott(index.log(), { lambda: 1600, oneSided: true }).cycle.slice(7);
    expectClose(
      Object.values(fit.regressions.salesGap.coefficients),
      Object.values(byHand(({ sales }) => cycle(sales)).coefficients),
    );
    expectClose(
      fit.regressions.consumerInflation.robustCovariance.flat(),
      byHand((data) => data.consumerPrices.inflation({ over: 'period' })).robustCovariance.flat(),
    );
    expect(fit.regressions.salesGap.observations).toBeLessThan(fit.regressions.productionGap.observations);
    expect(fit.forCountry('country 1').simulate({ paths: 1, steps: 1 }).dates[0]).toBe(panel['country 1'].sales.end);
  });

  test('the wrong sign gives a p-value near 1', () => {
    const swap = (data) => ({ ...data, sales: data.sales.map((value) => 1 / value) });
    const swapped = PriceGapModel.fit(
      Object.fromEntries(Object.entries(small).map(([name, data]) => [name, swap(data)])),
    );
    expectClose(swapped.signTests.salesGap.pValue, 1 - PriceGapModel.fit(small).signTests.salesGap.pValue);
  });

  test('forecasts start from the data, and are the moments of the scenarios', () => {
    const fit = PriceGapModel.fit(small).forCountry('country 2');
    const [paths, steps] = [4000, 12];
    const [forecast, run] = [fit.forecast({ steps }), fit.simulate({ paths, steps })];
    const { intercept, yearAgo, gap } = fit.model.parameters.consumerInflation;
    const [lastInflation, lastGaps] = [
      small['country 2'].consumerPrices.inflation({ over: 'period' }),
      fit.gaps['country 2'].gap,
    ];
    expectClose(
      forecast.consumerInflation.mean.values[0],
      intercept + yearAgo * lastInflation.values.at(-4) + gap * lastGaps.values.at(-4),
    );
    expectClose(run.path('gap', 0)[0], lastGaps.values.at(-1));
    for (const [name, { mean: centre, standardDeviation: spread }] of Object.entries(forecast)) {
      expect(centre.dates).toEqual(run.dates.slice(1));
      const draws = run.at(name, steps);
      expectClose(mean(draws), centre.values[steps - 1], 0, (3.5 * spread.values[steps - 1]) / Math.sqrt(paths));
      expectClose(standardDeviation(draws), spread.values[steps - 1], 3.5 / Math.sqrt(2 * paths));
    }
    const spread = (parameterUncertainty) =>
      standardDeviation(fit.simulate({ paths: 300, steps: 80, parameterUncertainty }).at('priceIndex', 80));
    expect(spread(true)).toBeGreaterThan(spread(false));
  });

  test("the model and its state resume the fit's run in quarters, and inflation says what it measures", () => {
    const fit = PriceGapModel.fit(small);
    const options = { paths: 3, steps: 8 };
    const own = fit.simulate(options);
    const stored = JSON.parse(JSON.stringify({ model: fit.model, state: fit.state }));
    for (const { model, state } of [fit, { ...stored, model: PriceGapModel.fromJSON(stored.model) }]) {
      const run = model.simulate({ ...options, initial: state });
      expect([run.dt, run.measures]).toEqual([0.25, own.measures]);
      for (const name of own.variables) expect(run.path(name, 2)).toEqual(own.path(name, 2));
    }
    const { measure } = consumerPrices.inflation({ over: 'period' });
    expect(own.measures).toEqual({ consumerInflation: measure, producerInflation: measure });
    expectClose(toPriceIndex(own.select(['consumerInflation'])).path('priceIndex', 1), own.path('priceIndex', 1));
    const forecast = fit.forecast({ steps: 2 });
    expect([forecast.producerInflation.upper.measure, forecast.gap.mean.measure]).toEqual([measure, undefined]);
  });

  test('a rate of inflation is refused as an index', () => {
    const rate = consumerPrices.withMeasure({ over: 'year' });
    expectRefusal(() => priceGap(rate, producerPrices), 'invalid-data', /an index is needed/);
    const Malta = { ...small['country 0'], producerPrices: rate };
    expectRefusal(() => PriceGapModel.fit({ Malta }), 'invalid-data', /producerPrices of Malta is year-on-year/);
  });

  test('plain arrays, and a single country, fit too', () => {
    const only = small['country 0'];
    const arrays = Object.fromEntries(Object.entries(only).map(([name, { values }]) => [name, [...values]]));
    const fit = PriceGapModel.fit({ only: arrays as never });
    expect(fit.estimates).toEqual(PriceGapModel.fit({ only }).estimates);
    expect(fit.regressions.salesGap.robustMethod).toMatch(/Newey-West/);
    expect(PriceGapModel.fit(small, { robust: 'newey-west' }).regressions.salesGap.robustMethod).toMatch(/Newey-West/);
    expect(fit.forecast({ steps: 2 }).gap.mean).toHaveLength(2);
  });

  test('bad data are refused, naming the country', () => {
    const data = small['country 0'];
    const withMalta = (changes) => () => PriceGapModel.fit({ ...small, Malta: { ...data, ...changes } });
    const cut = (count) =>
      Object.fromEntries(Object.entries(data).map(([name, series]) => [name, series.slice(0, count)]));
    expect(withMalta(cut(16))().regressions.salesGap.residuals.Malta).toHaveLength(2);
    expectRefusal(withMalta(cut(15)), 'too-few-observations', /Malta has too few quarters: 15.*16/);
    expectRefusal(
      withMalta({ consumerPrices: consumerPrices.slice(0, 30), producerPrices: producerPrices.slice(40) }),
      'too-few-observations',
      /Malta share too few quarters: 0/,
    );
    expectRefusal(withMalta({ sales: data.sales.slice(0, 14) }), 'too-few-observations', /Malta overlap/);
    expectRefusal(
      withMalta({ sales: data.sales.map((x, t) => (t === 5 ? NaN : x)) }),
      'missing-value',
      /sales of Malta.*1991-Q2/,
    );
    expectRefusal(
      withMalta({ sales: data.sales.map((x, t) => (t === 5 ? 0 : x)) }),
      'invalid-data',
      /sales of Malta is 0 at 1991-Q2/,
    );
    expectRefusal(withMalta({ sales: data.sales.map(() => 100) }), 'degenerate-data', /sales of Malta/);
    expectRefusal(
      withMalta({ sales: TimeSeries.from(data.sales.values, { start: '1990-01' }) }),
      'incompatible',
      /Malta is monthly.*resample/,
    );
    expectRefusal(withMalta({ sales: data.sales.values }), 'incompatible', /Malta/);
    expectRefusal(withMalta({ sales: undefined }), 'invalid-argument', /sales of Malta/);
    expectRefusal(() => PriceGapModel.fit(data as never), 'invalid-argument', /countries by name/);
    expectRefusal(() => PriceGapModel.fit(small, { country: 'Spain' }), 'invalid-argument', /Spain/);
    expectRefusal(() => truth.with({ correlation: { 0: { 1: 0.9 } } }), 'invalid-argument', /symmetric/);
  });
});

describe('MarketAdjustment', () => {
  const market = new MarketAdjustment({
    mechanism: 'walrasian',
    supplySlope: 2,
    demandSlope: 0.75,
    buyerSpeed: 0.1,
    sellerSpeed: 0.3,
    priceShock: 0.01,
    quantityShock: 0.02,
  });
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  testModelContract(() => market);

  test('the two mechanisms give the same paths under the mapping, and it is its own inverse', () => {
    const [slope, speed] = [between(0.2, 3), between(0.01, 0.3)];
    fc.assert(
      fc.property(
        fc.record({ supplySlope: slope, demandSlope: slope, buyerSpeed: speed, sellerSpeed: speed }),
        fc.record({ priceGap: between(-1, 1), inventoryGap: between(-1, 1) }),
        (parameters, initial) => {
          const walrasian = market.with(parameters);
          const marshallian = walrasian.toMarshallian();
          expectClose(
            marshallian.parameters.buyerSpeed,
            parameters.buyerSpeed * parameters.supplySlope * parameters.demandSlope,
          );
          expectClose(marshallian.toWalrasian().parameters.sellerSpeed, parameters.sellerSpeed);
          const [a, b] = [walrasian, marshallian].map((model) => model.simulate({ paths: 1, steps: 20, initial }));
          for (const name of a.variables) expectClose(b.path(name, 0), a.path(name, 0), 1e-9, 1e-12);
        },
      ),
    );
  });

  test('one step by hand, for each mechanism', () => {
    const step = (mechanism) => {
      const run = market
        .with({ mechanism, priceShock: 0, quantityShock: 0 })
        .simulate({ paths: 1, steps: 1, initial: { priceGap: 1, inventoryGap: 3 } });
      return run.variables.map((name) => run.path(name, 0)[1]);
    };
    expectClose(step('walrasian'), [0.5, -0.675, 0.375, -1.35, 1.175, 1.275]);
    expectClose(step('marshallian'), [2 / 3, -0.45, 0.25, -0.9, 2 / 3 + 0.45, 1.85]);
  });

  test('the panel regression recovers the responses to both gaps from simulated markets', () => {
    const run = market.toMarshallian().simulate({ paths: 20, steps: 400 });
    const unit = (_, i) => {
      const path = (name) => TimeSeries.from(run.path(name, i));
      const gaps = { inventories: path('inventoryGap').lag(), prices: path('priceGap').lag() };
      return [
        i,
        {
          ...gaps,
          buyer: path('buyerPrice').diff(),
          seller: path('sellerPrice').diff(),
          sales: path('salesGap'),
          production: path('productionGap'),
        },
      ];
    };
    const panel = Object.fromEntries(Array.from({ length: 20 }, unit));
    const expected = { buyer: [-0.1, -0.2], seller: [-0.3, 0.225], sales: [0.075, 0.15], production: [-0.6, 0.45] };
    for (const [target, values] of Object.entries(expected)) {
      const { estimates } = panelRegression(panel, { target, regressors: ['inventories', 'prices'] });
      estimates.forEach(({ value, standardError }, j) => expectClose(value, values[j], 0, 3.5 * standardError));
    }
  });

  test('gaps close at moderate speeds and grow at high ones; slopes and speeds must be positive', () => {
    for (const sellerSpeed of [0.3, 0.5, 1, 2]) {
      const model = market.with({ sellerSpeed, priceShock: 0, quantityShock: 0 });
      const last = model.simulate({ paths: 1, steps: 200, initial: { priceGap: 1 } }).path('priceGap', 0)[200];
      expect([model.isStable, Math.abs(last) < 1e-6]).toEqual([sellerSpeed < 1, sellerSpeed < 1]);
    }
    expectRefusal(() => market.with({ demandSlope: -1 }), 'invalid-argument', /demandSlope.*above 0/);
    expectRefusal(() => market.with({ buyerSpeed: 0 }), 'invalid-argument', /buyerSpeed/);
  });
});
