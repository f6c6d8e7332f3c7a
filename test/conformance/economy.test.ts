// The Economy at its defaults on real histories, at every year's end.
import { readFileSync } from 'node:fs';
import { Economy, curveAt, returnTable, toSpotRate } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { MARKETS, between, each, sharedTable } from '../support/economies.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { hasShared } from '../support/shared.js';

const RATES = [1, 10];
const FACTORS = ['nominalLevel', 'nominalSlope', 'nominalCurvature'];

/** The Decembers of a history, from some years after its start. */
const yearEnds = ({ nominal }, years) => nominal.dates.slice(12 * years - 1).filter((date) => date.endsWith('-12'));

/** Yearly scenarios of prices, with the 1- and 10-year rates as y1 and y10. */
function project(fit, years, paths) {
  const steps = Math.round(years / fit.model.parameters.dt);
  const yearly = fit.simulate({ paths, steps, variables: ['priceIndex', ...FACTORS] }).resample('annual');
  return RATES.reduce((set, maturity) => toSpotRate(set, { maturity, name: `y${maturity}` }), yearly);
}

function expectSensible(data) {
  const scenarios = project(Economy.fit(data), 30, 1000);
  const end = scenarios.dates[0];
  const last = data.nominal.at(data.nominal.dates.at(-1));
  expectClose(
    last.maturities.map((years) => curveAt(scenarios, 0, 0).spot(years)),
    last.rates,
    0,
    1e-10,
  );
  for (const years of RATES) {
    const seen = data.nominal.series(years).values.filter(Number.isFinite);
    const [least, most] = [Math.min(...seen), Math.max(...seen)];
    const [low, median, high] = scenarios.quantiles(`y${years}`, [0.005, 0.5, 0.995]).map((own) => own[30]);
    const place = `${years} years, from ${end}`;
    expect(median > least && median < most, place).toBe(true);
    expect(low, place).toBeGreaterThan(Math.min(0, least) - 0.015);
    expect(Math.abs(high - most), place).toBeLessThan(0.08);
  }
}

/** For 1 and 5 years ahead, the percent of outcomes within the 90% bands of each rate and of prices. */
function coverage(data) {
  const hits = { 1: [[], [], []], 5: [[], [], []] };
  for (const origin of yearEnds(data, 10)) {
    const scenarios = project(Economy.fit(between(data, undefined, origin)), 5, 2000);
    for (const [k, name] of ['y1', 'y10', 'priceIndex'].entries()) {
      const [lower, upper] = scenarios.quantiles(name, [0.05, 0.95]);
      const history = k < 2 ? data.nominal.series(RATES[k]) : data.priceIndex.divide(data.priceIndex.at(origin));
      for (const years of [1, 5].filter((own) => scenarios.dates[own] <= history.end)) {
        const outcome = history.at(scenarios.dates[years]);
        if (!Number.isNaN(outcome)) hits[years][k].push(outcome >= lower[years] && outcome <= upper[years]);
      }
    }
  }
  const percents = (own) => own.map((list) => Math.round((100 * list.filter(Boolean).length) / list.length));
  return { origins: hits[1][2].length, near: percents(hits[1]), far: percents(hits[5]) };
}

describe.skipIf(!hasShared)('an economy of real data', () => {
  test.each(['us', 'usWithEquities', 'uk', 'euro'])('%s is sensible at year 30 from every end of a year', (market) => {
    const data = MARKETS[market]();
    for (const end of yearEnds(data, 5)) expectSensible(between(data, undefined, end));
  });

  test.each(['quarterly', 'annual'])('is sensible in %s steps', (frequency) => {
    for (const market of ['us', 'usWithEquities', 'uk', 'euro']) {
      const data = MARKETS[market]();
      for (const end of yearEnds(data, 16).filter((_, k) => frequency === 'annual' || k % 3 === 0)) {
        const { equityReturns, ...levels } = between(data, undefined, end);
        expectSensible({ ...each(levels, (own) => own.resample(frequency, 'last')), equityReturns });
      }
    }
  });

  test.each([
    ['US from 1962', 'us', undefined],
    ['UK from 1970', 'uk', undefined],
    ['US from 1993', 'usWithEquities', undefined],
    ['UK from 1993', 'uk', '1993-01'],
    ['Euro area from 2004', 'euro', undefined],
  ])('%s has the record out of sample that the manual gives', (name, market, from) => {
    const { origins, near, far } = coverage(between(MARKETS[market](), from));
    if (origins > 40) {
      expect(
        near.every((share) => share >= 80 && share <= 97),
        `${near}`,
      ).toBe(true);
      expect(Math.min(...far)).toBeGreaterThanOrEqual(70);
    }
    const page = readFileSync(new URL('../../docs/economy.md', import.meta.url), 'utf8');
    const row = page.split('\n').find((line) => line.startsWith(`| ${name} `));
    expect(row.match(/[^|\s][^|]*/g).map((cell) => cell.trim())).toEqual([
      name,
      `${origins}`,
      near.join(', '),
      far.join(', '),
    ]);
  });

  test.each(['us', 'uk'])('%s has cash that follows inflation over 30 years', (market) => {
    const data = MARKETS[market]();
    for (const end of yearEnds(data, 20).filter((_, k) => k % 7 === 0)) {
      const fit = Economy.fit(between(data, undefined, end));
      const table = returnTable(fit.simulate({ paths: 1000, steps: 360, variables: ['priceIndex', 'cashIndex'] }), {
        terms: [30],
      });
      expect(table.correlation('cashIndex', 'priceIndex')[0], end).toBeGreaterThan(0.4);
    }
  });

  test.each(['1995-12', '2009-12', '2016-12', '2021-12', '2024-03'])(
    'UK real rates from %s start exactly and revert',
    (end) => {
      const data = between(MARKETS.ukWithReal(), undefined, end);
      const yearly = Economy.fit(data).simulate({ paths: 1000, steps: 360 }).resample('annual');
      const last = data.real.at(end);
      expectClose(
        last.maturities.map((years) => curveAt(yearly, 0, 0, { curve: 'real' }).spot(years)),
        last.rates,
        0,
        1e-10,
      );
      const [low, median] = toSpotRate(yearly, { maturity: 10, curve: 'real' }).quantiles('spotRate', [0.005, 0.5]);
      const seen = data.real.series(10).values;
      expect(median[30] > Math.min(...seen) && median[30] < Math.max(...seen)).toBe(true);
      expect(low[30]).toBeGreaterThan(-0.06);
    },
  );

  test("the preset is the fit of its file, and starts at that file's par yields", () => {
    const [preset, fitted] = [Economy.preset('us-2025'), Economy.fit(MARKETS.usWithEquities()).model];
    const numbers = (value) =>
      typeof value === 'object' ? Object.values(value).flatMap(numbers) : typeof value === 'number' ? value : [];
    const figures = ({ parameters }) =>
      numbers({
        ...parameters,
        start: { ...parameters.start, pastYear: parameters.start.pastYear.reduce((a, b) => a + b) },
      });
    expectClose(figures(preset), figures(fitted), 1e-4, 1e-9);
    const curve = curveAt(preset.simulate({ paths: 1, steps: 1 }), 0, 0);
    const quotes = sharedTable('market/us-monthly-with-equities.csv').panel({ percent: true }).at('2025-07');
    expectClose(
      quotes.maturities.map((years) => curve.parYield(years, { couponsPerYear: 2 })),
      quotes.rates,
      0,
      1e-7,
    );
  });

  test('the missing US prices of 2025-10 are named', () => {
    const priceIndex = sharedTable('market/us-monthly.csv').series('cpi');
    expectRefusal(() => Economy.fit({ ...MARKETS.us(), priceIndex }), 'missing-value', /2025-10/);
  });

  // From statsmodels 0.13.5: its PCA of the free rates, and OLS of equations 1 and 3 with pandas' moving average.
  test('the regressions are those of statsmodels', () => {
    const nominal = sharedTable('curves/us-diebold-li-monthly.csv').panel({ percent: true }).select([1, 2, 5, 10]);
    const data = { priceIndex: MARKETS.us().priceIndex.between('1970-01', '2000-12'), nominal };
    const fit = Economy.fit(each(data, (own) => own.resample('annual', 'last')));
    const row = (name) => [fit.estimate(name).value, fit.estimate(name).standardError];
    expectClose([fit.model.longRun.inflation, fit.state.trendInflation], [0.0491729462308, 0.0271359431877]);
    expectClose(row('inflation.lastWeight'), [0.6681686241, 0.1953668919]);
    const slopes = [
      [0.4460760832, 0.171421108],
      [0.5833929803, 0.1427827732],
      [0.2694157632, 0.1874109616],
    ];
    slopes.forEach(([slope, error], k) =>
      expectClose(row(`${FACTORS[k]}.persistence`), [slope + (1 + 3 * slope) / 29, error], 1e-8),
    );
    expectClose(
      fit.model.parameters.nominal.centre,
      [0.0696171117294, 0.0719692865029, 0.0758652466826, 0.0781298209403],
    );
  });
});
