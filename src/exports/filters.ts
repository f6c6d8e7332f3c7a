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
export {
  type QuarterTest,
  type SeasonalityEvidence,
  type SeasonalityReport,
  type SeasonalityReportOptions,
  seasonalityReport,
} from '../filters/seasonality-report.js';
export type { RealRateBootstrapFitOptions, RealRateHistory } from '../models/real-rate-bootstrap/estimation.js';
export type { RealRateBootstrapFit } from '../models/real-rate-bootstrap/fit.js';
export { RealRateBootstrap, type RealRateBootstrapSimulateOptions } from '../models/real-rate-bootstrap/model.js';
export type {
  RealRateBootstrapParameters,
  RealRateState,
  WeakReversion,
} from '../models/real-rate-bootstrap/parameters.js';
export { type ExtendBackwardOptions, type Extension, extendBackward } from '../series/extend-backward.js';
export { type MovingRatio, movingRatio } from '../series/moving-ratio.js';
export { type RebaseOptions, type SpliceOptions, rebase, splice } from '../series/splice.js';
export { type UpsampleOptions, upsample } from '../series/upsample.js';
