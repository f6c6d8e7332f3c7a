// Gathers a table's maturities into a panel, whether each has a column or a key column names them.
import { checkNumber, isRecord } from '../core/check.js';
import { fail, show } from '../core/error.js';
import type { YieldPanelData } from '../curves/yield-panel.js';
import { formatDate } from '../series/dates.js';
import { MOST_CELLS, MOST_COLUMNS, checkCount } from './cells/limits.js';
import type { Column } from './layout/columns.js';
import { type MaturityUnit, readMaturities } from './maturities.js';
import { type Request, observe } from './observations.js';
import { type Selection, distinctTexts, findColumn, holdsFigures, keyReader } from './select.js';

/** How the maturities are to be found. */
export interface MaturitySettings {
  readonly maturities?: Readonly<Record<string, number>>;
  readonly maturityUnit?: MaturityUnit;
  readonly column?: string;
}

interface Strand {
  readonly name: string;
  readonly maturity: number;
  readonly column: Column;
  readonly positions: Int32Array;
}

const MATURITY_HEADING = /maturit|tenor|term\b|laufzeit|echeance|plazo/i;
const variety = (maturities: readonly (number | undefined)[]): number =>
  new Set(maturities.filter((years) => years !== undefined)).size;

function byHeading(
  { where, layout }: Request,
  { positions, columns }: Selection,
  unit: MaturityUnit | undefined,
): Strand[] {
  const figures = columns.filter((column) => holdsFigures(column) && !column.parts);
  const readings = [...new Set([layout.nameLine, ...layout.lines])].flatMap((line) => {
    if (!line) return [];
    const allowBare = line === layout.nameLine || MATURITY_HEADING.test(line.label);
    return [
      readMaturities(
        where,
        figures.map(({ index }) => line.text(index)),
        line.label,
        unit,
        allowBare,
      ),
    ];
  });
  const best = readings.reduce((a, b) => (variety(b) > variety(a) ? b : a), []);
  return figures.flatMap((column, i) =>
    best[i] === undefined ? [] : [{ name: column.name, maturity: best[i], column, positions }],
  );
}

function byKey({ where, layout }: Request, selection: Selection, settings: MaturitySettings): Strand[] {
  const keys = selection.columns.filter(({ kind, name }) => kind === 'keys' || MATURITY_HEADING.test(name));
  for (const key of layout.grid.isTransposed ? [] : keys) {
    const read = keyReader(layout, key);
    const names = distinctTexts(selection.positions, read, MOST_COLUMNS);
    const { maturities: given } = settings;
    const years = given
      ? names.map((name) => (Object.hasOwn(given, name) ? given[name] : undefined))
      : readMaturities(where, names, key.name, settings.maturityUnit, MATURITY_HEADING.test(key.name));
    if (
      given
        ? !Object.keys(given).every((name) => names.includes(name))
        : variety(years) < 2 || years.includes(undefined)
    )
      continue;
    const groups = new Map(names.map((name) => [name, [] as number[]]));
    for (const position of selection.positions) groups.get(read(position))?.push(position);
    const column = findColumn(
      where,
      layout,
      { ...selection, columns: selection.columns.filter((other) => other !== key) },
      settings.column,
    );
    return names.flatMap((name, i) =>
      years[i] === undefined
        ? []
        : [{ name, maturity: years[i], column, positions: Int32Array.from(groups.get(name) ?? []) }],
    );
  }
  return [];
}

function findStrands(request: Request, selection: Selection, settings: MaturitySettings): Strand[] {
  const { where, layout } = request;
  const { maturities } = settings;
  if (maturities === undefined) {
    const headed = settings.column === undefined ? byHeading(request, selection, settings.maturityUnit) : [];
    return headed.length > 0 ? headed : byKey(request, selection, settings);
  }
  if (!isRecord(maturities) || Object.keys(maturities).length === 0)
    fail(
      'invalid-argument',
      where,
      `maturities must give the years of each column, as in { gs10: 10 }; got ${show(maturities)}.`,
    );
  for (const [name, years] of Object.entries(maturities)) checkNumber(where, `maturities.${name}`, years, { min: 0 });
  const keyed = byKey(request, selection, settings);
  if (keyed.length > 0) return keyed;
  return Object.entries(maturities).map(([name, maturity]) => ({
    name,
    maturity,
    column: findColumn(where, layout, selection, name),
    positions: selection.positions,
  }));
}

/** The dates, maturities and rates of a table, in the file's units. */
export function gatherPanel(request: Request, selection: Selection, settings: MaturitySettings): YieldPanelData {
  const { where, layout } = request;
  if (!layout.timeline) fail('invalid-date', where, 'the table has no dates. Name their column with dateColumn.');
  const strands = findStrands(request, selection, settings).sort((a, b) => a.maturity - b.maturity);
  if (strands.length === 0)
    fail(
      'missing-variable',
      where,
      "no heading is a maturity like '10 Yr', '3 Mo', 'y0.5' or 10. Give the years of each column, as in maturities: { gs1: 1, gs10: 10 }.",
    );
  const twin = strands.findIndex(({ maturity }, i) => maturity === strands[i - 1]?.maturity);
  if (twin > 0)
    fail(
      'ambiguous',
      where,
      `${show(strands[twin - 1].name)} and ${show(strands[twin].name)} have the same maturity. Pick one curve with where or maturities.`,
    );

  const observed = strands.map(({ column, positions }) => observe(request, column, positions));
  const filled = observed.filter(({ values }) => values.some((value) => !Number.isNaN(value)));
  const { frequency } = filled[0] ?? observed[0];
  const other = filled.find((own) => own.frequency !== frequency);
  if (other)
    fail(
      'ambiguous',
      where,
      `some maturities are ${frequency} and others ${other.frequency}. Choose one with the frequency option.`,
    );
  const rows = new Map<number, Float64Array>();
  observed.forEach(({ periods = [], values, frequency: own }, j) => {
    if (own !== frequency) return;
    periods.forEach((period, i) => {
      let row = rows.get(period);
      if (!row) {
        checkCount(where, 'cells', (rows.size + 1) * strands.length, MOST_CELLS);
        rows.set(period, (row = new Float64Array(strands.length).fill(NaN)));
      }
      row[j] = values[i];
    });
  });
  return {
    dates: [...rows.keys()].map((period) => formatDate(frequency, period)),
    maturities: strands.map(({ maturity }) => maturity),
    rates: [...rows.values()],
  };
}
