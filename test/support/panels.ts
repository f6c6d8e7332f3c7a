import { YieldPanel } from '../../src/curves/yield-panel.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { sharedRows } from './shared.js';

/** A panel of ../shared/data/curves, such as 'curves/uk-boe-nominal-spot-monthly.csv', in decimals. */
export function sharedPanel(file) {
  const { header, rows } = sharedRows(file);
  const rates = rows.map((row) => row.slice(1).map((cell) => (cell === '' ? NaN : Number(cell))));
  const maturities = header.slice(1).map((name) => Number(name.slice(1)));
  return YieldPanel.from({ dates: rows.map(([date]) => date), maturities, rates }, { percent: true });
}

/** The Bank of England's three month-end panels between two dates. */
export const ukPanels = (from, to) =>
  Object.fromEntries(
    ['nominal', 'inflation', 'real'].map((name) => [
      name,
      sharedPanel(`curves/uk-boe-${name}-spot-monthly.csv`).between(from, to),
    ]),
  );

/** A panel of these rows on consecutive dates. */
export const panelOf = (maturities, rates, start = '2000-01') =>
  YieldPanel.from({
    dates: TimeSeries.from(
      rates.map(() => 0),
      { start },
    ).dates,
    maturities,
    rates,
  });
