import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Autoregression } from '../../src/models/autoregression/model.js';
import { SETAR } from '../../src/models/setar/model.js';
import { normalCdf, normalDensity } from '../../src/numerics/distributions.js';
import { ScenarioSet } from '../../src/scenarios/scenario-set.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';

/** Two regimes of order 1, each given as [intercept, slope], that meet at 0. */
const twoLines = (low, high, sigma = 1) =>
  new SETAR({
    delay: 1,
    thresholds: [0],
    regimes: [low, high].map(([intercept, slope]) => ({ intercept, coefficients: [slope], sigma })),
  });
const three = new SETAR({
  delay: 2,
  thresholds: [-1, 1],
  regimes: [
    { intercept: 1, coefficients: [0.5, -0.2], sigma: 1 },
    { intercept: 0, coefficients: [], sigma: 2 },
    { intercept: -1, lags: [3], coefficients: [0.4], sigma: 0.5 },
  ],
});
const firstPath = (model, options) => [...model.simulate({ paths: 1, ...options }).path('value', 0)];

describe('simulation', () => {
  describe('with normal shocks', () => testModelContract(() => three));
  describe('with shocks from pools', () => testModelContract(() => three, { shocks: [[-1, 1], [0, 2, -2], [3]] }));

  test('the value `delay` steps back picks the regime, and one on a threshold goes below it', () => {
    const next = (signal) => firstPath(three, { steps: 1, initial: [10, signal, 4], shocks: [[0], [1], [2]] })[1];
    expectClose([-1, -0.999, 1, 1.001].map(next), [3.2, 2, 2, 4]);
  });

  test('equal regimes are an autoregression', () => {
    const regime = { intercept: 1, lags: [1, 4], coefficients: [0.5, -0.3], sigma: 2 };
    const history = [3, 1, 4, 1];
    const [got, wanted] = [
      new SETAR({ delay: 4, thresholds: [2], regimes: [regime, regime] }),
      new Autoregression(regime),
    ].map((model) => model.forecast(history, { steps: 4, level: 0.8 }));
    for (const key of ['mean', 'lower', 'upper', 'standardDeviation']) expectClose(got[key].values, wanted[key].values);
  });

  test('up to the delay the forecast is exact, and agrees with simulation', () => {
    const [initial, paths] = [[2, 5, -3], 40_000];
    const { mean, standardDeviation } = three.forecast(initial, { steps: 2, paths: 2 });
    expectClose([...mean.values, ...standardDeviation.values], [-0.2, 1.5, 0.5, Math.hypot(1, 0.25)]);
    const scenarios = three.simulate({ paths, steps: 2, initial });
    expectClose(scenarios.standardDeviation('value').subarray(1), standardDeviation.values, 4 / Math.sqrt(2 * paths));
  });

  test('beyond the delay the forecast is the mean over both regimes, not the skeleton', () => {
    // y(1) is N(0.5, 1), and y(2) has mean 0.5·E[y(1)⁺] − 0.8·E[y(1)⁻].
    const positivePart = 0.5 * normalCdf(0.5) + normalDensity(0.5);
    const { mean, standardDeviation } = twoLines([0, -0.8], [0, 0.5]).forecast(
      TimeSeries.from([1], { start: '2020-Q4' }),
      { steps: 2 },
    );
    const exact = 0.5 * positivePart - 0.8 * (0.5 - positivePart);
    expectClose(mean.at('2021-Q2'), exact, 0, (4 * standardDeviation.values[1]) / 100);
  });

  test('by default a path starts at a mean that lies in its own regime', () => {
    expect(firstPath(twoLines([1, 0.5], [3, 0.5], 0), { steps: 2 })).toEqual([6, 6, 6]);
  });

  test.each([
    [{ initial: [1, 2] }, /latest 3 values/],
    [{ shocks: 'resampled' }, /no residuals/],
    [{ shocks: [[1], [], [1]] }, /3 arrays/],
    [{ thresholdVariable: [1, 2] }, /no use/],
    [{ dt: 0 }, /dt/],
  ])('the options %j are refused', (options, message) => {
    expectRefusal(() => three.simulate({ paths: 1, steps: 2, ...options }), 'invalid-argument', message);
  });

  test.each([
    [{ thresholds: [1, 1] }, /ascend/],
    [{ thresholds: [1] }, /2 numbers/],
    [{ delay: 0 }, /delay/],
    [{ regimes: [] }, /2 or 3 regimes/],
    [{ regimes: { 1: { sigma: -1 } } }, /regimes\[1\].sigma/],
  ])('the parameters %j are refused', (changes, message) => {
    expectRefusal(() => three.with(changes), 'invalid-argument', message);
  });

  test('an explosive run is refused', () => {
    expectRefusal(() => twoLines([0, 9], [0, 9]).simulate({ paths: 1, steps: 999 }), 'numerical-failure', /overflows/);
  });
});

describe('an outside threshold variable', () => {
  const model = twoLines([-1, 0], [1, 0], 0).with({ outside: true, delay: 2 });
  const initial = { values: [7], thresholdVariable: [9, 5, -5] };
  const noisy = model.with({ regimes: { 0: { sigma: 1 } } });
  testModelContract(() => noisy, { initial, thresholdVariable: Array.from({ length: 12 }, (_, t) => Math.sin(t)) });

  test('picks the regime from its past, then from the future that is given', () => {
    expect(firstPath(model, { steps: 2, initial })).toEqual([7, 1, -1]);
    expect(firstPath(model, { steps: 4, initial, thresholdVariable: [-1, 1] })).toEqual([7, 1, -1, -1, 1]);
    expect([...model.skeleton({ steps: 4, initial, thresholdVariable: [-1, 1] })]).toEqual([7, 1, -1, -1, 1]);
    expect(firstPath(model.with({ delay: 0 }), { steps: 2, initial: 7, thresholdVariable: [-1, 1] })).toEqual([
      7, -1, 1,
    ]);
  });

  test('is read path by path from scenarios', () => {
    const gap = ScenarioSet.from(
      {
        gap: [
          [-5, -1, 1],
          [-5, 1, -1],
        ],
      },
      { start: '2020' },
    );
    const options = { steps: 4, initial, thresholdVariable: gap };
    expect(firstPath(model, options)).toEqual([7, 1, -1, -1, 1]);
    expect(firstPath(model, { ...options, firstPath: 1 })).toEqual([7, 1, -1, 1, -1]);
    expectRefusal(() => firstPath(model, { ...options, start: '2019' }), 'incompatible', /start at 2020/);
    expectRefusal(
      () => firstPath(model, { ...options, thresholdVariable: gap.derive('b', (path) => path('gap')) }),
      'ambiguous',
    );
  });

  test('is never guessed', () => {
    expectRefusal(() => firstPath(model, { steps: 3, initial }), 'invalid-argument', /next 1 values/);
    expectRefusal(() => firstPath(model, { steps: 1, initial: [7] }), 'invalid-argument', /initial.thresholdVariable/);
    for (const ask of [() => model.limit(), () => model.stationarity(), () => model.forecast([1], { steps: 1 })])
      expectRefusal(ask, 'incompatible', /outside/);
  });
});

describe('dynamics', () => {
  test('each regime has its dominant root and its own mean', () => {
    expectClose(three.regimeMeans, [1 / 0.7, 0, -1 / 0.6]);
    const [low, middle, high] = three.dominantRoots;
    expectClose(
      [low.modulus, low.period, high.modulus],
      [Math.sqrt(0.2), (2 * Math.PI) / Math.acos(0.25 / Math.sqrt(0.2)), Math.cbrt(0.4)],
    );
    expect([middle, twoLines([0, 1], [0, 0]).regimeMeans[0]]).toEqual([undefined, undefined]);
  });

  test.each([
    ['a stable regime that holds its mean', [1, 0.5], [3, 0.5], 'point', [6]],
    ['an oscillation that dies very slowly', [1, 0], [19.9999, -0.99999], 'point', [10]],
    ['decay onto the threshold', [0, 0.5], [0, 0.999], 'point', [0]],
    ['regimes that throw it at each other', [1, 0.5], [-1, 0.5], 'cycle', [-2 / 3, 2 / 3]],
    ['a tent map', [1, 1.9], [1, -1.9], 'aperiodic', []],
    ['a drift', [1, 0], [0.001, 1], 'divergent', []],
    ['an explosion', [1, 0], [0, 2], 'divergent', []],
  ])('the limit of %s', (_, low, high, kind, values) => {
    const limit = twoLines(low, high).limit({ initial: 0.3 });
    expect([limit.kind, limit.period]).toEqual([kind, values.length || Infinity]);
    expectClose(limit.values, values, 1e-9, 1e-12);
  });

  // Petruccelli and Woolford (1984): with no intercepts, stationary just when φ₁ < 1, φ₂ < 1 and φ₁·φ₂ < 1.
  test('the stationarity check agrees with the exact condition for order 1', () => {
    const slope = fc.constantFrom(-3, -1.2, -0.5, 0, 0.5, 0.95, 1, 1.02);
    fc.assert(
      fc.property(slope, slope, fc.constantFrom(1e-6, 1, 1e6), (low, high, sigma) => {
        const { isStationary } = twoLines([0, low], [0, high], sigma).stationarity({ paths: 10, steps: 5000 });
        expect(isStationary).toBe(low < 1 && high < 1 && low * high < 1);
      }),
      { numRuns: 150 },
    );
  });

  test('growth tells a random walk from a walk that drifts back', () => {
    // The mean of 100 paths' distances has a relative error of about 6% at each end.
    expectClose(twoLines([0, 1], [0, 1]).stationarity().growth, 4, 0.3);
    expect(twoLines([0.5, 1], [-0.5, 1]).stationarity({ paths: 10 }).isStationary).toBe(true);
  });

  test('an explosive regime that no path reaches is still reported', () => {
    const result = twoLines([-50, 0], [0, 1.1]).stationarity({ paths: 5 });
    expect(result).toMatchObject({ isStationary: false, explodedShare: 0, returnsFromAfar: false });
  });
});
