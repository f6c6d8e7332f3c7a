export { type ParallelOptions, simulateInParallel, summariseInParallel } from './in-parallel.js';
