export { type HodrickPrescottOptions, type TrendAndCycle, hodrickPrescott } from '../filters/hodrick-prescott.js';
