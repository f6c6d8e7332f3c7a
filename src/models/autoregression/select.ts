import { checkChoice, checkOptions } from '../../core/check.js';
import { type Warning, fail } from '../../core/error.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import { checkWorkload } from '../../core/workload.js';
import { type Criteria, informationCriteria } from '../../estimation/criteria.js';
import { gaussianLogLikelihood } from '../../numerics/distributions.js';
import { GrowingRegression } from '../../numerics/growing-regression.js';
import { completeSample } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { type EstimatedEquation, aicu, estimateEquation } from './estimate.js';
import { LaggedSample } from './lagged-sample.js';
import { solveMultiplicative } from './multiplicative.js';
import {
  type Orders,
  type Season,
  type SeasonalForm,
  type Terms,
  checkOrder,
  checkSeason,
  slopeCount,
  termsOf,
} from './terms.js';

/** The usual criteria, and AICu. */
export interface AutoregressionCriteria extends Criteria {
  /** The unbiased AIC. It lacks the likelihood's constant, so compare it only with another AICu. */
  readonly aicu: number;
}

/** One pair of orders that `select` compared. */
export interface OrderCandidate extends AutoregressionCriteria {
  readonly order: number;
  readonly seasonalOrder: number;
}

/** An equation, given or selected, before it becomes a model. */
export interface Estimation {
  readonly data: TimeSeries;
  readonly season: Season;
  readonly equation: EstimatedEquation;
  readonly warnings: readonly Warning[];
  readonly candidates: readonly OrderCandidate[];
}

/** How far a search over orders goes. */
export interface OrderLimits extends ProgressOptions {
  /** Every order from 0 to this is tried. With seasonal terms it must be below the period. */
  readonly maxOrder: number;
  /** Every seasonal order from 0 to this is tried. Default 0. */
  readonly maxSeasonalOrder?: number;
  /** Steps in a seasonal cycle. Default: 12 for monthly data, 4 for quarterly. */
  readonly period?: number;
  /** Default 'free'. */
  readonly form?: SeasonalForm;
}

/** The options of `Autoregression.select`. */
export interface AutoregressionSelectOptions extends OrderLimits {
  /** What to minimise. Default 'aicu'. */
  readonly criterion?: keyof AutoregressionCriteria;
}

/** The keys of {@link OrderLimits}. */
export const ORDER_LIMITS = ['maxOrder', 'maxSeasonalOrder', 'period', 'form', ...PROGRESS_OPTIONS];

const WHERE = 'Autoregression.select';

/** The highest orders, the season, and how far back the two together reach. */
export function checkOrderLimits(
  where: string,
  data: TimeSeries,
  options: OrderLimits,
): { highest: Orders; season: Season; reach: number; warnings: Warning[] } {
  const highest = {
    order: checkOrder(where, 'maxOrder', options.maxOrder),
    seasonalOrder: checkOrder(where, 'maxSeasonalOrder', options.maxSeasonalOrder ?? 0),
  };
  const season = checkSeason(where, data, options, [highest]);
  const reach = highest.order + highest.seasonalOrder * (season.period ?? 0);
  return { highest, season, reach, warnings: unusedSeason(options, 'maxSeasonalOrder') };
}

/** A warning for a period or a form that was given without the option `name`, which would put it to use. */
export function unusedSeason<Options extends Pick<OrderLimits, 'period' | 'form'>>(
  options: Options,
  name: keyof Options & string,
): Warning[] {
  if (options[name] !== undefined || (options.period === undefined && options.form !== 'multiplicative')) return [];
  return [
    { code: 'no-seasonal-terms', message: `The model has no seasonal terms: period and form act only with ${name}.` },
  ];
}

/** The least sum of squares of these terms, whose columns are the regression's first; `Infinity` if they are collinear. */
export function leastSumOfSquares(regression: GrowingRegression, { lags, orders, isMultiplicative }: Terms): number {
  const count = lags.length + 1;
  if (!isMultiplicative || !orders)
    return regression.independentColumns() < count ? Infinity : regression.sumOfSquares(count);
  const { columns, target } = regression.condensed(count);
  return solveMultiplicative(columns, target, orders)?.sumOfSquares ?? Infinity;
}

/** Compares every pair of orders on the rows that the highest leaves, and estimates the best on those rows. */
export function selectAutoregression(series: SeriesLike, options: AutoregressionSelectOptions): Estimation {
  checkOptions(WHERE, options, [...ORDER_LIMITS, 'criterion']);
  const criterion = checkChoice(WHERE, 'criterion', options.criterion ?? 'aicu', ['aic', 'aicc', 'aicu', 'bic', 'hq']);
  const data = completeSample(WHERE, series);
  const { highest, season, reach, warnings } = checkOrderLimits(WHERE, data, options);
  const rows = data.length - reach;
  if (rows < 5) {
    const need = `${data.length}, where lags up to ${reach} need at least ${reach + 5}`;
    fail('too-few-observations', WHERE, `the series has too few observations: ${need}. Lower the highest orders.`);
  }
  const widest = (highest.order + 1) * (highest.seasonalOrder + 1);
  const refits = season.form === 'multiplicative' && highest.seasonalOrder > 0 ? widest ** 2 : 0;
  checkWorkload(WHERE, (highest.seasonalOrder + 1) * (rows + refits) * widest ** 2, 'Lower the highest orders.');
  const report = trackProgress(WHERE, options, widest);
  const sample = LaggedSample.of(data.values, reach);

  const candidates: OrderCandidate[] = [];
  for (let seasonalOrder = 0; seasonalOrder <= highest.seasonalOrder; seasonalOrder++) {
    const { lags } = termsOf({ order: highest.order, seasonalOrder }, season);
    const regression = new GrowingRegression(sample.columns(lags), sample.target);
    for (let row = 0; row < rows; row++) regression.add(row);
    for (let order = 0; order <= highest.order; order++) {
      const terms = termsOf({ order, seasonalOrder }, season);
      const slopes = slopeCount(terms);
      // A nearly saturated regression has a tiny sum of squares by chance, which AIC, BIC and HQ would reward.
      const squares = 2 * (slopes + 1) <= rows ? leastSumOfSquares(regression, terms) : Infinity;
      if (squares === Infinity) continue;
      const criteria = informationCriteria(gaussianLogLikelihood(squares, rows), slopes + 2, rows);
      candidates.push({ order, seasonalOrder, ...criteria, aicu: aicu(squares, rows, slopes) });
    }
    report((seasonalOrder + 1) * (highest.order + 1));
  }
  if (candidates.length < widest) {
    const message = `${widest - candidates.length} of the ${widest} candidates were skipped: their lags are collinear, or they have under two rows for each coefficient.`;
    warnings.push({ code: 'skipped-orders', message });
  }
  candidates.sort((a, b) => a[criterion] - b[criterion]);
  return {
    data,
    season,
    warnings,
    candidates,
    equation: estimateEquation(WHERE, sample, termsOf(candidates[0], season)),
  };
}
