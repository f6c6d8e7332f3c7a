import { checkBoolean, checkOptions } from '../core/check.js';
import type { ScenarioSet } from '../scenarios/scenario-set.js';
import { concatenate } from './cells/unpack.js';
import { arrowEncoder } from './store/arrow-encoder.js';
import { csvEncoder } from './store/csv-encoder.js';
import type { FileBytes } from './store/file-bytes.js';
import type { FileLayout } from './store/frame.js';
import { parquetEncoder } from './store/parquet-encoder.js';
import { type MakeEncoder, allPieces, streamPieces } from './store/pieces.js';
import type { Results } from './store/result-frames.js';

/** What can be written: results, scenarios, or the chunks of one run in their order. */
export type Storable = Results | ScenarioSet | Iterable<ScenarioSet>;

/** The options of every writer. */
export interface WriteOptions {
  /** 'wide' (the default) has a column for each variable; 'long' has the columns `variable` and `value`. */
  readonly layout?: FileLayout;
}

/** The options of the CSV writers. */
export interface CSVOptions extends WriteOptions {
  /** Start with a comment line of metadata. Default: true for scenarios, which need it to be read back, else false. */
  readonly metadata?: boolean;
}

/** At 25 characters a cell, this stays within the longest string of every engine. */
const MOST_TEXT_CELLS = 20_000_000;
const MOST_BINARY_CELLS = 200_000_000;

const layoutOf = (where: string, options: WriteOptions): FileLayout | undefined =>
  checkOptions(where, options, ['layout']).layout;

function textEncoder(where: string, options: CSVOptions): MakeEncoder<string> {
  const { metadata } = checkOptions(where, options, ['layout', 'metadata']);
  if (metadata !== undefined) checkBoolean(where, 'metadata', metadata);
  return (frame) => csvEncoder(frame, metadata ?? frame.metadata.kind === 'scenarios');
}

/** The text of a CSV file of up to 20 million cells. Numbers keep every digit, and a missing value is a blank. */
export function toCSV(data: Storable, options: CSVOptions = {}): string {
  const makeEncoder = textEncoder('toCSV', options);
  return allPieces('toCSV', data, options.layout, makeEncoder, MOST_TEXT_CELLS).join('');
}

/** The bytes of an Arrow IPC file (Feather 2) of up to 200 million cells. */
export function toArrow(data: Storable, options: WriteOptions = {}): FileBytes {
  return concatenate(
    allPieces('toArrow', data, layoutOf('toArrow', options), arrowEncoder, MOST_BINARY_CELLS),
  ) as FileBytes;
}

/** The bytes of a Parquet file of up to 200 million cells. */
export function toParquet(data: Storable, options: WriteOptions = {}): FileBytes {
  return concatenate(
    allPieces('toParquet', data, layoutOf('toParquet', options), parquetEncoder, MOST_BINARY_CELLS),
  ) as FileBytes;
}

/** The file of {@link toCSV} in pieces, of any size and in fixed memory: `await writeFile(path, streamCSV(chunks))`. */
export function streamCSV(
  data: Storable | AsyncIterable<ScenarioSet>,
  options: CSVOptions = {},
): AsyncIterableIterator<FileBytes> {
  const makeEncoder = textEncoder('streamCSV', options);
  const utf8 = new TextEncoder();
  return streamPieces('streamCSV', data, options.layout, (frame) => {
    const { batchValues, open, write, close } = makeEncoder(frame);
    return {
      batchValues,
      open: () => utf8.encode(open()),
      write: (batch) => utf8.encode(write(batch)),
      close: (paths) => utf8.encode(close(paths)),
    };
  });
}

/** The file of {@link toArrow} in pieces, of any size and in fixed memory. */
export function streamArrow(
  data: Storable | AsyncIterable<ScenarioSet>,
  options: WriteOptions = {},
): AsyncIterableIterator<FileBytes> {
  return streamPieces('streamArrow', data, layoutOf('streamArrow', options), arrowEncoder);
}

/** The file of {@link toParquet} in pieces, of any size and in fixed memory. */
export function streamParquet(
  data: Storable | AsyncIterable<ScenarioSet>,
  options: WriteOptions = {},
): AsyncIterableIterator<FileBytes> {
  return streamPieces('streamParquet', data, layoutOf('streamParquet', options), parquetEncoder);
}
