// A fitted model remembers its step and measure, and dated inputs that disagree are refused.
import * as m from 'macrosim';
import { toCSV } from 'macrosim/io';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { codesOf } from '../support/remedies.js';
import { expectSamePaths } from '../support/runs.js';
import { usInflation } from '../support/us-inflation.js';

const { Autoregression, OrnsteinUhlenbeck, TimeSeries, VectorAutoregression, WilkieModel, toPriceIndex } = m;
const inflation = usInflation();
const other = inflation.withValues(
  new Autoregression({ intercept: 0, coefficients: [0.5], sigma: 1 })
    .simulate({ paths: 1, steps: inflation.length - 1 })
    .path('value', 0),
);
const reopened = (value) => JSON.parse(JSON.stringify(value));
const pathsOf = (scenarios) => scenarios.variables.map((name) => [scenarios.path(name, 0), scenarios.at(name, 40)]);
const size = { paths: 50, steps: 40, seed: 3 };
const fitters = {
  'Autoregression.fit': () => Autoregression.fit(inflation, { order: 3 }),
  'Autoregression.select': () => Autoregression.select(inflation, { maxOrder: 3 }),
  'SETAR.fit': () => m.SETAR.fit(inflation),
  'SETAR.select': () => m.SETAR.select(inflation, { maxOrder: 2 }),
  'MarkovSwitchingAR.fit': () => m.MarkovSwitchingAR.fit(inflation),
  'RadialBasisAR.fit': () => m.RadialBasisAR.fit(inflation),
  'OrnsteinUhlenbeck.fit': () => OrnsteinUhlenbeck.fit(inflation),
  'VectorAutoregression.fit': () => VectorAutoregression.fit({ inflation, other }),
  'VectorAutoregression.select': () => VectorAutoregression.select({ inflation, other }, { maxOrder: 2 }),
};

describe.each(Object.keys(fitters))('%s of quarterly inflation', (name) => {
  const fit = fitters[name]();

  test("resumes the fit's own run, in memory and from JSON, and drives the Wilkie model alike", () => {
    const wanted = fit.simulate(size);
    const drive = (rates) =>
      WilkieModel.preset('uk-2009').simulate({ ...size, steps: 10, inflation: toPriceIndex(rates) });
    for (const model of [fit.model, m.modelFromJSON(reopened(fit.model)), fit.model.with({})]) {
      const resumed = model.simulate({ ...size, initial: reopened(fit.state), start: inflation.end });
      expect(pathsOf(resumed)).toEqual(pathsOf(wanted));
      expect([resumed.dt, resumed.dates[40], resumed.warnings]).toEqual([0.25, '2019-Q3', []]);
      expect(Object.values(resumed.measures)).toEqual([inflation.measure]);
      expect(drive(resumed).path('priceIndex', 5)).toEqual(drive(wanted).path('priceIndex', 5));
    }
  });

  test('warns of a dt that contradicts its step', () =>
    expect(codesOf(fit.simulate({ ...size, dt: 1 }))).toEqual(['other-step']));

  if (!fit.model.forecast) return;
  test('refuses to forecast a history of another step or measure', () => {
    const forecast = (history) => fit.model.forecast(history, { steps: 2 });
    expectRefusal(() => forecast(inflation.resample('annual', 'sum')), 'incompatible', /steps of 1 year.*3 months/);
    expectRefusal(
      () => forecast(inflation.multiply(4).withMeasure({ over: 'period', annualise: true })),
      'incompatible',
      /inflation\(\{ over: 'period', compounding: 'continuous' \}\)/,
    );
    const { mean } = forecast(inflation.values);
    expectClose(mean.values, fit.forecast({ steps: 2 }).mean.values);
    expect(mean.measure).toEqual(inflation.measure);
  });
});

test('a fit to plain numbers remembers no step, so any dt labels it', () => {
  const fit = Autoregression.fit(inflation.values);
  expect(Object.keys(fit.model.parameters)).toEqual(['intercept', 'lags', 'coefficients', 'sigma']);
  expect(fit.simulate({ ...size, dt: 0.25 }).warnings).toEqual([]);
});

test.each([{ dt: 0 }, { dt: '1' }, { weekdays: [] }, { weekdays: [5, 1] }, { weekdays: [0] }, { measure: {} }])(
  'the parameters %j are refused',
  (traits) =>
    expectRefusal(
      () => new Autoregression({ intercept: 0, coefficients: [0.5], sigma: 1, ...traits }),
      'invalid-argument',
    ),
);

test('fitted equations still serve as the regimes of another model', () => {
  const { parameters } = Autoregression.fit(inflation).model;
  const model = new m.SETAR({ delay: 1, thresholds: [0], regimes: [parameters, parameters] });
  expect(model.parameters.regimes[0].coefficients).toEqual(parameters.coefficients);
});

describe('an Ornstein-Uhlenbeck model of a level', () => {
  const fit = OrnsteinUhlenbeck.fit(other);
  const model = m.modelFromJSON(reopened(fit.model));
  const from = { ...size, initial: fit.state, start: other.end };

  test('takes yearly steps by default, and says how to continue its data', () => {
    const yearly = model.simulate(from);
    expect([yearly.dt, ...codesOf(yearly)]).toEqual([1, 'other-step']);
    expectSamePaths(model.simulate({ ...from, dt: model.parameters.dt }), fit.simulate(size));
    expect(model.simulate({ ...from, dt: 1 }).warnings).toEqual([]);
  });

  test('warns of a dt that contradicts the dates', () => {
    expect(codesOf(OrnsteinUhlenbeck.fit(other, { dt: 1 / 12 }))).toEqual(['other-step']);
    expect(OrnsteinUhlenbeck.fit(other, { dt: 0.25 }).warnings).toEqual([]);
  });
});

describe('dated inputs', () => {
  const rates = Autoregression.fit(inflation);
  const prices = toPriceIndex(rates.simulate(size));
  const earlier = { inflation: inflation.between(undefined, '2005'), other: other.between(undefined, '2005') };
  const driven = {
    'the Wilkie model': (options) =>
      WilkieModel.preset('uk-2009').simulate({ ...size, steps: 10, start: '2005', inflation: prices, ...options }),
    'a vector autoregression': (options) =>
      VectorAutoregression.fit({ other: earlier.other }, { exogenous: { value: earlier.inflation } }).simulate({
        ...size,
        exogenous: prices,
        ...options,
      }),
    'a threshold model': (options) =>
      m.SETAR.fit(earlier.other, { thresholdVariable: earlier.inflation }).simulate({
        ...size,
        thresholdVariable: prices.select(['value']),
        ...options,
      }),
  };

  test.each(Object.keys(driven))('%s refuses scenarios that start later, until start says so', (name) => {
    expectRefusal(driven[name], 'incompatible', /start at 2009-Q3, but this run starts at 2005.*start: '2009-Q3'/);
    expect(driven[name]({ start: '2009-Q3' }).dates.at(-1)).toBe('2019-Q3');
  });

  test('a year agrees with a quarter of it', () =>
    expect(driven['the Wilkie model']({ start: '2009' }).dates[10]).toBe('2019'));

  test('exogenous values of another measure, step or date are refused', () => {
    const fit = VectorAutoregression.fit({ other }, { exogenous: { value: inflation } });
    const annualised = inflation.multiply(4).withMeasure({ over: 'period', annualise: true });
    const exogenous = Autoregression.fit(annualised).simulate(size);
    expectRefusal(() => fit.simulate({ ...size, exogenous }), 'incompatible', /annualised/);
    const measures = { value: inflation.measure };
    const monthly = m.ScenarioSet.from({ value: [[0, 0, 0, 0]] }, { dt: 1 / 12, measures });
    expectRefusal(() => fit.simulate({ paths: 1, steps: 1, exogenous: monthly }), 'incompatible', /over 1 month/);

    const forecast = (value) => fit.forecast({ steps: 2, exogenous: { value } }).other.mean.values;
    const { mean } = rates.forecast({ steps: 2 });
    expect(forecast(mean)).toEqual(forecast(mean.values));
    expectRefusal(() => forecast(mean.withMeasure({ over: 'year' })), 'incompatible', /year-on-year/);
    expectRefusal(() => forecast(TimeSeries.from(mean.values, { start: '2010-Q1' })), 'incompatible', /2009-Q4/);
  });
});

test('Markov and corrected forecasts are written as tables', () => {
  const header = (forecast) => toCSV(forecast).split('\n')[0];
  const markov = m.MarkovSwitchingAR.fit(inflation).forecast({ steps: 3 });
  expect(header(markov)).toBe('date,mean,lower,upper,standardDeviation,regime 0,regime 1');
  expect(toCSV(markov).split('\n')[3].split(',').at(-1)).toBe(String(markov.probabilities[1].values[2]));
  const corrected = m.correctForecast(Autoregression.fit(inflation), {
    steps: 3,
    naturalMeasure: { normal: inflation },
  });
  expect(header(corrected)).toBe('date,mean,variance,standardDeviation,lower,upper,uncorrected');
});
