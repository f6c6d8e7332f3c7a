// The warnings of a short sample, and the bootstrap that they advise. test/study measures the coverage of both.
import fc from 'fast-check';
import {
  Autoregression,
  MarkovSwitchingAR,
  OrnsteinUhlenbeck,
  SETAR,
  TimeSeries,
  VectorAutoregression,
  confidenceIntervals,
  linearRegression,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { studentQuantile } from '../../src/numerics/distributions.js';
import { bill, drawer, inflation, unemployment } from '../statistics/samples.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const codes = ({ warnings = [] }) => warnings.map(({ code }) => code);
const widths = ({ lower, upper }) => upper.subtract(lower).values;
const uncertain = { parameterUncertainty: true, replications: 99 };

describe('the warning narrow-interval', () => {
  const fit = OrnsteinUhlenbeck.fit(bill);

  test('comes far ahead of a persistent series, and not near or from a known model', () => {
    expect(codes(fit.forecast({ steps: 1 }))).toEqual([]);
    expect(codes(fit.forecast({ steps: 40 }))).toEqual(['narrow-interval']);
    expect(codes(Autoregression.fit(bill).model.forecast(bill, { steps: 40 }))).toEqual([]);
    expect(codes(Autoregression.fit(drawer('brief')(200, 0.5)).forecast({ steps: 400 }))).toEqual([]);
  });

  test('goes with its remedy, which widens the interval about the same mean', () => {
    const [plain, wide] = [{}, uncertain].map((options) => fit.forecast({ steps: 40, ...options }));
    expect(plain.warnings[0].message).toMatch(/parameterUncertainty: true/);
    expect([wide.mean, wide.warnings]).toEqual([plain.mean, []]);
    expect(widths(wide)[39] / widths(plain)[39]).toBeGreaterThan(1.2);
    expect(wide.upper.dates).toEqual(plain.upper.dates);
  });

  test.each([MarkovSwitchingAR, SETAR])('a forecast of $kind draws its parameters instead', (Model) => {
    const regimes = Model.fit(unemployment.slice(-100));
    const [plain, wide] = [false, true].map((parameterUncertainty) =>
      regimes.forecast({ steps: 20, paths: 4000, parameterUncertainty }),
    );
    expect([codes(plain), codes(wide), wide.mean]).toEqual([['narrow-interval'], [], plain.mean]);
    expect(widths(wide)[19]).toBeGreaterThan(widths(plain)[19]);
  });
});

describe('the bootstrap', () => {
  test('of independent values gives the exact intervals of Student', () => {
    const n = 10;
    const fit = Autoregression.fit(drawer('student')(n), { order: 0 });
    const t = -studentQuantile(0.025, n - 1);
    // The fit's sigma divides by n.
    const deviation = fit.model.parameters.sigma * Math.sqrt(n / (n - 1));
    const ahead = fit.forecast({ steps: 1, parameterUncertainty: true, replications: 8000 });
    expect(widths(ahead)[0] / (2 * t * deviation * Math.sqrt(1 + 1 / n))).toBeCloseTo(1, 1);
    const { lower, upper } = confidenceIntervals(fit, { bootstrap: true, replications: 8000 }).intercept;
    expect((upper - lower) / ((2 * t * deviation) / Math.sqrt(n))).toBeCloseTo(1, 1);
  });

  test('of a long sample changes little', () => {
    const fit = OrnsteinUhlenbeck.fit(drawer('long')(2000, 0.6), { dt: 1 });
    const [plain, wide] = [{}, uncertain].map((options) => widths(fit.forecast({ steps: 10, ...options }))[9]);
    expect(wide / plain).toBeCloseTo(1, 1);
    const [normal, simulated] = [{}, { bootstrap: true, replications: 199 }].map((own) => fit.halfLifeBounds(own));
    expect(simulated.upper / normal.upper).toBeCloseTo(1, 1);
    expect(simulated.lower / normal.lower).toBeCloseTo(1, 1);
  });

  test('does not depend on the units or the level of the data', () => {
    const fits = [
      (y) => (options) => Autoregression.fit(y, { order: 2, seasonalOrder: 1, holdBack: 8 }).forecast(options),
      (y) => (options) => OrnsteinUhlenbeck.fit(y).forecast(options),
      (y) => (options) => VectorAutoregression.fit({ y, unemployment }).forecast(options).y,
    ];
    const options = { steps: 6, parameterUncertainty: true, replications: 39 };
    const cases = fc.tuple(
      fc.constantFrom(...fits),
      fc.integer({ min: -6, max: 6 }),
      fc.integer({ min: -99, max: 99 }),
    );
    const isInvariant = ([fitOf, power, shift]) => {
      const moved = fitOf(bill.map((value) => (value + shift) * 10 ** power))(options);
      expectClose(
        widths(moved).map((width) => width / 10 ** power),
        widths(fitOf(bill)(options)),
        1e-6,
      );
    };
    fc.assert(fc.property(cases, isInvariant), { numRuns: 9, seed: 1 });
  });

  test('keeps the terms and the exogenous series of a system', () => {
    const draw = drawer('exogenous');
    const x = draw(16);
    const y = draw(16).map((shock, t) => 5 * x[t] + shock);
    const fit = VectorAutoregression.fit({ y }, { exogenous: { x }, terms: { y: ['intercept', 'x'] } });
    // With no lag it is a regression, whose exact interval is Student's.
    const exact = confidenceIntervals(linearRegression(y.subarray(1), x.subarray(1))).x;
    const found = confidenceIntervals(fit, { bootstrap: true, replications: 4000 })['y ~ x'];
    expect((found.upper - found.lower) / (exact.upper - exact.lower)).toBeCloseTo(1, 1);
    const widthAt = (value) => widths(fit.forecast({ steps: 1, exogenous: { x: [value] }, ...uncertain }).y)[0];
    expect(widthAt(10)).toBeGreaterThan(2 * widthAt(0));
  });

  test('takes a random walk and an explosive fit', () => {
    const rising = TimeSeries.from(drawer('rising')(60, 1.03), { start: '1960' });
    for (const fit of [OrnsteinUhlenbeck.fit(rising), Autoregression.fit(rising)]) {
      expect(fit.warnings).toHaveLength(1);
      const [plain, wide] = [{}, uncertain].map((options) => widths(fit.forecast({ steps: 10, ...options }))[9]);
      expect(wide / plain).toBeGreaterThan(1);
      expect(wide / plain).toBeLessThan(10);
    }
  });

  test('is seeded, reports progress, and refuses what it cannot do', () => {
    const fit = Autoregression.fit(inflation);
    const run = (options) => fit.forecast({ steps: 4, ...uncertain, ...options });
    const seen = [];
    expect(run({ onProgress: ({ done, total }) => seen.push(done / total) })).toEqual(run({ seed: 1 }));
    expect(seen.at(-1)).toBe(1);
    expect(widths(run({ seed: 2 }))).not.toEqual(widths(run({})));
    expectRefusal(() => run({ signal: AbortSignal.abort() }), 'aborted', /signal/);
    expectRefusal(() => run({ replications: 1e7 }), 'too-large', /fewer replications/);
    expectRefusal(() => run({ parameterUncertainty: false }), 'invalid-argument', /goes only with/);
    const strict = (replications) => confidenceIntervals(fit, { bootstrap: true, level: 0.99, replications });
    expectRefusal(() => strict(50), 'invalid-argument', /give 99 or more/);
    expect(strict(99).lag1.lower).toBeLessThan(confidenceIntervals(fit).lag1.lower);
    const regression = linearRegression(bill, unemployment);
    expectRefusal(() => confidenceIntervals(regression, { bootstrap: true }), 'invalid-argument', /no bootstrap/);
  });
});

describe('the warning rough-standard-errors', () => {
  test('is shown with the figures that it doubts, and goes with its remedy', () => {
    const fit = OrnsteinUhlenbeck.fit(bill);
    expect(fit.warnings).toEqual([]);
    expect(fit.summary()).toMatch(/cannot rule out a unit root.*bootstrap: true/);
    const [plain, wide] = [{}, { bootstrap: true, replications: 99 }].map((own) => confidenceIntervals(fit, own).mean);
    expect([plain, fit.halfLifeBounds(), wide].map(codes)).toEqual([
      ['rough-standard-errors'],
      ['rough-standard-errors'],
      [],
    ]);
    expect(wide.upper).toBeGreaterThan(plain.upper);
  });

  test('comes with many estimates, and not with enough data', () => {
    const values = drawer('enough')(600, 0.5);
    expect(Autoregression.fit(values.subarray(0, 60), { order: 8 }).standardErrorWarnings[0].message).toMatch(
      /few for 10/,
    );
    expect(Autoregression.fit(values, { order: 8 }).standardErrorWarnings).toEqual([]);
  });
});

test('the linearity test passes a critical value just when its p-value reaches that level', () => {
  const draw = drawer('linear');
  for (let seed = 1; seed <= 100; seed++) {
    const { statistic, pValue, criticalValues } = SETAR.fit(draw(60, 0.5)).linearityTest({ replications: 25, seed });
    for (const percent of [5, 10]) expect(statistic > criticalValues[`${percent}%`]).toBe(pValue <= percent / 100);
  }
});
