import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OrnsteinUhlenbeck } from 'macrosim';
import { readTable } from 'macrosim/io';
import { root, runExample, scratchFolder } from '../support/programs.js';

test('the fan in the README is the one that the example draws', async () => {
  const cwd = scratchFolder();
  const [, mean] = /\n2019-Q3 +(\S+)/.exec(await runExample('where-might-inflation-go.js', [], cwd));
  const table = readTable(readFileSync(join(root, 'examples/data/us-macro-quarterly.csv')));
  const exact = OrnsteinUhlenbeck.fit(table.series('cpi').inflation({ over: 'year' })).forecast({ steps: 40 });
  // Four standard errors of the mean of 10,000 paths.
  expect(Math.abs(mean - exact.mean.at('2019-Q3'))).toBeLessThan((4 * exact.standardDeviation.at('2019-Q3')) / 100);
  const [drawn, shown] = [cwd, join(root, 'docs')].map((folder) => readFileSync(join(folder, 'fan-chart.svg'), 'utf8'));
  expect(shown, 'run: node examples/where-might-inflation-go.js docs/fan-chart.svg').toBe(drawn);
});
