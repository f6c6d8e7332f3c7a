export type { RadialBasisFitOptions } from '../models/radial-basis/estimate.js';
export type { RadialBasisFit } from '../models/radial-basis/fit.js';
export type { RadialBasisForecastOptions } from '../models/radial-basis/forecast.js';
export { RadialBasisAR, type RadialBasisSimulateOptions } from '../models/radial-basis/model.js';
export type { RadialBasisInput, RadialBasisParameters } from '../models/radial-basis/parameters.js';
