import { describe, expect, test } from 'vitest';
import { MarkovSwitchingAR } from '../../src/models/markov-switching/model.js';
import { expectClose } from '../support/expect.js';
import { hasShared, reference, sharedSeries } from '../support/shared.js';

const [I, C, V] = ['intercept', 'coefficients', 'variance'];
const growth = () => sharedSeries({ file: 'series/us-hamilton-gnp-quarterly.csv', column: 'gnp_growth' });

describe.skipIf(!hasShared)('Hamilton (1989)', () => {
  const published = () => reference('published').cases.find(({ id }) => id === 'hamilton-ms-ar4').published;

  test('the published parameters give the published likelihood and probabilities', () => {
    const { params, logLikelihood, filteredProbRegime1, smoothedProbRegime1 } = published();
    const [stay, fall, low, high, variance, ...coefficients] = params;
    const inference = new MarkovSwitchingAR({
      form: 'mean',
      transitions: [
        [stay, 1 - stay],
        [fall, 1 - fall],
      ],
      regimes: [low, high].map((intercept) => ({ intercept, coefficients, sigma: Math.sqrt(variance) })),
    }).filter(growth());
    expectClose(inference.logLikelihood, logLikelihood, 0, 5e-6);
    // The parameters are rounded to six places, which moves the probabilities by some millionths.
    expectClose(inference.filtered[1].values, filteredProbRegime1, 0, 1e-5);
    expectClose(inference.smoothed[1].values, smoothedProbRegime1, 0, 1e-5);
  });

  test.each([1, 0.01, 1e6])('the fit reaches them, with their standard errors, in units of %d', (factor) => {
    const fit = MarkovSwitchingAR.fit(growth().multiply(factor), { order: 4, form: 'mean', switching: [I] });
    const [stay, fall, low, high, variance, ...coefficients] = published().params;
    const inOwnUnits = (field) => fit.estimates.map((row) => row[field] / (/mean|sigma/.test(row.name) ? factor : 1));
    expectClose(fit.logLikelihood + 131 * Math.log(factor), -181.26339, 0, 5e-6);
    expectClose(inOwnUnits('value'), [low, high, ...coefficients, Math.sqrt(variance), stay, 1 - fall], 0, 1e-5);
    expectClose(
      inOwnUnits('standardError').toSpliced(6, 1),
      [0.2645396, 0.0745187, 0.1199942, 0.137663, 0.1069103, 0.1105311, 0.0965189, 0.0377362],
      1e-4,
    );
    expect([fit.observations, fit.converged, fit.warnings]).toEqual([131, true, []]);
  });

  test('the trending level of GNP gives a finite fit that warns of its root', () => {
    let level = 7.2;
    const data = growth().map((rate) => (level += rate / 100));
    const fit = MarkovSwitchingAR.fit(data);
    expect(fit.warnings.map(({ code }) => code)).toEqual(['near-unit-root']);
    expect(fit.converged).toBe(true);
    expect(fit.estimates.every(({ value, standardError }) => Number.isFinite(value + standardError))).toBe(true);
  });
});

describe.skipIf(!hasShared)('inflation', () => {
  test.each([1, 100])(
    'each South African fit is as good as the reference, and none collapses, in units of %d',
    (factor) => {
      for (const { data, switching, logLikelihood, sigmas, observations } of reference().markovSwitching) {
        const fit = MarkovSwitchingAR.fit(sharedSeries(data).multiply(factor), { switching });
        const narrowest = Math.min(...fit.model.parameters.regimes.map(({ sigma }) => sigma / factor));
        expect(fit.logLikelihood + observations * Math.log(factor)).toBeGreaterThan(logLikelihood - 1e-6);
        expect(narrowest).toBeGreaterThan(0.9 * Math.min(...sigmas));
        expect([fit.observations, fit.converged]).toEqual([observations, true]);
      }
    },
  );

  // The best of five statsmodels fits: its default, and four with search_reps=6. Four decimals are kept.
  test.each([
    ['spain', 'year-on-year', '1975', '1999', 2, 0, [I, V], 'intercept', 648.8229],
    ['canada', 'year-on-year', '1985', '2019', 3, 1, [I], 'intercept', 1730.2065],
    ['italy', 'year-on-year', '1990', '2019', 2, 2, [I], 'mean', 1717.4768],
    ['germany', 'year-on-year', '1992', '2019', 2, 1, [I, C, V], 'mean', 1482.1865],
    ['uk', 'log-change', '1970', '2009', 2, 0, [I, V], 'intercept', 1872.2314],
    ['japan', 'year-on-year', '1971', '2005', 2, 1, [I, C, V], 'mean', 1582.1145],
    ['uk', 'year-on-year', '1970', '2009', 2, 1, [I, C, V], 'intercept', 1923.8694],
    ['spain', 'log-change', '1975', '1999', 3, 1, [I, V], 'intercept', 1180.1766],
    ['usa', 'year-on-year', '1960', '1999', 2, 1, [I, V], 'intercept', 2083.4725],
    ['france', 'log-change', '1960', '1989', 2, 1, [I], 'intercept', 1553.7974],
    ['spain', 'log-change', '1975', '1999', 2, 1, [I, C, V], 'mean', 1157.7607],
    ['usa', 'log-change', '1960', '1999', 2, 2, [I, C], 'intercept', 2202.0378],
    ['japan', 'log-change', '1971', '2005', 3, 1, [I, V], 'intercept', 1614.4278],
    ['japan', 'year-on-year', '1971', '2005', 2, 1, [I, V], 'intercept', 1591.3019],
    ['spain', 'log-change', '1975', '1999', 2, 2, [I], 'mean', 1120.091],
    ['japan', 'year-on-year', '1971', '2005', 2, 1, [I], 'intercept', 1525.5226],
    ['japan', 'log-change', '1971', '2005', 2, 0, [I, V], 'intercept', 1592.2768],
    ['uk', 'log-change', '1970', '2009', 3, 1, [I, V], 'intercept', 1899.2946],
    ['uk', 'year-on-year', '1970', '2009', 2, 2, [I, C], 'intercept', 1823.2117],
    ['germany', 'log-change', '1992', '2019', 2, 2, [I, C], 'intercept', 1440.056],
  ])(
    '%s, %s, %s to %s, %d regimes, order %d, %j, %s form',
    (column, transform, from, to, regimes, order, switching, form, best) => {
      const data = sharedSeries({ file: 'series/intl-cpi-monthly.csv', column, transform, from, to });
      expect(MarkovSwitchingAR.fit(data, { regimes, order, switching, form }).logLikelihood).toBeGreaterThan(
        best - 1e-4,
      );
    },
  );
});
