// Figures from statsmodels, and from R's tseries, uroot, lmtest and plm.
import { describe, expect, test } from 'vitest';
import { breuschGodfreyTest } from '../../src/statistics/breusch-godfrey.js';
import { hegyTest } from '../../src/statistics/hegy.js';
import { kpssTest } from '../../src/statistics/kpss.js';
import { ksTest } from '../../src/statistics/ks-test.js';
import { ljungBoxTest } from '../../src/statistics/ljung-box.js';
import { jarqueBeraTest } from '../../src/statistics/normality.js';
import { panelRegression } from '../../src/statistics/panel-regression.js';
import { adfTest, phillipsPerronTest } from '../../src/statistics/unit-root.js';
import { expectClose } from '../support/expect.js';
import { hasShared, reference, sharedRows, sharedSeries } from '../support/shared.js';

const logRpi = () =>
  sharedSeries({ file: 'series/uk-rpi-monthly.csv', column: 'rpi', transform: 'log', from: '1975', to: '2009' });
const hegyParts = ({ zeroFrequency, nyquist, harmonics, seasonal, all }) => [
  zeroFrequency,
  nyquist,
  ...harmonics,
  seasonal,
  all,
];
const grunfeld = () =>
  sharedRows('series/grunfeld.csv').rows.map(([firm, year, ...values]) => {
    const [invest, value, capital] = values.map(Number);
    return { firm, year, invest, value, capital };
  });

describe.skipIf(!hasShared)('statistical tests', () => {
  test('statsmodels, on US unemployment and UK inflation', () => {
    for (const { data, ...expected } of reference().tests) {
      const series = sharedSeries(data);
      const half = series.length >> 1;
      const results = {
        adfLags4Constant: adfTest(series, { lags: 4 }),
        adfLags4Linear: adfTest(series, { lags: 4, trend: 'linear' }),
        kpssLags4Constant: kpssTest(series, { lags: 4 }),
        ljungBoxLags12: ljungBoxTest(series, { lags: 12 }),
        jarqueBera: jarqueBeraTest(series),
        ksFirstHalfAgainstRest: ksTest(series.slice(0, half), series.slice(half)),
      };
      for (const [name, figures] of Object.entries(expected))
        expectClose(
          Object.keys(figures).map((key) => results[name][key]),
          Object.values(figures),
          1e-8,
        );
    }
  });

  test('Phillips-Perron', () => {
    const series = sharedSeries({
      file: 'series/us-unemployment-monthly.csv',
      column: 'rate_sa',
      from: '1948-01',
      to: '2008-09',
    });
    const { lags, statistic } = phillipsPerronTest(series, { trend: 'linear' });
    const expected = reference('computed-r').phillipsPerron;
    expectClose([lags, statistic], [expected.lags, expected.statistic]);
  });

  test('quarterly HEGY', () => {
    const { statistics, pValues } = reference('computed-r').hegy;
    const [first, ...seasonal] = hegyParts(hegyTest(logRpi().resample('quarterly', 'last'), { lags: 1 }));
    for (const { name, statistic } of [first, ...seasonal]) expectClose(statistic, statistics[name]);
    // Both are simulated: this is three standard errors of a share of 0.0034 in 50,000 draws.
    expectClose(first.pValue, pValues.t_1, 0, 0.0008);
    for (const part of seasonal) expect(part).toMatchObject({ pValue: 0.001, pValueBound: 'at-most' });
  });

  test("monthly HEGY, against t and F tests of statsmodels' OLS", () => {
    expectClose(
      hegyParts(hegyTest(logRpi(), { lags: 2, trend: 'linear' })).map(({ statistic }) => statistic),
      [
        -3.4603489831362437, -4.27579540032304, 38.725964343561195, 24.636745000374706, 24.965611492351577,
        8.230883850204972, 16.660587332228825, 25.47086652202148, 24.15562155437593,
      ],
      1e-8,
    );
  });

  test("Breusch-Godfrey and fixed effects, on Grunfeld's firms", () => {
    const { breuschGodfrey, fixedEffects } = reference('computed-r');
    const options = { target: 'invest', regressors: ['value', 'capital'], unit: 'firm', date: 'year' };
    const fit = panelRegression(grunfeld(), options);
    expectClose(Object.values(fit.coefficients), Object.values(fixedEffects.coefficients));
    expectClose(
      fit.estimates.map((row) => row.standardError),
      Object.values(fixedEffects.standardErrors),
    );
    expectClose(
      fit.robustEstimates.map((row) => row.standardError),
      Object.values(fixedEffects.robustStandardErrors),
    );

    const column = (name) =>
      grunfeld()
        .filter(({ firm }) => firm === 'General Motors')
        .map((row) => row[name]);
    const regressors = { value: column('value'), capital: column('capital') };
    const { statistic, pValue } = breuschGodfreyTest(column('invest'), { lags: 4, regressors });
    expectClose([statistic, pValue], [breuschGodfrey.statistic, breuschGodfrey.pValue]);
  });
});
