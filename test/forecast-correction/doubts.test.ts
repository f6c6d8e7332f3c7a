import { Autoregression, OrnsteinUhlenbeck, TimeSeries, correctForecast } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe('a drift near a unit root', () => {
  const options = { history: [8, 8], steps: 60, naturalMeasure: { mean: 5.7, standardDeviation: 1.6 } };
  const drifting = (coefficients) => new Autoregression({ intercept: 0.05, coefficients, sigma: 0.2 });
  // A random walk from 8 has a variance of 2.4 at step 60, which is weighed against the measure's 2.56.
  const driftless = (8 / 2.4 + 5.7 / 2.56) / (1 / 2.4 + 1 / 2.56);

  test.each([0.99999, 1, 1.00001])('is told of at a slope of %d, and recentre gives one answer', (slope) => {
    const plain = correctForecast(drifting([slope]), options);
    expect(codes(plain)).toEqual(['near-unit-root']);
    expect(plain.warnings[0].message).toMatch(/about 1\.[56] either way at step 60. Give recentre: true/);
    const mended = correctForecast(drifting([slope]), { ...options, recentre: true });
    expectClose(mended.mean.values[59], driftless, 0, 1e-3);
    expect([mended.warnings, mended.uncorrected.values]).toEqual([[], plain.uncorrected.values]);
  });

  test.each([
    ['normal', options.naturalMeasure],
    ['historical', Array.from({ length: 400 }, (_, i) => 2 + i / 40)],
    ['density', { logDensity: (x) => -Math.abs(x - 5.7), lower: 0, upper: 20 }],
  ])('likewise with two lags and a %s measure', (_, naturalMeasure) => {
    const run = (gap, recentre) =>
      correctForecast(drifting([1.3 + gap, -0.3]), { ...options, naturalMeasure, recentre });
    for (const gap of [-1e-6, 1e-6]) {
      expect(codes(run(gap, false))).toContain('near-unit-root');
      expectClose(run(gap, true).mean.values, run(0, true).mean.values, 0, 1e-3);
    }
  });

  test('simulation is recentred too', () => {
    const run = (method) =>
      correctForecast(drifting([0.9]), {
        ...options,
        history: [6],
        steps: 5,
        naturalMeasure: { mean: 5.7, standardDeviation: 0.4 },
        recentre: true,
        method,
      });
    expectClose(run('monte-carlo').mean.values, run('exact').mean.values, 0, 0.02);
  });

  test("a slow model that reverts to the measure's mean is left alone", () => {
    const slow = drifting([0.999]).with({ intercept: 0.0057 });
    const plain = correctForecast(slow, options);
    expect(plain.warnings).toEqual([]);
    expectClose(correctForecast(slow, { ...options, recentre: true }).mean.values, plain.mean.values);
    expectRefusal(
      () => correctForecast({ mean: ([y]) => y, scale: 1 }, { ...options, recentre: true }),
      'invalid-argument',
      /recentre needs/,
    );
  });
});

test('a short history is a poor natural measure, and a longer record brings the intervals to their level', () => {
  const process = new Autoregression({ intercept: 0, coefficients: [0.95], sigma: 1 });
  const paths = process.simulate({ paths: 400, steps: 1059 });
  const held = { short: 0, long: 0 };
  let warned = 0;
  for (let i = 0; i < paths.paths; i++) {
    const path = paths.path('value', i);
    const run = (naturalMeasure) =>
      correctForecast(process, { history: path.slice(940, 1000), steps: 60, naturalMeasure });
    const forecasts = { short: run(undefined), long: run({ normal: path.slice(0, 1000) }) };
    for (const [name, { lower, upper }] of Object.entries(forecasts))
      held[name] += Number(lower.values[59] <= path[1059] && path[1059] <= upper.values[59]) / paths.paths;
    warned += Number(codes(forecasts.short).includes('short-record')) / paths.paths;
  }
  expect(held.short).toBeLessThan(0.8);
  expect(warned).toBeGreaterThan(0.9);
  expectClose(held.long, 0.95, 0, 3 * Math.sqrt((0.05 * 0.95) / paths.paths));
});

describe('steps and measures', () => {
  const rates = new OrnsteinUhlenbeck({ mean: 0.003, speed: 6, volatility: 0.005 })
    .simulate({ paths: 1, steps: 359, dt: 1 / 12 })
    .path('value', 0);
  let level = 100;
  const prices = TimeSeries.from(
    rates.map((rate) => (level *= Math.exp(rate))),
    { start: '1990-01' },
  );
  const byMonth = prices.inflation({ over: 'period' });
  const byQuarter = prices.resample('quarterly', 'last').inflation({ over: 'period' });
  const byYear = prices.inflation({ over: 'year' });

  test.each([Autoregression, OrnsteinUhlenbeck])(
    "a history or record that is not the model's is refused (%#)",
    (Model) => {
      const { model } = Model.fit(byMonth);
      const run = (history, naturalMeasure) => () => correctForecast(model, { history, naturalMeasure, steps: 3 });
      expectRefusal(run(byQuarter), 'incompatible', /steps of 3 months/);
      expectRefusal(run(byYear), 'incompatible', /Make it with inflation\(\{ over: 'period'/);
      expectRefusal(run(byMonth, byYear), 'incompatible', /Make both in the same way/);
      expectRefusal(run(byMonth, { normal: byQuarter }), 'incompatible', /quarterly/);
      const forecast = run(byMonth, byMonth)();
      for (const part of [
        forecast.mean,
        forecast.lower,
        forecast.upper,
        forecast.uncorrected,
        ...forecast.quantiles([0.5]),
      ])
        expect(part.measure).toEqual(byMonth.measure);
      expectClose(run(byMonth.trim().values)().mean.values, forecast.mean.values);
    },
  );

  test('a dt that contradicts the dates is told of', () => {
    const fit = OrnsteinUhlenbeck.fit(byMonth);
    expect(codes(correctForecast(fit, { steps: 3, dt: 1 }))).toEqual(['other-step']);
    const plain = correctForecast(fit, { steps: 3 });
    expect(plain.warnings).toEqual([]);
    expectClose(plain.uncorrected.values, fit.forecast({ steps: 3 }).mean.values);
  });
});
