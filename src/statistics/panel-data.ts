import { checkString, isRecord } from '../core/check.js';
import { MacrosimError, fail, show } from '../core/error.js';
import { suggest } from '../core/nearest.js';
import { alignSamples } from '../series/sample.js';
import { type SeriesLike, TimeSeries } from '../series/time-series.js';

/** Series by unit and then by variable, or a table with a row for each unit and date. Units may differ in length. */
export type Panel =
  Readonly<Record<string, Readonly<Record<string, SeriesLike>>>> | readonly Readonly<Record<string, unknown>>[];

/** The columns of a table that say what each row is. */
export interface PanelColumns {
  /** The column that names the unit. Needed for a table of rows. */
  readonly unit?: string;
  /** The column of dates, or of years as numbers. Default: each unit's rows are consecutive, oldest first. */
  readonly date?: string;
}

/** The member `key` of a unit or row, which `owner` names. */
function member(where: string, record: unknown, key: string, owner: string): unknown {
  if (!isRecord(record) || record instanceof TimeSeries) {
    fail('invalid-argument', where, `${owner} must be an object with ${key} among its members; got ${show(record)}.`);
  }
  if (record[key] === undefined) {
    fail('missing-variable', where, `${owner} has no ${show(key)}. ${suggest(key, Object.keys(record))}`);
  }
  return record[key];
}

function unitsOfRows(
  where: string,
  rows: readonly unknown[],
  variables: readonly string[],
  columns: PanelColumns,
): [string, unknown][] {
  const unit = checkString(where, 'unit, the column that names the unit of each row,', columns.unit);
  const date = columns.date === undefined ? undefined : checkString(where, 'date', columns.date);
  const cell = (i: number, key: string): unknown => member(where, rows[i], key, `row ${i}`);
  const label = (i: number, key: string): string =>
    Number.isFinite(cell(i, key)) ? String(cell(i, key)) : checkString(where, `${key} in row ${i}`, cell(i, key));
  const positions = new Map<string, number[]>();
  for (let i = 0; i < rows.length; i++) {
    const name = label(i, unit);
    if (!positions.get(name)?.push(i)) positions.set(name, [i]);
  }
  const seriesOf = (name: string, own: readonly number[], variable: string): SeriesLike => {
    const values = own.map((i) => cell(i, variable) as number);
    if (date === undefined) return values;
    const dates = own.map((i) => label(i, date));
    try {
      return TimeSeries.fromEntries(dates.map((day, t) => [day, values[t]]));
    } catch (error) {
      if (!(error instanceof MacrosimError)) throw error;
      return fail(error.code, where, error.message.replace('TimeSeries.fromEntries:', `in ${variable} of ${name},`));
    }
  };
  return [...positions].map(([name, own]) => [
    name,
    Object.fromEntries(variables.map((variable) => [variable, seriesOf(name, own, variable)])),
  ]);
}

/** For each unit, the variables in order, on the dates that they share: at least two, and no gap. */
export function readPanel(
  where: string,
  panel: Panel,
  variables: readonly string[],
  columns: PanelColumns,
): Map<string, TimeSeries[]> {
  if (!Array.isArray(panel) && (columns.unit !== undefined || columns.date !== undefined)) {
    fail('invalid-argument', where, 'unit and date go with an array of rows. For series by unit, leave them out.');
  }
  const isByUnit = isRecord(panel) && !(panel instanceof TimeSeries);
  const units = Array.isArray(panel)
    ? unitsOfRows(where, panel, variables, columns)
    : isByUnit
      ? Object.entries(panel)
      : [];
  if (units.length === 0) {
    fail(
      'invalid-argument',
      where,
      `the panel must hold series by unit, as in { a: { y, x }, b: { y, x } }, or rows; got ${show(panel)}.`,
    );
  }
  return new Map(
    units.map(([name, unit]) => {
      const given = variables.map((variable) => [
        `${variable} of ${name}`,
        member(where, unit, variable, name) as SeriesLike,
      ]);
      return [name, Object.values(alignSamples(where, Object.fromEntries(given), { atLeast: 2, allowConstant: true }))];
    }),
  );
}
