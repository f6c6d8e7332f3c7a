// ml-matrix's general eigenvalue routine has no limit on its iterations, and never returns for some matrices whose
// roots have equal modulus, as seasonal models' do. This is the shifted QR iteration in complex arithmetic, bounded.
import { MacrosimError } from '../core/error.js';
import {
  type Complex,
  REAL_TOLERANCE,
  angleOf,
  complex,
  conjugate,
  minus,
  modulusOf,
  plus,
  polar,
  scale,
  sumOfProducts,
} from './complex.js';
import type { Rows } from './matrix.js';

const MOST_SWEEPS_A_ROOT = 300;
const ZERO: Complex = { real: 0, imaginary: 0 };

/** Rescales the variables by powers of 2 until rows and columns are of a size, so that units cost no digits. */
function balance(rows: Rows): number[][] {
  const a = rows.map((row) => [...row]);
  for (let round = 0; round < 20; round++) {
    a.forEach((row, i) => {
      const weight = (values: number[]): number =>
        values.reduce((sum, value, j) => (j === i ? sum : sum + Math.abs(value)), 0);
      const factor = 2 ** Math.trunc(Math.log2(weight(row) / weight(a.map((other) => other[i]))) / 2);
      if (!(factor > 0 && factor < Infinity)) return;
      for (let j = 0; j < a.length; j++) {
        row[j] /= factor;
        a[j][i] *= factor;
      }
    });
  }
  return a;
}

/** Turns rows and columns k and k + 1 of the leading block by the rotation that takes (x, y) to (r, 0). */
function rotate(a: Complex[][], last: number, k: number, x: Complex, y: Complex): void {
  if (modulusOf(y) === 0) return;
  const length = Math.hypot(modulusOf(x), modulusOf(y));
  const [c, s] = [scale(x, 1 / length), scale(y, 1 / length)];
  const [cBar, sBar] = [conjugate(c), conjugate(s)];
  const [minusS, minusSBar] = [scale(s, -1), scale(sBar, -1)];
  for (let j = 0; j <= last; j++) {
    const upper = a[k][j];
    a[k][j] = sumOfProducts(cBar, upper, sBar, a[k + 1][j]);
    a[k + 1][j] = sumOfProducts(c, a[k + 1][j], minusS, upper);
  }
  for (let i = 0; i <= last; i++) {
    const left = a[i][k];
    a[i][k] = sumOfProducts(left, c, a[i][k + 1], s);
    a[i][k + 1] = sumOfProducts(a[i][k + 1], cBar, left, minusSBar);
  }
}

/**
 * Clears the entry of row k + 1 in this column. It is set to exactly 0: later rotations would carry any rounding left
 * below the subdiagonal back into it, and so hold it above the size at which a root splits off.
 */
function eliminate(a: Complex[][], last: number, k: number, column: number): void {
  rotate(a, last, k, a[k][column], a[k + 1][column]);
  a[k + 1][column] = ZERO;
}

/** Wilkinson's shift: the eigenvalue of the 2 × 2 block ending at `last` that is nearer its corner. */
function shiftAt(a: Complex[][], last: number): Complex {
  const half = scale(minus(a[last - 1][last - 1], a[last][last]), 0.5);
  const square = sumOfProducts(half, half, a[last - 1][last], a[last][last - 1]);
  const root = polar(Math.sqrt(modulusOf(square)), angleOf(square) / 2);
  const [one, other] = [plus(half, root), minus(half, root)];
  return plus(a[last][last], modulusOf(one) < modulusOf(other) ? one : other);
}

/** The eigenvalues of any finite square matrix, largest modulus first. */
export function eigenvalues(rows: Rows): (Complex & { readonly modulus: number })[] {
  const balanced = balance(rows);
  const largest = balanced.reduce((most, row) => Math.max(most, ...row.map(Math.abs)), 0);
  // A shift multiplies entries, which must neither overflow nor vanish. A power of 2 costs no digits.
  const unit = largest > 0 ? 2 ** Math.floor(Math.log2(largest)) : 1;
  const a = balanced.map((row) => row.map((value) => complex(value / unit)));
  const n = a.length;
  const negligible = Number.EPSILON * (largest / unit);
  for (let j = 0; j < n - 2; j++) for (let k = n - 2; k > j; k--) eliminate(a, n - 1, k, j);

  for (let last = n - 1; last > 0; last--) {
    for (let sweep = 1; modulusOf(a[last][last - 1]) > negligible; sweep++) {
      if (sweep > MOST_SWEEPS_A_ROOT)
        throw new MacrosimError('numerical-failure', "The roots of the model's matrix could not be found.");
      let first = last - 1;
      while (first > 0 && modulusOf(a[first][first - 1]) > negligible) first--;
      if (first > 0) a[first][first - 1] = ZERO;
      // Now and then a shift off to one side breaks the symmetry on which the iteration would stall.
      const shift = sweep % 10 ? shiftAt(a, last) : plus(a[last][last], polar(modulusOf(a[last][last - 1]), sweep));
      rotate(a, last, first, minus(a[first][first], shift), a[first + 1][first]);
      for (let k = first + 1; k < last; k++) eliminate(a, last, k, k - 1);
    }
  }
  return a
    .map((row, k) => scale(row[k], unit))
    .map((z) => ({
      real: z.real,
      imaginary: Math.abs(z.imaginary) > REAL_TOLERANCE * modulusOf(z) ? z.imaginary : 0,
      modulus: modulusOf(z),
    }))
    .sort((x, y) => y.modulus - x.modulus);
}
