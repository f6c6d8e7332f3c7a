import { checkOptions } from '../../core/check.js';
import { type Warning, fail, show } from '../../core/error.js';
import { PROGRESS_OPTIONS, type ProgressOptions, trackProgress } from '../../core/progress.js';
import type { TimeSeries } from '../../series/time-series.js';
import { InflationLinkedBond } from '../bonds/inflation-linked-bond.js';
import { CouponSchedule } from '../bonds/schedule.js';
import { yearsBetween } from '../days.js';
import { HedgeBacktest, type HedgeProfit } from './backtest-result.js';
import { claimOf, labelOf } from './claim.js';
import { HEDGE_RULES, type HedgeRules, checkBonds, checkRules } from './holdings.js';
import { HISTORY_OPTIONS, type HedgeHistoryOptions, MarketHistory } from './market-history.js';
import { Position, type ProfitSplit, type Snapshot } from './position.js';
import { RealCashFlows } from './real-cash-flows.js';
import { type Book, rebalance } from './rebalance.js';
import { valueClaim } from './valuation.js';

export interface HedgeBacktestOptions extends HedgeHistoryOptions, HedgeRules, ProgressOptions {
  /** Up to 200. Each can be held from its `issueDate` to its maturity. */
  readonly bonds: readonly InflationLinkedBond[];
}

const WHERE = 'backtestHedge';
const SOURCES = ['inflation', 'realYield', 'carry'] as const;

function openBook(liability: RealCashFlows, bonds: readonly InflationLinkedBond[], day: number): Book {
  if (!(liability instanceof RealCashFlows))
    fail('invalid-argument', WHERE, `the liability must be RealCashFlows; got ${show(liability)}.`);
  return {
    liability: new Position(claimOf(WHERE, liability, day, 'the liability'), 1),
    bonds: bonds.map((bond) => {
      const { issue } = new CouponSchedule(WHERE, bond.parameters);
      return { issue, position: new Position(claimOf(WHERE, bond, Math.max(day, issue), 'a bond')) };
    }),
  };
}

function valueOf(position: Position, market: Snapshot): number {
  const claim = position.due(market.day);
  return claim.payments.length > 0 ? valueClaim(WHERE, claim, market).total : 0;
}

/** The profit so far after one more period: the earlier profit with interest, plus gains, less the liability's. */
function accrue(earlier: ProfitSplit, growth: number, gains: readonly ProfitSplit[], owed: ProfitSplit): ProfitSplit {
  const [inflation, realYield, carry] = SOURCES.map(
    (source) => gains.reduce((sum, gain) => sum + gain[source], earlier[source] * growth) - owed[source],
  );
  return { inflation, realYield, carry };
}

function profitSeries(timeline: TimeSeries, splits: readonly ProfitSplit[]): HedgeProfit {
  const [inflation, realYield, carry] = SOURCES.map((source) =>
    timeline.withValues(
      splits.map((split) => split[source]),
      source,
    ),
  );
  return {
    total: timeline.withValues(inflation.add(realYield).add(carry).values, 'total'),
    inflation,
    realYield,
    carry,
  };
}

/**
 * Runs a bucket hedge through history. At each date the holdings are chosen from what was known on it; bonds and
 * liability are then marked on the next date's real curve, and the profit is accrued at the short rate.
 */
export function backtestHedge(liability: RealCashFlows, options: HedgeBacktestOptions): HedgeBacktest {
  checkOptions(WHERE, options, [...HISTORY_OPTIONS, ...HEDGE_RULES, 'bonds', ...PROGRESS_OPTIONS]);
  const rules = checkRules(WHERE, options);
  const bonds = checkBonds(
    WHERE,
    options.bonds,
    (bond) => bond instanceof InflationLinkedBond,
    'an InflationLinkedBond',
  );
  const history = new MarketHistory(WHERE, options);
  const { days } = history;
  const book = openBook(liability, bonds, days[0]);
  const positions = book.bonds.map(({ position }) => position);
  const lastPayment = book.liability.tradable(days[0]).payments.at(-1)?.day ?? Infinity;
  const paidBy = options.to === undefined ? days.findIndex((day) => day >= lastPayment) : -1;
  const periods = paidBy < 0 ? days.length - 1 : paidBy;
  const report = trackProgress(WHERE, options, periods);

  const warnings = new Map<string, Warning>();
  const [hedged, unhedged] = [0, 1].map(() => [{ inflation: 0, realYield: 0, carry: 0 }]);
  const rows: { liability: number; assets: number; nominals: number[] }[] = [];
  const record = (market: Snapshot): void => {
    rows.push({
      liability: valueOf(book.liability, market),
      assets: positions.reduce((sum, position) => sum + valueOf(position, market), 0),
      nominals: positions.map((position) => (position.tradable(market.day).payments.length ? 100 * position.units : 0)),
    });
  };
  let now = history.real(0);
  for (let i = 0; i < periods; i++) {
    for (const warning of rebalance(WHERE, book, rules, history, i, now))
      if (!warnings.has(warning.code)) warnings.set(warning.code, warning);
    record(now);
    const [next, rate] = [history.real(i + 1), history.shortRate(i)];
    const growth = Math.exp(rate * yearsBetween(now.day, next.day));
    const [owed, ...gains] = [book.liability, ...positions].map((position) => position.profit(now, next, rate));
    hedged.push(accrue(hedged[i], growth, gains, owed));
    unhedged.push(accrue(unhedged[i], growth, [], owed));
    now = next;
    report(i + 1);
  }
  record(now);

  const timeline = history.timeline.slice(0, periods + 1);
  const series = (name: string, pick: (row: (typeof rows)[0]) => number): TimeSeries =>
    timeline.withValues(rows.map(pick), name);
  return new HedgeBacktest({
    profit: profitSeries(timeline, hedged),
    unhedged: profitSeries(timeline, unhedged),
    liability: series('liability', (row) => row.liability),
    assets: series('assets', (row) => row.assets),
    holdings: bonds.map((bond, k) => series(labelOf(bond), (row) => row.nominals[k])),
    warnings: [...history.warnings, ...warnings.values()],
  });
}
