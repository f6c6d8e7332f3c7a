// The generators' options for recent data: the exact start, the floor, long-run views, the cap, and inflation in the levels.
import { readFileSync } from 'node:fs';
import {
  Autoregression,
  InterpolatedCurve,
  JointModel,
  PensionPlan,
  ScenarioSet,
  YieldMacroModel,
  YieldOnlyModel,
  curveAt,
  fitFromJSON,
  toSpotRate,
} from 'macrosim';
import { readScenarios, toArrow } from 'macrosim/io';
import { htmlReport } from 'macrosim/plot';
import { describe, expect, test } from 'vitest';
import { capRoots } from '../../src/models/vector-autoregression/cap-roots.js';
import { discountReader } from '../../src/scenario-curves/discount-reader.js';
import { mean, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { simulatedIndex, wander } from '../support/fits.js';
import { testModelContract } from '../support/model-contract.js';
import { panelOf } from '../support/panels.js';
import { codesOf } from '../support/remedies.js';

const QUARTERS = 120;

/** Thirty years of curves that trend down by `fall`. The longest maturity is quoted only at the end. */
function history(maturities, from, fall, seed) {
  const [level, slope, ...noise] = Array.from({ length: 12 }, (_, k) => wander(QUARTERS, 20 * seed + k));
  const rates = Array.from(level, (_, t) =>
    maturities.map((years, j) =>
      (j === 1 && t % 7 === 0) || (years > 25 && t < 100)
        ? NaN
        : from - (fall * t) / QUARTERS + 0.001 * level[t] + 1e-4 * years * (3 + slope[t]) + 2e-4 * noise[j][t],
    ),
  );
  return panelOf(maturities, rates, '1990-Q1');
}

const nominal = history([0.5, 1, 2, 3, 5, 10, 20, 30], 0.07, 0.068, 1);
const real = history([2.5, 4, 5, 7, 10, 15, 25], 0.03, 0.04, 2);
const priceIndex = simulatedIndex(QUARTERS + 4, 3, '1989-Q1');
const flat = (rate) => new InterpolatedCurve({ maturities: [10], rates: [rate] });
const view = new InterpolatedCurve({ maturities: [1, 5, 20], rates: [0.012, 0.03, 0.035] });
const spots = (curve, maturities = [0.25, 1, 2.7, 5, 10, 12.5, 20, 60]) => maturities.map((years) => curve.spot(years));
const median = (scenarios, maturity, curve = 'nominal') =>
  toSpotRate(scenarios, { maturity, curve }).quantiles('spotRate', [0.5])[0].at(-1);
const halfLife = ({ dynamics }, dt) => (dt * Math.log(0.5)) / Math.log(dynamics.roots[0].modulus);
const steadyPrices = (paths, steps, rate) =>
  ScenarioSet.from(
    { priceIndex: new Array(paths).fill(Array.from({ length: steps + 1 }, (_, t) => Math.exp(rate * t))) },
    { dt: 1 },
  );

const options = { exactStart: true, floor: true, longRun: { nominal: view, inflation: 0.02 }, maxHalfLife: 3 };
const macro = { nominal, real, priceIndex };
const forms = [
  { name: 'yield-only', dt: 0.25, end: '2019-Q4', fit: (own) => YieldOnlyModel.fit({ nominal, real }, own) },
  { name: 'quarterly', dt: 0.25, end: '2019-Q4', fit: (own) => YieldMacroModel.fit(macro, own) },
  { name: 'yearly', dt: 1, end: '2019-Q2', fit: (own) => YieldMacroModel.fit(macro, { form: 'yearly', ...own }) },
];

describe.each(forms)('the $name form with every option', ({ name, dt, end, fit: fitWith }) => {
  const fit = fitWith(options);
  const driver = (paths, steps) => (name === 'yearly' ? { inflation: steadyPrices(paths, steps, 0.02) } : {});
  const future = (steps) => (name === 'yearly' ? { realisedInflation: new Array(steps).fill(0.02) } : {});
  const run = (paths, years, own = {}, from = fit) =>
    from.simulate({ paths, steps: years / dt, ...driver(paths, years), ...own });

  testModelContract(() => fit.model, { initial: fit.state, ...driver(6, 12) });

  test('step 0 is the observed curve, not the one that filled its gaps', () => {
    for (const parameterUncertainty of [false, true]) {
      const scenarios = run(2, 1, { parameterUncertainty });
      for (const [curve, panel] of Object.entries({ nominal, real })) {
        const { maturities, rates } = panel.at(end);
        expectClose(spots(curveAt(scenarios, 1, 0, { curve }), maturities), rates, 0, 1e-14);
      }
    }
  });

  test('the misfit fades by a tenth a month, and nothing else changes', () => {
    const [exact, plain] = [{ exactStart: true }, {}].map((own) => run(1, 2, {}, fitWith(own)).resample('annual'));
    const miss = (year) => curveAt(exact, 0, year).spot(30) - curveAt(plain, 0, year).spot(30);
    expect(Math.abs(miss(0))).toBeGreaterThan(1e-4);
    expectClose([miss(1), miss(2)], [0.9 ** 12 * miss(0), 0.9 ** 24 * miss(0)]);
  });

  test('a neutral start has no misfit, and is the view', () => {
    expectClose(spots(curveAt(run(1, 1, { initial: 'neutral' }), 0, 0)), spots(view), 0, 1e-12);
    expectClose(spots(fit.model.neutralCurve()), spots(view), 0, 1e-12);
  });

  test.each([false, true])('the medians meet the view, with parameter uncertainty %s', (parameterUncertainty) => {
    const scenarios = run(1000, 40, { parameterUncertainty });
    for (const maturity of [1, 10]) {
      const rates = toSpotRate(scenarios, { maturity }).at('spotRate', scenarios.steps);
      // Four standard errors of a median.
      expectClose(
        median(scenarios, maturity),
        view.spot(maturity),
        0,
        (5 * standardDeviation(rates)) / Math.sqrt(1000),
      );
    }
  });

  test('no half-life is above the cap', () => {
    expect(halfLife(fit.model, dt)).toBeLessThan(3 + 1e-6);
    expectClose(halfLife(fitWith({ maxHalfLife: 0.5 }).model, dt), 0.5, 1e-6);
  });

  test('nominal rates stay above the floor, and are real + inflation', () => {
    const { floor } = fit.model.parameters.curves.nominal;
    const scenarios = run(3, 2, { initial: { ...fit.state, nominalLevel: [-0.3, -0.3] } });
    for (const step of [0, 1, scenarios.steps]) {
      const [n, r, i] = ['nominal', 'real', 'inflation'].map((curve) => spots(curveAt(scenarios, 2, step, { curve })));
      expect(Math.min(...n)).toBeGreaterThan(floor);
      expectClose(
        n,
        r.map((rate, j) => rate + i[j]),
        0,
        1e-15,
      );
    }
    expect(curveAt(scenarios, 2, 0).spot(1)).toBeLessThan(floor + 1e-3);
  });

  test.each(['nominal', 'real', 'inflation'])('every way of reading the %s curve agrees', (curve) => {
    const scenarios = run(2, 2);
    const [reader, whole] = [discountReader('test', scenarios, { curve }), curveAt(scenarios, 1, 1, { curve })];
    const strip = new Float64Array(41);
    reader.strip(1, 1, 40, strip);
    expectClose(
      strip,
      strip.map((_, n) => whole.discount(n)),
      1e-13,
    );
    expectClose(toSpotRate(scenarios, { maturity: 12.5, curve }).path('spotRate', 1)[1], whole.spot(12.5), 0, 1e-14);
  });

  test.each([
    ['nominal', 0.25],
    ['nominal', 12.5],
    ['real', 2.5],
  ])('the forecast of the %s rate at %f years is that of the scenarios', (curve, maturity) => {
    const paths = 20_000;
    const scenarios = toSpotRate(run(paths, 2), { maturity, curve });
    const forecast = fit.forecastRate({ steps: 2 / dt, maturity, curve, level: 0.8, ...future(2) });
    for (const step of [1, 2 / dt]) {
      const rates = scenarios.at('spotRate', step);
      const at = (key) => forecast[key].values[step - 1];
      expectClose(mean(rates), at('mean'), 0, (4 * at('standardDeviation')) / Math.sqrt(paths));
      expectClose(standardDeviation(rates), at('standardDeviation'), 4 / Math.sqrt(paths));
      const tails = [rates.filter((rate) => rate < at('lower')), rates.filter((rate) => rate > at('upper'))];
      for (const { length } of tails) expectClose(length / paths, 0.1, 0, 4 * Math.sqrt(0.09 / paths));
    }
  });

  test('an interval that allows for the estimates stays above the floor', () => {
    const request = { steps: 8, maturity: 1, level: 0.999, ...future(8) };
    const wide = fit.forecastRate({ ...request, parameterUncertainty: true, replications: 39 });
    expect(Math.min(...wide.lower.values)).toBeGreaterThan(fit.model.parameters.curves.nominal.floor);
    expect(wide.upper.values[7]).not.toBe(fit.forecastRate(request).upper.values[7]);
  });

  test('a stored fit simulates, forecasts and backtests as the original', () => {
    const results = (own) => [
      toSpotRate(run(2, 2, { parameterUncertainty: true }, own), { maturity: 7 }).path('spotRate', 1),
      own.forecastRate({ steps: 2, maturity: 7, ...future(2) }).lower.values,
      own.backtest({ firstWindow: own.panels.real.length - 2 }).curves.nominal.mean.rates,
      own.summary(),
    ];
    expect(results(fitFromJSON(JSON.parse(JSON.stringify(fit))))).toEqual(results(fit));
    expect(fit.summary()).toMatch(/Imposed: a floor of -0.01.*at most 3 years/);
  });

  test('the curves survive a file, and pensions and reports run on them', async () => {
    const scenarios = run(20, 35);
    const opened = await readScenarios(toArrow(scenarios));
    expect(spots(curveAt(opened, 3, 1, { curve: 'inflation' }))).toEqual(
      spots(curveAt(scenarios, 3, 1, { curve: 'inflation' })),
    );
    expect(htmlReport({ fit, scenarios })).not.toMatch(/NaN/);
    if (name === 'yield-only') return;
    const [ratio] = new PensionPlan({ strategy: 'F3' }).project(scenarios).quantiles([0.5]);
    expect(ratio).toBeGreaterThan(0);
  });
});

test('a backtest applies the options to each window, with the means of that window', () => {
  const filled = YieldOnlyModel.fit({ nominal }).panels.nominal;
  const own = { exactStart: true, floor: -0.02, longRun: 'sample', maxHalfLife: 2 };
  const { curves } = YieldOnlyModel.fit(filled, own).backtest({ firstWindow: QUARTERS - 1 });
  const before = YieldOnlyModel.fit(filled.between(undefined, '2019-Q3'), own).forecastRate({ steps: 1, maturity: 1 });
  for (const key of ['mean', 'lower', 'upper'])
    expectClose(curves.nominal[key].series(1).values, before[key].values, 1e-12);
});

test('in a joint model the curves start exactly, and two generators give the third curve', () => {
  const own = { exactStart: true, factors: 1, longRun: 'sample' };
  const joint = JointModel.fit({
    gilts: YieldOnlyModel.fit({ nominal }, { ...own, floor: true }),
    linkers: YieldOnlyModel.fit({ real }, own),
    prices: Autoregression.fit(priceIndex.inflation({ over: 'period' })),
  });
  const scenarios = joint.simulate({ paths: 2, steps: 4, parameterUncertainty: true });
  const [n, r] = [nominal, real].map((panel) => panel.series(10).values.at(-1));
  const found = ['nominal', 'real', 'inflation'].map((curve) => curveAt(scenarios, 1, 0, { curve }).spot(10));
  expectClose(found, [n, r, n - r], 0, 1e-14);
  expect(joint.forecast({ steps: 2 }).nominalLevel.mean.length).toBe(2);
});

test('scenarios without their misfit are refused, not read without it', () => {
  const fit = YieldOnlyModel.fit({ nominal }, { exactStart: true, factors: 1 });
  const scenarios = fit.simulate({ paths: 1, steps: 1, variables: ['nominalLevel'] });
  expectRefusal(() => curveAt(scenarios, 0, 0), 'missing-variable', /nominalMisfit/);
});

describe('views', () => {
  const neutral = (fit) => ['nominal', 'real', 'inflation'].map((curve) => fit.model.neutralCurve(curve).spot(10));
  const { panels, data } = YieldMacroModel.fit(macro);
  const [n, r] = [panels.nominal, panels.real].map((panel) => mean(panel.series(10).values));
  const shift = 0.02 - mean(data.realisedInflation.values);

  test.each([
    ['sample', [n, r, n - r]],
    [{ inflation: 0.02 }, [n + shift, r, n - r + shift]],
    [{ real: flat(0.01) }, [n - r + 0.01, 0.01, n - r]],
    [{ nominal: flat(0.04) }, [0.04, 0.04 - n + r, n - r]],
    [{ nominal: flat(0.04), real: flat(0.01), inflation: 0.02 }, [0.04, 0.01, 0.03]],
  ])('what is not stated keeps its sample mean, or follows by Fisher: case %#', (longRun, wanted) => {
    const fit = YieldMacroModel.fit(macro, { longRun, floor: true });
    expectClose(neutral(fit), wanted, 0, 1e-12);
    expectClose(fit.model.dynamics.mean.realisedInflation, longRun.inflation ?? 0.02 - shift, 1e-10);
  });

  test('in the yield-only model, inflation is the implied curve', () => {
    const fit = YieldOnlyModel.fit({ nominal, real }, { longRun: { inflation: 0.02 } });
    expectClose(neutral(fit), [r + 0.02, r, 0.02], 0, 1e-12);
    expect(halfLife(fit.model, 0.25)).toBeLessThan(7 + 1e-9);
  });

  test('a yearly run on other inflation than the views assume says so', () => {
    const codes = (inflation) =>
      codesOf(
        YieldMacroModel.fit(macro, { form: 'yearly', floor: true, longRun: { inflation } }).simulate({
          paths: 2,
          steps: 20,
          inflation: steadyPrices(2, 20, 0.05),
        }),
      );
    expect(codes(0.02)).toContain('other-inflation');
    expect(codes(0.05)).not.toContain('other-inflation');
  });
});

describe('the cap', () => {
  test('changes nothing where it does not bind', () => {
    const steady = history([1, 2, 3, 5, 10, 20, 25], 0.04, 0, 4);
    const [capped, plain] = [{ maxHalfLife: 50 }, {}].map((own) => YieldOnlyModel.fit(steady, own).model.dynamics);
    expect(capped.parameters).toEqual(plain.parameters);
  });

  test('scales only the block of variables that is too persistent', () => {
    const covariance = [0, 1, 2].map((i) => [0, 1, 2].map((j) => Number(i === j)));
    const rows = [
      [0.5, 0.5, 0],
      [0.5, 0.5, 0],
      [0.3, 0, 0.6],
    ];
    const system = { variables: ['a', 'b', 'c'], intercept: [0, 0, 0], coefficients: [rows], covariance };
    expectClose(capRoots(system, 0.8).coefficients.flat(2), [0.4, 0.4, 0, 0.4, 0.4, 0, 0.3, 0, 0.6]);
  });
});

test('inflationInLevels moves the nominal curve by its share of a lasting rise, and the real curve not at all', () => {
  const fit = YieldMacroModel.fit(macro, { form: 'yearly', maxHalfLife: 5, inflationInLevels: 0.8 });
  const moves = (curve, maturities) =>
    maturities.map((maturity) => {
      const at = (rate) =>
        fit.forecastRate({ steps: 200, maturity, curve, realisedInflation: new Array(200).fill(rate) });
      return at(0.03).mean.values[199] - at(0.02).mean.values[199];
    });
  // The level's loadings are nearly flat.
  expectClose(mean(moves('nominal', fit.components.nominal.maturities)), 0.008, 0.01);
  expectClose(moves('real', [10]), [0], 0, 1e-15);
});

test('a floor that is nearly touched, and an exact start before the last curve, are doubted', () => {
  const lowest = Math.min(...nominal.rates.flatMap((row) => [...row].filter(Number.isFinite)));
  expect(codesOf(YieldOnlyModel.fit(nominal, { floor: lowest - 0.001 }))).toContain('floor-near-data');
  expect(codesOf(YieldOnlyModel.fit(nominal, { floor: true }))).not.toContain('floor-near-data');
  const uneven = { nominal, real: real.between(undefined, '2018') };
  expect(codesOf(YieldOnlyModel.fit(uneven, { exactStart: true }))).toContain('early-start');
  expect(codesOf(YieldOnlyModel.fit({ nominal }, { exactStart: true }))).not.toContain('early-start');
});

test('options that cannot be met are refused by their cause', () => {
  const refuses = (own, code, message, data = { nominal, real }) =>
    expectRefusal(() => YieldOnlyModel.fit(data, own), code, message);
  refuses({ floor: 0.02 }, 'invalid-argument', /rates go down to .*floor: true/);
  refuses({ floor: -1 }, 'invalid-argument', /decimals/);
  refuses({ floor: true }, 'invalid-argument', /floor is for nominal rates/, { real });
  refuses({ exactStart: 1 }, 'invalid-argument', /true or false/);
  refuses({ maxHalfLife: 0 }, 'invalid-argument', /maxHalfLife.*years/);
  refuses({ longRun: 'mean' }, 'invalid-argument', /sample/);
  refuses({ longRun: { nominal: 0.04 } }, 'invalid-argument', /longRun.nominal must be a YieldCurve/);
  refuses({ longRun: { inflation: 2 } }, 'invalid-argument', /decimals/);
  refuses({ longRun: { real: flat(0.01) } }, 'missing-variable', /longRun.real.*no real curve/, { nominal });
  refuses({ longRun: { inflation: 0.02 } }, 'missing-variable', /no inflation curve/, { nominal });
  refuses({ longRun: { nominal: view, real: view, inflation: 0.02 } }, 'invalid-argument', /Leave one/);
  refuses({ longRun: { nominal: flat(-0.02) }, floor: true }, 'invalid-argument', /Raise longRun, or lower floor/);
  refuses({ inflationInLevels: true }, 'unknown-option', /inflationInLevels/);
  expectRefusal(() => YieldMacroModel.fit(macro, { inflationInLevels: 80 }), 'invalid-argument', /at most 3/);
  const floored = YieldOnlyModel.fit({ nominal, real }, { floor: true });
  expectRefusal(
    () => floored.forecastRate({ steps: 1, maturity: 5, curve: 'inflation' }),
    'incompatible',
    /toSpotRate/,
  );
});

// Add cases to the fixture, and never regenerate it.
const stored = JSON.parse(readFileSync(new URL('../fixtures/yield-options-v1.json', import.meta.url), 'utf8'));

test.each(stored)('the stored $name fit with every option opens whole, and gives its pinned rates', (pinned) => {
  const fit = fitFromJSON(pinned.fit);
  expect(JSON.parse(JSON.stringify(fit))).toMatchObject(pinned.fit);
  const inflation = pinned.name === 'yearly' ? steadyPrices(2, 4, 0.02) : undefined;
  const scenarios = fit.simulate({ paths: 2, steps: 4, ...(inflation && { inflation }) });
  expectClose(toSpotRate(scenarios, { maturity: 7 }).path('spotRate', 1), pinned.rates, 1e-11);
  expectClose(fit.backtest({ firstWindow: 23 }).curves.nominal.mean.rates[0], pinned.backtest, 1e-9);
});
