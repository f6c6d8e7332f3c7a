import { WilkieModel } from 'macrosim';
import { heading, printWilkieTables } from './tables.js';

const COLUMNS = {
  priceIndex: 'price_index',
  wageIndex: 'wage_index',
  dividendIndex: 'dividend_index',
  sharePrice: 'share_price',
  dividendYield: 'dividend_yield',
  longRate: 'consols_yield',
  shortRate: 'bank_rate',
  realYield: 'real_yield',
};
const spelling = (heading) =>
  heading
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');

/** The Wilkie series in a table with those columns, in decimals; `undefined` for any other table. */
export function wilkieHistory(table, selection) {
  const history = {};
  for (const [name, wanted] of Object.entries(COLUMNS)) {
    const column = table.columns.find((heading) => spelling(heading) === wanted);
    if (column) history[name] = table.series(column, { ...selection, percent: /Yield|Rate/.test(name) });
  }
  const { sharePrice, ...series } = history;
  if (sharePrice && series.dividendYield) series.dividendIndex ??= sharePrice.multiply(series.dividendYield);
  return series.priceIndex && series;
}

/** The library's remedies, as they are typed on the command line. */
const FLAGS = [
  ['shortRate', 'levels', '--short-rate'],
  ['expectedInflation', 'implied', '--expected-inflation'],
];

function flagNotes(warnings, given) {
  return FLAGS.flatMap(([name, value, flag]) => {
    const option = `{ ${name}: '${value}' }`;
    if (!warnings.some(({ message }) => message.includes(option))) return [];
    return given[name] === value ? `This projection has ${option}.` : `For ${option}, run this with ${flag} ${value}.`;
  });
}

const reachesZero = ({ longRate, shortRate }) =>
  shortRate && [longRate, shortRate].some((rates) => rates?.values.some((rate) => rate <= 0));

/** Fits the cascade, prints the estimates, and projects it from the last year. */
export function projectWilkie(history, { prepare, wilkie = {}, run: { paths, years, seed } }) {
  const data = Object.fromEntries(Object.entries(history).map(([name, series]) => [name, prepare(series)]));
  const notes = [];
  let { shortRate } = wilkie;
  if (shortRate === undefined && reachesZero(data)) {
    shortRate = 'levels';
    notes.push('The rates reach zero or less, so bank_rate is fitted as a spread in levels, not in logs.');
  }
  let fit = WilkieModel.fit(data, { shortRate });
  const doubt = fit.warnings.find(({ code }) => code === 'volatile-dividends');
  if (doubt) {
    fit = WilkieModel.fit({ ...data, dividendIndex: undefined }, { shortRate });
    notes.push(
      `Dividends and share returns are left out. ${doubt.message} To keep them, add a dividend_index column made from a price and a yield of one date.`,
    );
  }
  const { expectedInflation } = wilkie;
  const scenarios = fit.simulate({ paths, steps: years, seed, expectedInflation });
  notes.push(...flagNotes(fit.warnings, wilkie));
  heading('Estimates');
  console.log([fit.summary(), ...notes].join('\n\n'));

  heading(
    `Projection: ${paths.toLocaleString('en')} paths over ${years} years from ${scenarios.dates?.[0] ?? 'the last row'}`,
  );
  printWilkieTables(fit.model, scenarios);
  return { fit, scenarios, history: data, notes };
}
