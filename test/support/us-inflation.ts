import { readFileSync } from 'node:fs';
import { TimeSeries } from '../../src/series/time-series.js';

/** The quarterly log change of US consumer prices, 1959-Q2 to 2009-Q3, from the data that ships with the examples. */
export function usInflation() {
  const text = readFileSync(new URL('../../examples/data/us-macro-quarterly.csv', import.meta.url), 'utf8');
  const rows = text.trim().split(/\r?\n/).slice(1);
  const prices = rows.map((row) => Number(row.split(',')[1]));
  return TimeSeries.from(prices, { start: '1959-Q1' }).inflation({ over: 'period' }).trim();
}
