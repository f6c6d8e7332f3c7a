import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import * as m from 'macrosim';
import { simulateInParallel } from 'macrosim/parallel';
import { describe, expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/distributions.js';
import { correlation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';
import { codesOf } from '../support/remedies.js';
import { expectSamePaths } from '../support/runs.js';

const { Autoregression, JointModel, OrnsteinUhlenbeck, TimeSeries, WilkieModel } = m;
const noise = new Autoregression({ intercept: 0, coefficients: [0], sigma: 1 });
const persistent = new Autoregression({ intercept: 1, coefficients: [0.6], sigma: 2 });
const pair = (rho, a = noise, b = noise) =>
  new JointModel({
    parts: { a, b },
    correlation: [
      [1, rho],
      [rho, 1],
    ],
  });
const stored = JSON.parse(readFileSync(new URL('../fixtures/models-v1.json', import.meta.url), 'utf8'));
const presets = stored.filter(
  ({ simulate, drivingPrices, model }) =>
    simulate && !drivingPrices && !simulate.parameterUncertainty && model.kind !== 'JointModel',
);
const historyOf = (scenarios, name, start = '1900-Q1') => TimeSeries.from(scenarios.path(name, 0), { start });

describe('the contract', () => {
  const markov = presets.find(({ model }) => model.kind === 'MarkovSwitchingAR').model;
  testModelContract(
    () =>
      new JointModel({
        parts: { wilkie: WilkieModel.preset('uk-2009'), inflation: persistent, regimes: markov },
        correlation: { inflation: { 'wilkie.QZ': 0.5, regimes: -0.3 } },
      }),
  );
});

describe.each(presets)('$name, joined to noise', ({ model: json, simulate }) => {
  const model = m.modelFromJSON(json);
  const {
    paths: _paths,
    steps: _steps,
    seed: _seed,
    start: _start,
    firstPath: _first,
    stream: _stream,
    dt,
    initial,
    ...own
  } = simulate;
  const size = { paths: 4000, steps: 3, dt };
  const alone = model.simulate({ paths: 4000, steps: 3, ...(dt && { dt }), ...(initial && { initial }), ...own });
  const apart = new JointModel({ parts: { part: model, other: noise } });
  // The part's first shock and, in proportion, those that it moves with.
  const first = apart.parameters.correlation[0].slice(0, -1);
  const joint = apart.with({
    correlation: { other: Object.fromEntries(first.map((rho, k) => [apart.shocks[k], 0.8 * rho])) },
  });
  const options = Object.fromEntries(Object.entries(own).map(([key, value]) => [`part.${key}`, value]));
  const joined = joint.simulate({ ...size, initial: { part: initial }, ...options });

  test('keeps the distribution of every variable', () =>
    alone.variables.forEach((name, k) => {
      const [a, b] = [alone.at(name, 3), joined.at(joined.variables[k], 3)];
      if (new Set(a).size > 20) expect(m.ksTest(a, b).pValue, name).toBeGreaterThan(1e-4);
      else
        expectClose(
          joined.mean(joined.variables[k])[3],
          alone.mean(name)[3],
          1e-9,
          0.1 * alone.standardDeviation(name)[3],
        );
    }));

  test('moves with it, by about the correlation', () => {
    const own = joined.at(joined.variables[0], 1);
    const ranks = (values) => {
      const sorted = values.toSorted();
      return values.map((value) => sorted.indexOf(value));
    };
    // Ranks correlate 0.79 under this copula; a hidden regime adds variance of its own.
    const found = correlation(ranks(own), ranks(joined.at('other', 1)));
    expect(found).toBeGreaterThan(json.kind === 'MarkovSwitchingAR' ? 0.4 : 0.68);
    expect(found).toBeLessThan(0.82);
  });
});

test('normal shocks have exactly the stated correlation, within a step and not across steps', () =>
  fc.assert(
    fc.property(fc.double({ min: -1, max: 1, noNaN: true }), (rho) => {
      const scenarios = pair(rho).simulate({ paths: 4000, steps: 2 });
      const error = 4 / Math.sqrt(4000);
      expectClose(correlation(scenarios.at('a', 2), scenarios.at('b', 2)), rho, 0, error * (1 - rho * rho) + 1e-6);
      expectClose(correlation(scenarios.at('a', 1), scenarios.at('b', 2)), 0, 0, error);
    }),
    { seed: 1, numRuns: 20, examples: [[1], [-1]] },
  ));

test('Student shocks keep their tails, and resampled ones their values', () => {
  const student = new m.RadialBasisAR({
    centres: [[0]],
    width: 1,
    intercept: 0,
    weights: [0],
    scale: 1,
    degreesOfFreedom: 3,
  });
  const scenarios = pair(1, student).simulate({ paths: 2001, steps: 1 });
  const [t, z] = ['a', 'b'].map((name) => scenarios.at(name, 1));
  // The t distribution with three degrees of freedom has a closed form.
  const cdf = (x) => 0.5 + (x / (Math.sqrt(3) * (1 + (x * x) / 3)) + Math.atan(x / Math.sqrt(3))) / Math.PI;
  expectClose(t.map(cdf), z.map(normalCdf), 1e-4);

  const regimes = [0, 1].map(() => ({ intercept: 0, coefficients: [0], sigma: 1 }));
  const threshold = pair(0.9, new m.SETAR({ delay: 1, thresholds: [0], regimes }));
  const drawn = threshold.simulate({ paths: 3000, steps: 1, 'a.shocks': [[5, -1, 2], [7]] }).at('a', 1);
  for (const value of [5, -1, 2]) expectClose(drawn.filter((own) => own === value).length, 1000, 0.1);
});

test('two parts of one kind have regimes of their own', () => {
  const { model } = presets.find(({ model }) => model.kind === 'MarkovSwitchingAR');
  const scenarios = pair(0, model, model).simulate({ paths: 4000, steps: 2 });
  expect(scenarios.variables).toEqual(['a', 'a.regime', 'b', 'b.regime']);
  expectClose(correlation(scenarios.at('a.regime', 2), scenarios.at('b.regime', 2)), 0, 0, 0.064);
});

test('a joint model is a part like any other', () => {
  const nested = new JointModel({ parts: { inner: pair(0.5), c: noise }, correlation: { c: { 'inner.a': -0.4 } } });
  const scenarios = nested.simulate({ paths: 10_000, steps: 1 });
  const [a, b, c] = ['a', 'b', 'c'].map((name) => scenarios.at(name, 1));
  expectClose([correlation(a, b), correlation(a, c), correlation(b, c)], [0.5, -0.4, 0], 0, 0.04);
});

test("a part's driver reaches it, on threads too, and summaries agree", async () => {
  const inflation = WilkieModel.preset('uk-2009').simulate({ paths: 40, steps: 5, start: '2020' });
  const joint = new JointModel({
    parts: { w: WilkieModel.preset('uk-2009'), b: noise },
    correlation: { b: { 'w.YZ': 0.5 } },
  });
  const options = { paths: 40, steps: 5, 'w.inflation': inflation };
  const whole = joint.simulate(options);
  expect([whole.path('priceIndex', 39), whole.dates[5]]).toEqual([inflation.path('priceIndex', 39), '2025']);
  expectSamePaths(await simulateInParallel(joint, { ...options, threads: 2 }), whole);
  expectClose((await m.summarise(joint, options)).mean('b'), whole.mean('b'), 1e-9, 1e-12);
});

describe('the fit', () => {
  const rate = new OrnsteinUhlenbeck({ mean: 0.04, speed: 0.5, volatility: 0.02 });
  const truth = pair(0.6, persistent, rate).simulate({ paths: 1, steps: 2000, dt: 0.25 });
  const [a, b] = ['a', 'b'].map((name) => historyOf(truth, name));
  const fits = { a: Autoregression.fit(a), b: OrnsteinUhlenbeck.fit(b.between('1950')) };
  const fit = JointModel.fit(fits);

  test('recovers the correlation, as that of the residuals on their common dates', () => {
    const { value, standardError } = fit.estimate('a ~ b');
    expectClose(value, 0.6, 0, 3 * standardError);
    expectClose(value, correlation(fits.a.residuals.between('1950-Q2').values, fits.b.residuals.values));
    expect([fit.observations, fit.warnings]).toEqual([1800, []]);
    expect(inspect(fit.model)).toMatch(/a ~ b: 0\.\d{3}/);
  });

  test('has the likelihood of a bivariate normal when the dates are the same', () => {
    const same = JointModel.fit({ a: fits.a, b: Autoregression.fit(b) });
    const [x, y] = Object.values(same.residuals).map(({ values }) => values);
    const moment = (p, q) => p.reduce((sum, value, t) => sum + value * q[t], 0) / 2000;
    const determinant = moment(x, x) * moment(y, y) - moment(x, y) ** 2;
    expectClose(same.logLikelihood, -1000 * (2 * Math.log(2 * Math.PI) + Math.log(determinant) + 2));
  });

  test('starts where the data end, and its stored model resumes the run', () => {
    const size = { paths: 3, steps: 4 };
    const scenarios = fit.simulate(size);
    expect([scenarios.dates[0], scenarios.dt, scenarios.path('b', 0)[0]]).toEqual([b.end, 0.25, b.values[2000]]);
    const { model, state } = JSON.parse(JSON.stringify({ model: fit.model, state: fit.state }));
    expect(
      m
        .modelFromJSON(model)
        .simulate({ ...size, initial: state })
        .path('a', 2),
    ).toEqual(scenarios.path('a', 2));
    expect(fit.simulate({ ...size, initial: { b: 0 } }).path('a', 2)).toEqual(scenarios.path('a', 2));
  });

  test("draws each part's parameters", () => {
    const short = { a: Autoregression.fit(a.slice(-30)), b: Autoregression.fit(b.slice(-30)) };
    const spread = (source, name, parameterUncertainty) =>
      source.simulate({ paths: 3000, steps: 12, parameterUncertainty }).standardDeviation(name)[12];
    const joint = JointModel.fit(short);
    expect(codesOf(joint)).toContain('few-dates');
    expectClose(spread(joint, 'b', true), spread(short.b, 'value', true), 0.08);
    expect(spread(joint, 'b', true)).toBeGreaterThan(spread(joint, 'b', false));
  });

  test("is a correlation in any units, and leaves a part's own as it is", () =>
    fc.assert(
      fc.property(fc.nat(1000), fc.integer({ min: 12, max: 60 }), (seed, length) => {
        const run = new JointModel({ parts: { x: noise, y: noise, z: noise }, correlation: { x: { y: 0.7, z: 0.7 } } });
        const [x, y, z] = ['x', 'y', 'z'].map((name) => historyOf(run.simulate({ paths: 1, steps: 80, seed }), name));
        const system = m.VectorAutoregression.fit({ x, y });
        const [plain, scaled] = [1, 100].map(
          (unit) =>
            JointModel.fit({ system, z: Autoregression.fit(z.slice(-length).multiply(unit)) }).model.parameters
              .correlation,
        );
        const { covariance } = system.model.parameters;
        expectClose(plain[0][1], covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]));
        expectClose(plain.flat(), scaled.flat(), 0, 1e-9);
      }),
      { seed: 1, numRuns: 25 },
    ));

  test('warns of parts that end on different dates, and not once they are cut alike', () => {
    const early = Autoregression.fit(b.between(undefined, '2300'));
    expect(codesOf(JointModel.fit({ a: fits.a, b: early }))).toEqual(['different-ends']);
    expect(JointModel.fit({ a: Autoregression.fit(a.between(undefined, '2300')), b: early }).warnings).toEqual([]);
  });

  test.each([
    [
      { b: Autoregression.fit(b.resample('annual', 'last')) },
      'incompatible',
      /a has steps of 3 months, but b of 1 year/,
    ],
    [{ b: Autoregression.fit(historyOf(truth, 'b', '1100-Q1')) }, 'incompatible', /share 0 dates/],
    [{ b: Autoregression.fit(b.values) }, 'incompatible', /cannot be matched/],
    [{ b: rate }, 'invalid-argument', /b must be a fit/],
  ])('refuses fits that do not go together, %#', (others, code, message) =>
    expectRefusal(() => JointModel.fit({ a: fits.a, ...others }), code, message),
  );

  test('matches plain arrays of one length from their ends', () => {
    const undated = JointModel.fit({ a: Autoregression.fit(a.values, { order: 3 }), b: Autoregression.fit(b.values) });
    expectClose(undated.estimate('a ~ b').value, 0.6, 0, 0.05);
  });
});

const three = (correlation) => () => new JointModel({ parts: { a: noise, b: noise, c: noise }, correlation });
const wilkie = WilkieModel.preset('uk-2009');
test.each([
  [() => pair(1.2), 'invalid-argument', /correlation\[0\].*not covariances/],
  [() => pair(NaN), 'invalid-argument', /correlation\[0\]/],
  [
    three([
      [1, 0.5],
      [0.5, 1],
    ]),
    'invalid-argument',
    /3 rows, one for each of the shocks a, b, c/,
  ],
  [
    three([
      [1, 0.5, 0],
      [0.4, 1, 0],
      [0, 0, 1],
    ]),
    'invalid-argument',
    /not symmetric/,
  ],
  [
    three([
      [0.9, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ]),
    'invalid-argument',
    /1 on its diagonal/,
  ],
  [three({ a: { b: 0.9, c: 0.9 }, b: { c: -0.9 } }), 'invalid-argument', /not positive semi-definite/],
  [three({ a: { b: 0.5 }, b: { a: 0.4 } }), 'invalid-argument', /not symmetric/],
  [three({ a: { d: 0.5 } }), 'unknown-option', /a, b, c/],
  [
    () => new JointModel({ parts: { wilkie }, correlation: { 'wilkie.QZ': { 'wilkie.WZ': 0.5 } } }),
    'invalid-argument',
    /keeps its own/,
  ],
  [
    () => new JointModel({ parts: { wilkie, b: noise.with({ dt: 0.25 }) } }),
    'incompatible',
    /steps of 1 year, but b of 3 months/,
  ],
  [
    () => new JointModel({ parts: { wilkie, noise } }).simulate({ paths: 1, steps: 1, dt: 0.25 }),
    'incompatible',
    /Leave dt out/,
  ],
  [() => new JointModel({ parts: { 'a.b': noise } }), 'invalid-argument', /plain word/],
  [() => new JointModel({ parts: { noise }, order: ['other'] }), 'invalid-argument', /order must list the parts noise/],
  [() => new JointModel({ parts: {} }), 'invalid-argument', /by name/],
  [() => new JointModel({ parts: { a: Autoregression.fit([1, 3, 2, 5, 4]) } }), 'invalid-argument', /JointModel\.fit/],
  [() => pair(0).simulate({ paths: 1, steps: 1, initial: { c: 0 } }), 'unknown-option', /a, b/],
])('mistake %# is refused', (call, code, message) => expectRefusal(call, code, message));
