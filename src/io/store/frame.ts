// Whatever is written becomes named columns, in batches of rows. Each format then needs only an encoder of those.

/** 'int64' is for path numbers, which can pass 2³¹. In a 'figure', `NaN` is a missing value. */
export interface Field {
  readonly name: string;
  readonly type: 'int32' | 'int64' | 'float64' | 'figure' | 'text';
}

/** Some rows: one array for each field. */
export type Batch = readonly (Float64Array | readonly string[])[];

/** 'wide' has a column for each variable, and 'long' a row for each value. */
export type FileLayout = 'wide' | 'long';

/** The version of the stored files that this release writes. It reads this one and all before it. */
export const FILE_VERSION = 1;

/** The key under which Arrow and Parquet keep the metadata, and the word that starts its line in a CSV file. */
export const METADATA_KEY = 'macrosim';

export interface Metadata {
  readonly kind: 'scenarios' | 'series' | 'panel' | 'estimates' | 'verdicts';
  readonly version: number;
  readonly [fact: string]: unknown;
}

export interface Frame {
  readonly fields: readonly Field[];
  readonly metadata: Metadata;
  readonly rows: number;
  /** The rows from `first` up to `stop`. */
  batch(first: number, stop: number): Batch;
}

/** Turns a frame into the pieces of a file. `paths` is how many were written, if the metadata could not say. */
export interface Encoder<Piece> {
  /** How many numbers to hand over at a time. */
  readonly batchValues: number;
  open(): Piece;
  write(batch: Batch): Piece;
  close(paths?: number): Piece;
}

/** The fields, with an underscore added to any name that an earlier one has: a variable 'time' becomes 'time_'. */
export function withUniqueNames(fields: readonly Field[]): Field[] {
  const taken = new Set<string>();
  return fields.map((field) => {
    let { name } = field;
    while (taken.has(name)) name += '_';
    taken.add(name);
    return { ...field, name };
  });
}
