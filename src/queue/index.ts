export type { FileFormat, ScenarioFile } from './files.js';
export { type QueueFileOptions, type QueueOptions, summariseOnQueue, writeOnQueue } from './on-queue.js';
export type { RedisOptions } from './redis.js';
export { type QueueWorker, type WorkerEvent, type WorkerOptions, startWorker } from './worker.js';
