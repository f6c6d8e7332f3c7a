export { type ChunkOptions, simulateInChunks } from '../scenarios/chunks.js';
export type { ModelOrFit, SimulateOptionsOf } from '../scenarios/request.js';
