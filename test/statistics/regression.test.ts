import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TimeSeries } from '../../src/series/time-series.js';
import { breuschGodfreyTest } from '../../src/statistics/breusch-godfrey.js';
import { linearRegression } from '../../src/statistics/linear-regression.js';
import { panelRegression } from '../../src/statistics/panel-regression.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { bill, drawer, expectSize, inflation, rejectionRates, unemployment } from './samples.js';

const pick = (rows, member) => rows.map((row) => row[member]);

describe('linearRegression', () => {
  const regressors = { inflation, unemployment };

  test("matches statsmodels' OLS on the dates that the series share", () => {
    const fit = linearRegression(bill, regressors);
    expectClose(Object.values(fit.coefficients), [1.0871141383740381, 209.30901369004062, 0.3659715246590108]);
    expectClose(pick(fit.estimates, 'standardError'), [0.6451840645488318, 18.692917444597594, 0.10385453134246206]);
    expectClose(
      pick(fit.estimates, 'pValue'),
      [0.09356240146535875, 6.938604438114075e-23, 0.000527554967865906],
      1e-8,
    );
    expectClose(
      [fit.rSquared, fit.adjustedRSquared, fit.logLikelihood, fit.sigma],
      [0.4190186821741111, 0.4131796739547554, -439.58556494556046, 2.148369250560469],
    );
    expect(fit.residuals.start).toBe('1959-Q2');
    expectClose(fit.fitted.add(fit.residuals).values, bill.values.subarray(1));
    expect(inspect(fit)).toMatch(/of bill: 202 observations[^]*inflation +209\.31[^]*HC1/);
  });

  test.each([
    [{ robust: 'HC0' }, [0.7227246462211278, 21.017252471649815, 0.1337503553025727]],
    [{}, [0.728151941318733, 21.175081365269175, 0.13475475255321598]],
    [{ robust: 'HC2' }, [0.7338172966137744, 21.376421009963433, 0.1359442717634851]],
    [{ robust: 'HC3' }, [0.7451788943088392, 21.745058696231936, 0.13819443702672532]],
    [{ robust: 'newey-west', lags: 4 }, [1.3497167590503607, 31.07363490967761, 0.2445657573396222]],
  ] as const)('robust errors %o match statsmodels', (options, expected) => {
    expectClose(pick(linearRegression(bill, regressors, options).robustEstimates, 'standardError'), expected);
  });

  test('so do a regression with no intercept, and the Breusch-Godfrey test in each of its forms', () => {
    const { estimates, rSquared, adjustedRSquared } = linearRegression(bill, regressors, { intercept: false });
    expectClose(
      [...pick(estimates, 'value'), ...pick(estimates, 'standardError'), rSquared, adjustedRSquared],
      [
        216.4544376998783, 0.5284695613804067, 18.28905440984128, 0.03871397768552282, 0.8725047892851436,
        0.8712298371779951,
      ],
    );
    const fit = linearRegression(bill, regressors);
    for (const { statistic, pValue } of [
      breuschGodfreyTest(fit, { lags: 4 }),
      breuschGodfreyTest(bill, { lags: 4, regressors }),
      breuschGodfreyTest(fit.residuals, { lags: 4, regressors }),
    ])
      expectClose([statistic, pValue], [131.6139955540186, 1.7587574511013484e-27], 1e-8);
  });

  test('with changing variance the robust test of a true slope keeps its size', () => {
    const draw = drawer('slope');
    expectSize(800, () => {
      const x = draw(200);
      return linearRegression(
        draw(200).map((z, t) => 1 + z * x[t]),
        x,
        { robust: 'HC3' },
      ).robustEstimate('x').pValue;
    });
  });

  test('units and levels change the slope by their ratio, and its tests not at all', () => {
    fc.assert(
      fc.property(fc.integer({ min: -30, max: 30 }), fc.integer({ min: -30, max: 30 }), (a, b) => {
        const plain = linearRegression(bill, unemployment).robustEstimate('x');
        const moved = linearRegression(
          bill.add(1e6).multiply(10 ** a),
          unemployment.add(1e7).multiply(10 ** b),
        ).robustEstimate('x');
        expectClose([moved.value, moved.statistic], [plain.value * 10 ** (a - b), plain.statistic], 1e-7);
      }),
    );
  });

  test('degenerate and malformed input is refused by name', () => {
    const spike = bill.map((_, t) => Number(t === 8));
    expectRefusal(
      () => linearRegression(bill, { inflation, twice: inflation.multiply(2), unemployment }),
      'degenerate-data',
      /twice/,
    );
    expectRefusal(() => linearRegression(bill, { flat: bill.map((x) => x + 0.1 - x) }), 'degenerate-data', /flat/);
    expectRefusal(() => linearRegression(bill.multiply(0.3).add(1e7), bill), 'degenerate-data', /exact fit/);
    expectRefusal(() => linearRegression(bill, { spike }, { robust: 'HC3' }), 'degenerate-data', /1961-Q1/);
    expectRefusal(() => linearRegression([1, 2], [3, 5]), 'too-few-observations');
    expectRefusal(() => linearRegression([1, 2, 4], [[1, 2, 3]] as never), 'invalid-argument', /by name/);
    expectRefusal(() => linearRegression(bill, { intercept: inflation }), 'invalid-argument', /another name/);
    expectRefusal(() => linearRegression(bill, inflation, { lags: 4 }), 'invalid-argument', /newey-west/);
    expectRefusal(() => linearRegression(bill.multiply(1e200), inflation), 'invalid-data', /units/);
    expectRefusal(() => linearRegression(bill, regressors).estimate('inflaton'), 'invalid-argument', /'inflation'/);
    expect(linearRegression(bill, { spike }, { intercept: false }).robustEstimate('spike').standardError).toBe(
      Infinity,
    );
  });
});

describe('panelRegression', () => {
  const options = { target: 'y', regressors: ['x'] };
  const makePanel = (draw, lengths, phi = 0) =>
    Object.fromEntries(
      lengths.map((n, i) => {
        const x = draw(n, 0.5).map((value) => value + i);
        return [`unit ${i}`, { x, y: draw(n, phi).map((error, t) => 3 * i + 2 * x[t] + error) }];
      }),
    );

  test('on an unbalanced panel it is the regression with a dummy for each unit', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.array(fc.integer({ min: 4, max: 15 }), { minLength: 1, maxLength: 5 }),
        (seed, lengths) => {
          const panel = makePanel(drawer('dummies', seed), lengths);
          const stack = (f) => Object.entries(panel).flatMap(([name, unit]) => [...f(unit, name)]);
          const dummies = Object.fromEntries(
            Object.keys(panel).map((own) => [own, stack(({ x }, name) => x.map(() => Number(name === own)))]),
          );
          const long = linearRegression(
            stack(({ y }) => y),
            { x: stack(({ x }) => x), ...dummies },
            { intercept: false },
          );
          const fit = panelRegression(panel, options);
          expectClose(
            [fit.coefficients.x, ...Object.values(fit.effects)],
            Object.values(long.coefficients),
            1e-8,
            1e-9,
          );
          expectClose(
            [fit.estimate('x').standardError, fit.logLikelihood],
            [long.estimate('x').standardError, long.logLikelihood],
            1e-8,
          );
          expectClose(
            Object.values(fit.residuals).flatMap(({ values }) => [...values]),
            long.residuals.values,
            0,
            1e-9,
          );
        },
      ),
    );
  });

  test('recovers a slope whose regressor is correlated with the effects', () => {
    const { value, standardError } = panelRegression(
      makePanel(drawer('recovery'), new Array(50).fill(20), 0.6),
      options,
    ).robustEstimate('x');
    expect(Math.abs(value - 2)).toBeLessThan(3.5 * standardError);
    expect(standardError).toBeLessThan(0.06);
  });

  test('rows in any order give the same as series by unit', () => {
    const panel = makePanel(drawer('rows'), [6, 9, 7]);
    const rows = Object.entries(panel).flatMap(([firm, { x, y }]) =>
      [...x].map((_, t) => ({ firm, year: 1990 + t, x: x[t], y: y[t] })),
    );
    const fromRows = (given) => panelRegression(given, { ...options, unit: 'firm', date: 'year' });
    expectClose(fromRows(rows.toReversed()).robustCovariance[0], panelRegression(panel, options).robustCovariance[0]);
    expect(fromRows(rows).residuals['unit 1'].end).toBe('1998');
    expect(pick(fromRows(rows).warnings, 'code')).toEqual(['few-clusters']);
    expectRefusal(() => fromRows([...rows, rows[7]]), 'invalid-date', /unit 1.*1991 is repeated/);
    expectRefusal(() => fromRows(rows.toSpliced(8, 1)), 'missing-value', /unit 1.*1992/);
    expectRefusal(() => panelRegression(rows, options), 'invalid-argument', /unit/);
  });

  test('one unit gets Newey-West errors, and copies of it no clustered error at all', () => {
    const unit = { y: bill, x: inflation };
    const alone = linearRegression(bill, inflation, { robust: 'newey-west' });
    expectClose(
      panelRegression({ unit }, options).robustEstimate('x').standardError,
      alone.robustEstimate('x').standardError,
    );
    expectClose(
      panelRegression({ a: unit, b: unit }, { ...options, robust: 'newey-west' }).robustEstimate('x').standardError,
      alone.robustEstimate('x').standardError / Math.SQRT2,
    );
    expect(panelRegression({ a: unit, b: unit }, options).robustEstimate('x')).toMatchObject({
      standardError: Infinity,
      pValue: 1,
    });
  });

  test('bad input is refused, naming the unit and the variable', () => {
    const panel = makePanel(drawer('bad'), [5, 5]);
    const quarterly = (values) => TimeSeries.from(values, { start: '2000-Q1' });
    expectRefusal(
      () => panelRegression({ ...panel, Malta: { x: [1], y: [2] } }, options),
      'too-few-observations',
      /Malta/,
    );
    expectRefusal(
      () => panelRegression({ ...panel, Malta: { y: [1, 2] } }, options),
      'missing-variable',
      /Malta has no 'x'/,
    );
    expectRefusal(
      () => panelRegression({ Malta: { y: quarterly([1, NaN, 2]), x: [1, 2, 3] } }, options),
      'missing-value',
      /y of Malta.*2000-Q2/,
    );
    expectRefusal(
      () => panelRegression({ a: { y: [1, 3, 2], x: [0.1, 0.1, 0.1] }, b: { y: [4, 1, 2], x: [7, 7, 7] } }, options),
      'degenerate-data',
      /x has no variation/,
    );
    expectRefusal(() => panelRegression(panel, { target: 'y', regressors: ['y'] }), 'invalid-argument', /twice/);
    expectRefusal(() => panelRegression(null, options), 'invalid-argument', /panel/);
  });

  describe('its Breusch-Godfrey test', () => {
    const run = (panel, lags, method = undefined) =>
      breuschGodfreyTest(panelRegression(panel, options), { lags, method });

    test('keeps its size in a short panel, where the textbook form nearly always rejects and says so', () => {
      const draw = drawer('short');
      const short = () => makePanel(draw, new Array(40).fill(6));
      expectSize(300, () => run(short(), 2).pValue);
      expect(rejectionRates(30, () => run(short(), 2, 'within').pValue)[0]).toBeGreaterThan(0.8);
      expect(pick(run(short(), 2, 'within').warnings, 'code')).toEqual(['short-panel']);
    });

    test('keeps its size with a lag of the target among the regressors, and unequal variances', () => {
      const draw = drawer('dynamic');
      const unit = (_, i) => {
        const y = draw(50, 0.5, 4).map((value) => value * (1 + (i % 3)));
        return [i, { y: y.subarray(20), x: y.subarray(16, -4) }];
      };
      expectSize(500, () => run(Object.fromEntries(Array.from({ length: 20 }, unit)), 4).pValue);
    });

    test('finds autocorrelation, and for one long unit both forms approach the plain test', () => {
      const draw = drawer('power');
      expect(rejectionRates(30, () => run(makePanel(draw, new Array(20).fill(30), 0.3), 4).pValue)[0]).toBeGreaterThan(
        0.9,
      );
      const panel = makePanel(draw, [20_000], 0.05);
      const plain = breuschGodfreyTest(panel['unit 0'].y, { lags: 2, regressors: panel['unit 0'].x }).statistic;
      expectClose(run(panel, 2, 'within').statistic, plain);
      expectClose(run(panel, 2).statistic, plain, 0.1);
    });
  });
});
