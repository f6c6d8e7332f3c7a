import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Autoregression } from '../../src/models/autoregression/model.js';
import { SETAR } from '../../src/models/setar/model.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { usInflation } from '../support/us-inflation.js';

const truth = new SETAR({
  delay: 2,
  thresholds: [0.5],
  regimes: [
    { intercept: 1, coefficients: [0.6, -0.2], sigma: 1 },
    { intercept: -1, lags: [1, 4, 5], coefficients: [-0.4, 0.5, 0.2], sigma: 0.5 },
  ],
});
const linear = new Autoregression({ intercept: 0, coefficients: [0.5], sigma: 1 });
const sample = (steps, seed = 1, model = truth) => model.simulate({ paths: 1, steps, seed }).path('value', 0);

/** The fit at every given split that keeps `smallest` rows in each regime. */
function everySplit(values, options, smallest) {
  const { delay, holdBack, orders } = options;
  const signals = [...values.slice(holdBack - delay, -delay)];
  const cuts = [...new Set(signals)].sort((a, b) => a - b);
  const all = orders.length === 2 ? cuts.map((cut) => [cut]) : cuts.flatMap((a) => cuts.map((b) => [a, b]));
  const atOrBelow = (cut) => signals.filter((signal) => signal <= cut).length;
  const isAllowed = (thresholds) =>
    [...thresholds, Infinity].every((cut, j) => atOrBelow(cut) - atOrBelow(thresholds[j - 1] ?? -Infinity) >= smallest);
  return all.filter(isAllowed).map((thresholds) => SETAR.fit(values, { ...options, thresholds }));
}
const least = (fits, score) => fits.reduce((best, fit) => (score(fit) < score(best) ? fit : best));

describe('fit', () => {
  test.each([
    ['free', [1, 0.6, -0.2, 1, -1, -0.4, 0.5, 0.2, 0.5]],
    ['multiplicative', [1, 0.6, -0.2, 1, -1, -0.4, 0.5, 0.5]],
  ])('the %s form recovers the delay, the threshold and each regime', (form, wanted) => {
    const fit = SETAR.fit(sample(2000), { orders: [2, 1], seasonalOrders: [0, 1], period: 4, form });
    expect([fit.model.parameters.delay, fit.converged, fit.warnings]).toEqual([2, true, []]);
    // Neighbouring values near the threshold lie about 0.003 apart.
    expectClose(fit.model.parameters.thresholds, [0.5], 0, 0.02);
    expect([fit.estimates.length, fit.parameterCount]).toEqual([wanted.length, wanted.length + 1]);
    fit.estimates.forEach(({ value, standardError }, k) => expectClose(value, wanted[k], 0, 4 * standardError));
  });

  test.each([
    [{ orders: [2, 1] }, 6],
    [{ orders: [1, 1], seasonalOrders: [1, 1], period: 4, form: 'multiplicative' }, 4],
    [{ orders: [1, 0, 2] }, 4],
    [{ orders: [0, 1, 0], seasonalOrders: [0, 1, 0], period: 4, form: 'multiplicative' }, 2],
  ])('the search for %j finds the least pooled squares of all splits', (terms, runs) => {
    for (let seed = 0; seed < runs; seed++) {
      const values = sample(49, seed, seed % 2 ? truth : linear);
      const options = { ...terms, holdBack: 5, trim: 0.25 };
      const best = least(
        [1, 2].flatMap((delay) => everySplit(values, { ...options, delay }, 12)),
        (fit) => fit.sumOfSquares,
      );
      expect(SETAR.fit(values, { ...options, maxDelay: 2 }).model.parameters).toEqual(best.model.parameters);
    }
  });

  test('given thresholds are kept, and the delay can still be searched', () => {
    const fit = SETAR.fit(sample(400), {
      lags: [
        [1, 2],
        [1, 4, 5],
      ],
      thresholds: [0.5],
    });
    expect([fit.model.parameters.delay, fit.model.parameters.thresholds, fit.parameterCount]).toEqual([2, [0.5], 9]);
  });

  test('residuals, regimes and the likelihood follow from the model', () => {
    const data = usInflation();
    const fit = SETAR.fit(data, { orders: [1, 3], delay: 2 });
    const { thresholds, regimes } = fit.model.parameters;
    let logLikelihood = 0;
    fit.residuals.values.forEach((residual, row) => {
      const regime = Number(data.values[row + 1] > thresholds[0]);
      expect(fit.regimePath.values[row]).toBe(regime);
      expectClose(
        data.values[row + 3] - residual,
        fit.model.skeleton({ steps: 1, initial: data.values.subarray(0, row + 3) })[1],
      );
      logLikelihood -=
        0.5 * (residual / regimes[regime].sigma) ** 2 + Math.log(regimes[regime].sigma * Math.sqrt(2 * Math.PI));
    });
    expectClose(fit.logLikelihood, logLikelihood);
    const high = data.values.subarray(3).filter((_, row) => fit.regimePath.values[row] === 1);
    expectClose(
      [fit.regimes[1].observations, fit.regimes[1].sampleMean],
      [high.length, high.reduce((a, b) => a + b) / high.length],
    );
    expect(inspect(fit)).toContain(`low if value(t − 2) ≤ ${thresholds[0]}, else high`);
  });

  test('a change of units or of origin moves the threshold with the data and keeps the split', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: -20, max: 20 }), fc.nat(1e6), (seed, power, shift) => {
        const values = sample(90, seed);
        const move = (value) => (value + shift) * 10 ** power;
        for (const run of [
          (data) => SETAR.fit(data, { orders: [2, 1, 1] }),
          (data) => SETAR.select(data, { maxOrder: 2 }),
        ]) {
          const [plain, moved] = [values, values.map(move)].map(run);
          expect(moved.model.parameters.thresholds).toEqual(plain.model.parameters.thresholds.map(move));
          expectClose(moved.residuals.values, plain.residuals.multiply(10 ** power).values, 0, 1e-7 * 10 ** power);
          expect(moved.warnings).toEqual(plain.warnings);
        }
      }),
    );
  });

  test('values that differ only by rounding are never split', () => {
    for (let seed = 0; seed < 10; seed++) {
      const whole = sample(200, seed, linear).map((value) => Math.round(3 * value));
      const tenths = whole.map((value, t) => (t + value) / 10 - t / 10);
      const [a, b] = [whole, tenths].map((data) => SETAR.fit(data, { orders: [2, 2] }).regimePath.values);
      expect(b).toEqual(a);
    }
  });

  test('a regime keeps exactly the trim, where rounding would ask for one row more', () => {
    const values = sample(99).map((value, t) => value + (t < 7 ? 100 : 0));
    const thresholdVariable = values.map((_, t) => t);
    expect(SETAR.fit(values, { orders: [0, 0], thresholdVariable, delay: 0, trim: 0.07 }).regimes[0].observations).toBe(
      7,
    );
  });

  test('an outside variable is aligned by date, and its delay and threshold are recovered', () => {
    const signal = sample(600, 5, linear);
    const initial = { values: [0, 0, 0, 0, 0], thresholdVariable: [0, signal[0]] };
    const values = truth
      .with({ outside: true })
      .simulate({ paths: 1, steps: 600, initial, thresholdVariable: signal.subarray(1) })
      .path('value', 0);
    const data = TimeSeries.from(values, { start: '1950-01' }).slice(12);
    const thresholdVariable = TimeSeries.from(signal, { start: '1950-01' });
    const fit = SETAR.fit(data, {
      lags: [
        [1, 2],
        [1, 4, 5],
      ],
      thresholdVariable,
    });
    expect([fit.model.parameters.delay, fit.model.parameters.outside, fit.warnings]).toEqual([2, true, []]);
    expectClose(fit.model.parameters.thresholds, [0.5], 0, 0.03);
    expect(fit.state).toEqual({ values: [...values.slice(-5)], thresholdVariable: [...signal.slice(-2)] });
    expect(fit.forecast({ steps: 2 }).mean.entries()).toEqual(fit.skeleton({ steps: 2 }).entries());
    const future = linear.simulate({ paths: 50, steps: 6, dt: 1 / 12, start: data.end });
    expect(fit.forecast({ steps: 8, thresholdVariable: future }).mean.end).toBe('2000-09');
    expect(fit.linearityTest({ replications: 19 }).pValue).toBe(0.05);
    const selected = SETAR.select(data, { maxOrder: 5, thresholdVariable: thresholdVariable.slice(0, -3) });
    expect([selected.model.parameters.delay, selected.warnings[0].code]).toEqual([2, 'shortened-sample']);
  });

  test("resampled shocks are the regime's own residuals, and travel as plain options", () => {
    const fit = SETAR.fit(sample(80), { orders: [2, 2], delay: 2 });
    const options = { paths: 3000, steps: 1, shocks: 'resampled' };
    const scenarios = fit.simulate(options);
    const regime = Number(fit.state[0] > fit.model.parameters.thresholds[0]);
    const residuals = fit.residuals.values.filter((_, row) => fit.regimePath.values[row] === regime).sort();
    const centre = fit.skeleton({ steps: 1 }).values[0];
    expectClose(
      [...new Set(scenarios.at('value', 1).sort())],
      residuals.map((residual) => centre + residual),
    );
    expect(fit.model.simulate(JSON.parse(JSON.stringify(fit.simulationOptions(options)))).at('value', 1)).toEqual(
      scenarios.at('value', 1),
    );
    expect(fit.forecast(options).upper.values[0]).toBe(scenarios.quantiles('value', [0.975])[0][1]);
  });

  test('doubt about the parameters adds the variance of the fitted value', () => {
    const fit = SETAR.fit(sample(24), { orders: [0, 0], delay: 1, thresholds: [0.5] });
    const { name, observations } = fit.regimes[Number(fit.state[0] > 0.5)];
    const deviation = fit.simulate({ paths: 8000, steps: 1, parameterUncertainty: true }).standardDeviation('value')[1];
    // The intercept adds σ²/n, and sigma's own spread σ²/(2n).
    expectClose(
      deviation,
      fit.estimate(`${name}.sigma`).value * Math.sqrt(1 + 1.5 / observations),
      4 / Math.sqrt(2 * 8000),
    );
  });

  test('an explosive fit and a thin regime carry warnings', () => {
    const growing = sample(40).map((value, t) => value + 1.2 ** t);
    expect(SETAR.fit(growing).warnings.map(({ code }) => code)).toContain('not-stationary');
    expect(SETAR.fit(sample(14)).warnings[0].code).toBe('small-regime');
  });

  const alternating = Array.from({ length: 100 }, (_, t) => t % 2);
  test.each([
    [alternating, { orders: [1, 1, 1], delay: 1 }, 'degenerate-data', /no split meets the trim/],
    [alternating, { orders: [1, 1] }, 'degenerate-data', /collinear or constant/],
    [alternating, { orders: [0, 0] }, 'degenerate-data', /low regime.*exact fit/],
    [TimeSeries.from([...sample(40)].with(9, NaN), { start: '2025-01' }), {}, 'missing-value', /2025-10.*interpolate/],
    [sample(8), { orders: [2, 2] }, 'too-few-observations', /4 \+ 4 rows/],
    [new Array(50).fill(3), {}, 'degenerate-data', /constant/],
    [[...sample(40), Infinity], {}, 'invalid-data', /Infinity/],
    [[...sample(40), 'x'], {}, 'invalid-data', /text/],
    [sample(50), { thresholds: [60] }, 'too-few-observations', /high regime.*units/],
    [sample(50), { orders: [1, 1], thresholds: [0, 1] }, 'invalid-argument', /thresholds/],
    [sample(50), { orders: 2 }, 'invalid-argument', /2 or 3 regimes/],
    [sample(50), { orders: [1, 1], seasonalOrders: [1, 1, 1] }, 'invalid-argument', /every regime/],
    [sample(50), { delay: 0 }, 'invalid-argument', /delay/],
    [sample(50), { delay: 1, maxDelay: 2 }, 'invalid-argument', /not both/],
    [sample(50), { trim: 15 }, 'invalid-argument', /0.15/],
    [sample(50), { thresholdVariable: sample(40) }, 'incompatible', /one length/],
    [sample(50), { order: 2 }, 'unknown-option', /'orders'/],
    [sample(50_000), { orders: [200, 200] }, 'too-large', /fewer lags/],
  ])('bad input %# is refused by its cause', (data, options, code, message) => {
    expectRefusal(() => SETAR.fit(data, options), code, message);
  });
});

describe('select', () => {
  test('finds the least AICu of every delay, threshold and pair of orders', () => {
    const values = sample(54);
    const pairs = [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ];
    const candidates = pairs.flatMap((orders) =>
      pairs.flatMap((seasonalOrders) =>
        [1, 2].flatMap((delay) => everySplit(values, { orders, seasonalOrders, period: 4, delay, holdBack: 5 }, 20)),
      ),
    );
    const best = least(candidates, (fit) => fit.criteria.aicu);
    const selected = SETAR.select(values, { maxOrder: 1, maxSeasonalOrder: 1, period: 4, maxDelay: 2 });
    expect([selected.model.parameters, selected.criteria.aicu]).toEqual([best.model.parameters, best.criteria.aicu]);
  });

  test('recovers a seasonal model, and refits it in the multiplicative form', () => {
    const options = { maxOrder: 2, maxSeasonalOrder: 1, period: 4, maxDelay: 4 };
    const [free, product] = ['free', 'multiplicative'].map((form) => SETAR.select(sample(2000), { ...options, form }));
    expect(free.model.parameters.delay).toBe(2);
    // AICu may keep a spare lag, but at this length it never drops a real one.
    truth.parameters.regimes.forEach(({ lags }, j) =>
      expect(free.model.parameters.regimes[j].lags).toEqual(expect.arrayContaining(lags)),
    );
    expect(product.regimePath.values).toEqual(free.regimePath.values);
    expect(product.estimate('high.seasonal1').pValue).toBeLessThan(1e-10);
  });

  test('passes over a regime with no error, and says so', () => {
    const pegged = sample(150).map((value, t) => (t >= 120 ? -9 : value));
    const fit = SETAR.select(pegged, { maxOrder: 1 });
    expect(fit.warnings[0].code).toBe('exact-regime');
    expect(Math.min(...fit.model.parameters.regimes.map(({ sigma }) => sigma))).toBeGreaterThan(0.1);
  });

  test('needs 20 observations a regime, reports progress and stops on a signal', () => {
    expectRefusal(() => SETAR.select(sample(39), { maxOrder: 1 }), 'too-few-observations', /20 \+ 20/);
    const [controller, seen] = [new AbortController(), []];
    const onProgress = (progress) => seen.push(progress) === 2 && controller.abort();
    expectRefusal(
      () => SETAR.select(sample(99), { maxOrder: 1, maxDelay: 5, onProgress, signal: controller.signal }),
      'aborted',
    );
    expect(seen[1]).toEqual({ done: 2, total: 5 });
  });
});

describe('the linearity test', () => {
  test('rejects a threshold model, and depends only on its seed', () => {
    const fit = SETAR.fit(sample(200), { orders: [2, 2] });
    const [a, b, c] = [1, 1, 2].map((seed) => fit.linearityTest({ replications: 99, seed }));
    expect([a.pValue, a.delay, a.warnings]).toEqual([0.01, 2, []]);
    expect(b).toEqual(a);
    expect(c.criticalValues).not.toEqual(a.criticalValues);
    expectRefusal(() => fit.linearityTest({ nullRegimes: 2 }), 'invalid-argument', /nullRegimes/);
  });

  test('after a selection it has its size, where the same orders taken as given reject more often', () => {
    const count = 250;
    const rejections = [0, 0];
    for (let seed = 0; seed < count; seed++) {
      const data = sample(70, seed, linear);
      const selected = SETAR.select(data, { maxOrder: 4, maxDelay: 2 });
      const given = SETAR.fit(data, {
        ...{ orders: selected.regimes.map(({ order }) => order), maxDelay: 2, holdBack: 4 },
        trim: 20 / selected.observations,
      });
      const tests = [selected, given].map((fit) => fit.linearityTest({ replications: 19, seed }));
      tests.forEach(({ pValue }, k) => (rejections[k] += Number(pValue <= 0.1)));
    }
    expectClose(rejections[0] / count, 0.1, 0, 3 * Math.sqrt(0.09 / count));
    expect(rejections[1] / count).toBeGreaterThan(0.1 + 3 * Math.sqrt(0.09 / count));
  });

  test('after a selection it still finds a threshold', () => {
    const found = SETAR.select(sample(200), { maxOrder: 5 }).linearityTest({ replications: 99 });
    expect([found.pValue, found.delay, found.warnings]).toEqual([0.01, 2, []]);
  });

  test('a selection too costly to repeat is warned of', () => {
    const fit = SETAR.select(sample(400, 1, linear), { maxOrder: 90, maxDelay: 3, minObservations: 150 });
    expect(fit.linearityTest({ replications: 400 }).warnings.map(({ code }) => code)).toEqual(['selected-lags']);
    expect(fit.linearityTest({ replications: 19, reselect: true }).warnings).toEqual([]);
    expectRefusal(() => fit.linearityTest({ replications: 5000, reselect: true }), 'too-large', /fewer replications/);
  });

  test('has uniform p-values on linear data', () => {
    const count = 300;
    const pValues = Array.from(
      { length: count },
      (_, seed) =>
        SETAR.fit(sample(80, seed, linear), { maxDelay: 2 }).linearityTest({ replications: 19, seed }).pValue,
    );
    for (const level of [0.05, 0.25, 0.5])
      expectClose(
        pValues.filter((p) => p <= level).length / count,
        level,
        0,
        3.5 * Math.sqrt((level * (1 - level)) / count),
      );
  });
});
