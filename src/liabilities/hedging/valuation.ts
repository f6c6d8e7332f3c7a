import { type Warning, fail } from '../../core/error.js';
import { IndexHistory, fixingOf } from '../bonds/index-history.js';
import { formatDay, yearsBetween } from '../days.js';
import type { Claim } from './claim.js';
import type { Market } from './market.js';
import type { ProjectedIndex } from './projected-index.js';

/** A claim in a market. The arrays follow its payments. */
export interface Valuation {
  readonly claim: Claim;
  /** In money: the mean over the scenarios, or on a real curve as indexed to the valuation day. */
  readonly amounts: Float64Array;
  readonly discounts: Float64Array;
  /** Each payment's present value. */
  readonly values: Float64Array;
  readonly total: number;
  /** The total on each path, when the claim depends on scenarios. */
  readonly byPath?: Float64Array;
  /** Doubts about the index and the scenarios that entered it. */
  readonly warnings: readonly Warning[];
}

type Indexation = NonNullable<Claim['indexation']>;

/** Indexes the payments on every path. A floor makes the amount non-linear, so the mean index would not do. */
function overScenarios(
  { label, payments }: Claim,
  indexation: Indexation,
  index: ProjectedIndex,
  discounts: Float64Array,
): { amounts: Float64Array; byPath: Float64Array } {
  const fixings = payments.map(({ day }) => fixingOf(day, indexation));
  // Payments come in order, so their months do too.
  const months = [...new Set(fixings.flatMap(({ month, weight }) => (weight ? [month, month + 1] : month)))];
  const read = index.reader(months, (month) => {
    const k = fixings.findLastIndex((fixing) => fixing.month <= month);
    return `the payment of ${formatDay(payments[k].day)} in ${label}`;
  });
  const placeOf = new Map(months.map((month, place) => [month, place]));
  const places = Int32Array.from(fixings, ({ month }) => placeOf.get(month) as number);
  const weights = Float64Array.from(fixings, ({ weight }) => weight);
  const base = indexation.base(index.history);
  const perPoint = Float64Array.from(payments, ({ amount }) => amount / base);
  const floors = Float64Array.from(payments, ({ floor }) => floor);

  const sums = new Float64Array(payments.length);
  const byPath = new Float64Array(index.paths);
  for (let path = 0; path < byPath.length; path++) {
    const levels = read(path);
    let total = 0;
    for (let k = 0; k < sums.length; k++) {
      let level = levels[places[k]];
      if (weights[k] > 0) level += weights[k] * (levels[places[k] + 1] - level);
      const indexed = perPoint[k] * level;
      const amount = indexed < floors[k] ? floors[k] : indexed;
      sums[k] += amount;
      total += amount * discounts[k];
    }
    byPath[path] = total;
  }
  return { amounts: sums.map((sum) => sum / byPath.length), byPath };
}

function indexAmounts(
  where: string,
  claim: Claim,
  { day, index }: Market,
  discounts: Float64Array,
): { amounts: Float64Array; byPath?: Float64Array } {
  const { label, payments, indexation } = claim;
  const scaled = (ratio: number): Float64Array => Float64Array.from(payments, ({ amount }) => amount * ratio);
  if (index instanceof IndexHistory) {
    if (!indexation)
      fail('incompatible', where, `${label} is not indexed, so it needs a nominalCurve, not a realCurve.`);
    return { amounts: scaled(index.reference(day, indexation) / indexation.base(index)) };
  }
  if (!indexation) return { amounts: scaled(1) };
  if (!index) fail('invalid-argument', where, `to value ${label} on a nominalCurve, give cpi and scenarios.`);
  return overScenarios(claim, indexation, index, discounts);
}

function warningsOf({ indexation }: Claim, { index }: Market): Warning[] {
  if (!indexation || !index) return [];
  const [history, projected] = index instanceof IndexHistory ? [index, []] : [index.history, index.warnings];
  return [...(indexation.doubts?.(history) ?? []), ...projected];
}

export function valueClaim(where: string, claim: Claim, market: Market): Valuation {
  const discounts = Float64Array.from(claim.payments, ({ day }) =>
    market.curve.discount(yearsBetween(market.day, day)),
  );
  const { amounts, byPath } = indexAmounts(where, claim, market, discounts);
  const values = amounts.map((amount, k) => amount * discounts[k]);
  const total = values.reduce((sum, value) => sum + value, 0);
  if (!(Math.abs(total) < 1e150))
    fail('numerical-failure', where, `the value of ${claim.label} overflows. Check the scenarios and the curve.`);
  return { claim, amounts, discounts, values, total, byPath, warnings: warningsOf(claim, market) };
}
