import { type Warning, formatWarning } from '../../core/error.js';
import { INSPECT } from '../../core/inspect.js';
import { deepFreeze } from '../../core/plain-data.js';
import { formatNumber, textTable } from '../../core/text-table.js';
import type { TimeSeries } from '../../series/time-series.js';

/** Profit up to each date, over the cost of financing, with past profit accrued at the short rate. It starts at 0. */
export interface HedgeProfit {
  /** The sum of the other three. */
  readonly total: TimeSeries;
  /** From the movement of the reference index. */
  readonly inflation: TimeSeries;
  /** From the movement of the real curve. */
  readonly realYield: TimeSeries;
  /** From time passing on an unchanged real curve, less the short rate. */
  readonly carry: TimeSeries;
}

/** A hedge run through history. Every series is on the dates of the curves, in money. */
export class HedgeBacktest {
  /** @internal */
  static get name(): string {
    return 'HedgeBacktest';
  }

  /** Of the bonds less the liability. */
  declare readonly profit: HedgeProfit;
  /** Of the liability with no bonds, backed by cash. */
  declare readonly unhedged: HedgeProfit;
  /** The liability's value on the real curve. */
  declare readonly liability: TimeSeries;
  /** The value of the bonds after each rebalancing, with any coupon that is closed but not yet paid. */
  declare readonly assets: TimeSeries;
  /** The face value held after each rebalancing, in the order of the bonds. The last date has no trade. */
  declare readonly holdings: readonly TimeSeries[];
  /** The first of each kind. */
  declare readonly warnings: readonly Warning[];

  constructor(parts: Omit<HedgeBacktest, 'summary' | typeof INSPECT>) {
    Object.freeze(Object.assign(this, deepFreeze(parts)));
  }

  /** The final profit by source, hedged and not, and how far the total strayed from 0. */
  summary(): string {
    const { start, end, length, values } = this.liability;
    const sides = [this.profit, this.unhedged];
    const rows = (['inflation', 'realYield', 'carry', 'total'] as const).map((source) => [
      source,
      ...sides.map((side) => side[source].values[length - 1]),
    ]);
    const furthest = sides.map(({ total }) => total.values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
    return [
      `Hedge from ${start} to ${end} of a liability first worth ${formatNumber(values[0])}`,
      textTable(['profit', 'hedged', 'unhedged'], [...rows, ['total at its furthest', ...furthest]]),
      ...this.warnings.map(formatWarning),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}
