import { readFileSync } from 'node:fs';
import { Autoregression, OrnsteinUhlenbeck, ScenarioSet, TimeSeries, WilkieModel } from 'macrosim';
import { modelFromJSON, simulateInChunks, splice, toPriceIndex, upsample } from 'macrosim';
import { readScenarios, readTable, toArrow, toCSV } from 'macrosim/io';
import { fanChart, htmlReport } from 'macrosim/plot';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { codesOf } from '../support/remedies.js';
import { usInflation } from '../support/us-inflation.js';

let level = 100;
const prices = TimeSeries.from([level, ...usInflation().values.map((rate) => (level *= Math.exp(rate)))], {
  start: '1959-Q1',
  name: 'cpi',
});
const full = (options) => ({ compounding: 'continuous', annualise: false, ...options });
const BY_PERIOD = full({ over: 'period' });
const ANNUALISED = full({ over: 'period', annualise: true });
const YEARLY = full({ over: 'year' });
const MEASURES = [BY_PERIOD, ANNUALISED, YEARLY].flatMap((own) => [own, { ...own, compounding: 'simple' }]);
const stored = (value) => JSON.parse(JSON.stringify(value));
const run = (measure, options = {}) =>
  Autoregression.fit(prices.inflation(measure)).simulate({ paths: 400, steps: 40, ...options });
const medianIndex = (scenarios) => scenarios.quantiles('priceIndex', [0.5])[0][40];

describe('a series', () => {
  const rate = prices.inflation(ANNUALISED);

  test('keeps its measure while the meaning stays', () => {
    const kept = [
      rate.between('1970', '1980'),
      rate.trim(),
      rate.lag(),
      rate.interpolate(),
      rate.resample('annual', 'mean'),
      splice(rate.between('1960', '1980'), rate.between('1975'), { method: 'none' }),
      TimeSeries.fromEntries(stored(rate)),
    ];
    for (const series of kept) expect(series.measure).toEqual(ANNUALISED);
    expect(prices.inflation({ ...YEARLY, compounding: 'simple' }).logRate().measure).toEqual(YEARLY);
    expect(upsample(prices.inflation(YEARLY), 'monthly').measure).toEqual(YEARLY);
    expect(new Map(stored(rate)).get('1960-Q1')).toBe(rate.at('1960-Q1'));
  });

  test('drops it when the meaning changes', () => {
    const changed = [
      rate.multiply(100),
      rate.add(rate),
      rate.diff(),
      rate.map(Math.abs),
      rate.resample('annual', 'sum'),
      rate.resample('annual', 'last'),
      upsample(prices.inflation(BY_PERIOD), 'monthly'),
      rate.withMeasure(),
    ];
    for (const series of changed) expect(series.measure).toBeUndefined();
  });

  test.each(MEASURES)('that keeps %j when resampled equals the inflation of the resampled prices', (measure) => {
    const wanted = prices.resample('annual', 'last').inflation(measure).between('1960', '2008');
    const kept = ['mean', 'sum', 'first', 'last']
      .map((how) => prices.inflation(measure).resample('annual', how).between('1960', '2008'))
      .filter((series) => series.measure);
    expect(kept.length).toBe(measure.over === 'period' && measure.compounding === 'simple' ? 0 : 1);
    for (const series of kept) expectClose(series.values, wanted.values, 1e-9, 1e-12);
  });

  test('of another measure is not spliced on', () =>
    expectRefusal(() => splice(prices.inflation(BY_PERIOD), rate, { method: 'none' }), 'incompatible', /same options/));

  test('makes a real rate from what inflation measures', () => {
    const nominal = prices.map(() => 0.08);
    expectRefusal(() => nominal.realRate(prices.inflation(BY_PERIOD)), 'incompatible', /annualise: true.*withMeasure/);
    const growth = prices.at('1980-Q1') / prices.at('1979-Q4');
    expectClose(nominal.realRate(rate).at('1980-Q1'), 1.08 / growth ** 4 - 1);
    const simple = prices.inflation({ over: 'period', compounding: 'simple' });
    expectClose(nominal.realRate(simple.withMeasure()).at('1980-Q1'), 1.08 / growth - 1);
  });

  test.each(['wide', 'long'])('comes back from a %s CSV file with metadata', (layout) => {
    const table = readTable(toCSV({ prices, 'a rate': rate }, { layout, metadata: true }));
    const read = (name) => (layout === 'wide' ? table.series(name) : table.series({ where: { variable: name } }));
    expect([read('prices').measure, read('a rate').measure]).toEqual([undefined, ANNUALISED]);
  });

  test('passes it to fitted values and forecasts, but not to residuals or deviations', () => {
    const fit = Autoregression.fit(rate);
    const { mean, lower, upper, standardDeviation } = fit.forecast({ steps: 2 });
    for (const series of [fit.fitted, mean, lower, upper]) expect(series.measure).toEqual(ANNUALISED);
    for (const series of [fit.residuals, standardDeviation]) expect(series.measure).toBeUndefined();
  });
});

describe('toPriceIndex', () => {
  test.each(MEASURES)('needs no options for %j', (measure) => {
    const scenarios = run(measure);
    const unknown = scenarios.derive('value', (path) => path('value'));
    const wanted = toPriceIndex(unknown, { ...measure, history: prices });
    const withHistory = toPriceIndex(scenarios, { history: prices });
    expect(withHistory.path('priceIndex', 7)).toEqual(wanted.path('priceIndex', 7));
    expect(withHistory.warnings).toEqual([]);
    const plain = toPriceIndex(scenarios);
    expectClose(plain.at('priceIndex', 40), wanted.at('priceIndex', 40));
    expect(codesOf(plain)).toEqual(measure.over === 'year' ? ['assumed-history'] : []);
    expectRefusal(() => toPriceIndex(unknown), 'invalid-argument', /do not know what value measures.*over:/);
  });

  test('takes steady year-on-year rates to a steady index', () => {
    const steady = ScenarioSet.from({ rate: [new Array(9).fill(0.04)] }, { dt: 0.25, measures: { rate: YEARLY } });
    const wanted = Array.from({ length: 9 }, (_, step) => Math.exp(0.01 * step));
    expectClose(toPriceIndex(steady).path('priceIndex', 0), wanted);
  });

  test('does not take annualised inflation for that of a quarter', () => {
    const scenarios = run(ANNUALISED);
    const right = medianIndex(toPriceIndex(scenarios));
    expectClose(right, medianIndex(toPriceIndex(run(BY_PERIOD))));
    const underSaid = toPriceIndex(scenarios, { over: 'period' });
    expect([medianIndex(underSaid), ...codesOf(underSaid)]).toEqual([right, 'other-measure']);
    expectRefusal(() => toPriceIndex(scenarios, BY_PERIOD), 'incompatible', /annualised.*Leave out/);
    expectRefusal(() => toPriceIndex(run(BY_PERIOD), { over: 'year', history: prices }), 'incompatible');
    expectRefusal(() => toPriceIndex(run(YEARLY), { over: 'period' }), 'incompatible');
  });

  test('follows a contradiction of the same scale, with a warning that reaches what it drives', () => {
    const inflation = toPriceIndex(run(YEARLY), ANNUALISED);
    expect(codesOf(inflation)).toEqual(['other-measure']);
    const economy = WilkieModel.preset('uk-2009').simulate({ paths: 3, steps: 10, inflation });
    expect(codesOf(economy)).toContain('other-measure');
    expect(codesOf(toPriceIndex(run(YEARLY), { compounding: 'simple', history: prices }))).toEqual(['other-measure']);
  });

  test('knows that in yearly steps a period is a year', () => {
    const fit = Autoregression.fit(prices.resample('annual', 'last').inflation({ over: 'year' }));
    expect(toPriceIndex(fit.simulate({ paths: 2, steps: 3 }), { over: 'period' }).warnings).toEqual([]);
  });

  test("leaves a model's own index as it is", () => {
    const economy = WilkieModel.preset('uk-2009').simulate({ paths: 2, steps: 3 });
    expect(toPriceIndex(economy).path('priceIndex', 1)).toEqual(economy.path('priceIndex', 1));
  });

  test('is what a rate needs before it drives a model', () => {
    const drive = (inflation) => WilkieModel.preset('uk-2009').simulate({ paths: 3, steps: 10, inflation });
    const scenarios = run(YEARLY);
    expectRefusal(() => drive(scenarios.rename({ value: 'priceIndex' })), 'invalid-data', /toPriceIndex/);
    const inflation = toPriceIndex(scenarios);
    expectClose(drive(inflation).path('priceIndex', 0)[10], inflation.path('priceIndex', 0)[40]);
  });

  test('gets inflation by the period from a stored Ornstein-Uhlenbeck model, at its own step alone', () => {
    const fit = OrnsteinUhlenbeck.fit(prices.inflation(BY_PERIOD));
    const [model, options] = [modelFromJSON(stored(fit.model)), { paths: 9, steps: 40, initial: fit.state }];
    expect(medianIndex(toPriceIndex(model.simulate(options)))).toBe(medianIndex(toPriceIndex(fit.simulate(options))));
    const monthly = model.simulate({ ...options, dt: 1 / 12 });
    expect(codesOf(monthly)).toEqual(['other-step']);
    expectRefusal(() => toPriceIndex(monthly), 'invalid-argument');
  });
});

describe('scenarios', () => {
  const scenarios = run(ANNUALISED, { paths: 6, steps: 4, dt: 0.5 });

  test('keep measures with their variables', () => {
    const renamed = scenarios.rename({ value: 'inflation' });
    expect(renamed.slice(1).measures).toEqual({ inflation: ANNUALISED });
    expect(toPriceIndex(renamed).select(['priceIndex']).measures).toEqual({});
    const joined = renamed.join(run(YEARLY, { paths: 6, steps: 4, dt: 0.5, stream: 'other' }));
    expect(joined.measures).toEqual({ inflation: ANNUALISED, value: YEARLY });
    expect(joined.rename({ value: 'inflation', inflation: 'value' }).measures.value).toEqual(ANNUALISED);
  });

  test.each([toCSV, toArrow])('keep measures and warnings through %o, whole or in chunks', (write) => {
    const fit = Autoregression.fit(prices.inflation(ANNUALISED));
    for (const data of [scenarios, simulateInChunks(fit, { paths: 6, steps: 4, dt: 0.5, chunkPaths: 4 })]) {
      const back = readScenarios(write(data));
      expect(back.measures).toEqual({ value: ANNUALISED });
      expect(codesOf(back)).toEqual(['other-step']);
      expect(back.warnings).toEqual(scenarios.warnings);
    }
  });

  test('stored with a measure and a warning open whole', () => {
    const text = readFileSync(new URL('../fixtures/scenarios-v1-measured.csv', import.meta.url), 'utf8');
    const opened = readScenarios(text);
    expect([opened.measures, codesOf(opened)]).toEqual([{ value: ANNUALISED }, ['other-measure']]);
    expect(toCSV(opened)).toBe(text);
  });

  test('with a damaged measure are refused', () =>
    expectRefusal(
      () => readScenarios(toCSV(scenarios).replaceAll('"over":"period"', '"over":"month"')),
      'unreadable-file',
    ));
});

test('a chart names a history of another measure, and a report shows the warnings of its scenarios', () => {
  const [scenarios, history] = [run(BY_PERIOD, { dt: 0.5 }), prices.inflation(YEARLY)];
  expect(fanChart(scenarios, { history })).toMatch(/year-on-year/);
  expect(fanChart(scenarios, { history: prices.inflation(BY_PERIOD) })).not.toMatch(/unlike/);
  const fit = Autoregression.fit(prices.inflation(BY_PERIOD));
  expect(fanChart(fit.forecast({ steps: 4 }), { history })).toMatch(/year-on-year/);
  for (const part of [{ scenarios }, { fit, scenarios }]) expect(htmlReport(part)).toMatch(/\(other-step\)/);
});
