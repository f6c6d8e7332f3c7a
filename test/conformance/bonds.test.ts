import { FixedRateBond, InflationLinkedBond, TimeSeries, referenceIndex } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { CouponSchedule } from '../../src/liabilities/bonds/schedule.js';
import { tradeOn } from '../../src/liabilities/bonds/coupon-bond.js';
import { expectClose } from '../support/expect.js';
import { hasShared, reference } from '../support/shared.js';

const monthly = (levels) => TimeSeries.fromEntries(Object.entries(levels));
const termsOf = ({ couponPct, maturity, couponDates, booksClosedDays }, convention) => ({
  coupon: couponPct / 100,
  maturity,
  couponDates,
  booksClosedDays,
  convention,
});
const tradeOf = ({ settlement, yieldPct }) => ({ settlement, yield: yieldPct / 100 });
const withDelta = (risk) => ({ ...risk, delta: 100 * risk.valuePerBasisPoint });

function jseFigures(inputs) {
  const bond = new FixedRateBond(termsOf(inputs, 'za'));
  const { settlement, allInPrice: allIn, nominal = 100 } = inputs;
  if (allIn !== undefined) {
    const [yieldPct, yieldUnrounded] = [true, false].map((rounded) => 100 * bond.yield({ settlement, allIn, rounded }));
    return { yieldPct, yieldUnrounded };
  }
  const trade = tradeOf(inputs);
  const period = bond.couponPeriod({ settlement });
  const exact = bond.price({ ...trade, rounded: false });
  const money = bond.consideration({ ...trade, nominal });
  const { brokenPeriod } = tradeOn('test', new CouponSchedule('test', bond.parameters), settlement);
  const flows = bond.cashFlows({ settlement });
  const atNextCoupon = flows.reduce((sum, { amount }, k) => sum + amount / (1 + trade.yield / 2) ** k, 0);
  return {
    ...period,
    ...bond.price(trade),
    ...withDelta(bond.risk(trade)),
    n: period.laterCoupons,
    cum: !period.isExCoupon,
    brokenPeriod,
    brokenPeriodFactor: exact.allIn / atNextCoupon,
    allInUnrounded: exact.allIn,
    cleanUnrounded: exact.clean,
    accruedUnrounded: exact.accrued,
    allInConsideration: money.allIn,
    interestConsideration: money.accrued,
    cleanConsideration: money.clean,
  };
}

function southAfricanLinkerFigures(inputs) {
  const { issueDate, settlement, lagMonths } = inputs;
  const bond = new InflationLinkedBond({ ...termsOf(inputs, 'za'), issueDate });
  const cpi = monthly(inputs.cpi);
  return {
    baseCpi: referenceIndex(cpi, issueDate, { lagMonths }),
    referenceCpi: referenceIndex(cpi, settlement, { convention: 'za' }),
    indexRatio: bond.indexRatio({ settlement, cpi }),
    realAllIn: bond.real.price(tradeOf(inputs)).allIn,
    ...bond.price({ ...tradeOf(inputs), cpi }),
    ...withDelta(bond.risk({ ...tradeOf(inputs), cpi })),
  };
}

function tipsFigures(inputs) {
  if (inputs.cpi) {
    const { issueDate, date } = inputs;
    const cpi = monthly(inputs.cpi);
    const bond = new InflationLinkedBond({ coupon: 0.03, maturity: '2006-04-15', convention: 'us', issueDate });
    const [baseCpi, referenceCpi] = [issueDate, date].map((day) => referenceIndex(cpi, day, { convention: 'us' }));
    return { baseCpi, referenceCpi, indexRatio: bond.indexRatio({ settlement: date, cpi }) };
  }
  const terms = { ...termsOf(inputs, 'us'), issueDate: inputs.datedDate, baseIndex: inputs.baseCpi };
  const bond = new InflationLinkedBond(terms);
  const trade = tradeOf(inputs);
  const index = { referenceIndex: inputs.referenceCpi };
  const [real, indexed] = [bond.real.price(trade), bond.price({ ...trade, ...index })];
  // The principal and the coupons, valued at the next coupon date, give the two printed factors.
  const atNextCoupon = { ...trade, settlement: inputs.nextCoupon, rounded: false };
  const vn = bond.real.with({ coupon: 0 }).price(atNextCoupon).allIn / 100;
  return {
    vn,
    an: (bond.real.price(atNextCoupon).allIn - 100 * vn) / (inputs.couponPct / 2),
    price: real.clean,
    accrued: real.accrued,
    indexRatio: bond.indexRatio({ settlement: trade.settlement, ...index }),
    adjustedPrice: indexed.clean,
    adjustedAccrued: indexed.accrued,
    settlementAmount: indexed.allIn,
  };
}

const giltFigures = ({ rpi, date }) => ({ referenceRpi: referenceIndex(monthly(rpi), date, { convention: 'uk' }) });

describe.skipIf(!hasShared)('every published worked example', () => {
  test.each([
    ['JSE bonds', 'a', 10, jseFigures],
    ['South African linkers', 'b', 2, southAfricanLinkerFigures],
    ['TIPS', 'c', 3, tipsFigures],
    ['gilts', 'd', 1, giltFigures],
  ])('%s', (_, section, count, figuresOf) => {
    const cases = reference('published').cases.filter((example) => example.section === section);
    expect(cases).toHaveLength(count);
    for (const { id, inputs, published, absTolerance } of cases) {
      const figures = figuresOf(inputs);
      for (const [name, value] of Object.entries(published)) {
        if (name in absTolerance)
          expect(Math.abs(figures[name] - value), `${id} ${name}`).toBeLessThanOrEqual(absTolerance[name]);
        else expect(figures[name], `${id} ${name}`).toBe(value);
      }
    }
  });
});

// 31 CFR Part 356, Appendix B, section II, examples A to G: regular, short and long first coupons, and reopenings.
test.each([
  ['A', 0.0875, '1990-05-15', undefined, '2020-05-15', '1990-05-15', 0.0884, 99.057893, 0],
  ['B', 0.085, '1990-04-02', undefined, '1992-03-31', '1990-04-02', 0.0859, 99.838183, 0],
  ['C', 0.085, '1990-03-01', '1990-11-15', '1995-05-15', '1990-03-01', 0.0853, 99.805118, 0],
  ['D', 0.095, '1985-11-15', undefined, '1995-11-15', '1985-11-29', 0.0954, 99.730918, 0.367403],
  ['E', 0.1075, '1985-07-02', '1986-02-15', '2005-08-15', '1985-11-04', 0.1047, 102.214586, 3.672798],
  ['F', 0.105, '1983-05-16', undefined, '1991-05-15', '1983-08-15', 0.1053, 99.777074, 2.596467],
  ['G', 0.0975, '1988-10-15', '1989-06-15', '1994-12-15', '1988-11-15', 0.0979, 99.738045, 0.82582],
])('US Treasury example %s', (_, coupon, issueDate, firstCoupon, maturity, settlement, rate, clean, accrued) => {
  const bond = new FixedRateBond({ coupon, issueDate, firstCoupon, maturity, convention: 'us' });
  expect(bond.price({ settlement, yield: rate })).toMatchObject({ clean, accrued });
  expect(bond.yield({ settlement, clean, rounded: true })).toBe(rate);
});

// The Debt Management Office's price and yield examples, as quoted in the tests of github.com/attack68/rateslib.
// The ex-dividend dates, 26 and 17 May, count back over the bank holiday of 31 May and over weekends.
test.each([
  [0.08, '2015-12-07', 0.04445, '1999-05-24', 145.012268],
  [0.08, '2015-12-07', 0.04445, '1999-05-26', 145.047301],
  [0.08, '2015-12-07', 0.04445, '1999-05-27', 141.070132],
  [0.08, '2015-12-07', 0.04445, '1999-06-07', 141.257676],
  [0.0675, '2004-11-26', 0.04634, '1999-05-10', 113.315543],
  [0.0675, '2004-11-26', 0.04634, '1999-05-17', 113.415969],
  [0.0675, '2004-11-26', 0.04634, '1999-05-18', 110.058738],
  [0.0675, '2004-11-26', 0.04634, '1999-05-26', 110.170218],
])('the %d gilt of %s at %d on %s', (coupon, maturity, rate, settlement, allIn) => {
  const bond = new FixedRateBond({ coupon, maturity, convention: 'uk' });
  expect(bond.price({ settlement, yield: rate }).allIn).toBe(allIn);
  // Half a unit of the price's last digit, over a slope of at least 400.
  expectClose(bond.yield({ settlement, allIn }), rate, 0, 5e-7 / 400);
});
