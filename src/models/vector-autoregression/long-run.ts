import { periodOf } from '../../numerics/complex.js';
import { eigenvalues } from '../../numerics/eigenvalues.js';
import { multiplyVector, solve } from '../../numerics/matrix.js';
import type { Root } from '../autoregression/roots.js';
import type { VectorAutoregressionParameters } from './parameters.js';

/** A root this close to the unit circle cannot be told from one on it. */
const UNIT_ROOT_MARGIN = 1e-9;

/** The coefficients of the variables measured in their own shocks, so that unlike units cost no digits. */
function inShockUnits({ coefficients, covariance }: VectorAutoregressionParameters): {
  units: number[];
  matrices: number[][][];
} {
  const units = covariance.map((row, i) => Math.sqrt(row[i]) || 1);
  const matrices = coefficients.map((rows) =>
    rows.map((row, i) => row.map((value, j) => (value * units[j]) / units[i])),
  );
  return { units, matrices };
}

/** The eigenvalues of the companion matrix, largest modulus first. */
export function companionRoots(parameters: VectorAutoregressionParameters): Root[] {
  const { units, matrices } = inShockUnits(parameters);
  const size = units.length * matrices.length;
  const top = units.map((_, i) => matrices.flatMap((rows) => rows[i]));
  const shift = Array.from({ length: size - units.length }, (_, i) => top[0].map((_, j) => Number(i === j)));
  return eigenvalues([...top, ...shift]).map((root) => ({ ...root, period: periodOf(root) }));
}

/** Whether every root lies inside the unit circle. */
export const areStable = (roots: readonly Root[]): boolean => roots[0].modulus < 1 - UNIT_ROOT_MARGIN;

/** The values that stay put without shocks, with the exogenous series at their mean. */
export function fixedPoint(parameters: VectorAutoregressionParameters): number[] | undefined {
  const { intercept, exogenous } = parameters;
  const { units, matrices } = inShockUnits(parameters);
  const push = exogenous ? multiplyVector(exogenous.coefficients, exogenous.mean) : [];
  return solve(
    units.map((_, i) => units.map((_, j) => matrices.reduce((rest, rows) => rest - rows[i][j], Number(i === j)))),
    intercept.map((value, i) => (value + (push[i] ?? 0)) / units[i]),
  )?.map((value, i) => value * units[i]);
}
