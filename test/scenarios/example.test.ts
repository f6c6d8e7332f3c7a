import { join } from 'node:path';
import { WilkieModel } from 'macrosim';
import { expect, test } from 'vitest';
import { root, runProgram } from '../support/programs.js';

test('the long run shows a progress bar, and finds the loss of the same paths kept in full', async () => {
  const script = join(root, 'examples/one-in-200-equity-loss.js');
  const { stdout, stderr } = await runProgram(process.execPath, [script, '20000']);
  expect(stderr).toMatch(/^\[####\.{6}\] 4\d%\n.*\[#{10}\] 100%\n$/s);

  const [, year, loss, bound] = /deepest in year (\d+), at ([\d.]+)%.*at most ([\d.]+)/s.exec(stdout).map(Number);
  const all = WilkieModel.preset('uk-2009').simulate({
    paths: 20_000,
    steps: year,
    variables: ['equityIndex', 'priceIndex'],
  });
  const real = all.derive('real', (path) => path('equityIndex').map((value, t) => value / path('priceIndex')[t]));
  // The loss is printed to 0.1 and its bound to 0.01.
  expect(Math.abs(loss - 100 * (1 - real.quantiles('real', [0.005])[0][year]))).toBeLessThan(bound + 0.055);
});
