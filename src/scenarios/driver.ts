import { fail } from '../core/error.js';
import { formatNumber } from '../core/text-table.js';
import { overlaps } from '../series/dates.js';
import { refuseRate } from '../series/refuse-rate.js';
import type { PathReader } from './path.js';
import { ScenarioSet, columnOf } from './scenario-set.js';

/** The paths and steps that a consumer of scenarios needs. */
export interface Demand {
  readonly firstPath: number;
  readonly paths: number;
  readonly steps: number;
  /** Years in each of the consumer's steps. */
  readonly dt: number;
}

/** The date on which a run starts: its own, or else that of the scenarios among its options. They must agree. */
export function commonStart(
  where: string,
  own: string | undefined,
  options: readonly (readonly [string, unknown])[],
): string | undefined {
  let start = own;
  for (const [name, value] of options) {
    const other = value instanceof ScenarioSet ? value.dates?.[0] : undefined;
    if (start !== undefined && other !== undefined && !overlaps(where, start, other)) {
      fail(
        'incompatible',
        where,
        `the scenarios of ${name} start at ${other}, but this run starts at ${start}. Fit both to data that end together; or, if this model's starting state holds at ${other} too, give start: '${other}'.`,
      );
    }
    start ??= other;
  }
  return start;
}

/**
 * Reads one variable of another model's scenarios at the consumer's own steps, which may be coarser.
 * Path i of the consumer reads path i of the run. Scenarios that are too few, short or coarse are refused,
 * and with `positive` so is a value of 0 or less.
 */
export function readDriver(
  where: string,
  scenarios: ScenarioSet,
  variable: string,
  demand: Demand,
  positive = false,
): PathReader {
  const column = columnOf(where, scenarios, variable);
  if (positive && Object.hasOwn(scenarios.measures, variable))
    refuseRate(
      where,
      variable,
      scenarios.measures[variable],
      'An index must be positive, and is no rate of inflation: name one, or make one with toPriceIndex().',
    );
  const stride = Math.round(demand.dt / scenarios.dt);
  const [own, needed] = [scenarios.dt, demand.dt].map((dt) => formatNumber(dt, 4));
  if (!(Math.abs(demand.dt / scenarios.dt - stride) < 1e-6 * stride)) {
    fail(
      'incompatible',
      where,
      `${variable} comes in steps of ${own} years, which do not add up to the ${needed} needed. Simulate it with finer steps.`,
    );
  }
  if (demand.steps * stride > scenarios.steps) {
    fail(
      'incompatible',
      where,
      `the scenarios of ${variable} are too short: ${scenarios.steps} steps of ${own} years, where ${demand.steps * stride} are needed.`,
    );
  }
  const [last, lastNeeded] = [scenarios, demand].map(({ firstPath, paths }) => firstPath + paths - 1);
  if (demand.firstPath < scenarios.firstPath || lastNeeded > last) {
    fail(
      'incompatible',
      where,
      `the scenarios of ${variable} hold paths ${scenarios.firstPath} to ${last}, but paths ${demand.firstPath} to ${lastNeeded} are needed. Give both the same paths and firstPath.`,
    );
  }
  return (path, out, start = 0) => {
    const offset = (path - scenarios.firstPath) * (scenarios.steps + 1);
    for (let step = 0; step <= demand.steps; step++) {
      const value = column[offset + step * stride];
      if (positive && value <= 0)
        fail(
          'invalid-data',
          where,
          `${variable} is ${value} on path ${path} at step ${step * stride}, but an index must be positive.`,
        );
      out[start + step] = value;
    }
  };
}
