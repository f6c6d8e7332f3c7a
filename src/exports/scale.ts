export { type ChunkOptions, simulateInChunks } from '../scenarios/chunks.js';
export type { ModelOrFit, SimulateOptionsOf } from '../scenarios/request.js';
export { ScenarioSummary, type SummaryErrorBounds } from '../scenarios/scenario-summary.js';
export { summarise } from '../scenarios/summarise.js';
export type { SummaryOptions } from '../scenarios/tally.js';
