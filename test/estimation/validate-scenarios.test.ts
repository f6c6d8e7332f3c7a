import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { validateScenarios } from '../../src/estimation/validate-scenarios.js';
import { OrnsteinUhlenbeck } from '../../src/models/ornstein-uhlenbeck/model.js';
import { ScenarioSet } from '../../src/scenarios/scenario-set.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { autocorrelation } from '../../src/statistics/autocorrelation.js';
import { ksTest } from '../../src/statistics/ks-test.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 1, volatility: 0.02 });
const run = (paths, steps, seed, from = model) => from.simulate({ paths, steps, seed, dt: 1 / 12, start: '1999-12' });
const historyFrom = (from, steps) => TimeSeries.from(run(1, steps, 99, from).path('value', 0), { start: '1999-12' });
const scenarios = run(200, 60, 1);
const history = historyFrom(model, 60);

test('the statistics are those of the history after the start', () => {
  const { rows, history: used } = validateScenarios(scenarios, history);
  const observed = Object.fromEntries(rows.map((row) => [row.name, row.observed]));
  const pool = Array.from({ length: 200 }, (_, i) => [...scenarios.path('value', i).slice(1)]).flat();
  const correlations = autocorrelation(used, { lags: 12 });
  expect([used.start, used.end]).toEqual(['2000-01', '2004-12']);
  expectClose(
    [observed.ks, observed.autocorrelation1, observed.autocorrelation12],
    [ksTest(used, pool).statistic, correlations[1], correlations[12]],
  );
});

test('ranks, ties and coverage are those worked by hand', () => {
  const shifted = [0, 1, 2, 3].map((shift) => [9, 1, 2, 3, 4, 5].map((value) => value + shift));
  const result = validateScenarios(ScenarioSet.from({ value: shifted }, { dt: 1 }), [4, 5, 6, 7, 8]);
  expect(result.rows[1]).toMatchObject({ name: 'mean', observed: 6, simulated: 4.5, pValue: 0.8 });
  expectClose([result.rows[0].observed, result.coverage], [0.3, 0]);
  expect(result.warnings.map(({ code }) => code)).toEqual(['few-paths']);
});

test('a true model is rejected at the stated rate, though the plain test rejects far more', () => {
  const trials = 200;
  const histories = run(trials, 30, 0);
  // With 39 paths the ranks give a size of exactly 10%.
  const results = Array.from({ length: trials }, (_, i) =>
    validateScenarios(run(39, 30, i + 1), histories.path('value', i).slice(1), { level: 0.9 }),
  );
  const average = (f) => results.reduce((total, result) => total + Number(f(result)), 0) / trials;
  const margin = 3.5 * Math.sqrt(0.09 / trials);
  for (const { name } of results[0].rows)
    expectClose(
      average(({ rejected }) => rejected.includes(name)),
      0.1,
      0,
      margin,
    );
  expect(average(({ pathsRejected }) => pathsRejected)).toBeGreaterThan(0.5);
});

test.each([
  [{ mean: 0.1 }, ['ks', 'mean']],
  [{ volatility: 0.08 }, ['standardDeviation']],
  [{ speed: 30, volatility: 0.09 }, ['autocorrelation1']],
])('history from a model with %j is told apart by %j', (changes, names) => {
  expect(validateScenarios(scenarios, historyFrom(model.with(changes), 60)).rejected).toEqual(
    expect.arrayContaining(names),
  );
});

test('dates are matched when the history starts earlier or later, or has missing ends', () => {
  const steps = Array.from({ length: 13 }, (_, step) => step);
  const ramps = ScenarioSet.from(
    { rate: [-0.1, 0.1].map((shift) => steps.map((step) => step + shift)) },
    { start: '1999-12' },
  );
  const whole = TimeSeries.from([50, 50, ...steps, 50], { start: '1999-10' });
  for (const given of [
    whole,
    whole.between('2000-04'),
    whole.map((value) => (value < 3 ? NaN : value)).between('2000'),
  ])
    expect(validateScenarios(ramps, given, { variable: 'rate' }).coverage).toBe(1);
});

test('it prints as a table, and says when undated history was cut', () => {
  expect(inspect(validateScenarios(scenarios, history.values))).toMatch(
    /60 held-out values[^]*kurtosis[^]*history-cut/,
  );
});

test('bad input is refused with its cause', () => {
  const against = (given, options) => () => validateScenarios(scenarios, given, options);
  expectRefusal(against(TimeSeries.from(history.values, { start: '1980-01' })), 'incompatible', /came after/);
  expectRefusal(against(TimeSeries.from(history.values, { start: '2000' })), 'incompatible', /annual/);
  expectRefusal(against(history.slice(0, 4)), 'too-few-observations');
  expectRefusal(against(history.map((value, t) => (t === 6 ? NaN : value))), 'missing-value', /2000-06/);
  expectRefusal(against(history, { variable: 'rate' }), 'missing-variable');
  expectRefusal(against(history, { lags: [60] }), 'invalid-argument', /lags\[0\]/);
  expectRefusal(() => validateScenarios(history, scenarios), 'invalid-argument', /ScenarioSet/);
});

test.each([0.8, 0.9, 0.95])('at level %d a row is rejected exactly when it lies outside its band', (level) => {
  const scenarios = model.simulate({ paths: 59, steps: 12, seed: 1 });
  const histories = model.simulate({ paths: 60, steps: 12, seed: 2 });
  for (let i = 0; i < histories.paths; i++) {
    const { rows, rejected } = validateScenarios(scenarios, histories.path('value', i).subarray(1), { level });
    const outside = rows.filter(({ observed, lower, upper }) => observed < lower || observed > upper);
    expect(rejected).toEqual(outside.map(({ name }) => name));
  }
});
