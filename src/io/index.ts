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
