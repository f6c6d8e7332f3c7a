import { checkOptions } from '../core/check.js';
import { type Warning, fail } from '../core/error.js';
import { exponentiate } from '../numerics/exp.js';
import { completeSample, toSeries } from '../series/sample.js';
import type { InflationOptions } from '../series/inflation-options.js';
import type { SeriesLike } from '../series/time-series.js';
import { readMeasure } from './rate-measure.js';
import { type ScenarioSet, type ScenariosWith, checkScenarios, columnOf, withColumn } from './scenario-set.js';
import { allocateColumns } from './storage.js';
import type { VariableName } from './variable-names.js';

/** What the simulated rate measures: the words that `series.inflation()` takes. Default: what the scenarios know. */
export interface PriceIndexOptions extends Partial<InflationOptions> {
  /** The variable that holds the rate. Default 'value', or else the only one with a measure. */
  readonly variable?: string;
  /**
   * The price index up to the scenarios' start. Year-on-year rates in steps shorter than a year need its last
   * year, since each rate links a price to the one a year before.
   */
  readonly history?: SeriesLike;
}

/** ln(index / index at the start) for the `lag` periods that end at the start, oldest first. */
function recentLogLevels(
  where: string,
  scenarios: ScenarioSet,
  history: SeriesLike | undefined,
  lag: number,
): Float64Array {
  if (lag === 1) return new Float64Array(1);
  if (history === undefined) {
    fail(
      'invalid-argument',
      where,
      `year-on-year rates need history: the last ${lag} values of the price index, up to the scenarios' start.`,
    );
  }
  let series = toSeries(where, history, 'history');
  if (series.isDated && Math.abs(series.dt / scenarios.dt - 1) > 1e-6) {
    fail('incompatible', where, `history is ${series.frequency}, but the scenarios have ${lag} steps a year.`);
  }
  const start = series.isDated ? scenarios.dates?.[0] : undefined;
  series = (start === undefined ? series : series.between(series.start, start)).trim();
  if (start !== undefined && series.end !== start)
    fail('missing-value', where, `history ends at ${series.end}, before the scenarios start at ${start}.`);
  const logs = completeSample(where, series.slice(-lag), { name: 'history', atLeast: lag, allowConstant: true }).log()
    .values;
  return logs.map((value) => value - logs[lag - 1]);
}

/** The variable that holds the rate: 'value', or else the only one that is known to be a rate of inflation. */
function usualVariable({ variables, measures }: ScenarioSet): string {
  const measured = Object.keys(measures);
  return !variables.includes('value') && measured.length === 1 ? measured[0] : 'value';
}

const STEADY_YEAR: Warning = {
  code: 'assumed-history',
  message:
    'Year-on-year rates link each price to the one a year before, so prices were taken to have risen steadily in the year before the start. The index is exact at whole years; for the steps between, give the price index as history.',
};

/**
 * Adds the variable `priceIndex`, starting at 1, to scenarios of a rate of inflation in decimals.
 * This is how inflation from any model reaches the Wilkie cascade, a pension or a hedge.
 * Scenarios that know what their rate measures need no options.
 */
export function toPriceIndex<Variable extends string = string, Given extends string = string>(
  scenarios: ScenariosWith<Variable>,
  options: PriceIndexOptions & { readonly variable?: VariableName<NoInfer<Variable>, Given> } = {},
): ScenariosWith<Variable | 'priceIndex'> {
  const where = 'toPriceIndex';
  const { paths, steps, dt, variables } = checkScenarios(where, scenarios);
  const known = ['over', 'compounding', 'annualise', 'variable', 'history'];
  const { variable = usualVariable(scenarios), history, ...said } = checkOptions(where, options, known);
  // A model's own index knows the prices before its start.
  if (variables.includes('priceIndex') && !variables.includes('value') && Object.keys(options).length === 0)
    return scenarios;
  const rates = columnOf(where, scenarios, variable);
  const { measure, warnings } = readMeasure(where, scenarios, variable, said);
  const { over, compounding, annualise } = measure;
  const lag = over === 'year' ? Math.round(1 / dt) : 1;
  if (over === 'year' && Math.abs(lag * dt - 1) > 1e-6)
    fail('incompatible', where, `steps of ${dt} years do not add up to a year, as year-on-year rates need.`);
  const isSteady = lag > 1 && history === undefined && said.over === undefined;
  const recent = isSteady ? new Float64Array(lag) : recentLogLevels(where, scenarios, history, lag);
  const weight = over === 'period' && annualise ? dt : 1;
  const logChange = (rate: number): number => (compounding === 'simple' ? Math.log1p(rate) : rate);

  const [index] = allocateColumns(where, paths, steps, 1);
  for (let path = 0; path < paths; path++) {
    const offset = path * (steps + 1);
    if (isSteady) for (let k = 0; k < lag; k++) recent[k] = (logChange(rates[offset]) * (k + 1 - lag)) / lag;
    for (let step = 1; step <= steps; step++) {
      const rate = rates[offset + step];
      const level = (step < lag ? recent[step - 1] : index[offset + step - lag]) + weight * logChange(rate);
      if (!(Math.abs(level) < 700)) {
        fail(
          'invalid-data',
          where,
          `${variable} is ${rate} on path ${scenarios.firstPath + path} at step ${step}, which leaves no positive, finite index. Rates are decimals: 0.03, not 3.`,
        );
      }
      index[offset + step] = level;
    }
  }
  exponentiate(index, 0, index.length);
  return withColumn(scenarios, 'priceIndex', index, isSteady ? [...warnings, STEADY_YEAR] : warnings);
}
