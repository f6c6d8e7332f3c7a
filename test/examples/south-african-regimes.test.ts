import { expect, test } from 'vitest';
import { runExample } from '../support/programs.js';
import { hasShared, sharedPath } from '../support/shared.js';

test('without a file it says how it is used', async () => {
  expect(await runExample('south-african-regimes.js')).toMatch(/^Usage/);
});

test.skipIf(!hasShared)('it finds regimes of variance, and a view of low inflation reaches the cascade', async () => {
  const printed = await runExample('south-african-regimes.js', [sharedPath('data/series/intl-cpi-monthly.csv')]);
  expect(printed).toContain('Best by AIC: intercept and variance');
  expect(printed).toContain('Log likelihood 1891.447');
  expect(printed).toContain('118 held-out values, 2004-01 to 2013-10');
  for (const index of ['priceIndex', 'wageIndex']) {
    const [fitted, view] = [...printed.matchAll(new RegExp(`${index} +\\S+ +(\\S+)%`, 'g'))].map((row) =>
      Number(row[1]),
    );
    expect(fitted - view).toBeGreaterThan(2);
  }
});
