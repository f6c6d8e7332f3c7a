import { inspect } from 'node:util';
import fc from 'fast-check';
import { Autoregression, OrnsteinUhlenbeck, SETAR, TimeSeries, WilkieModel, correctForecast } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { mean, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const ar = (coefficients, intercept = 0, sigma = 1.5) => new Autoregression({ intercept, coefficients, sigma });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
// The setting of Kadeřábek's Figure 3.1.
const naturalMeasure = { mean: 2.5, standardDeviation: 2.5 };
const figure = { history: [5], steps: 30, naturalMeasure };

describe('the closed form', () => {
  test.each([0.9, 1, 1.1, -0.6, 0])('follows equations 3.35 and 3.36 at a = %d', (a) => {
    const forecast = correctForecast(ar([a]), figure);
    for (let t = 1; t <= 30; t++) {
      const own = 2.25 * (a === 1 ? t : (1 - a ** (2 * t)) / (1 - a * a));
      const variance = (own * 6.25) / (own + 6.25 * (a < 1 ? 1 - (own * (1 - a * a)) / 2.25 : 1));
      const centre = (variance * (2.5 * own + a ** t * 5 * 6.25)) / (own * 6.25);
      expectClose(
        ['mean', 'variance', 'upper', 'uncorrected'].map((key) => forecast[key].values[t - 1]),
        [centre, variance, centre + 1.959963984540054 * Math.sqrt(variance), 5 * a ** t],
      );
    }
    expect([forecast.method, forecast.warnings]).toEqual(['exact', []]);
  });

  test('is continuous across the unit root', () => {
    const at = (a) => correctForecast(ar([a]), figure).mean.values;
    for (const gap of [-1e-9, -1e-13, 1e-13, 1e-9]) expectClose(at(1 + gap), at(1), 1e-7);
  });

  test.each([
    ['a stationary model', ar([1.2, -0.5], 4)],
    ['a random walk', ar([1])],
    ['a random walk with drift', ar([1], 0.4)],
    ['drifting changes with memory', ar([1.5, -0.5], 0.4)],
    ['a seasonal random walk with drift', ar([0, 0, 0, 1], 0.4)],
    ['a double unit root', ar([2, -1], 0.4)],
    ['an explosive model', ar([1.1], 0.4)],
    ['an explosive cycle', ar([1, -1.5], 0.4)],
  ])('ends at the natural measure for %s', (_, model) => {
    const { mean, variance } = correctForecast(model, { history: [1, 2, 4, 5], steps: 20_000, naturalMeasure });
    // A unit root closes the gap as 1/t.
    expectClose([mean.values.at(-1), variance.values.at(-1)], [2.5, 6.25], 0, 0.01);
  });

  test('says when the uncorrected forecast has overflowed', () => {
    const forecast = correctForecast(ar([2]), { ...figure, steps: 2000 });
    expect(codes(forecast)).toEqual(['model-overflows']);
    expect([forecast.mean.values[1999], forecast.uncorrected.values[1999]]).toEqual([2.5, NaN]);
  });

  test("changes nothing when the natural measure is the model's own", () => {
    const model = new Autoregression({ intercept: 1, lags: [1, 4], coefficients: [0.5, 0.3], sigma: 2 });
    const history = [3, 9, 1, 12];
    const own = model.forecast(history, { steps: 600 });
    const settled = { mean: 5, standardDeviation: own.standardDeviation.values[599] };
    const forecast = correctForecast(model, { history, steps: 600, naturalMeasure: settled });
    for (const key of ['mean', 'lower', 'upper']) expectClose(forecast[key].values, own[key].values, 0, 1e-9);
  });

  test('moves with the level and the units of the data', () => {
    const slopes = fc.integer({ min: -15, max: 15 }).map((tenths) => tenths / 10);
    fc.assert(
      fc.property(slopes, fc.integer({ min: -9, max: 9 }), fc.integer({ min: -1000, max: 1000 }), (a, power, shift) => {
        const unit = 10 ** power;
        const moved = correctForecast(ar([a], unit * (0.3 + shift * (1 - a)), 1.5 * unit), {
          history: [unit * (5 + shift)],
          steps: 30,
          naturalMeasure: { mean: unit * (2.5 + shift), standardDeviation: 2.5 * unit },
        });
        const plain = correctForecast(ar([a], 0.3), figure);
        expectClose(moved.mean.divide(unit).subtract(shift).values, plain.mean.values, 0, 1e-7);
        expectClose(moved.standardDeviation.divide(unit).values, plain.standardDeviation.values);
      }),
    );
  });

  test('a density on a grid agrees with it', () => {
    const logDensity = (x) => -0.5 * ((x - 2.5) / 2.5) ** 2;
    const exact = correctForecast(ar([0.9]), figure);
    const gridded = correctForecast(ar([0.9]), { ...figure, naturalMeasure: { logDensity, lower: -20, upper: 25 } });
    for (const key of ['mean', 'variance']) expectClose(gridded[key].values, exact[key].values, 1e-9);
    // Linear interpolation within cells of h = 0.0225 errs by about h²·z / (6·deviation).
    expectClose(gridded.quantiles([0.025])[0].values, exact.lower.values, 0, 2e-4);
  });
});

describe('fits', () => {
  const process = new OrnsteinUhlenbeck({ mean: 4, speed: 2, volatility: 1 });
  const series = TimeSeries.from(process.simulate({ paths: 1, steps: 599, dt: 1 / 12 }).path('value', 0), {
    start: '1950-01',
  });
  const recent = series.slice(-60);

  test('an Ornstein-Uhlenbeck fit is the AR(1) of its step, dated after the data', () => {
    const options = { steps: 24, naturalMeasure: { normal: series } };
    const fit = OrnsteinUhlenbeck.fit(recent);
    const forecast = correctForecast(fit, options);
    expect(forecast.mean.start).toBe('2000-01');
    expectClose(forecast.uncorrected.values, fit.forecast({ steps: 24 }).mean.values);
    const alike = [
      correctForecast(Autoregression.fit(recent), options),
      correctForecast(fit.model, { ...options, history: recent }),
      correctForecast(fit.model, { ...options, history: recent.values, dt: 1 / 12 }),
      correctForecast(fit, {
        steps: 24,
        naturalMeasure: { mean: mean(series.values), standardDeviation: standardDeviation(series.values) },
      }),
    ];
    for (const other of alike) expectClose(other.upper.values, forecast.upper.values);
    expect(inspect(forecast)).toMatch(/95% interval[^]*2001-12/);
    expect(Object.isFrozen(forecast)).toBe(true);
    expectRefusal(() => correctForecast(fit, { steps: 1, history: series.resample('annual', 'last') }), 'incompatible');
  });

  test("by default the forecast ends at the distribution of the fit's own data", () => {
    const forecast = correctForecast(Autoregression.fit(series), { steps: 400 });
    expectClose([forecast.mean.values[399], forecast.effectivePoints.values[399]], [mean(series.values), 600]);
    expect(forecast.quantiles([0.5])[0].values[399]).toBe(series.values.slice().sort()[299]);
  });
});

describe('a historical measure', () => {
  test('weighs each observation as equation 3.29 does, repeats included and gaps left out', () => {
    const values = [1, 2, 2, 4];
    const weights = values.map((x) => Math.exp(-((x - 1.5) ** 2) / 2 + (x * x * 0.75) / 2));
    const total = weights.reduce((a, b) => a + b);
    const centre = values.reduce((sum, x, i) => sum + (x * weights[i]) / total, 0);
    const forecast = correctForecast(ar([0.5], 0, 1), { history: [3], steps: 1, naturalMeasure: [2, 4, NaN, 1, 2] });
    expectClose(forecast.mean.values, [centre]);
    expectClose(forecast.variance.values, [
      values.reduce((sum, x, i) => sum + ((x - centre) ** 2 * weights[i]) / total, 0),
    ]);
    expectClose(forecast.effectivePoints.values, [total ** 2 / weights.reduce((sum, w) => sum + w * w, 0)]);
    expect(codes(forecast)).toEqual(['few-points']);
  });

  test('survives densities that all underflow, and warns that one value carries the weight', () => {
    const forecast = correctForecast(ar([1], 0, 0.01), {
      history: [500],
      steps: 2,
      naturalMeasure: [1, 2, ...Array(50).fill(3)],
    });
    expect([...forecast.mean.values]).toEqual([3, 3]);
    expect(codes(forecast)).toEqual(['outside-measure', 'few-points']);
  });
});

describe('bad input', () => {
  const regime = { intercept: 0, coefficients: [0.5], sigma: 1 };
  const setar = new SETAR({ delay: 1, thresholds: [0], regimes: [regime, regime] });
  test.each([
    [undefined, {}, 'invalid-argument', /the model must be/],
    [(x) => x, {}, 'invalid-argument', /your own \{ mean, scale \}/],
    [TimeSeries.from([1, 2]), {}, 'invalid-argument', /the model must be/],
    [WilkieModel.preset('uk-2009'), {}, 'invalid-argument', /got a WilkieModel/],
    [setar.with({ outside: true }), {}, 'incompatible', /outside variable/],
    [setar, { method: 'exact' }, 'invalid-argument', /needs an OrnsteinUhlenbeck/],
    [ar([0.5], 0, 0), {}, 'invalid-argument', /size 0/],
    [ar([0.5]), { history: undefined }, 'invalid-argument', /Give history/],
    [ar([0.5, 0.1]), {}, 'too-few-observations', /history/],
    [ar([0.5]), { history: [1, NaN, 2] }, 'missing-value', /history/],
    [ar([0.5]), { steps: 0 }, 'invalid-argument', /steps/],
    [ar([0.5]), { dt: 1 }, 'invalid-argument', /dt goes only/],
    [ar([0.5]), { limit: 200 }, 'invalid-argument', /known exactly/],
    [ar([0.5]), { naturalMesure: 'normal' }, 'unknown-option', /'naturalMeasure'/],
    [ar([0.5]), { naturalMeasure: 'gaussian' }, 'invalid-argument', /historical, normal/],
    [ar([0.5]), { naturalMeasure: null }, 'invalid-argument', /naturalMeasure must be/],
    [ar([0.5]), { naturalMeasure: undefined }, 'too-few-observations', /Give naturalMeasure/],
    [ar([0.5]), { naturalMeasure: [2, 2, 2] }, 'degenerate-data', /constant/],
    [ar([0.5]), { naturalMeasure: { mean: 1, standardDeviation: 0 } }, 'invalid-argument', /standardDeviation/],
    [ar([0.5]), { naturalMeasure: { logDensity: Math.log, lower: -1, upper: 1 } }, 'invalid-argument', /gave NaN/],
    [ar([0.5]), { naturalMeasure: { logDensity: () => 0, lower: 0, upper: 1e9 } }, 'too-large', /cells/],
    [ar([0.5]), { steps: 1e6, naturalMeasure: Array.from({ length: 99 }, (_, i) => i) }, 'too-large', /points/],
    [setar, { paths: 1e7 }, 'too-large', /fewer paths/],
    [setar, { limit: 'none' }, 'invalid-argument', /flat/],
  ])('case %# is refused', (model, options, code, message) => {
    expectRefusal(() => correctForecast(model, { ...figure, ...options }), code, message);
  });

  test('a probability must lie between 0 and 1', () => {
    expectRefusal(() => correctForecast(ar([0.5]), figure).quantiles([5]), 'invalid-argument', /0\.05/);
  });
});
