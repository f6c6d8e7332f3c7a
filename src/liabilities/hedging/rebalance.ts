import type { Warning } from '../../core/error.js';
import { formatDay } from '../days.js';
import { Buckets } from './buckets.js';
import type { Claim } from './claim.js';
import { type CheckedRules, HoldingsProblem } from './holdings.js';
import type { MarketHistory } from './market-history.js';
import type { Position, Snapshot } from './position.js';
import { valueClaim } from './valuation.js';

/** What a backtest holds and owes. */
export interface Book {
  readonly liability: Position;
  readonly bonds: readonly { readonly position: Position; readonly issue: number }[];
}

/** Sets the holdings for the period from date i. That date's scenarios live no longer than this call. */
export function rebalance(
  where: string,
  book: Book,
  rules: CheckedRules,
  history: MarketHistory,
  i: number,
  real: Snapshot,
): Warning[] {
  const { day } = real;
  const owed = book.liability.tradable(day);
  const closed = book.bonds
    .map(({ position }) => position.due(day, true))
    .filter(({ payments }) => payments.length > 0);
  const offers = book.bonds
    .map(({ position, issue }) => ({ position, issue, held: Math.abs(position.units), claim: position.tradable(day) }))
    .filter(({ issue, claim }) => issue <= day && claim.payments.length > 0);
  for (const { position } of offers) position.trade(day, 0);
  if (owed.payments.length === 0) return [];
  if (offers.length === 0)
    return [{ code: 'no-bonds', message: `On ${formatDay(day)} no bond is in issue, so the liability is unhedged.` }];

  const claims = [owed, ...closed, ...offers.map(({ claim }) => claim)];
  const market = history.hedging(i, real, claims);
  const buckets = new Buckets(day, rules.bucketMonths, claims);
  const doubts: Warning[] = [];
  const sensitivityOf = (claim: Claim): Float64Array => {
    const valuation = valueClaim(where, claim, market);
    doubts.push(...valuation.warnings);
    return buckets.sensitivity(valuation);
  };
  const target = sensitivityOf(owed);
  // A coupon whose books have closed stays with the holder, and already covers its part of the liability.
  for (const claim of closed) sensitivityOf(claim).forEach((value, b) => (target[b] -= value));
  const candidates = offers.map(({ position, held, claim }) => ({
    position,
    held,
    label: claim.label,
    sensitivity: sensitivityOf(claim),
    price: valueClaim(where, claim, real).total,
  }));

  const problem = new HoldingsProblem(where, buckets, rules);
  const warnings = i === 0 ? problem.checkIdentified(candidates) : [];
  // Bonds come to look alike as they shorten. The one that is held most stays, so that none is traded for its twin.
  const chosen = problem.distinct(candidates.toSorted((a, b) => b.held - a.held));
  const units = chosen.length > 0 ? problem.solve(target, chosen) : new Float64Array(0);
  chosen.forEach(({ position }, k) => position.trade(day, units[k]));
  warnings.push(...problem.checkCover(target, chosen, units), ...doubts);
  const left = candidates.find((candidate) => !chosen.includes(candidate));
  if (!left) return warnings;
  const message = `On ${formatDay(day)} the buckets cannot tell ${left.label} from the others, so it is not held.`;
  return [...warnings, { code: 'bond-left-out', message }];
}
