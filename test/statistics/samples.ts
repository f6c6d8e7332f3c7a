// The data of the statistical tests: US quarters, for which statsmodels 0.13.5 and SciPy 1.10.1 gave the
// reference values, and seeded draws.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { RandomStream } from '../../src/random/stream.js';
import { TimeSeries } from '../../src/series/time-series.js';

const rows = readFileSync(new URL('../../examples/data/us-macro-quarterly.csv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','));
const column = (j, name) =>
  TimeSeries.from(
    rows.map((row) => Number(row[j])),
    { start: rows[0][0], name },
  );

export const [cpi, bill, unemployment, gdp] = ['cpi', 'bill', 'unemployment', 'gdp'].map((name, j) =>
  column(j + 1, name),
);
export const inflation = cpi.inflation({ over: 'period' });
export const growth = gdp.inflation({ over: 'period' });

/** A function that gives the next `n` values of x(t) = φ·x(t − lag) + z(t), started at 0. */
export function drawer(name, seed = 1) {
  const random = new RandomStream(seed, name);
  return (n, phi = 0, lag = 1) => {
    const values = new Float64Array(n);
    random.fillNormal(values);
    for (let t = lag; t < n; t++) values[t] += phi * values[t - lag];
    return values;
  };
}

/** For each p-value that `draw` gives, the share of `draws` below `level`. */
export function rejectionRates(draws, draw, level = 0.05) {
  const all = Array.from({ length: draws }, () => [draw()].flat());
  return all[0].map((_, k) => all.filter((pValues) => pValues[k] < level).length / draws);
}

/** Each test rejects at its level, to within 3.5 binomial standard errors. */
export function expectSize(draws, draw, level = 0.05) {
  const rates = rejectionRates(draws, draw, level);
  const margin = 3.5 * Math.sqrt((level * (1 - level)) / draws);
  expect(
    rates.filter((rate) => Math.abs(rate - level) > margin),
    `rates ${rates}`,
  ).toEqual([]);
}
