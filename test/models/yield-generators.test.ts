import {
  ScenarioSet,
  TimeSeries,
  WilkieModel,
  YieldMacroModel,
  YieldOnlyModel,
  YieldPanel,
  curveAt,
  toSpotRate,
} from 'macrosim';
import { describe, expect, test } from 'vitest';
import { discountReader } from '../../src/scenario-curves/discount-reader.js';
import { correlation, shape, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';
import { panelOf } from '../support/panels.js';

const maturities = [1, 2, 4, 7, 10, 20];
const unit = (values) => values.map((value) => value / Math.hypot(...values));
const loadings = [unit([1, 1, 1, 1, 1, 1]), unit([-5, -3, -1, 1, 3, 5]), unit([-5, 1, 4, 4, 1, -5])];
const curveAround = (rate) => ({ maturities, mean: maturities.map((t) => rate + t / 2000), loadings });
const variables = ['nominal', 'real'].flatMap((curve) =>
  ['Level', 'Slope', 'Curvature'].map((factor) => curve + factor),
);
const slopes = [0.95, 0.9, 0.8, 0.93, 0.85, 0.7];
const sizes = [6e-3, 2e-3, 5e-4, 4e-3, 1e-3, 3e-4];
const matrix = (f) => slopes.map((_, i) => slopes.map((_, j) => f(i, j)));
const model = new YieldOnlyModel({
  curves: { nominal: curveAround(0.04), real: curveAround(-0.005) },
  dynamics: {
    variables,
    intercept: slopes.map(() => 0),
    coefficients: [matrix((i, j) => (i === j ? slopes[i] : 0))],
    covariance: matrix((i, j) => sizes[i] * sizes[j] * (i === j ? 1 : Math.abs(i - j) === 3 ? 0.6 : 0)),
  },
});

/** A simulated monthly history from 1900: three panels, prices from a year before, and an output gap. */
function history(months) {
  const run = model.simulate({ paths: 2, steps: months + 11, seed: 5 });
  const rows = (curve, noise = 0) =>
    Array.from({ length: months }, (_, t) => {
      const found = curveAt(run, 0, t, { curve });
      return maturities.map((maturity, j) => found.spot(maturity) + noise * Math.sin(t * t + 7 * j * j * t));
    });
  let level = 0;
  const prices = run.path('realLevel', 1).map((value) => Math.exp((level += 0.0025 + value / 10)));
  return {
    panels: {
      nominal: panelOf(maturities, rows('nominal'), '1900-01'),
      real: panelOf(maturities, rows('real'), '1900-01'),
    },
    inflation: panelOf(maturities, rows('inflation', 3e-4), '1900-01'),
    priceIndex: TimeSeries.from(prices, { start: '1899-01' }),
    outputGap: TimeSeries.from(run.path('nominalSlope', 1), { start: '1899-01' }),
  };
}
const { panels, inflation, priceIndex, outputGap } = history(1200);
const cut = (to) =>
  Object.fromEntries(
    Object.entries({ ...panels, inflation }).map(([name, panel]) => [name, panel.between('1900', to)]),
  );
const spots = (curve) => maturities.map((t) => curve.spot(t));

describe('YieldOnlyModel', () => {
  describe('with normal shocks', () => testModelContract(() => model));
  describe('with logistic shocks', () => testModelContract(() => model.with({ shocks: 'logistic' })));
  const fit = YieldOnlyModel.fit(panels);

  test('the fit recovers the factors and their dynamics', () => {
    variables.forEach((name, i) => {
      const { value, standardError } = fit.estimate(`${name} ~ ${name}(-1)`);
      expectClose(value, slopes[i], 0, 4 * standardError);
      expect(fit.model.persistence[name]).toBe(value);
      expectClose(Math.sqrt(fit.model.parameters.dynamics.covariance[i][i]), sizes[i], 4 / Math.sqrt(2 * 1200));
    });
    expect(fit.warnings).toEqual([]);
    expect(fit.summary()).toMatch(/1900-01 to 1999-12.*variance explained/s);
  });

  test('scenarios store the factors alone, and start from the last curve or from the neutral one', () => {
    const run = fit.simulate({ paths: 2, steps: 3 });
    expect([run.variables, run.dates[1]]).toEqual([variables, '2000-01']);
    expectClose(spots(curveAt(run, 1, 0, { curve: 'real' })), panels.real.at('1999-12').rates, 0, 1e-14);
    expectClose(
      spots(curveAt(fit.simulate({ paths: 1, steps: 1, initial: 'neutral' }), 0, 0)),
      spots(fit.model.neutralCurve()),
    );
    expect(fit.simulate({ paths: 2, steps: 3, parameterUncertainty: true }).at('realSlope', 3)).not.toEqual(
      run.at('realSlope', 3),
    );
  });

  test.each([
    ['normal', 3, 24],
    ['logistic', 4.2, 300],
  ])('%s shocks have the stated variance, correlation and kurtosis', (shocks, kurtosis, itsVariance) => {
    const paths = 100_000;
    const run = model.with({ shocks }).simulate({ paths, steps: 1 });
    const [nominal, real] = [run.at('nominalLevel', 1), run.at('realLevel', 1)];
    expectClose(standardDeviation(real), sizes[3], 4 * Math.sqrt((kurtosis - 1) / (4 * paths)));
    expectClose(correlation(nominal, real), 0.6, 0, 4 * 0.64 * Math.sqrt(kurtosis / (3 * paths)));
    expectClose(shape(real).kurtosis, kurtosis, 0, 4 * Math.sqrt(itsVariance / paths));
  });

  test.each(['normal', 'logistic'])(
    "a rate's forecast has the coverage of the simulations, with %s shocks",
    (shocks) => {
      const [paths, level, rate] = [60_000, 0.99, { maturity: 8.5, curve: 'inflation' }];
      const own = YieldOnlyModel.fit(panels, { shocks });
      const { lower, upper } = own.forecastRate({ steps: 6, level, ...rate });
      const run = toSpotRate(own.simulate({ paths, steps: 6 }), rate);
      for (const step of [1, 6]) {
        const inside = run
          .at('spotRate', step)
          .filter((value) => value > lower.values[step - 1] && value < upper.values[step - 1]);
        expectClose(inside.length / paths, level, 0, 4 * Math.sqrt((level * (1 - level)) / paths));
      }
    },
  );

  test('the backtest uses no later data, and its intervals cover as they should', () => {
    const result = YieldOnlyModel.fit(cut('1929')).backtest({ firstWindow: 120, level: 0.9 });
    const alone = YieldOnlyModel.fit(cut('1920-06')).forecastRate({ steps: 1, maturity: 7, level: 0.9 });
    const { mean, upper, coverage, byMaturity } = result.curves.nominal;
    expectClose(
      [mean, upper].map((panel) => panel.series(7).at('1920-07')),
      [alone.mean.values[0], alone.upper.values[0]],
    );
    expectClose(coverage, 0.9, 0, 4 * Math.sqrt(0.09 / 240));
    const changes = panels.nominal.series(7).diff().between('1910', '1929').values;
    expectClose(byMaturity[3].randomWalkRmse, Math.hypot(...changes) / Math.sqrt(240));
    expect(result.fisher[0].rmse).toBeGreaterThan(1e-5);
    expectRefusal(() => fit.backtest({ firstWindow: 1200 }), 'too-few-observations');
    expectRefusal(() => fit.backtest({ signal: AbortSignal.abort() }), 'aborted');
  });

  test.each([true, 'nominal', 'real'])('enforceFisher: %s makes nominal = real + inflation', (enforceFisher) => {
    const enforced = YieldOnlyModel.fit(cut('1903'), { enforceFisher });
    const run = enforced.simulate({ paths: 1, steps: 50 });
    const rate = (curve) => curveAt(run, 0, 50, { curve }).spot(13);
    expect(run.variables).toHaveLength(6);
    expectClose(rate('nominal'), rate('real') + rate('inflation'), 0, 1e-15);
    expect(Math.max(...enforced.backtest().fisher.map(({ largest }) => largest))).toBeLessThan(1e-15);
  });

  test('gaps are filled, daily curves are read at month ends, and coarser ones keep their step', () => {
    const { rates } = cut('1909').nominal;
    const ragged = panelOf(
      maturities,
      rates.map((row, t) => (t % 10 ? row : row.with(5, NaN))),
    );
    expect(YieldOnlyModel.fit(ragged).panels.nominal.rates[10].every(Number.isFinite)).toBe(true);
    const dates = rates.map(
      (_, t) =>
        `${1900 + Math.floor(t / 24)}-${String((Math.floor(t / 2) % 12) + 1).padStart(2, '0')}-${t % 2 ? 27 : 10}`,
    );
    expect(
      YieldOnlyModel.fit(YieldPanel.from({ dates, maturities, rates })).panels.nominal.at('1900-02').rates,
    ).toEqual([...rates[3]]);
    expect(
      YieldOnlyModel.fit(panels.nominal.resample('annual', 'last')).simulate({ paths: 1, steps: 1 }).dates,
    ).toEqual(['1999', '2000']);
  });

  test('a long-run mean beyond the data is doubted', () => {
    const rising = cut('1904').nominal.rates.map((row, t) => row.map((rate) => rate / 100 + 0.1 * (1 - 0.98 ** t)));
    expect(YieldOnlyModel.fit(panelOf(maturities, rising), { factors: 1 }).warnings.map(({ code }) => code)).toEqual([
      'mean-outside-data',
    ]);
  });

  test('bad data and parameters are refused by their cause', () => {
    const { rates } = cut('1904').nominal;
    const fitRows = (rows) => () => YieldOnlyModel.fit(panelOf(maturities, rows));
    expectRefusal(
      fitRows(
        rates.with(
          7,
          rates[7].map(() => NaN),
        ),
      ),
      'missing-value',
      /nominal is missing at 2000-08/,
    );
    expectRefusal(
      fitRows(rates.with(7, rates[7].with(0, NaN).with(1, NaN))),
      'missing-value',
      /too few points on 2000-08/,
    );
    expectRefusal(fitRows(rates.map((row) => row.map((rate) => 100 * rate))), 'invalid-data', /percent/);
    expectRefusal(fitRows(rates.map((row) => row.map(() => row[0]))), 'degenerate-data', /factors: 1/);
    expectRefusal(fitRows(rates.map(() => rates[0])), 'degenerate-data', /constant/);
    expectRefusal(fitRows(rates.slice(0, 4)), 'too-few-observations');
    expectRefusal(() => YieldOnlyModel.fit({}), 'invalid-argument', /at least one panel/);
    expectRefusal(
      () => YieldOnlyModel.fit({ ...panels, real: panelOf(maturities, rates) }),
      'incompatible',
      /real runs from 2000-01/,
    );
    expectRefusal(() => YieldOnlyModel.fit(panels.real, { enforceFisher: true }), 'invalid-argument', /needs the/);
    expectRefusal(
      () => model.with({ dynamics: { covariance: { 0: { 0: 1e-9 } } } }),
      'invalid-argument',
      /positive definite/,
    );
    expectRefusal(
      () => model.with({ dynamics: { coefficients: { 0: { 0: { 1: 0.1 } } } } }),
      'invalid-argument',
      /own last value/,
    );
    expectRefusal(() => model.with({ curves: { real: undefined } }), 'invalid-argument', /dynamics.variables/);
  });
});

describe('YieldMacroModel, quarterly', () => {
  const fit = YieldMacroModel.fit({ ...panels, inflation, priceIndex, outputGap });
  testModelContract(() => fit.model);

  test('it keeps only significant terms, and no equation sees all three curves', () => {
    expect(fit.estimates.filter(({ name, pValue }) => pValue > 0.05 && !name.endsWith('intercept'))).toEqual([]);
    for (const terms of Object.values(fit.terms))
      expect(/nominal/.test(terms) && /\binflation/.test(terms)).toBe(false);
    const { value, standardError } = fit.estimate('nominalLevel ~ nominalLevel(-1)');
    expectClose(value, 0.95 ** 3, 0, 4 * standardError);
    expect([fit.model.dynamics.order, fit.model.dynamics.isStationary]).toEqual([2, true]);
    expect(
      fit
        .compare()
        .map(({ variable }) => variable)
        .slice(-2),
    ).toEqual(['realisedInflation', 'outputGap']);
  });

  test('prices continue the data, so that each year-on-year change is the realised inflation', () => {
    const run = fit.simulate({ paths: 1, steps: 9 });
    const known = ['1999-03', '1999-06', '1999-09'].map((date) => priceIndex.at(date) / priceIndex.at('1999-12'));
    const prices = [...known, ...run.path('priceIndex', 0)];
    expectClose(
      prices.slice(4).map((price, t) => Math.log(price / prices[t])),
      run.path('realisedInflation', 0).subarray(1),
    );
    expect([prices[3], run.dt, run.dates[1]]).toEqual([1, 0.25, '2000-Q1']);
  });

  test('from neutral conditions and without shocks, nothing moves and prices grow steadily', () => {
    const { covariance } = fit.model.parameters.dynamics;
    const quiet = fit.model.with({ dynamics: { covariance: covariance.map((row) => row.map(() => 0)) } });
    const run = quiet.simulate({ paths: 1, steps: 7 });
    expectClose(spots(curveAt(run, 0, 7)), spots(fit.model.neutralCurve()));
    expectClose(run.path('priceIndex', 0)[7], Math.exp(1.75 * fit.model.dynamics.mean.realisedInflation));
  });

  test('the backtest forecasts the macroeconomic series too', () => {
    const { series } = YieldMacroModel.fit({ ...cut('1911'), priceIndex, outputGap }).backtest();
    expect(Object.keys(series)).toEqual(['realisedInflation', 'outputGap']);
    expect(series.outputGap.actual.at('1911-Q4')).toBe(outputGap.at('1911-12'));
  });

  test('an array takes the dates of the panel, and bad data are refused', () => {
    const { nominal } = cut('1919');
    expect(
      YieldMacroModel.fit({ nominal, priceIndex: priceIndex.between('1900', '1919').values }).data.nominalLevel.start,
    ).toBe('1901-Q1');
    const rate = outputGap.map((value) => Math.exp(100 * value));
    expect(YieldMacroModel.fit({ nominal, priceIndex: rate }).warnings[0].code).toBe('not-an-index');
    expectRefusal(() => YieldMacroModel.fit({ nominal }), 'invalid-argument', /priceIndex/);
    expectRefusal(() => YieldMacroModel.fit({ nominal, priceIndex: [1, 2] }), 'incompatible', /240 values/);
    expectRefusal(() => YieldMacroModel.fit({ nominal, priceIndex: outputGap }), 'invalid-data', /not a rate/);
    expectRefusal(
      () => YieldMacroModel.fit({ nominal, priceIndex: priceIndex.resample('annual', 'last') }),
      'incompatible',
      /quarterly or finer/,
    );
    expectRefusal(
      () => fit.simulate({ paths: 1, steps: 1, inflation: fit.simulate({ paths: 1, steps: 1 }) }),
      'invalid-argument',
      /yearly/,
    );
  });
});

describe('YieldMacroModel, yearly', () => {
  const fit = YieldMacroModel.fit({ ...panels, priceIndex }, { form: 'yearly' });
  const wilkie = WilkieModel.preset('uk-2009').simulate({ paths: 6, steps: 12 });
  testModelContract(() => fit.model, { inflation: wilkie });

  test('it reads one month of each year', () => {
    expect(fit.panels.real.at('1950')).toEqual(panels.real.at('1950-06'));
    expectClose(fit.state.realisedInflation, [Math.log(priceIndex.at('1999-06') / priceIndex.at('1998-06'))]);
    const march = YieldMacroModel.fit({ ...panels, priceIndex }, { form: 'yearly', month: 3 });
    expect(march.panels.real.at('1950')).toEqual(panels.real.at('1950-03'));
  });

  test("the levels follow the same year's inflation, from the Wilkie model or from monthly prices", () => {
    const quiet = fit.model.with({
      dynamics: {
        covariance: [
          [0, 0],
          [0, 0],
        ],
      },
    });
    const [constant, slope, effect] = fit.estimates.map(({ value }) => value);
    const run = quiet.simulate({ paths: 6, steps: 2, inflation: wilkie, initial: fit.state });
    const [level, rates] = [run.path('nominalLevel', 4), wilkie.path('inflation', 4)];
    expectClose(level[2], constant + slope * level[1] + effect * rates[2]);
    expectClose(run.path('priceIndex', 4), wilkie.path('priceIndex', 4).subarray(0, 3));
    expectClose(
      fit.forecast({ steps: 2, realisedInflation: rates.subarray(1) }).nominalLevel.mean.values,
      level.subarray(1),
    );
    const monthly = ScenarioSet.from({ priceIndex: [Array.from({ length: 13 }, (_, t) => 200 + t)] }, { dt: 1 / 12 });
    expectClose(fit.simulate({ paths: 1, steps: 1, inflation: monthly }).path('priceIndex', 0), [1, 1.06]);
  });

  test('driven by the quarterly form, its curves are its own', () => {
    const quarterly = YieldMacroModel.fit({ ...cut('1929'), priceIndex }).model.simulate({ paths: 1, steps: 4 });
    expectClose(
      spots(curveAt(fit.model.simulate({ paths: 1, steps: 1, inflation: quarterly }), 0, 0)),
      spots(fit.model.neutralCurve()),
    );
  });

  test('without inflation it says what to give', () => {
    expectRefusal(() => fit.simulate({ paths: 1, steps: 1 }), 'invalid-argument', /priceIndex/);
    expectRefusal(() => fit.forecast({ steps: 1 }), 'invalid-argument', /realisedInflation/);
    expectRefusal(() => fit.simulate({ paths: 1, steps: 13, inflation: wilkie }), 'incompatible', /too short/);
  });
});

describe('the curve on a path at a step', () => {
  const families = {
    factors: model.simulate({ paths: 3, steps: 5 }),
    Wilkie: WilkieModel.preset('uk-2009').simulate({ paths: 3, steps: 5 }),
  };
  const own = (shortRate, longRate) =>
    ScenarioSet.from({ shortRate: [[0.02, shortRate]], longRate: [[0.04, longRate]] }, { dt: 1, firstPath: 7 });

  describe.each(Object.entries(families))('from %s', (_, run) => {
    test.each(['nominal', 'real', 'inflation'])('every way to read the %s curve agrees', (curve) => {
      const whole = curveAt(run, 2, 4, { curve });
      const reader = discountReader('test', run, { curve });
      const terms = [0, 0.4, 1, 3, 12.5, 35, 90];
      expectClose(
        terms.map((t) => reader.discount(2, 4, t)),
        terms.map((t) => whole.discount(t)),
        1e-12,
      );
      const strip = new Float64Array(41);
      reader.strip(2, 4, 40, strip);
      expectClose(
        strip,
        strip.map((_, n) => whole.discount(n)),
        1e-12,
      );
      for (const maturity of [0, 12.5]) {
        const rate = toSpotRate(run, { maturity, curve, compounding: 'annual', name: 'rate' }).path('rate', 2)[4];
        expectClose(rate, whole.spot(maturity, { compounding: 'annual' }), 0, 1e-9);
      }
      expect(curveAt(run.slice(2), 0, 4, { curve }).spot(9)).toBe(whole.spot(9));
    });
  });

  test("a user's own rates give the Wilkie curve, with any beta", () => {
    expectClose(curveAt(own(0.01, 0.05), 0, 1, { beta: 0.39 }).parYield(4), 0.05 - 0.04 * Math.exp(-1.56));
  });

  test('a negative discount factor is reported with its path, step and term', () => {
    const message = /term of \d+ years .* on path 7 at step 1/;
    expectRefusal(() => curveAt(own(0.01, 0.15), 0, 1, { beta: 0.1 }).discount(35), 'numerical-failure', message);
    expectRefusal(() => toSpotRate(own(0.01, 0.15), { maturity: 35, beta: 0.1 }), 'numerical-failure', message);
  });

  test('scenarios without the curve, or with two, are refused', () => {
    const { factors, Wilkie } = families;
    expectRefusal(() => curveAt(own(0, 0), 0, 0, { curve: 'real' }), 'missing-variable', /realYield/);
    expectRefusal(() => curveAt(factors.select(['nominalLevel']), 0, 0), 'missing-variable', /nominalSlope/);
    const rates = ScenarioSet.from(
      Object.fromEntries(['shortRate', 'longRate'].map((name) => [name, [0, 1, 2].map((i) => Wilkie.path(name, i))])),
      { dt: 1 / 12 },
    );
    expectRefusal(() => curveAt(factors.join(rates), 0, 0), 'ambiguous', /select/);
    expectRefusal(
      () => curveAt(ScenarioSet.from({ shortRate: [[0.5, 1]], longRate: [[4, 5]] }, { dt: 1 }), 0, 0),
      'invalid-data',
      /percent/,
    );
    expectRefusal(() => curveAt(factors, 3, 0), 'invalid-argument', /path/);
    expectRefusal(() => curveAt(factors, 0, 6), 'invalid-argument', /step/);
    expectRefusal(() => curveAt(model, 0, 0), 'invalid-argument', /ScenarioSet/);
  });
});
