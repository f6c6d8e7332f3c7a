// Where might the ten-year rate be over the next ten years?
//
// Give it a CSV file of continuously compounded spot curves in percent: a column `date`, then one column a maturity
// (y0.5, y1, …), with empty cells for gaps. The Bank of England and the ECB publish such curves.
import { readFileSync } from 'node:fs';
import { YieldOnlyModel, toSpotRate } from 'macrosim';
import { readTable } from 'macrosim/io';

const [file, from, to] = process.argv.slice(2);
if (!file) {
  console.log('Usage: node examples/ten-year-rate-fan.js <curves.csv> [first date] [last date]');
  process.exit();
}
const nominal = readTable(readFileSync(file)).panel({ percent: true }).between(from, to);
const fit = YieldOnlyModel.fit({ nominal }, { shocks: 'logistic' });
console.log(fit.summary());

const stepsAYear = Math.round(1 / fit.model.parameters.dt);
const scenarios = toSpotRate(fit.simulate({ paths: 10_000, steps: 10 * stepsAYear }), { maturity: 10 });
const probabilities = [0.05, 0.25, 0.5, 0.75, 0.95];
const fan = scenarios.quantiles('spotRate', probabilities);

const line = (label, cells) => console.log(label.padEnd(8) + cells.map((cell) => cell.padStart(7)).join(''));
console.log('\nThe ten-year spot rate, in percent');
line(
  '',
  probabilities.map((probability) => `${Math.round(100 * probability)}%`),
);
for (let step = 0; step <= scenarios.steps; step += stepsAYear) {
  line(
    scenarios.dates[step],
    fan.map((rates) => (100 * rates[step]).toFixed(2)),
  );
}
