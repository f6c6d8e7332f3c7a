import { describe, expect, test } from 'vitest';
import { runExample } from '../support/programs.js';
import { hasShared, sharedPath } from '../support/shared.js';

test.each(['does-the-hedge-hold.js', 'which-model-pays-more.js'])('%s says which files it needs', async (name) => {
  expect(await runExample(name)).toMatch(/^Usage: .*rpi\.csv/);
});

describe.skipIf(!hasShared)('on UK data', () => {
  const [real, nominal] = ['real', 'nominal'].map((kind) => sharedPath(`data/curves/uk-boe-${kind}-spot-monthly.csv`));
  const [rpi, gdp] = ['rpi-monthly', 'gdp-quarterly'].map((name) => sharedPath(`data/series/uk-${name}.csv`));

  test('the first hedge, of cumulative buckets, removes most of the risk, and plain ones leave it on either curve', async () => {
    const printed = await runExample('does-the-hedge-hold.js', [real, nominal, rpi]);
    const rows = [...printed.matchAll(/^total at its furthest +(\S+) +(\S+)$/gm)];
    const shares = rows.map(([, hedged, unhedged]) => Math.abs(hedged / unhedged));
    expect(shares).toHaveLength(3);
    expect(Math.min(shares[1], shares[2])).toBeGreaterThan(0.5);
    expect(shares[0]).toBeLessThan(0.2);
    expect(printed.match(/parallel-risk-remains/g)).toHaveLength(2);
  });

  test("the two models' median pensions are alike, and Wilkie's range is far wider", async () => {
    const printed = await runExample('which-model-pays-more.js', [nominal, rpi, gdp]);
    const [wilkie, yieldMacro] = ['Wilkie', 'Yield-macro'].map((name) =>
      [...printed.matchAll(new RegExp(`^${name} \\w\\d: median (\\S+)% .* from (\\S+)% to (\\S+)%$`, 'gm'))].map(
        ([, median, low, high]) => ({ median: Number(median), range: high - low }),
      ),
    );
    expect([wilkie.length, yieldMacro.length]).toEqual([7, 7]);
    wilkie.forEach(({ median, range }, k) => {
      expect(Math.abs(median / yieldMacro[k].median - 1)).toBeLessThan(0.3);
      expect(range).toBeGreaterThan(2 * yieldMacro[k].range);
    });
  });
});
