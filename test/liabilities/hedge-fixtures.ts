import { InflationLinkedBond, InterpolatedCurve, RealCashFlows, TimeSeries } from 'macrosim';

export const flat = (rate) => new InterpolatedCurve({ maturities: [1], rates: [rate] });
export const years = (from, to) => (Date.parse(to) - Date.parse(from)) / 86_400_000 / 365.25;

/** The ends of `count` months, from January of a year. */
export const monthEnds = (year, count) =>
  Array.from({ length: count }, (_, k) => new Date(Date.UTC(year, k + 1, 0)).toISOString().slice(0, 10));

/** Prices from 1999 to 2014 that rise by about 6% a year, unevenly. */
export const cpi = TimeSeries.from(
  Array.from({ length: 192 }, (_, k) => 90 * Math.exp(0.005 * k + 0.02 * Math.sin(k / 5))),
  { start: '1999-01' },
);

export const [r189, r197, r202] = [
  [0.0625, '2000-03-20', '2013-03-31'],
  [0.055, '2001-05-30', '2023-12-07'],
  [0.0345, '2003-08-15', '2033-12-07'],
].map(([coupon, issueDate, maturity]) => new InflationLinkedBond({ coupon, issueDate, maturity, convention: 'za' }));

export const pensions = new RealCashFlows({
  flows: monthEnds(2008, 66).map((date) => ({ date, amount: 10_000 })),
  baseDate: '2008-01-01',
  lagMonths: 4,
});
