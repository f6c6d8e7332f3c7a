/** A rectangle of trimmed text, counted from 0. Outside a row's own cells the text is empty. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  /** True for a view whose rows are the file's columns. */
  readonly isTransposed: boolean;
  text(row: number, column: number): string;
  /** True where a workbook stores a number, whose text then has a decimal point and no separators. */
  isStoredNumber(row: number, column: number): boolean;
  /** How many cells the row was written with. */
  width(row: number): number;
}

/** The same cells with rows and columns exchanged, so that periods across a file are read like periods down it. */
export function transpose(grid: Grid): Grid {
  return {
    rows: grid.columns,
    columns: grid.rows,
    isTransposed: !grid.isTransposed,
    text: (row, column) => grid.text(column, row),
    isStoredNumber: (row, column) => grid.isStoredNumber(column, row),
    width: () => grid.rows,
  };
}

/** The rows from `first` up to `stop`. Those before are blank, so that every row keeps its number. */
export function cropRows(grid: Grid, first: number, stop: number): Grid {
  if (first === 0 && stop >= grid.rows) return grid;
  return {
    ...grid,
    rows: Math.min(stop, grid.rows),
    text: (row, column) => (row < first ? '' : grid.text(row, column)),
  };
}

/** A row of the grid as the file's reader would find it: 'row 3', or 'column 3' in a transposed view. */
export const rowName = (grid: Grid, row: number): string => `${grid.isTransposed ? 'column' : 'row'} ${row + 1}`;

/** Likewise for a column of the grid. */
export const columnName = (grid: Grid, column: number): string =>
  `${grid.isTransposed ? 'row' : 'column'} ${column + 1}`;

/** A cell's place in the file, counted from 1. */
export function place(grid: Grid, row: number, column: number): string {
  const names = [rowName(grid, row), columnName(grid, column)];
  return (grid.isTransposed ? names.reverse() : names).join(', ');
}

/** The first column of the row whose text passes the test; −1 if there is none. */
export function findInRow(grid: Grid, row: number, test: (text: string, column: number) => boolean): number {
  for (let column = 0, width = grid.width(row); column < width; column++) {
    const text = grid.text(row, column);
    if (text !== '' && test(text, column)) return column;
  }
  return -1;
}

export const isBlankRow = (grid: Grid, row: number): boolean => findInRow(grid, row, () => true) < 0;

/** The whole numbers from `first` up to `stop`. */
export const range = (first: number, stop: number): number[] =>
  Array.from({ length: Math.max(0, stop - first) }, (_, i) => first + i);
