import fc from 'fast-check';
import { OrnsteinUhlenbeck, TimeSeries, modelFromJSON } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { mean, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';
import { hasShared, reference, sharedSeries } from '../support/shared.js';

const truth = { mean: 0.04, speed: 0.5, volatility: 0.02 };
const model = new OrnsteinUhlenbeck(truth);
const dt = 1 / 12;
const history = (steps, seed = 1) =>
  TimeSeries.from(model.simulate({ paths: 1, steps, dt, seed }).path('value', 0), { start: '1900-01' });

describe('the model', () => {
  testModelContract(() => model, { dt });

  test.each([1, 12])('the deviation after a year is 0.0159012 with %i steps', (steps) => {
    const paths = 200_000;
    const scenarios = model.simulate({ paths, steps, dt: 1 / steps });
    expectClose(scenarios.standardDeviation('value')[steps], 0.0159012, 4 / Math.sqrt(2 * paths));
  });

  test('negative rates stay negative', () => {
    const path = model
      .with({ mean: -0.005, volatility: 0 })
      .simulate({ paths: 1, steps: 2, initial: -0.01 })
      .path('value', 0);
    expectClose(
      path,
      [0, 1, 2].map((years) => -0.005 - 0.005 * Math.exp(-0.5 * years)),
    );
  });

  test('half-life and stationary distribution', () => {
    expectClose(model.halfLife, 2 * Math.LN2);
    expect(model.stationaryDistribution).toEqual({ mean: 0.04, standardDeviation: 0.02 });
  });

  test.each([{ speed: -1 }, { volatility: -0.1 }, { mean: NaN }, { mean: '4' }, { drift: 1 }])(
    '%o is refused',
    (change) => {
      expectRefusal(() => model.with(change), 'invalid-argument', new RegExp(Object.keys(change)[0]));
    },
  );
});

describe.skipIf(!hasShared)('on US rates', () => {
  test.each([0, 1, 2])('matches reference case %i and Table 7.4', (k) => {
    const expected = reference().ornsteinUhlenbeck[k];
    const fit = OrnsteinUhlenbeck.fit(sharedSeries(expected.data));
    for (const name of ['mean', 'speed', 'volatility']) expectClose(fit.estimate(name).value, expected[name], 1e-8);
    expectClose(fit.logLikelihood, expected.logLikelihood);
    expect(fit.halfLife.toPrecision(3)).toBe(['8.68', '6.82', '10.3'][k]);
    // The table's bounds come from a speed and error rounded to four decimals a month, which is up to 3% of them.
    const { lower, upper } = fit.halfLifeBounds({ level: 0.6827 });
    expectClose(
      [lower, upper],
      [
        [5.46, 21.05],
        [4.15, 19.01],
        [6.02, 33.98],
      ][k],
      0.03,
    );
  });

  test('a gap is refused with its date and the remedy', () => {
    const cpi = sharedSeries({ file: 'series/us-cpi-monthly.csv', column: 'cpi' });
    expectRefusal(() => OrnsteinUhlenbeck.fit(cpi), 'missing-value', /2025-10.*interpolate\(\).*'2025-09'/);
  });
});

describe('the fit', () => {
  test('recovers known parameters, with standard errors of the right size', () => {
    const fits = Array.from({ length: 300 }, (_, seed) =>
      OrnsteinUhlenbeck.fit(history(6000, seed), { biasCorrection: true }),
    );
    for (const [name, value] of Object.entries(truth)) {
      const values = fits.map((fit) => fit.estimate(name).value);
      const spread = standardDeviation(values);
      expectClose(mean(values), value, 0, (4 * spread) / Math.sqrt(300));
      expectClose(mean(fits.map((fit) => fit.estimate(name).standardError)), spread, 4 / Math.sqrt(600));
    }
  });

  test('the correction removes most of the bias of a short sample', () => {
    const samples = Array.from({ length: 1000 }, (_, seed) => history(240, seed));
    const [plain, corrected] = [false, true].map(
      (biasCorrection) =>
        mean(samples.map((sample) => OrnsteinUhlenbeck.fit(sample, { biasCorrection }).model.parameters.speed)) - 0.5,
    );
    expect(plain).toBeGreaterThan(0.15);
    expect(Math.abs(corrected)).toBeLessThan(plain / 4);
  });

  test('a change of units moves mean and volatility, and leaves the speed alone', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: -8, max: 8 }),
        fc.integer({ min: -100, max: 100 }),
        (seed, power, shift) => {
          const [series, factor] = [history(300, seed), 10 ** power];
          const [a, b] = [series, series.add(shift).multiply(factor)].map(
            (data) => OrnsteinUhlenbeck.fit(data).model.parameters,
          );
          expectClose(
            [b.mean, b.speed, b.volatility],
            [(a.mean + shift) * factor, a.speed, a.volatility * factor],
            1e-7,
          );
        },
      ),
    );
  });

  test('forecasts are dated, and agree with simulation from the same end', () => {
    const fit = OrnsteinUhlenbeck.fit(history(239));
    const forecast = fit.forecast({ steps: 24, level: 0.9 });
    const scenarios = fit.simulate({ paths: 50_000, steps: 24 });
    expect(forecast.mean.start).toBe('1920-01');
    expect(scenarios.dates.slice(1)).toEqual(forecast.mean.dates);
    const error = forecast.standardDeviation.values[23] / Math.sqrt(50_000);
    expectClose(scenarios.mean('value').subarray(1), forecast.mean.values, 0, 4 * error);
    // A 5% quantile's sampling error is 2.1 times the mean's.
    expectClose(scenarios.quantiles('value', [0.05])[0].subarray(1), forecast.lower.values, 0, 4 * 2.1 * error);
  });

  test('parameter uncertainty widens the fan', () => {
    const fit = OrnsteinUhlenbeck.fit(history(120));
    const [known, drawn] = [false, true].map(
      (parameterUncertainty) =>
        fit.simulate({ paths: 4000, steps: 240, parameterUncertainty }).standardDeviation('value')[240],
    );
    expect(drawn).toBeGreaterThan(1.05 * known);
  });

  test('a trending series has an infinite half-life, which survives JSON', () => {
    const fit = OrnsteinUhlenbeck.fit(history(99).map((value, i) => value + 1.03 ** i));
    expect(fit.warnings.map(({ code }) => code)).toEqual(['not-mean-reverting']);
    expect(modelFromJSON(JSON.parse(JSON.stringify(fit.model))).halfLife).toBe(Infinity);
    expect(fit.forecast({ steps: 1 }).mean.values[0]).toBeGreaterThan(fit.state);
    expect(fit.summary()).not.toContain('NaN');
  });

  test('plain numbers work, missing ends are trimmed, and a guessed step is said', () => {
    const { values } = history(100);
    expect(OrnsteinUhlenbeck.fit([NaN, ...values, NaN], { dt }).model.parameters).toEqual(
      OrnsteinUhlenbeck.fit(history(100)).model.parameters,
    );
    expect(OrnsteinUhlenbeck.fit(values).warnings[0].code).toBe('assumed-yearly');
    expect(OrnsteinUhlenbeck.fit(values).forecast({ steps: 2 }).mean.length).toBe(2);
  });

  test.each([
    [[1, 2], 'too-few-observations', /too few/],
    [[3, 3, 3, 3, 3], 'degenerate-data', /constant/],
    [[1, 2, Infinity, 3, 2], 'invalid-data', /position 2 is Infinity/],
    [[1, 2, '3', 3, 2], 'invalid-data', /text/],
    [[1, -1, 2, -2, 1, -1.5], 'invalid-data', /slope/],
    [[16, 8, 4, 2, 1], 'degenerate-data', /exact fit/],
  ])('%j is refused', (values, code, message) => {
    expectRefusal(() => OrnsteinUhlenbeck.fit(values), code, message);
  });
});
