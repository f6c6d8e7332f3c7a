// From a column and some rows to one series' dates and values, at one frequency and with no date twice.
import { fail, show } from '../core/error.js';
import {
  FREQUENCIES,
  type Frequency,
  type Period,
  PERIODS_PER_YEAR,
  convertPeriod,
  formatDate,
} from '../series/dates.js';
import { TimeSeries } from '../series/time-series.js';
import { columnName, place, rowName } from './cells/grid.js';
import type { Figures } from './figures.js';
import type { Column } from './layout/columns.js';
import type { Layout } from './layout/layout.js';
import type { Timeline } from './layout/timeline.js';
import { keyReader } from './select.js';

/** What is asked of a table. */
export interface Request {
  readonly where: string;
  readonly layout: Layout;
  readonly figures: Figures;
  readonly frequency: Frequency | undefined;
  /** True if the caller named the column of dates, which then holds for every column. */
  readonly areDatesGiven: boolean;
}

/** A series before it is put in order. `periods` is absent for a table without dates. */
export interface Observations {
  readonly frequency: Frequency;
  readonly periods: readonly number[] | undefined;
  readonly values: Float64Array;
}

type Visitor = (date: Period, position: number, column: number) => void;

function visitCells(timeline: Timeline, { index, parts }: Column, positions: Int32Array, visit: Visitor): void {
  for (const position of positions) {
    const date = timeline.dateAt(position);
    if (date && !parts) visit(date, position, index);
    for (const { form, part, index: column } of (date && parts) ?? []) {
      const frequency = form as Frequency;
      visit({ frequency, period: (date as Period).period * PERIODS_PER_YEAR[frequency] + part - 1 }, position, column);
    }
  }
}

/** The frequency, as the file spells its dates, of the rows to read. Rows with no figures do not count. */
function spelledFrequency(
  { where, layout, figures, frequency }: Request,
  timeline: Timeline,
  column: Column,
  positions: Int32Array,
): Frequency {
  const { grid, rows } = layout;
  const [all, filled] = [new Map<Frequency, number>(), new Map<Frequency, number>()];
  visitCells(timeline, column, positions, (date, position, index) => {
    all.set(date.frequency, rows[position]);
    if (!filled.has(date.frequency) && !figures.isMissing(grid.text(rows[position], index)))
      filled.set(date.frequency, rows[position]);
  });
  const firstRows = filled.size > 0 ? filled : all;
  const present = FREQUENCIES.filter((own) => firstRows.has(own));
  if (present.length === 0)
    fail(
      'invalid-date',
      where,
      "the dates are half-years, and a series is annual, quarterly, monthly or daily. Read the file with layout: 'undated', and give dt: 0.5 to the fit if it takes one, or else to simulate.",
    );
  if (frequency === undefined && present.length > 1) {
    const found = present.map((own) => `${own} (${rowName(grid, firstRows.get(own) ?? 0)})`).join(', ');
    fail(
      'ambiguous',
      where,
      `the dates are of several frequencies: ${found}. Choose one, as in frequency: '${present[present.length - 1]}'.`,
    );
  }
  if (frequency === undefined || present.includes(frequency)) return frequency ?? present[0];
  if (present.length === 1 && FREQUENCIES.indexOf(present[0]) > FREQUENCIES.indexOf(frequency)) return present[0];
  return fail('incompatible', where, `the table has no ${frequency} dates, only ${present.join(' and ')} ones.`);
}

function refuseRepeat(
  { where, layout }: Request,
  date: string,
  first: number,
  second: number,
  isConverted: boolean,
): never {
  const { grid, rows, columns } = layout;
  const key = columns.find(
    (column) => column.kind === 'keys' && keyReader(layout, column)(first) !== keyReader(layout, column)(second),
  );
  const fault = `the date ${date} is in both ${rowName(grid, rows[first])} and ${rowName(grid, rows[second])}`;
  if (isConverted) fail('invalid-date', where, `${fault}. Read the series at its own frequency, then resample() it.`);
  if (!key) fail('invalid-date', where, `${fault}. Keep one value for each date, or pick one series with where.`);
  return fail(
    'ambiguous',
    where,
    `${fault}, which differ in ${key.name}. Pick one series, as in where: { ${show(key.name)}: ${show(keyReader(layout, key)(first))} }.`,
  );
}

/** Refuses figures that stand beside dates of their own, unless those are the same as the table's. */
function checkOwnDates({ where, layout, areDatesGiven }: Request, timeline: Timeline, { index, name }: Column): void {
  const { grid, foreignDates } = layout;
  const own = foreignDates.get(index);
  if (own === undefined || areDatesGiven) return;
  for (let row = layout.rows[0]; row < grid.rows; row++) {
    if (grid.text(row, own) === grid.text(row, timeline.columns[0]) || grid.text(row, index) === '') continue;
    const fault = `${show(name)} stands beside dates of its own, which differ from those of ${columnName(grid, timeline.columns[0])} in ${place(grid, row, own)}`;
    fail(
      'ambiguous',
      where,
      `${fault}. Read the file with dateColumn: ${own + 1} or dateColumn: ${timeline.columns[0] + 1}.`,
    );
  }
}

/** Reads a column at some positions among the rows. */
export function observe(request: Request, column: Column, positions: Int32Array): Observations {
  const { where, layout, figures } = request;
  const { timeline, rows } = layout;
  if (!timeline) {
    if (request.frequency)
      fail(
        'incompatible',
        where,
        'the table has no dates, so it has no frequency. Date its values with TimeSeries.from(values, { start }).',
      );
    const cells = { rows: positions.map((position) => rows[position]), columns: positions.map(() => column.index) };
    return { frequency: 'annual', periods: undefined, values: figures.read(where, cells) };
  }
  checkOwnDates(request, timeline, column);
  const spelled = spelledFrequency(request, timeline, column, positions);
  const frequency = request.frequency ?? spelled;
  const seen = new Map<number, number>();
  const cells = { rows: [] as number[], columns: [] as number[] };
  visitCells(timeline, column, positions, (date, position, index) => {
    if (date.frequency !== spelled) return;
    const period = convertPeriod(date.period, spelled, frequency);
    const earlier = seen.get(period);
    if (earlier !== undefined)
      refuseRepeat(
        request,
        formatDate(frequency, period),
        earlier,
        position,
        timeline.dateAt(earlier)?.period !== timeline.dateAt(position)?.period ||
          (!!column.parts && earlier === position),
      );
    seen.set(period, position);
    cells.rows.push(rows[position]);
    cells.columns.push(index);
  });
  return { frequency, periods: [...seen.keys()], values: figures.read(where, cells) };
}

/** The observations in order. Days that stand for months or quarters become those, unless `frequency` is given. */
export function toSeries(
  { frequency: spelled, periods, values }: Observations,
  name: string,
  frequency?: Frequency,
): TimeSeries {
  if (!periods) return TimeSeries.from(values, { name });
  return TimeSeries.fromEntries(
    periods.map((period, i) => [formatDate(spelled, period), values[i]]),
    { name, frequency },
  );
}
