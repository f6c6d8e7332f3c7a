import { fail } from '../../core/error.js';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { Measure } from '../../series/inflation-options.js';

const YEARLY_LOG_CHANGE: Measure = { over: 'year', compounding: 'continuous', annualise: false };

/** What the model's two rates of inflation measure. */
export const MEASURES = { inflation: YEARLY_LOG_CHANGE, wageInflation: YEARLY_LOG_CHANGE };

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
