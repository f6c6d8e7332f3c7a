// Multiplies the normals of each step by a lower triangular matrix, in place. Taking the matrix in blocks of 3 × 3
// makes each value that is loaded serve three products, and loads and stores are most of the cost.
import type { Rows } from '../numerics/matrix.js';

type Columns = readonly Float64Array[];

/** Three rows and three columns of the matrix. Places past its edge repeat the last variable, with no weight. */
interface Block {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly weights: Float64Array;
}

/** It writes the first variable last, so that a repeat at the edge is overwritten. */
function applyDiagonal({ rows, weights }: Block, all: Columns, from: number, to: number): void {
  const a = all[rows[0]];
  const b = all[rows[1]];
  const c = all[rows[2]];
  const { 0: aa, 3: ba, 4: bb, 6: ca, 7: cb, 8: cc } = weights;
  for (let t = from | 0; t < to; t++) {
    const x = a[t];
    const y = b[t];
    c[t] = ca * x + cb * y + cc * c[t];
    b[t] = ba * x + bb * y;
    a[t] = aa * x;
  }
}

function addBelowDiagonal({ rows, columns, weights }: Block, all: Columns, from: number, to: number): void {
  const a = all[rows[0]];
  const b = all[rows[1]];
  const c = all[rows[2]];
  const xs = all[columns[0]];
  const ys = all[columns[1]];
  const zs = all[columns[2]];
  const { 0: ax, 1: ay, 2: az, 3: bx, 4: by, 5: bz, 6: cx, 7: cy, 8: cz } = weights;
  for (let t = from | 0; t < to; t++) {
    const x = xs[t];
    const y = ys[t];
    const z = zs[t];
    c[t] += cx * x + cy * y + cz * z;
    b[t] += bx * x + by * y + bz * z;
    a[t] += ax * x + ay * y + az * z;
  }
}

/** Returns the function that turns independent normals at positions `from` to `to − 1` into shocks. */
export function correlator(factor: Rows): (columns: Columns, from: number, to: number) => void {
  const last = factor.length - 1;
  const triple = (first: number): number[] => [first, first + 1, first + 2];
  const clamped = (first: number): number[] => triple(first).map((i) => Math.min(i, last));
  const blocks: Block[] = [];
  // From the last rows up, so that every block reads normals that are still raw.
  for (let i = last - (last % 3); i >= 0; i -= 3) {
    for (let j = i; j >= 0; j -= 3) {
      const weights = triple(i).flatMap((row) => triple(j).map((column) => factor[row]?.[column] ?? 0));
      blocks.push({ rows: clamped(i), columns: clamped(j), weights: Float64Array.from(weights) });
    }
  }
  return (columns, from, to) => {
    for (const block of blocks) {
      if (block.rows[0] === block.columns[0]) applyDiagonal(block, columns, from, to);
      else addBelowDiagonal(block, columns, from, to);
    }
  };
}
