import { expect, test } from 'vitest';
import { runExample } from '../support/programs.js';
import { hasShared, sharedPath } from '../support/shared.js';

const run = (...args) => runExample('seasonal-inflation-regimes.js', args);
const forCountry = (column) => run(sharedPath('data/series/intl-cpi-monthly.csv'), column, '1960-01', '1998-07');

test('without a file the example prints its usage', async () => {
  expect(await run()).toMatch(/^Usage/);
});

test.skipIf(!hasShared)('UK inflation has a high regime, and its scenarios drive the cascade', async () => {
  const printed = await forCountry('uk');
  expect(printed).toContain('11 months after inflation above 6.5% a year');
  expect(printed).toMatch(/AICu: linear -44\d\d.\d, SETAR -4560.9/);
  const growth = (variable) =>
    new RegExp(`SETAR +${variable} +(\\S+)% +(\\S+)% +(\\S+)%`).exec(printed).slice(1).map(Number);
  const [low, median, high] = growth('priceIndex');
  // Prices rose by 6.5% a year over the sample.
  expect(low < 6.5 && 6.5 < high).toBe(true);
  expect(growth('equityIndex')[1]).toBeGreaterThan(median);
});

test.skipIf(!hasShared)('an explosive winner is not simulated', async () => {
  expect(await forCountry('usa')).toMatch(/not stationary, so it cannot give long scenarios.*\n$/);
});
