// Errors and what all parts share
export { type ErrorCode, MacrosimError, type Warning } from './core/error.js';
export type { ModelJSON } from './core/json.js';
export type { Changes } from './core/plain-data.js';
export type { Progress, ProgressOptions } from './core/progress.js';

// Series
export type { Frequency } from './series/dates.js';
export type { Aggregation } from './series/resample.js';
export type { InflationOptions } from './series/inflation-options.js';
export { type SeriesLike, TimeSeries } from './series/time-series.js';

// Scenarios
export type { ScenarioSource, SummaryTableOptions } from './scenarios/distribution-by-step.js';
export type { Model } from './scenarios/model.js';
export type { ParameterUncertainty, SimulateOptions } from './scenarios/plan.js';
export { type PriceIndexOptions, toPriceIndex } from './scenarios/price-index.js';
export { type ScenarioArrayOptions, ScenarioSet } from './scenarios/scenario-set.js';

// Fits
export type { Criteria } from './estimation/criteria.js';
export type { Fit, FitSimulateOptions, SeriesFit } from './estimation/fit.js';
export type { Forecast, ForecastOptions } from './estimation/forecast.js';
export type { Estimate } from './statistics/estimates.js';

// Models
export type { OrnsteinUhlenbeckFit, OrnsteinUhlenbeckFitOptions } from './models/ornstein-uhlenbeck/fit.js';
export { OrnsteinUhlenbeck, type OrnsteinUhlenbeckSimulateOptions } from './models/ornstein-uhlenbeck/model.js';
export type { OrnsteinUhlenbeckParameters } from './models/ornstein-uhlenbeck/transition.js';
export type { WilkieVariable } from './models/wilkie/cascade.js';
export type { WilkieDiagnostics } from './models/wilkie/diagnostics.js';
export type { WilkieFit, WilkieForecastOptions } from './models/wilkie/fit.js';
export type { WilkieFitOptions } from './models/wilkie/fit-options.js';
export type { WilkieData } from './models/wilkie/history.js';
export { WilkieModel } from './models/wilkie/model.js';
export type {
  WilkieDividendYield,
  WilkieDividends,
  WilkieInflation,
  WilkieLongRate,
  WilkieParameters,
  WilkiePart,
  WilkieRealYield,
  WilkieShortRate,
  WilkieWages,
} from './models/wilkie/parameters.js';
export type { WilkiePreset } from './models/wilkie/presets.js';
export type { EstimateBand, RecursiveEstimates, RecursiveEstimatesOptions } from './models/wilkie/recursive.js';
export type { WilkieSimulateOptions } from './models/wilkie/simulate.js';
export type { WilkieConditions, WilkieState } from './models/wilkie/state.js';
export { type StoredModel, modelFromJSON } from './registry/model-from-json.js';

export * from './exports/stats.js';
export * from './exports/threshold.js';
export * from './exports/markov.js';
export * from './exports/curves.js';
export * from './exports/liabilities.js';
export * from './exports/credit.js';
export * from './exports/scale.js';
export * from './exports/filters.js';
export * from './exports/correction.js';
