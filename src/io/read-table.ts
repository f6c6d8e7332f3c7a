import Papa from 'papaparse';
import { Table } from './table.js';

/** Reads a tidy CSV file: a header, then one row a date. */
export function readTable(source: string | Uint8Array | ArrayBuffer): Table {
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
  const [header, ...rows] = Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: true }).data;
  return new Table(header, rows);
}
