import { expect, test } from 'vitest';
import { Economy, ScenarioSummary, YieldPanel, modelFromJSON, simulateInChunks, toSpotRate } from 'macrosim';
import { htmlReport } from 'macrosim/plot';
import { MATURITIES, madeUp } from '../cli/support.js';
import { expectRefusal } from '../support/expect.js';
import { find, parse, texts } from './svg.js';

const read = (part) => parse(htmlReport(part).replace('<!DOCTYPE html>', ''));
const tables = (page) =>
  Object.fromEntries(
    find(page, 'table')
      .map((table) => find(table, 'tr').map((row) => row.children.map(({ text }) => text)))
      .filter(([header]) => header[1] === 'Mean')
      .map(([header, ...rows]) => [header[0], rows]),
  );
const preset = Economy.preset('us-2025');
const options = { paths: 50, steps: 24, seed: 1 };

test("an economy's report has its rates in place of its factors, after their history", () => {
  const rows = madeUp();
  const panel = (key) =>
    YieldPanel.from(
      { dates: rows.map(({ date }) => date), maturities: MATURITIES, rates: rows.map((row) => row[key]) },
      { percent: true },
    );
  const fit = Economy.fit({ priceIndex: rows.map(({ cpi }) => cpi), nominal: panel('yields'), real: panel('real') });
  const scenarios = fit.simulate(options);
  const shown = tables(read({ fit, scenarios }));
  expect(Object.keys(shown)).toEqual([
    'Inflation',
    '1-year rate',
    '10-year rate',
    '10-year real rate',
    'Price index',
    'Cash index',
    'Short rate',
  ]);
  const inPercent = (rate) => `${(100 * rate).toFixed(2)}%`;
  const [history, , last] = shown['10-year real rate'];
  expect(history[1]).toBe(inPercent(rows.reduce((sum, { real }) => sum + real[4] / 100, 0) / rows.length));
  expect(last[1]).toBe(inPercent(toSpotRate(scenarios, { maturity: 10, curve: 'real' }).mean('spotRate')[24]));
});

test('a factor is shown when it is asked for, and wages when a view parts them from prices', () => {
  const variables = ['nominalLevel', '10-year rate'];
  expect(Object.keys(tables(read({ scenarios: preset.simulate(options), variables })))).toEqual([
    'Nominal level',
    '10-year rate',
  ]);
  const scenarios = preset.with({ longRun: { realWageGrowth: 0.01 } }).simulate(options);
  expect(Object.keys(tables(read({ scenarios })))).toEqual(expect.arrayContaining(['Wage index', 'Equity index']));
});

test('the script of a summary of resampled paths gives that summary', () => {
  const scenarios = ScenarioSummary.from(preset.simulate(options).resample('annual'));
  const script = texts(read({ scenarios }), 'code')[0];
  const names = { modelFromJSON, ScenarioSummary, simulateInChunks };
  expect(script).toContain(`import { ${Object.keys(names).join(', ')} }`);
  const again = new Function(...Object.keys(names), `${script.replace(/^import .*/, '')}; return scenarios;`);
  expect(again(...Object.values(names)).summary()).toBe(scenarios.summary());
});

test('warnings from outside the fit are shown with the rest', () => {
  const scenarios = preset.simulate(options);
  expect(texts(read({ scenarios, warnings: [{ code: 'filled', message: 'A gap.' }] }), 'p')).toContain(
    'A gap. (filled)',
  );
  expectRefusal(() => htmlReport({ scenarios, warnings: ['A gap.'] }), 'invalid-argument', /code, message/);
});
