import type { Grid } from './grid.js';

const BLOCK_BITS = 10;
const BLOCK_ROWS = 1 << BLOCK_BITS;

function withRoom(array: Uint32Array, length: number): Uint32Array {
  if (length <= array.length) return array;
  const larger = new Uint32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/**
 * Collects rows as a few long strings and the offsets into them. That takes four bytes a cell beyond the text,
 * where a string for each cell would take about forty.
 */
export class GridPacker {
  rows = 0;
  columns = 0;
  readonly #blocks: string[] = [];
  #pending: string[] = [];
  #offset = 0;
  /** Where each cell ends within its block. */
  #ends: Uint32Array;
  /** The position in `#ends` of each row's first cell. */
  #firstCells: Uint32Array = new Uint32Array(BLOCK_ROWS);

  constructor(expectedCells: number) {
    this.#ends = new Uint32Array(expectedCells);
  }

  add(cells: readonly string[]): void {
    let position = this.#firstCells[this.rows];
    this.#ends = withRoom(this.#ends, position + cells.length);
    for (const cell of cells) this.#ends[position++] = this.#offset += cell.length;
    this.#pending.push(cells.join(''));
    this.#firstCells = withRoom(this.#firstCells, ++this.rows + 1);
    this.#firstCells[this.rows] = position;
    this.columns = Math.max(this.columns, cells.length);
    if (this.#pending.length === BLOCK_ROWS) this.#closeBlock();
  }

  #closeBlock(): void {
    this.#blocks.push(this.#pending.join(''));
    this.#pending = [];
    this.#offset = 0;
  }

  finish(): Grid {
    this.#closeBlock();
    const [blocks, ends, firstCells, rows] = [this.#blocks, this.#ends, this.#firstCells, this.rows];
    return {
      rows,
      columns: this.columns,
      isTransposed: false,
      text(row, column) {
        const cell = firstCells[row] + column;
        if (row >= rows || cell >= firstCells[row + 1]) return '';
        const start = column === 0 && row % BLOCK_ROWS === 0 ? 0 : ends[cell - 1];
        return blocks[row >> BLOCK_BITS].slice(start, ends[cell]).trim();
      },
      isStoredNumber: () => false,
      width: (row) => firstCells[row + 1] - firstCells[row],
    };
  }
}
