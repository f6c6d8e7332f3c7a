import { fail } from '../../core/error.js';
import { mean } from '../../statistics/moments.js';
import { spotBetween } from './curve-shape.js';

const MOST_MATURITIES = 1000;

/** Curves with a rate at every maturity. */
export interface CompleteCurves {
  readonly maturities: readonly number[];
  /** One row a date. */
  readonly rates: readonly Float64Array[];
}

/**
 * Fills the gaps of ragged curves, and leaves every quote as it is. Between quotes forward rates are level. Beyond
 * them, each maturity keeps its mean spread over its neighbour, so that a maturity that comes and goes makes no jump.
 */
export function completeCurves(
  where: string,
  all: readonly number[],
  rows: readonly ArrayLike<number>[],
): CompleteCurves {
  const quoted = [...all.keys()].filter((j) => rows.some((row) => !Number.isNaN(row[j])));
  const maturities = quoted.map((j) => all[j]);
  if (maturities.length > MOST_MATURITIES)
    fail(
      'too-large',
      where,
      `${maturities.length} maturities are past the limit of ${MOST_MATURITIES}. Keep fewer with select().`,
    );
  const rates = rows.map((row) => {
    const known = quoted.filter((j) => !Number.isNaN(row[j]));
    const [knots, values] = [known.map((j) => all[j]), known.map((j) => row[j])];
    const isBetween = (j: number): boolean => Number.isNaN(row[j]) && j > known[0] && j < known[known.length - 1];
    return Float64Array.from(quoted, (j) => (isBetween(j) ? spotBetween(knots, values, all[j]) : row[j]));
  });
  const spreads = maturities.slice(1).map((_, j) => {
    const seen = rates.map((row) => row[j + 1] - row[j]).filter(Number.isFinite);
    return seen.length > 0 ? mean(seen) : 0;
  });
  for (const row of rates) {
    for (let j = 1; j < row.length; j++) if (Number.isNaN(row[j])) row[j] = row[j - 1] + spreads[j - 1];
    for (let j = row.length - 2; j >= 0; j--) if (Number.isNaN(row[j])) row[j] = row[j + 1] - spreads[j];
  }
  return { maturities, rates };
}
