// The curve generators on the Bank of England's recent curves: each fault is warned of, and each remedy works.
import { WilkieModel, YieldMacroModel, YieldOnlyModel, curveAt, hodrickPrescott, toSpotRate } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { correlation, mean } from '../../src/statistics/moments.js';
import { expectClose } from '../support/expect.js';
import { ukPanels } from '../support/panels.js';
import { codesOf } from '../support/remedies.js';
import { hasShared, sharedSeries } from '../support/shared.js';

const paths = 2000;
const priceIndex = () => sharedSeries({ file: 'series/uk-rpi-monthly.csv', column: 'rpi' });
const thirtyYears = (fit) => fit.simulate({ paths, steps: 360 }).resample('annual');
const last = (scenarios, maturity, curve = 'nominal') =>
  toSpotRate(scenarios, { maturity, curve }).at('spotRate', scenarios.steps);
const shareUnder = (rates, bound) => rates.filter((rate) => rate < bound).length / rates.length;
const expectAdvice = ({ warnings }, code, remedy) =>
  expect(warnings.find((own) => own.code === code)?.message).toContain(remedy);

function twoPanels(to) {
  const { nominal, real } = ukPanels('1985', to);
  return { nominal, real };
}

describe.skipIf(!hasShared)('the generators on recent curves', () => {
  test('to 2016 real rates fall without end, unless they revert to the sample or are capped', () => {
    const data = twoPanels('2016');
    const fit = YieldOnlyModel.fit(data);
    const run = thirtyYears(fit);
    expect(mean(last(run, 10, 'real'))).toBeLessThan(-0.1);
    for (const own of [fit, run]) expectAdvice(own, 'falling-real-rates', "longRun: 'sample'");
    expectAdvice(fit, 'not-stationary', 'maxHalfLife');

    const mended = YieldOnlyModel.fit(data, { longRun: 'sample' });
    // Nominal rates start near 0, so they still need their floor.
    expect(codesOf(mended)).toEqual(['low-rates']);
    expect(shareUnder(toSpotRate(thirtyYears(mended), { maturity: 1 }).at('spotRate', 3), -0.01)).toBeGreaterThan(0.05);
    const floored = YieldOnlyModel.fit(data, { longRun: 'sample', floor: true, exactStart: true });
    expect([...floored.warnings, ...thirtyYears(floored).warnings]).toEqual([]);
    // After 30 years a twentieth of the start's 4 points is left.
    expectClose(mean(last(thirtyYears(mended), 10, 'real')), mean(data.real.series(10).values), 0, 0.004);
    const capped = YieldOnlyModel.fit(data, { maxHalfLife: 7 });
    expect(codesOf(capped)).toEqual(['low-rates']);
    expect(mean(last(thirtyYears(capped), 10, 'real'))).toBeGreaterThan(Math.min(...data.real.series(10).values));
  });

  test('to 2024 a tenth of the paths are far under 0, unless there is a floor', () => {
    const data = twoPanels('2024');
    const fit = YieldOnlyModel.fit(data);
    const run = thirtyYears(fit);
    expect(shareUnder(last(run, 1), -0.01)).toBeGreaterThan(0.08);
    for (const own of [fit, run]) expectAdvice(own, 'low-rates', 'floor: true');
    expect(fit.simulate({ paths: 1, steps: 12 }).warnings).toEqual([]);

    const mended = YieldOnlyModel.fit(data, { floor: true });
    expect(mended.warnings).toEqual([]);
    expect(shareUnder(last(thirtyYears(mended), 1), -0.012)).toBe(0);
  });

  test('to 2018 three curves drift apart, unless one is derived', () => {
    const data = ukPanels('1985', '2018-06');
    const gap = (run) => mean(last(run, 10)) - mean(last(run, 10, 'real')) - mean(last(run, 10, 'inflation'));
    const fit = YieldOnlyModel.fit(data);
    const run = thirtyYears(fit);
    expect(gap(run)).toBeGreaterThan(0.025);
    for (const own of [fit, run]) expectAdvice(own, 'fisher-gap', 'enforceFisher: true');
    expectAdvice(fit, 'mean-outside-data', "longRun: 'sample'");

    const mended = YieldOnlyModel.fit(data, { enforceFisher: true, longRun: 'sample', floor: true, exactStart: true });
    expect(mended.warnings).toEqual([]);
    expectClose(gap(thirtyYears(mended)), 0, 0, 1e-14);
  });

  test('the yearly form to 2024 starts off the curve and goes far under 0, unless told otherwise', () => {
    const data = { ...twoPanels('2024'), priceIndex: priceIndex() };
    const inflation = WilkieModel.preset('uk-2009').simulate({ paths, steps: 30 });
    const fit = YieldMacroModel.fit(data, { form: 'yearly' });
    const run = fit.simulate({ paths, steps: 30, inflation });
    expect(shareUnder(last(run, 10), -0.02)).toBeGreaterThan(0.05);
    for (const own of [fit, run]) expectAdvice(own, 'low-rates', 'floor: true');
    expectAdvice(fit, 'start-misses-curve', 'exactStart: true');

    const mended = YieldMacroModel.fit(data, { form: 'yearly', floor: true, exactStart: true });
    const better = mended.simulate({ paths, steps: 30, inflation });
    for (const code of ['low-rates', 'start-misses-curve'])
      expect([...codesOf(mended), ...codesOf(better)]).not.toContain(code);
    expect(shareUnder(last(better, 10), -0.012)).toBe(0);
    for (const curve of ['nominal', 'real']) {
      const { maturities, rates } = data[curve].at(`${better.dates[0]}-06`);
      const start = curveAt(better, 0, 0, { curve });
      expectClose(
        maturities.map((years) => start.spot(years)),
        rates,
        0,
        1e-14,
      );
    }
  });

  test('in the quarterly form to 2007 cash ignores inflation, unless the levels follow it', () => {
    const gdp = sharedSeries({ file: 'series/uk-gdp-quarterly.csv', column: 'real_gdp', transform: 'log', to: '2007' });
    const outputGap = hodrickPrescott(gdp, { lambda: 1600 }).cycle;
    const data = { ...ukPanels('1995', '2007'), priceIndex: priceIndex(), outputGap };
    const cashWithPrices = (fit) => {
      const run = toSpotRate(fit.simulate({ paths, steps: 140 }).resample('annual'), { maturity: 1 });
      const cash = Float64Array.from({ length: paths }, (_, i) => mean(run.path('spotRate', i).subarray(0, 35)));
      return correlation(cash, run.at('priceIndex', 35).map(Math.log));
    };
    const fit = YieldMacroModel.fit(data);
    expect(cashWithPrices(fit)).toBeLessThan(0.2);
    expectAdvice(fit, 'rates-ignore-inflation', 'inflationInLevels: true');

    const mended = YieldMacroModel.fit(data, { inflationInLevels: true });
    expect(mended.warnings).toEqual([]);
    // The level below which the warning is given.
    expect(cashWithPrices(mended)).toBeGreaterThan(0.3);
  });
});
