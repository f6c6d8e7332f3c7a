// Which job a command line asks for, and which flags that job takes.
import type { Table } from '../io/index.js';
import { type Flags, choice } from './flags.js';
import { hasYields } from './history/history.js';
import { selection } from './input.js';
import { UsageError } from './usage-error.js';
import { wilkieColumn } from './wilkie.js';

/** What is projected. */
export type Job = 'economy' | 'economy-preset' | 'wilkie' | 'wilkie-preset' | 'series';

type Names = readonly (keyof Flags)[];

const TABLE: Names = ['sheet', 'date-order', 'decimal', 'where', 'frequency', 'from', 'to', 'interpolate'];
const WILKIE: Names = ['short-rate', 'expected-inflation'];
const SERIES: Names = ['column', 'as'];
const COLUMNS: Names = [
  'prices',
  'yields',
  'real-yields',
  'equities',
  'quotes',
  'coupons',
  'compounding',
  'yield-units',
  'equities-as',
  'return-units',
];
const ECONOMY: Names = ['inflation', 'nominal', 'equity-premium', 'real-wage-growth', 'horizon', 'floor', 'maturities'];
const RUN: Names = ['paths', 'years', 'seed', 'out', 'out-step'];

const JOBS: Readonly<Record<Job, { readonly name: string; readonly takes: Names }>> = {
  economy: { name: 'the fit of an economy', takes: [...TABLE, ...COLUMNS, ...ECONOMY] },
  'economy-preset': { name: 'a preset, which reads no file', takes: ['preset', ...ECONOMY] },
  wilkie: { name: 'a Wilkie fit', takes: [...TABLE, ...WILKIE] },
  'wilkie-preset': { name: 'the Wilkie preset', takes: ['preset'] },
  series: { name: 'the fit of one series', takes: [...TABLE, ...SERIES] },
};

/** The job for a file's table, or for no file. */
export function chooseJob(table: Table | undefined, flags: Flags): Job {
  if (!table) return choice(flags, 'preset', ['us-2025', 'uk-2009']) === 'uk-2009' ? 'wilkie-preset' : 'economy-preset';
  if (flags.column !== undefined) return 'series';
  if (COLUMNS.some((name) => name in flags)) return 'economy';
  const prices = wilkieColumn(table, 'priceIndex');
  if (prices !== undefined) {
    const isAnnual = table.series(prices, selection(flags)).frequency === 'annual';
    return isAnnual || !hasYields(table, flags) ? 'wilkie' : 'economy';
  }
  // Among several columns, only --where can still pick a single series.
  const hasSeveral = table.columns.length > 1 && flags.where === undefined;
  return flags.as === undefined && (hasSeveral || hasYields(table, flags)) ? 'economy' : 'series';
}

/**
 * Refuses a flag that the job would ignore, since its results would then not be what was asked for.
 * The flags of the first release were never refused, so they get a note.
 */
export function checkFlags(job: Job, flags: Flags): string[] {
  const { name, takes } = JOBS[job];
  const given = Object.keys(flags) as (keyof Flags)[];
  const idle = given.filter((flag) => !takes.includes(flag) && !RUN.includes(flag));
  const refused = idle.find((flag) => ![...TABLE, ...WILKIE, ...SERIES].includes(flag));
  if (refused) {
    const other = job === 'wilkie' && ECONOMY.includes(refused) ? ', or fit an economy with --prices price_index' : '';
    throw new UsageError(`--${refused} does not apply to ${name}. Leave it out${other}.`);
  }
  const ofFile = given.find((flag) => flag === 'out-step' || flag === 'maturities');
  if (ofFile && flags.out === undefined)
    throw new UsageError(`--${ofFile} shapes the file of scenarios. Add --out FILE.`);
  return idle.map((flag) => `--${flag} does not apply to ${name}, and has no effect.`);
}
