// Turns cells into numbers. The cells asked for decide the decimal mark; failing that, the rest of the table.
import { type Warning, fail, show } from '../core/error.js';
import { place } from './cells/grid.js';
import { type DecimalMark, bracketed, isDash, isMissingMark, markOf, numeralOf, valueOf } from './cells/numerals.js';
import type { Layout } from './layout/layout.js';
import type { TableOptions } from './options.js';

/** Cells of the grid, one for each position. */
export interface Cells {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
}

const SURVEYED_CELLS = 50_000;
const STAND_IN = /^-9{3,}(?:[.,][09]+)?$|^-99[.,]9+$/;

export class Figures {
  /** The decimal mark that the option gives or the table as a whole proves. */
  readonly decimal: DecimalMark | undefined;
  readonly #layout: Layout;
  readonly #options: TableOptions;
  readonly #delimiter: string | undefined;
  readonly #missing: ReadonlySet<string | number>;
  readonly #columns: readonly number[];

  constructor(layout: Layout, options: TableOptions, delimiter: string | undefined) {
    this.#layout = layout;
    this.#options = options;
    this.#delimiter = delimiter;
    this.#missing = new Set(options.missing);
    this.#columns = layout.columns
      .filter(({ kind }) => kind === 'values' || kind === 'empty')
      .flatMap(({ parts, index }) => parts?.map((part) => part.index) ?? [index]);
    const proven = new Set<string | undefined>();
    this.#visit(Math.ceil((layout.rows.length * this.#columns.length) / SURVEYED_CELLS), (text) =>
      proven.add(markOf(numeralOf(text) ?? '')),
    );
    this.decimal = options.decimal ?? (proven.has('.') === proven.has(',') ? undefined : proven.has('.') ? '.' : ',');
  }

  /** Calls back with the figures that are written as text, in every `stride`th row. */
  #visit(stride: number, callback: (text: string, row: number, column: number) => void): void {
    const { grid, rows } = this.#layout;
    for (let i = 0; i < rows.length; i += Math.max(1, stride)) {
      for (const column of this.#columns)
        if (!grid.isStoredNumber(rows[i], column)) callback(grid.text(rows[i], column), rows[i], column);
    }
  }

  isMissing(text: string): boolean {
    return this.#missing.has(text) || (isMissingMark(text) && !(this.#options.dash === 'zero' && isDash(text)));
  }

  #chooseMark(
    numerals: readonly (string | undefined)[],
    refuse: (position: number, fault: string) => never,
  ): DecimalMark {
    if (this.#options.decimal) return this.#options.decimal;
    const marks = numerals.map((numeral) => (numeral === undefined ? undefined : markOf(numeral)));
    const [points, commas] = ['.', ','].map((mark) => marks.reduce((count, own) => count + Number(own === mark), 0));
    if (points + commas > 0) return commas > points ? ',' : '.';
    if (this.decimal || !marks.includes('either')) return this.decimal ?? '.';
    // A comma between cells leaves the point for decimals. After a tab it is the likelier, unless 987 stands by 1.012.
    const hasSmallWholes = numerals.some((numeral) => numeral !== undefined && /^-?[1-9]\d\d$/.test(numeral));
    const isPointInDoubt = this.#delimiter === ';' || (this.#delimiter !== ',' && hasSmallWholes);
    const doubt = marks.findIndex((mark, i) => mark === 'either' && (isPointInDoubt || numerals[i]?.includes(',')));
    if (doubt < 0) return '.';
    const [point, comma] = (['.', ','] as const).map((mark) => valueOf(numerals[doubt] ?? '', mark));
    return refuse(
      doubt,
      `is ${point} with decimal: '.' and ${comma} with decimal: ','. No other cell settles it, so pass one of them.`,
    );
  }

  /** The value of each cell, `NaN` where it is marked as missing. Anything else is refused with its place. */
  read(where: string, { rows, columns }: Cells): Float64Array {
    const { grid } = this.#layout;
    const describe = (i: number): string =>
      `${show(grid.text(rows[i], columns[i]))} in ${place(grid, rows[i], columns[i])}`;
    const values = new Float64Array(rows.length).fill(NaN);
    const numerals = Array.from(values, (_, i) => {
      const text = grid.text(rows[i], columns[i]);
      if (this.#missing.has(text)) return undefined;
      if (grid.isStoredNumber(rows[i], columns[i])) return void (values[i] = Number(text));
      const numeral = numeralOf(text);
      if (numeral !== undefined || this.isMissing(text)) return numeral;
      if (isDash(text)) return '0';
      const inner = bracketed(text);
      const { brackets } = this.#options;
      if (inner !== undefined && brackets) return brackets === 'negative' ? `-${inner}` : inner;
      if (inner !== undefined)
        fail(
          'ambiguous',
          where,
          `${describe(i)} may be negative or only uncertain. Pass brackets: 'negative' or brackets: 'flag'.`,
        );
      const remedy = `Correct it, or pass missing: [${show(text)}] if it marks a missing value.`;
      return fail('invalid-data', where, `${describe(i)} is not a number. ${remedy}`);
    });
    const mark = this.#chooseMark(numerals, (i, fault) => fail('ambiguous', where, `${describe(i)} ${fault}`));
    numerals.forEach((numeral, i) => {
      if (numeral === undefined) return;
      values[i] = valueOf(numeral, mark);
      if (Number.isNaN(values[i]))
        fail(
          'invalid-data',
          where,
          `${describe(i)} is not a number with the decimal mark '${mark}'. Write all numbers one way, or set the decimal option.`,
        );
      if (!Number.isFinite(values[i])) fail('invalid-data', where, `${describe(i)} is too large to be a number.`);
    });
    return values.map((value) => (this.#missing.has(value) ? NaN : value));
  }

  /** The doubts that reading every figure raises, each with the first cell that raises it. */
  warnings(): Warning[] {
    const { grid } = this.#layout;
    const found = new Map<string, string>();
    const note = (code: string, row: number, column: number, message: string): void => {
      if (!found.has(code))
        found.set(code, `${show(grid.text(row, column))} in ${place(grid, row, column)} ${message}`);
    };
    const isPointAssumed = !this.decimal && this.#delimiter !== ',' && this.#delimiter !== ';';
    const inPercent = new Map<number, boolean>();
    this.#visit(1, (text, row, column) => {
      if (this.#missing.has(text)) return;
      const numeral = numeralOf(text);
      if (numeral === undefined) {
        if (isDash(text) && !this.#options.dash)
          note('dash', row, column, "is read as missing. If it means zero, pass dash: 'zero'.");
        else if (!isMissingMark(text) && !(this.#options.brackets && bracketed(text)))
          note('not-a-number', row, column, 'is not a number, so its series will be refused.');
        return;
      }
      if (STAND_IN.test(numeral) && !this.#missing.has(Number(numeral.replace(',', '.'))))
        note(
          'stand-in',
          row,
          column,
          'is read as a number. If it marks a missing value, list it in the missing option.',
        );
      if (isPointAssumed && markOf(numeral) === 'either' && numeral.includes('.'))
        note(
          'decimal-point',
          row,
          column,
          "is read with a decimal point. If the point separates thousands, pass decimal: ','.",
        );
      const hasSign = text !== numeral && text.includes('%');
      if (!inPercent.has(column)) inPercent.set(column, hasSign);
      else if (inPercent.get(column) !== hasSign)
        note(
          'mixed-percent',
          row,
          column,
          'differs from its column in having a percent sign or not. The sign changes no value.',
        );
    });
    return [...found].map(([code, message]) => ({ code, message }));
  }
}
