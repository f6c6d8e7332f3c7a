import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PriceGapModel } from '../../src/models/price-gap/model.js';
import { runExample, scratchFolder } from '../support/programs.js';

test('US inflation leads the bill rate in levels, but their changes come together', async () => {
  const output = await runExample('does-inflation-lead-interest-rates.js');
  expect(output).toMatch(/Levels\..*cpi inflation leads treasury_bill by 3 quarters/);
  expect(output).toMatch(/Changes\..*neither series leads/);
});

test('the price-gap example finds the effects that a panel has, and not one of the wrong sign', async () => {
  const equation = (gap) => ({ intercept: 0, yearAgo: 0.3, gap, sigma: 0.01 });
  const run = new PriceGapModel({
    consumerInflation: equation(-0.15),
    producerInflation: equation(0.15),
    salesGap: equation(0.4),
    productionGap: equation(-0.4),
  }).simulate({ paths: 4, steps: 100, start: '1990-Q1' });
  const names = ['AT', 'BE', 'CZ', 'DE'];
  const rows = names.flatMap((name, i) =>
    run.dates.map((date, t) => {
      const at = (variable) => run.path(variable, i)[t];
      return [
        name,
        date,
        at('priceIndex'),
        at('producerPriceIndex'),
        Math.exp(at('salesGap')),
        Math.exp(at('productionGap')),
      ];
    }),
  );
  const file = join(scratchFolder(), 'panel.csv');
  writeFileSync(file, ['country,date,consumer_prices,producer_prices,sales,production', ...rows].join('\n'));
  const output = await runExample('does-the-price-gap-predict.js', [file, ...names]);
  expect(output.match(/(not )?found/g)).toEqual(['found', 'found', 'found', 'not found']);
  expect(await runExample('does-the-price-gap-predict.js')).toMatch(/^Usage/);
});
