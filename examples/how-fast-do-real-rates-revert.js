// How fast do US inflation and the real interest rate return to normal?
//
// Give it Robert Shiller's monthly series from 1871 as a CSV file with the columns `date` (1871-01), `cpi` and
// `long_rate` (percent). The steps are those of Voznyuk (2010), whose sample ends in July 2009.
import { readFileSync } from 'node:fs';
import { OrnsteinUhlenbeck, RealRateBootstrap, seasonallyAdjust } from 'macrosim';
import { readTable } from 'macrosim/io';

const [file, end = '2009-07'] = process.argv.slice(2);
if (!file) {
  console.log('Usage: node examples/how-fast-do-real-rates-revert.js <shiller.csv> [last month]');
  process.exit();
}
const table = readTable(readFileSync(file));
const cpi = table.series('cpi').between('1871-01', end);
const longRate = table.series('long_rate', { percent: true }).between('1871-01', end);

// Monthly inflation is mostly noise, so a year of adjusted months is summed.
const { adjusted } = seasonallyAdjust(cpi.inflation({ over: 'period' }));
const inflation = Array.from({ length: 12 }, (_, lag) => adjusted.lag(lag)).reduce((sum, month) => sum.add(month));
const simpleInflation = inflation.map(Math.expm1);

for (const [name, series] of [
  ['Adjusted annual inflation', inflation],
  ['Long rate', longRate.logRate()],
  ['Real rate, ln(1 + r - i)', longRate.realRate(simpleInflation, { method: 'difference' }).logRate()],
  ["Real rate, Fisher's", longRate.realRate(simpleInflation).logRate()],
]) {
  const fit = OrnsteinUhlenbeck.fit(series);
  const { lower, upper } = fit.halfLifeBounds({ level: 0.6827 });
  const [halfLife, from, to] = [fit.halfLife, lower, upper].map((years) => years.toFixed(2));
  console.log(`${name}: half-life ${halfLife} years (one standard error: ${from} to ${to})`);
}

// The finding at work: scenarios in which the real rate has a half-life of two years.
const yearEnds = (series) => series.resample('annual', 'last');
const generator = RealRateBootstrap.fit(
  { inflation: yearEnds(inflation), interestRate: yearEnds(longRate.logRate()) },
  { halfLife: 2, weakReversion: false },
);
const range = generator.simulate({ paths: 10_000, steps: 10 }).quantiles('realRate', [0.05, 0.5, 0.95]);
console.log(
  `Real rate in ten years (5%, median, 95%): ${range.map((row) => `${(100 * row[10]).toFixed(1)}%`).join(', ')}`,
);
