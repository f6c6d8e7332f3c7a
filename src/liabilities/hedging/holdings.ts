// The choice of holdings, which a single hedge and a backtest share.
import { checkBoolean, checkNumber } from '../../core/check.js';
import { type Warning, fail, show, unlessRefused } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { type LinearConstraint, constrainedLeastSquares } from '../../numerics/constrained-least-squares.js';
import { Design } from '../../numerics/least-squares.js';
import { dot } from '../../numerics/vector.js';
import { checkDay, formatDay } from '../days.js';
import { type Buckets, checkBucketMonths, sumOf } from './buckets.js';

/** What the holdings must respect, and which buckets they aim at. */
export interface HedgeRules {
  /** The width of a bucket, in calendar months. Default 6. */
  readonly bucketMonths?: number;
  /** Sell no bond short. Default false. */
  readonly longOnly?: boolean;
  /** The most that the bonds may cost, net of short sales. Default: no limit. */
  readonly budget?: number;
  /**
   * Match each bucket together with all later ones, so that a bond also covers its neighbours. Default false.
   * Give true unless a bond matures in nearly every bucket: without it, a few bonds leave most of the risk.
   */
  readonly cumulative?: boolean;
  /** Match a parallel shift exactly, and the buckets as well as that allows. Default false. */
  readonly matchParallel?: boolean;
  /** Aim only at the buckets that begin before this day. Default: all of them. */
  readonly horizon?: string;
}

export const HEDGE_RULES = ['bucketMonths', 'longOnly', 'budget', 'cumulative', 'matchParallel', 'horizon'] as const;
export type CheckedRules = Required<Omit<HedgeRules, 'horizon'>> & { readonly horizon: number };

const MOST_BONDS = 200;
/** A bond counts as a mix of others when they explain all but this share of its bucket values. */
const DEPENDENT = 1e-6;
const NEARLY_DEPENDENT = 1e-3;
/** The share of the liability's exposure that a hedge may miss without a warning. */
const MOST_UNCOVERED = 0.25;

export function checkRules(where: string, rules: HedgeRules): CheckedRules {
  const { longOnly = false, budget, cumulative = false, matchParallel = false, horizon } = rules;
  return {
    bucketMonths: checkBucketMonths(where, rules.bucketMonths),
    longOnly: checkBoolean(where, 'longOnly', longOnly),
    budget: budget === undefined ? Infinity : checkNumber(where, 'budget', budget, { min: 0 }),
    cumulative: checkBoolean(where, 'cumulative', cumulative),
    matchParallel: checkBoolean(where, 'matchParallel', matchParallel),
    horizon: horizon === undefined ? Infinity : checkDay(where, 'horizon', horizon),
  };
}

/** A copy of a list of bonds, each of which `isBond` accepts. `kind` names those in a refusal. */
export function checkBonds<Bond>(
  where: string,
  bonds: readonly Bond[],
  isBond: (bond: unknown) => boolean,
  kind: string,
): Bond[] {
  if (!Array.isArray(bonds) || bonds.length === 0)
    fail('invalid-argument', where, `bonds must be an array of one or more bonds; got ${show(bonds)}.`);
  if (bonds.length > MOST_BONDS) fail('too-large', where, `${bonds.length} bonds are past the limit of ${MOST_BONDS}.`);
  return Array.from(bonds, (bond, k) =>
    isBond(bond) ? bond : fail('invalid-argument', where, `bonds[${k}] must be ${kind}; got ${show(bond)}.`),
  );
}

/** A bond that can be bought, per 100 of face value. */
export interface Candidate {
  readonly label: string;
  readonly sensitivity: Float64Array;
  readonly price: number;
}

/** What a parallel basis point does to some holdings. */
const parallelOf = (candidates: readonly Candidate[], units: Float64Array): number =>
  sumOf(units.map((count, k) => count * sumOf(candidates[k].sensitivity)));

const isCovered = (target: Float64Array, held: number): boolean =>
  Math.abs(held - sumOf(target)) <= MOST_UNCOVERED * sumOf(target.map(Math.abs));

/** Least squares on the buckets within the horizon. */
export class HoldingsProblem {
  readonly #where: string;
  readonly #buckets: Buckets;
  readonly #rules: CheckedRules;
  readonly #date: string;
  readonly #bucketCount: number;

  constructor(where: string, buckets: Buckets, rules: CheckedRules) {
    const { edges } = buckets;
    this.#buckets = buckets;
    this.#where = where;
    this.#rules = rules;
    this.#date = formatDay(edges[0]);
    this.#bucketCount = edges.slice(0, -1).filter((edge) => edge < rules.horizon).length;
    if (this.#bucketCount === 0)
      fail('invalid-date', where, `the horizon ${formatDay(rules.horizon)} must be after ${this.#date}.`);
  }

  /** The figures that are matched: the buckets within the horizon, each alone or summed with the later ones. */
  #aimOf(sensitivity: Float64Array): Float64Array {
    const aim = sensitivity.slice(0, this.#bucketCount);
    if (this.#rules.cumulative) for (let b = aim.length - 2; b >= 0; b--) aim[b] += aim[b + 1];
    return aim;
  }

  /** For each candidate in turn, the share of its bucket values that the distinct ones before it cannot copy. */
  #novelty(candidates: readonly Candidate[]): number[] {
    const kept: Float64Array[] = [];
    return candidates.map(({ sensitivity }) => {
      const column = this.#aimOf(sensitivity);
      const unexplained = Design.of(kept)?.solve(column).sumOfSquares ?? 0;
      const share = unexplained > 0 ? Math.sqrt(unexplained / dot(column, column)) : 0;
      if (share > DEPENDENT) kept.push(column);
      return share;
    });
  }

  /** Those candidates that the buckets can tell from the ones before them. */
  distinct<T extends Candidate>(candidates: readonly T[]): T[] {
    const shares = this.#novelty(candidates);
    return candidates.filter((_, k) => shares[k] > DEPENDENT);
  }

  /** Refuses candidates whose holdings the buckets leave open, and warns of those that they barely fix. */
  checkIdentified(candidates: readonly Candidate[]): Warning[] {
    const shares = this.#novelty(candidates);
    const remedy = 'Drop a bond, or use narrower buckets (bucketMonths) or a later horizon.';
    const k = shares.findIndex((share) => share <= DEPENDENT);
    if (k >= 0) {
      const cause =
        candidates.length > this.#bucketCount
          ? `there are ${candidates.length} bonds and only ${this.#bucketCount} buckets`
          : `in the buckets, ${candidates[k].label} is nil, or a mix of the bonds before it`;
      const message = `on ${this.#date} there are more bonds than the buckets can identify: ${cause}. ${remedy}`;
      fail('degenerate-data', this.#where, message);
    }
    return candidates
      .filter((_, j) => shares[j] < NEARLY_DEPENDENT)
      .map(({ label }) => ({
        code: 'nearly-dependent',
        message: `In the buckets, ${label} is nearly a mix of other bonds, so the holdings may be large and unstable. ${remedy}`,
      }));
  }

  /** The first change of rules that is found to cover the exposure. */
  #remedy(target: Float64Array, candidates: readonly Candidate[]): string {
    const covers = (change: Partial<CheckedRules>): boolean => {
      const problem = new HoldingsProblem(this.#where, this.#buckets, { ...this.#rules, ...change });
      return unlessRefused(
        () => isCovered(target, parallelOf(candidates, problem.solve(target, candidates))),
        () => false,
      );
    };
    const { cumulative, budget } = this.#rules;
    const noLimit = budget < Infinity ? [{ change: { budget: Infinity }, words: 'Raise the budget, and give' }] : [];
    for (const { change, words } of candidates.length > 0 ? [{ change: {}, words: 'Give' }, ...noLimit] : []) {
      if (!cumulative && covers({ ...change, cumulative: true }))
        return `${words} cumulative: true, so that each bond also covers the buckets around it.`;
      if (covers({ ...change, cumulative: true, matchParallel: true }))
        return `${words} ${cumulative ? '' : 'cumulative: true and '}matchParallel: true.`;
    }
    return 'Add bonds that mature near the payments.';
  }

  /** Warns when holdings that minimise the mismatch still leave much of the exposure to a parallel shift. */
  checkCover(target: Float64Array, candidates: readonly Candidate[], units: Float64Array): Warning[] {
    const held = parallelOf(candidates, units);
    if (isCovered(target, held)) return [];
    const [bonds, liability] = [held, sumOf(target)].map((value) => formatNumber(value, 4));
    const message = `On ${this.#date} a parallel basis point moves the bonds by ${bonds} but the liability by ${liability}. ${this.#remedy(target, candidates)}`;
    return [{ code: 'parallel-risk-remains', message }];
  }

  /** The hundreds of face value of each candidate that come closest to the target's bucket values. */
  solve(target: Float64Array, candidates: readonly Candidate[]): Float64Array {
    const { longOnly, budget, matchParallel } = this.#rules;
    const across = (value: (candidate: Candidate, k: number) => number): Float64Array =>
      Float64Array.from(candidates, value);
    const signs = longOnly ? candidates.map((_, k) => ({ normal: across((_, j) => Number(j === k)), bound: 0 })) : [];
    const constraints: LinearConstraint[] = [...signs];
    if (budget < Infinity) constraints.push({ normal: across(({ price }) => -price), bound: -budget });
    if (matchParallel)
      constraints.push({
        normal: across(({ sensitivity }) => sumOf(sensitivity)),
        bound: sumOf(target),
        isEquality: true,
      });
    const columns = candidates.map(({ sensitivity }) => this.#aimOf(sensitivity));
    const solution = constrainedLeastSquares(columns, this.#aimOf(target), constraints);
    if (!solution) {
      const remedy = 'Raise the budget, add a longer bond, or drop matchParallel or longOnly.';
      fail('numerical-failure', this.#where, `on ${this.#date} no holdings meet all the rules. ${remedy}`);
    }
    // Rounding would leave a bond that is ruled out at −1e-13 or so.
    return solution.coefficients.map((units, k) =>
      longOnly && (units < 0 || solution.binding.includes(signs[k])) ? 0 : units,
    );
  }
}
