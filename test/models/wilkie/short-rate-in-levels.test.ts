import fc from 'fast-check';
import { PensionPlan, TimeSeries, WilkieModel, curveAt, modelFromJSON, returnTable } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../../support/expect.js';
import { testModelContract } from '../../support/model-contract.js';
import { hasShared } from '../../support/shared.js';
import { euroHistory, usHistory } from './recent-data.js';
import { withoutShocks } from './without-shocks.js';

const uk = WilkieModel.preset('uk-2009');
const model = uk.with({ shortRate: { form: 'levels', BMU: 0.012, BA: 0.5, BSD: 0.011, BI: 0.02 } });
const inLevels = { shortRate: 'levels' };
const historyOf = (scenarios) =>
  Object.fromEntries(
    ['priceIndex', 'longRate', 'shortRate'].map((name) => [
      name,
      TimeSeries.from(scenarios.path(name, 0), { start: '1900' }),
    ]),
  );
const nextYear = (fit, probabilities) =>
  fit
    .simulate({ paths: 10_000, steps: 1, variables: ['shortRate'] })
    .quantiles('shortRate', probabilities)
    .map((byStep) => byStep[1]);

testModelContract(() => model);

test('without shocks the spread halves its way to BMU, and cash earns a negative rate', () => {
  const still = withoutShocks(model);
  const C = still.neutralState.longRate;
  const scenarios = still.simulate({ paths: 1, steps: 2, initial: { shortRate: -0.005 }, interventions: [2] });
  const gap = C + 0.005 - 0.012;
  expectClose(scenarios.path('shortRate', 0), [-0.005, C - 0.012 - gap / 2, C - 0.012 - gap / 4 - 0.02]);
  expectClose(scenarios.path('cashIndex', 0)[1], 0.995);
  expectClose(model.neutralise({ inflation: 0, longRate: 0.008, shortRate: -0.004 }).neutralState.shortRate, -0.004);
});

test('from any start the rate keeps to its floor, and the form changes no other variable', () => {
  const rate = (min) => fc.double({ min, max: 0.15, noNaN: true });
  fc.assert(
    fc.property(fc.nat(), rate(0.001), rate(-0.01), (seed, longRate, shortRate) => {
      const run = { paths: 5, steps: 20, seed };
      const scenarios = model.simulate({ ...run, initial: { longRate, shortRate } });
      expect(Math.min(...scenarios.quantiles('shortRate', [0])[0])).toBeGreaterThanOrEqual(-0.01);
      expect(scenarios.path('realYield', 4)).toEqual(
        uk.simulate({ ...run, initial: { longRate } }).path('realYield', 4),
      );
    }),
    { numRuns: 25 },
  );
});

test('known parameters come back from a long path with negative rates, within four standard errors', () => {
  const truth = { BMU: 0.04, BA: 0.5, BSD: 0.011, BI: 0.05 };
  const path = model
    .with({ shortRate: { ...truth, BMIN: -0.5 } })
    .simulate({ paths: 1, steps: 1000, interventions: [100] });
  const lowest = Math.min(...path.path('shortRate', 0));
  expect(lowest).toBeLessThan(0);
  const fit = WilkieModel.fit(historyOf(path), { ...inLevels, interventions: ['2000'] });
  for (const [name, value] of Object.entries(truth))
    expectClose(fit.estimate(name).value, value, 0, 4 * fit.estimate(name).standardError);
  expectClose(fit.model.parameters.shortRate.BMIN, lowest - 0.01);
  const held = WilkieModel.fit(historyOf(path), { ...inLevels, fixed: { BMIN: -0.2 } });
  expect(held.model.parameters.shortRate.BMIN).toBe(-0.2);
});

test("each form refuses the other's figures, and the default is stored as before", () => {
  expectRefusal(() => uk.with({ shortRate: { form: 'levels' } }), 'invalid-argument', /BMU.*difference of rates/);
  expectRefusal(() => uk.with({ shortRate: { BMIN: 0 } }), 'invalid-argument', /belongs to form 'levels'/);
  expectRefusal(() => uk.simulate({ paths: 1, steps: 1, initial: { shortRate: 0 } }), 'invalid-argument', /'levels'/);
  expectRefusal(() => model.neutralise({ shortRate: -0.02 }), 'invalid-argument', /Lower BMIN/);
  expectClose(
    model.with({ shortRate: { BMIN: -0.03 } }).neutralise({ shortRate: -0.02 }).neutralState.shortRate,
    -0.02,
  );
  expect(uk.with({ shortRate: { form: 'logs' } }).toJSON()).toEqual(uk.toJSON());
});

describe.skipIf(!hasShared)('on recent data', () => {
  test("the US estimates are those of statsmodels' least squares on the spread", () => {
    const fit = WilkieModel.fit(usHistory(), inLevels);
    const { BMU, BA, BSD } = fit.model.parameters.shortRate;
    expectClose([BMU, BA, BSD], [0.014936659052534449, 0.32293098700177236, 0.010770427904675594], 1e-5);
    expectClose(fit.diagnostics.shortRate.logLikelihood, 224.06490174461607);
  });

  test.each([
    ['US', usHistory],
    ['euro', euroHistory],
  ])("next year's 99.5%% point of the %s rate is a rise of the size of history's largest moves", (_, read) => {
    const history = read();
    const fit = WilkieModel.fit(history, inLevels);
    const largest = Math.max(...history.shortRate.diff().trim().values.map(Math.abs));
    const rise = nextYear(fit, [0.995])[0] - fit.state.shortRate;
    expect(rise).toBeGreaterThan(largest / 3);
    expect(rise).toBeLessThan(1.5 * largest);
    expect(fit.warnings).toEqual([]);
  });

  test('refitted each year from 1980, its 99% band misses the US rate once, where the logs miss it often', () => {
    const { priceIndex, longRate, shortRate } = usHistory();
    const misses = (options) =>
      shortRate
        .between('1981')
        .entries()
        .filter(([year, rate]) => {
          const [prices, long, short] = [priceIndex, longRate, shortRate].map((series) =>
            series.between('1950', String(year - 1)),
          );
          const fit = WilkieModel.fit({ priceIndex: prices, longRate: long, shortRate: short }, options);
          const [low, high] = nextYear(fit, [0.005, 0.995]);
          return rate < low || rate > high;
        }).length;
    expect([misses(inLevels), misses({})]).toEqual([1, 8]);
  });

  test('euro data are refused in logs, and in levels go on to storage, curves, pensions and returns', () => {
    const history = euroHistory('2021');
    expectRefusal(() => WilkieModel.fit(history), 'invalid-data', /shortRate: 'levels'/);
    const fit = WilkieModel.fit(history, inLevels);
    const options = { paths: 500, steps: 35, parameterUncertainty: true };
    const scenarios = fit.simulate(options);
    const stored = modelFromJSON(JSON.parse(JSON.stringify(fit.model)));
    const resumed = stored.simulate(JSON.parse(JSON.stringify(fit.simulationOptions(options))));
    expect(resumed.path('cashIndex', 9)).toEqual(scenarios.path('cashIndex', 9));

    const oneYear = curveAt(scenarios, 0, 0).spot(1, { compounding: 'annual' });
    expect(oneYear).toBeGreaterThan(fit.state.shortRate);
    expect(oneYear).toBeLessThan(0);
    const { rows } = returnTable(scenarios, { indices: ['cashIndex'], funds: { bills: 1 }, terms: [1] });
    expectClose([rows.cashIndex.mean[0], rows.bills.mean[0]], [fit.state.shortRate, oneYear]);
    // With no real return, 35 contributions of a tenth buy 14% for 25 years.
    const outcome = new PensionPlan({ strategy: 'D1' }).project(scenarios);
    expect(outcome.statistics.median).toBeGreaterThan(0.1);
    expect(outcome.statistics.median).toBeLessThan(0.3);
    expect(outcome.warnings[0].code).toBe('start-below-floor');
  });
});
