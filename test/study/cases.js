import { SERIES_MODELS } from './series-models.js';
import { STATISTICS } from './statistics.js';
import { SYSTEM_MODELS } from './system-models.js';

export const CASES = [...SERIES_MODELS, ...SYSTEM_MODELS, ...STATISTICS];
