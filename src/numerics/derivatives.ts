/** A function of several numbers, each of which moves it on a scale of about 1. It may be `NaN` outside its domain. */
export type Objective = (point: Float64Array) => number;

function shifted(point: Float64Array, i: number, step: number): Float64Array {
  const moved = point.slice();
  moved[i] += step;
  return moved;
}

/** The gradient by central differences, one-sided at the edge of the domain. */
export function numericalGradient(objective: Objective, point: Float64Array): Float64Array {
  const step = 1e-5;
  return point.map((_, i) => {
    const up = objective(shifted(point, i, step));
    const down = objective(shifted(point, i, -step));
    if (Number.isFinite(up - down)) return (up - down) / (2 * step);
    return Number.isFinite(up) ? (up - objective(point)) / step : (objective(point) - down) / step;
  });
}

/** The matrix of ∂f[i]/∂x[j] by central differences. */
export function numericalJacobian(
  f: (point: Float64Array) => ArrayLike<number>,
  point: Float64Array,
  step = 1e-5,
): number[][] {
  const columns = Array.from(point, (_, j) => {
    const down = f(shifted(point, j, -step));
    return Array.from(f(shifted(point, j, step)), (up, i) => (up - down[i]) / (2 * step));
  });
  return columns[0].map((_, i) => columns.map((column) => column[i]));
}

/** The matrix of second derivatives, from differences of a gradient. */
export function numericalHessian(
  gradient: (point: Float64Array) => ArrayLike<number>,
  point: Float64Array,
): number[][] {
  // A wider step than the gradient's own keeps its rounding error from being magnified.
  const rows = numericalJacobian(gradient, point, 1e-4);
  return rows.map((row, i) => row.map((value, j) => (value + rows[j][i]) / 2));
}
