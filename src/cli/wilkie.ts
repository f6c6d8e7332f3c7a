import {
  type TimeSeries,
  type Warning,
  type WilkieFitOptions,
  WilkieModel,
  type WilkieSimulateOptions,
} from '../index.js';
import type { Table } from '../io/index.js';
import { type Flags, runSize } from './flags.js';
import { prepare, selection } from './input.js';
import { showProgress } from './progress.js';
import type { StoredPart } from './projection.js';
import { counted, heading } from './tables.js';
import type { Terminal } from './terminal.js';
import { wilkieTables } from './wilkie-tables.js';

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

type History = { readonly priceIndex: TimeSeries } & Readonly<Record<string, TimeSeries | undefined>>;

const spelling = (name: string): string =>
  name
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');

/** The table's column of a Wilkie series, if it has one. */
export function wilkieColumn(table: Table, name: keyof typeof COLUMNS): string | undefined {
  return table.columns.find((own) => spelling(own) === COLUMNS[name]);
}

/** The Wilkie series, in decimals, of a table that has a price_index column. */
export function wilkieHistory(table: Table, flags: Flags): History {
  const history: Record<string, TimeSeries> = {};
  for (const name of Object.keys(COLUMNS) as (keyof typeof COLUMNS)[]) {
    const column = wilkieColumn(table, name);
    if (column) history[name] = table.series(column, { ...selection(flags), percent: /Yield|Rate/.test(name) });
  }
  const { sharePrice, ...series } = history;
  if (sharePrice && series.dividendYield) series.dividendIndex ??= sharePrice.multiply(series.dividendYield);
  return Object.fromEntries(Object.entries(series).map(([name, own]) => [name, prepare(own, flags)])) as History;
}

/** The library's remedies, as they are typed on the command line. */
const REMEDIES = [
  ['shortRate', 'levels', 'short-rate'],
  ['expectedInflation', 'implied', 'expected-inflation'],
] as const;

function flagNotes(warnings: readonly Warning[], flags: Flags): string[] {
  return REMEDIES.flatMap(([name, value, flag]) => {
    const option = `{ ${name}: '${value}' }`;
    if (!warnings.some(({ message }) => message.includes(option))) return [];
    return flags[flag] === value
      ? `This projection has ${option}.`
      : `For ${option}, run this with --${flag} ${value}.`;
  });
}

const reachesZero = ({ longRate, shortRate }: History): boolean =>
  shortRate !== undefined && [longRate, shortRate].some((rates) => rates?.values.some((rate) => rate <= 0));

/** Fits the cascade, prints the estimates, and projects it from the last year. */
export function projectWilkie(terminal: Terminal, history: History, flags: Flags): StoredPart {
  const { paths, years, seed } = runSize(flags);
  const notes = [];
  let shortRate = flags['short-rate'] as WilkieFitOptions['shortRate'];
  if (shortRate === undefined && reachesZero(history)) {
    shortRate = 'levels';
    notes.push('The rates reach zero or less, so bank_rate is fitted as a spread in levels, not in logs.');
  }
  let fit = WilkieModel.fit(history, { shortRate });
  const doubt = fit.warnings.find(({ code }) => code === 'volatile-dividends');
  if (doubt) {
    fit = WilkieModel.fit({ ...history, dividendIndex: undefined }, { shortRate });
    notes.push(
      `Dividends and share returns are left out. ${doubt.message} To keep them, add a dividend_index column made from a price and a yield of one date.`,
    );
  }
  const scenarios = fit.simulate({
    paths,
    steps: years,
    seed,
    expectedInflation: flags['expected-inflation'] as WilkieSimulateOptions['expectedInflation'],
    onProgress: showProgress(terminal, 'Simulating'),
  });
  notes.push(...flagNotes(fit.warnings, flags));
  terminal.print(heading('Estimates'));
  terminal.print([fit.summary(), ...notes].join('\n\n'));

  const start = scenarios.dates?.[0] ?? 'the last row';
  terminal.print(heading(`Projection: ${counted(paths)} paths over ${years} years from ${start}`));
  terminal.print(wilkieTables(fit.model, scenarios));
  return { fit, scenarios, history, notes };
}

/** Projects the published UK model. */
export function projectWilkiePreset(terminal: Terminal, flags: Flags): StoredPart {
  const { paths, years, seed } = runSize(flags);
  const title = 'Wilkie model, UK 1923–2009';
  const model = WilkieModel.preset('uk-2009');
  const scenarios = model.simulate({ paths, steps: years, seed, onProgress: showProgress(terminal, 'Simulating') });
  terminal.print(heading(`${title}: ${counted(paths)} paths over ${years} years from a neutral start`));
  terminal.print(wilkieTables(model, scenarios));
  const notes = ['The published parameters, from a neutral start. Inflation and wage inflation are log changes.'];
  return { title, notes, scenarios };
}
