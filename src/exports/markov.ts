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
