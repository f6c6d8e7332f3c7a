import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runExample } from '../support/programs.js';
import { hasShared, sharedPath } from '../support/shared.js';

const tableRows = (printed) =>
  [...printed.matchAll(/^ +(?:\d+|all)((?: +[\d.]+)+)$/gm)].map((row) => row[1].trim().split(/ +/).map(Number));
const span = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i).join(' ');

test.each(['unemployment-five-years-on.js', 'chaotic-laser.js'])(
  'without a file %s says how it is used',
  async (name) => {
    expect(await runExample(name)).toMatch(/^Usage/);
  },
);

test.skipIf(!hasShared)('the unemployment experiment finds where the correction wins and loses', async () => {
  const printed = await runExample('unemployment-five-years-on.js', [
    sharedPath('data/series/us-unemployment-monthly.csv'),
  ]);
  const [yuleWalker, leastSquares] = printed.split('Least squares');
  // Equations 3.29, 3.35 and 3.36 written out in NumPy, at 1, 3, 6, 12, 24, 36, 48 and 60 months.
  expect(tableRows(yuleWalker)).toEqual([
    [0.231, 1.566, 0.206, 0.222],
    [0.507, 1.575, 0.437, 0.457],
    [0.823, 1.585, 0.741, 0.755],
    [1.206, 1.602, 1.151, 1.162],
    [1.493, 1.626, 1.509, 1.518],
    [1.62, 1.66, 1.622, 1.626],
    [1.697, 1.695, 1.667, 1.668],
    [1.748, 1.719, 1.702, 1.703],
  ]);
  expect(tableRows(leastSquares)).toEqual([
    [0.206, 1.566, 0.201, 0.213],
    [0.448, 1.575, 0.421, 0.439],
    [0.808, 1.585, 0.72, 0.734],
    [1.496, 1.602, 1.183, 1.163],
    [3.326, 1.626, 1.624, 1.599],
    [8.093, 1.66, 1.774, 1.789],
    [22.068, 1.695, 1.762, 1.802],
    [64.845, 1.719, 1.787, 1.827],
  ]);
  expect(printed.match(/\d+ windows, \d+ explosive/g)).toEqual([
    '610 windows, 0 explosive',
    '610 windows, 88 explosive',
  ]);
  // Normal against the model and the mean, then historical against both.
  const losses = (text) => [...text.matchAll(/ at: (.*)/g)].map((match) => match[1]);
  expect(losses(yuleWalker)).toEqual([span(21, 36), 'no horizon', span(19, 37), 'no horizon']);
  expect(losses(leastSquares)).toEqual(['no horizon', span(25, 60), '1 2', span(26, 60)]);
  // The docs' table of coverage.
  const shares = printed.match(/\d+% +\d+% +\d+%/g).map((row) => row.match(/\d+/g).join(' '));
  const page = readFileSync(new URL('../../docs/forecast-correction.md', import.meta.url), 'utf8');
  expect(page.match(/(\| +\d+% ){3}/g).map((row) => row.match(/\d+/g).join(' '))).toEqual(shares);
});

test.skipIf(!hasShared)('on the laser the correction stays close to the model, and both beat the mean', async () => {
  const printed = await runExample('chaotic-laser.js', [sharedPath('data/series/santafe-laser.csv'), '1000']);
  expect(printed).toContain('RMSE over 7 windows');
  const rows = tableRows(printed);
  // These involve no random numbers.
  expect(rows[0].slice(0, 3)).toEqual([11.83, 11.83, 40.71]);
  const [skeleton, model, mean, corrected] = rows.at(-1);
  expect([skeleton, mean]).toEqual([35.13, 36.72]);
  expect(Math.max(model, corrected)).toBeLessThan(skeleton);
  expect(Math.abs(corrected - model)).toBeLessThan(mean - Math.max(model, corrected));
});
