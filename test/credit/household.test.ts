import fc from 'fast-check';
import { OrnsteinUhlenbeck, ScenarioSet, WilkieModel, poolDefaultCurve, stressEconomy } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { normalCdf, studentCdf } from '../../src/numerics/distributions.js';
import { mean, standardDeviation } from '../../src/statistics/moments.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';
import { runExample } from '../support/programs.js';
import { hasShared, reference } from '../support/shared.js';
import { client } from './client.js';

const refixed = client.with({ mortgage: { rate: 0.055, months: 360, refixMonths: 12 } });
const run = { months: 36, paths: 20_000, seed: 1 };
const onePath = (model, variable, steps, economy) =>
  model
    .with({ shock: { scale: 0 } })
    .simulate({ paths: 1, steps, economy })
    .path(variable, 0);

describe('the model', () => testModelContract(() => refixed, { economy: 'rate-rise' }));

test.skipIf(!hasShared)("the thesis's client matches the reference within four standard errors", () => {
  const { paths, cumulativeDefaultByMonth } = reference().household;
  const { cumulative, standardErrors } = client.defaultCurve({ months: 36, paths: 1_000_000 });
  expect(cumulative[0]).toBe(0);
  cumulativeDefaultByMonth.forEach((rate, i) =>
    expectClose(cumulative[i + 1], rate, 0, 4 * standardErrors.cumulative[i + 1] * Math.sqrt(1 + 1e6 / paths)),
  );
});

test.each([
  [5, studentCdf(-1.5, 5)],
  [undefined, normalCdf(-1.5)],
])('with savings all spent and %s degrees of freedom, the hazard is one tail', (degreesOfFreedom, tail) => {
  const { hazard, standardErrors } = client
    .with({ propensity: { savings: 1 }, shock: { scale: 0.05, degreesOfFreedom } })
    .defaultCurve({ ...run, months: 6 });
  for (let month = 1; month <= 6; month++) expectClose(hazard[month], tail, 0, 4 * standardErrors.hazard[month]);
});

test('savings follow income, prices and interest; by habit, spending follows income', () => {
  const economy = { wageIndex: [100, 110], priceIndex: [2, 2.1] };
  const saver = client.with({ savingsRate: 0.12 });
  expectClose(onePath(saver, 'savings', 1, economy)[1], 0.5 * 1.01 * 5000 + 0.5 * (22_000 - 7000) - 5250);
  expectClose(
    onePath(saver.with({ habit: true }), 'savings', 1, economy)[1],
    0.5 * 1.01 * 5000 + 0.5 * (22_000 - 7000) - 5500,
  );
});

test.each([
  [0.055, 0.02],
  [0, 0.03],
  [0.03, -0.03],
  [0, 0],
])('re-fixing a loan at %d after a move of %d still repays it exactly', (rate, move) => {
  const shortRate = Array.from({ length: 62 }, (_, month) => 0.04 + (month >= 7 ? move : 0));
  const instalments = onePath(client.with({ mortgage: { rate, months: 60, refixMonths: 12 } }), 'instalment', 61, {
    shortRate,
  });
  expect([instalments[11], instalments[61]]).toEqual([7000, 0]);
  const debt = (instalment, yearly) =>
    Array.from({ length: 48 }, (_, k) => instalment / (1 + yearly / 12) ** (k + 1)).reduce((a, b) => a + b);
  for (const month of [12, 60]) expectClose(debt(instalments[month], rate + move), debt(7000, rate));
});

test('a rate rise hurts the re-fixed loan from its re-fixing, and leaves the fixed one alone', () => {
  const [flat, fixed, hurt] = [
    [client, 'flat'],
    [client, 'rate-rise'],
    [refixed, 'rate-rise'],
  ].map(([model, economy]) => model.defaultCurve({ ...run, economy }).cumulative);
  expect(fixed).toEqual(flat);
  expect(hurt.slice(0, 12)).toEqual(flat.slice(0, 12));
  expect(hurt[36]).toBeGreaterThan(2 * flat[36]);
  expect(client.defaultCurve({ ...run, economy: 'recession' }).cumulative[36]).toBeGreaterThan(flat[36]);
});

test('the currency does not matter, and a larger instalment never lowers default', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 0, max: 3000 }), (seed, extra) => {
      const curve = (changes) => client.with(changes).defaultCurve({ months: 24, paths: 500, seed }).cumulative;
      const base = curve({});
      expect(curve({ income: 20_000 / 64, instalment: 7000 / 64, savings: 5000 / 64, subsistence: 5000 / 64 })).toEqual(
        base,
      );
      expect(curve({ instalment: 7000 + extra }).every((rate, month) => rate >= base[month])).toBe(true);
    }),
  );
});

describe('scenarios as the economy', () => {
  test('give one curve for each, equal to that of its own path', () => {
    const stresses = ['recession', 'rate-rise'].map((name) => stressEconomy(name, { months: 36 }));
    const economy = ScenarioSet.from(
      Object.fromEntries(Object.keys(stresses[0]).map((name) => [name, stresses.map((stress) => stress[name])])),
      { dt: 1 / 12 },
    );
    const { byEconomy, cumulative } = refixed.defaultCurve({ ...run, economy });
    stresses.forEach((stress, e) =>
      expect(byEconomy.path('cumulative', e)).toEqual(refixed.defaultCurve({ ...run, economy: stress }).cumulative),
    );
    expectClose(cumulative[36], mean(byEconomy.at('cumulative', 36)));
  });

  test('may be annual, and must have the variables that the client feels', () => {
    const economy = WilkieModel.preset('uk-2009').simulate({ paths: 50, steps: 3 });
    const [low, high] = refixed
      .defaultCurve({ ...run, paths: 200, economy })
      .byEconomy.quantiles('cumulative', [0.05, 0.95]);
    expect(high[36]).toBeGreaterThan(low[36]);
    const spender = client.with({ propensity: { income: 0, savings: 1 }, instalment: 0, subsistence: 0 });
    expectClose(onePath(spender, 'savings', 6, economy)[6], 20_000 * Math.sqrt(economy.path('wageIndex', 0)[1]));
    expectRefusal(
      () => refixed.defaultCurve({ ...run, months: 37, economy }),
      'incompatible',
      /shorter than the horizon/,
    );

    const rates = new OrnsteinUhlenbeck({ mean: 0.03, speed: 1, volatility: 0.01 })
      .simulate({ paths: 2, steps: 3 })
      .rename({ value: 'shortRate' });
    expectRefusal(() => refixed.defaultCurve({ ...run, economy: rates }), 'missing-variable', /wageIndex.*holdFlat/);
    expect(
      refixed.defaultCurve({ ...run, economy: rates, holdFlat: ['wageIndex', 'priceIndex'] }).byEconomy.paths,
    ).toBe(2);
  });
});

test('a pool weights its clients by exposure, and its standard errors match the spread over seeds', () => {
  const [safe, doomed] = [client.with({ shock: { scale: 0 } }), client.with({ instalment: 20_000 })];
  expect([
    ...poolDefaultCurve([{ model: safe, exposure: 3 }, { model: doomed }], { months: 2, paths: 10 }).cumulative,
  ]).toEqual([0, 0.25, 0.25]);

  const risky = client.with({ shock: { scale: 0.07 } });
  const pool = [{ model: risky, exposure: 2 }, { model: risky }, { model: client }];
  const curves = Array.from({ length: 400 }, (_, seed) => poolDefaultCurve(pool, { months: 6, paths: 300, seed }));
  for (const name of ['cumulative', 'hazard']) {
    expectClose(
      mean(curves.map((curve) => curve.standardErrors[name][6])),
      standardDeviation(curves.map((curve) => curve[name][6])),
      4 / Math.sqrt(800),
    );
  }
});

test('a certain default leaves no NaN, and too few defaults draw a warning', () => {
  expect(client.with({ instalment: 1e6 }).defaultCurve({ months: 3, paths: 100 }).summary()).not.toContain('NaN');
  expect(client.defaultCurve({ months: 3, paths: 100 }).warnings[0].code).toBe('few-defaults');
});

test.each([
  [() => client.with({ propensity: { income: 1.2 } }), 'invalid-argument', /propensity.income/],
  [() => client.with({ income: 0 }), 'invalid-argument', /income/],
  [() => refixed.with({ mortgage: { rate: 5.5 } }), 'invalid-argument', /decimals/],
  [
    () => client.defaultCurve({ ...run, economy: { wageIndex: new Array(36).fill(1) } }),
    'incompatible',
    /shorter than the horizon/,
  ],
  [
    () => client.defaultCurve({ ...run, months: 1, economy: { shortRate: [3, 4] } }),
    'invalid-data',
    /shortRate.*month 0/,
  ],
  [() => client.defaultCurve({ ...run, economy: 'recesion' }), 'invalid-argument', /'recession'/],
  [() => client.defaultCurve({ ...run, paths: 1e12 }), 'too-large', /limit/],
  [() => poolDefaultCurve([{ model: client, exposure: -1 }], run), 'invalid-argument', /exposure/],
])('bad input %# is refused', expectRefusal);

test('the stress example shows the re-fixed loan suffering', async () => {
  const [, fixed, mortgage] = /^rate-rise +(\S+)% \S+ +(\S+)%/m.exec(await runExample('mortgage-stress.js'));
  expect(Number(mortgage)).toBeGreaterThan(2 * Number(fixed));
});
