export type { MarkovSwitchingFitOptions, SwitchingPart } from '../models/markov-switching/estimation/specification.js';
export type { MarkovSwitchingFit } from '../models/markov-switching/fit.js';
export type { MarkovSwitchingForecast, MarkovSwitchingForecastOptions } from '../models/markov-switching/forecast.js';
export type { MarkovSwitchingState, RegimeInference } from '../models/markov-switching/inference.js';
export { MarkovSwitchingAR, type MarkovSwitchingSimulateOptions } from '../models/markov-switching/model.js';
export type {
  MarkovRegime,
  MarkovSwitchingForm,
  MarkovSwitchingParameters,
} from '../models/markov-switching/parameters.js';
export type { MarkovSwitchingInitial } from '../models/markov-switching/start.js';
export {
  type Backtest,
  type BacktestForecast,
  type BacktestHorizon,
  type BacktestOptions,
  type ForecastAccuracy,
  backtest,
} from '../estimation/backtest.js';
export {
  type ComparisonMeasure,
  type ComparisonRow,
  type FitComparison,
  compareFits,
} from '../estimation/compare-fits.js';
export {
  type ScenarioValidation,
  type ValidationOptions,
  type ValidationRow,
  validateScenarios,
} from '../estimation/validate-scenarios.js';
