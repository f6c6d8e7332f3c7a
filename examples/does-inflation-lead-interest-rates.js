// Does US inflation lead the Treasury bill rate, or follow it?
import { readFileSync } from 'node:fs';
import { adfTest, kpssTest, leadLag } from 'macrosim';
import { readTable } from 'macrosim/io';

const table = readTable(readFileSync(new URL('data/us-macro-quarterly.csv', import.meta.url)));
const inflation = table.series('cpi').inflation({ over: 'period', annualise: true });
const rate = table.series('treasury_bill', { percent: true }).logRate();

// Persistent series correlate at every lag, so first see how persistent these are.
for (const [name, series] of Object.entries({ inflation, rate })) {
  console.log(`${name}\n  ${adfTest(series)}\n  ${kpssTest(series)}`);
}

const levels = leadLag(inflation, rate, { lags: 8 });
console.log(`\nLevels. ${levels}`);
console.log(
  `A year apart: ${levels.at(4).toFixed(2)} with inflation first, ${levels.at(-4).toFixed(2)} with the rate first.`,
);
console.log(`Changes. ${leadLag(inflation.diff(), rate.diff(), { lags: 8 })}`);
