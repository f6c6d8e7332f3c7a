import { parseArgs } from 'node:util';
import { UsageError } from './usage-error.js';

const text = { type: 'string' } as const;
const list = { type: 'string', multiple: true } as const;

const FLAGS = {
  help: { type: 'boolean', short: 'h' },
  paths: text,
  years: text,
  seed: text,

  sheet: text,
  'date-order': text,
  decimal: text,
  where: list,
  frequency: text,
  from: text,
  to: text,
  interpolate: { type: 'boolean' },

  prices: text,
  yields: list,
  'real-yields': list,
  equities: text,
  quotes: text,
  coupons: text,
  compounding: text,
  'yield-units': text,
  'equities-as': text,
  'return-units': text,

  inflation: text,
  nominal: text,
  'equity-premium': text,
  'real-wage-growth': text,
  horizon: text,
  floor: text,

  preset: text,
  out: text,
  'out-step': text,
  maturities: text,

  column: text,
  as: text,
  'short-rate': text,
  'expected-inflation': text,
} as const;

/** The flags as they were typed. */
export type Flags = Readonly<ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values']>;

type TextFlag = { [Name in keyof Flags]-?: Flags[Name] extends string | undefined ? Name : never }[keyof Flags];

/** The parser would take the value in `--floor -1%` for a flag. */
function joinNegatives(args: readonly string[]): string[] {
  const isValue = (i: number): boolean => /^-[\d.]/.test(args[i] ?? '') && /^--[a-z-]+$/.test(args[i - 1] ?? '');
  return args.flatMap((arg, i) => (isValue(i) ? [] : isValue(i + 1) ? `${arg}=${args[i + 1]}` : arg));
}

/** The file, if there is one, and the flags. */
export function readArguments(args: readonly string[]): { file?: string; flags: Flags } {
  let parsed;
  try {
    parsed = parseArgs({ args: joinNegatives(args), options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message, { cause: error });
  }
  const { values, positionals } = parsed;
  if (positionals.length > 1) throw new UsageError(`Give one file, not ${positionals.join(' and ')}.`);
  return { file: positionals[0], flags: values };
}

/** The value of a flag that takes one of a few words. */
export function choice<const Word extends string>(
  flags: Flags,
  name: TextFlag,
  words: readonly Word[],
): Word | undefined {
  const given = flags[name];
  if (given === undefined || words.includes(given as Word)) return given as Word | undefined;
  throw new UsageError(`--${name} takes ${words.join(' or ')}, not ${given}.`);
}

/** A value as it is typed after a flag: in quotes, if a shell would split or expand it. */
export const typed = (value: string): string => (/^[\w.,=:%/-]+$/.test(value) ? value : `"${value}"`);

/** The size and seed of a run. */
export interface RunSize {
  readonly paths: number;
  readonly years: number;
  readonly seed: number;
}

/** The size of the run. The library checks the paths and the seed. */
export function runSize({ paths = '10000', years = '50', seed = '1' }: Flags): RunSize {
  if (!(Number(years) > 0)) throw new UsageError(`--years takes a number above 0, not ${years}.`);
  return { paths: Number(paths), years: Number(years), seed: Number(seed) };
}
