// Would index-linked gilts have hedged twenty years of pensions through 2008 to 2013?
//
//   node examples/does-the-hedge-hold.js real.csv nominal.csv rpi.csv
//
// real.csv and nominal.csv hold the Bank of England's month-end spot curves in percent: a date, then a column for
// each maturity, such as y2.5. rpi.csv holds the monthly Retail Prices Index from 1993 or before.
import { readFileSync } from 'node:fs';
import { Autoregression, InflationLinkedBond, RealCashFlows, backtestHedge, toPriceIndex } from 'macrosim';
import { readTable } from 'macrosim/io';

const files = process.argv.slice(2);
if (files.length !== 3) {
  console.log('Usage: node examples/does-the-hedge-hold.js real.csv nominal.csv rpi.csv');
  process.exit();
}
const [real, nominal, rpi] = files.map((file) => readTable(readFileSync(file)));

const monthEnd = (k) => new Date(Date.UTC(2008, k + 1, 0)).toISOString().slice(0, 10);
const pensions = new RealCashFlows({
  flows: Array.from({ length: 240 }, (_, k) => ({ date: monthEnd(k), amount: 10_000 })),
  baseDate: '2008-01-01',
  lagMonths: 3,
});

// An illustrative ladder of three-month-lag gilts, not actual issues.
const bonds = [2011, 2015, 2019, 2023, 2027].map(
  (year) =>
    new InflationLinkedBond({ coupon: 0.0125, issueDate: '2005-11-22', maturity: `${year}-11-22`, convention: 'uk' }),
);
const market = {
  bonds,
  cpi: rpi.series(),
  realCurves: real.panel({ percent: true }),
  nominalCurves: nominal.panel({ percent: true }),
  from: '2007-12',
  to: '2013-06',
};

/** Monthly inflation, fitted afresh to what had been published by each date. */
function scenarios({ history, months }) {
  const fit = Autoregression.fit(history.between('1993').inflation({ over: 'period' }), { order: 12 });
  return toPriceIndex(fit.simulate({ paths: 200, steps: months }), { over: 'period' });
}

// The first rule is the one to use. Matching each half-year alone, on either curve, leaves the years between the
// five maturities uncovered.
const hedges = {
  'cumulative real buckets': { cumulative: true },
  'real buckets one by one': {},
  'nominal buckets one by one': { scenarios },
};
for (const [name, rules] of Object.entries(hedges)) {
  console.log(`Matching ${name}\n${backtestHedge(pensions, { ...market, ...rules }).summary()}\n`);
}
