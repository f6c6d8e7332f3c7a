import { checkBoolean, checkChoice, checkOptions, checkString, isRecord } from '../core/check.js';
import { type Warning, fail, formatWarning, show } from '../core/error.js';
import { INSPECT } from '../core/inspect.js';
import { deepFreeze } from '../core/plain-data.js';
import { PANEL_OPTIONS, YieldPanel, type YieldPanelOptions } from '../curves/yield-panel.js';
import { FREQUENCIES, type Frequency } from '../series/dates.js';
import type { Measure } from '../series/inflation-options.js';
import type { TimeSeries } from '../series/time-series.js';
import type { Grid } from './cells/grid.js';
import { MOST_ROWS } from './cells/limits.js';
import type { DecimalMark } from './cells/numerals.js';
import type { DateOrder } from './dates/resolve.js';
import { Figures } from './figures.js';
import type { Column } from './layout/columns.js';
import { cleanName } from './layout/header.js';
import { type Layout, inferLayout } from './layout/layout.js';
import type { SkippedRow } from './layout/other-rows.js';
import type { MaturityUnit } from './maturities.js';
import { type Request, observe, toSeries } from './observations.js';
import type { TableOptions } from './options.js';
import { gatherPanel } from './panel.js';
import { type Where, distinctTexts, findColumn, findKey, holdsFigures, keyNames, keyReader, select } from './select.js';

/** Which series to take from a table, and in what units. */
export interface SeriesOptions {
  /** Picks the rows of one frequency from a file that mixes several, or says what its days stand for. */
  readonly frequency?: Frequency;
  /** Picks one series from a file that holds many: `{ geo: 'DE' }`. */
  readonly where?: Where;
  /** Divide by 100. Default false, which keeps the file's units, with or without a percent sign. */
  readonly percent?: boolean;
}

/** Which curves to take from a table, and how they are quoted. */
export interface PanelOptions extends SeriesOptions, YieldPanelOptions {
  /** The years of each column to take, where the headings do not say: `{ gs1: 1, gs10: 10 }`. */
  readonly maturities?: Readonly<Record<string, number>>;
  /** What headings that are bare numbers count. Default 'years'. */
  readonly maturityUnit?: MaturityUnit;
  /** In a long table, whose maturities are in a key column: the column of rates, if there are several. */
  readonly column?: string;
}

/** What was worked out about a file. Rows and columns are counted from 1. A field that does not apply is absent. */
export interface Inferred {
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly sheet?: string;
  /** 'year-by-period' has a row a year and a column a month or quarter, or the reverse. */
  readonly layout: 'down' | 'across' | 'year-by-period' | 'undated';
  /** The row of the columns' names, or of the dates if they run across. */
  readonly headerRow?: number;
  /** The columns that the dates are read from, if they run down. */
  readonly dateColumns?: readonly number[];
  readonly dateOrder?: DateOrder;
  /** As the dates are spelled: month ends count as daily here, though their series is monthly. */
  readonly frequencies: readonly Frequency[];
  readonly decimal?: DecimalMark;
}

type Origin = Pick<Inferred, 'encoding' | 'delimiter' | 'sheet'>;

function describe(
  { grid, timeline, columns, nameLine }: Layout,
  origin: Origin,
  decimal: DecimalMark | undefined,
): Inferred {
  const parts = columns.flatMap((column) => column.parts ?? []);
  const spelled = new Set(
    parts.length > 0 ? parts.map(({ form }) => form) : timeline?.dates.map((date) => date?.frequency),
  );
  const headerRow = grid.isTransposed ? timeline?.columns[0] : nameLine?.row;
  const inferred: Inferred = {
    ...origin,
    layout: !timeline ? 'undated' : parts.length > 0 ? 'year-by-period' : grid.isTransposed ? 'across' : 'down',
    headerRow: headerRow === undefined ? undefined : headerRow + 1,
    dateColumns: grid.isTransposed ? undefined : timeline?.columns.map((column) => column + 1),
    dateOrder: timeline?.dateOrder,
    frequencies: FREQUENCIES.filter((frequency) => spelled.has(frequency)),
    decimal,
  };
  return Object.fromEntries(Object.entries(inferred).filter(([, value]) => value !== undefined)) as unknown as Inferred;
}

const listed = (names: readonly string[]): string =>
  names.slice(0, 12).map(show).join(', ') + (names.length > 12 ? `, … ${names.length - 12} more` : '');

/** The contents of a file, from `readTable` or `readWorkbook`. Immutable. A cell is checked when its series is taken. */
export class Table {
  /** @internal */
  static get name(): string {
    return 'Table';
  }

  /** The names of the columns of figures, or of the rows if the periods run across. */
  readonly columns: readonly string[];
  /** The names that `where` takes: labels, codes and flags. */
  readonly keys: readonly string[];
  readonly inferred: Inferred;
  /** The rows that gave no observation, up to 10,000 of them. */
  readonly skipped: readonly SkippedRow[];
  readonly #layout: Layout;
  readonly #figures: Figures;
  readonly #areDatesGiven: boolean;
  readonly #measures: ReadonlyMap<string, Measure>;
  #warnings: readonly Warning[] | undefined;

  /** @internal */
  constructor(
    where: string,
    grid: Grid,
    options: TableOptions,
    origin: Origin,
    measures: ReadonlyMap<string, Measure> = new Map(),
  ) {
    this.#measures = new Map([...measures].map(([name, measure]) => [cleanName(name), measure]));
    const layout = (this.#layout = inferLayout(where, grid, options));
    this.#figures = new Figures(layout, options, origin.delimiter);
    this.#areDatesGiven = options.dateColumn !== undefined;
    // Across a file, an empty row cannot be told from a note.
    const shown = layout.columns.filter((column) =>
      layout.grid.isTransposed ? column.kind === 'values' : holdsFigures(column),
    );
    this.columns = Object.freeze(shown.map(({ name }) => name));
    this.keys = Object.freeze(keyNames(layout));
    this.inferred = deepFreeze(describe(layout, origin, this.#figures.decimal));
    this.skipped = deepFreeze(layout.skipped);
    Object.freeze(this);
  }

  /** Doubts about the reading, each with the option that settles it. The first use looks at every figure. */
  get warnings(): readonly Warning[] {
    return (this.#warnings ??= deepFreeze([...this.#layout.warnings, ...this.#figures.warnings()]));
  }

  /** The values that a key takes, in the file's order. */
  distinct(key: string): string[] {
    const where = 'table.distinct';
    const layout = this.#layout;
    const found = findKey(where, layout, checkString(where, 'key', key));
    if ('name' in found) return distinctTexts(layout.rows.keys(), keyReader(layout, found), MOST_ROWS);
    return distinctTexts(
      layout.columns.filter(({ kind }) => kind === 'values'),
      ({ index }) => found.text(index),
    );
  }

  #request(where: string, frequency: Frequency | undefined): Request {
    if (frequency !== undefined) checkChoice(where, 'frequency', frequency, FREQUENCIES);
    return { where, layout: this.#layout, figures: this.#figures, frequency, areDatesGiven: this.#areDatesGiven };
  }

  /** One series, oldest first, with `NaN` in its gaps. The column may be left out when there is only one. */
  series(column?: string | number, options?: SeriesOptions): TimeSeries;
  series(options: SeriesOptions): TimeSeries;
  series(column?: string | number | SeriesOptions, options?: SeriesOptions): TimeSeries {
    const where = 'table.series';
    if (isRecord(column) && options === undefined) return this.series(undefined, column);
    const {
      frequency,
      where: conditions,
      percent = false,
    } = checkOptions(where, options === undefined ? {} : options, ['frequency', 'where', 'percent']);
    const unit = checkBoolean(where, 'percent', percent) ? 100 : 1;
    const name =
      column === undefined || column === null
        ? undefined
        : typeof column === 'number'
          ? column
          : checkString(where, 'column', column);
    const request = this.#request(where, frequency);
    const selection = select(where, this.#layout, conditions);
    const found = findColumn(where, this.#layout, selection, name);
    if (found.kind === 'dates')
      fail('invalid-argument', where, `${show(found.name)} holds dates. The figures are in ${listed(this.columns)}.`);
    const observed = observe(request, found, selection.positions);
    const series = toSeries(
      { ...observed, values: observed.values.map((value) => value / unit) },
      found.name,
      frequency,
    );
    const measure = percent ? undefined : this.#measureOf(found, selection.positions[0]);
    return measure ? series.withMeasure(measure) : series;
  }

  /** In the long layout a series is named in the column 'variable', and otherwise by its heading. */
  #measureOf({ heading }: Column, position: number): Measure | undefined {
    const key = this.#layout.columns.find(({ name, kind }) => name === 'variable' && kind === 'keys');
    return this.#measures.get(key ? cleanName(keyReader(this.#layout, key)(position)) : heading);
  }

  /** The yield curves in the columns whose headings are maturities, such as '10 Yr', '3 Mo', 'y0.5' or 10. */
  panel(options: PanelOptions = {}): YieldPanel {
    const where = 'table.panel';
    const known = [...PANEL_OPTIONS, 'where', 'maturities', 'maturityUnit', 'column'];
    const {
      frequency,
      where: conditions,
      percent = false,
      quotes,
      couponsPerYear,
      compounding,
      maturityUnit,
      column,
    } = checkOptions(where, options, known);
    checkBoolean(where, 'percent', percent);
    if (maturityUnit !== undefined) checkChoice(where, 'maturityUnit', maturityUnit, ['years', 'months', 'days']);
    if (column !== undefined) checkString(where, 'column', column);
    const data = gatherPanel(this.#request(where, frequency), select(where, this.#layout, conditions), options);
    return YieldPanel.from(data, { percent, quotes, couponsPerYear, compounding, frequency });
  }

  [INSPECT](): string {
    const facts = Object.entries(this.inferred).map(([name, value]) => `${name} ${JSON.stringify(value)}`);
    const skipped = this.skipped.slice(0, 12).map(({ row, reason }) => `${row} (${reason})`);
    return [
      `Table: ${this.columns.length} series over ${this.#layout.rows.length} ${this.#layout.grid.isTransposed ? 'columns' : 'rows'}`,
      `  columns: ${listed(this.columns)}`,
      ...(this.keys.length > 0 ? [`  keys: ${listed(this.keys)}`] : []),
      `  inferred: ${facts.join(', ')}`,
      ...(skipped.length > 0
        ? [`  skipped rows: ${skipped.join(', ')}${this.skipped.length > skipped.length ? ', …' : ''}`]
        : []),
      ...this.warnings.map((warning) => `  ${formatWarning(warning)}`),
    ].join('\n');
  }
}
