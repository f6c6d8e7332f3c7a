// Does the gap between consumer and producer prices predict inflation, sales and production a year later?
//
// Give it a CSV file with a row for each country and quarter, and the columns `country`, `date` (1996-Q1),
// `consumer_prices`, `producer_prices`, `sales` and `production`. The last four are indices, such as Eurostat's.
import { readFileSync } from 'node:fs';
import { PriceGapModel } from 'macrosim';
import { readTable } from 'macrosim/io';

const [file, ...names] = process.argv.slice(2);
if (names.length === 0) {
  console.log('Usage: node examples/does-the-price-gap-predict.js <panel.csv> <country> [more countries]');
  process.exit();
}
const table = readTable(readFileSync(file));
const countries = names.map((country) => {
  const series = (column) => table.series(column, { where: { country } });
  const [consumerPrices, producerPrices] = [series('consumer_prices'), series('producer_prices')];
  return [country, { consumerPrices, producerPrices, sales: series('sales'), production: series('production') }];
});

const fit = PriceGapModel.fit(Object.fromEntries(countries));
console.log(fit.summary(), '\n');
for (const [variable, { expected, robustPValue }] of Object.entries(fit.signTests)) {
  console.log(`${variable}: the expected ${expected} effect is ${robustPValue < 0.05 ? 'found' : 'not found'}`);
}
