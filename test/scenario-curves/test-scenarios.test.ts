import { inspect } from 'node:util';
import fc from 'fast-check';
import { ScenarioSet, WilkieModel, academyCriteria, defineModel, testScenarios, toSpotRate } from 'macrosim';
import { toArrow, toCSV, toParquet } from 'macrosim/io';
import { describe, expect, test } from 'vitest';
import { normalQuantile } from '../../src/numerics/distributions.js';
import { mean, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { codesOf } from '../support/remedies.js';
import { hasShared, reference } from '../support/shared.js';

/** Two lognormal indices, whose log returns correlate 0.6. */
const Lognormal = defineModel({
  kind: 'Lognormal',
  variables: ['equityIndex', 'otherIndex'],
  shocks: 2,
  initial: () => ({ equityIndex: 100, otherIndex: 1 }),
  step(state, z, { mu, sigma }, dt) {
    state.equityIndex *= Math.exp(mu * dt + sigma * Math.sqrt(dt) * z[0]);
    state.otherIndex *= Math.exp(0.1 * Math.sqrt(dt) * (0.6 * z[0] + 0.8 * z[1]));
  },
});
const [mu, sigma] = [0.07, 0.15];
const lognormal = (options, parameters = { mu, sigma }) => new Lognormal(parameters).simulate(options);
const wilkie = WilkieModel.preset('uk-2009').simulate({ paths: 500, steps: 10 });
const rowOf = (scenarios, criterion, options?) =>
  testScenarios(scenarios, [{ min: -1e9, ...criterion }], options).rows[0];

describe('statistics of a lognormal index at five years', () => {
  const growth = { variable: 'equityIndex', of: 'growth', years: 5 };
  const expected = Math.exp(5 * mu + (5 * sigma ** 2) / 2);
  const cases = [
    ['mean', { ...growth, statistic: 'mean' }, expected],
    ['median level', { ...growth, of: 'level', statistic: 'median' }, 100 * Math.exp(5 * mu)],
    ['deviation', { ...growth, statistic: 'standardDeviation' }, expected * Math.sqrt(Math.expm1(5 * sigma ** 2))],
    [
      '5% point',
      { ...growth, statistic: 'quantile', probability: 0.05 },
      Math.exp(5 * mu + sigma * Math.sqrt(5) * normalQuantile(0.05)),
    ],
    ['later return', { ...growth, of: 'logReturn', from: 1, statistic: 'standardDeviation' }, sigma / 2],
    ['change', { ...growth, of: 'change', statistic: 'mean' }, 100 * (expected - 1)],
    ['correlation', { ...growth, of: 'logReturn', statistic: 'correlation', with: 'otherIndex' }, 0.6],
  ];
  const runs = Array.from({ length: 400 }, (_, seed) => lognormal({ paths: 1000, steps: 10, dt: 0.5, seed }));

  test.each(cases)('the %s meets its closed form, with the error that it states', (_, criterion, truth) => {
    const rows = runs.map((run) => rowOf(run, { ...criterion, min: truth }));
    const values = rows.map(({ value }) => value);
    const spread = standardDeviation(values);
    // Four standard errors of 400 runs: for their mean, for their deviation, and for a share of 95%.
    expectClose(mean(values), truth, 0, (4 * spread) / 20);
    expectClose(mean(rows.map(({ standardError }) => standardError)), spread, 4 / Math.sqrt(800));
    expectClose(mean(rows.map(({ withinError }) => Number(withinError))), 0.95, 0, 4 * Math.sqrt((0.95 * 0.05) / 400));
  });
});

describe('verdicts', () => {
  const rate = { variable: 'longRate', years: 10, statistic: 'mean' };

  test('a row passes just when its value is within the bounds, and the table when all rows do', () => {
    const value = wilkie.mean('longRate')[10];
    const bounds = fc
      .tuple(fc.nat(150), fc.nat(50))
      .map(([low, width]) => ({ min: low / 1e3, max: (low + width) / 1e3 }));
    fc.assert(
      fc.property(fc.array(bounds, { minLength: 1, maxLength: 3 }), (all) => {
        const result = testScenarios(
          wilkie,
          all.map((own) => ({ ...rate, ...own })),
        );
        const expected = all.map(({ min, max }) => min <= value && value <= max);
        expect(result.rows.map(({ passed }) => passed)).toEqual(expected);
        expect(result.passed).toBe(!expected.includes(false));
      }),
    );
  });

  test('only a verdict near its bound is marked', () => {
    const { value, standardError } = rowOf(wilkie, rate);
    const result = testScenarios(
      wilkie,
      [-3, -1, 0, 1, 3].map((errors) => ({ ...rate, max: value + errors * standardError })),
    );
    expect(result.rows.map(({ passed }) => passed)).toEqual([false, false, true, true, true]);
    expect(result.rows.map(({ withinError }) => withinError)).toEqual([false, true, true, true, false]);
    expect(codesOf(result)).toEqual(['within-sampling-error']);
  });

  test('a tail that the paths do not reach is never sure', () => {
    expect(rowOf(wilkie, { ...rate, statistic: 'quantile', probability: 0.9999, max: 10 }).withinError).toBe(true);
    expect(codesOf(testScenarios(wilkie.slice(0, 1), [{ ...rate, min: 0 }]))).toEqual(['few-paths']);
  });

  test('a criterion past the end fails, and the steps that the warning asks for test it', () => {
    const criteria = [{ variable: 'equityIndex', years: 20, statistic: 'mean', min: 0 }];
    const short = testScenarios(lognormal({ paths: 100, steps: 239, dt: 1 / 12 }), criteria);
    expect([short.passed, short.rows[0].value, codesOf(short)]).toEqual([false, undefined, ['past-the-end']]);
    expect(short.summary()).toMatch(/UNTESTED/);
    const steps = Number(/Simulate (\d+) steps/.exec(short.warnings[0].message)[1]);
    expect(testScenarios(lognormal({ paths: 100, steps, dt: 1 / 12 }), criteria).passed).toBe(true);
  });

  test('a correlation with something certain fails', () => {
    const criterion = { variable: 'cashIndex', years: 1, statistic: 'correlation', with: 'longRate', min: -1 };
    const result = testScenarios(wilkie, [criterion]);
    expect([result.passed, codesOf(result)]).toEqual([false, ['no-variation']]);
  });

  test('spot rates are those of toSpotRate', () => {
    for (const [rateOptions, shape] of [
      [{ maturity: 7.5 }, { beta: 0.4 }],
      [{ maturity: 0, curve: 'real', compounding: 'annual' }, {}],
    ]) {
      const { value } = rowOf(wilkie, { ...rateOptions, years: 4, statistic: 'quantile', probability: 0.9 }, shape);
      expect(value).toBe(toSpotRate(wilkie, { ...rateOptions, ...shape }).quantiles('spotRate', [0.9])[0][4]);
    }
  });

  test("the scenarios' warnings come first", () => {
    const bounded = toSpotRate(wilkie, { maturity: 10, maxForwardRate: 0.07 });
    expect(codesOf(testScenarios(bounded, [{ ...rate, min: 0 }]))).toEqual(['bounded-curve']);
  });

  test.each([
    [{ min: undefined }, 'invalid-argument', /no bound/],
    [{ min: 1, max: 0 }, 'invalid-argument', /max must be .* at least 1/],
    [{ statistic: 'quantile', probability: 2.5 }, 'invalid-argument', /give 0\.025/],
    [{ probability: 0.05 }, 'invalid-argument', /needs statistic: 'quantile'/],
    [{ statistic: 'correlation' }, 'invalid-argument', /with must be/],
    [{ maturity: 10 }, 'invalid-argument', /either a variable or/],
    [{ curve: 'real' }, 'invalid-argument', /need a maturity/],
    [{ from: 5 }, 'invalid-argument', /needs of/],
    [{ of: 'change', from: 10 }, 'invalid-argument', /before years/],
    [{ years: 2.5 }, 'incompatible', /between the scenarios' steps/],
    [{ variable: 'longRat', years: 99 }, 'missing-variable', /longRate/],
    [{ variable: 'inflation', of: 'growth' }, 'invalid-data', /an index is needed/],
    [{ maximum: 1 }, 'unknown-option', /max/],
  ])('%o is refused', (change, code, message) => {
    expectRefusal(() => rowOf(wilkie, { ...rate, ...change }), code, message);
  });

  test('no criteria, and a return on an index at 0, are refused', () => {
    expectRefusal(() => testScenarios(wilkie, []), 'invalid-argument', /one or more/);
    const ruin = ScenarioSet.from({ fundIndex: [[1, 0]] }, { dt: 1 });
    const criterion = { variable: 'fundIndex', years: 1, statistic: 'mean' };
    expect(rowOf(ruin, { ...criterion, of: 'growth' }).value).toBe(0);
    expectRefusal(() => rowOf(ruin, { ...criterion, of: 'logReturn' }), 'numerical-failure', /path 0/);
  });
});

describe("the Academy's points", () => {
  test.each([
    [0.075, 0.22, true],
    [0.075, 0.1, false],
    [0.13, 0.22, false],
    [0.03, 0.22, false],
  ])('a lognormal index with drift %d and volatility %d gets the verdicts of its closed form', (mu, sigma, passed) => {
    const criteria = academyCriteria();
    const result = testScenarios(lognormal({ paths: 20_000, steps: 20 }, { mu, sigma }), criteria);
    expect(result.passed).toBe(passed);
    criteria.forEach(({ years, probability, min, max }, k) => {
      const exact = Math.exp(mu * years + sigma * Math.sqrt(years) * normalQuantile(probability));
      const isFarEnough = probability < 0.5 ? exact <= max : exact >= min;
      if (!result.rows[k].withinError) expect(result.rows[k].passed).toBe(isFarEnough);
    });
  });

  test.skipIf(!hasShared)('are the published ones', () => {
    const { percentiles, years } = reference('academy').calibrationPoints;
    const published = Object.entries(years).flatMap(([horizon, points]) =>
      points.flatMap((point, k) => (point === null ? [] : [[Number(horizon), percentiles[k] / 100, point]])),
    );
    expect(academyCriteria().map((own) => [own.years, own.probability, own.min ?? own.max])).toEqual(published);
  });

  test('take any variable, and survive JSON', () => {
    const criteria = JSON.parse(JSON.stringify(academyCriteria({ variable: 'sharePrice' })));
    expect(testScenarios(wilkie, criteria).rows[0].name).toBe('sharePrice growth, 2.5% point');
  });
});

test('the result prints as one table, and is written to files', () => {
  const scenarios = ScenarioSet.from(
    {
      rate: [
        [0, 0.25],
        [0, 0.75],
      ],
    },
    { dt: 1 },
  );
  const result = testScenarios(scenarios, [
    { variable: 'rate', years: 1, statistic: 'mean', max: 2 },
    { variable: 'rate', years: 2, statistic: 'median', min: 0, name: 'Late' },
  ]);
  expect(inspect(result)).toBe(result.summary());
  expect(result.summary()).toMatch(
    /^Failed: 2 paths meet 1 of 2 criteria\n\n.*\nrate, mean +1 +0\.5000 +0\.25 +2 +pass\n/,
  );
  expect(toCSV(result)).toBe(
    'name,years,value,standardError,min,max,passed,withinError\n"rate, mean",1,0.5,0.25,,2,true,false\nLate,2,,,0,,false,false\n',
  );
  expect(toCSV(result, { metadata: true })).toMatch(
    /^# macrosim {"kind":"verdicts","version":1,"passed":false,"warnings"/,
  );
  for (const write of [toArrow, toParquet]) expect(write(result).length).toBeGreaterThan(0);
});
