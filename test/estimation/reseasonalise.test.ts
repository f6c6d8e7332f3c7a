import { OrnsteinUhlenbeck, ScenarioSet, TimeSeries, reseasonalise, seasonallyAdjust, toPriceIndex } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

const QUARTERS = [0.02, -0.01, -0.03, 0.02];
const noise = new OrnsteinUhlenbeck({ mean: 0.01, speed: 2, volatility: 0.004 })
  .simulate({ paths: 1, steps: 40, dt: 0.25 })
  .path('value', 0);
// From 2000-Q2 to 2010-Q2.
const rate = TimeSeries.from(
  noise.map((value, t) => value + QUARTERS[(t + 1) % 4]),
  { start: '2000-Q2' },
);
const index = rate.map((_, t) => 100 * Math.exp(0.01 * t + QUARTERS[(t + 1) % 4]));
const ofRate = seasonallyAdjust(rate, { method: 'stl' });
const ofIndex = seasonallyAdjust(index, { kind: 'index', method: 'dummies' });
const fit = OrnsteinUhlenbeck.fit(seasonallyAdjust(rate, { method: 'means' }).adjusted);
const ahead = (pattern) => [2, 3, 0, 1, 2].map((quarter) => pattern[quarter]);

test.each(['moving-average', 'means', 'dummies', 'stl'])('it undoes %s within the sample', (method) => {
  for (const [series, kind] of [
    [rate, 'rate'],
    [index, 'index'],
  ]) {
    const adjustment = seasonallyAdjust(series, { method, kind });
    expectClose(reseasonalise(adjustment.adjusted, adjustment).values, series.values, 1e-12);
  }
});

test('a forecast gets each quarter its own part, and keeps its width if told to', () => {
  const plain = fit.forecast({ steps: 5 });
  const restored = reseasonalise(plain, ofRate, { widen: false });
  for (const part of ['mean', 'lower', 'upper'])
    expectClose(restored[part].subtract(plain[part]).values, ahead(ofRate.pattern));
  expect(restored.standardDeviation.values).toEqual(plain.standardDeviation.values);
  expect(reseasonalise(plain, ofRate).mean.values).toEqual(restored.mean.values);
  expect(restored.mean.start).toBe('2010-Q3');
  expectClose(
    ofRate.pattern.reduce((sum, value) => sum + value),
    0,
    0,
    1e-16,
  );
});

test("an index's forecast is multiplied, its deviation too", () => {
  const flat = TimeSeries.from([150, 150, 150, 150, 150], { start: '2010-Q3' });
  const restored = reseasonalise(
    { mean: flat, lower: flat, upper: flat, standardDeviation: flat, level: 0.9 },
    ofIndex,
    { widen: false },
  );
  expectClose(restored.standardDeviation.divide(150).log().values, ahead(QUARTERS));
});

test('plain numbers and undated forecasts follow the data', () => {
  expect(reseasonalise([0, 0, 0, 0, 0], ofRate).entries()[0]).toEqual(['2010-Q3', ofRate.pattern[2]]);
  const undated = seasonallyAdjust(rate.values, { method: 'stl', period: 4 });
  const plain = OrnsteinUhlenbeck.fit(fit.data.values).forecast({ steps: 5 });
  expectClose(reseasonalise(plain, undated).mean.subtract(plain.mean).values, ahead(ofRate.pattern));
});

test('scenarios start from the unadjusted last value, and average to the forecast', () => {
  const adjustment = seasonallyAdjust(rate, { method: 'means' });
  const plain = fit.simulate({ paths: 4000, steps: 5 });
  const restored = reseasonalise(plain, adjustment);
  expectClose(restored.path('value', 3)[0], rate.at('2010-Q2'));
  const forecast = reseasonalise(fit.forecast({ steps: 5 }), adjustment);
  expectClose(
    restored.mean('value').slice(1),
    forecast.mean.values,
    0,
    (4 * forecast.standardDeviation.values[4]) / Math.sqrt(4000),
  );
  expect(restored.sources).toEqual(plain.sources);
});

test('a priceIndex still starts at 1, at whichever date the scenarios start', () => {
  const run = (options) =>
    reseasonalise(ScenarioSet.from({ priceIndex: [[1, 1, 1]] }, options), ofIndex).path('priceIndex', 0);
  expectClose(run({ dt: 0.25 }), [0, -0.02, 0.03].map(Math.exp));
  expectClose(run({ start: '2030-Q4' }), [0, 0, -0.03].map(Math.exp));
});

test('what does not go with the adjustment is refused', () => {
  const scenarios = fit.simulate({ paths: 2, steps: 2 });
  expectRefusal(() => reseasonalise(fit.forecast({ steps: 2 }), ofIndex), 'incompatible', /adjust the rate instead/);
  expectRefusal(() => reseasonalise(scenarios, ofIndex), 'missing-variable', /toPriceIndex/);
  expectRefusal(() => reseasonalise(scenarios, ofIndex, { variable: 'value' }), 'incompatible');
  expectRefusal(
    () => reseasonalise(toPriceIndex(scenarios, { over: 'period' }), ofRate),
    'incompatible',
    /before toPriceIndex/,
  );
  expectRefusal(() => reseasonalise(fit.simulate({ paths: 2, steps: 2, dt: 1 }), ofRate), 'incompatible', /dt: 1 \/ 4/);
  expectRefusal(() => reseasonalise(TimeSeries.from([1], { start: '2011-01' }), ofRate), 'incompatible', /monthly/);
  expectRefusal(() => reseasonalise(scenarios, ofRate.seasonal), 'invalid-argument', /whole result/);
  expectRefusal(() => reseasonalise(fit, ofRate), 'invalid-argument', /first argument/);
});

test('dates within the data have their own seasonal part, so they are not widened', () => {
  const plain = fit.model.simulate({ paths: 2, steps: 2, dt: 0.25, start: '2005-Q1' });
  expect(reseasonalise(plain, ofRate).warnings).toEqual([]);
  const early = OrnsteinUhlenbeck.fit(fit.data.slice(0, -2)).forecast({ steps: 3 });
  const factors = reseasonalise(early, ofRate).standardDeviation.divide(early.standardDeviation).values;
  expect([factors[0], factors[1], factors[2] > 1]).toEqual([1, 1, true]);
  expectRefusal(() => reseasonalise(plain, ofRate, { widen: true }), 'invalid-argument', /only with a forecast/);
});

test('a measure travels through adjusting and back, and another is refused', () => {
  const annualised = rate.withMeasure({ over: 'period', annualise: true });
  const adjustment = seasonallyAdjust(annualised, { method: 'stl' });
  const measured = OrnsteinUhlenbeck.fit(adjustment.adjusted);
  const { mean, lower, upper } = reseasonalise(measured.forecast({ steps: 2 }), adjustment);
  for (const series of [adjustment.adjusted, adjustment.trend, mean, lower, upper, reseasonalise([0], adjustment)])
    expect(series.measure).toEqual(annualised.measure);
  const scenarios = reseasonalise(measured.simulate({ paths: 1, steps: 1 }), adjustment);
  expectClose(toPriceIndex(scenarios).path('priceIndex', 0)[1], Math.exp(scenarios.path('value', 0)[1] / 4));

  const other = seasonallyAdjust(rate.withMeasure({ over: 'period' }));
  expectRefusal(() => reseasonalise(measured.forecast({ steps: 2 }), other), 'incompatible', /is annualised/);
  expectRefusal(() => reseasonalise(measured.simulate({ paths: 1, steps: 1 }), other), 'incompatible', /is annualised/);
  expectRefusal(() => reseasonalise(adjustment.adjusted, ofIndex), 'incompatible', /that of an index/);
  expectRefusal(() => seasonallyAdjust(annualised, { kind: 'index' }), 'incompatible', /kind: 'rate'/);
});
