import fc from 'fast-check';
import { PensionPlan, ScenarioSet, WilkieCurve, WilkieModel, curveAt, returnTable, toSpotRate } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { usHistory } from '../models/wilkie/recent-data.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { hasShared } from '../support/shared.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const uk = WilkieModel.preset('uk-2009');
const calm = uk.simulate({ paths: 40, steps: 35, firstPath: 100 });
/** From year 9, the fourth path has a long rate of 60% over an ordinary short rate. */
const steep = calm.derive('longRate', (path, i) => (i === 3 ? path('longRate').fill(0.6, 9) : path('longRate')));
const F5 = new PensionPlan({ strategy: 'F5' });

describe('a curve with a maxForwardRate', () => {
  test('has the forward rates of the par bootstrap, cut off at the ceiling', () => {
    const curve = new WilkieCurve({ shortRate: 0.01, longRate: 0.15, beta: 0.1, maxForwardRate: 0.2 });
    let [annuity, previous, expected] = [0, 1, 1];
    for (let n = 1; n <= 60; n++) {
      const coupon = 0.15 - 0.14 * Math.exp(-0.1 * n);
      const discount = (1 - coupon * annuity) / (1 + coupon);
      expected /= discount > 0 ? Math.min(previous / discount, 1.2) : 1.2;
      expectClose(curve.discount(n), expected);
      [annuity, previous] = [annuity + discount, discount];
    }
    expect(previous).toBeLessThan(0);
    expect(WilkieCurve.fromJSON(JSON.parse(JSON.stringify(curve))).spot(60)).toBe(curve.spot(60));
  });

  test('has a price at every term, and is the plain curve while that stays under the ceiling', () => {
    const rate = fc.double({ min: -0.02, max: 0.95, noNaN: true });
    fc.assert(
      fc.property(rate, rate, fc.integer({ min: 1, max: 200 }), (shortRate, longRate, term) => {
        const curve = new WilkieCurve({ shortRate, longRate, maxForwardRate: 0.2 });
        expect(curve.spot(term, { compounding: 'annual' })).toBeLessThan(0.2 + 1e-12);
        const low = { shortRate: shortRate / 10, longRate: longRate / 10 };
        expect(curve.with(low).discount(term)).toBe(new WilkieCurve(low).discount(term));
      }),
    );
  });

  test('refuses a ceiling in percent', () => {
    expectRefusal(() => F5.project(calm, { maxForwardRate: 20 }), 'invalid-argument', /0\.2, not 20/);
  });
});

describe('one path without a positive price', () => {
  const others = (values) => values.filter((_, path) => path !== 3);

  test('is priced with forward rates held at its long rate, is counted, and changes no other path', () => {
    const outcome = F5.project(steep);
    expect([outcome.boundedPaths, F5.project(calm).boundedPaths, codes(F5.project(calm))]).toEqual([1, 0, []]);
    expect(outcome.summary()).toMatch(/bounded-curve.*On 1 of 40 paths, first on path 103/);
    expect(others(outcome.pension)).toEqual(others(F5.project(calm).pension));

    const v = (t, n) => curveAt(steep, 3, t, t < 9 ? {} : { maxForwardRate: 0.6 }).discount(n);
    const prices = steep.path('priceIndex', 3);
    let fund = 0;
    for (let t = 0; t < 35; t++) fund = ((fund + 1000 * prices[t]) * v(t + 1, 24)) / v(t, 25);
    expectClose(outcome.fund[3], fund);
    expect(F5.project(steep.slice(3, 4)).pension[0]).toBe(outcome.pension[3]);
  });

  test('stops neither a return table, nor the yearly funds, nor a spot rate', () => {
    const table = returnTable(steep, { funds: { long: 25, medium: 15 } });
    expect([table.boundedPaths, table.rows.long.mean.every(Number.isFinite)]).toEqual([1, true]);
    expect(table.summary()).toContain('On 1 of 40 paths');
    expect(codes(F5.accumulate(steep))).toEqual(['bounded-curve']);
    const rates = toSpotRate(steep, { maturity: 30 });
    expect(codes(rates)).toEqual(['bounded-curve']);
    expectClose(rates.path('spotRate', 3)[9], curveAt(steep, 3, 9, { maxForwardRate: 0.6 }).spot(30));
  });

  test('is refused by curveAt, as a whole set of them is by toSpotRate, with a remedy that works', () => {
    const remedy = /on path 103 at step 9.*maxForwardRate: 0\.2/;
    expectRefusal(() => curveAt(steep, 3, 9).spot(30), 'numerical-failure', remedy);
    expectRefusal(() => toSpotRate(steep.slice(3, 4), { maturity: 30 }), 'numerical-failure', remedy);
    const rates = toSpotRate(steep.slice(3, 4), { maturity: 30, maxForwardRate: 0.2, compounding: 'annual' });
    expectClose(
      [rates.path('spotRate', 0)[9], curveAt(steep, 3, 9, { maxForwardRate: 0.2 }).spot(30)],
      [0.2, Math.log(1.2)],
    );
    expect(rates.warnings[0].message).toMatch(/On 1 of 1 paths.*maxForwardRate of 0\.2/);
  });

  test.each([3, 1e3, 1e30])('leaves every statistic a number at a long rate of %d', (rate) => {
    const wild = calm.derive('longRate', (path, i) =>
      i === 3 ? path('longRate').fill(rate, 5, 30) : path('longRate'),
    );
    expect(Object.values(F5.project(wild).statistics).every(Number.isFinite)).toBe(true);
    const { long } = returnTable(wild, { funds: { long: 100 } }).rows;
    expect(Object.values(long).flat().every(Number.isFinite)).toBe(true);
  });
});

test('a path on which prices all but vanish leaves every statistic a number', () => {
  const prices = (path, i) => (i === 3 ? path('priceIndex').fill(1e-200, 30) : path('priceIndex'));
  const { statistics } = F5.project(calm.derive('priceIndex', prices));
  expectClose([statistics.mean, statistics.skewness], [statistics.maximum / 40, 38 / Math.sqrt(39)]);
});

describe('a path on which prices round to 0', () => {
  const whole = uk.simulate({ paths: 1000, steps: 35, variables: ['priceIndex', 'shortRate', 'longRate'] });
  const vanishing = (count) =>
    whole.derive('priceIndex', (path, i) => (i < count ? path('priceIndex').fill(0, 30) : path('priceIndex')));

  test('is left out of the statistics, and counted', () => {
    const outcome = F5.project(vanishing(1));
    expect([outcome.omittedPaths, outcome.pension[0], F5.project(whole).omittedPaths]).toEqual([1, NaN, 0]);
    expect(outcome.statistics).toEqual(F5.project(whole.slice(1)).statistics);
    expect(outcome.summary()).toMatch(/on 999 paths[^]*omitted-paths.*1 of 1000 paths.*priceIndex is 0 on path 0/);

    const [table, rest] = [vanishing(1), whole.slice(1)].map((set) => returnTable(set, { funds: { long: 25 } }));
    expect([table.omittedPaths, table.returns('long', 1)[0], table.rows]).toEqual([1, NaN, rest.rows]);
    expect(table.correlation('long', 'priceIndex')).toEqual(rest.correlation('long', 'priceIndex'));
  });

  test('is refused when it is not rare', () => {
    expectRefusal(() => F5.project(vanishing(2)), 'invalid-data', /must be positive/);
    expectRefusal(() => returnTable(vanishing(2)), 'invalid-data', /must be positive/);
  });

  test("or nearly so, makes a table's moments, which is warned of", () => {
    const tiny = whole.derive('priceIndex', (path, i) => (i ? path('priceIndex') : path('priceIndex').fill(1e-99, 30)));
    const [wild, usual] = [tiny, whole].map((set) => returnTable(set, { funds: { long: 25 }, real: true }));
    expect([codes(wild), codes(usual)]).toEqual([['unstable-moments'], []]);
    expect(wild.warnings[0].message).toContain('priceIndex, long');
  });
});

test("pensions and return tables pass on the scenarios' warnings", () => {
  const pinned = uk.simulate({ paths: 40, steps: 35, initial: { inflation: 0.03, longRate: 0.045 } });
  for (const result of [F5.project(pinned), F5.accumulate(pinned), returnTable(pinned)]) {
    expect(codes(result)).toEqual(['pinned-long-rate']);
    expect(result.summary()).toContain('pinned-long-rate');
  }
});

test('a rate of inflation is not taken for an index', () => {
  const rising = uk.with({ inflation: { QSD: 0 }, wages: { WSD: 0 } }).simulate({ paths: 2, steps: 35 });
  const message = /wageInflation is year-on-year inflation.*an index is needed/;
  expectRefusal(() => F5.with({ salaryIndex: 'wageInflation' }).project(rising), 'invalid-data', message);
  expectRefusal(() => returnTable(rising, { indices: ['wageInflation'] }), 'invalid-data', message);
  expectClose(
    returnTable(rising, { indices: ['wageIndex'], compounding: 'continuous' }).rows.wageIndex.mean[0],
    rising.path('wageInflation', 0)[1],
  );
});

test('a mean that a few paths make is warned of, without a remedy that cannot act', () => {
  const level = (value) => Array.from({ length: 200 }, (_, i) => [1, value(i)]);
  const scenarios = ScenarioSet.from(
    {
      priceIndex: level(() => 1),
      equityIndex: level((i) => (i ? 1 : 201)),
      realYield: level(() => 0).map(() => [0, 0]),
    },
    { dt: 1 },
  );
  const plan = new PensionPlan({ strategy: 'F1', shares: 1, years: 1, annuityYears: 1, indexedAnnuity: true });
  expect(plan.project(scenarios).warnings).toEqual([
    { code: 'unstable-mean', message: expect.stringMatching(/from 10% to 20%.*Compare quantiles\.$/) },
  ]);
});

describe.skipIf(!hasShared)('on the fit to US data of 1950 to 2023', () => {
  const variables = ['priceIndex', 'shortRate', 'longRate'];

  test('no seed aborts, the wild mean is warned of, and the bounded curve settles it', () => {
    const fit = WilkieModel.fit(usHistory());
    const means = [1, 2, 3].map((seed) => {
      const scenarios = fit.simulate({ paths: 10_000, steps: 35, seed, variables });
      const plain = F5.project(scenarios);
      expect(codes(plain)).toEqual(['implausible-projection', 'bounded-curve', 'unstable-mean']);
      expect(plain.warnings[2].message).toContain('maxForwardRate: 0.2');
      const bounded = F5.project(scenarios, { maxForwardRate: 0.2 });
      expect(codes(bounded)).not.toContain('unstable-mean');
      expectClose(bounded.statistics.median, plain.statistics.median, 0.02);
      return bounded.statistics.mean;
    });
    expect(Math.max(...means) / Math.min(...means)).toBeLessThan(1.05);
  });

  test('100,000 paths give a pension and a return table', () => {
    const scenarios = WilkieModel.fit(usHistory()).simulate({ paths: 100_000, steps: 35, variables });
    const results = [
      F5.with({ strategy: 'D1' }).project(scenarios),
      returnTable(scenarios, { funds: { long: 25 }, terms: [35] }),
    ];
    for (const { boundedPaths } of results) {
      expect(boundedPaths).toBeGreaterThan(0);
      expect(boundedPaths).toBeLessThan(200);
    }
  });
});
