import fc from 'fast-check';
import { GARCH, TimeSeries } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { normalCdf, normalDensity, studentQuantile } from '../../../src/numerics/distributions.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { testModelContract } from '../../support/model-contract.js';
import { codesOf } from '../../support/remedies.js';

const normal = new GARCH({ mean: 0.006, omega: 0.0001, alpha: 0.15, beta: 0.8 });
const student = normal.with({ degreesOfFreedom: 6 });
const historyOf = (model, steps) =>
  TimeSeries.from(model.simulate({ paths: 1, steps }).path('value', 0).slice(1), { start: '1990-01' });

describe.each([
  ['normal', normal],
  ['student', student],
])('with %s shocks', (distribution, model) => {
  testModelContract(() => model);

  test('every step follows the equation, from any start', () => {
    const starts = fc.record({
      value: fc.double({ min: -1, max: 1, noNaN: true }),
      volatility: fc.double({ min: 0, max: 1, noNaN: true }),
    });
    fc.assert(
      fc.property(starts, fc.nat(), (initial, seed) => {
        const scenarios = model.simulate({ paths: 1, steps: 10, seed, initial });
        const [value, volatility] = ['value', 'volatility'].map((name) => scenarios.path(name, 0));
        expectClose([value[0], volatility[0]], [initial.value, initial.volatility]);
        const next = volatility.map((own, t) => Math.sqrt(0.0001 + 0.15 * (value[t] - 0.006) ** 2 + 0.8 * own ** 2));
        expectClose(volatility.slice(1), next.slice(0, -1));
      }),
    );
  });

  test('the default start is the long run, and the shocks have variance 1', () => {
    const scenarios = model.simulate({ paths: 200_000, steps: 1 });
    expectClose(model.longRunVolatility, Math.sqrt(0.0001 / 0.05));
    expectClose(scenarios.path('volatility', 0), [model.longRunVolatility, model.longRunVolatility]);
    // Four standard errors, at a kurtosis of 6.
    expectClose(scenarios.standardDeviation('value')[1], model.longRunVolatility, 2 * Math.sqrt(5 / 200_000));
  });

  const fit = GARCH.fit(historyOf(model, 600), { distribution });

  test.each([0.5, 0.95, 0.995])('the forecast at level %d holds that share of other paths', (level) => {
    const paths = 100_000;
    const forecast = fit.forecast({ steps: 24, level, paths });
    const scenarios = fit.simulate({ paths, steps: 24, seed: 2 });
    const margin = 4 * Math.sqrt((2 * level * (1 - level)) / paths);
    const held = ({ lower, upper }, name, step) =>
      scenarios.at(name, step).filter((x) => x >= lower.values[step - 1] && x <= upper.values[step - 1]).length / paths;
    for (const step of [1, 2, 24]) expectClose(held(forecast, 'value', step), level, 0, margin);
    expectClose(held(forecast.volatility, 'volatility', 24), level, 0, margin);
    expectClose(forecast.standardDeviation.values, scenarios.standardDeviation('value').slice(1), 0.03);
  });

  test('the model forecasts its history as the fit does, and refuses another step', () => {
    const [own, fitted] = [fit.model.forecast(fit.data, { steps: 3 }), fit.forecast({ steps: 3 })];
    expect([own.upper, own.volatility.upper]).toEqual([fitted.upper, fitted.volatility.upper]);
    expect(own.mean.start).toBe('2040-01');
    expectRefusal(() => fit.model.forecast(fit.data.resample('annual', 'sum'), { steps: 1 }), 'incompatible');
  });

  test("a fit's run starts at its last volatility, which each drawn path finds for itself", () => {
    const last = fit.volatility.values.at(-1);
    const starts = (parameterUncertainty) =>
      fit.simulate({ paths: 2, steps: 1, parameterUncertainty }).at('volatility', 0);
    expectClose(starts(false), [last, last], 1e-12);
    expect(new Set([last, ...starts(true)]).size).toBe(3);
    expectRefusal(
      () => fit.simulate({ paths: 1, steps: 1, initial: { ...fit.state, volatility: 1 } }),
      'unknown-option',
    );
  });

  test("a fit warns of the volatility's interval until its parameters are drawn", () => {
    const [exact, drawn] = [false, true].map(
      (parameterUncertainty) => fit.forecast({ steps: 1, paths: 200, parameterUncertainty }).volatility,
    );
    expect([codesOf(exact), codesOf(drawn)]).toEqual([['narrow-interval'], []]);
    expect(exact.lower.values[0]).toBe(exact.upper.values[0]);
    expect(drawn.lower.values[0]).toBeLessThan(exact.lower.values[0]);
  });
});

test('the first interval is the rescaled t, and the variance reverts geometrically', () => {
  const { upper, standardDeviation } = student.forecast(historyOf(student, 50), { steps: 30, paths: 10 });
  const [first] = standardDeviation.values;
  expectClose(upper.values[0], 0.006 + first * Math.sqrt(4 / 6) * studentQuantile(0.975, 6));
  expectClose(standardDeviation.values[29] ** 2, 0.002 + 0.95 ** 29 * (first ** 2 - 0.002));
});

test('the second interval agrees with an integral over the first shock', () => {
  const { upper, standardDeviation } = normal.forecast(historyOf(normal, 50), {
    steps: 2,
    level: 0.99,
    paths: 200_000,
  });
  const h = standardDeviation.values[0] ** 2;
  let tail = 0;
  for (let z = -9; z < 9; z += 0.01)
    tail +=
      0.01 * normalDensity(z) * normalCdf((0.006 - upper.values[1]) / Math.sqrt(0.0001 + (0.15 * z * z + 0.8) * h));
  // The paths leave an error of about 0.2% of the tail. A normal interval would be out by 8%.
  expectClose(tail, 0.005, 0.01);
});

test('the volatility of a rate of inflation is no rate of inflation', () => {
  const fit = GARCH.fit(historyOf(normal, 100).withMeasure({ over: 'period' }));
  const { mean, volatility } = fit.forecast({ steps: 2, paths: 10 });
  expect(mean.measure).toEqual(fit.data.measure);
  expect([fit.volatility, fit.standardisedResiduals, volatility.mean].map(({ measure }) => measure)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(Object.keys(fit.simulate({ paths: 1, steps: 1 }).measures)).toEqual(['value']);
});

test('a model with no long run needs a start, and warns', () => {
  const size = { paths: 2, steps: 3 };
  const integrated = normal.with({ alpha: 0.25, beta: 0.75 });
  expect(integrated.longRunVolatility).toBe(Infinity);
  expectRefusal(() => integrated.simulate(size), 'invalid-argument', /1 or more.*initial: \{ volatility \}/);
  expectRefusal(() => normal.with({ omega: 0 }).simulate(size), 'invalid-argument', /omega is 0/);
  expect(codesOf(integrated.simulate({ ...size, initial: { volatility: 0.04 } }))).toEqual(['not-stationary']);
  const explosive = normal.with({ beta: 2 });
  expectRefusal(() => explosive.simulate({ paths: 1, steps: 2000, initial: { volatility: 1 } }), 'numerical-failure');
});

test('parameters and starts out of range are refused', () => {
  for (const changes of [{ omega: -1 }, { alpha: -0.1 }, { beta: NaN }, { degreesOfFreedom: 2 }])
    expectRefusal(() => normal.with(changes), 'invalid-argument', new RegExp(Object.keys(changes)[0]));
  expectRefusal(
    () => normal.simulate({ paths: 1, steps: 1, initial: { variance: 1 } }),
    'unknown-option',
    /volatility/,
  );
  expectRefusal(() => normal.simulate({ paths: 1, steps: 1, initial: { volatility: -1 } }), 'invalid-argument');
});
