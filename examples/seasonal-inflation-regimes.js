// Does a country's monthly inflation behave differently once it runs high, and what does that mean for investors?
// Selects a seasonal SETAR, tests it, and lets its scenarios drive the Wilkie cascade.
//
// The file is a CSV with a column of months and a column of a consumer price index, not seasonally adjusted.
// It should cover 20 years or more.
import { readFileSync } from 'node:fs';
import { Autoregression, SETAR, WilkieModel, toPriceIndex } from 'macrosim';
import { readTable } from 'macrosim/io';

const [file, column, from, to] = process.argv.slice(2);
if (!file) {
  console.log('Usage: node examples/seasonal-inflation-regimes.js monthly-cpi.csv [column] [from] [to]');
  process.exit(0);
}
const percent = (rate) => `${(100 * rate).toFixed(1)}%`;

const inflation = readTable(readFileSync(file)).series(column).between(from, to).inflation({ over: 'period' });
const limits = { period: 12, maxOrder: 11, maxSeasonalOrder: 2 };
const linear = Autoregression.select(inflation, limits);
const fit = SETAR.select(inflation, { ...limits, maxDelay: 12 });
console.log(fit.summary());

const { delay, thresholds } = fit.model.parameters;
console.log(`\nThe high regime follows ${delay} months after inflation above ${percent(12 * thresholds[0])} a year.`);
for (const { name, sampleMean } of fit.regimes)
  console.log(`Mean inflation in the ${name} regime: ${percent(12 * sampleMean)} a year`);
console.log(`AICu: linear ${linear.criteria.aicu.toFixed(1)}, SETAR ${fit.criteria.aicu.toFixed(1)}`);
const { pValue, warnings } = fit.linearityTest({ replications: 199 });
console.log(`p-value of linearity: ${pValue.toFixed(3)}`, ...warnings.map(({ message }) => `\n${message}`));

if (!fit.stationarity().isStationary) {
  console.log('The best fit is not stationary, so it cannot give long scenarios. Try a later sample.');
  process.exit(0);
}

const [paths, years] = [2000, 20];
console.log(`\nGrowth a year over ${years} years, with the UK's Wilkie parameters (5%, median, 95%):`);
for (const [label, source] of Object.entries({ linear, SETAR: fit })) {
  const prices = toPriceIndex(source.simulate({ paths, steps: 12 * years }), { over: 'period' });
  const economy = WilkieModel.preset('uk-2009').simulate({ paths, steps: years, inflation: prices });
  for (const variable of ['priceIndex', 'equityIndex', 'bondIndex']) {
    const growth = economy
      .quantiles(variable, [0.05, 0.5, 0.95])
      .map((index) => percent(index[years] ** (1 / years) - 1));
    console.log(`${label.padEnd(8)}${variable.padEnd(12)}${growth.map((text) => text.padStart(7)).join('')}`);
  }
}
