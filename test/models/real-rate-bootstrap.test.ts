import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  OrnsteinUhlenbeck,
  RealRateBootstrap,
  TimeSeries,
  modelFromJSON,
  seasonallyAdjust,
  toPriceIndex,
} from 'macrosim';
import { readTable } from 'macrosim/io';
import { describe, expect, test } from 'vitest';
import { RandomStream } from '../../src/random/stream.js';
import { mean, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const random = new RandomStream(1, 'innovations');
const half = Array.from({ length: 200 }, () => [random.normal(), random.normal()]);
const pairs = [...half, ...half.map(([a, b]) => [-a, -b])];
const model = new RealRateBootstrap({
  dt: 0.25,
  inflation: { mean: 0.03, speed: 0.1 },
  interestRate: { mean: 0.05, speed: 0.06 },
  realRate: { mean: 0.02, halfLife: 2 },
  split: 0.3,
  innovations: { inflation: pairs.map(([a]) => 0.005 * a), interestRate: pairs.map(([a, b]) => 0.001 * a + 0.003 * b) },
});
const strongOnly = model.with({ inflation: { speed: 0 }, interestRate: { speed: 0 } });
const noShocks = { innovations: { inflation: [0], interestRate: [0] } };

function history(steps, source = model, seed = 1) {
  const scenarios = source.simulate({ paths: 1, steps, seed, variables: ['inflation', 'interestRate'] });
  return Object.fromEntries(
    scenarios.variables.map((name) => [name, TimeSeries.from(scenarios.path(name, 0), { start: '1900-Q1' })]),
  );
}

function usHistory(measure) {
  const table = readTable(readFileSync(new URL('../../examples/data/us-macro-quarterly.csv', import.meta.url)));
  return {
    inflation: table.series('cpi').inflation(measure),
    interestRate: table.series('treasury_bill', { percent: true }).logRate(),
  };
}

function expectHalfLife(source, years) {
  const path = source.simulate({ paths: 1, steps: 200_000, variables: ['realRate'] }).path('realRate', 0);
  const { value, standardError } = OrnsteinUhlenbeck.fit(path, { dt: source.parameters.dt }).estimate('speed');
  expectClose(value, Math.LN2 / years, 0, 4 * standardError);
}

describe('the model', () => {
  testModelContract(() => model);

  test('one step follows the equations', () => {
    // The pulls are 0.1, 0.2 and 0.5 a step, and the real rate is 0.04 below its target.
    const scenarios = model
      .with({
        ...noShocks,
        dt: 1,
        inflation: { speed: -Math.log(0.9) },
        interestRate: { speed: -Math.log(0.8) },
        realRate: { halfLife: 1 },
      })
      .simulate({ paths: 1, steps: 1, initial: { inflation: 0.08, interestRate: 0.06 } });
    const [inflation, rate] = [0.08 - 0.005 - 0.3 * 0.02, 0.06 - 0.002 + 0.7 * 0.02];
    expectClose(
      scenarios.variables.map((name) => scenarios.path(name, 0)[1]),
      [inflation, rate, rate - inflation, Math.exp(inflation)],
    );
  });

  test('with the weak reversions off, a gap halves in the half-life, whatever the split and the step', () => {
    fc.assert(
      fc.property(
        fc.double({ min: 0, max: 1, noNaN: true }),
        fc.constantFrom(1, 4, 12),
        fc.integer({ min: 1, max: 5 }),
        (split, perYear, halfLife) => {
          const path = strongOnly
            .with({ ...noShocks, split, dt: 1 / perYear, realRate: { halfLife } })
            .simulate({ paths: 1, steps: halfLife * perYear, initial: { inflation: 0.01, interestRate: 0.07 } })
            .path('realRate', 0);
          expectClose(path.at(-1), 0.04);
        },
      ),
    );
  });

  test('the simulated real rate shows the half-life asked for', () => {
    const { model: fitted } = RealRateBootstrap.fit(history(300), { halfLife: 3, split: 0.2, weakReversion: false });
    expectHalfLife(fitted, 3);
  });

  test('halfLife is that of a long path, whatever the pulls', () => {
    const share = fc.integer({ min: 1, max: 9 }).map((tenths) => tenths / 10);
    fc.assert(
      fc.property(share, share, share, (split, first, second) => {
        const other = model.with({ split, inflation: { speed: 2 * first }, interestRate: { speed: second } });
        expectHalfLife(other, other.halfLife);
      }),
      { numRuns: 8 },
    );
    expect(model.with({ split: 0, inflation: { speed: 0 } }).halfLife).toBe(Infinity);
    expectClose(strongOnly.halfLife, 2);
  });

  test('both innovations come from one date, and every date is drawn', () => {
    const marked = model.with({
      innovations: { inflation: [0.01, 0.02, -0.03], interestRate: [0.003, -0.001, -0.002] },
    });
    const scenarios = marked.simulate({ paths: 100, steps: 1 });
    const rates = scenarios.at('interestRate', 1);
    const drawn = Array.from(
      scenarios.at('inflation', 1),
      (value, i) => `${(value - 0.03).toFixed(3)} ${(rates[i] - 0.05).toFixed(3)}`,
    );
    expect(new Set(drawn)).toEqual(new Set(['0.010 0.003', '0.020 -0.001', '-0.030 -0.002']));
  });

  test('priceIndex starts at 1 and grows at the inflation of each step', () => {
    const scenarios = model.simulate({ paths: 2, steps: 8 });
    const index = scenarios.path('priceIndex', 1);
    expect(index[0]).toBe(1);
    expectClose(
      index.slice(1).map((level, t) => 4 * Math.log(level / index[t])),
      scenarios.path('inflation', 1).slice(1),
    );
  });

  test('it prints briefly, and bad parameters are refused', () => {
    expect(inspect(model).length).toBeLessThan(800);
    for (const bad of [
      { split: 1.1 },
      { realRate: { halfLife: 0 } },
      { inflation: { speed: -1 } },
      { innovations: { inflation: [0] } },
    ])
      expectRefusal(() => model.with(bad), 'invalid-argument', new RegExp(Object.keys(bad)[0]));
    expectRefusal(
      () => model.simulate({ paths: 1, steps: 1, initial: { inflation: 0 } }),
      'invalid-argument',
      /initial.interestRate/,
    );
  });
});

describe('the fit', () => {
  const data = history(400);
  const fit = RealRateBootstrap.fit(data);
  const expectRecovery = (fitted, truth) =>
    Object.entries(truth).forEach(([name, value]) =>
      expectClose(fitted.estimate(name).value, value, 0, 4 * fitted.estimate(name).standardError),
    );

  test("without weak reversion the half-life is that of the real rate's own Ornstein-Uhlenbeck fit", () => {
    const { halfLife, model } = RealRateBootstrap.fit(data, { weakReversion: false });
    const own = OrnsteinUhlenbeck.fit(data.interestRate.subtract(data.inflation)).halfLife;
    expectClose([halfLife, model.parameters.realRate.halfLife], [own, own]);
  });

  test.each([{}, { halfLife: 2 }, { split: 0.3 }])('with weak reversion and %j it recovers all the rest', (options) => {
    const fitted = RealRateBootstrap.fit(history(400_000), options);
    const truthOf = (name) => name.split('.').reduce((part, key) => part[key], model.parameters);
    expectRecovery(fitted, Object.fromEntries(fitted.estimates.map(({ name }) => [name, truthOf(name)])));
    for (const { value, standardError } of fitted.estimates) expect(standardError / value).toBeLessThan(0.05);
  });

  test("on US data the pulls are those of NumPy's least squares, and the scenarios have history's half-life", () => {
    const us = usHistory({ over: 'year' });
    const { model, halfLife } = RealRateBootstrap.fit(us);
    const { realRate, split, inflation, interestRate } = model.parameters;
    expectClose(
      [realRate.halfLife, split, inflation.speed, interestRate.speed],
      [2.137109682998279, 0.28455451138550264, 0.11924226494934154, 0.10145822956793643],
    );
    expectClose(halfLife, OrnsteinUhlenbeck.fit(us.interestRate.subtract(us.inflation)).halfLife, 0.01);
  });

  test('the half-life shown is that of the scenarios, and the warning leads to the one asked for', () => {
    const us = usHistory({ over: 'period', annualise: true });
    const fitUs = (options) =>
      RealRateBootstrap.fit(
        { ...us, inflation: seasonallyAdjust(us.inflation).adjusted },
        { halfLife: 2, split: 0.25, ...options },
      );
    const fitted = fitUs({});
    expect(fitted.summary()).toMatch(/Real-rate half-life 0.522 years/);
    expect(inspect(fitted.model)).toMatch(/Real-rate half-life 0.522 years/);
    expectHalfLife(fitted.model, fitted.halfLife);
    expect(fitted.warnings.at(-1).message).toMatch(/0.522 years, not the 2 given.*weakReversion: false/);
    const mended = fitUs({ weakReversion: false });
    expectHalfLife(mended.model, 2);
    expect(codes(mended)).not.toContain('half-life-differs');
  });

  test('rates that revert on their own, and repel each other, get the weakest pull', () => {
    const shocks = new RandomStream(1, 'apart');
    const [inflation, interestRate] = [[0], [0]];
    for (let t = 0; t < 2000; t++) {
      inflation.push(0.7 * inflation[t] - 0.1 * interestRate[t] + 0.01 * shocks.normal());
      interestRate.push(0.7 * interestRate[t] - 0.1 * inflation[t] + 0.01 * shocks.normal());
    }
    const fitted = RealRateBootstrap.fit({ inflation, interestRate }, { dt: 1 });
    expect(fitted.warnings[0].message).toMatch(/realRate.halfLife out of range, so it is held at 100/);
    expectHalfLife(fitted.model, fitted.halfLife);
    expect(fitted.simulate({ paths: 20, steps: 2, parameterUncertainty: true }).paths).toBe(20);
  });

  test('it recovers the half-life and the split', () => {
    expectRecovery(RealRateBootstrap.fit(history(20_000, strongOnly), { weakReversion: false }), {
      'realRate.halfLife': 2,
      'realRate.mean': 0.02,
      split: 0.3,
    });
  });

  test('given those, it recovers the weak reversions', () => {
    expectRecovery(RealRateBootstrap.fit(history(20_000), { halfLife: 2, split: 0.3 }), {
      'inflation.mean': 0.03,
      'inflation.speed': 0.1,
      'interestRate.mean': 0.05,
      'interestRate.speed': 0.06,
    });
  });

  test('standard errors match the spread of estimates across histories', () => {
    const count = 40;
    const fits = Array.from({ length: count }, (_, seed) =>
      RealRateBootstrap.fit(history(600, strongOnly, seed), { weakReversion: false }),
    );
    for (const name of ['realRate.mean', 'realRate.halfLife', 'split']) {
      const rows = fits.map((one) => one.estimate(name));
      expectClose(
        mean(rows.map((row) => row.standardError)),
        standardDeviation(rows.map((row) => row.value)),
        3 / Math.sqrt(2 * count),
      );
    }
  });

  test('percent gives the same model, rescaled, but no price index', () => {
    const percent = RealRateBootstrap.fit({
      inflation: data.inflation.multiply(100),
      interestRate: data.interestRate.multiply(100),
    });
    percent.estimates.forEach(({ name, value, standardError }, k) => {
      const scale = name.endsWith('mean') ? 100 : 1;
      expectClose(
        [value / scale, standardError / scale],
        [fit.estimates[k].value, fit.estimates[k].standardError],
        1e-8,
      );
    });
    expect(codes(percent)).toEqual([...codes(fit), 'not-decimals']);
    expectRefusal(() => percent.simulate({ paths: 1, steps: 1 }), 'invalid-argument', /decimals/);
  });

  test('scenarios continue the data, and have the moments of the forecast', () => {
    const paths = 20_000;
    const scenarios = fit.simulate({ paths, steps: 12 });
    expect([scenarios.dates[0], scenarios.path('inflation', 0)[0]]).toEqual(['2000-Q1', data.inflation.at('2000-Q1')]);
    for (const [name, forecast] of Object.entries(fit.forecast({ steps: 12 }))) {
      const deviation = forecast.standardDeviation.at('2003-Q1');
      expectClose(scenarios.mean(name)[12], forecast.mean.at('2003-Q1'), 0, (4 * deviation) / Math.sqrt(paths));
      expectClose(scenarios.standardDeviation(name)[12], deviation, 4 / Math.sqrt(2 * paths));
    }
  });

  test('the likelihood is the joint normal one of the centred innovations', () => {
    const [a, b] = [fit.residuals.inflation, fit.residuals.interestRate];
    const moment = (x, y) => mean(x.multiply(y).values);
    expectClose([mean(a.values), mean(b.values)], [0, 0], 0, 1e-17);
    expectClose(
      fit.logLikelihood,
      -400 * (Math.log(2 * Math.PI) + 1 + 0.5 * Math.log(moment(a, a) * moment(b, b) - moment(a, b) ** 2)),
    );
  });

  test('parameter uncertainty widens the long run', () => {
    const short = RealRateBootstrap.fit(history(60));
    const spread = (parameterUncertainty) =>
      short.simulate({ paths: 3000, steps: 100, parameterUncertainty }).standardDeviation('realRate')[100];
    expect(spread(true) / spread(false)).toBeGreaterThan(1 + 4 / Math.sqrt(3000));
  });

  test('unadjusted seasons and undated values are flagged', () => {
    const seasonal = data.inflation.map((value, t) => value + [0.01, 0, -0.01, 0][t % 4]);
    expect(RealRateBootstrap.fit({ ...data, inflation: seasonal }).warnings[0].message).toMatch(/lag 4 for inflation/);
    const undated = RealRateBootstrap.fit({ inflation: data.inflation.values, interestRate: data.interestRate.values });
    expect(codes(undated)).toEqual([...codes(fit), 'assumed-yearly']);
  });

  test('a forecast from a short history is told of, and one from a long history is the true one', () => {
    const ahead = (steps) => RealRateBootstrap.fit(history(steps)).forecast({ steps: 20 }).inflation;
    expect([codes(ahead(80)), codes(ahead(4000))]).toEqual([['narrow-interval'], []]);
    const truth = model.simulate({ paths: 10_000, steps: 20 }).standardDeviation('inflation')[20];
    expectClose(ahead(4000).standardDeviation.values[19], truth, 0.1);
  });

  test('adjusting for seasons, as the warning says, clears it and gives back the half-life', () => {
    const seasonal = data.inflation.map((value, t) => value + [0.01, 0, -0.01, 0][t % 4]);
    const mended = RealRateBootstrap.fit({
      ...data,
      inflation: seasonallyAdjust(seasonal, { method: 'dummies' }).adjusted,
    });
    expect(codes(mended)).not.toContain('autocorrelated-innovations');
    expectClose(mended.halfLife, fit.halfLife, 0.05);
  });

  test('bad data are refused by their cause', () => {
    const run =
      (changes, options = {}) =>
      () =>
        RealRateBootstrap.fit({ ...data, ...changes }, options);
    expectRefusal(
      run({ inflation: data.inflation.withValues(data.inflation.values.with(5, NaN)) }),
      'missing-value',
      /1901-Q2/,
    );
    expectRefusal(run({ inflation: data.inflation.slice(0, 5) }), 'too-few-observations');
    expectRefusal(run({ inflation: data.inflation.map(() => 0.02) }), 'degenerate-data', /constant/);
    expectRefusal(run({ inflation: data.interestRate.subtract(0.02) }), 'degenerate-data', /collinear/);
    expectRefusal(run({ inflation: data.inflation.map((_, t) => t / 1e4) }), 'degenerate-data', /exact fit/);
    expectRefusal(run({ interestRate: undefined }), 'invalid-argument', /interestRate/);
    const diverging = { interestRate: data.interestRate.map((value, t) => value + 0.001 * 1.02 ** t) };
    expectRefusal(run(diverging), 'invalid-data', /does not revert.*halfLife and split/);
    const forced = run(diverging, { halfLife: 2, split: 0.3 })();
    expect(forced.model.parameters.interestRate.speed).toBe(0);
    expect(forced.warnings.map(({ code }) => code)).toContain('at-bound');
  });
});

describe('steps and measures', () => {
  const annualised = usHistory({ over: 'period', annualise: true });
  const extent = { paths: 3, steps: 8 };

  test('inflation by the period is refused, and annualised it gives an index with no options', () => {
    expectRefusal(() => RealRateBootstrap.fit(usHistory({ over: 'period' })), 'incompatible', /annualise: true/);
    expectRefusal(() => model.with({ measure: { over: 'period' } }), 'incompatible', /a rate a year/);
    const fit = RealRateBootstrap.fit(annualised);
    for (const source of [fit, model]) {
      const rebuilt = toPriceIndex(source.simulate({ ...extent, variables: ['inflation'] }));
      expectClose(rebuilt.path('priceIndex', 2), source.simulate(extent).path('priceIndex', 2));
    }
    const { inflation, realRate } = fit.forecast({ steps: 1 });
    expect([inflation.mean.measure, realRate.mean.measure]).toEqual([annualised.inflation.measure, undefined]);
  });

  test('swapped series are refused, and a simple rate is flagged until it is made continuous', () => {
    const swapped = { inflation: annualised.interestRate, interestRate: annualised.inflation };
    expectRefusal(() => RealRateBootstrap.fit(swapped), 'incompatible', /swapped/);
    const simple = usHistory({ over: 'year', compounding: 'simple' });
    const fit = RealRateBootstrap.fit(simple);
    expect([codes(fit), codes(fit.simulate(extent))]).toEqual([['other-measure'], ['other-measure']]);
    const mended = RealRateBootstrap.fit({ ...simple, inflation: simple.inflation.logRate() });
    expect(mended.warnings).toEqual([]);
    expectClose(mended.halfLife, RealRateBootstrap.fit(usHistory({ over: 'year' })).halfLife);
  });

  test('a dt that contradicts the dates is flagged', () => {
    expect(codes(RealRateBootstrap.fit(annualised, { dt: 1 }))).toContain('other-step');
    expect(RealRateBootstrap.fit(annualised, { dt: 0.25 }).warnings).toEqual(
      RealRateBootstrap.fit(annualised).warnings,
    );
  });

  // Sunday to Thursday from 2022-01-02.
  const day = (t) => new Date(Date.UTC(2022, 0, 2 + 7 * Math.floor(t / 5) + (t % 5))).toISOString().slice(0, 10);
  const onDays = ({ values }) => TimeSeries.fromEntries(Array.from(values, (value, t) => [day(t), value]));
  const { inflation, interestRate } = history(199);
  const daily = { inflation: onDays(inflation), interestRate: onDays(interestRate) };

  test('working days keep their pattern', () => {
    const fit = RealRateBootstrap.fit(daily);
    const next = Array.from({ length: 8 }, (_, t) => day(200 + t));
    expect([fit.simulate(extent).dates.slice(1), fit.forecast({ steps: 8 }).realRate.mean.dates]).toEqual([next, next]);
  });

  test.each([usHistory({ over: 'year' }), daily])(
    "the stored model and state resume the fit's own run (%#)",
    (data) => {
      const fit = RealRateBootstrap.fit(data);
      const stored = JSON.parse(JSON.stringify({ model: fit.model, state: fit.state }));
      const facts = (run) => [run.dt, run.dates, run.measures, run.path('priceIndex', 2), run.path('realRate', 2)];
      for (const source of [fit.model, modelFromJSON(stored.model)]) {
        const resumed = source.simulate({ ...extent, initial: stored.state, start: data.inflation.end });
        expect(facts(resumed)).toEqual(facts(fit.simulate(extent)));
      }
      expect(fit.simulate(extent).measures.inflation.over).toBe(data.inflation.measure?.over ?? 'period');
    },
  );
});
