import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Autoregression, OrnsteinUhlenbeck, ScenarioSet, TimeSeries, WilkieModel, toPriceIndex } from 'macrosim';
import { curveAt, modelFromJSON } from 'macrosim';
import { readScenarios, toArrow, toCSV } from 'macrosim/io';
import { htmlReport } from 'macrosim/plot';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { runProgram, userFolder } from '../support/programs.js';
import { codesOf } from '../support/remedies.js';

const rate = new OrnsteinUhlenbeck({ mean: 0.04, speed: 0.5, volatility: 0.02 });
const run = (options = {}) => rate.simulate({ paths: 5, steps: 38, dt: 1 / 12, start: '2024-12', ...options });
const wilkie = (options = {}) => WilkieModel.preset('uk-2009').simulate({ paths: 5, steps: 3, ...options });
const monthly = run();

describe('resample', () => {
  test.each([
    ['annual', 12, ['2024-12', '2025-12', '2026-12', '2027-12']],
    ['quarterly', 3, ['2024-12', '2025-03', '2025-06', '2025-09']],
    ['monthly', 1, ['2024-12', '2025-01', '2025-02', '2025-03']],
  ])('%s keeps every %ith value from the start', (frequency, stride, dates) => {
    const coarse = monthly.slice(2).resample(frequency);
    expect(coarse).toMatchObject({ paths: 3, firstPath: 2, steps: Math.floor(38 / stride), dt: stride / 12 });
    expect(coarse.dates.slice(0, 4)).toEqual(dates);
    expect(coarse.dates.length).toBe(coarse.steps + 1);
    expect(coarse.path('value', 2)).toEqual(monthly.path('value', 4).filter((_, step) => step % stride === 0));
    expect(coarse.warnings).toEqual([]);
  });

  test('refuses steps that do not make the period, and its remedies work', () => {
    expectRefusal(() => wilkie().resample('monthly'), 'incompatible', /3 steps of 1 year do not add up to monthly/);
    expectRefusal(() => run({ dt: 0.4 }).resample('annual'), 'incompatible');
    expectRefusal(() => run({ steps: 11 }).resample('annual'), 'incompatible', /at least 12 steps/);
    expect(run({ steps: 12 }).resample('annual').steps).toBe(1);
    expectRefusal(() => monthly.resample('yearly'), 'invalid-argument', /annual/);
    expect(run({ dt: 1 / 252, steps: 42, start: undefined }).resample('monthly').steps).toBe(2);
  });

  test('meets a yearly run, whichever way its dates are written', () => {
    const yearly = wilkie({ start: '2024' });
    expectRefusal(() => yearly.join(monthly), 'incompatible', /resample\(\)/);
    const coarse = monthly.resample('annual');
    for (const joined of [yearly.join(coarse), coarse.join(yearly)]) {
      expect(joined.dates).toEqual(coarse.dates);
      expect(joined.at('value', '2026')).toEqual(monthly.at('value', 24));
      expect(joined.at('priceIndex', '2026')).toEqual(yearly.at('priceIndex', 2));
    }
    expectRefusal(() => wilkie({ start: '2025' }).join(coarse), 'incompatible', /2025 and the other at 2024-12/);
    const june = run({ start: '2024-06', seed: 2 }).rename({ value: 'other' }).resample('annual');
    expectRefusal(() => yearly.join(coarse).join(june), 'incompatible', /2024-06/);
  });

  test('leaves parts of one run together, and two runs with one seed apart', () => {
    const other = (scenarios) => scenarios.rename({ value: 'other' }).resample('quarterly').resample('annual');
    expect(monthly.resample('annual').join(other(monthly)).sources).toMatchObject([{ stride: 12 }]);
    expectRefusal(() => monthly.resample('annual').join(other(run())), 'incompatible', /share their shocks/);
  });

  test("keeps a yield model's curves", () => {
    const cases = JSON.parse(readFileSync(new URL('../fixtures/models-v1.json', import.meta.url), 'utf8'));
    const { model, simulate } = cases.find(({ name }) => name === 'YieldMacroModel, quarterly');
    const quarterly = modelFromJSON(model).simulate({ ...simulate, steps: 8 });
    expect(curveAt(quarterly.resample('annual'), 1, 2)).toEqual(curveAt(quarterly, 1, 8));
  });

  test('is stored whole', () => {
    const coarse = monthly.resample('annual');
    for (const write of [toCSV, toArrow]) expect(readScenarios(write(coarse))).toEqual(coarse);
  });

  test("is in the report's script", async () => {
    const coarse = monthly.resample('quarterly').resample('annual');
    const [, code] = /<pre><code>(.*?)<\/code>/s.exec(htmlReport({ scenarios: coarse }));
    const script = code.replaceAll('&quot;', '"').replaceAll('&#39;', "'");
    const cwd = userFolder();
    writeFileSync(join(cwd, 'a.mjs'), `${script}\nconsole.log(JSON.stringify([...scenarios.path('value', 4)]));`);
    const { stdout } = await runProgram(process.execPath, ['a.mjs'], { cwd });
    expect(JSON.parse(stdout)).toEqual([...coarse.path('value', 4)]);
  });
});

describe('a resampled rate of inflation', () => {
  const prices = TimeSeries.from(
    Array.from({ length: 49 }, (_, t) => 100 * Math.exp(0.004 * t + 0.01 * Math.sin(t * t))),
    { start: '2020-12' },
  );
  const measures = [{ over: 'period' }, { over: 'period', annualise: true }, { over: 'year' }].flatMap((own) => [
    own,
    { ...own, compounding: 'simple' },
  ]);

  test.each(measures)('%o is that measure of the resampled prices', (measure) => {
    const path = prices.inflation(measure).values.slice(12);
    const fine = ScenarioSet.from({ value: [path] }, { start: '2021-12', measures: { value: measure } });
    for (const frequency of ['quarterly', 'annual']) {
      const coarse = fine.resample(frequency);
      const expected = prices.resample(frequency, 'last').inflation(measure).values.slice(-coarse.steps);
      expectClose(coarse.path('value', 0).slice(1), expected, 1e-10);
      expect(coarse.measures).toEqual(fine.measures);
      expect(codesOf(coarse)).toEqual(measure.over === 'period' ? ['assumed-start'] : []);
    }
  });

  test("starts from the last period's rate, held for the longer step", () => {
    const fine = (measure) =>
      ScenarioSet.from({ value: [[0.01, -2, 0, 0, 0]] }, { dt: 0.25, measures: { value: measure } });
    expectClose(fine({ over: 'period' }).resample('annual').path('value', 0), [0.04, -2]);
    expectRefusal(() => fine({ over: 'period', compounding: 'simple' }).resample('annual'), 'invalid-data', /decimals/);
  });

  test('is not shown as like the monthly data behind it', () => {
    const fit = Autoregression.fit(prices.inflation({ over: 'period' }));
    const scenarios = fit.simulate({ paths: 5, steps: 36 });
    expect(htmlReport({ fit, scenarios })).toContain('History, 2021-01');
    const page = htmlReport({ fit, scenarios: scenarios.resample('annual') });
    expect(page).not.toContain('History, 2021-01');
    expect(page.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ')).toContain('the history is inflation over 1 month');
  });

  test('drives a yearly model as the monthly one does', () => {
    const fine = Autoregression.fit(prices.inflation({ over: 'period' })).simulate({ paths: 5, steps: 36 });
    const index = toPriceIndex(fine);
    const driven = wilkie({ inflation: index, start: '2024' });
    for (const inflation of [index.resample('annual'), toPriceIndex(fine.resample('annual'))])
      expectClose(wilkie({ inflation, start: '2024' }).at('longRate', '2027'), driven.at('longRate', 3));
    expect(driven.join(index.select(['value']).resample('annual')).sources.length).toBe(2);
  });
});

describe('at', () => {
  test('takes a date of the run, or a coarser one that holds one step', () => {
    expect(monthly.at('value', '2025-03')).toEqual(monthly.at('value', 3));
    expect(monthly.resample('quarterly').at('value', '2025-Q2')).toEqual(monthly.at('value', 6));
    expect(run({ start: '2024-12-31' }).at('value', '2025-02')).toEqual(monthly.at('value', 2));
  });

  test('says what is wrong with any other', () => {
    expectRefusal(() => monthly.at('value', '2025'), 'ambiguous', /2025 holds 12 steps.*'2025-12'/);
    expectRefusal(() => monthly.at('value', '2030-01'), 'invalid-date', /2024-12, 2025-01 and so on to 2028-02/);
    expectRefusal(() => monthly.at('value', '2025-01-15'), 'invalid-date', /no step is dated 2025-01-15/);
    expectRefusal(() => monthly.resample('annual').at('value', '2025-Q2'), 'invalid-date');
    expectRefusal(() => monthly.at('value', 'March'), 'invalid-date', /not a date/);
    expectRefusal(() => monthly.at('value', 2025), 'invalid-argument', /Or give a date: '2024-12'/);
    expectRefusal(() => run({ start: undefined }).at('value', '2025'), 'invalid-date', /simulate with start/);
  });
});
