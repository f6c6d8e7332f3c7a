// Bonds
export { type BreakEvenOptions, breakEvenInflation } from '../liabilities/bonds/break-even.js';
export type { BondConvention } from '../liabilities/bonds/conventions.js';
export { type CouponPeriod, FixedRateBond } from '../liabilities/bonds/fixed-rate-bond.js';
export type { InflationLinkedBondParameters } from '../liabilities/bonds/indexation.js';
export {
  type IndexSource,
  type IndexedCashFlowOptions,
  InflationLinkedBond,
} from '../liabilities/bonds/inflation-linked-bond.js';
export type { FixedRateBondParameters } from '../liabilities/bonds/parameters.js';
export type {
  BondCashFlow,
  BondConsiderationOptions,
  BondPrice,
  BondPriceOptions,
  BondRisk,
  BondTrade,
  BondYieldOptions,
} from '../liabilities/bonds/quotes.js';
export { type ReferenceIndexOptions, referenceIndex } from '../liabilities/bonds/reference-index.js';

// Hedging
export { type HedgeBacktestOptions, backtestHedge } from '../liabilities/hedging/backtest.js';
export type { HedgeBacktest, HedgeProfit } from '../liabilities/hedging/backtest-result.js';
export { type BucketOptions, type ValuePerBasisPoint, valuePerBasisPoint } from '../liabilities/hedging/buckets.js';
export type { Instrument } from '../liabilities/hedging/claim.js';
export {
  type Hedge,
  type HedgeBucket,
  type HedgeOptions,
  type HedgeRisk,
  hedgeCashFlows,
} from '../liabilities/hedging/hedge.js';
export type { HedgeRules } from '../liabilities/hedging/holdings.js';
export type { ValuationOptions } from '../liabilities/hedging/market.js';
export type { HedgeHistoryOptions, ScenarioRequest } from '../liabilities/hedging/market-history.js';
export { type PresentValue, type ValuedCashFlow, presentValue } from '../liabilities/hedging/present-value.js';
export {
  type RealCashFlow,
  RealCashFlows,
  type RealCashFlowsParameters,
} from '../liabilities/hedging/real-cash-flows.js';

// Returns and pensions
export type { BondStrategy, NamedStrategy, RollingFund } from '../liabilities/pensions/bond-strategy.js';
export type { PathMoments } from '../liabilities/pensions/outcome-statistics.js';
export type { PensionPlanParameters } from '../liabilities/pensions/parameters.js';
export type { PensionOutcome, PensionStatistics } from '../liabilities/pensions/pension-outcome.js';
export { type PensionOptions, PensionPlan } from '../liabilities/pensions/pension-plan.js';
export {
  type ReturnMoments,
  type ReturnTable,
  type ReturnTableOptions,
  returnTable,
} from '../liabilities/pensions/return-table.js';
