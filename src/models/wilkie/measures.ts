import { fail } from '../../core/error.js';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import { YEAR_ON_YEAR } from '../../series/measure.js';

/** What the model's two rates of inflation measure. */
export const MEASURES = { inflation: YEAR_ON_YEAR, wageInflation: YEAR_ON_YEAR };

/** A rate of inflation that stays positive would pass for an index. */
export function refuseRateAsIndex(where: string, { measures }: ScenarioSet, variable: string): void {
  if (!Object.hasOwn(measures, variable)) return;
  const remedy = 'Name the index instead, or make one with toPriceIndex().';
  fail(
    'invalid-data',
    where,
    `${variable} is a rate of inflation, but an index must be positive and give the level, not its change. ${remedy}`,
  );
}
