import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Autoregression } from '../../src/models/autoregression/model.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';
import { usInflation } from '../support/us-inflation.js';

/** (1 − 0.5B)(1 − 0.6B⁴)·y = 1 + 2ε. */
const seasonal = new Autoregression({ intercept: 1, lags: [1, 4, 5], coefficients: [0.5, 0.6, -0.3], sigma: 2 });
const sample = (steps, seed = 1, model = seasonal) => model.simulate({ paths: 1, steps, seed }).path('value', 0);
const column = (fit, key) => fit.estimates.map((row) => row[key]);

describe('the model', () => {
  testModelContract(() => seasonal);

  test('c = 1, φ = 0.5 and a last value of 4 give 3, 2.5, 2.25 on the next three dates', () => {
    const model = new Autoregression({ intercept: 1, coefficients: [0.5], sigma: 0 });
    const { mean, upper } = model.forecast(TimeSeries.from([7, 4], { start: '2020-10' }), { steps: 3 });
    expect(mean.entries()).toEqual([
      ['2020-12', 3],
      ['2021-01', 2.5],
      ['2021-02', 2.25],
    ]);
    expect(upper.values).toEqual(mean.values);
    for (const initial of [4, [4], [9, 4], Float64Array.of(4)])
      expect([...model.simulate({ paths: 1, steps: 3, initial }).path('value', 0)]).toEqual([4, 3, 2.5, 2.25]);
  });

  test('initial is read oldest first, and defaults to the mean', () => {
    const model = new Autoregression({ intercept: 1, lags: [2], coefficients: [0.5], sigma: 0 });
    expect([...model.simulate({ paths: 1, steps: 2, initial: [10, 20] }).path('value', 0)]).toEqual([20, 6, 11]);
    expect([...sample(2, 1, model)]).toEqual([2, 2, 2]);
    expectRefusal(() => model.simulate({ paths: 1, steps: 2, initial: [1] }), 'invalid-argument', /latest 2 values/);
    expectRefusal(() => model.simulate({ paths: 1, steps: 2, initial: [1, NaN] }), 'invalid-argument', /initial\[1\]/);
  });

  test('simulated paths have the moments of the exact forecast', () => {
    const [initial, paths] = [[1, 9, 4, 0, 7], 20_000];
    const exact = seasonal.forecast(initial, { steps: 9 });
    const scenarios = seasonal.simulate({ paths, steps: 9, initial });
    expectClose(
      scenarios.mean('value').subarray(1),
      exact.mean.values,
      0,
      (4 * exact.standardDeviation.values[8]) / Math.sqrt(paths),
    );
    expectClose(
      scenarios.standardDeviation('value').subarray(1),
      exact.standardDeviation.values,
      4 / Math.sqrt(2 * paths),
    );
  });

  test('roots come with their modulus and period, largest first', () => {
    expectClose(
      seasonal.roots.map((root) => root.modulus),
      [...new Array(4).fill(0.6 ** 0.25), 0.5],
    );
    expectClose(
      seasonal.roots.map((root) => 1 / root.period),
      [0, 0.25, 0.25, 0.5, 0],
      1e-9,
    );
    const faint = seasonal.with({ lags: [52], coefficients: [1e-20] });
    expectClose(
      faint.roots.map((root) => root.modulus),
      new Array(52).fill(1e-20 ** (1 / 52)),
    );
    expect(seasonal.with({ coefficients: [0, 0, 0] }).roots).toEqual([]);
  });

  test('a model is stationary just when its roots say so', () => {
    const coefficient = fc.integer({ min: -12, max: 12 }).map((tenths) => tenths / 10);
    fc.assert(
      fc.property(fc.array(coefficient, { minLength: 1, maxLength: 6 }), (coefficients) => {
        const model = new Autoregression({ intercept: 0, coefficients, sigma: 1 });
        expect(model.isStationary).toBe((model.roots[0]?.modulus ?? 0) < 1 - 1e-9);
      }),
      { numRuns: 500 },
    );
    expect(new Autoregression({ intercept: 1, coefficients: [0.7, 0.3], sigma: 1 }).mean).toBeUndefined();
    expectClose(seasonal.mean, 5);
  });

  test('overflow is refused, even where gaps in the lags keep it from the last step', () => {
    const model = new Autoregression({ intercept: 0, lags: [2], coefficients: [1e200], sigma: 0 });
    expectRefusal(() => model.simulate({ paths: 1, steps: 4, initial: [1, 0] }), 'numerical-failure', /step 3/);
    expectRefusal(() => model.forecast([1, 0], { steps: 4 }), 'numerical-failure', /step 3/);
  });

  test.each([
    [{ lags: [1, 1, 2] }, /1 twice/],
    [{ lags: [0, 1, 2] }, /lags\[0\]/],
    [{ lags: [1] }, /one lag for each/],
    [{ sigma: -1 }, /sigma/],
  ])('the parameters %o are refused', (changes, message) => {
    expectRefusal(() => seasonal.with(changes), 'invalid-argument', message);
  });
});

describe('the fit', () => {
  test("agrees with statsmodels 0.13.5's AutoReg on lags 1, 3 and 4 of US inflation", () => {
    const fit = Autoregression.fit(usInflation(), { lags: [4, 1, 3] });
    expect(column(fit, 'name')).toEqual(['intercept', 'lag1', 'lag3', 'lag4', 'sigma']);
    expectClose(
      column(fit, 'value'),
      [0.002115303789085, 0.422182410786, 0.35448357964, 0.014642200482, 0.005767190004521],
    );
    expectClose(
      column(fit, 'standardError').slice(0, 4),
      [0.000719717137461, 0.068842484057, 0.069797299105, 0.075780717512],
    );
    const { aic, bic, hq } = fit.criteria;
    expectClose(
      [fit.logLikelihood, aic, bic, hq],
      [739.8530933964, -1469.7061867928, -1453.2648516394, -1463.0512808053],
    );
    const { mean, standardDeviation } = fit.forecast({ steps: 8 });
    expectClose([mean.at('2009-Q4'), mean.at('2011-Q3')], [0.006377760073, 0.008977484276]);
    expectClose(standardDeviation.at('2011-Q3'), 0.007464286703);
    expectClose(
      fit.model.roots.map((root) => root.modulus),
      [0.89022945322, 0.631725957952, 0.631725957952, 0.041214206698],
    );
    expect([fit.residuals.start, fit.observations, fit.warnings]).toEqual(['1960-Q2', 198, []]);
  });

  test("the multiplicative form agrees with SciPy's least_squares", () => {
    const fit = Autoregression.fit(usInflation(), { order: 2, seasonalOrder: 2, form: 'multiplicative' });
    expect(column(fit, 'name')).toEqual(['intercept', 'lag1', 'lag2', 'seasonal1', 'seasonal2', 'sigma']);
    expectClose(fit.sumOfSquares, 0.006760236648551077, 1e-12);
    // A sum of squares that is flat to 1e-14 fixes the coefficients to about 1e-7.
    const [, phi1, , Phi1] = column(fit, 'value');
    expectClose(column(fit, 'value').slice(0, 5), [0.0025130283, 0.48323633, 0.3186481, -0.083371, -0.13177346], 2e-6);
    expectClose(
      column(fit, 'standardError').slice(0, 5),
      [0.000772879, 0.07043673, 0.06905432, 0.081787007, 0.08536507],
      2e-6,
    );
    expect(fit.model.parameters.lags).toEqual([1, 2, 4, 5, 6, 8, 9, 10]);
    expectClose(fit.model.parameters.coefficients[3], -phi1 * Phi1);
    expect([fit.converged, fit.parameterCount]).toEqual([true, 6]);
  });

  test.each([
    ['free', [1, 0.5, 0.6, -0.3, 2]],
    ['multiplicative', [1, 0.5, 0.6, 2]],
  ])('the %s form recovers known parameters within four standard errors', (form, truth) => {
    const fit = Autoregression.fit(sample(20_000), { order: 1, seasonalOrder: 1, period: 4, form });
    fit.estimates.forEach(({ value, standardError }, k) => expectClose(value, truth[k], 0, 4 * standardError));
  });

  test('a change of units or of origin leaves the coefficients alone', () => {
    const forms = fc.constantFrom('free', 'multiplicative');
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: -30, max: 30 }), fc.nat(1e6), forms, (seed, power, shift, form) => {
        const options = { order: 2, seasonalOrder: 1, period: 4, form };
        const values = sample(80, seed);
        const [plain, moved] = [values, values.map((value) => (value + shift) * 10 ** power)].map((data) =>
          Autoregression.fit(data, options),
        );
        expect(moved.converged).toBe(true);
        expectClose(moved.model.parameters.coefficients, plain.model.parameters.coefficients, 0, 1e-6);
        expectClose(moved.model.parameters.sigma, plain.model.parameters.sigma * 10 ** power);
      }),
    );
  });

  test('order 0 is the mean and the standard deviation', () => {
    const fit = Autoregression.fit([1, 2, 6, 3], { order: 0 });
    expectClose(column(fit, 'value'), [3, Math.sqrt(3.5)]);
    expect([fit.state, fit.observations]).toEqual([[3], 4]);
  });

  test('simulation continues the data, and doubt about the parameters widens it', () => {
    const data = usInflation().slice(-30);
    const fit = Autoregression.fit(data, { order: 1, seasonalOrder: 1, form: 'multiplicative' });
    const [known, drawn] = [false, true].map((parameterUncertainty) =>
      fit.simulate({ paths: 1500, steps: 8, parameterUncertainty }),
    );
    expect([known.dt, known.dates[1], known.path('value', 0)[0]]).toEqual([0.25, '2009-Q4', data.at('2009-Q3')]);
    expect(drawn.standardDeviation('value')[8]).toBeGreaterThan(known.standardDeviation('value')[8]);
    expect(inspect(fit)).toMatch(/seasonal1[^]*multiplicative, with period 4[^]*AICu/);
  });

  test('explosive data and an idle period carry warnings', () => {
    const growing = sample(60).map((value, t) => value + 1.2 ** t);
    const codes = Autoregression.fit(growing, { period: 4 }).warnings.map(({ code }) => code);
    expect(codes).toEqual(['no-seasonal-terms', 'not-stationary']);
  });

  test.each([
    [TimeSeries.from([1, 3, NaN, 2, 5, 4], { start: '2025-08' }), {}, 'missing-value', /2025-10.*interpolate/],
    [[1, 3, 2, 5, 4], { order: 2 }, 'too-few-observations', /at least 6/],
    [[2, 2, 2, 2, 2], {}, 'degenerate-data', /constant/],
    [[1, 2, Infinity, 4], {}, 'invalid-data', /Infinity/],
    [[1, 2, '3', 4], {}, 'invalid-data', /text/],
    [[1, 2, 3, 4, 5, 6], {}, 'degenerate-data', /exact fit/],
    [
      Array.from({ length: 30 }, (_, t) => t % 4),
      { seasonalOrder: 1, period: 4, form: 'multiplicative' },
      'degenerate-data',
      /exactly/,
    ],
    [sample(50), { seasonalOrder: 1 }, 'invalid-argument', /need a period/],
    [sample(50), { order: 4, seasonalOrder: 1, period: 4 }, 'invalid-argument', /overlaps/],
    [sample(50), { order: 1, lags: [2] }, 'invalid-argument', /not both/],
    [sample(50), { order: 3, holdBack: 2 }, 'invalid-argument', /holdBack/],
    [sample(50), { oder: 1 }, 'unknown-option', /'order'/],
    [sample(50_000), { order: 1000 }, 'too-large', /fewer lags/],
  ])('bad input %# is refused by its cause', (data, options, code, message) => {
    expectRefusal(() => Autoregression.fit(data, options), code, message);
  });
});

describe('order selection', () => {
  test.each(['aic', 'bic', 'hq'])(
    "%s picks order 3 for US inflation, as statsmodels' ar_select_order does",
    (criterion) => {
      expect(Autoregression.select(usInflation(), { maxOrder: 12, criterion }).order).toBe(3);
    },
  );

  test.each(['free', 'multiplicative'])(
    'each %s candidate has the criteria of its own fit on the common rows',
    (form) => {
      const best = Autoregression.select(usInflation(), { maxOrder: 3, maxSeasonalOrder: 2, form });
      expect(best.candidates).toHaveLength(12);
      expectClose(best.criteria.aicu, best.candidates[0].aicu);
      for (const { order, seasonalOrder, ...criteria } of best.candidates) {
        const fit = Autoregression.fit(usInflation(), { order, seasonalOrder, form, holdBack: 11 });
        expectClose(Object.values(criteria), Object.values(fit.criteria));
      }
    },
  );

  test('the seasonal orders of simulated data are found', () => {
    const { order, seasonalOrder } = Autoregression.select(sample(2000), {
      maxOrder: 3,
      maxSeasonalOrder: 2,
      period: 4,
      criterion: 'bic',
    });
    expect([order, seasonalOrder]).toEqual([1, 1]);
  });

  test('orders that the data cannot bear are skipped, with a warning', () => {
    const fit = Autoregression.select(sample(19), { maxOrder: 10, criterion: 'aic' });
    expect([fit.candidates.length, fit.warnings[0].code]).toEqual([5, 'skipped-orders']);
    expectRefusal(() => Autoregression.select(sample(10), { maxOrder: 10 }), 'too-few-observations');
  });
});

describe('the seasonality tests', () => {
  test("agree with statsmodels' F and LM tests, and with a Wald test from numerical derivatives", () => {
    const { C1, C1Star, C2, C } = Autoregression.fit(usInflation(), { order: 2, seasonalOrder: 2 }).seasonalityTests();
    expectClose([C1.statistic, C1Star.statistic, C1Star.pValue], [11.80278006998, 11.75363639784, 0.002803691887859]);
    expectClose(
      [C1.pValue, C2.statistic, C2.pValue, C.statistic],
      [0.003289713802, 8.440594728087, 0.08130048616, 20.243374798067],
    );
    expect([C1, C1Star, C2, C].map((result) => result.degreesOfFreedom)).toEqual([2, 2, 4, 6]);
  });

  test('need a seasonal fit, and rows for every lag', () => {
    expectRefusal(() => Autoregression.fit(sample(50)).seasonalityTests(), 'invalid-argument', /no seasonal terms/);
    const short = Autoregression.fit(sample(22), { seasonalOrder: 1, period: 12 });
    expectRefusal(() => short.seasonalityTests(), 'too-few-observations', /15 rows/);
  });
});
