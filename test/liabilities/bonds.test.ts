import fc from 'fast-check';
import { FixedRateBond, InflationLinkedBond, TimeSeries, breakEvenInflation, referenceIndex } from 'macrosim';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { businessDaysBefore } from '../../src/liabilities/bonds/london-calendar.js';
import { roundTo } from '../../src/liabilities/bonds/rounding.js';
import { formatDay } from '../../src/liabilities/days.js';
import { isWeekend } from '../../src/series/week.js';
import { dayNumber } from '../../src/series/dates.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const r186 = new FixedRateBond({ coupon: 0.105, maturity: '2026-12-21', convention: 'za' });
const trade = { settlement: '2005-08-26', yield: 0.075 };
const datesOf = (bond, settlement) => bond.cashFlows({ settlement }).map(({ date }) => date);

const anyTrade = fc
  .record({
    coupon: fc.double({ min: 0, max: 0.2, noNaN: true }),
    convention: fc.constantFrom('za', 'us', 'uk'),
    day: fc.integer({ min: 5000, max: 25_000 }),
    life: fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 36_000 })),
    rate: fc.double({ min: -0.05, max: 0.6, noNaN: true }),
  })
  .map(({ coupon, convention, day, life, rate }) => ({
    bond: new FixedRateBond({ coupon, convention, maturity: formatDay(day + life) }),
    settlement: formatDay(day),
    rate,
  }));

describe('FixedRateBond', () => {
  test('the all-in price is the sum of the rounded clean price and accrued interest', () => {
    expect(r186.price(trade)).toEqual({ allIn: 133.54709, clean: 131.64846, accrued: 1.89863 });
    const r2032 = new FixedRateBond({ coupon: 0.0825, maturity: '2032-03-31', convention: 'za' });
    expect(r2032.price({ settlement: '2024-05-16', yield: 0.095 }).allIn).toBe(94.19666);
  });

  test('yield undoes price', () => {
    const check = ({ bond, settlement, rate }) => {
      const { allIn } = bond.price({ settlement, yield: rate, rounded: false });
      expectClose(bond.yield({ settlement, allIn }), rate, 0, 1e-12);
    };
    fc.assert(fc.property(anyTrade, check), { numRuns: 500 });
  });

  test('duration and convexity are the derivatives of the price', () => {
    const check = ({ bond, settlement, rate }) => {
      const h = 1e-5;
      const [down, mid, up] = [-h, 0, h].map((d) => bond.price({ settlement, yield: rate + d, rounded: false }).allIn);
      const risk = bond.risk({ settlement, yield: rate });
      // Central differences err by (h·100 years)², and the second by rounding over h².
      expectClose(risk.modifiedDuration, (down - up) / (2 * h * mid), 1e-6, 1e-9);
      expectClose(risk.convexity, (down + up - 2 * mid) / (h * h * mid), 1e-6, 1e-3);
    };
    fc.assert(fc.property(anyTrade, check), { numRuns: 200 });
  });

  test('at a yield of 0 the price is the sum of the cash flows', () => {
    const check = ({ bond, settlement }) => {
      const sum = bond.cashFlows({ settlement }).reduce((total, { amount }) => total + amount, 0);
      expectClose(bond.price({ settlement, yield: 0, rounded: false }).allIn, sum);
    };
    fc.assert(fc.property(anyTrade, check));
  });

  test.each(['za', 'us', 'uk'])("on a coupon date the coupon is the seller's, under %s", (convention) => {
    const bond = r186.with({ convention });
    expect(bond.price({ settlement: '2010-06-21', yield: 0.105 })).toEqual({ allIn: 100, clean: 100, accrued: 0 });
    expect(datesOf(bond, '2025-12-21')).toEqual(['2026-06-21', '2026-12-21']);
  });

  test('a buyer in the last ex-coupon days gets the principal and no coupon', () => {
    expect(r186.cashFlows({ settlement: '2026-12-10' })[0].amount).toBe(105.25);
    expect(r186.cashFlows({ settlement: '2026-12-11' })).toEqual([
      { date: '2026-12-21', amount: 100, coupon: 0, principal: 100 },
    ]);
    const { allIn } = r186.price({ settlement: '2026-12-11', yield: 0.08, rounded: false });
    expectClose(allIn, 100 / (1 + (0.08 * 10) / 365));
    expect(r186.with({ booksClosedDays: 0 }).cashFlows({ settlement: '2026-12-20' })[0].coupon).toBe(5.25);
  });

  test.each([
    ['za', '2025-08-31', undefined, ['2024-02-28', '2024-08-31', '2025-02-28', '2025-08-31']],
    ['za', '2025-02-28', undefined, ['2024-02-28', '2024-08-31', '2025-02-28']],
    ['za', '2024-02-28', undefined, ['2024-02-28']],
    ['za', '2025-02-28', ['08-28', '02-28'], ['2024-02-28', '2024-08-28', '2025-02-28']],
    ['za', '2024-08-31', ['02-29', '08-31'], ['2024-02-29', '2024-08-31']],
    ['za', '2024-09-30', undefined, ['2023-09-30', '2024-03-31', '2024-09-30']],
    ['us', '2025-02-28', undefined, ['2024-02-29', '2024-08-31', '2025-02-28']],
    ['us', '2024-08-31', ['02-28', '08-31'], ['2024-02-29', '2024-08-31']],
    ['us', '2025-08-30', undefined, ['2024-02-29', '2024-08-30', '2025-02-28', '2025-08-30']],
  ])('month ends do not drift: %s, maturing %s, with coupon dates %j', (convention, maturity, couponDates, dates) => {
    expect(datesOf(r186.with({ convention, maturity, couponDates }), '2023-09-01')).toEqual(dates);
  });

  test('a long first coupon pays for the days before its half-year', () => {
    const terms = { coupon: 0.085, issueDate: '1990-03-01', firstCoupon: '1990-11-15', maturity: '1991-05-15' };
    const flows = new FixedRateBond({ ...terms, convention: 'us' }).cashFlows();
    expect(flows.map(({ date }) => date)).toEqual(['1990-11-15', '1991-05-15']);
    expectClose(flows[0].amount, 4.25 * (1 + 75 / 181));
  });

  test('it comes back from JSON, and leaves its input alone', () => {
    const couponDates = ['06-21', '12-21'];
    const bond = r186.with({ couponDates });
    expect(FixedRateBond.fromJSON(JSON.parse(JSON.stringify(bond))).parameters).toStrictEqual(bond.parameters);
    expect(Object.isFrozen(couponDates)).toBe(false);
  });

  test.each(['Pacific/Kiritimati', 'America/Sao_Paulo'])('the time zone %s changes nothing', (zone) => {
    vi.stubEnv('TZ', zone);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(new Date(0).getTimezoneOffset()).not.toBe(0);
    expect(new FixedRateBond(r186.parameters).price(trade).allIn).toBe(133.54709);
  });

  test.each([
    [{ settlement: '2027-01-04' }, 'invalid-date', /settlement 2027-01-04 is after the maturity, 2026-12-21/],
    [{ settlement: '2026-12-21' }, 'invalid-date', /on the maturity/],
    [{ settlement: '2023-02-30' }, 'invalid-date', /settlement: '2023-02-30'.*no day 30/],
    [{ settlement: '2023-02' }, 'invalid-date', /must be a day/],
    [{ settlement: new Date(0) }, 'invalid-date', /a Date/],
    [{ settlement: '1700-01-01' }, 'too-large', /200 years/],
    [{ yield: 7.5 }, 'invalid-argument', /decimals/],
    [{ yield: NaN }, 'invalid-argument', /yield/],
    [{ yeild: 0.07 }, 'unknown-option', /Did you mean 'yield'/],
  ])('a trade with %o is refused', (change, code, message) => {
    expectRefusal(() => r186.price({ ...trade, ...change }), code, message);
  });

  test.each([
    [{ coupon: 10.5 }, 'invalid-argument', /decimals/],
    [{ convention: 'jse' }, 'invalid-argument', /za, us, uk/],
    [{ maturity: '2026-02-30' }, 'invalid-date', /maturity/],
    [{ couponDates: ['02-30', '08-30'] }, 'invalid-date', /'02-30'/],
    [{ couponDates: ['03-21', '12-21'] }, 'invalid-date', /six months apart/],
    [{ couponDates: ['03-21', '09-21'] }, 'invalid-date', /must fall on/],
    [{ couponDates: '06-21' }, 'invalid-argument', /two dates/],
    [{ issueDate: '2030-01-01' }, 'invalid-date', /issueDate/],
    [{ firstCoupon: '2000-06-21' }, 'invalid-argument', /needs an issueDate/],
    [
      { convention: 'us', issueDate: '2000-01-03', firstCoupon: '2001-06-21' },
      'invalid-date',
      /2000-06-21 or 2000-12-21/,
    ],
  ])('terms with %o are refused', (change, code, message) => {
    expectRefusal(() => r186.with(change), code, message);
  });

  test('a price that no yield gives is refused', () => {
    const { settlement } = trade;
    expectRefusal(() => r186.yield({ settlement, allIn: 1.33 }), 'invalid-argument', /per 100/);
    expectRefusal(() => r186.yield({ settlement, allIn: 0 }), 'invalid-argument', /allIn/);
    expectRefusal(() => r186.yield({ settlement, allIn: 99, clean: 98 }), 'invalid-argument', /one price/);
  });
});

test('halves round away from zero, in decimal', () => {
  expect([1.005, -1.005, 2.675, 1.00499999, -0.001].map((value) => roundTo(value, 2))).toEqual([
    1.01, -1.01, 2.68, 1, 0,
  ]);
});

test.each([
  [2021, '01-01 04-02 04-05 05-03 05-31 08-30 12-27 12-28'],
  [2022, '01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27'],
  [2024, '01-01 03-29 04-01 05-06 05-27 08-26 12-25 12-26'],
])("England's bank holidays of %i", (year, holidays) => {
  const days = Array.from({ length: 365 }, (_, k) => dayNumber(year, 1, 1 + k));
  const closed = days.filter((day) => !isWeekend(day) && businessDaysBefore(day + 1, 1) !== day);
  expect(closed.map((day) => formatDay(day).slice(5)).join(' ')).toBe(holidays);
});

describe('referenceIndex', () => {
  const january = TimeSeries.from([154.4], { start: '1996-01' });
  const spring = TimeSeries.from([301.836, 303.363], { start: '2023-03' });

  test('the first of a month needs one index; the second names the month that is missing', () => {
    expect(referenceIndex(january, '1996-04-01', { lagMonths: 3 })).toBe(154.4);
    const second = () => referenceIndex(january, '1996-04-02', { lagMonths: 3 });
    expectRefusal(second, 'missing-value', /1996-02, which is missing: it is not yet known/);
  });

  test('a projection continues from the last known month without a jump', () => {
    const at = (date) => referenceIndex(spring, date, { lagMonths: 3, assumedInflation: 0.03 });
    const may = 303.363 * 1.03 ** (1 / 12);
    expectClose(['2023-06-30', '2023-07-01', '2023-07-02', '2023-08-01'].map(at), [
      303.3121,
      303.363,
      303.363 + (may - 303.363) / 31,
      may,
    ]);
  });

  test('any lag, with or without interpolation, and each rounding', () => {
    expect(referenceIndex(spring, '2023-11-17', { lagMonths: 8, interpolate: false })).toBe(301.836);
    const exact = 301.836 + (1.527 * 9) / 31;
    expectClose(referenceIndex(spring, '2023-03-10', { lagMonths: 0 }), exact, 1e-15);
    expectClose(referenceIndex(spring, '2023-07-10', { convention: 'za' }), exact, 1e-15);
    expect(referenceIndex(spring, '2023-07-10', { convention: 'uk', lagMonths: 4 })).toBe(302.27932);
  });

  test.each([
    [TimeSeries.from([1, NaN, 3], { start: '2023-03' }), 'missing-value', /2023-04.*a gap/],
    [TimeSeries.from([1, 2], { start: '2023-04' }), 'missing-value', /starts at 2023-04/],
    [TimeSeries.from([0.02, -0.01], { start: '2023-03' }), 'invalid-data', /not a rate/],
    [TimeSeries.from([1, 2], { start: '2023-Q1' }), 'incompatible', /quarterly/],
    [[1, 2], 'invalid-argument', /monthly dates/],
  ])('an unusable index is refused (%#)', (cpi, code, message) => {
    expectRefusal(() => referenceIndex(cpi, '2023-06-15', { lagMonths: 3 }), code, message);
  });

  test('the lag is never guessed', () => {
    expectRefusal(() => referenceIndex(spring, '2023-06-15', {}), 'invalid-argument', /lagMonths/);
  });
});

describe('InflationLinkedBond', () => {
  const growing = (rate) =>
    TimeSeries.from(
      Array.from({ length: 120 }, (_, k) => 90 * (1 + rate) ** (k / 12)),
      { start: '1999-01' },
    );
  const cpi = growing(0.06);
  const r189 = new InflationLinkedBond({
    coupon: 0.0625,
    issueDate: '2000-03-20',
    maturity: '2013-03-31',
    convention: 'za',
  });

  test.each([
    ['R189', r189, 11],
    ['R197', r189.with({ coupon: 0.055, issueDate: '2001-05-30', maturity: '2023-12-07' }), 32],
    ['R202', r189.with({ coupon: 0.0345, issueDate: '2003-08-15', maturity: '2033-12-07' }), 52],
  ])('%s: the real yield comes back from the price in money, whatever the scale of the index', (_, bond, count) => {
    const settlement = '2008-01-02';
    const { allIn, clean } = bond.price({ settlement, yield: 0.027, cpi, rounded: false });
    expectClose(bond.yield({ settlement, allIn, cpi: cpi.multiply(3) }), 0.027);
    expectClose(bond.yield({ settlement, clean, cpi }), 0.027);
    expect(bond.cashFlows({ settlement, cpi, assumedInflation: 0.06 })).toHaveLength(count);
  });

  test('the floor protects the principal, and not the coupons', () => {
    const last = (bond) => bond.cashFlows({ cpi: growing(-0.01), assumedInflation: -0.01 }).at(-1);
    const { indexRatio, coupon, principal } = last(r189);
    expect(indexRatio).toBeLessThan(0.9);
    expectClose([coupon, principal], [3.125 * indexRatio, 100]);
    expectClose(last(r189.with({ floor: false })).principal, 100 * indexRatio);
    expect(last(r189.with({ convention: 'uk' })).principal).toBeLessThan(90);
  });

  test("a gilt's index ratio has five decimals", () => {
    const gilt = new InflationLinkedBond({ coupon: 0.0125, maturity: '2017-11-22', convention: 'uk', baseIndex: 170 });
    const rpi = TimeSeries.from([173.1, 174.2], { start: '2001-04' });
    expect(gilt.indexRatio({ settlement: '2001-07-20', cpi: rpi })).toBe(1.0222);
  });

  test('it comes back from JSON', () => {
    expect(InflationLinkedBond.fromJSON(JSON.parse(JSON.stringify(r189))).parameters).toStrictEqual(r189.parameters);
  });

  test('what is missing is named', () => {
    const priceOn = (settlement, index) => () => r189.price({ settlement, yield: 0.02, ...index });
    expectRefusal(priceOn('2010-01-05', { cpi }), 'missing-value', /2009-09.*not yet known/);
    expectRefusal(priceOn('2014-01-06', { cpi }), 'invalid-date', /after the maturity/);
    expectRefusal(priceOn('1999-12-01', { cpi }), 'invalid-date', /before the issueDate/);
    expectRefusal(priceOn('2005-01-05', {}), 'invalid-argument', /cpi/);
    expectRefusal(priceOn('2005-01-05', { referenceIndex: 120 }), 'invalid-argument', /baseIndex/);
    expectRefusal(() => r189.with({ issueDate: undefined }), 'invalid-argument', /issueDate or baseIndex/);
  });
});

test('at the break-even rate a linker returns the nominal yield', () => {
  const inflation = breakEvenInflation({ nominalYield: 0.08, realYield: 0.02 });
  const bond = new InflationLinkedBond({ coupon: 0.03, maturity: '2030-07-01', convention: 'za', baseIndex: 100 });
  const [settlement, cpi] = ['2020-07-01', TimeSeries.from([100], { start: '2020-03' })];
  const flows = bond.cashFlows({ settlement, cpi, assumedInflation: inflation });
  expectClose(
    flows.reduce((sum, { amount }, k) => sum + amount / 1.04 ** (k + 1), 0),
    bond.price({ settlement, yield: 0.02, cpi, rounded: false }).allIn,
  );
  expectClose(breakEvenInflation({ nominalYield: 0.08, realYield: 0.02, compounding: 'annual' }), 1.08 / 1.02 - 1);
  expectClose(breakEvenInflation({ nominalYield: 0.08, realYield: 0.02, method: 'difference' }), 0.06);
  expectRefusal(() => breakEvenInflation({ nominalYield: 8, realYield: 0.02 }), 'invalid-argument', /nominalYield/);
});
