import { readFileSync } from 'node:fs';
import { OrnsteinUhlenbeck, WilkieModel } from 'macrosim';
import { readTable } from 'macrosim/io';
import { heading, inPercent, printPercentiles, printWilkieTables } from './tables.js';

/** Fits US bill rates and inflation, then projects the published UK model. Gives the parts of the report. */
export function showShippedData({ paths, years, seed }) {
  const table = readTable(readFileSync(new URL('../data/us-macro-quarterly.csv', import.meta.url)));
  heading('US inflation over a year (log change)');
  console.log(OrnsteinUhlenbeck.fit(table.series('cpi').inflation({ over: 'year' })).summary());

  heading('US three-month bill rate');
  const fit = OrnsteinUhlenbeck.fit(table.series('treasury_bill', { percent: true }));
  const scenarios = fit.simulate({ paths, steps: 40, seed });
  console.log(fit.summary());
  printPercentiles('Bill rate, %', scenarios, 'value', inPercent);

  heading(`Wilkie model, UK 1923–2009: ${paths.toLocaleString('en')} paths over ${years} years from a neutral start`);
  const wilkie = WilkieModel.preset('uk-2009');
  const cascade = wilkie.simulate({ paths, steps: years, seed });
  printWilkieTables(wilkie, cascade);
  return [
    { title: 'US three-month bill rate, Ornstein-Uhlenbeck', fit, scenarios },
    {
      title: 'Wilkie model, UK 1923–2009',
      notes: ['The published parameters, from a neutral start. Inflation and wage inflation are log changes.'],
      scenarios: cascade,
    },
  ];
}
