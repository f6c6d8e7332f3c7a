import { checkNumbers, checkOptions } from '../../core/check.js';
import { type Warning, formatWarning } from '../../core/error.js';
import { INSPECT } from '../../core/inspect.js';
import { deepFreeze } from '../../core/plain-data.js';
import { formatNumber, textTable } from '../../core/text-table.js';
import { distinctWarnings } from '../../core/warnings.js';
import { dot } from '../../numerics/vector.js';
import { standardDeviation } from '../../statistics/moments.js';
import { FixedRateBond } from '../bonds/fixed-rate-bond.js';
import { InflationLinkedBond } from '../bonds/inflation-linked-bond.js';
import { Buckets, sumOf } from './buckets.js';
import { type Instrument, claimOf, labelOf } from './claim.js';
import { HEDGE_RULES, type HedgeRules, HoldingsProblem, checkBonds, checkRules } from './holdings.js';
import { VALUATION_OPTIONS, type ValuationOptions, marketOf } from './market.js';
import { valueClaim } from './valuation.js';

export interface HedgeOptions extends ValuationOptions, HedgeRules {
  /** Up to 200. A FixedRateBond needs the nominal curve. */
  readonly bonds: readonly (InflationLinkedBond | FixedRateBond)[];
  /** The bonds' all-in prices per 100, for `cost` and `budget`. Default: their values on the curve. */
  readonly prices?: ArrayLike<number>;
}

/** Measures of risk, in money, for the bonds less the liability. */
export interface HedgeRisk {
  /** The root of the sum of squares of all the buckets. */
  readonly mismatch: number;
  /** The change in value when the whole curve rises by a basis point. */
  readonly parallel: number;
  /** The standard deviation of value across the inflation scenarios; absent without them. */
  readonly inflation?: number;
}

/** The value of a basis point in one bucket. `residual` is `bonds` less `liability`. */
export interface HedgeBucket {
  readonly from: string;
  readonly to: string;
  readonly liability: number;
  readonly bonds: number;
  readonly residual: number;
}

/** Holdings of bonds against a liability, and the risk that they leave. */
export class Hedge {
  /** @internal */
  static get name(): string {
    return 'Hedge';
  }

  /** In the order of the bonds. `nominal` is face value, negative for a short sale. */
  declare readonly holdings: readonly { readonly bond: string; readonly nominal: number; readonly cost: number }[];
  /** The cost of all the holdings. */
  declare readonly cost: number;
  declare readonly liabilityValue: number;
  declare readonly buckets: readonly HedgeBucket[];
  /** The risk with no bonds. */
  declare readonly unhedged: HedgeRisk;
  /** The risk that remains, in buckets beyond any horizon too. */
  declare readonly remaining: HedgeRisk;
  declare readonly warnings: readonly Warning[];

  constructor(parts: Omit<Hedge, 'summary' | typeof INSPECT>) {
    Object.freeze(Object.assign(this, deepFreeze(parts)));
  }

  /** The holdings and the risks as text. */
  summary(): string {
    const holdings = this.holdings.map(({ bond, nominal, cost }) => [bond, nominal, cost]);
    const risks = Object.entries(this.unhedged).map(([name, value]) => [
      name,
      value,
      this.remaining[name as keyof HedgeRisk] ?? 0,
    ]);
    return [
      `Hedge of a liability worth ${formatNumber(this.liabilityValue)}, at a cost of ${formatNumber(this.cost)}`,
      textTable(['bond', 'nominal', 'cost'], holdings),
      textTable(['risk', 'unhedged', 'remaining'], risks),
      ...this.warnings.map(formatWarning),
    ].join('\n\n');
  }

  [INSPECT](): string {
    return this.summary();
  }
}

function riskOf(buckets: Float64Array, byPath: Float64Array | undefined): HedgeRisk {
  const risk = { mismatch: Math.sqrt(dot(buckets, buckets)), parallel: sumOf(buckets) };
  return byPath ? { ...risk, inflation: standardDeviation(byPath) } : risk;
}

/** The holdings whose values per basis point come closest, in least squares, to the liability's in every bucket. */
export function hedgeCashFlows(liability: Instrument, options: HedgeOptions): Hedge {
  const where = 'hedgeCashFlows';
  const market = marketOf(
    where,
    checkOptions(where, options, [...VALUATION_OPTIONS, ...HEDGE_RULES, 'bonds', 'prices']),
  );
  const rules = checkRules(where, options);
  const isBond = (bond: unknown): boolean => bond instanceof InflationLinkedBond || bond instanceof FixedRateBond;
  const bonds = checkBonds(where, options.bonds, isBond, 'an InflationLinkedBond or a FixedRateBond');
  const claims = [liability, ...bonds].map((instrument) => claimOf(where, instrument, market.day, 'the liability'));
  const [owed, ...offered] = claims.map((claim) => valueClaim(where, claim, market));
  const prices =
    options.prices === undefined
      ? offered.map(({ total }) => total)
      : checkNumbers(where, 'prices', options.prices, { above: 0, length: bonds.length });

  const buckets = new Buckets(market.day, rules.bucketMonths, claims);
  const target = buckets.sensitivity(owed);
  const candidates = offered.map((valuation, k) => ({
    label: valuation.claim.label,
    sensitivity: buckets.sensitivity(valuation),
    price: prices[k],
  }));
  const problem = new HoldingsProblem(where, buckets, rules);
  const warnings = problem.checkIdentified(candidates);
  const units = problem.solve(target, candidates);

  const held = (value: (k: number) => number): number => units.reduce((sum, count, k) => sum + count * value(k), 0);
  const matched = target.map((_, b) => held((k) => candidates[k].sensitivity[b]));
  const residual = matched.map((value, b) => value - target[b]);
  const paths = [owed, ...offered].find(({ byPath }) => byPath)?.byPath;
  const owedByPath = paths?.map((_, i) => owed.byPath?.[i] ?? 0);
  const netByPath = owedByPath?.map((value, i) => held((k) => offered[k].byPath?.[i] ?? 0) - value);
  return new Hedge({
    holdings: bonds.map((bond, k) => ({ bond: labelOf(bond), nominal: 100 * units[k], cost: units[k] * prices[k] })),
    cost: held((k) => prices[k]),
    liabilityValue: owed.total,
    buckets: Array.from(target, (value, b) => ({
      ...buckets.datesOf(b),
      liability: value,
      bonds: matched[b],
      residual: residual[b],
    })),
    unhedged: riskOf(
      target.map((value) => -value),
      owedByPath,
    ),
    remaining: riskOf(residual, netByPath),
    warnings: distinctWarnings(
      warnings,
      problem.checkCover(target, candidates, units),
      ...[owed, ...offered].map((valuation) => valuation.warnings),
    ),
  });
}
