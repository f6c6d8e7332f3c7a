import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/distributions.js';
import { TimeSeries } from '../../src/series/time-series.js';
import { archTest } from '../../src/statistics/arch-test.js';
import { TRENDS } from '../../src/statistics/augmented-regression.js';
import { autocorrelation } from '../../src/statistics/autocorrelation.js';
import { breuschGodfreyTest } from '../../src/statistics/breusch-godfrey.js';
import { dickeyFullerProbability, finiteSampleProbability } from '../../src/statistics/dickey-fuller-distribution.js';
import { hegyTest } from '../../src/statistics/hegy.js';
import { kolmogorovTail, oneSampleTail } from '../../src/statistics/kolmogorov.js';
import { kpssTest } from '../../src/statistics/kpss.js';
import { ksTest } from '../../src/statistics/ks-test.js';
import { ljungBoxTest } from '../../src/statistics/ljung-box.js';
import { jarqueBeraTest, linMudholkarTest } from '../../src/statistics/normality.js';
import { adfTest, phillipsPerronTest } from '../../src/statistics/unit-root.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { bill, cpi, drawer, expectSize, gdp, growth, unemployment } from './samples.js';

const figures = ({ statistic, pValue }) => [statistic, pValue];
const sequence = (n, f) => Array.from({ length: n }, (_, t) => f(t));
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe.each(
  Object.entries({
    adfTest,
    phillipsPerronTest,
    kpssTest,
    hegyTest: (series) => hegyTest(series, { period: 4 }),
    ljungBoxTest,
    jarqueBeraTest,
    breuschGodfreyTest,
    archTest,
    linMudholkarTest,
    ksTest: (series) => ksTest(series, 'normal'),
  }),
)('%s', (name, run) => {
  test('does not depend on the units or the level of the data, and leaves them unchanged', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: -50, max: 50 }), fc.constantFrom(0, -3, 1e6), (seed, power, level) => {
        const values = drawer('units', seed)(80, 0.5);
        const copy = values.slice();
        expectClose(figures(run(values.map((x) => (x + level) * 10 ** power))), figures(run(values)), 1e-6, 1e-7);
        expect(values).toEqual(copy);
      }),
      { numRuns: 10 },
    );
  });

  test('is frozen, survives JSON, and prints one line with its verdict', () => {
    const result = run(growth);
    expect(Object.isFrozen(result) && Object.isFrozen(result.settings)).toBe(true);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect([inspect(result), `${result}`]).toEqual([result.reading, result.reading]);
    expect(result.reading).toMatch(/^[^\n]*n \d+\): statistic \S+, p [^\n]*reject[^\n]*$/);
  });

  test('refuses gaps, text, infinities, short samples, and variation that is only rounding', () => {
    const withValue = (value) => sequence(60, (t) => (t === 9 ? value : Math.sin(t * t)));
    expectRefusal(
      () => run(TimeSeries.from(withValue(NaN), { start: '2000-Q1' })),
      'missing-value',
      /2002-Q2.*interpolate/,
    );
    expectRefusal(() => run(withValue('1')), 'invalid-data', /text/);
    expectRefusal(() => run(withValue(Infinity)), 'invalid-data', /Infinity/);
    expectRefusal(() => run([1, 2]), 'too-few-observations', new RegExp(`^${name}`));
    expectRefusal(() => run(undefined), 'invalid-argument');
    expectRefusal(() => run(sequence(60, () => 0)), 'degenerate-data', /variation/);
    expectRefusal(() => run(sequence(60, (t) => 0.1 * (t + 1) - 0.1 * t)), 'degenerate-data', /variation/);
  });
});

describe('against statsmodels and SciPy', () => {
  test.each([
    ['none', 'aic', -0.940341546298734, 0.3122659990821848, 7, -1.9424617194490805],
    ['none', 'bic', -1.2891838506256024, 0.1821125673699755, 3, -1.942430759336949],
    ['constant', 'aic', -2.0385791117682284, 0.26991776442261584, 7, -2.876478799035722],
    ['constant', 'bic', -2.299663612628186, 0.17207648608958498, 3, -2.8761761179270766],
    ['linear', 'aic', -2.285637395301768, 0.4419099252712335, 7, -3.433248624251926],
    ['linear', 'bic', -2.444551708150616, 0.3562152648523017, 3, -3.4327862452981046],
  ] as const)('ADF with trend %s and lags by %s', (trend, lags, ...expected) => {
    const result = adfTest(bill, { trend, lags });
    expectClose([...figures(result), result.lags, result.criticalValues['5%']], expected);
  });

  test('ADF with fixed lags', () => {
    expectClose(figures(adfTest(cpi.log(), { lags: 2, trend: 'none' })), [3.112972733518771, 0.9998969202474792]);
    expectClose(figures(adfTest(cpi.log(), { lags: 2 })), [-1.0006399992039376, 0.7530308046291795]);
    expectClose(figures(adfTest(gdp.log(), { lags: 2, trend: 'linear' })), [-2.38287183872194, 0.38876354439956673]);
  });

  test('KPSS with automatic lags, and its bounds', () => {
    const [level, trend] = [kpssTest(unemployment), kpssTest(unemployment, { trend: 'linear' })];
    expectClose([level.statistic, trend.statistic], [0.23198975426107415, 0.22905642605096652]);
    expect(level).toMatchObject({ lags: 9, pValue: 0.1, pValueBound: 'at-least' });
    expect(trend).toMatchObject({ lags: 9, pValue: 0.01, pValueBound: 'at-most' });
    expect(trend.reading).toContain('p ≤ 0.01 (a bound)');
    const inside = kpssTest(unemployment, { lags: 3 });
    expectClose(inside.pValue, 0.05 - (0.025 * (inside.statistic - 0.463)) / (0.574 - 0.463));
    expect(inside.pValueBound).toBeUndefined();
  });

  test('Ljung-Box, Jarque-Bera, ARCH-LM, and Lin-Mudholkar by its definition', () => {
    expectClose(
      figures(ljungBoxTest(growth, { lags: 8, fittedParameters: 2 })),
      [36.44951415665423, 2.253999279532826e-6],
    );
    expectClose(figures(jarqueBeraTest(growth)), [10.701627538314314, 0.00474428867230911]);
    expectClose(figures(archTest(growth, { lags: 4 })), [9.929049872919627, 0.04163993792812241]);
    expectClose(figures(archTest(growth, { lags: 4, demean: false })), [5.229362546472634, 0.2645625453307468]);
    expectClose(linMudholkarTest(growth).statistic, 0.9942077314655398);
  });

  test('Kolmogorov-Smirnov', () => {
    const normal = (mean, standardDeviation) => figures(ksTest(growth, { mean, standardDeviation }));
    expectClose(figures(ksTest(growth.slice(1, 91), growth.slice(91))), [0.21686507936507937, 0.014900722861303641]);
    // Past 140 values SciPy approximates, to about five digits.
    expectClose(normal(0.008, 0.009), [0.0810617351373688, 0.13306704030135774], 1e-5);
    expectClose(normal(0.008, 0.012), [0.12953348200296502, 0.002049258670669313], 1e-7);
    expectClose(normal(0, 0.009), [0.40827264448707173, 5.937771029932784e-31], 1e-7);
    expect(figures(ksTest(growth, (x) => normalCdf(x / 0.009)))).toEqual(normal(0, 0.009));
    expectClose(figures(ksTest(growth, 'normal')), [0.07482427639913705, 0.007923394627643346]);
    expectClose(
      [
        [0.3, 5],
        [0.15, 10],
        [0.25, 30],
        [0.1, 100],
        [0.165, 140],
        [0.01, 10_000],
      ].map(([d, n]) => oneSampleTail(d, n)),
      [0.664, 0.95396527, 0.038724156701105295, 0.2526927570063874, 0.0008458071085063383, 0.2682191277029192],
      1e-7,
    );
    expectClose(
      [0.5, 0.99, 1.01, 3].map(kolmogorovTail),
      [0.9639452436648751, 0.2808738392255489, 0.25943416909359746, 3.045995948942526e-8],
    );
  });
});

describe('ksTest', () => {
  test('with ties the p-value is the share of all deals of the pooled values', () => {
    const pooled = [1, 1, 2, 2, 2, 3, 3, 4, 4, 5];
    const distance = (mask) => {
      const [a, b] = [1, 0].map((bit) => pooled.filter((_, i) => ((mask >> i) & 1) === bit));
      const cdf = (sample, x) => sample.filter((value) => value <= x).length / sample.length;
      return { a, b, d: Math.max(...pooled.map((x) => Math.abs(cdf(a, x) - cdf(b, x)))) };
    };
    const deals = sequence(1024, distance).filter(({ a }) => a.length === 4);
    for (const { a, b, d } of deals)
      expectClose(
        figures(ksTest(a, b)),
        [d, deals.filter((deal) => deal.d >= d - 1e-12).length / deals.length],
        1e-12,
        1e-15,
      );
  });

  test('values that differ by rounding are ties', () => {
    expect(ksTest([0.3, 0.3, 0.3, 1], [0.1 + 0.2, 0.1 + 0.2, 0.1 + 0.2, 1]).statistic).toBe(0);
  });

  test('large samples get the limiting distribution, which meets the exact one', () => {
    const draw = drawer('large');
    const one = ksTest(draw(10_001), normalCdf);
    expect(one.settings.method).toBe('asymptotic');
    expectClose(one.pValue, oneSampleTail(one.statistic, 10_001), 0, 1 / 10_001);
    expect(
      ksTest(
        draw(6000),
        draw(6000).map((x) => x + 0.2),
      ),
    ).toMatchObject({ settings: { method: 'asymptotic' }, pValue: expect.closeTo(0, 6) });
  });

  test('a density, or anything else that is no distribution function, is refused', () => {
    expectRefusal(() => ksTest([-1, 0, 1], (x) => Math.exp(-x * x)), 'invalid-argument', /not a density/);
    expectRefusal(() => ksTest([-1, 0, 1], () => NaN), 'invalid-argument', /at -1/);
    expectRefusal(() => ksTest([-1, 0, 1], undefined), 'invalid-argument', /second sample/);
    expectRefusal(() => ksTest([-1, 0, 1], { mean: 0, sd: 1 } as never), 'unknown-option', /sd/);
  });
});

describe('unit-root tests', () => {
  test('on seven values the lags are capped and reported', () => {
    const short = [1, 3, 2, 5, 4, 6, 5];
    expect(adfTest(short)).toMatchObject({ lags: 0, settings: { maxLags: 0 } });
    expect(codes(adfTest(short))).toEqual(['lags-capped', 'small-sample']);
    expect(kpssTest(short).lags).toBeLessThanOrEqual(1);
    expect(codes(phillipsPerronTest(short))).toEqual(['small-sample']);
    expectRefusal(() => adfTest(short, { lags: 4 }), 'too-few-observations', /at most 1/);
    expectRefusal(() => hegyTest(short, { period: 4 }), 'too-few-observations', /24/);
  });

  test('the verdict on US unemployment from 1969 to 1984 follows the critical value', () => {
    const result = adfTest(unemployment.between('1969', '1984'), { lags: 1 });
    expect(result.statistic).toBeGreaterThan(result.criticalValues['5%']);
    expect(result.finiteSamplePValue).toBeCloseTo(0.0535, 3);
    expect(result.reading).toMatch(/p = 0.053\d for this n; does not reject/);
    expect(result.pValue).toBeLessThan(0.05);
    expect(codes(result)).toEqual(['p-values-differ']);
  });

  test('verdict, p-value and critical values agree at every length', () => {
    const cases = fc.tuple(fc.integer({ min: 7, max: 80 }), fc.nat(), fc.constantFrom(...TRENDS));
    const agree = ([n, seed, trend]) => {
      const y = drawer('agreement', seed)(n, 0.8);
      const kpss = kpssTest(y, { trend: trend === 'none' ? 'constant' : trend });
      for (const percent of [5, 10]) {
        expect(kpss.pValue < percent / 100).toBe(kpss.statistic > kpss.criticalValues[`${percent}%`]);
      }
      for (const result of [adfTest(y, { trend }), phillipsPerronTest(y, { trend })]) {
        const { statistic, criticalValues, finiteSamplePValue, pValue, reading } = result;
        for (const percent of [1, 5, 10]) {
          const rejects = statistic < criticalValues[`${percent}%`];
          expect(finiteSamplePValue < percent / 100).toBe(rejects);
          if (pValue < percent / 100 !== rejects) expect(codes(result)).toContain('p-values-differ');
        }
        expect(reading.includes('; rejects')).toBe(statistic < criticalValues['5%']);
      }
    };
    fc.assert(fc.property(cases, agree), { numRuns: 500, seed: 1 });
  });

  test.each(TRENDS)('with trend %s the finite-sample p-value rises with the statistic, and has its limit', (trend) => {
    const grid = sequence(400, (i) => -16 + i / 20);
    for (const rows of [4, 5, 6, 8, 12, 30, 1000]) {
      const pValues = grid.map((statistic) => finiteSampleProbability(statistic, trend, rows).pValue);
      expect(pValues).toEqual(pValues.toSorted((a, b) => a - b));
    }
    for (const statistic of grid) {
      const limit = dickeyFullerProbability(statistic, trend).pValue;
      expect(Math.abs(finiteSampleProbability(statistic, trend, 1e6).pValue - limit)).toBeLessThan(0.011);
    }
  });

  test.each([0.025, 0.25, 0.75])('on 15 values the finite-sample p-value is below %d that often', (level) => {
    const draw = drawer('short walks');
    expectSize(2000, () => TRENDS.map((trend) => adfTest(draw(15, 1), { lags: 0, trend }).finiteSamplePValue), level);
  });

  test('a statistic past the end of the Dickey-Fuller surface gives a bound', () => {
    expect(adfTest(drawer('white')(2000), { lags: 0 }).pValueBound).toBe('at-most');
    expect(adfTest(drawer('explosive')(200, 1.05), { lags: 0 }).pValueBound).toBe('at-least');
  });

  test('Phillips-Perron with no lags is Dickey-Fuller', () => {
    for (const trend of ['none', 'constant', 'linear'] as const)
      expectClose(phillipsPerronTest(bill, { lags: 0, trend }).statistic, adfTest(bill, { lags: 0, trend }).statistic);
  });

  test.each([0, 1e6])('an exact fit at level %d is refused, not judged', (level) => {
    const line = sequence(80, (t) => level + 0.1 * t);
    const seasonal = line.map((x, t) => x + [2, -1, -3, 2][t % 4]);
    for (const call of [
      () => adfTest(line),
      () => adfTest(line, { lags: 0 }),
      () => adfTest(line.with(79, level), { lags: 1 }),
      () =>
        adfTest(
          sequence(80, (t) => level + 0.9 ** t),
          { lags: 0 },
        ),
      () =>
        adfTest(
          sequence(80, (t) => level + Math.sin(t)),
          { lags: 1 },
        ),
      () => phillipsPerronTest(line),
      () => kpssTest(line, { trend: 'linear' }),
      () => hegyTest(seasonal, { period: 4, lags: 0 }),
      () => breuschGodfreyTest(line, { regressors: sequence(80, (t) => t) }),
      () => archTest(sequence(80, (t) => level + 0.1 * (-1) ** t)),
    ])
      expectRefusal(call, 'degenerate-data', /exact fit/);
  });

  test('HEGY tells which roots are there', () => {
    const draw = drawer('roots');
    const rejected = (values) => {
      const { zeroFrequency, nyquist, harmonics } = hegyTest(values, { period: 4 });
      return [zeroFrequency, nyquist, ...harmonics].map(({ pValueBound }) => pValueBound === 'at-most');
    };
    expect(rejected(draw(400, 1))).toEqual([false, true, true]);
    expect(rejected(draw(400, -1))).toEqual([true, false, true]);
    expect(rejected(draw(400, -1, 2))).toEqual([true, true, false]);
  });

  test('options are checked', () => {
    expectRefusal(() => adfTest(bill, { lag: 2 } as never), 'unknown-option', /'lags'/);
    expectRefusal(() => adfTest(bill, { trend: 'ct' } as never), 'invalid-argument', /trend/);
    expectRefusal(() => adfTest(bill, { lags: 2, maxLags: 4 }), 'invalid-argument', /maxLags/);
    expectRefusal(() => kpssTest(bill, { trend: 'none' } as never), 'invalid-argument', /trend/);
    expectRefusal(() => hegyTest(bill.values), 'invalid-argument', /period/);
    expectRefusal(() => hegyTest(bill, { period: 12 }), 'incompatible', /quarterly/);
    expectRefusal(() => hegyTest(bill.resample('annual', 'mean')), 'incompatible', /annual/);
    expect(codes(kpssTest(bill, { lags: 150 }))).toEqual(['too-many-lags']);
  });
});

test('Lin-Mudholkar refuses two distinct values, and Ljung-Box a test with no degrees of freedom', () => {
  for (const every of [2, 3])
    expectRefusal(
      () => linMudholkarTest(sequence(60, (t) => (t % every ? 0.1 : 0.7))),
      'degenerate-data',
      /two distinct/,
    );
  expectRefusal(() => ljungBoxTest(growth, { lags: 2, fittedParameters: 2 }), 'invalid-argument', /fittedParameters/);
});

test('the largest and smallest numbers do not overflow', () => {
  const values = drawer('extreme')(50);
  for (const scale of [1e300, 1e-300])
    expectClose(autocorrelation(values.map((x) => x * scale)), autocorrelation(values), 0, 1e-12);
});
