import { checkChoice, checkNumber, checkOptions, isRecord } from '../core/check.js';
import { type Warning, fail, show } from '../core/error.js';
import { formatNumber } from '../core/text-table.js';
import { PERIODS_PER_YEAR } from '../series/dates.js';
import { strideOf } from '../series/future-dates.js';
import { describeStep } from '../series/step.js';
import { readDriver } from './driver.js';
import { checkNewVariable } from './new-variable.js';
import { type ScenarioSet, type ScenariosWith, checkScenarios, columnOf, withColumn } from './scenario-set.js';
import { allocateColumns } from './storage.js';
import type { VariableName } from './variable-names.js';

/** What a portfolio holds, and how often it returns to that mix. */
export interface PortfolioOptions {
  /** The part in each total return index. They add up to 1, and a negative one is borrowed or sold short. */
  readonly weights: Readonly<Record<string, number>>;
  /** Default 'step', at every step of the scenarios. Years, quarters and months count from the start. */
  readonly rebalance?: 'step' | 'monthly' | 'quarterly' | 'annual' | 'never';
  /** The name of the new variable. Default 'portfolioIndex'. */
  readonly name?: string;
}

const WHERE = 'toPortfolio';
const REBALANCING = ['step', 'monthly', 'quarterly', 'annual', 'never'] as const;
/** The library's rates end in these words. Many stay positive, so their values would pass for an index. */
const RATE_NAME = /(rate|yield|inflation)$/i;
/** Indices start at 1 or 100, and rates in decimals below this. */
const HIGHEST_RATE = 0.25;

function checkWeights(weights: unknown): [string, number][] {
  const given = isRecord(weights) ? Object.entries(weights) : [];
  if (given.length === 0) {
    const example = '{ equityIndex: 0.6, bondIndex: 0.4 }';
    fail('invalid-argument', WHERE, `weights must name one or more indices, as in ${example}; got ${show(weights)}.`);
  }
  const checked = given.map(([name, weight]): [string, number] => [
    name,
    checkNumber(WHERE, `weights.${name}`, weight),
  ]);
  const total = checked.reduce((sum, [, weight]) => sum + weight, 0);
  if (Math.abs(total - 1) > 1e-9) {
    const remedy =
      total > 50
        ? 'For 60% give 0.6.'
        : `Put the other ${Number((1 - total).toPrecision(6))} in an index such as cashIndex.`;
    fail('invalid-argument', WHERE, `weights must add up to 1, not ${Number(total.toPrecision(10))}. ${remedy}`);
  }
  return checked;
}

/** The steps from one rebalancing to the next. */
function rebalancingStride({ dt }: ScenarioSet, given: unknown = 'step'): number {
  const rebalance = checkChoice(WHERE, 'rebalance', given, REBALANCING);
  if (rebalance === 'step') return 1;
  if (rebalance === 'never') return Infinity;
  const fault = `steps of ${describeStep(dt)} do not add up to ${rebalance} ones`;
  return (
    strideOf(1 / PERIODS_PER_YEAR[rebalance], 1 / dt) ||
    fail('incompatible', WHERE, `${fault}. Leave out rebalance, or simulate steps that do.`)
  );
}

/** Refuses a variable that is named as a rate, and warns of one that starts like a rate. */
function checkIsIndex(scenarios: ScenarioSet, variable: string): Warning[] {
  const [start] = columnOf(WHERE, scenarios, variable);
  const remedy = 'toBondFund() makes an index from rates. If it is a price, rename() it to end in Index.';
  if (RATE_NAME.test(variable)) fail('invalid-data', WHERE, `${variable} is a rate, but an index is needed. ${remedy}`);
  if (start >= HIGHEST_RATE || variable.endsWith('Index')) return [];
  const message = `The portfolio holds ${variable} as an index, but it starts at ${formatNumber(start, 3)}, as a rate would. ${remedy}`;
  return [{ code: 'looks-like-rate', message }];
}

function wipedOutWarnings({ paths, firstPath }: ScenarioSet, name: string, wipedOut: readonly number[]): Warning[] {
  if (wipedOut.length === 0) return [];
  const count = `On ${wipedOut.length} of ${paths} paths, first on path ${firstPath + wipedOut[0]}`;
  const message = `${count}, ${name} loses everything. It stays at 0 from then on, and any debt that is left is not counted. Borrow less, or rebalance more often.`;
  return [{ code: 'wiped-out', message }];
}

/**
 * Adds the total return index, from 1, of a mix of other indices that is traded back to its weights at no cost.
 * On a path where borrowing loses everything the index stays at 0, and the warning `wiped-out` counts such paths.
 */
export function toPortfolio<
  Variable extends string = string,
  Name extends string = 'portfolioIndex',
  Held extends string = string,
>(
  scenarios: ScenariosWith<Variable>,
  options: PortfolioOptions & {
    readonly weights: { readonly [Key in Held]: Key extends VariableName<Variable, Key> ? number : never };
    readonly name?: Name;
  },
): ScenariosWith<Variable | Name> {
  const { paths, steps, firstPath } = checkScenarios(WHERE, scenarios);
  checkOptions(WHERE, options, ['weights', 'rebalance', 'name']);
  const name = checkNewVariable(WHERE, scenarios, options.name ?? 'portfolioIndex');
  const stride = rebalancingStride(scenarios, options.rebalance);
  const holdings = checkWeights(options.weights).map(([variable, weight]) => ({
    weight,
    read: readDriver(WHERE, scenarios, variable, scenarios, true),
    doubts: checkIsIndex(scenarios, variable),
    index: new Float64Array(steps + 1),
  }));

  const [column] = allocateColumns(WHERE, paths, steps, 1);
  const wipedOut: number[] = [];
  for (let path = 0; path < paths; path++) {
    for (const { read, index } of holdings) read(firstPath + path, index);
    const values = column.subarray(path * (steps + 1), (path + 1) * (steps + 1));
    values[0] = 1;
    for (let step = 1, traded = 0; step <= steps; step++) {
      let growth = 0;
      for (const { weight, index } of holdings) growth += weight * (index[step] / index[traded]);
      if (growth <= 0) {
        wipedOut.push(path);
        break;
      }
      values[step] = values[traded] * growth;
      if (step - traded === stride) traded = step;
      if (!Number.isFinite(values[step]))
        fail('numerical-failure', WHERE, `${name} overflows on path ${firstPath + path}. Check that path's indices.`);
    }
  }
  const doubts = holdings.flatMap((holding) => holding.doubts);
  return withColumn(scenarios, name, column, [...doubts, ...wipedOutWarnings(scenarios, name, wipedOut)]);
}
