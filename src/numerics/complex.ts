export interface Complex {
  readonly real: number;
  readonly imaginary: number;
}

/** A double root is known only to the square root of the rounding error. Nearer the axis than this, a root is real. */
export const REAL_TOLERANCE = 1e-7;

export const complex = (real: number, imaginary = 0): Complex => ({ real, imaginary });
export const polar = (modulus: number, angle: number): Complex =>
  complex(modulus * Math.cos(angle), modulus * Math.sin(angle));

export const modulusOf = (z: Complex): number => Math.hypot(z.real, z.imaginary);
export const angleOf = (z: Complex): number => Math.atan2(z.imaginary, z.real);
/** How many powers of z make one turn: 2 for a negative number, `Infinity` for a positive one. */
export const periodOf = (z: Complex): number => (2 * Math.PI) / Math.abs(angleOf(z));

export const conjugate = (z: Complex): Complex => complex(z.real, -z.imaginary);
export const scale = (z: Complex, factor: number): Complex => complex(z.real * factor, z.imaginary * factor);
export const plus = (a: Complex, b: Complex): Complex => complex(a.real + b.real, a.imaginary + b.imaginary);
export const minus = (a: Complex, b: Complex): Complex => complex(a.real - b.real, a.imaginary - b.imaginary);
export const times = (a: Complex, b: Complex): Complex =>
  complex(a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real);

/** a·b + c·d, with no numbers made on the way. */
export const sumOfProducts = (a: Complex, b: Complex, c: Complex, d: Complex): Complex =>
  complex(
    a.real * b.real - a.imaginary * b.imaginary + (c.real * d.real - c.imaginary * d.imaginary),
    a.real * b.imaginary + a.imaginary * b.real + (c.real * d.imaginary + c.imaginary * d.real),
  );

/** a / b, scaled so that no square leaves the range of doubles. */
export function divide(a: Complex, b: Complex): Complex {
  const unit = Math.abs(b.real) + Math.abs(b.imaginary);
  const x = b.real / unit;
  const y = b.imaginary / unit;
  const size = (x * x + y * y) * unit;
  return complex((a.real * x + a.imaginary * y) / size, (a.imaginary * x - a.real * y) / size);
}
