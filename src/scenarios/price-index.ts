import { fail } from '../core/error.js';
import { exponentiate } from '../numerics/exp.js';
import { completeSample, toSeries } from '../series/sample.js';
import { type InflationOptions, checkInflationOptions } from '../series/inflation-options.js';
import type { SeriesLike } from '../series/time-series.js';
import { type ScenarioSet, checkScenarios, columnOf, wrapColumns } from './scenario-set.js';
import { allocateColumns } from './storage.js';

/** What the simulated rate measures: the same words that `series.inflation()` made it with. */
export interface PriceIndexOptions extends InflationOptions {
  /** The variable that holds the rate. Default 'value'. */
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

/**
 * Adds the variable `priceIndex`, starting at 1, to scenarios of a rate of inflation in decimals.
 * This is how inflation from any model reaches the Wilkie cascade, a pension or a hedge.
 */
export function toPriceIndex(scenarios: ScenarioSet, options: PriceIndexOptions): ScenarioSet {
  const where = 'toPriceIndex';
  const { paths, steps, dt } = checkScenarios(where, scenarios);
  const { over, compounding, annualise } = checkInflationOptions(where, options, ['variable', 'history']);
  const { variable = 'value', history } = options;
  const rates = columnOf(where, scenarios, variable);
  const lag = over === 'year' ? Math.round(1 / dt) : 1;
  if (over === 'year' && Math.abs(lag * dt - 1) > 1e-6)
    fail('incompatible', where, `steps of ${dt} years do not add up to a year, as year-on-year rates need.`);
  const recent = recentLogLevels(where, scenarios, history, lag);
  const weight = over === 'period' && annualise ? dt : 1;

  const [index] = allocateColumns(where, paths, steps, 1);
  for (let path = 0; path < paths; path++) {
    const offset = path * (steps + 1);
    for (let step = 1; step <= steps; step++) {
      const rate = rates[offset + step];
      const level =
        (step < lag ? recent[step - 1] : index[offset + step - lag]) +
        weight * (compounding === 'simple' ? Math.log1p(rate) : rate);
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
  return wrapColumns(
    scenarios,
    new Map(scenarios.variables.map((name) => [name, columnOf(where, scenarios, name)])).set('priceIndex', index),
  );
}
