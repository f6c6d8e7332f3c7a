// Recursive one-step forecasts: for each date, the components and equations are estimated on the dates before it.
import { checkInteger, checkLevel, checkOptions } from '../../core/check.js';
import { fail } from '../../core/error.js';
import { deepFreeze } from '../../core/plain-data.js';
import { PROGRESS_OPTIONS, type ProgressOptions } from '../../core/progress.js';
import { type FisherGap, fisherCheck, sharedMaturities } from '../../curves/fisher-check.js';
import { type YieldPanel, panelOfColumns } from '../../curves/yield-panel.js';
import { type Trial, accuracyOf, rollOrigins } from '../../estimation/backtest-engine.js';
import type { ShockDistribution } from '../../random/vector-shocks.js';
import type { TimeSeries } from '../../series/time-series.js';
import { mean } from '../../statistics/moments.js';
import { latestValues, rowsNeeded } from '../vector-autoregression/estimate.js';
import { type Band, Outlook } from '../vector-autoregression/outlook.js';
import { byName } from '../vector-autoregression/parameters.js';
import type { EquationTerms } from '../vector-autoregression/sample.js';
import { type FactorEstimation, type Recipe, estimateFactors } from './estimate.js';
import { type CurveName, requireCurve } from '../../curves/factor-curves.js';
import { adjustDynamics } from './adjustments.js';
import type { History } from './history.js';
import { rateForecast } from './rate-forecast.js';

/** The options of a generator's `backtest`. */
export interface YieldBacktestOptions extends ProgressOptions {
  /** How many dates the first fit has. Default: 24 months, 32 quarters or 15 years, or more if the model needs it. */
  readonly firstWindow?: number;
  /** The coverage that the intervals aim at. Default 0.95. */
  readonly level?: number;
}

/** How good some one-step forecasts were. */
export interface ForecastRecord {
  /** The share of outcomes that fell within their intervals. */
  readonly coverage: number;
  /** The root mean square error. */
  readonly rmse: number;
  /** That of forecasting no change. */
  readonly randomWalkRmse: number;
}

/** One-step forecasts, dated by what they forecast, with their record. */
export interface OneStepForecasts<Values> extends ForecastRecord {
  readonly actual: Values;
  readonly mean: Values;
  readonly lower: Values;
  readonly upper: Values;
}

/** A curve's one-step forecasts, with their record over all maturities and at each. */
export interface CurveForecasts extends OneStepForecasts<YieldPanel> {
  readonly byMaturity: readonly (ForecastRecord & { readonly maturity: number })[];
}

/** The result of a generator's `backtest`. */
export interface YieldBacktest {
  /** For each panel that was given. */
  readonly curves: Readonly<Partial<Record<CurveName, CurveForecasts>>>;
  /** For the macroeconomic variables that the model forecasts. */
  readonly series: Readonly<Record<string, OneStepForecasts<TimeSeries>>>;
  /** With all three panels: how far the forecasts of nominal less real lie from those of inflation. */
  readonly fisher: readonly FisherGap[] | undefined;
  readonly level: number;
}

const USUAL_WINDOW = { annual: 15, quarterly: 32, monthly: 24, daily: 24 } as const;

const mapValues = <A, B>(record: Readonly<Record<string, A>>, f: (value: A, key: string) => B): Record<string, B> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value, key)]));

/** The first `count` dates. */
function windowOf({ panels, series }: History, count: number): History {
  return {
    panels: mapValues(panels, (panel) => panel.between(panel.dates[0], panel.dates[count - 1])),
    series: mapValues(series, (values) => values.slice(0, count)),
    warnings: [],
  };
}

/** Scores the forecasts of the last values of a series. */
function score(series: TimeSeries, bands: readonly Band[]): OneStepForecasts<TimeSeries> {
  const actual = series.slice(-bands.length);
  const trials = bands.map(({ mean, lower, upper }, t) => ({
    actual: actual.values[t],
    mean: mean[0],
    lower: lower[0],
    upper: upper[0],
  }));
  const before = series.values.subarray(-bands.length - 1);
  const { coverage, rmse } = accuracyOf(trials);
  const randomWalkRmse = accuracyOf(trials.map((trial, t) => ({ ...trial, mean: before[t] }))).rmse;
  const part = (key: keyof Trial): TimeSeries => actual.withValues(trials.map((trial) => trial[key]));
  return { coverage, rmse, randomWalkRmse, actual, mean: part('mean'), lower: part('lower'), upper: part('upper') };
}

/** Joins the records of a curve's maturities. */
function scoreCurve(maturities: readonly number[], scores: readonly OneStepForecasts<TimeSeries>[]): CurveForecasts {
  const part = (key: 'actual' | 'mean' | 'lower' | 'upper'): YieldPanel =>
    panelOfColumns(
      scores.map((one) => one[key]),
      maturities,
    );
  const pooled = (key: 'rmse' | 'randomWalkRmse'): number => Math.sqrt(mean(scores.map((one) => one[key] ** 2)));
  return {
    coverage: mean(scores.map(({ coverage }) => coverage)),
    rmse: pooled('rmse'),
    randomWalkRmse: pooled('randomWalkRmse'),
    byMaturity: scores.map(({ coverage, rmse, randomWalkRmse }, j) => ({
      maturity: maturities[j],
      coverage,
      rmse,
      randomWalkRmse,
    })),
    actual: part('actual'),
    mean: part('mean'),
    lower: part('lower'),
    upper: part('upper'),
  };
}

/** Runs the backtest. Every window has the `terms` that the whole sample chose. */
export function backtestFactors(
  where: string,
  { history, recipe: whole }: Pick<FactorEstimation, 'history' | 'recipe'>,
  { terms, shocks }: { terms: EquationTerms; shocks: ShockDistribution },
  options: YieldBacktestOptions,
): YieldBacktest {
  checkOptions(where, options, ['firstWindow', 'level', ...PROGRESS_OPTIONS]);
  const level = checkLevel(where, options.level);
  const { order } = whole.specification;
  const recipe: Recipe = { ...whole, specification: { order, terms } };
  const variables = Object.keys(terms);
  const [{ length, frequency }] = Object.values(history.panels);
  const fewest = rowsNeeded(variables.length, Math.max(...Object.values(terms).map((list) => list.length)), order) + 2;
  const first = checkInteger(where, 'firstWindow', options.firstWindow ?? Math.max(USUAL_WINDOW[frequency], fewest), {
    min: fewest,
  });
  if (first >= length)
    fail(
      'too-few-observations',
      where,
      `a first window of ${first} dates leaves none of the ${length} to forecast. Give more data, or a firstWindow from ${fewest}.`,
    );

  const macro = variables.filter((name) => name in history.series);
  const origins = Object.values(history.panels)[0].dates.slice(first - 1, -1);
  const bands = rollOrigins<Band>(where, options, origins, (k) => {
    const estimation = estimateFactors(where, windowOf(history, first + k), recipe);
    const { curves, system: fitted, dt } = estimation;
    const inputs = recipe.exogenous.map((name) => Float64Array.of(0, history.series[name].values[first + k]));
    const outlook = new Outlook(
      where,
      adjustDynamics(fitted.parameters, estimation, dt),
      latestValues(fitted),
      1,
      inputs,
    );
    const rates = Object.entries(history.panels).flatMap(([name, { maturities }]) => {
      const curve = requireCurve(where, curves, name);
      return maturities.map((years) => {
        const { bands: bandsOf, finish } = rateForecast(where, curve, years, variables, dt);
        return [name + years, finish(bandsOf(outlook, level, shocks))] as const;
      });
    });
    return [
      ...rates,
      ...macro.map((name) => [name, outlook.variable(variables.indexOf(name), level, shocks)] as const),
    ];
  });

  const curves = mapValues(history.panels, (panel, name) =>
    scoreCurve(
      panel.maturities,
      panel.maturities.map((years) => score(panel.series(years), bands.get(name + years)!)),
    ),
  );
  const { nominal, real, inflation } = mapValues(curves, (forecasts) => forecasts.mean);
  const isComparable = nominal && real && inflation && sharedMaturities([nominal, real, inflation]).length > 0;
  return deepFreeze({
    curves,
    series: byName(macro, (i) => score(history.series[macro[i]], bands.get(macro[i])!)),
    fisher: isComparable ? fisherCheck({ nominal, real, inflation }) : undefined,
    level,
  });
}
