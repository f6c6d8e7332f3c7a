import { inspect } from 'node:util';
import { OrnsteinUhlenbeck, ScenarioSet, TimeSeries, WilkieModel, modelFromJSON, toPriceIndex } from 'macrosim';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';

const model = new OrnsteinUhlenbeck({ mean: 0.03, speed: 0.5, volatility: 0.01 });
const five = () => ScenarioSet.from({ x: [3, 1, 5, 2, 9].map((end) => [0, end]) }, { start: '2020-Q4' });

describe('a set of arrays', () => {
  test('gives means, quantiles and tail expectations by step', () => {
    const set = five();
    expect([set.paths, set.steps, set.dt, set.dates]).toEqual([5, 1, 0.25, ['2020-Q4', '2021-Q1']]);
    expectClose([set.mean('x')[1], set.standardDeviation('x')[1]], [4, Math.sqrt(10)]);
    expectClose(
      set.quantiles('x', [0, 0.5, 0.9, 1]).map((row) => row[1]),
      [1, 3, 7.4, 9],
    );
    expectClose(
      [0.4, 0.7].map((p) => set.tailExpectation('x', p)[1]),
      [1.5, (9 + 0.5 * 5) / 1.5],
    );
    expectClose(set.tailExpectation('x', 0.6, { tail: 'lower' })[1], 2);
    expect(set.summary({ probabilities: [0.5] })).toMatch(/date +mean +sd +50%\n2020-Q4.*\n2021-Q1 +4 +3.162 +3$/);
    expect(inspect(set)).toContain('5 paths × 1 steps');
  });

  test('cannot be changed through what it returns', () => {
    const set = five();
    set.path('x', 0).fill(7);
    set.at('x', 1).fill(7);
    expect([...set.path('x', 0)]).toEqual([0, 3]);
  });

  test('can be sliced, renamed and extended', () => {
    const set = five()
      .slice(1, 3)
      .rename({ x: 'y' })
      .derive('twice', (path) => path('y').map((value) => 2 * value));
    expect([set.firstPath, set.variables, [...set.at('twice', 1)]]).toEqual([1, ['y', 'twice'], [2, 10]]);
  });

  test.each([
    [() => ScenarioSet.from({ x: [[0, 1], [0]] }, { dt: 1 }), 'incompatible', /path 1 of x/],
    [() => ScenarioSet.from({ x: [[0, NaN]] }, { dt: 1 }), 'invalid-data', /step 1/],
    [() => ScenarioSet.from({ x: [[0, 1]] }, {}), 'invalid-argument', /dt/],
    [() => five().mean('y'), 'missing-variable', /'x'/],
    [() => five().path('x', 5), 'invalid-argument', /below 5/],
    [() => five().quantiles('x', [95]), 'invalid-argument', /0.05/],
  ])('bad input %# is refused', expectRefusal);
});

describe('joining', () => {
  const run = (other, options) => other.simulate({ paths: 3, steps: 2, seed: 1, ...options });

  test('refuses runs that share shocks, and takes them with a stream of their own', () => {
    const slower = model.with({ speed: 0.1 });
    const rates = (options) => run(slower, options).rename({ value: 'rate' });
    expectRefusal(() => run(model).join(rates()), 'incompatible', /share their shocks/);
    expectRefusal(() => run(model).join(run(model).rename({ value: 'rate' })), 'incompatible', /share their shocks/);
    expect(run(model).join(rates({ stream: 'rates' })).variables).toEqual(['value', 'rate']);
  });

  test('takes different kinds of model under one seed, and parts of one run', () => {
    const wilkie = run(WilkieModel.preset('uk-2009'));
    expect(wilkie.join(run(model)).sources).toHaveLength(2);
    expect(wilkie.select(['inflation']).join(wilkie.select(['longRate'])).sources).toHaveLength(1);
    expectRefusal(() => wilkie.join(run(model, { dt: 0.5 })), 'incompatible', /dt/);
  });
});

describe('toPriceIndex undoes inflation()', () => {
  const prices = TimeSeries.from(
    Array.from({ length: 20 }, (_, i) => 100 + i + (i % 4) ** 2),
    { start: '2000-Q1' },
  );
  const conventions = ['period', 'year'].flatMap((over) =>
    ['continuous', 'simple'].flatMap((compounding) =>
      [true, false].map((annualise) => ({ over, compounding, annualise })),
    ),
  );
  const scenariosOf = (convention) =>
    ScenarioSet.from({ value: [prices.inflation(convention).between('2001-Q2').values] }, { start: '2001-Q2' });

  test.each(conventions)('%j', (convention) => {
    const index = toPriceIndex(scenariosOf(convention), { ...convention, history: prices }).path('priceIndex', 0);
    expectClose(index, prices.between('2001-Q2').divide(prices.at('2001-Q2')).values);
  });

  test('year-on-year rates need the last year of prices', () => {
    const scenarios = scenariosOf({ over: 'year' });
    expectRefusal(() => toPriceIndex(scenarios, { over: 'year' }), 'invalid-argument', /history/);
    expectRefusal(
      () => toPriceIndex(scenarios, { over: 'year', history: prices.between('2000', '2001-Q1') }),
      'missing-value',
      /2001-Q2/,
    );
  });
});

describe('the loop', () => {
  test('reports progress, and stops on a signal', () => {
    const controller = new AbortController();
    const seen = [];
    model.simulate({ paths: 5000, steps: 100, onProgress: (progress) => seen.push(progress) });
    expect([seen.length > 1, seen.at(-1)]).toEqual([true, { done: 5000, total: 5000 }]);
    expectRefusal(
      () =>
        model.simulate({ paths: 5000, steps: 100, signal: controller.signal, onProgress: () => controller.abort() }),
      'aborted',
    );
  });

  test('names an overflow', () => {
    expectRefusal(
      () => WilkieModel.preset('uk-2009').simulate({ paths: 1, steps: 20_000 }),
      'numerical-failure',
      /priceIndex overflows on path 0/,
    );
  });

  test.each([
    [{ paths: 0 }, 'invalid-argument'],
    [{ steps: 1.5 }, 'invalid-argument'],
    [{ seed: NaN }, 'invalid-argument'],
    [{ parameterUncertainty: true }, 'invalid-argument'],
    [{ variables: ['valu'] }, 'missing-variable'],
    [{ paths: 1e9 }, 'too-large'],
    [{ steps: 1e9 }, 'too-large'],
  ])('refuses %j', (options, code) => expectRefusal(() => model.simulate({ paths: 1, steps: 1, ...options }), code));
});

test('JSON of an unknown kind, another kind or a newer version is refused', () => {
  const json = model.toJSON();
  expectRefusal(() => modelFromJSON({ ...json, kind: 'Vasicek' }), 'unsupported-format', /unknown/);
  expectRefusal(() => modelFromJSON({ ...json, version: 2 }), 'unsupported-format', /Upgrade/);
  expectRefusal(() => modelFromJSON(JSON.stringify(json)), 'unsupported-format', /JSON.parse/);
  expectRefusal(() => WilkieModel.fromJSON(json), 'unsupported-format', /OrnsteinUhlenbeck/);
});
