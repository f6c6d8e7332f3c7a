export { readTable } from './read-table.js';
export type { SeriesOptions, Table } from './table.js';
