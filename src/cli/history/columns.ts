// Which of a file's series are the prices, the yields and the equities: those that flags name, or else by their headings.
import type { TimeSeries } from '../../index.js';
import { type Flags, typed } from '../flags.js';
import { UsageError } from '../usage-error.js';
import {
  type YieldHeading,
  describeEquities,
  describeYield,
  hasNoUnit,
  isEquities,
  isPrices,
  isYield,
} from './headings.js';
import type { Sources } from './sources.js';

/** One maturity's yields, in the file's units. */
export interface YieldColumn extends YieldHeading {
  readonly maturity: number;
  readonly series: TimeSeries;
}

/** The series of an economy, as the file has them. Yields come shortest first. */
export interface Columns {
  readonly prices: TimeSeries;
  readonly nominal: readonly YieldColumn[];
  /** Empty if there are none. */
  readonly real: readonly YieldColumn[];
  readonly equities?: TimeSeries;
  /** The names of the other series. */
  readonly unused: readonly string[];
}

/** No bond in a published curve runs for longer, in years, unless its heading says so. */
const LONGEST_BARE_MATURITY = 100;

/** Some names, and a count of the rest. */
export function listed(names: readonly (string | undefined)[], most = 12): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

function onlyOne(found: readonly string[], what: string, flag: string): string | undefined {
  if (found.length <= 1) return found[0];
  throw new UsageError(
    `Several columns may hold ${what}: ${listed(found)}. Name one, as in ${flag} ${typed(found[0])}.`,
  );
}

function findPrices({ names }: Sources): string {
  const found = onlyOne(names.filter(isPrices), 'prices', '--prices');
  if (found !== undefined) return found;
  throw new UsageError(
    `No heading names a consumer price index; the file has ${listed(names)}. Name it with --prices NAME, or fit one series alone with --column NAME.`,
  );
}

function findEquities({ names }: Sources): string | undefined {
  const found = names.filter((name) => isEquities(name) && describeEquities(name).hasDividends !== false);
  return onlyOne(found, 'equities', '--equities');
}

/** Reads 'gs1=1,gs10=10y'. A heading that holds a comma is given in a flag of its own. */
function namedYields(sources: Sources, given: readonly string[], flag: string): YieldColumn[] {
  const isWhole = (text: string): boolean => sources.names.includes(text) || sources.names.includes(split(text)[0]);
  const split = (text: string): [string, string?] => {
    const at = text.lastIndexOf('=');
    return at < 0 || sources.names.includes(text) ? [text] : [text.slice(0, at), text.slice(at + 1)];
  };
  return given
    .flatMap((text) => (isWhole(text) ? text : text.split(',')))
    .map((text) => {
      const [name, term] = split(text.trim());
      const series = sources.read(name);
      const said = describeYield(series.name ?? name);
      const { maturity } = term === undefined ? said : describeYield(term);
      if (maturity) return { ...said, maturity, series };
      throw new UsageError(
        `The maturity of ${name} is not known. Give it in years, as in ${flag} ${typed(`${name}=10`)}.`,
      );
    });
}

/** Headings such as 3, 6, 12 and 24 count months in all likelihood, which only the user can confirm. */
function checkUnit(columns: readonly YieldColumn[], flag: string): void {
  const bare = columns.filter(({ series }) => hasNoUnit(series.name ?? '')).map(({ maturity }) => maturity);
  const long = bare.filter((count) => count >= 12);
  const isMonths = long.length > 0 && !bare.includes(10) && long.every((count) => count % 6 === 0);
  if (!isMonths && !long.some((count) => count > LONGEST_BARE_MATURITY)) return;
  const inMonths = columns.map(({ series, maturity }) => `${series.name}=${maturity}m`).join();
  throw new UsageError(
    `The headings ${listed(columns.map(({ series }) => series.name))} may count months or years. For months give ${flag} ${typed(inMonths)}; for years write y for each m.`,
  );
}

function yieldColumns(
  sources: Sources,
  given: readonly string[] | undefined,
  flag: string,
  found: string[],
): YieldColumn[] {
  if (given?.at(-1) === 'none') return [];
  const columns = namedYields(sources, given ?? found, flag).sort((a, b) => a.maturity - b.maturity);
  if (!given) checkUnit(columns, flag);
  const isTwin = ({ maturity }: YieldColumn, i: number): boolean => maturity === columns[i - 1]?.maturity;
  const twin = columns.findIndex(isTwin);
  if (twin < 0) return columns;
  const others = columns.filter((column, i) => !isTwin(column, i)).map(({ series }) => series.name!);
  const naming = (others.some((name) => name.includes(',')) ? others : [others.join()]).map(
    (text) => `${flag} ${typed(text)}`,
  );
  throw new UsageError(
    `${columns[twin - 1].series.name} and ${columns[twin].series.name} have the same maturity. Name the columns of one curve, as in ${naming.join(' ')}.`,
  );
}

/** The columns of the economy. Prices and nominal yields must be there. */
export function chooseColumns(sources: Sources, flags: Flags): Columns {
  const prices = sources.read(flags.prices ?? findPrices(sources));
  const equityName = flags.equities ?? findEquities(sources);
  const equities = equityName === undefined || equityName === 'none' ? undefined : sources.read(equityName);
  const namesOf = (columns: readonly YieldColumn[]): unknown[] => columns.map(({ series }) => series.name);

  // A column that a flag names for one use is not found for another.
  const named = [flags.yields, flags['real-yields']].flatMap((given, k) =>
    namesOf(yieldColumns(sources, given, k ? '--real-yields' : '--yields', [])),
  );
  const free = sources.names.filter((name) => ![prices.name, equities?.name, ...named].includes(name) && isYield(name));
  const found = (isReal: boolean): string[] => free.filter((name) => describeYield(name).isReal === isReal);
  const nominal = yieldColumns(sources, flags.yields, '--yields', found(false));
  const real = yieldColumns(sources, flags['real-yields'], '--real-yields', found(true));
  if (nominal.length === 0) {
    throw new UsageError(
      `No heading names a nominal yield and its maturity, as y10, 10 Yr and DGS10 do; the file has ${listed(sources.names)}. Name the yields and their years with --yields NAME=1,NAME=10, or fit one series alone with --column NAME.`,
    );
  }
  const used = [prices.name, equities?.name, ...namesOf(nominal), ...namesOf(real)];
  return { prices, nominal, real, equities, unused: sources.names.filter((name) => !used.includes(name)) };
}
