// Does South African inflation have regimes, and what do they mean for long-run investment returns?
//
// Usage: node examples/south-african-regimes.js prices.csv [column]
// The file holds a monthly consumer price index from January 1968 to October 2013 or later: dates such as 1968-01 in
// the first column, and the index under `column` (default south_africa).
import { readFileSync } from 'node:fs';
import { Autoregression, MarkovSwitchingAR, WilkieModel, compareFits, toPriceIndex, validateScenarios } from 'macrosim';
import { readTable } from 'macrosim/io';

const [file, column = 'south_africa'] = process.argv.slice(2);
if (!file) {
  console.log('Usage: node examples/south-african-regimes.js prices.csv [column]');
  process.exit(0);
}
const prices = readTable(readFileSync(file)).series(column).between('1968-01', '2013-10');
const percent = (rate) => `${(100 * rate).toFixed(1)}%`;

// Which parts switch? The three models of de Kock (2014), on year-on-year inflation, against no regimes at all.
const yearly = prices.inflation({ over: 'year', compounding: 'simple' });
const comparison = compareFits({
  'no regimes': Autoregression.fit(yearly, { order: 1 }),
  intercept: MarkovSwitchingAR.fit(yearly, { switching: ['intercept'] }),
  'intercept and variance': MarkovSwitchingAR.fit(yearly, { switching: ['intercept', 'variance'] }),
  everything: MarkovSwitchingAR.fit(yearly),
});
console.log(`${comparison.summary()}\n\nBest by AIC: ${comparison.rows[0].name}\n\n${comparison.best.summary()}\n`);

const counted = MarkovSwitchingAR.fit(yearly, { transitions: { threshold: 0.06 } });
const [below, above] = counted.model.expectedDurations.map(Math.round);
console.log(`Counted at the 6% target ceiling, spells last ${below} months below it and ${above} above.\n`);

// Would a model fitted in 2003 have foreseen the next ten years?
const early = MarkovSwitchingAR.fit(yearly.between('1994', '2003'), { switching: ['intercept', 'variance'] });
console.log(`${validateScenarios(early.simulate({ paths: 1000, steps: 118, seed: 1 }), yearly).summary()}\n`);

// Chaining year-on-year rates makes an index too jumpy from month to month, so the scenarios model monthly inflation.
const measure = { over: 'period', annualise: true };
const monthly = MarkovSwitchingAR.fit(prices.inflation(measure), { switching: ['intercept', 'variance'] });
const [low, high] = monthly.model.levels;
console.log(`Monthly inflation rests at ${percent(low)} or ${percent(high)} a year.`);
console.log(`The high regime has a probability of ${percent(monthly.state.probabilities[1])} in ${prices.end}.\n`);

// The cascade's other equations keep their British parameters: they show the mechanism, not South African markets.
const [paths, years] = [2000, 20];
const view = monthly.model.with({
  transitions: [
    [0.998, 0.002],
    [0.2, 0.8],
  ],
});
for (const [label, model] of [
  ['as fitted', monthly.model],
  ['if targeting holds', view],
]) {
  const rates = model.simulate(monthly.simulationOptions({ paths, steps: 12 * years, seed: 1 }));
  const inflation = toPriceIndex(rates, measure);
  const economy = WilkieModel.preset('uk-2009').simulate({ paths, steps: years, seed: 1, inflation });
  console.log(`Growth a year over ${years} years, ${label} (5%, median, 95%)`);
  for (const index of ['priceIndex', 'wageIndex', 'equityIndex', 'cashIndex']) {
    const growth = economy.quantiles(index, [0.05, 0.5, 0.95]).map((byYear) => byYear[years] ** (1 / years) - 1);
    console.log(`  ${index.padEnd(12)} ${growth.map((rate) => percent(rate).padStart(6)).join(' ')}`);
  }
}
