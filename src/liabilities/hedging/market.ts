import { fail } from '../../core/error.js';
import { type YieldCurve, checkCurve } from '../../curves/yield-curve.js';
import type { ScenarioSet } from '../../scenarios/scenario-set.js';
import type { TimeSeries } from '../../series/time-series.js';
import { IndexHistory } from '../bonds/index-history.js';
import { checkDay, monthOf } from '../days.js';
import { ProjectedIndex } from './projected-index.js';

/** The market on one day. Give `nominalCurve` with `scenarios`, or `realCurve`. */
export interface ValuationOptions {
  /** The day of the valuation and of the curve. Payments on or before it are left out. */
  readonly date: string;
  /** The monthly price index. A FixedRateBond needs none. */
  readonly cpi?: TimeSeries;
  /** Discounts the payments that the scenarios project. */
  readonly nominalCurve?: YieldCurve;
  /** Any model's scenarios with a `priceIndex`. Without dates they start in the last month of `cpi`. */
  readonly scenarios?: ScenarioSet;
  /** Discounts the payments as indexed up to `date`. */
  readonly realCurve?: YieldCurve;
}

export const VALUATION_OPTIONS = ['date', 'cpi', 'nominalCurve', 'scenarios', 'realCurve'] as const;

/** Checked valuation options. */
export interface Market {
  readonly day: number;
  readonly curve: YieldCurve;
  /** What indexes payments: the history alone on a real curve, a projection on a nominal one, or nothing. */
  readonly index: IndexHistory | ProjectedIndex | undefined;
}

export function marketOf(where: string, { date, cpi, nominalCurve, scenarios, realCurve }: ValuationOptions): Market {
  const day = checkDay(where, 'date', date);
  if ((nominalCurve === undefined) === (realCurve === undefined))
    fail('invalid-argument', where, 'give one curve: nominalCurve, with scenarios of inflation, or realCurve.');
  if (realCurve === undefined) {
    const curve = checkCurve(where, nominalCurve, 'nominalCurve');
    return { day, curve, index: scenarios === undefined ? undefined : new ProjectedIndex(where, cpi, scenarios, day) };
  }
  if (scenarios !== undefined)
    fail('incompatible', where, 'scenarios go with a nominalCurve. A realCurve already allows for inflation.');
  const curve = checkCurve(where, realCurve, 'realCurve');
  return { day, curve, index: new IndexHistory(where, cpi, { until: monthOf(day) }) };
}
