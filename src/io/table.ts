import { checkChoice, checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { TimeSeries } from '../series/time-series.js';

/** Which series to take from a table, and in what units. */
export interface SeriesOptions {
  /** Divide by 100. Default false. */
  readonly percent?: boolean;
  /** Keep the rows whose key columns hold these values. */
  readonly where?: Readonly<Record<string, string | number>>;
}

/** The contents of a file. */
export class Table {
  /** The names of the columns other than the dates. */
  readonly columns: readonly string[];
  readonly #header: string[];
  readonly #rows: string[][];
  readonly #dates: number;

  constructor(header: string[], rows: string[][]) {
    this.#header = header;
    this.#rows = rows;
    this.#dates = header.findIndex((name) => /^(date|year)$/i.test(name));
    this.columns = header.filter((name, j) => j !== this.#dates && name !== 'step');
  }

  /** One column, oldest first. */
  series(column?: string, options: SeriesOptions = {}): TimeSeries {
    const where = 'table.series';
    const { percent, where: keys = {} } = checkOptions(where, options, ['percent', 'where']);
    const only = this.columns.length === 1 ? this.columns[0] : undefined;
    const name = checkChoice(where, 'column', column ?? only, this.columns);
    const j = this.#header.indexOf(name);
    const rows = this.#rows.filter((row) =>
      Object.entries(keys).every(([key, value]) => row[this.#header.indexOf(key)] === String(value)),
    );
    const values = rows.map((row) => {
      if (Number.isNaN(Number(row[j]))) fail('invalid-data', where, `${show(row[j])} is not a number.`);
      return row[j] === '' ? NaN : Number(row[j]) / (percent ? 100 : 1);
    });
    if (this.#dates < 0) return TimeSeries.from(values, { name });
    return TimeSeries.fromEntries(
      rows.map((row, i) => [row[this.#dates], values[i]] as const),
      { name },
    );
  }
}
