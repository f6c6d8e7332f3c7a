import fc from 'fast-check';
import { FixedRateBond, InflationLinkedBond } from 'macrosim';
import { expect, test } from 'vitest';
import { formatDay } from '../../src/liabilities/days.js';
import { expectClose, expectRefusal } from '../support/expect.js';

const bond = new FixedRateBond({ coupon: 0.06, maturity: '2027-03-15', convention: 'us' });
const settlement = '2027-03-14';

test.each([
  [99.7, 1.1158],
  [100.7, -2.3861],
])('a clean price of %d on the last day yields %d, and that yield gives the price', (clean, roughly) => {
  const rate = bond.yield({ settlement, clean });
  expectClose(rate, 2 * 181 * (103 / (clean + (3 * 180) / 181) - 1));
  expectClose(rate, roughly, 0, 1e-3);
  const price = bond.price({ settlement, yield: rate });
  expect(price).toMatchObject({ clean, warnings: [{ code: 'extreme-yield' }] });
  expect(bond.risk({ settlement, yield: rate }).warnings).toEqual(price.warnings);
  expect(bond.consideration({ settlement, yield: rate, nominal: 100 }).warnings).toEqual(price.warnings);
  expect(bond.price({ settlement, yield: rate, extremeYield: true })).toEqual({ ...price, warnings: undefined });
});

test("a distressed bond's yield is found, and is taken back once it is vouched for", () => {
  const linker = new InflationLinkedBond({ ...bond.parameters, baseIndex: 100 });
  const trade = { settlement: '2026-01-05', referenceIndex: 150 };
  const rate = linker.yield({ ...trade, clean: 30 });
  expectClose(rate, bond.yield({ settlement: trade.settlement, clean: 20 }));
  expectRefusal(() => linker.price({ ...trade, yield: rate }), 'invalid-argument', /decimals.*extremeYield: true/);
  expectClose(linker.price({ ...trade, yield: rate, extremeYield: true }).clean, 30);
});

test('price undoes yield, however near the maturity', () => {
  const trade = fc.record({
    convention: fc.constantFrom('za', 'us', 'uk'),
    life: fc.oneof(fc.integer({ min: 1, max: 10 }), fc.integer({ min: 1, max: 4000 })),
    clean: fc.double({ min: 20, max: 105, noNaN: true }),
  });
  const check = ({ convention, life, clean }) => {
    const own = bond.with({ convention, maturity: formatDay(20_000 + life) });
    const day = { settlement: formatDay(20_000) };
    const rate = own.yield({ ...day, clean });
    expectClose(own.price({ ...day, yield: rate, extremeYield: true, rounded: false }).clean, clean);
  };
  fc.assert(fc.property(trade, check), { numRuns: 300 });
});

test('other units, and what has no answer, are refused', () => {
  for (const clean of [0.997, 997])
    expectRefusal(() => bond.yield({ settlement, clean }), 'invalid-argument', /per 100/);
  expectRefusal(() => bond.price({ settlement: '2027-02-15', yield: 1.5 }), 'invalid-argument', /decimals/);
  const gilt = bond.with({ convention: 'uk' });
  expectRefusal(() => gilt.yield({ settlement, clean: 150 }), 'numerical-failure', /too far/);
  expectRefusal(() => gilt.price({ settlement, yield: -2, extremeYield: true }), 'invalid-argument', /yield/);
});
