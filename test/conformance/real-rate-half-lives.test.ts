import { expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { runExample } from '../support/programs.js';
import { hasShared, sharedPath } from '../support/shared.js';

const EXAMPLE = 'how-fast-do-real-rates-revert.js';

test.skipIf(!hasShared)("Shiller's data give the half-lives of Voznyuk's Tables 7.2 and 7.6", async () => {
  const printed = await runExample(EXAMPLE, [sharedPath('data/series/us-shiller-monthly.csv')]);
  const figures = (name) =>
    printed
      .split('\n')
      .find((line) => line.startsWith(name))
      .match(/\d+\.\d\d/g)
      .map(Number);
  // Both sides are rounded to two decimals, so they can be one unit apart.
  expectClose(figures('Adjusted annual inflation'), [1.96, 1.63, 2.47], 0, 0.0101);
  expectClose(figures('Real rate, ln'), [1.82, 1.52, 2.26], 0, 0.0101);
  expect(figures('Long rate')[0]).toBeGreaterThan(10);
});

test('without a file the example prints its usage', async () => {
  expect(await runExample(EXAMPLE)).toMatch(/^Usage/);
});
