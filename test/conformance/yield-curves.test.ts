// Şahin (2010), chapters 2 to 6, on the Bank of England's curves, and the same models on US and euro curves.
import {
  CairnsCurve,
  SvenssonCurve,
  VectorAutoregression,
  WilkieModel,
  YieldMacroModel,
  YieldOnlyModel,
  fisherCheck,
  hodrickPrescott,
  principalComponents,
  toSpotRate,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../support/expect.js';
import { sharedPanel, ukPanels } from '../support/panels.js';
import { runExample } from '../support/programs.js';
import { hasShared, reference, sharedPath, sharedSeries } from '../support/shared.js';

const nominal = (from) => ukPanels(from, '2009').nominal.select({ max: 25 });
const priceIndex = () => sharedSeries({ file: 'series/uk-rpi-monthly.csv', column: 'rpi' });
const outputGap = (to) =>
  hodrickPrescott(sharedSeries({ file: 'series/uk-gdp-quarterly.csv', column: 'real_gdp', transform: 'log', to }), {
    lambda: 1600,
  }).cycle;

describe.skipIf(!hasShared)('yield curves', () => {
  test('the mean RMSE of the four sets of decay rates, 1979 to 2009', () => {
    const panel = nominal('1979');
    const errors = ['C1', 'C2', 'C3', 'uk-nominal'].map(
      (decay) => 1e4 * CairnsCurve.fitPanel(panel, { decay }).meanRmse,
    );
    expectClose(errors, [3.15, 2.06, 2.42, 1.96], 0, 0.005);
  });

  test('optimised rates fit at least as well as the published ones', () => {
    const panel = nominal('1979');
    // The published penalty stands against daily errors, of which a month has about 21.
    const fit = CairnsCurve.fitPanel(panel, { optimise: true, penalty: 1e-4 / 21 });
    expect(fit.converged).toBe(true);
    expect(fit.meanRmse).toBeLessThan(CairnsCurve.fitPanel(panel, { decay: 'uk-nominal' }).meanRmse);
    expectClose(fit.decay.slice(0, 2), [0.1, 0.16], 0, 0.005);
  });

  test("panel fits and their components match NumPy's", () => {
    for (const { data, decay, meanRmse, lastTenYearSpot, componentStandardDeviations } of reference().cairns) {
      const panel = sharedPanel(data.file).between(data.from, data.to).select({ max: data.longestMaturity });
      const fit = CairnsCurve.fitPanel(panel, { decay });
      expectClose([fit.meanRmse, fit.curves.at(-1).spot(10)], [meanRmse, lastTenYearSpot]);
      expectClose(principalComponents(fit.fitted()).standardDeviations, componentStandardDeviations);
    }
  });

  test('Table 5.2', () => {
    const { standardDeviations } = principalComponents(
      CairnsCurve.fitPanel(nominal('1985'), { decay: 'uk-nominal' }).fitted(),
    );
    // One unit in the last printed digit.
    expectClose(standardDeviations.slice(0, 2), [0.16249, 0.03357], 0, 1e-5);
    expectClose(standardDeviations[2], 0.008096, 0, 1e-6);
  });

  test('the vector autoregression matches statsmodels', () => {
    for (const { data, order, logLikelihood, forecastStep12 } of reference().vectorAutoregression) {
      const fit = VectorAutoregression.fit(Object.fromEntries(data.map((one) => [one.column, sharedSeries(one)])), {
        order,
      });
      expectClose(fit.logLikelihood, logLikelihood);
      expectClose(
        Object.values(fit.forecast({ steps: 12 })).map(({ mean }) => mean.values[11]),
        forecastStep12,
      );
    }
  });

  test('the yield-only model has the coefficients of 5.6, and intervals that cover', () => {
    const fit = YieldOnlyModel.fit(ukPanels('1985', '2009'), { shocks: 'logistic' });
    const found = Object.values(fit.model.persistence);
    expectClose([found[0], found[6]], [0.992, 0.993], 0, 0.0005);
    expectClose(found, [0.992, 0.98, 0.88, 0.98, 0.95, 0.83, 0.993, 0.88, 0.86], 0, 0.01);
    const { curves, fisher } = fit.backtest({ firstWindow: 180 });
    for (const { coverage } of Object.values(curves))
      expectClose(coverage, 0.95, 0, 3 * Math.sqrt((0.95 * 0.05) / 120));
    expect(fisher.find(({ maturity }) => maturity === 10).rmse).toBeLessThan(curves.inflation.rmse);
  });

  test("the Bank's own curves obey the Fisher relation at ten years", () => {
    expect(fisherCheck(ukPanels('1985', '2009')).find(({ maturity }) => maturity === 10).largest).toBeLessThan(1e-7);
  });

  test("the quarterly yield-macro model is stable, and has the levels' coefficients of Appendix B", () => {
    const fit = YieldMacroModel.fit({
      ...ukPanels('1995', '2007'),
      priceIndex: priceIndex(),
      outputGap: outputGap('2007'),
    });
    const slope = (name) => fit.estimate(`${name} ~ ${name}(-1)`).value;
    expect(fit.warnings.map(({ code }) => code)).toEqual(['rates-ignore-inflation']);
    // Within the printed standard errors: the thesis's regressions have one more row, and fixed means.
    expectClose(slope('nominalLevel'), 0.92, 0, 0.03);
    expectClose(slope('inflationLevel'), 0.89, 0, 0.05);
    expectClose(slope('realLevel'), 0.95, 0, 0.02);
    expectClose(fit.model.dynamics.mean.realisedInflation, 0.0288, 0, 0.0071);
    expect(fit.compare().every(({ overAutoregression }) => overAutoregression > -1e-9)).toBe(true);
  });

  test('with a gap that trends up to 2007 it is still stable, and doubts its long-run mean', () => {
    const fit = YieldMacroModel.fit({ ...ukPanels('1995', '2007'), priceIndex: priceIndex(), outputGap: outputGap() });
    expect(fit.warnings.map(({ code }) => code)).toEqual(['mean-outside-data', 'fisher-gap', 'rates-ignore-inflation']);
  });

  test('the yearly yield-macro model has the coefficients of 6.4 and 6.5, and runs on Wilkie inflation', () => {
    const fit = YieldMacroModel.fit({ ...ukPanels('1985', '2009'), priceIndex: priceIndex() }, { form: 'yearly' });
    const { coefficients, exogenous } = fit.model.parameters.dynamics;
    expectClose(
      coefficients[0].map((row, i) => row[i]),
      [0.82, 0.75, 0.91],
      0,
      0.005,
    );
    // The components here are those of June alone, not of all months.
    expectClose(exogenous.coefficients.flat(), [1.86, 1.03, 0.55], 0, 0.02);
    const inflation = WilkieModel.preset('uk-2009').simulate({ paths: 2000, steps: 20 });
    const run = toSpotRate(fit.simulate({ paths: 2000, steps: 20, inflation }), { maturity: 10 });
    const exact = fit.forecastRate({
      steps: 20,
      maturity: 10,
      realisedInflation: inflation.mean('inflation').subarray(1),
    });
    expectClose(
      run.mean('spotRate')[20],
      exact.mean.values[19],
      0,
      (4 * exact.standardDeviation.values[19]) / Math.sqrt(2000),
    );
  });

  test.each([
    ['us-diebold-li', '2000-12'],
    ['euro-ecb-spot', '2020-12'],
  ])('the yield-only model starts near the %s curve of %s', (name, date) => {
    const panel = sharedPanel(`curves/${name}-monthly.csv`).between(undefined, date);
    const start = toSpotRate(YieldOnlyModel.fit(panel).simulate({ paths: 1, steps: 120 }), { maturity: 10 }).at(
      'spotRate',
      0,
    );
    expectClose(start, [panel.series(10).at(date)], 0, 0.001);
  });

  test("Svensson's form is found again in the ECB's curves, negative rates included", () => {
    const panel = sharedPanel('curves/euro-ecb-spot-monthly.csv');
    for (const date of ['2005-06', '2009-03', '2012-12', '2016-08', '2020-12', '2024-01']) {
      const { rmse, converged } = SvenssonCurve.fit(panel.at(date));
      expect(rmse).toBeLessThan(1e-6);
      expect(converged).toBe(true);
    }
  });

  test('the example gives a ten-year fan that starts at the last rate and widens', async () => {
    const printed = await runExample('ten-year-rate-fan.js', [
      sharedPath('data/curves/uk-boe-nominal-spot-monthly.csv'),
      '1985',
      '2009',
    ]);
    const row = (date) =>
      printed
        .split('\n')
        .find((line) => line.startsWith(date))
        .split(/\s+/)
        .slice(1)
        .map(Number);
    expectClose(row('2009-12'), new Array(5).fill(4.2), 0, 0.25);
    const [soon, late] = [row('2010-12'), row('2019-12')].map((fan) => fan[4] - fan[0]);
    expect(late).toBeGreaterThan(2 * soon);
  });
});

test('the example says how to call it', async () => {
  expect(await runExample('ten-year-rate-fan.js')).toMatch(/^Usage/);
});
