import fc from 'fast-check';
import { Autoregression, GARCH, JointModel, TimeSeries, compareFits } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { estimateGarch } from '../../../src/models/garch/estimate.js';
import { fromVector, likelihood } from '../../../src/models/garch/likelihood.js';
import { numericalGradient } from '../../../src/numerics/derivatives.js';
import { studentLogDensity } from '../../../src/numerics/distributions.js';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { codesOf } from '../../support/remedies.js';

const TRUTH = { mean: 0.006, omega: 0.0001, alpha: 0.12, beta: 0.82 };
const CONSTANT = { alpha: 0, beta: 0 };
const sample = (length, seed, changes = {}) =>
  new GARCH({ ...TRUTH, ...changes })
    .simulate({ paths: 1, steps: length, seed, initial: { volatility: 0.04 } })
    .path('value', 0)
    .slice(1);
const seeds = fc.integer({ min: 0, max: 1e6 });
const distributions = fc.constantFrom('normal', 'student');

describe('the likelihood', () => {
  test.each([[[0.1, 0.2, 0.15, 0.7]], [[0.1, 0.2, 0.15, 0.7, 5.5]]])('has the exact gradient at %j', (vector) => {
    const values = sample(50, 1).map((value) => 25 * value);
    const numerical = numericalGradient((at) => likelihood(fromVector(at), values).value, Float64Array.from(vector));
    expectClose(likelihood(fromVector(vector), values).gradient, numerical, 1e-6);
  });

  test('of Student shocks is that of a t rescaled to variance 1', () => {
    const fit = GARCH.fit(sample(300, 2, { degreesOfFreedom: 5 }), { distribution: 'student' });
    const nu = fit.model.parameters.degreesOfFreedom;
    const terms = fit.volatility.values.map((volatility, t) => {
      const scale = volatility * Math.sqrt((nu - 2) / nu);
      return studentLogDensity(fit.residuals.values[t] / scale, nu) - Math.log(scale);
    });
    expectClose(
      fit.logLikelihood,
      terms.reduce((a, b) => a + b),
    );
  });
});

test.each([
  ['normal', {}],
  ['student', { degreesOfFreedom: 6 }],
])('known parameters with %s shocks are recovered', (distribution, changes) => {
  const fit = GARCH.fit(sample(20_000, 1, changes), { distribution });
  for (const [name, truth] of Object.entries({ ...TRUTH, ...changes })) {
    const { value, standardError } = fit.estimate(name);
    expectClose(value, truth, 0, 4 * standardError);
    expect(standardError).toBeLessThan(0.15 * truth);
  }
  expect(fit.warnings).toEqual([]);
});

describe('any fit', () => {
  test('is the same in other units, about another level and with the sign turned', () => {
    const factors = fc.constantFrom(100, -1, 1e-6, 1e9);
    const property = fc.property(seeds, distributions, factors, (seed, distribution, factor) => {
      const values = sample(300, seed, { degreesOfFreedom: 6 });
      const [fit, other] = [values, values.map((value) => factor * (value + 3))].map((own) =>
        GARCH.fit(own, { distribution }),
      );
      const [{ mean, alpha, beta }, found] = [fit.model.parameters, other.model.parameters];
      expectClose([found.mean / factor - 3, found.alpha, found.beta], [mean, alpha, beta], 0, 1e-4);
      expectClose(other.volatility.divide(Math.abs(factor)).values, fit.volatility.values, 1e-4);
      expectClose(other.logLikelihood, fit.logLikelihood - 300 * Math.log(Math.abs(factor)), 0, 1e-6);
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('of a short sample is finite, warns, beats a constant variance, and draws its parameters', () => {
    const shapes = fc.constantFrom({}, CONSTANT, { degreesOfFreedom: 3 });
    const lengths = fc.integer({ min: 20, max: 99 });
    const property = fc.property(seeds, distributions, shapes, lengths, (seed, distribution, changes, length) => {
      const fit = GARCH.fit(sample(length, seed, changes), { distribution });
      expect(fit.summary()).not.toContain('NaN');
      expect(codesOf(fit)).toContain('short-sample');
      expect(fit.forecast({ steps: 3, paths: 20 }).upper.values.every(Number.isFinite)).toBe(true);
      if (fit.uncertainty) fit.simulate({ paths: 5, steps: 3, parameterUncertainty: true });
      if (distribution === 'student') return;
      const constant = Autoregression.fit(fit.data, { order: 0 });
      expect(fit.logLikelihood).toBeGreaterThan(constant.logLikelihood - 1e-8);
    });
    fc.assert(property, { numRuns: 100 });
  });

  test('keeps within the limits given, whatever the values', () => {
    const lists = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: -5, max: 5 }), fc.integer()), {
      minLength: 20,
      maxLength: 60,
    });
    const property = fc.property(lists, distributions, (list, distribution) => {
      fc.pre(new Set(list).size > 1);
      const limits = { distribution, mostPersistence: 0.95, fewestDegrees: 5 };
      const { parameters, variances, nextVariance, logLikelihood } = estimateGarch(
        'test',
        Float64Array.from(list),
        limits,
      );
      expect(parameters.alpha + parameters.beta).toBeLessThanOrEqual(0.95);
      expect(parameters.degreesOfFreedom ?? 5).toBeGreaterThanOrEqual(5);
      expect([...variances, nextVariance].every((variance) => variance > 0 && variance < Infinity)).toBe(true);
      expect(Number.isFinite(logLikelihood)).toBe(true);
    });
    fc.assert(property, { numRuns: 100 });
  });
});

describe('warnings', () => {
  test('independent data mostly draw no-clustering, and on the bound have the moments of a plain sample', () => {
    const fits = Array.from({ length: 40 }, (_, seed) => GARCH.fit(sample(200, seed, CONSTANT)));
    expect(fits.filter((fit) => codesOf(fit).includes('no-clustering')).length).toBeGreaterThanOrEqual(35);
    const onBound = fits.filter(({ model }) => model.parameters.alpha === 0);
    expect(onBound.length).toBeGreaterThan(10);
    for (const fit of onBound) {
      const variance = fit.residuals.values.reduce((sum, e) => sum + e * e, 0) / 200;
      expectClose([fit.model.parameters.omega, fit.model.parameters.beta], [variance, 0], 1e-6);
      const errors = [Math.sqrt(variance / 200), variance * Math.sqrt(2 / 200), Infinity, Infinity];
      expect(
        fit.estimates.map(
          ({ standardError }, k) => standardError === errors[k] || Math.abs(standardError / errors[k] - 1) < 1e-5,
        ),
      ).not.toContain(false);
      expect(fit.uncertainty.parameters).toEqual(['mean', 'omega']);
    }
  });

  test('an index is noticed, and its log changes are not', () => {
    for (const length of [30, 400]) {
      let level = 100;
      const index = TimeSeries.from(
        sample(length, 1).map((change) => (level *= Math.exp(change))),
        { start: '1990-01' },
      );
      expect(GARCH.fit(index).warnings[0]).toMatchObject({ code: 'looks-like-index', message: /log\(\)\.diff\(\)/ });
      const fit = GARCH.fit(index.log().diff());
      expect(codesOf(fit)).not.toContain('looks-like-index');
      expectClose(fit.data.values, sample(length, 1).slice(1), 1e-8);
    }
  });

  test('autocorrelated values are noticed, and the residuals of an autoregression are not', () => {
    let last = 0;
    const values = sample(400, 1).map((shock) => (last = 0.6 * last + shock));
    expect(codesOf(GARCH.fit(values))).toContain('autocorrelated-residuals');
    expect(codesOf(GARCH.fit(Autoregression.fit(values).residuals))).not.toContain('autocorrelated-residuals');
  });

  test('a persistence near or over 1 is noticed', () => {
    expect(codesOf(GARCH.fit(sample(20_000, 1, { omega: 1e-5, alpha: 0.05, beta: 0.945 })))).toContain(
      'near-unit-root',
    );
    expect(codesOf(GARCH.fit(sample(1000, 1, { alpha: 0.2, beta: 0.85 })))).toContain('not-stationary');
  });

  test('a volatility that dies away is noticed', () => {
    const fading = sample(200, 1, CONSTANT).map((value, t) => (value - TRUTH.mean) * 0.98 ** t);
    expect(
      codesOf(GARCH.fit(fading)).filter((code) => ['long-run-differs', 'not-stationary'].includes(code)),
    ).toHaveLength(1);
  });
});

test('bad input is refused', () => {
  const values = sample(30, 1);
  expectRefusal(() => GARCH.fit(values.slice(0, 19)), 'too-few-observations', /at least 20/);
  expectRefusal(() => GARCH.fit(values.with(9, NaN)), 'missing-value');
  expectRefusal(() => GARCH.fit(values.map(() => 0.01)), 'degenerate-data');
  expectRefusal(() => GARCH.fit(values.map((value) => value * 1e200)), 'degenerate-data', /other units/);
  expectRefusal(() => GARCH.fit(values, { distribution: 't' }), 'invalid-argument', /student/);
  expectRefusal(() => GARCH.fit(values, { standardError: 'sandwich' }), 'unknown-option', /standardErrors/);
});

test('compareFits prefers the model behind the data', () => {
  const values = sample(2000, 1, { degreesOfFreedom: 5 });
  const { rows } = compareFits({
    constant: Autoregression.fit(values, { order: 0 }),
    normal: GARCH.fit(values),
    student: GARCH.fit(values, { distribution: 'student' }),
  });
  expect(rows.map(({ name }) => name)).toEqual(['student', 'normal', 'constant']);
});

test('a joint fit recovers the correlation of the shocks', () => {
  const parts = {
    a: new GARCH({ ...TRUTH, degreesOfFreedom: 3.5 }),
    b: new GARCH({ ...TRUTH, alpha: 0.4, beta: 0.55 }),
  };
  const correlation = [
    [1, 0.7],
    [0.7, 1],
  ];
  const scenarios = new JointModel({ parts, correlation }).simulate({ paths: 1, steps: 10_000 });
  expect(scenarios.variables).toEqual(['a', 'a.volatility', 'b', 'b.volatility']);
  const joint = JointModel.fit({
    a: GARCH.fit(scenarios.path('a', 0), { distribution: 'student' }),
    b: GARCH.fit(scenarios.path('b', 0)),
  });
  for (const [name, truth] of [
    ['a ~ b', 0.7],
    ['a.degreesOfFreedom', 3.5],
    ['a.omega', TRUTH.omega],
  ])
    expectClose(joint.estimate(name).value, truth, 0, 4 * joint.estimate(name).standardError);
});
