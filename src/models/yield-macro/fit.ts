import { checkInteger, checkOptions } from '../../core/check.js';
import { MacrosimError, type Warning, fail } from '../../core/error.js';
import type { YieldPanel } from '../../curves/yield-panel.js';
import { toSeries } from '../../series/sample.js';
import type { SeriesLike, TimeSeries } from '../../series/time-series.js';
import { checkSignificance } from '../vector-autoregression/fit.js';
import { areStable, companionRoots } from '../vector-autoregression/long-run.js';
import type { EquationTerms } from '../vector-autoregression/sample.js';
import type { FittedVectorState } from '../vector-autoregression/system-fit.js';
import { REALISED_INFLATION, adjustDynamics } from '../yield-factors/adjustments.js';
import {
  type FactorEstimation,
  type YieldFactorFitOptions,
  chooseFactors,
  estimateFactors,
  ownLagTerms,
} from '../yield-factors/estimate.js';
import { CURVE_NAMES } from '../../curves/factor-curves.js';
import { type CurvePanels, type Sampling, atPeriodEnds, givenPanels, readHistory } from '../yield-factors/history.js';
import { SETTING_OPTIONS } from '../yield-factors/settings.js';
import { candidateTerms } from './candidate-terms.js';
import { type YieldMacroForm, checkForm } from './parameters.js';

/** One or more panels, with prices and the output gap. An array has the dates of the first panel. */
export interface YieldMacroData extends CurvePanels {
  /** The level of prices. Start it a year before the panels, or their first year goes unused. */
  readonly priceIndex: SeriesLike;
  /** For the quarterly form, and optional: such as the Hodrick-Prescott cycle of log real GDP. */
  readonly outputGap?: SeriesLike;
}

/** The options of `YieldMacroModel.fit`. */
export interface YieldMacroFitOptions extends YieldFactorFitOptions {
  /** Default 'quarterly'. */
  readonly form?: YieldMacroForm;
  /** Lags 1 to this. Default 2; in the yearly form, 1. */
  readonly order?: number;
  /** The terms that an equation may have. Default: most lags; in the yearly form, its own and the year's inflation. */
  readonly terms?: EquationTerms;
  /** Terms are dropped until every p-value is at most this. Default 0.05; in the yearly form none is dropped. */
  readonly significance?: number;
  /** In the yearly form, the month at whose end the curves and prices are read, from 1. Default 6. */
  readonly month?: number;
  /**
   * The points that nominal and implied inflation rates rise, in the long run, for each point of realised inflation;
   * `true` is 1. It is imposed, since short samples cannot estimate it. Default false.
   */
  readonly inflationInLevels?: boolean | number;
}

const WHERE = 'YieldMacroModel.fit';

function dated(name: string, data: SeriesLike, panel: YieldPanel): TimeSeries {
  const series = toSeries(WHERE, data, name);
  if (series.isDated) return series;
  if (series.length !== panel.length)
    fail(
      'incompatible',
      WHERE,
      `${name} has no dates, so it needs ${panel.length} values, one for each curve; got ${series.length}.`,
    );
  return panel.timeline.withValues(series.values, name);
}

/** Prices at the sampled dates, and their log change over the year to each. */
function readPrices(index: TimeSeries, sampling: Sampling): { prices: TimeSeries; inflation: TimeSeries } {
  const bad = index.values.findIndex((value) => value <= 0);
  if (bad >= 0)
    fail(
      'invalid-data',
      WHERE,
      `priceIndex is ${index.values[bad]} at ${index.label(bad)}. Give the level of prices, not a rate.`,
    );
  const prices = atPeriodEnds(WHERE, 'priceIndex', index, sampling);
  return { prices, inflation: prices.inflation({ over: 'year' }) };
}

/** Prices that fall by a quarter in a year are likelier a rate of inflation, or an index that was rebased. */
function collapsingPrices(inflation: TimeSeries): Warning[] {
  const t = inflation.values.findIndex((change) => change < Math.log(0.75));
  if (t < 0) return [];
  const message = `priceIndex falls by over a quarter in the year to ${inflation.label(t)}. Check that it is one unbroken index, and not a rate.`;
  return [{ code: 'not-an-index', message }];
}

/** The estimate with the levels kept apart, unless it is explosive and the one that lets them in is not. */
function preferStationary(estimate: (levelsApart: boolean) => FactorEstimation): FactorEstimation {
  const isStationary = (estimation: FactorEstimation): boolean =>
    areStable(companionRoots(adjustDynamics(estimation.system.parameters, estimation, estimation.dt)));
  const apart = estimate(true);
  if (isStationary(apart)) return apart;
  try {
    const together = estimate(false);
    return isStationary(together) ? together : apart;
  } catch (error) {
    // The data may be too few for the further terms.
    if (error instanceof MacrosimError) return apart;
    throw error;
  }
}

/** The model's parts, and what its state holds besides the latest values of its variables. */
export function estimateYieldMacro(
  data: YieldMacroData,
  options: YieldMacroFitOptions,
): { form: YieldMacroForm; estimation: FactorEstimation; state: FittedVectorState } {
  const own = ['form', 'factors', 'enforceFisher', 'order', 'terms', 'significance', 'month', 'inflationInLevels'];
  checkOptions(WHERE, options, [...own, ...SETTING_OPTIONS]);
  const form = checkForm(WHERE, options.form);
  const isYearly = form === 'yearly';
  const { priceIndex, outputGap } = checkOptions(WHERE, data, [...CURVE_NAMES, 'priceIndex', 'outputGap'], 'the data');
  if (isYearly && outputGap !== undefined)
    fail('invalid-argument', WHERE, 'the yearly form has no output gap. Leave outputGap out.');
  if (!isYearly && options.month !== undefined) fail('invalid-argument', WHERE, "month goes only with form: 'yearly'.");
  const month = checkInteger(WHERE, 'month', options.month ?? 6, { min: 1, max: 12 });
  const sampling: Sampling = isYearly ? { frequency: 'annual', month } : { frequency: 'quarterly' };
  const order = checkInteger(WHERE, 'order', options.order ?? (isYearly ? 1 : 2), { min: 1, max: 12 });

  const panels = givenPanels(WHERE, data);
  const { prices, inflation } = readPrices(dated('priceIndex', priceIndex, panels[0][1]), sampling);
  const series: Record<string, TimeSeries> = { [REALISED_INFLATION]: inflation };
  if (outputGap !== undefined)
    series.outputGap = atPeriodEnds(WHERE, 'outputGap', dated('outputGap', outputGap, panels[0][1]), sampling);
  const read = readHistory(WHERE, panels, sampling, series);
  const used = read.series[REALISED_INFLATION];
  const history = { ...read, warnings: [...read.warnings, ...collapsingPrices(used)] };

  const { variables, ...chosen } = chooseFactors(WHERE, history, options, isYearly ? 1 : 3);
  const exogenous = isYearly ? [REALISED_INFLATION] : [];
  const equations = isYearly ? variables : [...variables, ...Object.keys(series)];
  const given = checkOptions(WHERE, options.terms ?? {}, equations, 'terms');
  const significance = checkSignificance(WHERE, options.significance ?? (isYearly ? undefined : 0.05));
  const estimateFrom = (terms: EquationTerms): FactorEstimation =>
    estimateFactors(WHERE, history, {
      ...chosen,
      exogenous,
      specification: { order, significance, terms: { ...terms, ...given } },
    });
  const estimation = isYearly
    ? estimateFrom(ownLagTerms(variables, order, exogenous))
    : preferStationary((levelsApart) => estimateFrom(candidateTerms(equations, order, levelsApart)));
  const state: FittedVectorState = isYearly
    ? { [REALISED_INFLATION]: [used.values[used.length - 1]] }
    : { priceIndex: Array.from(prices.between(prices.start, used.end).values.subarray(-4)) };
  return { form, estimation, state };
}
