import { Autoregression, TimeSeries, correctForecast, reseasonalise, seasonallyAdjust } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';

const [MONTHS, FUTURES] = [180, 20];
const pattern = (t) => 0.004 * Math.sin((Math.PI * t) / 6 + 1);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** The share of outcomes within `limits(adjustment)` at steps 1 and 12, over histories of a fixed pattern plus an AR(1). */
function coverage(slope, options, limits, histories = 300) {
  const noise = new Autoregression({ intercept: 0, coefficients: [slope], sigma: 0.003 });
  const run = noise.simulate({ paths: histories, steps: MONTHS + 49 });
  const observe = (value, t) => (options.kind === 'index' ? 100 * Math.exp(value + pattern(t)) : value + pattern(t));
  const held = [0, 0];
  for (let i = 0; i < histories; i++) {
    const past = run.path('value', i).slice(50);
    const [lower, upper] = limits(
      seasonallyAdjust(TimeSeries.from(past.map(observe), { start: '2000-01' }), options),
      i,
    );
    const futures = noise.simulate({ paths: FUTURES, steps: 12, initial: past.at(-1), seed: i + 2 });
    [1, 12].forEach((step, k) => {
      const outcomes = futures.at('value', step).map((value) => observe(value, MONTHS + step - 1));
      held[k] += outcomes.filter((value) => lower[step - 1] <= value && value <= upper[step - 1]).length;
    });
  }
  return held.map((count) => count / (histories * FUTURES));
}

const ofForecast = (options) => (adjustment) => {
  const { lower, upper } = reseasonalise(
    Autoregression.fit(adjustment.adjusted).forecast({ steps: 12 }),
    adjustment,
    options,
  );
  return [lower.values, upper.values];
};
const METHODS = [
  { method: 'moving-average' },
  { method: 'moving-average', excludeCurrentYear: true },
  { method: 'means' },
  { method: 'dummies', trend: 'linear' },
  { method: 'stl' },
  { method: 'stl', robust: true },
];

test.each(METHODS)('with %j, 95% intervals cover 92% to 97%', (options) => {
  expectClose(coverage(0, options, ofForecast()), [0.945, 0.945], 0, 0.025);
});

test.each(['moving-average', 'means', 'stl'])('so they do with %s for an index with persistent noise', (method) => {
  expectClose(coverage(0.7, { method, kind: 'index' }, ofForecast()), [0.945, 0.945], 0, 0.025);
});

test('a pattern taken as known leaves them far too narrow', () => {
  expect(Math.max(...coverage(0, { method: 'stl' }, ofForecast({ widen: false })))).toBeLessThan(0.85);
});

test('for seasonal means of white noise the widening is that of the formula', () => {
  const noise = new Autoregression({ intercept: 0, coefficients: [0], sigma: 1 });
  const adjustment = seasonallyAdjust(noise.simulate({ paths: 1, steps: 59 }).path('value', 0), {
    method: 'means',
    period: 12,
  });
  // Eleven of the sixty degrees of freedom go into the pattern.
  const factor = Math.sqrt((1 + 11 / 60) / (1 - 11 / 60));
  const forecast = reseasonalise(noise.forecast(adjustment.adjusted, { steps: 30 }), adjustment);
  expectClose(forecast.standardDeviation.values, Array(30).fill(factor), 0.02);

  const corrected = correctForecast(noise, { history: adjustment.adjusted, steps: 3, naturalMeasure: 'normal' });
  const restored = reseasonalise(corrected, adjustment);
  expectClose(restored.variance.values, corrected.variance.multiply(factor ** 2).values, 0.04);
  expectClose(restored.uncorrected.values, adjustment.pattern.slice(0, 3));
});

test('scenarios that are too narrow say so, and both remedies bring them to their level', () => {
  const ofScenarios = (expected, isEnlarged) => (adjustment, seed) => {
    const fit = Autoregression.fit(adjustment.adjusted);
    const run = (model) =>
      reseasonalise(
        model.simulate(fit.simulationOptions({ paths: 1000, steps: 12, seed, stream: 'fitted' })),
        adjustment,
      );
    let scenarios = run(fit.model);
    expect(codes(scenarios)).toEqual(expected);
    if (isEnlarged) {
      const factor = Number(/should be ([\d.]+) times/.exec(scenarios.warnings[0].message)[1]);
      scenarios = run(fit.model.with({ sigma: factor * fit.model.parameters.sigma }));
    }
    return scenarios.quantiles('value', [0.025, 0.975]).map((row) => row.subarray(1));
  };
  expectClose(coverage(0, { method: 'stl' }, ofScenarios(['narrow-scenarios'], true)), [0.945, 0.945], 0, 0.025);
  expectClose(coverage(0, { method: 'dummies' }, ofScenarios([], false)), [0.945, 0.945], 0, 0.025);
});
