export { type ReseasonaliseOptions, reseasonalise } from '../estimation/reseasonalise.js';
export type { MAOperatorParameters } from '../filters/ema-cascade.js';
export { type HodrickPrescottOptions, type TrendAndCycle, hodrickPrescott } from '../filters/hodrick-prescott.js';
export type { LiveAverage } from '../filters/live-average.js';
export { type MAApplyOptions, MAOperator } from '../filters/ma-operator.js';
export {
  type SeasonalAdjustment,
  type SeasonalMethod,
  type SeasonalMethodOptions,
  type SeasonalOptions,
  seasonallyAdjust,
} from '../filters/seasonal-adjustment.js';
export type { StlOptions } from '../filters/stl.js';
