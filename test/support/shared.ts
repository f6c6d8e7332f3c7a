// Real data and reference values, read in place from ../shared. Guard their tests with `skipIf(!hasShared)`,
// and read inside the test, not while the suite is being collected.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { TimeSeries } from '../../src/series/time-series.js';

export const sharedPath = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
export const hasShared = existsSync(sharedPath('reference/computed.json'));

/** A file of ../shared/reference, such as 'computed', 'computed-r' or 'published'. */
export const reference = (name = 'computed') => JSON.parse(readFileSync(sharedPath(`reference/${name}.json`), 'utf8'));

/** A tidy file of ../shared/data as text cells, read without the library's own reader. */
export function sharedRows(file) {
  const lines = readFileSync(sharedPath(`data/${file}`), 'utf8')
    .trim()
    .split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(','));
  return { header, rows };
}

const TRANSFORMS = {
  none: (series) => series,
  percent: (series) => series.divide(100),
  log: (series) => series.log(),
  log10: (series) => series.map(Math.log10),
  'log1p-of-percent': (series) => series.divide(100).logRate(),
  'log-change': (series) => series.inflation({ over: 'period' }),
  'year-on-year': (series) => series.inflation({ over: 'year', compounding: 'simple' }),
};

/** The series that a reference case describes: `{ file: 'series/…', column, transform?, from?, to? }`. */
export function sharedSeries({ file, column, transform = 'none', from = undefined, to = undefined }) {
  const { header, rows } = sharedRows(file);
  const j = header.indexOf(column);
  if (j < 0) throw new Error(`${file} has no column ${column}`);
  const series = TimeSeries.fromEntries(
    rows.map((row) => [row[0], row[j] === '' ? NaN : Number(row[j])]),
    { name: column },
  );
  return TRANSFORMS[transform](series).between(from, to);
}
