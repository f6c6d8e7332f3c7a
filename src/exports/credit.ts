export type { DefaultCurve, DefaultCurveOptions, PoolClient } from '../credit/default-curve.js';
export { type EconomyOptions, type EconomyPath, type Stress, stressEconomy } from '../credit/economy.js';
export { HouseholdDefaultModel } from '../credit/model.js';
export type { HouseholdParameters, Mortgage } from '../credit/parameters.js';
export { poolDefaultCurve } from '../credit/pool.js';
export {
  TimeToDefault,
  type TimeToDefaultFit,
  type TimeToDefaultFitOptions,
  type TimeToDefaultParameters,
} from '../credit/time-to-default.js';
