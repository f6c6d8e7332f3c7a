import { Design } from './least-squares.js';
import { dot } from './vector.js';

/** normal·x ≥ bound, or normal·x = bound. */
export interface LinearConstraint {
  readonly normal: Float64Array;
  readonly bound: number;
  readonly isEquality?: boolean;
}

/** A constraint as a direction in the space of fitted values, where the objective is a plain distance. */
interface Face {
  readonly constraint: LinearConstraint;
  /** The change in x that moves the fit one unit of length across the face. */
  readonly step: Float64Array;
  /** The change in the fit that goes with that step: a unit vector. */
  readonly direction: Float64Array;
  /** How far the fit lies on the wrong side of the face; negative on the right side. */
  shortfall(x: Float64Array): number;
}

const TOLERANCE = 1e-12;
/** A direction that the active ones explain to within this length adds nothing to them. */
const DEPENDENT = 1e-7;

function combine(columns: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  return columns[0].map((_, i) => columns.reduce((sum, column, j) => sum + weights[j] * column[i], 0));
}

function faceOf(constraint: LinearConstraint, columns: readonly Float64Array[], inverse: Float64Array[]): Face {
  const step = combine(inverse, constraint.normal);
  const image = combine(columns, step);
  const length = Math.sqrt(dot(image, image));
  return {
    constraint,
    step: step.map((value) => value / length),
    direction: image.map((value) => value / length),
    shortfall: (x) => (constraint.bound - dot(constraint.normal, x)) / length,
  };
}

/**
 * The x that minimises |Σ x[j]·columns[j] − target|² within linear constraints, by the dual active-set method of
 * Goldfarb and Idnani: from the free minimum, take in one violated constraint at a time, and let go of any that stops
 * pushing. At most one constraint is an equality. `undefined` when the columns are dependent or no x is allowed.
 */
export function constrainedLeastSquares(
  columns: readonly Float64Array[],
  target: Float64Array,
  constraints: readonly LinearConstraint[],
): { coefficients: Float64Array; binding: LinearConstraint[] } | undefined {
  const design = Design.of(columns);
  if (!design) return undefined;
  let x = design.solve(target).coefficients;
  const inverse = design.unscaledCovariance().map((row) => Float64Array.from(row));
  const faces = constraints.map((constraint) => faceOf(constraint, columns, inverse));
  const active: { face: Face; multiplier: number }[] = [];
  let scale = Math.sqrt(dot(target, target));

  const activate = (face: Face): boolean => {
    for (let multiplier = 0; ;) {
      const projection = Design.of(active.map((member) => member.face.direction))?.solve(face.direction);
      if (!projection) return false;
      const { coefficients: shares, sumOfSquares } = projection;
      const full = sumOfSquares > DEPENDENT ** 2 ? face.shortfall(x) / sumOfSquares : Infinity;
      const limits = active.map((member, j) =>
        shares[j] > TOLERANCE && !member.face.constraint.isEquality ? member.multiplier / shares[j] : Infinity,
      );
      const length = Math.min(full, ...limits);
      if (length === Infinity) return false;
      if (full < Infinity) {
        const weights = [1, length, ...shares.map((share) => -length * share)];
        x = combine([x, face.step, ...active.map((member) => member.face.step)], weights);
        scale += Math.abs(length) * Math.sqrt(sumOfSquares);
      }
      active.forEach((member, j) => (member.multiplier -= length * shares[j]));
      multiplier += length;
      if (length === full) return active.push({ face, multiplier }) > 0;
      active.splice(limits.indexOf(length), 1);
    }
  };

  const equality = faces.find(({ constraint }) => constraint.isEquality);
  if (equality && !activate(equality)) return undefined;
  // The objective rises with every round, so no set of faces comes twice; the cap only guards against rounding.
  for (let round = 0; round <= 50 * faces.length; round++) {
    const shortfalls = faces.map((face) => (active.some((member) => member.face === face) ? 0 : face.shortfall(x)));
    const worst = Math.max(0, ...shortfalls);
    if (worst <= TOLERANCE * scale) return { coefficients: x, binding: active.map(({ face }) => face.constraint) };
    if (!activate(faces[shortfalls.indexOf(worst)])) return undefined;
  }
  return undefined;
}
