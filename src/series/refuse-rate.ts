import { fail } from '../core/error.js';
import type { Measure } from './inflation-options.js';
import { describeMeasure } from './measure.js';

/** Refuses a known rate of inflation where an index is needed. A rate that stays above 0 would pass for one. */
export function refuseRate(
  where: string,
  name: string,
  measure: Measure | undefined,
  remedy = 'Give a positive index, not a rate.',
): void {
  if (measure) fail('invalid-data', where, `${name} is ${describeMeasure(measure)}, but an index is needed. ${remedy}`);
}
