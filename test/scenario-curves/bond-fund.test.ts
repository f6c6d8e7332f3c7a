import fc from 'fast-check';
import {
  Economy,
  PensionPlan,
  ScenarioSet,
  WilkieModel,
  YieldOnlyModel,
  curveAt,
  returnTable,
  toBondFund,
  toPortfolio,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { panelOf } from '../support/panels.js';
import { codesOf } from '../support/remedies.js';

const uk = WilkieModel.preset('uk-2009');
const wilkie = uk.simulate({ paths: 50, steps: 12 });
const past = uk.simulate({ paths: 1, steps: 120 });
const maturities = [0.5, 1, 2, 5, 10, 20];
const rows = Array.from({ length: 120 }, (_, t) => maturities.map((years) => curveAt(past, 0, t).spot(years)));
const factors = YieldOnlyModel.fit({ nominal: panelOf(maturities, rows) }).simulate({ paths: 5, steps: 36 });
const economy = Economy.preset('us-2025').simulate({ paths: 5, steps: 36 });

const fund = (scenarios, options) => toBondFund(scenarios, { ...options, name: 'fundIndex' });
const level = (value: number, steps: number) => [new Array(steps + 1).fill(value)];

/** One step's growth, from the public curves and the bond's own payments. */
function growthOf(now, next, dt: number, maturity: number, couponsPerYear: number): number {
  if (couponsPerYear === 0) return next.discount(maturity - dt) / now.discount(maturity);
  const coupon = now.parYield(maturity, { couponsPerYear });
  const worth = (due: number) => (due >= dt ? next.discount(due - dt) : now.discount(due) / now.discount(dt));
  let value = worth(maturity);
  for (let k = 0; k < maturity * couponsPerYear; k++) {
    const due = maturity - k / couponsPerYear;
    value += coupon * Math.min(due, 1 / couponsPerYear) * worth(due);
  }
  return value;
}

describe('toBondFund', () => {
  test.each([
    ['Wilkie', wilkie],
    ['factor', factors],
    ['Economy', economy],
  ])('grows as the bond does on %s curves, at any maturity and with any coupons', (_, scenarios) => {
    const { dt, steps } = scenarios;
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 2500 }), fc.constantFrom(0, 1, 2, 4, 12), (extra, couponsPerYear) => {
        const maturity = dt + extra / 100;
        const expected = [1];
        for (let t = 0; t < steps; t++) {
          const [now, next] = [t, t + 1].map((step) => curveAt(scenarios, 3, step));
          expected.push(expected[t] * growthOf(now, next, dt, maturity, couponsPerYear));
        }
        expectClose(fund(scenarios, { maturity, couponsPerYear }).path('fundIndex', 3), expected, 1e-10);
      }),
    );
  });

  test('earns the rate of a level curve that stays still, whatever the bond and the step', () => {
    const bonds = fc.record({ maturity: fc.double({ min: 1, max: 40, noNaN: true }), couponsPerYear: fc.nat(12) });
    fc.assert(
      fc.property(bonds, fc.constantFrom(1, 4, 12), fc.integer({ min: -2, max: 15 }), (bond, perYear, percent) => {
        const rates = level(percent / 100, 2 * perYear);
        const still = ScenarioSet.from({ shortRate: rates, longRate: rates }, { dt: 1 / perYear });
        expectClose(toBondFund(still, bond).at('bondIndex', 2 * perYear), [(1 + percent / 100) ** 2], 1e-8);
      }),
    );
  });

  test('a ten-year par bond at 5% loses what the textbook price says when yields rise to 6%', () => {
    const rates = [[0.05, 0.06]];
    const rise = ScenarioSet.from({ shortRate: rates, longRate: rates }, { dt: 1 });
    const price = (0.05 * (1 - 1.06 ** -9)) / 0.06 + 1.06 ** -9;
    expectClose(toBondFund(rise, { maturity: 10, couponsPerYear: 1 }).at('bondIndex', 1), [price + 0.05]);
  });

  test.each([
    ['nominal', {}],
    ['real', {}],
    ['nominal', { maxForwardRate: 0.07, beta: 0.4 }],
  ])("agrees with a return table's yearly %s fund, given %o", (curve, shape) => {
    const terms = [1, 5, 12];
    const yearly = returnTable(wilkie, { funds: { own: { maturity: 25, curve } }, terms, ...shape });
    const indexed = fund(wilkie, { maturity: 25, curve, ...shape });
    const table = returnTable(indexed, { terms });
    for (const term of terms) expectClose(table.returns('fundIndex', term), yearly.returns('own', term), 0, 1e-14);
    expect(indexed.warnings).toEqual(yearly.warnings);
  });

  test("a real fund of 20 years is the Wilkie model's own", () => {
    const real = fund(wilkie, { maturity: 20, curve: 'real' });
    expectClose(real.path('fundIndex', 7), wilkie.path('indexLinkedIndex', 7), 1e-12);
  });

  test("a fund of one month is an economy's own cash", () => {
    expectClose(toBondFund(economy, { maturity: 1 / 12 }).path('bondIndex', 2), economy.path('cashIndex', 2), 1e-12);
  });

  test('a curve with no positive price is bounded as a pension bounds it, and counted', () => {
    const steep = ScenarioSet.from({ shortRate: [[0.03, 0.01, 0.03]], longRate: [[0.05, 0.6, 0.05]] }, { dt: 1 });
    const bounded = toBondFund(steep, { maturity: 25 });
    expect(codesOf(bounded)).toEqual(['bounded-curve']);
    const yearly = returnTable(steep, { funds: { own: 25 }, terms: [2] }).returns('own', 2);
    expectClose(bounded.at('bondIndex', 2), [(1 + yearly[0]) ** 2]);
  });

  test('a maturity under one step is refused, and the remedy gives cash', () => {
    expectRefusal(() => fund(wilkie, { maturity: 0.25 }), 'incompatible', /3 months .* maturity: scenarios\.dt/);
    const cash = fund(factors, { maturity: factors.dt }).path('fundIndex', 0);
    expectClose(cash[2] / cash[1], 1 / curveAt(factors, 0, 1).discount(1 / 12));
  });

  test('bad input is named', () => {
    expectRefusal(() => toBondFund(wilkie, { maturity: 10 }), 'incompatible', /'bondIndex'.*option name/);
    expectRefusal(() => fund(wilkie, {}), 'invalid-argument', /maturity/);
    expectRefusal(() => fund(wilkie, { maturity: 120 }), 'invalid-argument', /in years/);
    expectRefusal(() => fund(wilkie, { maturity: 5, curve: 'inflation' }), 'invalid-argument', /nominal, real/);
    expectRefusal(() => fund(wilkie, { maturity: 5, coupons: 2 }), 'unknown-option', /couponsPerYear/);
    expectRefusal(() => fund(factors, { maturity: 5, curve: 'real' }), 'missing-variable', /real curve/);
    const noPrices = wilkie.select(['realYield']);
    expectRefusal(() => fund(noPrices, { maturity: 5, curve: 'real' }), 'missing-variable', /priceIndex/);
  });

  test('a slice of the paths gives the same funds', () => {
    const options = { maturity: 7.5, curve: 'real', couponsPerYear: 2 };
    expect(fund(wilkie.slice(20), options).path('fundIndex', 0)).toEqual(fund(wilkie, options).path('fundIndex', 20));
  });
});

test('a pension in a yearly portfolio of shares and a bond fund is the pension that mixes them itself', () => {
  const mixed = toPortfolio(fund(wilkie, { maturity: 10 }), { weights: { equityIndex: 0.6, fundIndex: 0.4 } });
  const plan = new PensionPlan({ strategy: 'F2', years: 12, shares: 0.6 });
  const held = plan.with({ shares: 1, sharesIndex: 'portfolioIndex' });
  expectClose(held.project(mixed).fund, plan.project(wilkie).fund, 1e-12);
  expectRefusal(
    () => new PensionPlan({ strategy: 'F2', sharesIndex: 'portfolioIndex' }),
    'invalid-argument',
    /shares: 1/,
  );
});
