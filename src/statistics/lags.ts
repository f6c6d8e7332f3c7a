import { checkInteger } from '../core/check.js';
import { fail } from '../core/error.js';
import { checkWorkload } from '../core/workload.js';

/** The most multiplications that one call may take: about ten seconds' work. */
const WORK_LIMIT = 1e10;

/** A number of lags from `min` to `max`, the most that `observations` can bear. */
export function checkLags(
  where: string,
  lags: unknown,
  limits: { readonly min: number; readonly max: number; readonly observations: number; readonly name?: string },
): number {
  const { min, max, observations, name = 'lags' } = limits;
  const count = checkInteger(where, name, lags, { min });
  if (count > max) {
    const remedy = max >= min ? `Give ${name} of at most ${max}, or more data.` : 'Give more data.';
    fail(
      'too-few-observations',
      where,
      `too few observations: ${observations} cannot bear ${name} = ${count}. ${remedy}`,
    );
  }
  return count;
}

/** Refuses at once a request that would take this many multiplications, if that is past the limit. */
export function checkWork(where: string, multiplications: number): void {
  checkWorkload(where, multiplications, 'Give fewer lags or terms, or a shorter series.', WORK_LIMIT);
}

/** Views of lags 1 to `count` of the values from position `first` on, where `first` is at least `count`. */
export function lagColumns(values: Float64Array, count: number, first: number): Float64Array[] {
  return Array.from({ length: count }, (_, k) => values.subarray(first - k - 1, values.length - k - 1));
}
