import { readFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { readTable, readWorkbook } from 'macrosim/io';

export const USAGE = `Usage: npm start [-- file [options]]

With no file: fits US bill rates, and projects the UK Wilkie model.

An annual file with a price_index column gets a Wilkie fit. Its other columns are optional: wage_index, share_price or
dividend_index, and in percent dividend_yield, consols_yield, bank_rate and real_yield. From any other CSV or xlsx
file, one series is fitted. Either way, a report with charts is written to macrosim-report.html in the current folder.

  --column NAME       the series to fit
  --as prices|rate    a price index gets Wilkie's inflation model, and a rate Ornstein-Uhlenbeck (default: guessed)
  --where KEY=VALUE   picks one series from a file of many; may be repeated
  --frequency F       annual, quarterly, monthly or daily, for a file that mixes them
  --sheet NAME        the sheet of a workbook
  --date-order ORDER  settles dates such as 01/02/2003; the error that asks for it lists the orders
  --decimal MARK      settles numbers such as 1,234
  --from DATE, --to DATE   the part of history to fit
  --short-rate levels      in a Wilkie fit, the form of bank_rate that stands rates near zero
  --expected-inflation implied   starts the long rate with its usual volatility
  --interpolate       fill gaps within a series
  --paths N, --years N, --seed N   the size of the run (default 10000, 50 and 1)`;

/** A mistake on the command line, shown without a stack. */
export class UsageError extends Error {}

const TEXT_OPTIONS = [
  'column',
  'as',
  'frequency',
  'sheet',
  'date-order',
  'decimal',
  'from',
  'to',
  'short-rate',
  'expected-inflation',
  'paths',
  'years',
  'seed',
];

function parse(args) {
  const options = {
    ...Object.fromEntries(TEXT_OPTIONS.map((name) => [name, { type: 'string' }])),
    where: { type: 'string', multiple: true },
    interpolate: { type: 'boolean' },
    help: { type: 'boolean', short: 'h' },
  };
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(error.message);
  }
}

export function readArguments(args) {
  const { values, positionals } = parse(args);
  if (positionals.length > 1) throw new UsageError(`Give one file, not ${positionals.join(' and ')}.`);
  if (![undefined, 'prices', 'rate'].includes(values.as))
    throw new UsageError(`--as takes prices or rate, not ${values.as}.`);
  const conditions = values.where?.map((condition) => {
    const [, key, value] = /^([^=]+)=(.*)$/.exec(condition) ?? [];
    if (key === undefined) throw new UsageError(`--where takes KEY=VALUE, not ${condition}.`);
    return [key, value];
  });
  const {
    help,
    column,
    as,
    from,
    to,
    interpolate,
    frequency,
    sheet,
    decimal,
    paths = 10_000,
    years = 50,
    seed = 1,
  } = values;
  const options = {
    help,
    column,
    as,
    table: { decimal, dateOrder: values['date-order'], ...(sheet && { sheet }) },
    series: { frequency, where: conditions && Object.fromEntries(conditions) },
    wilkie: { shortRate: values['short-rate'], expectedInflation: values['expected-inflation'] },
    prepare: (series) => (interpolate ? series.interpolate() : series).between(from, to),
    run: { paths: Number(paths), years: Number(years), seed: Number(seed) },
  };
  return { file: positionals[0], options };
}

export async function readFileAsTable(path, options) {
  const bytes = await readFile(path).catch((error) => {
    throw new UsageError(`Cannot read ${path}: ${error.message}`);
  });
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
  return isZip ? readWorkbook(bytes, options) : readTable(bytes, options);
}
