import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  FixedRateBond,
  InterpolatedCurve,
  OrnsteinUhlenbeck,
  RealCashFlows,
  ScenarioSet,
  TimeSeries,
  WilkieModel,
  hedgeCashFlows,
  presentValue,
  referenceIndex,
  toPriceIndex,
  valuePerBasisPoint,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { cpi, flat, monthEnds, pensions, r189, r197, r202, years } from './hedge-fixtures.js';

const date = '2008-01-01';
const sum = (values) => values.reduce((total, value) => total + value, 0);
const steady = (rates, steps, options) =>
  ScenarioSet.from(
    {
      priceIndex: rates.map((rate) => Array.from({ length: steps + 1 }, (_, k) => 7 * (1 + rate) ** (k * options.dt))),
    },
    options,
  );
const sloped = (shift = 0) => new InterpolatedCurve({ maturities: [1, 30], rates: [0.1 + shift, 0.08 + shift] });
const inflation = new OrnsteinUhlenbeck({ mean: 0.06, speed: 0.5, volatility: 0.02 });
const scenarios = toPriceIndex(inflation.simulate({ paths: 200, steps: 312, dt: 1 / 12, start: '2007-11' }), {
  over: 'period',
  annualise: true,
});
const nominal = { date, cpi, scenarios, nominalCurve: sloped() };
const real = { date, cpi, realCurve: flat(0.025) };
const bothCurves = [
  ['nominal', nominal],
  ['real', real],
];
const bonds = [r189, r197, r202];

describe('presentValue', () => {
  test.each([1 / 12, 1 / 4, 1, 1 / 52])('certain inflation in steps of %d years gives the sum by hand', (dt) => {
    const known = cpi.between('1999', '2007-11');
    const index = (day) => referenceIndex(known, day, { lagMonths: 4, assumedInflation: 0.05 });
    const byHand = pensions.parameters.flows.map(
      (flow) => ((flow.amount * index(flow.date)) / index(date)) * Math.exp(-0.09 * years(date, flow.date)),
    );
    const market = { date, cpi: known, scenarios: steady([0.05, 0.05], 6 / dt, { dt }), nominalCurve: flat(0.09) };
    const result = presentValue(pensions, market);
    expectClose([result.value, result.standardError], [sum(byHand), 0]);
    expectClose(
      result.flows.map(({ value }) => value),
      byHand,
    );
  });

  test('history and projection join without a jump', () => {
    const days = ['2023-06-30', '2023-07-01', '2023-07-02', '2023-08-01'];
    const flows = new RealCashFlows({
      flows: days.map((day) => ({ date: day, amount: 1 })),
      baseIndex: 1,
      lagMonths: 3,
    });
    const result = presentValue(flows, {
      date: '2023-05-20',
      cpi: TimeSeries.from([301.836, 303.363], { start: '2023-03' }),
      scenarios: steady([0.03], 1, { dt: 1 / 12 }),
      nominalCurve: flat(0),
    });
    const may = 303.363 * 1.03 ** (1 / 12);
    expectClose(
      result.flows.map(({ amount }) => amount),
      [303.3121, 303.363, 303.363 + (may - 303.363) / 31, may],
    );
    expect(result).toMatchObject({ lastKnownMonth: '2023-04', warnings: [{ code: 'single-path' }] });
  });

  test('months not yet published are not read, and those published since the scenarios began are', () => {
    const cut = presentValue(pensions, { ...nominal, cpi: cpi.between('1999', '2007-11') });
    expect(presentValue(pensions, nominal)).toEqual(cut);
    const [stale, fresh] = ['2006-06', '2007-11'].map((start) =>
      presentValue(pensions, { ...nominal, scenarios: steady([0.05], 8, { dt: 1, start }) }),
    );
    expect(stale.lastKnownMonth).toBe('2007-11');
    expectClose(stale.value, fresh.value);
  });

  test('the mean and the standard error are those of a lognormal index', () => {
    const [paths, QMU, QSD] = [20_000, 0.03, 0.04];
    const walk = new WilkieModel({ inflation: { QMU, QA: 0, QSD } }).simulate({ paths, steps: 10, start: '2007-11' });
    const flows = [{ date: '2018-03-01', amount: 1 }];
    const claim = new RealCashFlows({ flows, baseIndex: cpi.at('2007-11'), lagMonths: 4 });
    const { value, standardError } = presentValue(claim, { date, cpi, scenarios: walk, nominalCurve: flat(0) });
    const expected = Math.exp(10 * (QMU + QSD ** 2 / 2));
    expectClose(value, expected, 0, 4 * standardError);
    expectClose(standardError, expected * Math.sqrt(Math.expm1(10 * QSD ** 2) / paths), 4 / Math.sqrt(2 * paths));
  });

  test("on a real curve at its own yield, a bond is worth the market formula's price", () => {
    const settlement = '2008-06-07';
    const { value } = presentValue(r197, { date: settlement, cpi, realCurve: flat(2 * Math.log(1.0125)) });
    // The curve counts days and the formula half-years, which differ by under two days' interest.
    expectClose(value, r197.price({ settlement, yield: 0.025, cpi }).allIn, (2 * 0.025) / 365);
  });

  test('the floor acts path by path', () => {
    const terms = { coupon: 0, maturity: '2018-03-01', issueDate: undefined, baseIndex: cpi.at('2007-11') };
    const market = {
      date,
      cpi,
      scenarios: steady([-0.02, 0.02], 10, { dt: 1, start: '2007-11' }),
      nominalCurve: flat(0),
    };
    expectClose(presentValue(r189.with(terms), market).byPath, [100, 100 * 1.02 ** 10]);
    expectClose(presentValue(r189.with({ ...terms, floor: false }), market).byPath[0], 100 * 0.98 ** 10);
  });

  test('a fixed-rate bond needs only a nominal curve, and a closed coupon is left out', () => {
    const bond = new FixedRateBond({ coupon: 0.1, maturity: '2009-01-08', convention: 'za' });
    expectClose(presentValue(bond, { date, nominalCurve: flat(0) }).value, 110);
    expectRefusal(() => presentValue(bond, real), 'incompatible', /not indexed/);
  });

  test.each([
    [
      { scenarios: steady([0.05], 24, { dt: 1 / 12, start: '2007-11' }) },
      'incompatible',
      /too short.*2013-06-30.*64 steps/,
    ],
    [{ scenarios: scenarios.select(['value']) }, 'missing-variable', /priceIndex/],
    [{ scenarios: steady([0.05], 9, { dt: 1 }) }, 'incompatible', /no dates.*2014-12/],
    [{ scenarios: steady([0.05], 9, { dt: 1, start: '2008-05' }) }, 'incompatible', /after the date/],
    [
      { scenarios: scenarios.derive('priceIndex', (path) => path('value').fill(0, 9)) },
      'invalid-data',
      /path 0 at step 9/,
    ],
    [{ scenarios: undefined }, 'invalid-argument', /scenarios/],
    [{ cpi: cpi.between('1999', '2007-08') }, 'missing-value', /2007-11.*not yet known/],
    [{ realCurve: flat(0.02) }, 'invalid-argument', /one curve/],
    [{ nominalCurve: 0.09 }, 'invalid-argument', /YieldCurve/],
    [{ date: '2008-02-30' }, 'invalid-date', /no day 30/],
    [{ date: '2013-06-30' }, 'invalid-date', /no cash flow falls after/],
  ])('a bad market is refused (%#)', (change, code, message) => {
    expectRefusal(() => presentValue(pensions, { ...nominal, ...change }), code, message);
  });
});

describe('RealCashFlows', () => {
  test('a flow too far ahead is refused at once', () => {
    const distant = pensions.with({ flows: [{ date: '9999-12-31', amount: 1 }] });
    expectRefusal(() => valuePerBasisPoint(distant, real), 'too-large', /9999-12-31/);
  });

  test('they come back from JSON', () => {
    for (const flows of [pensions, RealCashFlows.ofBond(r189)])
      expect(RealCashFlows.fromJSON(JSON.parse(JSON.stringify(flows))).parameters).toStrictEqual(flows.parameters);
  });

  test.each([
    [{ flows: [] }, 'invalid-argument', /one or more/],
    [{ flows: [{ date: '2009-02-30', amount: 1 }] }, 'invalid-date', /flows\[0\]\.date/],
    [{ flows: [{ date: '2009-02-28', amount: NaN }] }, 'invalid-argument', /flows\[0\]\.amount/],
    [{ lagMonths: undefined }, 'invalid-argument', /lagMonths/],
    [{ baseIndex: 100 }, 'invalid-argument', /one of baseDate and baseIndex/],
  ])('%o is refused', (change, code, message) => expectRefusal(() => pensions.with(change), code, message));
});

describe('valuePerBasisPoint', () => {
  test('for any width, on either curve, the buckets sum to the change when the whole curve is shifted', () => {
    const check = (instrument, bucketMonths, [kind, market]) => {
      const on = (shift) => ({ ...market, [`${kind}Curve`]: sloped(shift) });
      const { buckets, parallel } = valuePerBasisPoint(instrument, { ...on(0), bucketMonths });
      const shifted = presentValue(instrument, on(1e-4)).value - presentValue(instrument, on(0)).value;
      expectClose([sum(buckets.map(({ value }) => value)), parallel], [shifted, shifted]);
    };
    const width = fc.integer({ min: 1, max: 60 });
    fc.assert(fc.property(fc.constantFrom(pensions, ...bonds), width, fc.constantFrom(...bothCurves), check));
  });

  test('buckets are six calendar months, and hold a payment on their last day', () => {
    const { buckets } = valuePerBasisPoint(r189, { ...real, date: '2011-09-30' });
    expect(buckets.map(({ to }) => to)).toEqual(['2012-03-31', '2012-09-30', '2013-03-31']);
    const t = years('2011-09-30', '2012-03-31');
    const coupon = 3.125 * r189.indexRatio({ settlement: '2011-09-30', cpi });
    expectClose(buckets[0].value, coupon * (Math.exp(-0.0251 * t) - Math.exp(-0.025 * t)));
  });
});

describe.each(bothCurves)('hedgeCashFlows on the %s curve', (_, market) => {
  const nominals = (hedge) => hedge.holdings.map((holding) => holding.nominal);
  const hedge = (options = {}, liability = pensions) => hedgeCashFlows(liability, { ...market, bonds, ...options });

  test("a liability that copies a bond's flows is hedged to zero", () => {
    const byHand = new RealCashFlows({ flows: r197.real.cashFlows(), baseDate: '2001-05-30', lagMonths: 4 });
    for (const [liability, face] of [
      [RealCashFlows.ofBond(r197, { nominal: 1e6 }), 1e6],
      [byHand, 100],
    ]) {
      const result = hedge({}, liability);
      expectClose(nominals(result), [0, face, 0], 0, 1e-12 * face);
      for (const risk of Object.values(result.remaining)) expectClose(risk, 0, 0, 1e-12 * face);
      expectClose(result.cost, result.liabilityValue);
    }
  });

  test('what remains is at right angles to every bond, so no trade can lessen it', () => {
    const { buckets, remaining, unhedged } = hedge();
    for (const bond of bonds) {
      const own = valuePerBasisPoint(bond, market).buckets;
      expectClose(sum(own.map(({ value }, b) => value * buckets[b].residual)), 0, 0, 1e-12);
    }
    expectClose(remaining.mismatch, Math.hypot(...buckets.map(({ residual }) => residual)));
    expect(remaining.mismatch).toBeLessThan(unhedged.mismatch);
  });

  test('long-only drops the bond that would be sold short', () => {
    const flows = [{ date: '2033-12-07', amount: 1e6 }];
    const bullet = pensions.with({ flows });
    expect(Math.min(...nominals(hedge({}, bullet)))).toBeLessThan(0);
    const alone = nominals(hedge({ bonds: [r202] }, bullet));
    expectClose(nominals(hedge({ longOnly: true }, bullet)), [0, 0, ...alone]);
  });

  test('a budget binds only when it is too small, at the given prices', () => {
    const free = hedge();
    expectClose(nominals(hedge({ budget: 2 * free.cost })), nominals(free));
    const prices = [150, 160, 170];
    const tight = hedge({ budget: free.cost / 3, longOnly: true, prices });
    expectClose(
      [tight.cost, sum(nominals(tight).map((face, k) => (face * prices[k]) / 100))],
      [free.cost / 3, free.cost / 3],
    );
    expect(tight.remaining.mismatch).toBeGreaterThan(free.remaining.mismatch);
    expect(nominals(hedge({ budget: 0, longOnly: true })).every((face) => face >= 0 && face < 1e-6)).toBe(true);
  });

  test('matchParallel leaves no parallel risk, or says that it cannot', () => {
    expectClose(hedge({ matchParallel: true }).remaining.parallel, 0, 0, 1e-9);
    expectRefusal(() => hedge({ matchParallel: true, longOnly: true, budget: 1 }), 'numerical-failure', /budget/);
  });

  test('plain buckets warn of the parallel risk that they leave, and cumulative ones cover most of it', () => {
    const long = pensions.with({ flows: monthEnds(2008, 312).map((day) => ({ date: day, amount: 10_000 })) });
    expect(hedge({}, long).warnings.map(({ code }) => code)).toEqual(['parallel-risk-remains']);
    const { warnings, buckets } = hedge({ cumulative: true }, long);
    expect(warnings).toEqual([]);
    const tails = (values) => values.map((_, b) => sum(values.slice(b)));
    const left = tails(buckets.map(({ residual }) => residual));
    for (const bond of bonds) {
      const own = tails(valuePerBasisPoint(bond, market).buckets.map(({ value }) => value));
      expectClose(sum(own.map((value, b) => value * left[b])), 0, 0, 1e-9);
    }
    expectClose(nominals(hedge({ cumulative: true }, r197)), [0, 100, 0], 0, 1e-9);
  });

  test('a horizon narrows the aim, and the risk beyond it is still reported', () => {
    const result = hedge({ bonds: [r189, r197], horizon: '2013-06-30' });
    expect(Math.hypot(...result.buckets.slice(0, 11).map(({ residual }) => residual))).toBeLessThan(
      result.unhedged.mismatch / 10,
    );
    expect(result.remaining.mismatch).toBeGreaterThan(result.unhedged.mismatch);
  });

  test('more bonds than the buckets can identify are refused', () => {
    expectRefusal(() => hedge({ bucketMonths: 180 }), 'degenerate-data', /3 bonds and only 2 buckets/);
    expectRefusal(() => hedge({ bonds: [r189, r189] }), 'degenerate-data', /6\.25% 2013-03-31/);
    // Both pay only coupons, on the same days, until then.
    expectRefusal(() => hedge({ horizon: '2013-06-30' }), 'degenerate-data', /3\.45% 2033-12-07/);
    expect(hedge({ bonds: [r189, r189.with({ coupon: 0.0626 })] }).warnings[0].code).toBe('nearly-dependent');
  });

  test('other bad input is refused, and the result prints', () => {
    expectRefusal(() => hedge({ bonds: [] }), 'invalid-argument', /bonds/);
    expectRefusal(() => hedge({ bonds: [pensions] }), 'invalid-argument', /bonds\[0\]/);
    expectRefusal(() => hedge({ date: '2013-04-02' }), 'invalid-date', /6\.25% 2013-03-31.*after the maturity/);
    expectRefusal(() => hedge({ longonly: true }), 'unknown-option', /longOnly/);
    expect(inspect(hedge())).toMatch(/5\.5% 2023-12-07[^]*mismatch/);
  });
});

test('a fixed-rate bond can match the buckets, but leaves all the inflation risk', () => {
  const { remaining, unhedged } = hedgeCashFlows(r197, { ...nominal, bonds: [r197.real] });
  expect(remaining.mismatch).toBeLessThan(unhedged.mismatch / 5);
  expectClose(
    [remaining.inflation, unhedged.inflation],
    Array(2).fill(presentValue(r197, nominal).standardError * Math.sqrt(200)),
  );
});
