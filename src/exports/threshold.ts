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
