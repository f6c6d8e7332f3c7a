// Reading
export { type ReadTableOptions, readTable } from './read-table.js';
export { type ReadWorkbookOptions, readWorkbook } from './read-workbook.js';
export type { Inferred, PanelOptions, SeriesOptions, Table } from './table.js';
export type { TableOptions } from './options.js';
export type { Bytes } from './cells/decode.js';
export type { DecimalMark } from './cells/numerals.js';
export type { DateOrder } from './dates/resolve.js';
export type { SkippedRow } from './layout/other-rows.js';
export type { MaturityUnit } from './maturities.js';
export type { Where } from './select.js';

// Writing, and reading scenarios back
export {
  type CSVOptions,
  type Storable,
  type WriteOptions,
  streamArrow,
  streamCSV,
  streamParquet,
  toArrow,
  toCSV,
  toParquet,
} from './write.js';
export { readScenarios } from './read-scenarios.js';
export type { FileBytes } from './store/file-bytes.js';
export type { FileLayout } from './store/frame.js';
export type { Results } from './store/result-frames.js';
