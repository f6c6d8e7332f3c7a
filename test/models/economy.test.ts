import fc from 'fast-check';
import * as macrosim from 'macrosim';
import { readScenarios, toCSV } from 'macrosim/io';
import { simulateInParallel } from 'macrosim/parallel';
import { describe, expect, test } from 'vitest';
import { nominalPercentiles } from '../../src/models/economy/reach.js';
import { correlation, mean, shape, standardDeviation } from '../../src/statistics/moments.js';
import { client } from '../credit/client.js';
import { between, each, realBeside, simulatedHistory } from '../support/economies.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';
import { codesOf, refusalOf } from '../support/remedies.js';
import { expectSamePaths } from '../support/runs.js';

const { Economy, InterpolatedCurve, JointModel, NelsonSiegelCurve, OrnsteinUhlenbeck } = macrosim;
const { PensionPlan, RealCashFlows, TimeSeries, YieldPanel, curveAt, presentValue, returnTable, toSpotRate } = macrosim;

const preset = Economy.preset('us-2025');
const data = simulatedHistory();
const withReal = { ...data, real: realBeside(data.nominal) };
const linked = Economy.fit(withReal);
const median = (values) => values.toSorted()[values.length >> 1];
const rateAt = (scenarios, maturity, step, curve = 'nominal') =>
  toSpotRate(scenarios, { maturity, curve }).at('spotRate', step);
const changes = (values) => values.subarray(1).map((value, t) => value - values[t]);

describe('the preset', () => testModelContract(() => preset));
describe('an economy with a real curve and views', () =>
  testModelContract(() => linked.model.with({ longRun: { inflation: 0.02, realWageGrowth: 0.01 } })));

describe('the start', () => {
  test('is the last curve, whatever the data, the gaps, the frequency, the views and the floor', () => {
    const request = fc.record({
      seed: fc.nat(1000),
      frequency: fc.constantFrom('monthly', 'quarterly', 'annual'),
      holes: fc.array(fc.tuple(fc.nat(245), fc.nat(5)), { maxLength: 30 }),
      inflation: fc.option(fc.double({ min: -0.01, max: 0.08, noNaN: true }), { nil: undefined }),
      level: fc.option(fc.double({ min: 0, max: 0.1, noNaN: true }), { nil: undefined }),
      floor: fc.option(fc.constantFrom(-0.011, -0.05), { nil: undefined }),
    });
    const check = ({ seed, frequency, holes, inflation, level, floor }) => {
      const own = simulatedHistory(preset, { steps: 245, seed });
      const { dates, maturities } = own.nominal;
      const rates = own.nominal.rates.map((row, t) => row.map((rate, j) => rate + 0.0005 * Math.sin(t * j)));
      const real = realBeside(own.nominal, seed + 1);
      for (const [t, j] of holes) rates[t][j] = NaN;
      const given = each({ ...own, nominal: YieldPanel.from({ dates, maturities, rates }), real }, (x) =>
        x.resample(frequency, 'last'),
      );
      const nominal = level === undefined ? undefined : new InterpolatedCurve({ maturities: [1], rates: [level] });
      const fit = Economy.fit(given, { longRun: { inflation, nominal }, floor });
      const scenarios = fit.simulate({ paths: 3, steps: 8 });
      expect(scenarios.dates[0]).toBe(given.nominal.dates.at(-1));
      for (const curve of ['nominal', 'real']) {
        const last = given[curve].at(scenarios.dates[0]);
        expectClose(
          last.maturities.map((years) => curveAt(scenarios, 2, 0, { curve }).spot(years)),
          last.rates,
          0,
          1e-12,
        );
      }
      for (const years of [0.1, 1, 3.3, 30, 70]) {
        const [whole, ...parts] = ['nominal', 'real', 'inflation'].map((curve) =>
          curveAt(scenarios, 1, 8, { curve }).spot(years),
        );
        expectClose(parts[0] + parts[1], whole, 0, 1e-13);
        expectClose(rateAt(scenarios, years, 8)[1], whole, 0, 1e-13);
        expect(whole).toBeGreaterThan(fit.model.parameters.floor);
      }
    };
    fc.assert(fc.property(request, check), { numRuns: 20, seed: 1 });
  });

  test('has no jump after it, even where three factors miss the curve', () => {
    const start = preset.parameters.nominal.start.map((rate, j) => rate + (j % 2 ? 0.003 : -0.003));
    const scenarios = preset.with({ nominal: { start } }).simulate({ paths: 4000, steps: 1 });
    const next = preset.parameters.nominal.maturities.map((years) => median(rateAt(scenarios, years, 1)));
    expectClose(next, start, 0, 0.001);
  });

  test('dates the run, alone and in a joint model, and another date is warned of', () => {
    const size = { paths: 1, steps: 6 };
    expect(preset.simulate(size).dates[6]).toBe('2026-01');
    expect(codesOf(preset.simulate({ ...size, start: '2026-01' }))).toEqual(['other-start']);
    const other = new OrnsteinUhlenbeck({ mean: 0, speed: 1, volatility: 1 });
    const join = (part) => {
      const names = [...preset.shocks, ...part.shocks];
      const identity = names.map((_, i) => names.map((_, j) => Number(i === j)));
      const blocks = [
        [0, preset],
        [preset.shocks.length, part],
      ];
      for (const [first, { parameters }] of blocks)
        parameters.correlation?.forEach((row, i) => identity[first + i].splice(first, row.length, ...row));
      return new JointModel({ parts: { us: preset, part }, correlation: identity });
    };
    const joint = join(other).simulate(size);
    expect(joint.dates[0]).toBe('2025-07');
    expectClose(curveAt(joint, 0, 0).spot(10), preset.parameters.nominal.start[7], 1e-12);
    expectRefusal(() => join(linked.model).simulate(size), 'incompatible', /start from 2025-07 and 2050-07/);
    expect(join(linked.model).simulate({ ...size, start: '2025-07' }).warnings).toHaveLength(1);
    expectRefusal(() => preset.simulate({ ...size, dt: 1 }), 'incompatible', /resample/);
  });

  test('can be changed', () => {
    const size = { paths: 500, steps: 60 };
    const [usual, high] = [{}, { trendInflation: 0.08 }].map((initial) => preset.simulate({ ...size, initial }));
    expectClose(rateAt(high, 10, 0), rateAt(usual, 10, 0));
    expect(median(rateAt(high, 10, 60))).toBeGreaterThan(median(rateAt(usual, 10, 60)) + 0.005);
    expectRefusal(() => preset.simulate({ ...size, initial: { trendInflation: 8 } }), 'invalid-argument', /decimals/);
  });
});

describe('the paths', () => {
  const scenarios = preset.simulate({ paths: 2000, steps: 360 });

  test('hold cash that earns the curve, and inflation over the year to date', () => {
    const [cash, prices] = ['cashIndex', 'priceIndex'].map((name) => scenarios.path(name, 3).map(Math.log));
    const rates = toSpotRate(scenarios.slice(3, 4), { maturity: 1 / 12 }).path('spotRate', 0);
    expectClose(
      changes(cash),
      rates.subarray(0, -1).map((rate) => rate / 12),
      0,
      1e-13,
    );
    expectClose(scenarios.path('shortRate', 3), rates.map(Math.expm1), 0, 1e-13);
    expectClose(
      scenarios.path('inflation', 3).subarray(12),
      prices.subarray(12).map((log, t) => log - prices[t]),
      0,
      1e-13,
    );
    const fitted = linked.simulate({ paths: 1, steps: 5 });
    const grown = data.priceIndex.values.at(-1) * fitted.path('priceIndex', 0)[5];
    expectClose(fitted.path('inflation', 0)[5], Math.log(grown / data.priceIndex.values.at(-8)), 1e-12);
  });

  test('have the percentiles that the equations give exactly', () => {
    for (const probability of [0.05, 0.5, 0.95]) {
      const exact = nominalPercentiles(preset.parameters, 30, probability)[7];
      const below = rateAt(scenarios.resample('annual'), 10, 30).filter((rate) => rate < exact).length / 2000;
      expectClose(below, probability, 0, 4 * Math.sqrt((probability * (1 - probability)) / 2000));
    }
  });

  test('give equities fat tails and clustered volatility', () => {
    const returns = Array.from({ length: 200 }, (_, i) => changes(scenarios.path('equityIndex', i).map(Math.log)));
    expect(mean(returns.map((own) => shape(own).kurtosis))).toBeGreaterThan(4);
    const sizes = returns.map((own) => own.map((value) => Math.abs(value - mean(own))));
    expect(mean(sizes.map((own) => correlation(own.subarray(1), own.subarray(0, -1))))).toBeGreaterThan(0.15);
    expectClose(standardDeviation(returns.flatMap((own) => [...own])) * Math.sqrt(12), 0.15, 0.1);
  });

  test('keep their curves through resampling, a file and threads', async () => {
    const few = linked.simulate({ paths: 4, steps: 24 });
    const real = (set, step) => curveAt(set, 3, step, { curve: 'real' }).spot(7);
    expectClose(real(few.resample('annual'), 1), real(few, 12), 1e-12);
    expect(real(readScenarios(toCSV(few, { metadata: true })), 12)).toBe(real(few, 12));
    const drawn = { paths: 6, steps: 5, parameterUncertainty: true };
    expectSamePaths(await simulateInParallel(linked, { ...drawn, threads: 2 }), linked.simulate(drawn));
  });

  test('go into pensions, return tables, hedges and household default', () => {
    const long = linked.simulate({ paths: 300, steps: 420 });
    for (const strategy of ['D1', 'F5']) {
      const { statistics, warnings } = new PensionPlan({ strategy, indexedAnnuity: strategy === 'D1' }).project(long);
      expect(statistics.median).toBeGreaterThan(0.1);
      expect(statistics.median).toBeLessThan(2);
      expect(warnings).toEqual([]);
    }
    const { rows } = returnTable(scenarios, {
      terms: [30],
      indices: ['cashIndex'],
      funds: { bills: 1 },
      compounding: 'continuous',
    });
    expectClose(rows.bills.mean, rows.cashIndex.mean, 0, 0.004);

    const cpi = TimeSeries.from(new Array(24).fill(100), { start: '2023-08' });
    const owed = new RealCashFlows({ flows: [{ date: '2035-10-01', amount: 1 }], baseIndex: 100, lagMonths: 3 });
    const nominalCurve = curveAt(scenarios, 0, 0);
    const { value } = presentValue(owed, { date: '2025-07-31', cpi, scenarios, nominalCurve });
    expectClose(value, scenarios.mean('priceIndex')[120] * nominalCurve.discount(10.17), 1e-3);

    const borrower = client.with({ shock: { scale: 0.05, degreesOfFreedom: 5 } });
    const [flat, live] = ['flat', scenarios].map(
      (economy) => borrower.defaultCurve({ months: 36, paths: 2000, economy }).cumulative[36],
    );
    expect(live).toBeGreaterThan(0);
    expect(live).toBeLessThan(flat + 0.05);
  });
});

describe('the long run', () => {
  const nominal = new NelsonSiegelCurve({ beta0: 0.07, beta1: -0.02, beta2: 0, tau: 2 });
  const views = { inflation: 0.045, nominal, equityPremium: 0.03, realWageGrowth: 0.01 };

  test('meets the views from their horizon on', () => {
    const model = Economy.preset('us-2025', { longRun: views });
    const yearly = model.simulate({ paths: 4000, steps: 360 }).resample('annual');
    for (const year of [20, 30])
      for (const years of [0.25, 1, 10, 50])
        expectClose(median(rateAt(yearly, years, year)), nominal.spot(years), 0, 0.002);
    const growth = (name) => (mean(yearly.at(name, 30).map(Math.log)) - mean(yearly.at(name, 20).map(Math.log))) / 10;
    expectClose(growth('priceIndex'), 0.045, 0, 0.001);
    expectClose(growth('equityIndex') - growth('cashIndex'), 0.03, 0, 0.003);
    expectClose(growth('wageIndex') - growth('priceIndex'), 0.01);
    expect(model.summary().match(/a view/g)).toHaveLength(5);
    expect(preset.with({ longRun: { nominal: { maturities: [1], rates: [0.02] } } }).with({ longRun: views })).toEqual(
      model,
    );
  });

  test('is exact without shocks, and reached sooner when asked', () => {
    const calm = preset.with({ inflation: { volatility: 0 }, nominal: { volatility: [0, 0, 0] } });
    const run = (model, steps) => model.simulate({ paths: 1, steps });
    const soon = run(calm.with({ longRun: { ...views, horizon: 5 } }), 72);
    expectClose([curveAt(soon, 0, 72).spot(10), soon.at('inflation', 72)[0]], [nominal.spot(10), 0.045], 0, 1e-5);
    const late = run(calm, 2400);
    expectClose(
      [curveAt(late, 0, 2400).spot(10), late.at('inflation', 2400)[0]],
      [preset.longRun.nominal.spot(10), preset.longRun.inflation],
      0,
      1e-6,
    );
    expect(preset.summary().match(/the sample/g)).toHaveLength(4);
  });

  test('moves nominal rates, and hardly real ones, with a view on inflation alone', () => {
    const [usual, higher] = [0, 0.03].map(
      (rise) => linked.model.with({ longRun: { inflation: linked.model.longRun.inflation + rise } }).longRun,
    );
    expectClose(higher.nominal.spot(10) - usual.nominal.spot(10), 0.03, 0.05);
    expectClose(higher.real.spot(10), usual.real.spot(10), 0, 0.0015);
  });

  test('is wider with drawn parameters, but for what is stated', () => {
    const spread = (fit, parameterUncertainty) =>
      standardDeviation(
        fit
          .simulate({ paths: 600, steps: 360, variables: ['priceIndex'], parameterUncertainty })
          .at('priceIndex', 360)
          .map(Math.log),
      );
    expect(spread(linked, true)).toBeGreaterThan(1.1 * spread(linked, false));
    const stated = Economy.fit(data, { longRun: views }).uncertainty.parameters;
    expect(stated.filter((location) => /offset|premium/.test(location))).toEqual([]);
    expect(linked.uncertainty.parameters).toEqual(expect.arrayContaining(['inflation.offset', 'equity.premium']));
  });

  test('respects a floor, which must lie under the curves', () => {
    const yearly = Economy.preset('us-2025', { floor: 0 }).simulate({ paths: 1000, steps: 360 }).resample('annual');
    const lowest = Math.min(...rateAt(yearly, 1, 30));
    expect(lowest > 0 && lowest < 0.002).toBe(true);
    const message = refusalOf(() => Economy.preset('us-2025', { floor: 0.03 }));
    expect(
      Economy.preset('us-2025', { floor: Number(/such as ([\d.]+)\./.exec(message)[1]) }).parameters.floor,
    ).toBeLessThan(0.03);
  });

  test.each([
    [{ inflation: 2 }, /decimals/],
    [{ equityPremium: 0.5 }, /decimals/],
    [{ nominal: 0.04 }, /YieldCurve/],
    [{ horizon: 10 }, /needs a view/],
  ])('refuses the view %o', (longRun, message) => {
    expectRefusal(() => Economy.preset('us-2025', { longRun }), 'invalid-argument', message);
  });
});

describe('the estimates', () => {
  test('recover a known economy', () => {
    const correlated = [
      [1, 0.4, 0, 0, -0.2],
      [0.4, 1, 0, 0, -0.4],
      [0, 0, 1, 0, 0],
      [0, 0, 0, 1, 0],
      [-0.2, -0.4, 0, 0, 1],
    ];
    // A floor far below leaves the factors linear in the rates, and a calm level keeps them clear of the fitted floor.
    const truth = preset.with({
      inflation: { lastWeight: 0.3, recentWeight: 0.2, volatility: 0.015 },
      nominal: {
        persistence: [0.98, 0.95, 0.85],
        volatility: [0.005, 0.003, 0.002],
        centre: preset.parameters.nominal.centre.map((rate) => rate + 0.04),
      },
      correlation: correlated,
    });
    const { maturities } = truth.parameters.nominal;
    const fits = [1, 2, 3, 4, 5, 6].map((seed) =>
      Economy.fit(simulatedHistory(truth, { steps: 2400, seed, maturities })),
    );
    const found = (read) => mean(fits.map(({ model }) => read(model.parameters)));
    const expectRecovered = (read, tolerance) => expectClose(found(read), read(truth.parameters), 0, tolerance);
    expectRecovered(({ inflation }) => inflation.mean, 0.002);
    expectRecovered(({ inflation }) => inflation.lastWeight, 0.04);
    expectRecovered(({ inflation }) => inflation.recentWeight, 0.1);
    expectRecovered(({ inflation }) => inflation.volatility, 0.0015);
    for (const month of [0, 10]) expectRecovered(({ inflation }) => inflation.seasonal[month], 0.006);
    for (const [k, tolerance] of [0.005, 0.01, 0.02].entries()) {
      expectRecovered(({ nominal }) => nominal.persistence[k], tolerance);
      expectRecovered(({ nominal }) => nominal.volatility[k], 0.15 * truth.parameters.nominal.volatility[k]);
    }
    expectRecovered(({ nominal }) => nominal.centre[7], 0.002);
    expectRecovered(({ equity }) => equity.premium, 0.013);
    expectRecovered(({ equity }) => equity.alpha, 0.04);
    expectRecovered(({ equity }) => equity.beta, 0.04);
    expectRecovered(({ equity }) => equity.degreesOfFreedom, 2);
    expectRecovered(({ correlation: own }) => own[0][1], 0.12);
    expectRecovered(({ correlation: own }) => own[1][4], 0.06);
  });

  test('do not depend on the base of an index, nor on whether returns or an index are given', () => {
    const figures = (given) => Economy.fit(given).estimates.map(({ value }) => value);
    const { equityIndex, ...rest } = between(data, '2025-08');
    const expected = figures({ ...rest, equityIndex });
    const equityReturns = data.equityIndex.log().diff().map(Math.expm1);
    expectClose(figures({ ...rest, equityReturns }), expected, 1e-4, 1e-9);
    fc.assert(
      fc.property(fc.double({ min: 1e-3, max: 1e6, noNaN: true }), (base) => {
        const rebased = {
          ...rest,
          priceIndex: rest.priceIndex.multiply(base).values,
          equityIndex: equityIndex.divide(base),
        };
        expectClose(figures(rebased), expected, 1e-4, 1e-9);
      }),
      { numRuns: 5, seed: 1 },
    );
  });

  test('use each history that begins late on its own dates, and a panel of one maturity', () => {
    const late = Economy.fit({
      ...withReal,
      equityIndex: data.equityIndex.between('2030-01'),
      real: withReal.real.between('2040-01'),
    });
    expect(
      [late.residuals.inflation, late.residuals.equity, late.residuals.inflationLevel].map(({ start }) => start),
    ).toEqual(['2025-09', '2030-02', '2040-02']);
    expect(late.model.parameters.nominal).toEqual(linked.model.parameters.nominal);
    const flat = Economy.fit({ priceIndex: data.priceIndex, nominal: data.nominal.select([10]) });
    expect(flat.model.shocks).toEqual(['inflation', 'nominalLevel']);
    expectClose(curveAt(flat.simulate({ paths: 1, steps: 1 }), 0, 0).spot(3), data.nominal.series(10).values.at(-1));
  });
});

describe('bad input, and the remedy of each message', () => {
  const { priceIndex, nominal, equityIndex } = data;
  const returns = equityIndex.log().diff().map(Math.expm1);

  test('a short sample', () => {
    expectRefusal(
      () => Economy.fit(between(data, '2047-01')),
      'too-few-observations',
      /share 43 monthly dates, and at least 60.*preset/,
    );
    expectRefusal(
      () => Economy.fit({ ...data, equityIndex: equityIndex.between('2049-01') }),
      'too-few-observations',
      /leave equityIndex out/,
    );
    const decade = between(data, '2040-08');
    expect(codesOf(Economy.fit(decade))).toEqual(['short-sample', 'short-sample']);
    const longRun = { inflation: 0, nominal: preset.longRun.nominal, equityPremium: 0 };
    expect(codesOf(Economy.fit(decade, { longRun }))).toEqual([]);
    expect(codesOf(linked)).toEqual([]);
  });

  test('a missing month', () => {
    const holed = priceIndex.map((value, t) => (t === 298 ? NaN : value));
    expectRefusal(
      () => Economy.fit({ ...data, priceIndex: holed }),
      'missing-value',
      /2050-05.*priceIndex.interpolate\(\{ method: 'log' \}\)/,
    );
    const filled = Economy.fit({ ...data, priceIndex: holed.interpolate({ method: 'log' }) });
    expectClose(filled.state.trendInflation, linked.state.trendInflation, 0, 2e-4);
    const { dates, maturities, rates } = nominal;
    const skipped = YieldPanel.from({ dates: dates.toSpliced(5, 1), maturities, rates: rates.toSpliced(5, 1) });
    expectRefusal(() => Economy.fit({ ...data, nominal: skipped }), 'missing-value', /nominal is missing at 2025-12/);
    expect(Economy.fit({ ...data, nominal: skipped.between('2026-01') }).observations).toBe(293);
  });

  test('series that end on different dates', () => {
    const fit = Economy.fit({ ...data, priceIndex: priceIndex.between(undefined, '2050-05') });
    expect(codesOf(fit)).toEqual(['different-ends']);
    const [, date] = /between\(undefined, '(.*?)'\)/.exec(fit.warnings[0].message);
    const cut = Economy.fit(between(data, undefined, date));
    expect([cut.warnings, cut.model, date]).toEqual([[], fit.model, '2050-05']);
    expectRefusal(
      () => Economy.fit({ ...data, priceIndex: TimeSeries.from(priceIndex.values, { start: '1990-01' }) }),
      'incompatible',
      /runs from 1990-01/,
    );
    // The last quarter has only its first month.
    expect(codesOf(Economy.fit({ ...data, priceIndex: priceIndex.resample('quarterly', 'last') }))).toEqual([
      'different-ends',
    ]);
  });

  test.each([
    ['returns', returns],
    ['returns in percent', returns.multiply(100)],
    ['growth factors', returns.add(1)],
    ['growth factors in percent', returns.add(1).multiply(100)],
  ])('%s given as an index', (_, given) => {
    expectRefusal(
      () => Economy.fit({ ...data, equityIndex: given }),
      'invalid-data',
      /give them as equityReturns, in decimals/,
    );
  });

  test('an index or percent given as returns, and inflation given as prices', () => {
    const fitReturns = (equityReturns) => () => Economy.fit({ priceIndex, nominal, equityReturns });
    expectRefusal(fitReturns(equityIndex), 'invalid-data', /Give an index as equityIndex/);
    expectRefusal(fitReturns(returns.multiply(100)), 'invalid-data', /divide\(100\)/);
    expectRefusal(() => Economy.fit({ ...data, equityReturns: returns }), 'invalid-argument', /not both/);
    const rate = priceIndex.inflation({ over: 'year' });
    for (const given of [rate, rate.add(0.05).multiply(100), priceIndex.log().diff().map(Math.exp)])
      expectRefusal(() => Economy.fit({ nominal, priceIndex: given }), 'invalid-data', /Give the index itself/);
  });

  test('yields in percent, and a premium without equities', () => {
    const { dates, maturities, rates } = nominal;
    const percent = YieldPanel.from({ dates, maturities, rates: rates.map((row) => row.map((rate) => 100 * rate)) });
    expectRefusal(() => Economy.fit({ priceIndex, nominal: percent }), 'invalid-data', /percent: true/);
    expectRefusal(
      () => Economy.fit({ priceIndex, nominal }, { longRun: { equityPremium: 0.04 } }),
      'invalid-argument',
      /no equities/,
    );
  });
});
