/** The size of some errors in rates. 0.0001 is a basis point. */
export interface ErrorSummary {
  /** How many errors there are. */
  readonly points: number;
  readonly mean: number;
  /** Their root mean square. */
  readonly rmse: number;
  /** The largest, whatever its sign. */
  readonly largest: number;
}

/** Summarises the errors that are not missing; `undefined` when all are. */
export function summariseErrors(errors: Iterable<number>): ErrorSummary | undefined {
  let [points, sum, squares, largest] = [0, 0, 0, 0];
  for (const error of errors) {
    if (Number.isNaN(error)) continue;
    points++;
    sum += error;
    squares += error ** 2;
    largest = Math.max(largest, Math.abs(error));
  }
  return points === 0 ? undefined : { points, mean: sum / points, rmse: Math.sqrt(squares / points), largest };
}
