import type { ScenarioSet } from '../index.js';
import type { ReportPart } from '../plot/index.js';
import type { Chunks } from './scenario-file.js';

/** What a job leaves to be written, once it has printed its results. */
export interface Projection {
  readonly part: ReportPart;
  readonly chunks: Chunks;
}

/** A part of a report that holds all its paths. */
export type StoredPart = ReportPart & { readonly scenarios: ScenarioSet };

/** The projection of such a part. */
export const stored = (part: StoredPart): Projection => ({ part, chunks: (thin) => [thin(part.scenarios)] });
