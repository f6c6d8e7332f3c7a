// Roots by the Aberth-Ehrlich iteration. The eigenvalues of the companion matrix would do, but they cost the cube
// of the degree, and the QR iteration can stall for good on roots of equal modulus, which seasonal models have.
import {
  type Complex,
  REAL_TOLERANCE,
  complex,
  conjugate,
  divide,
  minus,
  modulusOf,
  plus,
  polar,
  times,
} from './complex.js';

const MOST_SWEEPS = 200;
const ONE: Complex = { real: 1, imaginary: 0 };

/** p′(z)/p(z) by Horner's rule, and whether p(z) is down to its rounding error. */
function horner(coefficients: readonly number[], z: Complex): { ratio: Complex; isRoot: boolean } {
  const modulus = modulusOf(z);
  let [value, slope, size] = [complex(0), complex(0), 0];
  for (const coefficient of coefficients) {
    slope = plus(times(slope, z), value);
    value = plus(times(value, z), complex(coefficient));
    size = size * modulus + modulusOf(value);
  }
  return { ratio: divide(slope, value), isRoot: modulusOf(value) <= 2 * Number.EPSILON * size };
}

/** The same anywhere: outside the unit circle it goes through the reversed polynomial in 1/z, where powers shrink. */
function logSlope(coefficients: readonly number[], z: Complex): { ratio: Complex; isRoot: boolean } {
  if (modulusOf(z) <= 1) return horner(coefficients, z);
  const { ratio, isRoot } = horner([...coefficients].reverse(), divide(ONE, z));
  return { ratio: divide(minus(complex(coefficients.length - 1), divide(ratio, z)), z), isRoot };
}

/** Points on circles whose radii, the slopes of the upper hull of ln|coefficient|, are near the roots' moduli. */
function firstGuesses(coefficients: readonly number[]): Complex[] {
  const logs = coefficients.map((value) => Math.log(Math.abs(value)));
  const guesses: Complex[] = [];
  for (let from = 0, to = 1; to < logs.length; from = to++) {
    const slope = (k: number): number => (logs[k] - logs[from]) / (k - from);
    for (let k = to + 1; k < logs.length; k++) if (slope(k) >= slope(to) - 1e-9) to = k;
    for (let k = from; k < to; k++) {
      // The offset breaks the symmetry about the real axis, which the iteration would otherwise keep.
      const angle = (2 * Math.PI * k) / (to - from) + 0.7 * (from + 1);
      guesses.push(polar(Math.exp(slope(to)), angle));
    }
  }
  return guesses;
}

/** The roots as real coefficients have them: exactly real, or in exact conjugate pairs. */
function pairUp(roots: Complex[]): Complex[] {
  const sine = (z: Complex): number => z.imaginary / modulusOf(z);
  roots.sort((a, b) => sine(b) - sine(a));
  const [above, below] = [1, -1].map((side) => roots.filter((z) => side * sine(z) > REAL_TOLERANCE).length);
  const pairs = Math.min(above, below);
  return [
    ...roots.slice(0, pairs).flatMap((z) => [z, conjugate(z)]),
    ...roots.slice(pairs, roots.length - pairs).map(({ real }) => complex(real)),
  ];
}

/** All roots of the polynomial with these real coefficients, highest power first. The first and last are not 0. */
export function polynomialRoots(coefficients: readonly number[]): Complex[] {
  const roots = firstGuesses(coefficients);
  const moving = new Set(roots.keys());
  for (let sweep = 0; sweep < MOST_SWEEPS && moving.size > 0; sweep++) {
    for (const k of moving) {
      const { ratio, isRoot } = logSlope(coefficients, roots[k]);
      // Newton's step on p with the other roots divided out.
      const deflated = roots.reduce(
        (sum, other, j) => (j === k ? sum : minus(sum, divide(ONE, minus(roots[k], other)))),
        ratio,
      );
      const next = minus(roots[k], divide(ONE, deflated));
      if (isRoot || !Number.isFinite(modulusOf(next))) moving.delete(k);
      else roots[k] = next;
    }
  }
  return pairUp(roots);
}
