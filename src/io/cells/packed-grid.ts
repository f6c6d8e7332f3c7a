import type { Grid } from './grid.js';

const SHORT_CELL = 12;
const MOST_ARGUMENTS = 4096;

function withRoom(array: Uint32Array, length: number): Uint32Array {
  if (length <= array.length) return array;
  const larger = new Uint32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

function textOf(units: Uint8Array | Uint16Array, start: number, end: number): string {
  let text = '';
  if (end - start <= SHORT_CELL) {
    for (let i = start; i < end; i++) text += String.fromCharCode(units[i]);
    return text;
  }
  for (let i = start; i < end; i += MOST_ARGUMENTS)
    text += String.fromCharCode.apply(
      null,
      units.subarray(i, Math.min(end, i + MOST_ARGUMENTS)) as unknown as number[],
    );
  return text;
}

/**
 * Collects rows in typed arrays, outside the JavaScript heap: their characters, and four bytes a cell for where it
 * ends. A string for each cell would take about forty.
 */
export class GridPacker {
  rows = 0;
  columns = 0;
  /** One byte a character, until one needs two. */
  #units: Uint8Array | Uint16Array;
  /** Cell `i` runs from `#bounds[i]` to `#bounds[i + 1]`. */
  #bounds: Uint32Array;
  /** The number of each row's first cell. */
  #firstCells: Uint32Array = new Uint32Array(1024);

  constructor(mostCharacters: number, expectedCells: number) {
    this.#units = new Uint8Array(mostCharacters);
    this.#bounds = new Uint32Array(expectedCells + 1);
  }

  add(cells: readonly string[]): void {
    let cell = this.#firstCells[this.rows];
    const bounds = (this.#bounds = withRoom(this.#bounds, cell + cells.length + 1));
    let [units, end] = [this.#units, bounds[cell]];
    for (const written of cells) {
      const text = written.trim();
      for (let i = 0; i < text.length; i++) {
        const unit = text.charCodeAt(i);
        if (unit > 255 && units instanceof Uint8Array) {
          this.#units = new Uint16Array(units.length);
          this.#units.set(units.subarray(0, end));
          units = this.#units;
        }
        units[end++] = unit;
      }
      bounds[++cell] = end;
    }
    this.#firstCells = withRoom(this.#firstCells, ++this.rows + 1);
    this.#firstCells[this.rows] = cell;
    this.columns = Math.max(this.columns, cells.length);
  }

  finish(): Grid {
    const [units, bounds, firstCells, rows] = [this.#units, this.#bounds, this.#firstCells, this.rows];
    return {
      rows,
      columns: this.columns,
      isTransposed: false,
      text(row, column) {
        const cell = firstCells[row] + column;
        return row < rows && cell < firstCells[row + 1] ? textOf(units, bounds[cell], bounds[cell + 1]) : '';
      },
      isStoredNumber: () => false,
      width: (row) => firstCells[row + 1] - firstCells[row],
    };
  }
}
