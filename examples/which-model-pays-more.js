// From the same neutral start, do the Wilkie and the yield-macro model promise the same pension?
//
//   node examples/which-model-pays-more.js nominal.csv rpi.csv gdp.csv
//
// nominal.csv holds the Bank of England's month-end nominal spot curves in percent: a date, then a column for each
// maturity, such as y2.5. rpi.csv holds the monthly Retail Prices Index, and gdp.csv quarterly real GDP, whose
// Hodrick-Prescott cycle stands in for the official output gap. All must cover 1994 to 2007.
import { readFileSync } from 'node:fs';
import { PensionPlan, WilkieModel, YieldMacroModel, curveAt, hodrickPrescott, returnTable } from 'macrosim';
import { readTable } from 'macrosim/io';

const files = process.argv.slice(2);
if (files.length !== 3) {
  console.log('Usage: node examples/which-model-pays-more.js nominal.csv rpi.csv gdp.csv');
  process.exit();
}
const [curves, rpi, gdp] = files.map((file) => readTable(readFileSync(file)));

const fit = YieldMacroModel.fit({
  nominal: curves.panel({ percent: true }).between('1995', '2007').select({ max: 25 }),
  priceIndex: rpi.series(),
  outputGap: hodrickPrescott(gdp.series(gdp.columns[0]).between(undefined, '2007').log(), { lambda: 1600 }).cycle,
});
for (const { message } of fit.warnings) console.log(`Warning: ${message}`);
const paths = 2000;
const yieldMacro = fit.model.simulate({ paths, steps: 4 * 35, initial: 'neutral' });

// The yield-macro model rests at this curve and this inflation. Wilkie's means are moved so that it rests there too.
const start = curveAt(yieldMacro, 0, 0);
const neutral = {
  inflation: yieldMacro.at('realisedInflation', 0)[0],
  shortRate: start.parYield(1),
  longRate: start.parYield(25),
};
const wilkie = WilkieModel.preset('uk-2009').neutralise(neutral).simulate({ paths, steps: 35 });

const percent = (value) => `${(100 * value).toFixed(2)}%`;
console.log('Neutral start:', ...Object.entries(neutral).map(([name, value]) => `${name} ${percent(value)}`));

for (const [name, scenarios] of Object.entries({ Wilkie: wilkie, 'Yield-macro': yieldMacro })) {
  console.log(`\n${name}\n${returnTable(scenarios, { funds: { long: 25, cash: 1 }, real: true }).summary()}\n`);
  for (const strategy of ['F1', 'F2', 'F3', 'F4', 'F5', 'D1', 'D2']) {
    const [low, median, high] = new PensionPlan({ strategy })
      .project(scenarios)
      .quantiles([0.05, 0.5, 0.95])
      .map(percent);
    console.log(`${name} ${strategy}: median ${median} of final salary; nine in ten from ${low} to ${high}`);
  }
}
