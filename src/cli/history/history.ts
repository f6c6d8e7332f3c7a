// From a table to the data of an economy, with an account of how each column was read.
import type { TimeSeries, Warning, YieldPanel } from '../../index.js';
import type { Table } from '../../io/index.js';
import type { Flags } from '../flags.js';
import { type YieldColumn, chooseColumns, listed } from './columns.js';
import { readEquities } from './equities.js';
import { describeEquities, isEquities, isPrices, isYield } from './headings.js';
import { checkPrices } from './prices.js';
import { type Part, chooseSample } from './sample.js';
import { type Sources, sourcesOf } from './sources.js';
import { commonStep, inStep, known } from './step.js';
import { chooseQuoting, toPanel } from './yields.js';

/** What a file says of an economy. */
export interface History {
  /** All end on one date. */
  readonly data: {
    readonly priceIndex: TimeSeries;
    readonly nominal: YieldPanel;
    readonly real?: YieldPanel;
    readonly equityIndex?: TimeSeries;
  };
  /** For each part, its name and how it was read. */
  readonly readings: readonly (readonly [string, string])[];
  readonly warnings: readonly Warning[];
}

const sourcesFor = (table: Table, flags: Flags): Sources =>
  sourcesOf(table, flags, (name) => (flags.prices === undefined ? isPrices(name) : name === flags.prices));

/** True if the headings offer more than one series, and a yield among them. */
export function hasYields(table: Table, flags: Flags): boolean {
  const { names } = sourcesFor(table, flags);
  return names.length > 1 && names.some(isYield);
}

const span = (dates: readonly string[]): string => `${dates[0]} to ${dates.at(-1)}`;
const inYears = (maturity: number): number => Number(maturity.toFixed(2));

function readCurve(
  columns: readonly YieldColumn[],
  { series }: Part,
  flags: Flags,
): { panel: YieldPanel; reading: string; warnings: readonly Warning[] } {
  // The units are judged on all the file's dates, since a few years of yields in percent may all be small.
  const quoting = chooseQuoting(columns, flags);
  const sampled = columns
    .map((column, j) => ({ ...column, series: series[j] }))
    .filter((column) => known(column.series).length > 0);
  const panel = toPanel(sampled, quoting);
  const names = sampled.map((column) => column.series.name);
  const shown =
    names.join().length > 100 && names.length > 2
      ? `${names.length} columns, ${names[0]} to ${names.at(-1)}`
      : names.join(', ');
  const years = [...new Set([panel.maturities[0], panel.maturities.at(-1)!])].map(inYears).join(' to ');
  return {
    panel,
    reading: `${shown} (${years} years), ${span(panel.dates)}:\n${quoting.reading}`,
    warnings: quoting.warnings,
  };
}

function unusedReading(unused: readonly string[], hasEquities: boolean): string {
  const shares = hasEquities
    ? undefined
    : unused.find((name) => isEquities(name) && describeEquities(name).hasDividends === false);
  return (
    listed(unused, 8) + (shares ? `. ${shares} seems to leave out dividends; --equities names it all the same` : '')
  );
}

/** Finds the prices, yields and equities of a table, and brings them to one step and one last date. */
export function readHistory(table: Table, flags: Flags): History {
  const columns = chooseColumns(sourcesFor(table, flags), flags);
  const yields = [...columns.nominal, ...columns.real].map(({ series }) => series);
  const all = [columns.prices, ...yields, ...(columns.equities ? [columns.equities] : [])];
  const step = commonStep(all);
  const equities = columns.equities && readEquities(columns.equities, step, flags);
  const curve = (own: readonly YieldColumn[]): Pick<Part, 'series' | 'method'> => ({
    series: own.map(({ series }) => inStep(series, step)),
    method: 'linear',
  });
  const wholePrices = inStep(columns.prices, step);
  // Filling a rate as if it were an index would be refused with another message.
  if (flags.interpolate) checkPrices(wholePrices);
  const wanted: Part[] = [
    { label: wholePrices.name!, series: [wholePrices], method: 'log' },
    { label: 'the yields', ...curve(columns.nominal) },
  ];
  if (columns.real.length > 0)
    wanted.push({ label: 'the real yields', ...curve(columns.real), omission: '--real-yields none' });
  if (equities)
    wanted.push({ label: equities.index.name!, series: [equities.index], method: 'log', omission: '--equities none' });

  const { parts, warnings } = chooseSample(wanted, flags);
  const priceIndex = checkPrices(parts[0].series[0].trim());
  const nominal = readCurve(columns.nominal, parts[1], flags);
  const real = columns.real.length > 0 ? readCurve(columns.real, parts[2], flags) : undefined;
  const equityIndex = equities && parts.at(-1)!.series[0].trim();
  const isResampled = all.some(({ frequency }) => frequency !== step);
  const readings: [string, string | false | undefined][] = [
    ['Prices', `${priceIndex.name}, ${span(priceIndex.dates)}: a ${step} index`.replace('a annual', 'an annual')],
    ['Yields', nominal.reading],
    ['Real yields', real?.reading],
    [
      'Equities',
      equityIndex ? `${equityIndex.name}, ${span(equityIndex.dates)}: ${equities.reading}` : 'none (--equities)',
    ],
    ['Step', isResampled && `${step}; a series with more dates gives its last value in each step`],
    ['Not used', unusedReading(columns.unused, equities !== undefined || flags.equities === 'none')],
  ];
  return {
    data: {
      priceIndex,
      nominal: nominal.panel,
      ...(real && { real: real.panel }),
      ...(equityIndex && { equityIndex }),
    },
    readings: readings.filter((entry): entry is [string, string] => Boolean(entry[1])),
    warnings: [...table.warnings, ...warnings, ...[nominal, real, equities].flatMap((part) => part?.warnings ?? [])],
  };
}
