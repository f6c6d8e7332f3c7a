import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { Autoregression, RadialBasisAR, TimeSeries, backtest } from 'macrosim';
import { readTable } from 'macrosim/io';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';

const truth = {
  centres: [
    [-1, 0],
    [1, 0.5],
    [0, -1],
  ],
  width: 1,
  intercept: 0.2,
  weights: [2, -2, 1],
  scale: 0.3,
  degreesOfFreedom: 8,
};
const model = new RadialBasisAR(truth);
const history = (steps, seed = 1) => model.simulate({ paths: 1, steps, seed }).path('value', 0);
const unemployment = () =>
  readTable(readFileSync(new URL('../../examples/data/us-macro-quarterly.csv', import.meta.url))).series(
    'unemployment',
  );

/** The share of the values that lie within the interval from the two before. Its width is the same at every step. */
function coverage(fit, level, values) {
  const { mean, upper } = fit.forecast({ steps: 1, level, paths: 2 });
  const errors = values
    .slice(2)
    .map((value, t) => value - fit.model.skeleton({ steps: 1, initial: values.slice(t, t + 2) })[1]);
  return errors.filter((error) => Math.abs(error) <= upper.values[0] - mean.values[0]).length / errors.length;
}

describe('the model', () => {
  testModelContract(() => model, { initial: [0.5, -0.5], dt: 0.25 });

  test('a centre lists its coordinates in the order of the lags, and initial runs oldest first', () => {
    const one = new RadialBasisAR({ lags: [3, 1], centres: [[1, 2]], width: 2, intercept: 1, weights: [7], scale: 0 });
    const expected = [6, 1 + 7 / (1 + (3 ** 2 + 4 ** 2) / 4)];
    expectClose(one.skeleton({ steps: 1, initial: [9, 4, 5, 6] }), expected);
    expectClose(one.simulate({ paths: 1, steps: 1, initial: [4, 5, 6] }).path('value', 0), expected);
  });

  test('the first step is a Student t, exact in the forecast and matched by simulation', () => {
    const heavy = model.with({ degreesOfFreedom: undefined });
    const centre = heavy.skeleton({ steps: 1, initial: [0, 1] })[1];
    const forecast = heavy.forecast([0, 1], { steps: 2, paths: 100 });
    // scipy.stats.t.ppf(0.975, 3)
    const margin = 0.3 * 3.182446305284263;
    expectClose(
      ['mean', 'lower', 'upper', 'standardDeviation'].map((key) => forecast[key].values[0]),
      [centre, centre - margin, centre + margin, 0.3 * Math.sqrt(3)],
    );
    const paths = 40_000;
    const drawn = heavy.simulate({ paths, steps: 1, initial: [0, 1] }).at('value', 1);
    const outside = drawn.filter((value) => Math.abs(value - centre) > margin).length / paths;
    expectClose(outside, 0.05, 0, 4 * Math.sqrt((0.05 * 0.95) / paths));
  });

  test.each([
    [{ width: 0 }, /width/],
    [{ scale: -1 }, /scale/],
    [{ degreesOfFreedom: 2 }, /no variance/],
    [{ weights: [1] }, /weights must be an array of 3/],
    [{ centres: [1, 2, 3] }, /centres must be .* rows/],
    [{ centres: [[1, 2], [1], [1, 2]] }, /centres\[1\]/],
    [{ lags: [1] }, /centres\[0\]/],
    [{ lags: [] }, /lags is empty/],
  ])('refuses %j', (change, message) => {
    expectRefusal(() => new RadialBasisAR({ ...truth, ...change }), 'invalid-argument', message);
  });
});

describe('the fit', () => {
  const centres = [
    [4, 4],
    [6, 5.5],
    [7, 8],
    [10, 9.5],
  ];

  test("with given centres and no ridge it is statsmodels' OLS, with SciPy's t likelihood", () => {
    const fit = RadialBasisAR.fit(unemployment(), { centres, width: 3, ridge: 0, degreesOfFreedom: 3 });
    expectClose(
      fit.estimates.map(({ value }) => value),
      [
        6.806439912051185, -3.7069408381452247, 1.0825903912816217, -1.1049171016023884, 4.084444079524636,
        0.2671236461245259,
      ],
    );
    expectClose(
      fit.estimates.slice(0, 5).map(({ standardError }) => standardError),
      [1.104438636240597, 0.784458291000709, 0.2949502802482017, 0.4684927241925204, 0.869025436890076],
    );
    expectClose(fit.logLikelihood, -122.35053660426253);
  });

  test("ridge and validation match NumPy's normal equations on the earlier rows", () => {
    const options = { centres, width: 3, ridge: 0.01, validation: 40, degreesOfFreedom: 5 };
    expectClose(
      RadialBasisAR.fit(unemployment(), options).estimates.map(({ value }) => value),
      [
        6.7185117148753, -2.9958318766187624, 0.1253920114269576, 0.2002190641434375, 2.686374354984419,
        0.43167321377608736,
      ],
    );
  });

  test('it recovers known parameters within four standard errors', () => {
    const fit = RadialBasisAR.fit(history(20_000), { centres: truth.centres, width: 1 });
    const tails = fit.estimate('degreesOfFreedom');
    expectClose(tails.value, 8, 0, 4 * tails.standardError);
    expect(tails.standardError).toBeLessThan(1);
    [truth.intercept, ...truth.weights, truth.scale].forEach((value, k) => {
      expectClose(fit.estimates[k].value, value, 0, 4 * fit.estimates[k].standardError);
      expect(fit.estimates[k].standardError).toBeLessThan(0.05);
    });
  });

  test("the shocks are SciPy's t.fit of the errors, widened for the five weights", () => {
    const { scale, degreesOfFreedom } = RadialBasisAR.fit(unemployment(), { centres, width: 3, ridge: 0 }).model
      .parameters;
    expectClose([scale, degreesOfFreedom], [0.346981706199853, 4.374865824685626], 1e-6);
  });

  test('errors too heavy for a variance are flagged, and the limits still hold their level', () => {
    const data = model.with({ degreesOfFreedom: 2.001 }).simulate({ paths: 1, steps: 20_000 }).path('value', 0);
    const fit = RadialBasisAR.fit(data, { centres: truth.centres, width: 1 });
    expect(fit.warnings.map(({ code }) => code)).toEqual(['at-bound']);
    expectClose(coverage(fit, 0.8, data), 0.8, 0, 0.02);
  });

  test("on Hénon's map intervals are near their level, unless the wrong tails are imposed", () => {
    const map = [0.1, 0.1];
    while (map.length < 3000) map.push(1 - 1.4 * map.at(-1) ** 2 + 0.3 * map.at(-2));
    const readings = map.map((value) => Math.round(100 * value) / 100);
    const fit = (options) => RadialBasisAR.fit(readings.slice(0, 1000), { centres: 40, validation: 100, ...options });
    const [estimated, imposed] = [fit({}), fit({ degreesOfFreedom: 3 })];
    // A scale from 100 errors is uncertain by 7%, which moves a coverage by up to 0.035.
    for (const level of [0.5, 0.8, 0.95]) expectClose(coverage(estimated, level, readings.slice(1000)), level, 0, 0.07);
    expect(estimated.warnings).toEqual([]);
    expect(coverage(imposed, 0.5, readings.slice(1000))).toBeLessThan(0.35);
    expect(imposed.warnings[0].message).toMatch(/Leave degreesOfFreedom out/);
  });

  test('with its own centres it forecasts a nonlinear series far better than a linear model', () => {
    const data = history(1200);
    const rmse = (fit) => backtest(data, { fit, firstOrigin: 1000, every: 4 }).horizons[0].rmse;
    const network = rmse((past) => RadialBasisAR.fit(past, { centres: 12 }));
    // Fifty errors give the RMSE a standard error of about 13%.
    expectClose(network, 0.3 * Math.sqrt(8 / 6), 0.4);
    expect(network).toBeLessThan(rmse((past) => Autoregression.fit(past, { order: 2 })));
  });

  test('other units give the same model, rescaled, even when rounded data tie for a centre', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: -8, max: 8 }),
        fc.integer({ min: -100, max: 100 }),
        (seed, power, shift) => {
          const data = history(200, seed).map((value) => Math.round(5 * value));
          const factor = 1.7 * 10 ** power;
          const [plain, scaled] = [data, data.map((value) => factor * (value + shift))].map(
            (values) => RadialBasisAR.fit(values).model.parameters,
          );
          expectClose(
            scaled.centres.flat().map((x) => x / factor - shift),
            plain.centres.flat(),
            0,
            1e-9,
          );
          expectClose(
            [...scaled.weights, scaled.scale].map((x) => x / factor),
            [...plain.weights, plain.scale],
            1e-7,
            1e-7,
          );
        },
      ),
      { numRuns: 30 },
    );
  });

  test('forecasts, the skeleton and scenarios continue the data', () => {
    const fit = RadialBasisAR.fit(unemployment());
    const forecast = fit.forecast({ steps: 4, paths: 500, seed: 2 });
    const scenarios = fit.simulate({ paths: 500, steps: 4, seed: 2 });
    expect([forecast.mean.start, fit.skeleton({ steps: 1 }).start, scenarios.dates[1]]).toEqual(
      Array(3).fill('2009-Q4'),
    );
    expect(fit.state).toEqual([9.2, 9.6]);
    expectClose(forecast.mean.values.subarray(1), scenarios.mean('value').subarray(2));
    const drawn = fit.simulate({ paths: 500, steps: 1, seed: 2, parameterUncertainty: true });
    expect(drawn.standardDeviation('value')[1]).toBeGreaterThan(scenarios.standardDeviation('value')[1]);
    expect(inspect(fit)).toMatch(/10 centres of width .* on lags 1, 2/);
  });

  test('a short sample is told of, and drawn parameters bring the interval nearer its level', () => {
    const held = [0, 0];
    for (let seed = 1; seed <= 60; seed++) {
      const fit = RadialBasisAR.fit(history(30, seed), { centres: 8 });
      const outcomes = model.simulate({ paths: 100, steps: 1, seed: 100 + seed, initial: fit.state }).at('value', 1);
      [false, true].forEach((parameterUncertainty, k) => {
        const { lower, upper, warnings } = fit.forecast({ steps: 1, paths: 300, seed, parameterUncertainty });
        expect(warnings.map(({ code }) => code)).toEqual(parameterUncertainty ? [] : ['narrow-interval']);
        held[k] += outcomes.filter((value) => lower.values[0] <= value && value <= upper.values[0]).length / 6000;
      });
    }
    expect(held[1]).toBeGreaterThan(held[0]);
    expectClose(held[1], 0.95, 0, 0.05);
  });

  test('bad data and options are refused, and a crowded network is flagged', () => {
    const data = history(100);
    const fit =
      (options, values = data) =>
      () =>
        RadialBasisAR.fit(values, options);
    expectRefusal(fit({}, [1, 3, 2, 5]), 'too-few-observations', /2 centres need 5/);
    expectRefusal(fit({ validation: 500 }), 'too-few-observations');
    expectRefusal(fit({ validation: 3 }), 'invalid-argument', /at least 10/);
    expectRefusal(fit({ order: 1, lags: [1] }), 'invalid-argument', /not both/);
    expectRefusal(fit({ centers: 3 }), 'unknown-option', /'centres'/);
    expectRefusal(
      fit(
        { centres: 5 },
        data.map((_, i) => i % 3),
      ),
      'degenerate-data',
      /only 3 distinct/,
    );
    expectRefusal(fit({ centres: 40, order: 1, width: 50, ridge: 0 }), 'degenerate-data', /collinear/);
    expectRefusal(fit({}, TimeSeries.from([...data, NaN, 1], { start: '1900' })), 'missing-value', /2001/);
    expect(fit({ centres: 30 })().warnings.map(({ code }) => code)).toEqual(['many-centres']);
    expect(fit({ centres: 10 })().warnings).toEqual([]);
  });
});
