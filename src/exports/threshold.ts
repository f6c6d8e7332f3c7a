export type { AutoregressionInput, AutoregressionParameters } from '../models/autoregression/equation.js';
export type {
  AutoregressionCriteria,
  AutoregressionFit,
  AutoregressionFitOptions,
  OrderCandidate,
} from '../models/autoregression/fit.js';
export { Autoregression, type AutoregressionSimulateOptions } from '../models/autoregression/model.js';
export type { Root } from '../models/autoregression/roots.js';
export type { RestrictionTest, SeasonalityTests } from '../models/autoregression/seasonality-tests.js';
export type { AutoregressionSelectOptions, OrderLimits } from '../models/autoregression/select.js';
export type { SeasonalForm } from '../models/autoregression/terms.js';
export type { SETARFitOptions } from '../models/setar/estimate.js';
export type { SETARFit, SETARRegimeSummary } from '../models/setar/fit.js';
export type { SETARForecastOptions } from '../models/setar/forecast.js';
export type { LinearityTest, LinearityTestOptions } from '../models/setar/linearity-test.js';
export { SETAR } from '../models/setar/model.js';
export type { SETARInput, SETARParameters } from '../models/setar/parameters.js';
export type { SETARSelectOptions } from '../models/setar/select.js';
export type { SETAROutsideState, SETARSimulateOptions } from '../models/setar/simulate.js';
export type { SkeletonLimit, SkeletonOptions } from '../models/setar/skeleton.js';
export type { Stationarity, StationarityOptions } from '../models/setar/stationarity.js';
