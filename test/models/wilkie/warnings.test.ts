import { ScenarioSet, TimeSeries, WilkieModel, toPriceIndex } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { hasShared } from '../../support/shared.js';
import { ukHistory, usHistory } from './recent-data.js';

const uk = WilkieModel.preset('uk-2009');
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const doubts = ({ warnings }) =>
  warnings.filter(({ code }) => code === 'implausible-projection').map(({ message }) => message);
const historyOf = (scenarios, names, path = 0) =>
  Object.fromEntries(names.map((name) => [name, TimeSeries.from(scenarios.path(name, path), { start: '1930' })]));

describe('a start', () => {
  const run = (options, model = uk) =>
    model.simulate({ paths: 20_000, steps: 1, variables: ['longRate', 'shortRate'], ...options });
  const initial = { inflation: 0.03, longRate: 0.045 };

  test("that pins the long rate is told of, and 'implied' gives the rate its usual volatility", () => {
    const pinned = run({ initial });
    expect(codes(pinned)).toEqual(['pinned-long-rate']);
    expect(pinned.warnings[0].message).toContain("{ expectedInflation: 'implied' }");
    expect(pinned.standardDeviation('longRate')[1]).toBeLessThan(0.003);

    const free = run({ initial, expectedInflation: 'implied' });
    expect([codes(free), free.path('longRate', 0)[0]]).toEqual([[], 0.045]);
    // A lognormal real part around CMU, and CD times the shock to inflation.
    const variance = 0.2571 ** 2 + (0.3729 * 0.157) ** 2;
    const expected = Math.hypot(0.0223 * Math.sqrt(Math.exp(variance) * Math.expm1(variance)), 0.045 * 0.0397);
    expectClose(free.standardDeviation('longRate')[1], expected, 0.03);
  });

  test('raises nothing when it is neutral, or when the long rate is not simulated', () => {
    for (const name of ['uk-2009', 'uk-2009-arch', 'uk-1994'])
      expect(codes(run({}, WilkieModel.preset(name)))).toEqual([]);
    expect(codes(run({ initial, variables: ['equityIndex'] }))).toEqual([]);
    const prices = new WilkieModel({ inflation: uk.parameters.inflation });
    expectRefusal(() => run({ expectedInflation: 'implied' }, prices), 'invalid-argument', /longRate part/);
  });

  test('under a floor is told of, and a lower floor lets the rate stay there', () => {
    const low = { initial: { inflation: 0, longRate: 0.003 }, expectedInflation: 'implied' };
    expect(run(low).warnings).toEqual([{ code: 'start-below-floor', message: expect.stringContaining('Lower CMIN') }]);
    const lowered = run(low, uk.with({ longRate: { CMIN: 0.001 } }));
    expect([codes(lowered), lowered.quantiles('longRate', [0.1])[0][1] < 0.003]).toEqual([[], true]);

    const inLevels = (BMIN) => uk.with({ shortRate: { form: 'levels', BMU: 0.01, BSD: 0.01, BI: 0, BMIN } });
    const negative = { initial: { shortRate: -0.02 } };
    expect(run(negative, inLevels(-0.01)).warnings[0].message).toContain('Lower BMIN');
    expect(codes(run(negative, inLevels(-0.03)))).toEqual([]);
  });
});

describe('what inflation measures', () => {
  const scenarios = uk.simulate({ paths: 2, steps: 60 });
  const { priceIndex } = historyOf(scenarios, ['priceIndex']);

  test('goes with scenarios and forecasts', () => {
    const rebuilt = toPriceIndex(scenarios.select(['inflation']));
    expectClose(rebuilt.path('priceIndex', 1), scenarios.path('priceIndex', 1));
    const forecasts = WilkieModel.fit({ priceIndex }).forecast({ steps: 2, paths: 100 });
    const logChange = { over: 'year', compounding: 'continuous', annualise: false };
    expect([scenarios.measures.wageInflation, forecasts.inflation.mean.measure]).toEqual([logChange, logChange]);
    expect(forecasts.priceIndex.mean.measure).toBeUndefined();
  });

  test('keeps a rate from standing in for an index or a yield', () => {
    const rate = priceIndex.inflation({ over: 'year' }).map(Math.abs).withMeasure({ over: 'year' });
    expectRefusal(() => WilkieModel.fit({ priceIndex: rate }), 'invalid-data', /year-on-year inflation.*an index/);
    expectRefusal(() => WilkieModel.fit({ priceIndex, realYield: rate }), 'invalid-data', /withMeasure\(\)/);
    expect(WilkieModel.fit({ priceIndex, realYield: rate.withMeasure() }).model.variables).toContain('realYield');
    const inflation = ScenarioSet.from(
      { priceIndex: [[0.02, 0.03]] },
      { dt: 1, measures: { priceIndex: { over: 'year' } } },
    );
    expectRefusal(() => uk.simulate({ paths: 1, steps: 1, inflation }), 'invalid-data', /rate of inflation/);
  });
});

describe("a fit's projection", () => {
  const ALL = ['priceIndex', 'wageIndex', 'dividendYield', 'dividendIndex', 'longRate', 'shortRate', 'realYield'];
  const histories = uk.simulate({ paths: 20, steps: 87 });
  const data = historyOf(histories, ALL);

  test("is seldom doubted on the model's own histories", () => {
    const doubted = Array.from({ length: 20 }, (_, path) => doubts(WilkieModel.fit(historyOf(histories, ALL, path))));
    expect(doubted.filter((messages) => messages.length > 0).length).toBeLessThanOrEqual(2);
  });

  test.each([
    [{ QSD: 0.3 }, /^inflation is implausible.*QSD \(0\.300\), and the largest is in \d{4}/],
    [{ WMU: 0.3 }, /^wageInflation is implausible.*median after 30 years.*WMU \(0\.300\)/],
    [{ YSD: 0.001, YW: 0 }, /^dividendYield is implausible.*usual yearly move.*YSD \(0\.00100\)/],
    [{ DSD: 0.6 }, /^The growth of dividendIndex is implausible.*DSD \(0\.600\)/],
    [{ CA: 0.99, CSD: 0.6 }, /^longRate is implausible.*CA \(0\.990\) so near 1/],
    [{ RSD: 0.03, RA: 0.5 }, /^realYield is implausible.*largest yearly move.*RSD \(0\.0300\)/],
  ])('is doubted with %j held, and the parameter is named', (fixed, message) => {
    expect(doubts(WilkieModel.fit(data, { fixed }))[0]).toMatch(message);
  });

  test('names the series above when that is the cause', () => {
    const { priceIndex, wageIndex } = data;
    expect(doubts(WilkieModel.fit({ priceIndex, wageIndex }, { fixed: { QSD: 0.3 } }))[1]).toMatch(
      /^wageInflation.*follows inflation/,
    );
  });

  test('blames ARCH for its tails, and logs for a real yield that came near zero', () => {
    const { priceIndex } = data;
    const arch = WilkieModel.fit({ priceIndex }, { inflation: 'arch', fixed: { QSB: 1.5 } });
    expect(doubts(arch)).toEqual([expect.stringMatching(/QSB.*inflation: 'ar1'/)]);
    const realYield = data.realYield.map((rate, t) => (t % 30 === 10 ? 1e-5 : Math.abs(rate) + 0.005));
    const [message] = doubts(WilkieModel.fit({ priceIndex, realYield }, { realYield: 'logs' }));
    expect(message).toMatch(/near zero, such as 1940.*realYield: 'levels'/);
    expect(doubts(WilkieModel.fit({ priceIndex, realYield }, { inflation: 'ar1', realYield: 'levels' }))).toEqual([]);
  });

  test('that overflows still leaves a fit, which says so', () => {
    const { priceIndex, dividendYield } = data;
    const fit = WilkieModel.fit({ priceIndex, dividendYield }, { inflation: 'arch', fixed: { QSB: 20 } });
    expect(doubts(fit)).toEqual([expect.stringMatching(/trial projection.*overflows/)]);
  });
});

describe.skipIf(!hasShared)('on real data', () => {
  const longOnly = (from, to) => ({ ...usHistory(from, to), shortRate: undefined });

  test.each([{}, { inflation: 'arch' }, { interventions: ['2009'] }, { shortRate: 'levels' }, { realYield: 'logs' }])(
    'the UK fit to 2009 with %j is not doubted',
    (options) => {
      const fit = WilkieModel.fit(ukHistory(), options);
      expect(doubts(fit)).toEqual([]);
      expect(codes(fit.simulate({ paths: 1, steps: 1 }))).toEqual([]);
    },
  );

  test('the US short rate is doubted by the fit, its forecasts and the stored model', () => {
    const fit = WilkieModel.fit(usHistory());
    expect(doubts(fit)).toEqual([expect.stringMatching(/^shortRate.*from 5\.16%.*near zero, such as 2015.*BSD/)]);
    expect(doubts(fit.forecast({ steps: 1, paths: 100 }).shortRate)).toContain(doubts(fit)[0]);
    const stored = WilkieModel.fromJSON(JSON.parse(JSON.stringify(fit.model)));
    expect(doubts(stored.simulate({ paths: 1, steps: 1 }))).toEqual([expect.stringContaining("shortRate: 'levels'")]);
  });

  test.each([
    ['a short rate that jumps', () => usHistory(), "{ shortRate: 'levels' }", { shortRate: 'levels' }],
    ['a short rate stuck near zero', () => usHistory('1950', '2015'), 'stays near zero', { shortRate: 'levels' }],
    ['a long rate that hardly returns', () => longOnly('1921', '1981'), '{ CA: 0.9 }', { fixed: { CA: 0.9 } }],
    ['a real part on its floor', () => longOnly('1940', '1960'), '{ CMIN: 0.01 }', { fixed: { CMIN: 0.01 } }],
    ['a real yield that drifts off', () => ukHistory('2016', '1985'), '{ RA: 0.9 }', { fixed: { RA: 0.9 } }],
  ])('the remedy for %s works', (_, read, words, options) => {
    expect(doubts(WilkieModel.fit(read()))).toEqual([expect.stringContaining(words)]);
    expect(doubts(WilkieModel.fit(read(), options))).toEqual([]);
  });

  test("'implied' calms a long rate that starts far above its median real part", () => {
    const fit = WilkieModel.fit(longOnly('1990', '2023'));
    expect(doubts(fit)).toEqual([expect.stringMatching(/largest yearly move in the data is 1\.62%.*'implied'/)]);
    const { upper } = fit.forecast({ steps: 1, level: 0.99, expectedInflation: 'implied' }).longRate;
    expect(upper.values[0] - fit.state.longRate).toBeLessThan(3 * 0.0162);
  });

  test("a fit that ends with the long rate pinned says so, and 'implied' frees its forecast", () => {
    const fit = WilkieModel.fit(ukHistory('2016'));
    const [pinned, free] = [undefined, 'implied'].map(
      (expectedInflation) => fit.forecast({ steps: 1, expectedInflation }).longRate,
    );
    expect([codes(fit).includes('pinned-long-rate'), codes(pinned), codes(free)]).toEqual([
      true,
      ['pinned-long-rate'],
      [],
    ]);
    expect(free.standardDeviation.values[0]).toBeGreaterThan(2 * pinned.standardDeviation.values[0]);
  });
});
