import { inspect } from 'node:util';
import fc from 'fast-check';
import { CairnsCurve, NelsonSiegelCurve, SvenssonCurve } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { decayPenalty } from '../../src/curves/cairns-decay.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { panelOf } from '../support/panels.js';

const percent = (values) => values.map((value) => value / 100);
const maturities = [0.5, 1, 2, 3, 5, 7, 10, 20, 30];
const rates = percent([3.1, 3.3, 3.5, 3.55, 3.8, 4, 4.1, 4.5, 4.4]);
const quotesOf = (curve) => ({ maturities, rates: maturities.map((t) => curve.spot(t)) });
const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + ((max - min) * k) / 1000);

describe('CairnsCurve.fit', () => {
  test("matches NumPy's lstsq, with and without weights", () => {
    const coefficients = (options) => CairnsCurve.fit({ maturities, rates }, options).model.parameters.coefficients;
    expectClose(
      coefficients({}),
      [0.04547924856, 0.0207191417, -0.08599953103, 0.08860256448, -0.0425935147],
      0,
      1e-11,
    );
    expectClose(
      coefficients({ weights: [1, 2, 3, 4, 5, 6, 7, 8, 9] }),
      [0.04523740084, 0.02526756996, -0.09824892054, 0.10264468269, -0.04938053393],
      0,
      1e-11,
    );
  });

  test('recovers any curve from its own rates', () => {
    fc.assert(
      fc.property(
        fc.array(between(-0.1, 0.1), { minLength: 5, maxLength: 5 }),
        fc.constantFrom('C1', 'C3', 'uk-real'),
        (coefficients, decay) => {
          const { model } = CairnsCurve.fit(quotesOf(new CairnsCurve({ coefficients, decay })), { decay });
          expectClose(model.parameters.coefficients, coefficients, 0, 1e-10);
        },
      ),
    );
  });

  test('a missing rate is a weight of 0, and weights follow their maturities in any order', () => {
    const gap = CairnsCurve.fit({ maturities, rates: rates.with(1, NaN) });
    const weights = rates.map((_, j) => Number(j !== 1)).reverse();
    const weighted = CairnsCurve.fit({ maturities: maturities.toReversed(), rates: rates.toReversed() }, { weights });
    expect(weighted.model.parameters).toEqual(gap.model.parameters);
    expect([weighted.observations, weighted.rmse]).toEqual([8, gap.rmse]);
    expect(inspect(gap)).toMatch(/8 points from 0.5 to 30 years.*RMSE/s);
  });

  test.each([
    [{ decay: [0.2, 0.2, 0.8, 1.6] }, 'invalid-argument', /equal/],
    [{ decay: [-0.2, 0.4, 0.8, 1.6] }, 'invalid-argument', /positive/],
    [{ decay: [0, 0.4] }, 'invalid-argument', /positive/],
    [{ decay: 'C4' }, 'invalid-argument', /C1/],
    [{ decay: [0.2, 0.2 + 1e-13] }, 'degenerate-data', /apart/],
    [{ weights: [1, 1, 1, 1, 0, 0, 0, 0, 0] }, 'too-few-observations', /4 cannot determine 5/],
    [{ weights: [1] }, 'invalid-argument', /weights/],
  ])('refuses %j', (options, code, message) =>
    expectRefusal(() => CairnsCurve.fit({ maturities, rates }, options), code, message),
  );

  test('rates in percent are refused, and low ones doubted', () => {
    expectRefusal(() => CairnsCurve.fit({ maturities, rates: rates.map((r) => 100 * r) }), 'invalid-data', /percent/);
    expect(CairnsCurve.fit({ maturities, rates: rates.map((r) => 15 * r) }).warnings[0].code).toBe(
      'looks-like-percent',
    );
  });
});

describe('CairnsCurve.fitPanel', () => {
  const ragged = [rates, rates.with(0, NaN).with(8, NaN), rates.map((r, j) => (j < 4 ? r : NaN)), rates.with(4, NaN)];
  const fit = CairnsCurve.fitPanel(panelOf(maturities, ragged));

  test('each row has the fit that it would have alone, whatever the gaps and weights', () => {
    const row = fc.tuple(
      fc.array(between(-0.01, 0.08), { minLength: 9, maxLength: 9 }),
      fc.subarray([0, 1, 2, 3, 4, 5, 6, 7, 8], { maxLength: 3 }),
    );
    fc.assert(
      fc.property(
        fc.array(row, { minLength: 1, maxLength: 8 }),
        fc.array(between(0.5, 3), { minLength: 9, maxLength: 9 }),
        (given, weights) => {
          const rows = given.map(([values, gaps]) =>
            values.map((value, j) => (gaps.includes(j) ? NaN : 0.03 + value / 50)),
          );
          const { curves, rmse } = CairnsCurve.fitPanel(panelOf(maturities, rows), { weights });
          rows.forEach((values, i) => {
            const alone = CairnsCurve.fit({ maturities, rates: values }, { weights });
            expectClose(curves[i].parameters.coefficients, alone.model.parameters.coefficients, 1e-8, 1e-10);
            expectClose(rmse[i], alone.rmse, 0, 1e-14);
          });
        },
      ),
    );
  });

  test('a row with too few points keeps its place, and is reported', () => {
    expect([fit.skipped, fit.curves[2], fit.rmse[2], fit.rmse.length]).toEqual([['2000-03'], undefined, NaN, 4]);
    expect(fit.warnings).toEqual([{ code: 'too-few-points', message: expect.stringContaining('2000-03') }]);
    expectClose(fit.meanRmse, (fit.rmse[0] + fit.rmse[1] + fit.rmse[3]) / 3);
    expectRefusal(
      () => CairnsCurve.fitPanel(panelOf(maturities, [ragged[2]])),
      'too-few-observations',
      /5 well-spread/,
    );
    expect(inspect(CairnsCurve.fitPanel(panelOf(maturities, [ragged[2], rates])))).toMatch(
      /worst is [\d.]+, on 2000-02/,
    );
  });

  test('gaps are filled, and those beyond the known points are marked', () => {
    const { fitted } = fit;
    expectClose(
      fitted([4, 40]).rates[1],
      [4, 40].map((t) => fit.curves[1].spot(t)),
    );
    expectClose(fit.filled().rates[3], rates.with(4, fit.curves[3].spot(5)));
    expect(fit.extrapolated([0.5, 5, 30]).map((row) => row.map(Number))).toEqual([
      [0, 0, 0],
      [1, 0, 1],
      [0, 1, 1],
      [0, 0, 0],
    ]);
  });

  test('errors are tabulated by date and by maturity', () => {
    const byDate = fit.errorsByDate();
    expect(byDate.map(({ date, points }) => [date, points])).toEqual([
      ['2000-01', 9],
      ['2000-02', 7],
      ['2000-04', 8],
    ]);
    expectClose(
      byDate.map(({ rmse }) => rmse),
      fit.rmse.filter(Number.isFinite),
    );
    expect(fit.errorsByDate({ min: 10 }).map(({ points }) => points)).toEqual([3, 2, 3]);
    const errors = [0, 3].map((i) => rates[8] - fit.curves[i].spot(30));
    const { maturity, points, mean } = fit.errorsByMaturity()[8];
    expectClose([maturity, points, mean], [30, 2, (errors[0] + errors[1]) / 2]);
  });

  test('the penalty is the logarithm of the product that defines it', () => {
    const product =
      0.1 ** 2 * Math.exp(-0.1) * [3, 2, 1.5].reduce((p, ratio) => p * (ratio - 1) ** 2 * Math.exp(-ratio), 1);
    expectClose(decayPenalty([0.1, 0.3, 0.6, 0.9]), -Math.log(product));
  });

  test('optimising finds the rates that made the panel; where the data say nothing, those the penalty likes', () => {
    const decay = [0.15, 0.9];
    const rows = Array.from(
      { length: 20 },
      (_, i) =>
        quotesOf(new CairnsCurve({ coefficients: [0.04, 0.03 * Math.sin(i), 0.03 * Math.cos(2 * i)], decay })).rates,
    );
    const found = CairnsCurve.fitPanel(panelOf(maturities, rows), {
      decay: [0.3, 0.5],
      optimise: true,
      penalty: 1e-10,
    });
    expectClose(found.decay, decay, 1e-3);
    expect(found.converged).toBe(true);
    const level = panelOf(maturities, [maturities.map(() => 0.03)]);
    expectClose(CairnsCurve.fitPanel(level, { decay, optimise: true }).decay, [2, 6], 1e-3);
    expectRefusal(() => CairnsCurve.fitPanel(level, { optimise: true, signal: AbortSignal.abort() }), 'aborted');
    expectRefusal(() => CairnsCurve.fitPanel(level, { penalty: 1 }), 'invalid-argument', /optimise: true/);
  });
});

describe('Nelson-Siegel and Svensson', () => {
  const five = { maturities: [1, 2, 5, 10, 25], rates: percent([0.39, 0.61, 1.66, 2.58, 3.32]) };

  test('Svensson fits a curve with several valleys to under 3.7 basis points', () => {
    const fit = SvenssonCurve.fit({
      maturities: [3, 6, 12, 24, 36, 48, 60, 84, 108, 120, 180, 240, 360].map((months) => months / 12),
      rates: percent([3.364, 4.348, 4.826, 4.747, 4.793, 4.81, 4.845, 4.989, 5.193, 5.289, 5.674, 5.836, 5.846]),
    });
    expect(fit.rmse).toBeLessThan(3.7e-4);
    expect(fit.converged).toBe(true);
  });

  test('five points are too few for Svensson, and give Nelson-Siegel a tau of 1.49', () => {
    expectRefusal(() => SvenssonCurve.fit(five), 'too-few-observations', /5 cannot determine 6/);
    const { model, rmse } = NelsonSiegelCurve.fit(five);
    expectClose([model.parameters.tau, 1e4 * rmse], [1.49, 1.24], 0, 0.005);
    expect(NelsonSiegelCurve.fit(five, { tau: 3 }).model.parameters.tau).toBe(3);
  });

  test('negative rates are accepted, and negative maturities taken for a swap', () => {
    const [years, negative] = [
      [1, 2, 5, 10],
      [-0.006, -0.005, 0.001, 0.003],
    ];
    const fit = NelsonSiegelCurve.fit({ maturities: years, rates: negative });
    expect(fit.model.spot(1)).toBeLessThan(0);
    expect(fit.warnings[0].code).toBe('no-spare-points');
    expectRefusal(() => NelsonSiegelCurve.fit({ maturities: negative, rates: years }), 'invalid-data', /swapped/);
  });

  test('each finds its own curves again', () => {
    const beta = between(-0.04, 0.04);
    const shared = { beta0: between(0, 0.08), beta1: beta, beta2: beta };
    // Under a hundredth of a basis point: different parameters can give all but the same curve.
    const refits = (Curve) => (parameters) => {
      expect(Curve.fit(quotesOf(new Curve({ ...parameters }))).rmse).toBeLessThan(1e-6);
    };
    fc.assert(fc.property(fc.record({ ...shared, tau: between(0.4, 10) }), refits(NelsonSiegelCurve)));
    fc.assert(
      fc.property(
        fc.record({ ...shared, beta3: beta, tau1: between(0.4, 3), tau2: between(5, 15) }),
        refits(SvenssonCurve),
      ),
      { numRuns: 15 },
    );
  });

  test('a flat curve, and one with a rate at maturity 0, are fitted', () => {
    for (const Curve of [NelsonSiegelCurve, SvenssonCurve]) {
      const fit = Curve.fit({ maturities: [0, ...maturities], rates: new Array(10).fill(0.03) });
      expectClose(
        [0, 4, 60].map((t) => fit.model.spot(t)),
        [0.03, 0.03, 0.03],
      );
      expect(fit.converged).toBe(true);
    }
  });
});
