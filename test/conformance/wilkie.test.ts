import { WilkieModel } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { mean, shape, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose } from '../support/expect.js';
import { hasShared, reference, sharedSeries } from '../support/shared.js';

function ukHistory(priceFile = 'uk-equity-yearend-annual') {
  const read = (column, transform = 'none', file = 'uk-wilkie-midyear-annual') =>
    sharedSeries({ file: `series/${file}.csv`, column, transform, from: '1921', to: '2009' });
  const dividendYield = read('dividend_yield', 'percent');
  return {
    priceIndex: read('price_index'),
    wageIndex: read('wage_index'),
    dividendYield,
    dividendIndex: read('share_price', 'none', priceFile).multiply(dividendYield),
    longRate: read('consols_yield', 'percent'),
    shortRate: read('bank_rate', 'percent'),
  };
}
const expectEstimates = (fit, expected, relative) =>
  expectClose(
    Object.keys(expected).map((name) => fit.estimate(name).value),
    Object.values(expected),
    relative,
  );

describe.skipIf(!hasShared)('the Wilkie model', () => {
  test("'uk-2009' has the reference moments in year 50, within four sampling errors", () => {
    const { paths: theirPaths, meanAndDeviation } = reference().wilkieMoments;
    const paths = 40_000;
    const scenarios = WilkieModel.preset('uk-2009').simulate({ paths, steps: 50 });
    const error = Math.sqrt(1 / paths + 1 / theirPaths);
    expect(scenarios.variables.toSorted()).toEqual(Object.keys(meanAndDeviation).sort());
    for (const [name, [expectedMean, deviation]] of Object.entries(meanAndDeviation)) {
      const values = scenarios.at(name, 50).map((value) => (/Index|Price/.test(name) ? Math.log(value) : value));
      expectClose(mean(values), expectedMean, 0, 4 * deviation * error);
      expectClose(standardDeviation(values), deviation, 2 * Math.sqrt(shape(values).kurtosis - 1) * error);
    }
  });

  test('UK inflation matches the reference', () => {
    const { data, ...expected } = reference().wilkieInflation[0];
    expectEstimates(WilkieModel.fit({ priceIndex: sharedSeries(data) }), expected, 1e-8);
  });

  // The figures below are from SciPy's least_squares and Nelder-Mead, and statsmodels' OLS, on the same equations.
  test('the UK cascade matches SciPy to seven digits', () => {
    const fit = WilkieModel.fit(ukHistory(), { interventions: ['2009'] });
    expectEstimates(fit, { WW1: 0.68335616, WW2: 0.29264076, WMU: 0.02186006, WSD: 0.02517422 }, 1e-6);
    expectEstimates(fit, { YW: 1.142701, YMU: 0.04120923, YA: 0.6366151, YSD: 0.189842 }, 1e-6);
    expectEstimates(
      fit,
      { DW: 0.650961, DD: 0.1592487, DMU: 0.006692466, DY: -0.1005569, DB: 0.1644268, DSD: 0.08108183 },
      1e-6,
    );
    expectEstimates(fit, { CMU: 0.02300782, CA: 0.9056066, CY: 0.5518387, CSD: 0.2293863 }, 1e-6);
    expectEstimates(fit, { BMU: 0.1676875, BA: 0.6996534, BI: 2.217068, BSD: 0.1781103 }, 1e-6);
    expectClose(
      ['WW1', 'WW2', 'WMU'].map((name) => fit.estimate(name).standardError),
      [0.07672868, 0.06806053, 0.00342951],
      1e-4,
    );
    const { logLikelihood, jarqueBera, skewness, kurtosis } = fit.diagnostics.wages;
    expectClose(
      [logLikelihood, jarqueBera.statistic, skewness, kurtosis],
      [196.8806758, 0.22138769, 0.09672948, 3.15377288],
      1e-6,
    );
    expect(fit.warnings).toEqual([]);
  });

  test('so do ARCH inflation and unit-gain wages', () => {
    const { priceIndex, wageIndex } = ukHistory();
    const fit = WilkieModel.fit(
      { priceIndex, wageIndex },
      { inflation: 'arch', wages: { unitGain: true, autoregressive: true } },
    );
    expectEstimates(fit, { QMU: 0.03012587, QA: 0.70452583, QSA: 0.01607539, QSB: 0.70153954 }, 1e-6);
    expectEstimates(fit, { WW1: 0.7278687, WMU: 0.02151398, WA: 0.2910554, WSD: 0.02375426 }, 1e-6);
    expectClose(fit.diagnostics.inflation.logLikelihood, 181.2460232695);
  });

  test('dividends from a mid-year price and a year-end yield draw a warning', () => {
    expect(WilkieModel.fit(ukHistory('uk-wilkie-midyear-annual')).warnings.map(({ code }) => code)).toContain(
      'volatile-dividends',
    );
  });
});
