import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as macrosim from 'macrosim';
import { readTable, toCSV } from 'macrosim/io';
import { fanChart } from 'macrosim/plot';
import { bills, inflation, panel, prices, table } from '../plot/subjects.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const { Autoregression, JointModel, PriceGapModel, RealRateBootstrap, VectorAutoregression, WilkieModel } = macrosim;
const { YieldMacroModel, YieldOnlyModel, backtest, compareFits, validateScenarios } = macrosim;

const data = { bills: bills.between('1960'), inflation };
const cpi = table.series('cpi');
const longRate = bills.resample('annual', 'mean').trim().add(0.02);
const output = table.series('real_gdp');
const country = {
  consumerPrices: cpi,
  producerPrices: cpi.map((value, t) => value * (1 + 0.02 * Math.sin(t * t))),
  sales: output.map((value, t) => value * (1 + 0.01 * Math.cos(t * t))),
  production: output,
};
const vector = (past, order = 1) => VectorAutoregression.fit(past, { order });
const joint = (past) =>
  JointModel.fit({
    bills: Autoregression.fit(past.bills, { order: 1 }),
    inflation: Autoregression.fit(past.inflation, { order: 1 }),
  });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const cut = (named, ...dates) => Object.fromEntries(Object.entries(named).map(([k, x]) => [k, x.between(...dates)]));

const CASES = [
  ['vector autoregression', data, vector, ['bills', 'inflation']],
  ['joint', data, joint, ['bills', 'inflation']],
  [
    'real-rate',
    { inflation, interestRate: bills },
    (past) => RealRateBootstrap.fit(past),
    ['inflation', 'interestRate', 'realRate'],
  ],
  [
    'Wilkie',
    { priceIndex: prices, longRate },
    (past) => WilkieModel.fit(past),
    ['inflation', 'priceIndex', 'longRate'],
  ],
  ['yield-only', panel, (past) => YieldOnlyModel.fit(past), ['nominal1y', 'nominal20y']],
  [
    'yield-macro',
    { nominal: panel, priceIndex: cpi },
    (past) => YieldMacroModel.fit(past),
    ['nominal10y', 'realisedInflation'],
  ],
  ['price gap', { us: country }, (past) => PriceGapModel.fit(past), ['consumerInflation', 'salesGap', 'gap']],
];

test.each(CASES)('a %s forecast prints, is written and is charted, as is a copy', (_, given, fit) => {
  const forecast = fit(given).forecast({ steps: 30 });
  const names = Object.keys(forecast);
  const variable = names.at(-1);
  expect(inspect(forecast).split('\n').length).toBeLessThan(40);
  for (const name of names) expect(inspect(forecast)).toContain(`\n${name} `);
  expect(inspect(forecast[variable])).toMatch(/^Forecast to step 30, with 95% intervals/);
  const written = readTable(toCSV({ ...forecast }));
  expect(written.series(`${variable}.upper`).values).toEqual(forecast[variable].upper.values);
  expect(toCSV(forecast, { layout: 'long' }).trim().split('\n')).toHaveLength(1 + 30 * 4 * names.length);
  expect(fanChart({ ...forecast }, { variable })).toContain(`projected to ${forecast[variable].mean.end}`);
  expectRefusal(() => fanChart(forecast, { variable: 'other' }), 'missing-variable');
});

test("a table and a file keep the forecast's warnings, and a file has one level", () => {
  const fit = vector(cut(data, '2000'));
  const forecast = fit.forecast({ steps: 20 });
  expect(inspect(forecast).match(/too narrow/g)).toHaveLength(1);
  const mixed = { ...forecast, bills: fit.forecast({ steps: 20, level: 0.5 }).bills };
  expectRefusal(() => toCSV(mixed), 'incompatible', /one level/);
});

test('the history of an index is rebased to meet its forecast', () => {
  const forecast = WilkieModel.fit({ priceIndex: prices }).forecast({ steps: 5, paths: 200 });
  expect(fanChart(forecast, { variable: 'priceIndex', history: prices })).toContain('rebased');
});

test.each(CASES)('a %s model is backtested', (_, given, fit, names) => {
  const { variables, origins } = backtest(given, { fit, steps: 2, firstOrigin: '2003', every: 3 });
  for (const name of names) {
    expect(variables[name].horizons[0].count).toBe(origins.length);
    // Outcomes in other units, or of another quantity, would be far from the forecasts.
    expect(variables[name].horizons[0].relativeRmse).toBeLessThan(5);
  }
});

test("a vector autoregression's record and likelihood are those of statsmodels", () => {
  // VAR(y[:n]).fit(2).forecast(y[n-2:n], 4) for n from 120, and VAR(y).fit(2).llf and VAR(y[1:]).fit(1).llf.
  const { variables } = backtest(data, { fit: (past) => vector(past, 2), steps: 4, firstOrigin: 120 });
  const errors = Object.values(variables).flatMap(({ horizons }) => [horizons[0].rmse, horizons[3].rmse]);
  expectClose(errors, [0.0052482287508, 0.016436025427, 0.0080598255425, 0.017393884254], 1e-8);
  const { rows } = compareFits({ one: vector(cut(data, '1960-Q2')), two: vector(data, 2) });
  expectClose(
    rows.map((row) => row.logLikelihood),
    [1352.0234698, 1346.93819527],
    1e-9,
  );
});

test('a joint fit has the records of its parts, and a curve those of its own backtest', () => {
  const options = { steps: 2, firstOrigin: '2005', window: 60 };
  const alone = backtest(data.bills, { ...options, fit: (past) => Autoregression.fit(past, { order: 1 }) });
  expect(backtest(data, { ...options, fit: joint }).variables.bills.horizons).toEqual(alone.horizons);
  const own = YieldOnlyModel.fit(panel).backtest({ firstWindow: 185 }).curves.nominal.byMaturity[6];
  const [general] = backtest(panel, { fit: (past) => YieldOnlyModel.fit(past), firstOrigin: 185 }).variables.nominal10y
    .horizons;
  expectClose([general.rmse, general.coverage, general.randomWalk.rmse], [own.rmse, own.coverage, own.randomWalkRmse]);
});

test('a curve keeps its record as a part of a joint fit, and an origin needs every series', () => {
  const fit = (past) =>
    JointModel.fit({ curve: YieldOnlyModel.fit(past.panel), bills: Autoregression.fit(past.bills) });
  const { variables, warnings } = backtest({ panel, bills }, { fit, firstOrigin: '2008' });
  const alone = backtest(panel, { fit: (past) => YieldOnlyModel.fit(past), firstOrigin: '2008' });
  expect(variables).toMatchObject(alone.variables);
  expect(codes({ warnings })).not.toContain('not-scored');
  const ragged = { bills, inflation: inflation.between('1960', '2008-Q2') };
  expect(backtest(ragged, { fit: vector, firstOrigin: '2008-Q1' }).origins).toEqual(['2008-Q1', '2008-Q2']);
});

test('no forecast depends on a value after its origin, whatever the frequencies', () => {
  const upTo = (given, date) =>
    backtest(given, { fit: (past) => YieldMacroModel.fit(past), firstOrigin: '2007', steps: 2 })
      .variables.realisedInflation.forecasts.filter(({ origin }) => origin <= date)
      .map(({ actual, ...rest }) => rest);
  const monthly = macrosim.TimeSeries.from(
    [...cpi.values].flatMap((x) => [x, x, x]),
    { start: '1959-01' },
  );
  fc.assert(
    fc.property(fc.integer({ min: 196, max: 201 }), (first) => {
      const changed = monthly.map((value, t) => (t >= 3 * first ? 1.1 * value : value));
      const [a, b] = [changed, monthly].map((priceIndex) => upTo({ nominal: panel, priceIndex }, cpi.dates[first - 1]));
      expect(a).toEqual(b);
    }),
    { numRuns: 3, seed: 1 },
  );
});

test('a fit that has seen the future is refused, as is one part of it', () => {
  expectRefusal(() => backtest(data, { fit: () => vector(data) }), 'incompatible', /look ahead/);
  expectRefusal(
    () => backtest(data, { fit: (past) => joint({ ...past, bills }) }),
    'incompatible',
    /look ahead: bills/,
  );
  const ahead = (past) => WilkieModel.fit({ ...past, priceIndex: prices });
  expectRefusal(() => backtest({ longRate }, { fit: ahead }), 'incompatible', /look ahead: inflation/);
  const abroad = (past) => PriceGapModel.fit({ ...past, other: country });
  expectRefusal(() => backtest({ us: country }, { fit: abroad }), 'incompatible', /look ahead: \w+ of other/);
  const arrays = { bills: data.bills.values, inflation: inflation.values };
  expectRefusal(() => backtest(arrays, { fit: () => vector(arrays) }), 'incompatible', /look ahead/);
  expect(backtest(arrays, { fit: vector, window: 190 }).variables.bills.horizons).toEqual(
    backtest(data, { fit: vector, window: 190 }).variables.bills.horizons,
  );
});

test('a transformed series meets its own outcomes, and one that changes with the sample meets none', () => {
  const run = (transform) =>
    backtest(data, { fit: (past) => vector({ ...past, bills: transform(past.bills) }), firstOrigin: '2008' });
  expect(run((x) => x.diff()).variables.bills.forecasts[0].actual).toBe(bills.diff().at('2009-Q1'));
  const rescaled = run((x) => x.divide(x.values.at(-1)));
  expect([Object.keys(rescaled.variables), codes(rescaled)]).toEqual([
    ['inflation'],
    expect.arrayContaining(['not-scored']),
  ]);
  const renamed = { fit: (past) => WilkieModel.fit({ priceIndex: past.cpi }), firstOrigin: '2006' };
  const named = backtest({ priceIndex: prices }, { ...renamed, fit: (past) => WilkieModel.fit(past) });
  expect(backtest({ cpi: prices }, renamed).variables.priceIndex.horizons).toEqual(named.variables.priceIndex.horizons);
  const rescale = (x) => x.divide(x.values.at(-1));
  const neither = (past) => vector({ bills: rescale(past.bills), inflation: rescale(past.inflation) });
  expectRefusal(() => backtest(data, { fit: neither, firstOrigin: '2008' }), 'incompatible', /name each series/);
});

test('a yearly model of quarterly data has yearly origins, and its assumptions come from the past', () => {
  const { origins, variables } = backtest(
    { nominal: panel, priceIndex: cpi },
    {
      fit: (past) => YieldMacroModel.fit(past, { form: 'yearly', month: 12 }),
      forecastOptions: (past) => ({ realisedInflation: [past.priceIndex.inflation({ over: 'year' }).values.at(-1)] }),
      firstOrigin: '2005',
    },
  );
  expect(origins).toEqual(['2005', '2006', '2007']);
  expect(variables.nominal10y.forecasts[0].actual).toBe(panel.series(10).at('2006-Q4'));
});

test('likelihoods of several variables are ranked only on the same data', () => {
  const fit = vector(data);
  const comparison = compareFits({ fit, joined: joint(data), swapped: vector({ inflation, bills: data.bills }) });
  expect(inspect(comparison)).toMatch(/BIC +HQ\n/);
  expectRefusal(() => compareFits([fit], { rankBy: 'mse' }), 'invalid-argument', /backtest/);
  const refused = (a, b, text) => expectRefusal(() => compareFits([a, b]), 'incompatible', text);
  refused(fit, vector(data, 2), /sliced off the start/);
  refused(fit, vector({ rate: bills, inflation }), /same variables/);
  refused(fit, Autoregression.fit(inflation), /one series/);
  refused(fit, vector({ ...data, bills: bills.log() }), /same transform/);
  refused(fit, joint({ ...data, bills }), /for bills.*1959/);
  refused(YieldOnlyModel.fit(panel), YieldOnlyModel.fit(panel.select({ min: 1 })), /Principal components/);
  refused(PriceGapModel.fit({ us: country }), PriceGapModel.fit({ us: country }, { lambda: 400 }), /salesGap of us/);
  const wilkie = (options, given = {}) =>
    WilkieModel.fit({ priceIndex: prices, realYield: longRate, ...given }, options);
  refused(wilkie({ realYield: 'logs' }), wilkie({ realYield: 'levels' }), /logs.*the values/);
  refused(wilkie(), wilkie({}, { realYield: longRate.add(0.01) }), /for realYield.*has the value/);
  refused(wilkie({}, { longRate }), wilkie({ fixed: { CD: 0.02 } }, { longRate }), /CD 0.045.*CD 0.02/);
  expect(compareFits([wilkie(), wilkie({ fixed: { QA: 0.5 } })]).rows).toHaveLength(2);
});

test('a history of another measure is warned of, and the remedy ends that', () => {
  const run = Autoregression.fit(inflation.between('1960', '1999')).simulate({ paths: 50, steps: 20 });
  const [{ message }] = validateScenarios(run, cpi.inflation({ over: 'period' })).warnings;
  const mended = cpi.inflation(JSON.parse(message.match(/inflation\((\{.*\})\)/)[1]));
  expect(validateScenarios(run, mended)).toMatchObject({ warnings: [], rows: validateScenarios(run, inflation).rows });
  const fit = (past) => Autoregression.fit(past.withMeasure({ over: 'period' }));
  expect(codes(backtest(inflation, { fit, firstOrigin: '2008' }))).toContain('different-measure');
});

test('a series that is added to the data gives a variable its outcomes', () => {
  const options = {
    fit: ({ priceIndex, longRate }) => WilkieModel.fit({ priceIndex, longRate }),
    forecastOptions: () => ({ paths: 200 }),
    firstOrigin: '2006',
  };
  const given = { priceIndex: prices, longRate };
  expect(backtest(given, options).warnings.at(-1).message).toMatch(/no outcome of bondIndex/);
  const bondIndex = prices.multiply(7);
  const added = backtest({ ...given, bondIndex }, options);
  expect(codes(added)).not.toContain('not-scored');
  expect(added.variables.bondIndex.forecasts[0].actual).toBe(bondIndex.at('2007'));
});

test('days count only if every series has them', () => {
  const days = Array.from({ length: 190 }, (_, t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10));
  const daily = ({ values }, holiday) =>
    macrosim.TimeSeries.fromEntries(days.map((day, t) => [day, values[t]]).filter((_, t) => t !== holiday));
  const given = { bills: daily(bills, 186), inflation: daily(inflation, 50) };
  const { forecasts } = backtest(given, { fit: vector, firstOrigin: days[185] }).variables.inflation;
  expect(forecasts.map(({ date }) => date)).toEqual(days.slice(187));
  expect(forecasts[0].actual).toBe(inflation.values[187]);
});
