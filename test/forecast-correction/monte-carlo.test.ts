import { Autoregression, MarkovSwitchingAR, RadialBasisAR, SETAR, correctForecast } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { mean, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const paths = 10_000;
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const normal = (x, centre, sigma) => Math.exp(-0.5 * ((x - centre) / sigma) ** 2) / sigma;
const ar = (a, intercept = 0) => new Autoregression({ intercept, coefficients: [a], sigma: 1.5 });

/**
 * Each of the two densities brings the sampling error of its paths: deviation/√paths to a mean, and less to a
 * deviation. Four such errors are allowed. A 2.5% quantile has 2.7 times the error of a mean.
 */
function expectWithinSampling(forecast, expected) {
  const tolerance = (i) => 4 * Math.sqrt(2 / paths) * expected.standardDeviation[i];
  for (const [key, values] of Object.entries(expected))
    values.forEach((value, i) =>
      expectClose(forecast[key].values[i], value, 0, tolerance(i) * (key === 'lower' ? 2.7 : 1)),
    );
}

/**
 * The correction of a first-order model with no simulation: the joint density of value and regime is carried
 * forward on a grid. `density(to, x, from, last)` is that of moving to regime `to` and value x.
 */
function onGrid({ density, last, probabilities = [1], measure, steps }) {
  const points = Array.from({ length: 240 }, (_, i) => -12 + 0.1 * (i + 0.5));
  const states = probabilities.flatMap((_, regime) => points.map((x) => [regime, x]));
  const kernel = states.map(([to, x]) => Float64Array.from(states, ([from, y]) => density(to, x, from, y)));
  let joint = states.map(([to, x]) => probabilities.reduce((sum, p, from) => sum + p * density(to, x, from, last), 0));
  const marginals = Array.from({ length: 80 }, () => {
    const marginal = points.map((_, i) => probabilities.reduce((sum, _, j) => sum + joint[j * points.length + i], 0));
    joint = kernel.map((row) => {
      let sum = 0;
      for (let k = 0; k < row.length; k++) sum += row[k] * joint[k];
      return sum;
    });
    return marginal;
  });
  const moments = marginals.slice(0, steps).map((own) => {
    const weights = points.map(
      (x, i) => (own[i] / marginals[79][i]) * normal(x, measure.mean, measure.standardDeviation),
    );
    const moment = (power) => points.reduce((sum, x, i) => sum + weights[i] * x ** power, 0);
    const mean = moment(1) / moment(0);
    return [mean, Math.sqrt(moment(2) / moment(0) - mean ** 2)];
  });
  return { mean: moments.map(([mean]) => mean), standardDeviation: moments.map(([, deviation]) => deviation) };
}

describe('against the closed form', () => {
  const naturalMeasure = { mean: 2.5, standardDeviation: 2.5 };
  const compare = (simulated, exact) =>
    expectWithinSampling(
      simulated,
      Object.fromEntries(['mean', 'standardDeviation', 'lower'].map((key) => [key, exact[key].values])),
    );

  test.each([
    ['a normal measure', naturalMeasure],
    ['a historical one', Array.from({ length: 900 }, (_, i) => 2.5 + 4 * Math.sin(i))],
  ])('an AR(1) agrees, with %s', (_, naturalMeasure) => {
    const options = { history: [5], steps: 30, naturalMeasure };
    const simulated = correctForecast(ar(0.9), { ...options, method: 'monte-carlo' });
    compare(simulated, correctForecast(ar(0.9), options));
    expect([simulated.method, simulated.limit, simulated.warnings]).toEqual(['monte-carlo', 200, []]);
  });

  test('your own second-order model is handed its values oldest first', () => {
    const options = { history: [9, 1, 4], steps: 12, naturalMeasure };
    const own = { order: 2, mean: ([older, newer]) => 1 + 1.1 * newer - 0.4 * older, scale: 1.5 };
    const exact = correctForecast(new Autoregression({ intercept: 1, coefficients: [1.1, -0.4], sigma: 1.5 }), options);
    compare(correctForecast(own, options), exact);
  });

  test.each([1, 1.1])('a root of %d is found to have no limit', (a) => {
    const options = { history: [5], steps: 8, naturalMeasure };
    const simulated = correctForecast(ar(a), { ...options, method: 'monte-carlo' });
    compare(simulated, correctForecast(ar(a), options));
    expect([simulated.limit, codes(simulated)]).toEqual(['flat', ['no-limit']]);
    const told = correctForecast(ar(a), { ...options, method: 'monte-carlo', limit: 'flat' });
    expect([told.mean.values, told.warnings]).toEqual([simulated.mean.values, []]);
  });

  test('a slow model is run until it settles, and a limit that is too early is flagged', () => {
    const options = { history: [30], steps: 5, naturalMeasure: { mean: 15, standardDeviation: 5 } };
    const simulated = correctForecast(ar(0.99), { ...options, method: 'monte-carlo' });
    expect(simulated.limit).toBeGreaterThan(400);
    compare(simulated, correctForecast(ar(0.99), options));
    expect(codes(correctForecast(ar(0.99), { ...options, method: 'monte-carlo', limit: 100 }))).toContain(
      'not-settled',
    );
  });

  test("values beyond the model's paths do not take the weight, and are flagged", () => {
    const options = { history: [2], steps: 40, naturalMeasure: { mean: 0, standardDeviation: 9 } };
    for (let seed = 1; seed <= 4; seed++) {
      const forecast = correctForecast(ar(0.9), { ...options, method: 'monte-carlo', paths: 1000, seed });
      // No path passes five of the model's own deviations. Without the held tail the mean does.
      expect(Math.max(...forecast.mean.values.map(Math.abs))).toBeLessThan((5 * 1.5) / Math.sqrt(1 - 0.81));
      expect(codes(forecast)).toContain('beyond-model');
    }
  });

  test("a start far beyond the model's limit keeps its first step", () => {
    const options = { history: [24], steps: 1, naturalMeasure: { mean: 10, standardDeviation: 8 } };
    const simulated = correctForecast(ar(0.9), { ...options, method: 'monte-carlo' });
    // The tail's variance errs by √(2/paths), and with it a pull of about 5.
    expectClose(simulated.mean.values, correctForecast(ar(0.9), options).mean.values, 0, 4 * 5 * Math.sqrt(2 / paths));
    expect(codes(simulated)).toContain('few-paths');
  });
});

describe('against densities carried forward on a grid', () => {
  const measure = { mean: 0.5, standardDeviation: 1 };
  const options = { history: [1.5], steps: 8, naturalMeasure: measure };
  const expectGrid = (forecast, density, probabilities = [1]) =>
    expectWithinSampling(forecast, onGrid({ density, last: 1.5, probabilities, measure, steps: 8 }));
  const regimes = [
    { intercept: -0.4, coefficients: [0.6], sigma: 0.5 },
    { intercept: 0.6, coefficients: [0.2], sigma: 1.5 },
  ];

  test("a SETAR step has its own regime's variance", () => {
    const model = new SETAR({ delay: 1, thresholds: [0], regimes });
    expectGrid(correctForecast(model, options), (_to, x, _from, last) => {
      const { intercept, coefficients, sigma } = regimes[Number(last > 0)];
      return normal(x, intercept + coefficients[0] * last, sigma);
    });
  });

  test.each(['intercept', 'mean'])("a Markov step in the %s form mixes the regimes' variances", (form) => {
    const transitions = [
      [0.9, 0.1],
      [0.3, 0.7],
    ];
    const model = new MarkovSwitchingAR({ transitions, regimes, form });
    const history = [-1, 0.5, 1.5];
    const density = (to, x, from, last) => {
      const { intercept, coefficients, sigma } = regimes[to];
      const lag = form === 'mean' ? last - regimes[from].intercept : last;
      return transitions[from][to] * normal(x, intercept + coefficients[0] * lag, sigma);
    };
    expectGrid(correctForecast(model, { ...options, history }), density, model.filter(history).state.probabilities);
  });

  test('a radial basis step is a Student t', () => {
    const model = new RadialBasisAR({
      centres: [[-1], [1]],
      width: 1,
      intercept: 0,
      weights: [-2, 2.5],
      scale: 0.6,
      degreesOfFreedom: 5,
    });
    const centre = (y) => -2 / (1 + (y + 1) ** 2) + 2.5 / (1 + (y - 1) ** 2);
    const density = (_to, x, _from, last) => (1 + ((x - centre(last)) / 0.6) ** 2 / 5) ** -3;
    expectGrid(correctForecast(model, options), density);
    expectGrid(correctForecast({ mean: ([y]) => centre(y), scale: 0.6, degreesOfFreedom: 5 }, options), density);
  });

  test('your own model may have a changing scale and skewed shocks', () => {
    // A Gumbel variable, less its mean.
    const euler = 0.5772156649015329;
    const shock = {
      logDensity: (z) => -z - euler - Math.exp(-z - euler),
      quantile: (p) => -Math.log(-Math.log(p)) - euler,
    };
    const scale = ([y]) => 0.8 + 0.2 * Math.tanh(y);
    const density = (_to, x, _from, y) => Math.exp(shock.logDensity((x - 0.6 * y) / scale([y]))) / scale([y]) + 1e-300;
    expectGrid(correctForecast({ mean: ([y]) => 0.6 * y, scale, shock }, options), density);
  });
});

describe('fits as they are', () => {
  const source = new MarkovSwitchingAR({
    transitions: [
      [0.95, 0.05],
      [0.1, 0.9],
    ],
    regimes: [
      { intercept: -1, coefficients: [0.5, -0.3], sigma: 0.5 },
      { intercept: 2, coefficients: [0.5, -0.3], sigma: 1 },
    ],
  });
  const data = source.simulate({ paths: 1, steps: 300 }).path('value', 0);

  test.each([
    ['SETAR', () => SETAR.fit(data, { orders: [2, 1], delay: 3 })],
    [
      'MarkovSwitchingAR',
      () => MarkovSwitchingAR.fit(data, { order: 2, form: 'mean', switching: ['intercept', 'variance'] }),
    ],
    ['MarkovSwitchingAR of order 0', () => MarkovSwitchingAR.fit(data, { order: 0, switching: ['intercept'] })],
    ['RadialBasisAR', () => RadialBasisAR.fit(data, { lags: [3, 1], centres: 6, degreesOfFreedom: 9 })],
  ])("%s has the fit's own forecast as uncorrected, and ends at the data's mean", (_, makeFit) => {
    const fit = makeFit();
    const own = fit.forecast({ steps: 40 });
    const forecast = correctForecast(fit, { steps: 40 });
    expectWithinSampling(
      { mean: forecast.uncorrected, standardDeviation: own.standardDeviation },
      { mean: own.mean.values, standardDeviation: own.standardDeviation.values },
    );
    expectClose(forecast.mean.values[39], mean(data), 0, 4 * standardDeviation(data) * Math.sqrt(2 / paths));
  });
});

describe('the run', () => {
  const own = { mean: ([y]) => 2 * Math.sin(y), scale: 0.5 };
  const run = (options = {}, model = own) =>
    correctForecast(model, {
      history: [1],
      steps: 6,
      paths: 400,
      naturalMeasure: { mean: 0, standardDeviation: 1 },
      ...options,
    });

  test('depends on the seed alone, and a longer one begins with the shorter', () => {
    expect(run({ steps: 9 }).mean.values.slice(0, 6)).toEqual(run().mean.values);
    expect(run({ seed: 2 }).mean.values).not.toEqual(run().mean.values);
  });

  test('does not depend on the units', () => {
    const tiny = { mean: ([y]) => 2e-9 * Math.sin(y * 1e9), scale: 0.5e-9 };
    const scaled = run({ history: [1e-9], naturalMeasure: { mean: 0, standardDeviation: 1e-9 } }, tiny);
    // Only the bins in which terms are pooled differ.
    expectClose(scaled.mean.multiply(1e9).values, run().mean.values, 0, 1e-3);
  });

  test('reports progress, and stops at its signal', () => {
    const seen = [];
    run({ onProgress: ({ done, total }) => seen.push(done / total) });
    expect([seen, seen.at(-1)]).toEqual([[...seen].sort((a, b) => a - b), 1]);
    const controller = new AbortController();
    expectRefusal(() => run({ signal: controller.signal, onProgress: () => controller.abort() }), 'aborted');
  });

  test('the limit of a cycle that never loses its phase covers both phases', () => {
    const forecast = run({ naturalMeasure: [-1.01, -0.99, 0.99, 1.01] }, { mean: ([y]) => -Math.sign(y), scale: 0.05 });
    expect(forecast.limit).toBe(200);
    expectClose(forecast.mean.values, [-1, 1, -1, 1, -1, 1]);
  });

  test('a forecast that runs off the end of a normal measure is flagged', () => {
    expect(codes(run({ limit: 'flat' }, { mean: ([y]) => y + 3, scale: 0.1 }))).toContain('off-grid');
  });

  test('paths that escape are counted, and losing them all is an error', () => {
    const leaky = { mean: ([y]) => (y > 1.8 ? y ** 3 : 0), scale: 0.5 };
    expect(codes(run({}, leaky))).toContain('paths-escape');
    expectRefusal(() => run({ history: [3] }, leaky), 'numerical-failure', /every path/);
  });

  test('bounded shocks leave no weight out of their reach', () => {
    const shock = { logDensity: (z) => (Math.abs(z) < 1 ? 0 : -Infinity), quantile: (p) => 2 * p - 1 };
    const model = { mean: ([y]) => y / 2, scale: 1, shock };
    const { lower, upper } = run({ level: 0.999999 }, model);
    // Within a cell of the grid, an eighth of the scale.
    expectClose([lower.values[0], upper.values[0]], [-0.5, 1.5], 0, 1 / 8);
    expectRefusal(() => run({ naturalMeasure: [7, 8] }, model), 'numerical-failure', /no chance/);
  });

  test.each([
    [{ mean: (latest) => latest[1] }, /mean\(\[1\]\) gave undefined/],
    [{ mean: ([y]) => Math.sqrt(y) }, /mean\(\[-.*\]\) gave NaN/],
    [{ mean: 3 }, /mean must be a function/],
    [{ scale: 0 }, /scale must be/],
    [{ scale: ([y]) => y }, /scale\(\[-.*above 0/],
    [{ degreesOfFreedom: 1 }, /degreesOfFreedom/],
    [{ shock: { logDensity: () => 0, quantile: () => NaN } }, /shock\.quantile/],
  ])('a faulty model of your own is named: case %#', (change, message) => {
    expectRefusal(() => run({}, { ...own, ...change }), 'invalid-argument', message);
  });
});
