import fc from 'fast-check';
import { ScenarioSet, WilkieModel, returnTable, toPortfolio } from 'macrosim';
import { expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { codesOf } from '../support/remedies.js';

const indexOf = fc
  .tuple(
    fc.integer({ min: 1, max: 500 }),
    fc.array(fc.integer({ min: 80, max: 125 }), { minLength: 24, maxLength: 24 }),
  )
  .map(([start, moves]) => moves.reduce((path, move) => [...path, (path.at(-1) * move) / 100], [start]));
const weight = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const monthly = (aIndex: number[], bIndex: number[]) =>
  ScenarioSet.from({ aIndex: [aIndex], bIndex: [bIndex] }, { start: '2025-05' });
const mix = (scenarios, share: number, rebalance?) =>
  toPortfolio(scenarios, { weights: { aIndex: share, bIndex: 1 - share }, rebalance }).path('portfolioIndex', 0);
const wilkie = WilkieModel.preset('uk-2009').simulate({ paths: 200, steps: 10 });

test('by default each step earns the weighted return', () => {
  const scenarios = monthly([100, 110, 99], [1, 1, 1.02]);
  expectClose(mix(scenarios, 0.6), [1, 1.06, 1.06 * (0.6 * 0.9 + 0.4 * 1.02)]);
  expect(mix(scenarios, 0.6, 'monthly')).toEqual(mix(scenarios, 0.6));
});

test('a portfolio that is never traded is the sum of its first holdings', () => {
  fc.assert(
    fc.property(indexOf, indexOf, weight, (a, b, share) => {
      const expected = a.map((_, t) => (share * a[t]) / a[0] + ((1 - share) * b[t]) / b[0]);
      expectClose(mix(monthly(a, b), share, 'never'), expected, 1e-12);
    }),
  );
});

test('trading once a period gives the portfolio of the resampled scenarios', () => {
  fc.assert(
    fc.property(
      indexOf,
      indexOf,
      weight,
      fc.constantFrom(['annual', 12], ['quarterly', 3]),
      (a, b, share, [how, stride]) => {
        const atTrades = mix(monthly(a, b), share, how).filter((_, t) => t % stride === 0);
        expectClose(atTrades, mix(monthly(a, b).resample(how), share), 1e-12);
      },
    ),
  );
});

test('a return table lists it unasked', () => {
  const table = returnTable(toPortfolio(wilkie, { weights: { equityIndex: 1 } }));
  expectClose(table.rows.portfolioIndex.mean, table.rows.equityIndex.mean);
});

test('a borrower who is wiped out stays at 0, even between trades, and is counted', () => {
  const flat = [1, 1, 1, 1];
  const scenarios = ScenarioSet.from(
    {
      aIndex: [
        [1, 1.1, 1.2, 1.3],
        [1, 0.9, 0.4, 2],
      ],
      cashIndex: [flat, flat],
    },
    { dt: 1 / 12, firstPath: 10 },
  );
  const geared = toPortfolio(scenarios, { weights: { aIndex: 2, cashIndex: -1 }, rebalance: 'annual' });
  expectClose(geared.path('portfolioIndex', 0), [1, 1.2, 1.4, 1.6]);
  expectClose(geared.path('portfolioIndex', 1), [1, 0.8, 0, 0]);
  expect(geared.warnings).toEqual([
    { code: 'wiped-out', message: expect.stringMatching(/1 of 2 paths, first on path 11/) },
  ]);
});

test('weights must add up to 1, and the remedy does', () => {
  const hold = (weights) => toPortfolio(wilkie, { weights });
  expectRefusal(() => hold({ equityIndex: 60, bondIndex: 40 }), 'invalid-argument', /not 100\. For 60% give 0\.6/);
  expectRefusal(() => hold({ equityIndex: 0.6, bondIndex: 0.3 }), 'invalid-argument', /other 0\.1 .* cashIndex/);
  expect(hold({ equityIndex: 0.6, bondIndex: 0.3, cashIndex: 0.1 }).warnings).toEqual([]);
  expectRefusal(() => hold({}), 'invalid-argument', /one or more/);
  expectRefusal(() => hold({ equityIndex: NaN }), 'invalid-argument', /weights\.equityIndex/);
  expectRefusal(() => hold({ equityIndx: 1 }), 'missing-variable', /equityIndex/);
});

test('a rate is never taken silently for an index', () => {
  for (const rate of ['inflation', 'longRate', 'dividendYield'])
    expectRefusal(() => toPortfolio(wilkie, { weights: { [rate]: 1 } }), 'invalid-data', /an index is needed/);
  expect(codesOf(toPortfolio(wilkie.rename({ longRate: 'y10' }), { weights: { y10: 1 } }))).toEqual([
    'looks-like-rate',
  ]);
  expectRefusal(() => mix(monthly([1, -0.1], [1, 1]), 0.5), 'invalid-data', /must be positive/);
});

test('a name that is taken, and trades between steps, are refused', () => {
  const weights = { equityIndex: 1 };
  expectRefusal(() => toPortfolio(wilkie, { weights, name: 'cashIndex' }), 'incompatible', /already/);
  expectRefusal(() => toPortfolio(wilkie, { weights, rebalance: 'monthly' }), 'incompatible', /Leave out rebalance/);
});
