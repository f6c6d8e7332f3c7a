import { checkOptions } from '../../core/check.js';
import { MacrosimError, type Warning, fail } from '../../core/error.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import { checkWorkload } from '../../core/workload.js';
import type { SeriesLike } from '../../series/time-series.js';
import { checkLags, longestLag } from '../autoregression/equation.js';
import { type EstimatedEquation, estimateEquation } from '../autoregression/estimate.js';
import { LaggedSample, checkHoldBack } from '../autoregression/lagged-sample.js';
import { unusedSeason } from '../autoregression/select.js';
import {
  type Season,
  type SeasonalForm,
  type Terms,
  checkOrder,
  checkSeason,
  listedTerms,
  slopeCount,
  termsOf,
} from '../autoregression/terms.js';
import {
  type SETARParameters,
  checkDelay,
  checkRegimeList,
  checkThresholds,
  regimeAt,
  regimeNames,
} from './parameters.js';
import type { ShockPools } from './recursion.js';
import { type Observed, type Split, type SplitRules, checkEnoughRows, checkObserved, checkTrim } from './splits.js';
import { searchCost, searchThresholds, smallestRegimes } from './threshold-search.js';

/** The options of `SETAR.fit`. Each list has one entry a regime, the low regime first. */
export interface SETARFitOptions extends ProgressOptions {
  /** Each regime has lags 1 to its order. Default: 1 in each of two regimes. */
  readonly orders?: readonly number[];
  /** Repeats lags 0 to the order at this many multiples of the period. Default: 0 in each regime. */
  readonly seasonalOrders?: readonly number[];
  /** Steps in a seasonal cycle. Default: 12 for monthly data, 4 for quarterly. */
  readonly period?: number;
  /** Default 'free'. */
  readonly form?: SeasonalForm;
  /** Any set of lags for each regime, in place of orders. */
  readonly lags?: readonly (readonly number[])[];
  /** Default: searched from 1 to `maxDelay`. */
  readonly delay?: number;
  /** Default: the highest order. */
  readonly maxDelay?: number;
  /** Ascending. Default: searched among the observed values. */
  readonly thresholds?: readonly number[];
  /** The least share of the rows that a search leaves in each regime. Default 0.15. */
  readonly trim?: number;
  /** Another series whose value `delay` steps back picks the regime. */
  readonly thresholdVariable?: SeriesLike;
  /** How many first values serve only as lags. Default: the longest lag or delay. Give fits the same to compare them. */
  readonly holdBack?: number;
}

/** The regimes' equations at one split. */
export interface EstimatedSplit {
  readonly parameters: SETARParameters;
  readonly equations: readonly EstimatedEquation[];
  /** The regime of each row. */
  readonly regimeOfRow: Uint8Array;
  readonly sumOfSquares: number;
}

export interface Estimation extends EstimatedSplit, Observed {
  readonly season: Season;
  readonly rules: SplitRules;
  readonly areThresholdsGiven: boolean;
}

const WHERE = 'SETAR.fit';
const LISTS = ['orders', 'seasonalOrders', 'lags'] as const;

/** The delays from 1 to the longest. */
export function delaysUpTo(where: string, maxDelay: unknown): number[] {
  return Array.from({ length: checkDelay(where, 'maxDelay', maxDelay, false) }, (_, k) => k + 1);
}

/** Each regime's residuals in units of its sigma. They have mean 0 and variance 1. */
export function shockPools(equations: readonly EstimatedEquation[]): ShockPools {
  return equations.map(({ residuals, parameters }) => Array.from(residuals, (residual) => residual / parameters.sigma));
}

/** Fits each regime on its own rows. With one set of terms and no threshold, that is the linear model. */
export function estimateSplit(
  where: string,
  sample: LaggedSample,
  switches: Float64Array,
  terms: readonly Terms[],
  { delay, thresholds }: Split,
): EstimatedSplit {
  const first = switches.length - sample.rows - delay;
  const regimeOfRow = new Uint8Array(sample.rows).map((_, row) => regimeAt(thresholds, switches[first + row]));
  const everyRow = Int32Array.from(regimeOfRow.keys());
  const names = regimeNames(terms.length);
  const samples = terms.map((own, j) => {
    const rows = everyRow.filter((row) => regimeOfRow[row] === j);
    if (rows.length < slopeCount(own) + 2) {
      const cause = `thresholds of ${thresholds.join(' and ')} leave the ${names[j]} regime too few observations: ${rows.length}, where it needs ${slopeCount(own) + 2}`;
      fail(
        'too-few-observations',
        where,
        `${cause}. Give thresholds in the data's units and range, or leave them to be searched.`,
      );
    }
    return sample.pick(rows);
  });
  const equations = terms.map((own, j) =>
    estimateEquation(terms.length > 1 ? `${where}, ${names[j]} regime` : where, samples[j], own),
  );
  return {
    parameters: { delay, thresholds, regimes: equations.map(({ parameters }) => parameters) },
    equations,
    regimeOfRow,
    sumOfSquares: equations.reduce((sum, { sumOfSquares }) => sum + sumOfSquares, 0),
  };
}

/** The best delay for given thresholds. One that leaves a regime without an estimate is passed over, unless all do. */
function bestDelay(
  delays: readonly number[],
  estimateAt: (delay: number) => EstimatedSplit,
  report: (done: number) => void,
): EstimatedSplit {
  let best: EstimatedSplit | undefined;
  let refusal: unknown;
  for (const [k, delay] of delays.entries()) {
    try {
      const estimated = estimateAt(delay);
      if (!best || estimated.sumOfSquares < best.sumOfSquares) best = estimated;
    } catch (error) {
      if (!(error instanceof MacrosimError)) throw error;
      refusal ??= error;
    }
    report(k + 1);
  }
  if (!best) throw refusal;
  return best;
}

function checkTerms({ data }: Observed, options: SETARFitOptions): { terms: Terms[]; season: Season } {
  const given = LISTS.filter((name) => options[name] !== undefined);
  const counts = given.map((name) => checkRegimeList<unknown>(WHERE, name, options[name] ?? []).length);
  if (options.lags && given.length > 1)
    fail('invalid-argument', WHERE, 'give lags, or orders and seasonalOrders, but not both.');
  if (counts.length > 1 && counts[0] !== counts[1])
    fail(
      'invalid-argument',
      WHERE,
      `orders has ${counts[0]} entries and seasonalOrders ${counts[1]}. Give one of each for every regime.`,
    );
  const orders = Array.from({ length: counts[0] ?? (options.thresholds?.length === 2 ? 3 : 2) }, (_, j) => ({
    order: checkOrder(WHERE, `orders[${j}]`, options.orders ? options.orders[j] : 1),
    seasonalOrder: checkOrder(WHERE, `seasonalOrders[${j}]`, options.seasonalOrders ? options.seasonalOrders[j] : 0),
  }));
  const season = checkSeason(WHERE, data, options, orders);
  const terms = orders.map((own, j) =>
    options.lags ? listedTerms(checkLags(WHERE, `lags[${j}]`, options.lags[j])) : termsOf(own, season),
  );
  return { terms, season };
}

function checkDelays({ outside }: Observed, terms: readonly Terms[], { delay, maxDelay }: SETARFitOptions): number[] {
  if (delay === undefined)
    return delaysUpTo(WHERE, maxDelay ?? Math.max(1, ...terms.map((own) => own.orders?.order ?? longestLag(own))));
  if (maxDelay !== undefined)
    fail('invalid-argument', WHERE, 'give delay to fix it or maxDelay to search it, but not both.');
  return [checkDelay(WHERE, 'delay', delay, outside !== undefined)];
}

/** The split with the least pooled sum of squares and its equations, before they become a model. */
export function estimateSETAR(series: SeriesLike, options: SETARFitOptions): Estimation {
  const others = ['period', 'form', 'delay', 'maxDelay', 'thresholds', 'trim', 'thresholdVariable', 'holdBack'];
  checkOptions(WHERE, options, [...LISTS, ...others, ...PROGRESS_OPTIONS]);
  const observed = checkObserved(WHERE, series, options.thresholdVariable);
  const { data, outside } = observed;
  const { terms, season } = checkTerms(observed, options);
  const delays = checkDelays(observed, terms, options);
  const holdBack = checkHoldBack(WHERE, options.holdBack, Math.max(...delays, ...terms.map(longestLag)));
  const rules = { holdBack, delays, trim: checkTrim(WHERE, options.trim ?? 0.15, terms.length), fewestRows: 0 };
  const thresholds =
    options.thresholds === undefined ? undefined : checkThresholds(WHERE, options.thresholds, terms.length);
  const rows = data.length - holdBack;
  checkEnoughRows(
    WHERE,
    data.length,
    holdBack,
    smallestRegimes(terms, thresholds ? { ...rules, trim: 0 } : rules, rows),
  );
  const cost = thresholds
    ? delays.length * rows * Math.max(...terms.map(({ lags }) => (lags.length + 6) ** 2))
    : searchCost(terms, rows, delays.length);
  checkWorkload(WHERE, cost, 'Give the delay or the thresholds, or fewer lags.');
  const report = trackProgress(WHERE, options, delays.length);

  const sample = LaggedSample.of(data.values, holdBack);
  const switches = (outside ?? data).values;
  const estimateAt = (split: Split): EstimatedSplit => estimateSplit(WHERE, sample, switches, terms, split);
  const estimated = thresholds
    ? bestDelay(delays, (delay) => estimateAt({ delay, thresholds }), report)
    : estimateAt(searchThresholds(WHERE, sample, switches, terms, rules, report));
  const warnings: Warning[] = [...observed.warnings, ...unusedSeason(options, 'seasonalOrders')];
  return { ...estimated, data, outside, warnings, season, rules, areThresholdsGiven: thresholds !== undefined };
}
