import fc from 'fast-check';
import {
  CairnsCurve,
  ImpliedInflationCurve,
  InterpolatedCurve,
  NelsonSiegelCurve,
  SvenssonCurve,
  WilkieCurve,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

const points = { maturities: [1, 2, 5, 10], rates: [-0.006, -0.005, 0.001, 0.003] };
const cairns = new CairnsCurve({ coefficients: [0.04, -0.02, 0.01, -0.03, -0.005] });
const flat = new InterpolatedCurve({ maturities: [7], rates: [0.05] });
const curves = {
  cairns,
  nelsonSiegel: new NelsonSiegelCurve({ beta0: 0.01, beta1: -0.015, beta2: 0.02, tau: 2 }),
  svensson: new SvenssonCurve({ beta0: 0.04, beta1: -0.02, beta2: 0.01, beta3: -0.02, tau1: 1, tau2: 8 }),
  linear: new InterpolatedCurve(points),
  flatForward: new InterpolatedCurve({ ...points, method: 'flat-forward' }),
  bootstrapped: InterpolatedCurve.fromParYields(points),
  wilkie: new WilkieCurve({ shortRate: 0.02, longRate: 0.05 }),
  implied: new ImpliedInflationCurve({ nominal: cairns, real: new InterpolatedCurve(points) }),
};

describe.each(Object.entries(curves))('the %s curve', (_, curve) => {
  test('the spot rate is the mean of the forward rates', () => {
    // The midpoint rule on cells whose edges hold every kink; its error is of order the cell squared.
    const mean =
      Array.from({ length: 12_000 }, (_, i) => curve.forward((i + 0.5) / 1000)).reduce((a, b) => a + b) / 12_000;
    expectClose(curve.spot(12), mean, 0, 1e-8);
  });

  test('maturity 0 is the limit of short maturities', () => {
    expect(curve.discount(0)).toBe(1);
    expectClose([curve.spot(0), curve.forward(0), curve.parYield(0)], new Array(3).fill(curve.spot(1e-9)), 0, 1e-9);
  });

  test('every compounding gives the same discount factor, and forward rates chain', () => {
    fc.assert(
      fc.property(fc.double({ min: 0.01, max: 40, noNaN: true }), (t) => {
        const rate = (compounding) => curve.spot(t, { compounding });
        const discounts = [
          Math.exp(-rate('continuous') * t),
          (1 + rate('annual')) ** -t,
          (1 + rate('semiannual') / 2) ** (-2 * t),
          (1 + rate('quarterly') / 4) ** (-4 * t),
          (1 + rate('monthly') / 12) ** (-12 * t),
          1 / (1 + rate('simple') * t),
          curve.discount(t + 2) * (1 + 2 * curve.forward(t, { to: t + 2, compounding: 'simple' })),
        ];
        expectClose(discounts, new Array(7).fill(curve.discount(t)), 1e-11);
      }),
    );
  });

  test('a bond that pays the par yield is worth 1', () => {
    const coupon = curve.parYield(2.25, { couponsPerYear: 2 });
    const whole = [0.75, 1.25, 1.75, 2.25].reduce((sum, t) => sum + (coupon / 2) * curve.discount(t), 0);
    expectClose((coupon / 4) * curve.discount(0.25) + whole + curve.discount(2.25), 1, 1e-14);
  });

  test('it comes back from JSON, and is frozen', () => {
    expect(curve.constructor.fromJSON(JSON.parse(JSON.stringify(curve))).spot(7.3)).toBe(curve.spot(7.3));
    expect(Object.isFrozen(curve)).toBe(true);
  });

  test('bad maturities and options are refused', () => {
    for (const bad of [-1, NaN, '5', Infinity, undefined]) {
      for (const method of ['spot', 'forward', 'discount', 'parYield'])
        expectRefusal(() => curve[method](bad), 'invalid-argument', /maturity/);
    }
    expectRefusal(() => curve.spot(1, { compounding: 'yearly' }), 'invalid-argument', /annual/);
    expectRefusal(() => curve.forward(5, { to: 2 }), 'invalid-argument', /to must be/);
    expectRefusal(() => curve.forward(1, 2), 'invalid-argument', /to, compounding/);
  });
});

describe('InterpolatedCurve', () => {
  test('one point gives a flat curve, whose par yield is its rate', () => {
    expect([0, 7, 50].map((t) => flat.spot(t))).toEqual([0.05, 0.05, 0.05]);
    expectClose(flat.parYield(10), Math.expm1(0.05));
  });

  test('it sorts its points, skips gaps and converts their compounding', () => {
    const curve = new InterpolatedCurve({ maturities: [10, 5, 2], rates: [0.04, NaN, 0.02], compounding: 'annual' });
    expectClose([curve.discount(10), curve.spot(6)], [1.04 ** -10, Math.log(1.04 * 1.02) / 2]);
  });

  test.each([
    [{ maturities: points.rates, rates: points.maturities }, 'invalid-data', /swapped/],
    [{ maturities: [0.01, 0.02], rates: [1, 2] }, 'invalid-data', /swapped/],
    [{ maturities: [1, 2], rates: [3.5, 4] }, 'invalid-data', /percent/],
    [{ maturities: [12, 360], rates: [0.01, 0.02] }, 'invalid-data', /months/],
    [{ maturities: [1, 1], rates: [0.01, 0.02] }, 'invalid-data', /repeated/],
    [{ maturities: [1, 2], rates: [0.01, '0.02'] }, 'invalid-data', /text/],
    [{ maturities: [1, 2], rates: [0.01, Infinity] }, 'invalid-data', /finite/],
    [{ maturities: [1, 2], rates: [0.01] }, 'incompatible', /2 numbers/],
    [{ maturities: [1], rates: [NaN] }, 'missing-value', /missing/],
    [{ maturities: [30], rates: [-0.05], compounding: 'simple' }, 'invalid-data', /more than all/],
  ])('refuses %j', (given, code, message) => expectRefusal(() => new InterpolatedCurve(given), code, message));
});

describe('the bootstrap', () => {
  test('matches the discount factors worked by hand', () => {
    const curve = InterpolatedCurve.fromParYields({ maturities: [1, 2], rates: [0.04, 0.05] });
    expectClose([curve.discount(1), curve.discount(2)], [1 / 1.04, (1 - 0.05 / 1.04) / 1.05], 1e-14);
  });

  test('reprices every bond, with gaps between maturities and negative yields', () => {
    const maturities = [1 / 12, 0.25, 0.5, 1, 2, 3.3, 5, 10, 30];
    const rate = fc.double({ min: -0.01, max: 0.04, noNaN: true });
    fc.assert(
      fc.property(
        fc.array(rate, { minLength: 9, maxLength: 9 }),
        fc.constantFrom(1, 2, 12),
        (rates, couponsPerYear) => {
          const curve = InterpolatedCurve.fromParYields({ maturities, rates }, { couponsPerYear });
          expectClose(
            maturities.map((t) => curve.parYield(t, { couponsPerYear })),
            rates,
            0,
            1e-13,
          );
        },
      ),
    );
  });

  test('names the bond that no positive discount factor fits', () => {
    expectRefusal(
      () => InterpolatedCurve.fromParYields({ maturities: [29, 30], rates: [0.01, 0.2] }),
      'numerical-failure',
      /30 years/,
    );
  });
});

describe('WilkieCurve', () => {
  test('has the par yields of its formula', () => {
    const terms = [1, 2, 10, 35, 100];
    expectClose(
      terms.map((n) => curves.wilkie.parYield(n)),
      terms.map((n) => 0.05 - 0.03 * Math.exp(-0.55 * n)),
      1e-12,
    );
  });

  test('keeps its digits at very long terms', () => {
    expectClose(new WilkieCurve({ shortRate: 0.1, longRate: 0.1 }).spot(900), Math.log(1.1), 1e-12);
  });

  test('says at which term a discount factor turns negative, and still answers before it', () => {
    const steep = new WilkieCurve({ shortRate: 0.01, longRate: 0.15, beta: 0.1 });
    const discounts = [];
    for (let n = 1; !(discounts.at(-1) <= 0); n++) {
      const coupon = 0.15 - 0.14 * Math.exp(-0.1 * n);
      discounts.push((1 - coupon * discounts.reduce((a, b) => a + b, 0)) / (1 + coupon));
    }
    expectClose(steep.discount(discounts.length - 1), discounts.at(-2));
    expectRefusal(() => steep.spot(60), 'numerical-failure', new RegExp(`term of ${discounts.length} years.*beta`));
  });
});

test('implied inflation is nominal less real, and either side can be replaced', () => {
  expectClose(curves.implied.spot(4), cairns.spot(4) - curves.linear.spot(4));
  expectClose(curves.implied.with({ nominal: flat }).spot(4), 0.05 - curves.linear.spot(4));
  expectClose(curves.implied.with({ real: { parameters: { rates: [0, 0, 0, 0] } } }).spot(4), cairns.spot(4));
  expectRefusal(() => new ImpliedInflationCurve({ nominal: cairns, real: 0.01 }), 'invalid-argument', /real must be/);
});

test('parameters in percent are refused', () => {
  expectRefusal(() => new NelsonSiegelCurve({ beta0: 4, beta1: -1, beta2: 1, tau: 2 }), 'invalid-argument', /percent/);
  expectRefusal(() => new CairnsCurve({ coefficients: [4, -1, 0, 0, 0] }), 'invalid-argument', /percent/);
  expectRefusal(() => new WilkieCurve({ shortRate: 2, longRate: 5 }), 'invalid-argument', /decimals/);
});
