import { describe, expect, test } from 'vitest';
import { Autoregression } from '../../src/models/autoregression/model.js';
import { SETAR } from '../../src/models/setar/model.js';
import { expectClose } from '../support/expect.js';
import { hasShared, reference, sharedSeries } from '../support/shared.js';

const interceptThenCoefficients = ({ model }) =>
  model.parameters.regimes.flatMap(({ intercept, coefficients }) => [intercept, ...coefficients]);

function publishedCase(id) {
  const { cases, data } = reference('published');
  const found = cases.find((candidate) => candidate.id === id);
  const transform = found.inputs.data === 'lynx' ? Math.log10 : (count) => 2 * (Math.sqrt(1 + count) - 1);
  return { ...found, values: data[found.inputs.data].values.map(transform) };
}

describe.skipIf(!hasShared)("lynx and sunspots, from tsDyn and Hansen's programs", () => {
  test.each(['lynx', 'lynx-delay1', 'lynx-3', 'sunspot', 'sunspot-all-delays', 'sunspot-3'])('%s', (id) => {
    const { values, inputs, published, recomputed, absTolerance } = publishedCase(`setar-${id}`);
    const { order, regimes, trim, delays } = inputs;
    const delay = delays.length > 1 ? { maxDelay: delays.at(-1) } : { delay: delays[0] };
    const fit = SETAR.fit(values, { orders: new Array(regimes).fill(order), trim, ...delay });
    expectClose(fit.model.parameters.thresholds, published.thresholds, 0, absTolerance.thresholds);
    if (published.coefficients)
      expectClose(interceptThenCoefficients(fit), published.coefficients.flat(), 0, absTolerance.coefficients);
    expect(fit.model.parameters.delay).toBe(published.delay ?? delays[0]);
    expect(fit.regimes.map(({ observations }) => observations)).toEqual(recomputed.counts);
    expectClose(fit.sumOfSquares, recomputed.ssr, 1e-12);
    if (recomputed.fVsLinear)
      expectClose(fit.linearityTest({ replications: 19 }).statistic, recomputed.fVsLinear, 1e-11);
    if (recomputed.f23)
      expectClose(fit.linearityTest({ replications: 19, nullRegimes: 2 }).statistic, recomputed.f23, 1e-11);
  });

  test("the lynx's skeleton continues as tsDyn's does, into a cycle, in a model that is stationary", () => {
    const { values, published } = publishedCase('setar-lynx');
    const fit = SETAR.fit(values, { orders: [2, 2], delay: 2 });
    expectClose(fit.skeleton({ steps: 5 }).values, published.skeletonForecast, 0, 1e-9);
    const { kind, values: cycle } = fit.limit();
    expect(kind).toBe('cycle');
    expectClose(fit.model.skeleton({ steps: cycle.length, initial: cycle }).subarray(1), cycle);
    expect(fit.model.dominantRoots[1].modulus).toBeGreaterThan(1);
    expect([fit.stationarity().isStationary, fit.warnings]).toEqual([true, []]);
  });

  test('the lynx threshold splits the same rows after JSON, though rounding it moves one', () => {
    const { values, published } = publishedCase('setar-lynx');
    const options = { orders: [2, 2], delay: 2 };
    const fit = SETAR.fit(values, options);
    const { thresholds } = SETAR.fromJSON(JSON.parse(JSON.stringify(fit.model))).parameters;
    expect(SETAR.fit(values, { ...options, thresholds }).regimePath.values).toEqual(fit.regimePath.values);
    expectClose(
      SETAR.fit(values, { ...options, thresholds: [3.31005573775] }).sumOfSquares,
      published.ssrAtThreshold3_31005573775,
      0,
      5e-11,
    );
  });

  test("the sunspots' sums of squares at given thresholds give tsDyn's AIC", () => {
    const { values, inputs, published } = publishedCase('setar-sunspot-ic');
    inputs.fixedThresholds.forEach((thresholds, k) => {
      const { sumOfSquares } = k
        ? SETAR.fit(values, { orders: new Array(k + 1).fill(11), delay: 2, thresholds })
        : Autoregression.fit(values, { order: 11 });
      expectClose(
        values.length * Math.log(sumOfSquares / values.length) + 2 * inputs.parameterCounts[k],
        published.aicBic[k][0],
        0,
        6e-5,
      );
    });
  });
});

test.skipIf(!hasShared)('select finds the winners of a plain search of UK and Spanish inflation', () => {
  for (const { data, aicu, delay, threshold, lags, observations, ...options } of reference().setarSelect) {
    const fit = SETAR.select(sharedSeries(data), options);
    const { parameters } = fit.model;
    expect([parameters.delay, parameters.regimes.map((regime) => regime.lags), fit.observations]).toEqual([
      delay,
      lags,
      observations,
    ]);
    expectClose([fit.criteria.aicu, ...parameters.thresholds], [aicu, threshold], 1e-12);
  }
});

describe("the seasonality tests under De Gooijer and Vidiella-i-Anguera's model (11)", () => {
  const regime = { intercept: 0, lags: [1, 4, 5], coefficients: [0.5, 0.5, -0.25], sigma: 1 };
  const model = new Autoregression(regime);
  const NAMES = ['C1', 'C1Star', 'C2', 'C'];
  const rejections = (source, paths, length, testsOf) => {
    const scenarios = source.simulate({ paths, steps: length + 100 });
    const results = Array.from({ length: paths }, (_, i) =>
      testsOf(scenarios.path('value', i).subarray(-length)),
    ).flat();
    return NAMES.map((name) => results.filter((tests) => tests[name].pValue < 0.05).length / results.length);
  };
  const linearTests = (values) =>
    Autoregression.fit(values, { order: 1, seasonalOrder: 1, period: 4 }).seasonalityTests();
  const expectNominal = (rates, count) =>
    expectClose(
      rates,
      NAMES.map(() => 0.05),
      0,
      3.5 * Math.sqrt((0.05 * 0.95) / count),
    );

  test.each([100, 200, 300])('reject 5% of linear series of length %i', (length) => {
    expectNominal(rejections(model, 2000, length, linearTests), 2000);
  });

  test('reject 5% of the regimes of a SETAR', () => {
    const setar = new SETAR({ delay: 1, thresholds: [0], regimes: [regime, { ...regime, sigma: 1.5 }] });
    const options = { orders: [1, 1], seasonalOrders: [1, 1], period: 4, delay: 1, thresholds: [0] };
    expectNominal(
      rejections(setar, 500, 400, (values) => SETAR.fit(values, options).seasonalityTests()),
      1000,
    );
  });

  test('find a lag in the gaps, and a coefficient that is no product', () => {
    const [C1, C1Star, , C] = rejections(
      model.with({ lags: [1, 2, 4, 5], coefficients: [0.5, -0.25, 0.5, -0.25] }),
      100,
      300,
      linearTests,
    );
    const [gaps, , C2] = rejections(model.with({ coefficients: [0.5, 0.5, -0.6] }), 100, 300, linearTests);
    expect(Math.min(C1, C1Star, C, C2)).toBeGreaterThan(0.9);
    expect(gaps).toBeLessThan(0.15);
  });
});
