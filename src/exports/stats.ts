export {
  type Correlogram,
  type CorrelogramOptions,
  autocorrelation,
  partialAutocorrelation,
} from '../statistics/autocorrelation.js';
export { type KsReference, ksTest } from '../statistics/ks-test.js';
export { type LjungBoxOptions, ljungBoxTest } from '../statistics/ljung-box.js';
export { type JarqueBeraResult, jarqueBeraTest, linMudholkarTest } from '../statistics/normality.js';
export type { LagTestResult, Probability, TestResult } from '../statistics/test-result.js';
export { type ArchTestOptions, archTest } from '../statistics/arch-test.js';
export type { LagChoice, Trend } from '../statistics/augmented-regression.js';
export { type BreuschGodfreyOptions, breuschGodfreyTest } from '../statistics/breusch-godfrey.js';
export type { CriticalValues } from '../statistics/dickey-fuller-distribution.js';
export { hegyTest } from '../statistics/hegy.js';
export type { HegyOptions, HegyResult, HegyStatistic } from '../statistics/hegy-regression.js';
export { type KpssOptions, kpssTest } from '../statistics/kpss.js';
export { type LeadLag, type LeadLagOptions, leadLag } from '../statistics/lead-lag.js';
export {
  type LinearRegression,
  type LinearRegressionOptions,
  type Regressors,
  linearRegression,
} from '../statistics/linear-regression.js';
export type { Panel, PanelColumns } from '../statistics/panel-data.js';
export { type PanelRegression, type PanelRegressionOptions, panelRegression } from '../statistics/panel-regression.js';
export type { Regression } from '../statistics/regression.js';
export {
  type AdfOptions,
  type PhillipsPerronOptions,
  type UnitRootResult,
  adfTest,
  phillipsPerronTest,
} from '../statistics/unit-root.js';

export {
  MarketAdjustment,
  type MarketAdjustmentParameters,
  type MarketAdjustmentSimulateOptions,
} from '../models/price-gap/adjustment.js';
export type { PriceGapCountry } from '../models/price-gap/country.js';
export type { PriceGapFitOptions, SignTest } from '../models/price-gap/estimate.js';
export type { PriceGapFit } from '../models/price-gap/fit.js';
export { type PriceGap, type PriceGapOptions, priceGap } from '../models/price-gap/gap.js';
export { PriceGapModel, type PriceGapSimulateOptions } from '../models/price-gap/model.js';
export type {
  PriceGapEquation,
  PriceGapParameters,
  PriceGapState,
  PriceGapVariable,
} from '../models/price-gap/parameters.js';
export { type ConfidenceIntervalOptions, confidenceIntervals } from '../statistics/confidence-intervals.js';
