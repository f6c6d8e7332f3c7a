// De Gooijer and Vidiella-i-Anguera's search. AICu is a sum over the regimes, so at each split the two sets of
// orders are chosen apart; and as the threshold moves, one row at a time joins a regime's regressions.
import { checkInteger, checkOptions } from '../../core/check.js';
import { trackProgress } from '../../core/progress.js';
import { checkWorkload } from '../../core/workload.js';
import { GrowingRegression } from '../../numerics/growing-regression.js';
import type { SeriesLike } from '../../series/time-series.js';
import { aicu } from '../autoregression/estimate.js';
import { LaggedSample } from '../autoregression/lagged-sample.js';
import { ORDER_LIMITS, type OrderLimits, checkOrderLimits } from '../autoregression/select.js';
import { type Orders, type Season, type Terms, termsOf } from '../autoregression/terms.js';
import { type Estimation, delaysUpTo, estimateSplit } from './estimate.js';
import {
  type Arrangement,
  type Split,
  type SplitRules,
  arrangements,
  canMeetTrim,
  checkEnoughRows,
  checkObserved,
  checkTrim,
  failToSplit,
  smallestRegime,
} from './splits.js';

/** The options of `SETAR.select`. The search is of the free form; with 'multiplicative' the winner is refitted in that. */
export interface SETARSelectOptions extends OrderLimits {
  /** Every delay from 1 to this is tried. Default: `maxOrder`. */
  readonly maxDelay?: number;
  /** The least share of the rows in each regime. Default 0.1. */
  readonly trim?: number;
  /** The fewest observations in each regime, from 4. Default 20. */
  readonly minObservations?: number;
  /** Another series whose value `delay` steps back picks the regime. */
  readonly thresholdVariable?: SeriesLike;
}

/** The candidates of a selection. */
export interface OrderSearch {
  /** For each seasonal order, the lags of the highest order. */
  readonly widest: readonly (readonly number[])[];
  readonly season: Season;
  readonly rules: SplitRules;
}

/** An estimation that keeps the search, if any, that chose its orders. A test of it must repeat that search. */
export interface SelectedEstimation extends Estimation {
  readonly search?: OrderSearch;
}

/** At each cut, the best orders for the rows on one side of it. */
interface SideChoices {
  readonly criterion: Float64Array;
  readonly order: Uint16Array;
  readonly seasonalOrder: Uint16Array;
  /** Some candidate fitted its rows exactly, and was passed over. */
  metExactFit: boolean;
}

const WHERE = 'SETAR.select';

/** `regressions[P]` has seasonal order P and the highest order, so that its first columns give every lower order. */
function chooseOrders(
  regressions: readonly GrowingRegression[],
  { rows, isCut }: Arrangement,
  side: 'low' | 'high',
  smallest: number,
): SideChoices {
  const choices = {
    criterion: new Float64Array(rows.length + 1).fill(Infinity),
    order: new Uint16Array(rows.length + 1),
    seasonalOrder: new Uint16Array(rows.length + 1),
    metExactFit: false,
  };
  for (const [seasonalOrder, regression] of regressions.entries()) {
    regression.clear();
    for (let count = 1; count <= rows.length - smallest; count++) {
      const cut = side === 'low' ? count : rows.length - count;
      regression.add(rows[side === 'low' ? cut - 1 : cut]);
      if (count < smallest || !isCut[cut]) continue;
      const most = Math.min(regression.independentColumns(), count - 3);
      for (let order = 0, columns = seasonalOrder + 1; columns <= most; order++, columns += seasonalOrder + 1) {
        const squares = regression.sumOfSquares(columns);
        const criterion = aicu(squares, count, columns - 1);
        if (!(criterion < choices.criterion[cut])) continue;
        if (regression.isExact(squares)) choices.metExactFit = true;
        else {
          choices.criterion[cut] = criterion;
          choices.order[cut] = order;
          choices.seasonalOrder[cut] = seasonalOrder;
        }
      }
    }
  }
  return choices;
}

/** About how many operations {@link searchOrders} takes. */
export function selectionCost({ widest, rules }: OrderSearch, rows: number): number {
  return 2 * rules.delays.length * rows * widest.reduce((sum, lags) => sum + 2 * (lags.length + 8) ** 2, 0);
}

/** The split and the two regimes' terms with the least AICu. `report` hears of each delay done. */
export function searchOrders(
  where: string,
  sample: LaggedSample,
  switches: Float64Array,
  { widest, season, rules }: OrderSearch,
  report?: (done: number) => void,
): { split: Split; terms: Terms[]; metExactFit: boolean } {
  const smallest = smallestRegime(rules, sample.rows);
  const regressions = widest.map((lags) => new GrowingRegression(sample.columns(lags), sample.target));
  let best: (Split & { criterion: number; orders: Orders[] }) | undefined;
  let [wasAnyTried, metExactFit] = [false, false];
  for (const arrangement of arrangements(switches, rules)) {
    const { delay, sorted } = arrangement;
    const [low, high] = (['low', 'high'] as const).map((side) =>
      chooseOrders(regressions, arrangement, side, smallest),
    );
    wasAnyTried ||= canMeetTrim(arrangement, [smallest, smallest]);
    metExactFit ||= low.metExactFit || high.metExactFit;
    for (let cut = smallest; cut <= sample.rows - smallest; cut++) {
      const criterion = low.criterion[cut] + high.criterion[cut];
      if (!(criterion < (best?.criterion ?? Infinity))) continue;
      const orders = [low, high].map((side) => ({ order: side.order[cut], seasonalOrder: side.seasonalOrder[cut] }));
      best = { criterion, delay, thresholds: [sorted[cut - 1]], orders };
    }
    report?.(delay);
  }
  if (!best) failToSplit(where, [smallest, smallest], wasAnyTried);
  return { split: best, terms: best.orders.map((orders) => termsOf(orders, season)), metExactFit };
}

/** The lags of the candidate with the least AICu when there is one regime. */
export function linearLags(sample: LaggedSample, { widest }: OrderSearch): readonly number[] {
  let best = { criterion: Infinity, lags: [] as readonly number[] };
  for (const [seasonalOrder, lags] of widest.entries()) {
    const regression = new GrowingRegression(sample.columns(lags), sample.target);
    for (let row = 0; row < sample.rows; row++) regression.add(row);
    const most = Math.min(regression.independentColumns(), sample.rows / 2 - 1);
    for (let columns = seasonalOrder + 1; columns <= most; columns += seasonalOrder + 1) {
      const criterion = aicu(regression.sumOfSquares(columns), sample.rows, columns - 1);
      if (criterion < best.criterion) best = { criterion, lags: lags.slice(0, columns - 1) };
    }
  }
  return best.lags;
}

/** The two-regime model with the least AICu over delay, threshold and both regimes' orders, all on one sample. */
export function selectSETAR(series: SeriesLike, options: SETARSelectOptions): SelectedEstimation {
  checkOptions(WHERE, options, [...ORDER_LIMITS, 'maxDelay', 'trim', 'minObservations', 'thresholdVariable']);
  const observed = checkObserved(WHERE, series, options.thresholdVariable);
  const { data, outside } = observed;
  const { highest, season, reach, warnings } = checkOrderLimits(WHERE, data, options);
  const delays = delaysUpTo(WHERE, options.maxDelay ?? Math.max(1, highest.order));
  const rules = {
    holdBack: Math.max(reach, delays.length),
    delays,
    trim: checkTrim(WHERE, options.trim ?? 0.1, 2),
    fewestRows: checkInteger(WHERE, 'minObservations', options.minObservations ?? 20, { min: 4 }),
  };
  const smallest = smallestRegime(rules, data.length - rules.holdBack);
  checkEnoughRows(WHERE, data.length, rules.holdBack, [smallest, smallest]);
  const sample = LaggedSample.of(data.values, rules.holdBack);
  const widest = Array.from(
    { length: highest.seasonalOrder + 1 },
    (_, seasonalOrder) => termsOf({ ...highest, seasonalOrder }, season).lags,
  );
  const search = { widest, season, rules };
  checkWorkload(WHERE, selectionCost(search, sample.rows), 'Lower maxDelay or the highest orders.');
  const switches = (outside ?? data).values;
  const report = trackProgress(WHERE, options, delays.length);
  const { split, terms, metExactFit } = searchOrders(WHERE, sample, switches, search, report);
  if (metExactFit) {
    const message =
      'Some candidates fit a regime with no error at all and were passed over, as they have no likelihood. Check whether part of the series is fixed or computed from a formula.';
    warnings.push({ code: 'exact-regime', message });
  }
  return {
    ...estimateSplit(WHERE, sample, switches, terms, split),
    data,
    outside,
    warnings: [...observed.warnings, ...warnings],
    season,
    rules,
    areThresholdsGiven: false,
    search,
  };
}
