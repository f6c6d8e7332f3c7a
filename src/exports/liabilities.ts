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
