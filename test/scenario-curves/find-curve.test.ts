import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import {
  InterpolatedCurve,
  JointModel,
  OrnsteinUhlenbeck,
  ScenarioSet,
  WilkieCurve,
  WilkieModel,
  YieldOnlyModel,
  curveAt,
  defineModel,
  returnTable,
  toSpotRate,
} from 'macrosim';
import { readScenarios, toCSV } from 'macrosim/io';
import { describe, expect, test } from 'vitest';
import { CURVES } from '../../src/scenarios/curve-kinds.js';
import { expectClose, expectRefusal } from '../support/expect.js';
import { root } from '../support/programs.js';

/** Its spot rate at 10 years is `rate` plus the sum of its factors. */
function generator(curve, rate, count = 2) {
  const variables = ['Level', 'Slope'].slice(0, count).map((factor) => curve + factor);
  const diagonal = (value) => variables.map((_, i) => variables.map((_, j) => (i === j ? value : 0)));
  const loadings = variables.map((_, k) => [1 - k, 1]);
  return new YieldOnlyModel({
    curves: { [curve]: { maturities: [1, 10], mean: [rate, rate], loadings } },
    dynamics: {
      variables,
      intercept: variables.map(() => 0),
      coefficients: [diagonal(0.9)],
      covariance: diagonal(1e-5),
    },
    dt: 1,
  });
}

const wilkie = WilkieModel.preset('uk-2009');
const rate = new OrnsteinUhlenbeck({ mean: 0.02, speed: 0.3, volatility: 0.01 });
const run = (parts) => new JointModel({ parts }).simulate({ paths: 3, steps: 4 });
const sumOf = (set, names) => names.reduce((sum, name) => sum + set.path(name, 1)[3], 0);
const spot = (set, curve = 'nominal') => curveAt(set, 1, 3, { curve }).spot(10);
const only = (set, prefix) => set.select(set.variables.filter((name) => name.startsWith(prefix)));
const wilkieSpot = (set, short, long) =>
  new WilkieCurve({ shortRate: sumOf(set, [short]), longRate: sumOf(set, [long]) }).spot(10);

describe.each([
  ['as simulated', run],
  ['from a file', (parts) => readScenarios(toCSV(run(parts)))],
])("the curves of a JointModel's parts, %s", (_, run) => {
  test('a yield model beside another model', () => {
    const set = run({ yields: generator('nominal', 0.04), rate });
    const expected = 0.04 + sumOf(set, ['nominalLevel', 'nominalSlope']);
    expectClose(spot(set), expected);
    expectClose(toSpotRate(set, { maturity: 10 }).path('spotRate', 1)[3], expected);
  });

  test("a lone factor has its part's name, and no other variable of that name is taken for one", () => {
    const set = run({ yields: generator('nominal', 0.04, 1), rate });
    expectClose(spot(set), 0.04 + sumOf(set, ['yields']));
    const nested = run({ outer: new JointModel({ parts: { inner: generator('nominal', 0.04, 1) } }), rate });
    expectClose(spot(nested), 0.04 + sumOf(nested, ['outer']));
    const two = run({ yields: generator('nominal', 0.04), rate }).rename({ rate: 'yields' });
    expectRefusal(() => spot(two.select(['yields'])), 'missing-variable', /nominalLevel/);
  });

  test('two parts with one curve are refused until one is selected', () => {
    const set = run({ us: generator('nominal', 0.04), uk: generator('nominal', 0.06) });
    expectRefusal(() => spot(set), 'ambiguous', /us.nominalLevel.*uk.nominalLevel.*select/);
    expectClose(spot(only(set, 'uk.')), 0.06 + sumOf(set, ['uk.nominalLevel', 'uk.nominalSlope']));
  });

  test('two parts give the third curve', () => {
    const set = run({ a: generator('nominal', 0.04), b: generator('real', 0.01, 1) });
    expectClose(spot(set, 'inflation'), 0.03 + sumOf(set, ['nominalLevel', 'nominalSlope']) - sumOf(set, ['b']));
  });

  test("the Wilkie model's rates are its own, also when another part takes the name of one", () => {
    const set = run({ wilkie, shortRate: rate });
    expectClose(spot(set), wilkieSpot(set, 'wilkie.shortRate', 'longRate'));
  });

  test('a bond fund runs on one of two Wilkie models', () => {
    const set = run({ a: wilkie, b: wilkie });
    expectRefusal(() => spot(set), 'ambiguous', /select/);
    const kept = only(set, 'b.').rename({ 'b.priceIndex': 'priceIndex' });
    expectClose(spot(kept), wilkieSpot(set, 'b.shortRate', 'b.longRate'));
    const cash = returnTable(kept, { funds: { cash: 1 }, terms: [1] }).returns('cash', 1);
    expectClose(cash[0], 1 / curveAt(kept, 0, 0).discount(1) - 1);
  });

  test("a user's model beside it does not hide a curve", () => {
    const Walk = defineModel({
      kind: 'Walk',
      variables: ['nominalLevel', 'other'],
      shocks: 1,
      parameters: {},
      initial: () => ({ nominalLevel: 0, other: 0 }),
      step: (state, z) => void (state.nominalLevel += z[0]),
    });
    const set = run({ walk: new Walk({}), yields: generator('nominal', 0.04) });
    expectClose(spot(set), 0.04 + sumOf(set, ['yields.nominalLevel', 'nominalSlope']));
  });
});

test('factors that either of two joined models may have given are refused', () => {
  const [a, b] = [1, 2].map((count) =>
    generator('nominal', count / 50, count).simulate({ paths: 3, steps: 4, seed: count }),
  );
  const joined = b.select(['nominalLevel']).join(a.rename({ nominalLevel: 'other' }));
  expectRefusal(() => spot(joined), 'ambiguous', /before joining/);
});

test('a further model gives its own reader, which comes before the names of the Wilkie rates', () => {
  class Level extends OrnsteinUhlenbeck {
    static kind = 'Level';
    static [CURVES]() {
      const read = ({ scenarios }, [name]) => ({
        curve: (path, step) => new InterpolatedCurve({ maturities: [0], rates: [scenarios.path(name, path)[step]] }),
      });
      return [{ form: 'custom', name: 'nominal', variables: [['value']], definition: 'level', read }];
    }
  }
  const set = run({ shortRate: new Level(rate.parameters), longRate: rate });
  expectClose(spot(set), sumOf(set, ['shortRate']));
  const paths = (name) => [0, 1, 2].map((path) => set.path(name, path));
  const bare = ScenarioSet.from({ shortRate: paths('shortRate'), longRate: paths('longRate') }, { dt: 1 });
  expectClose(spot(bare), wilkieSpot(set, 'shortRate', 'longRate'));
});

test('a bundle that names no model reads the curves in a file', () => {
  const set = run({ yields: generator('nominal', 0.04), rate });
  const contents = `import { curveAt } from './src/index.ts'; import { readScenarios } from './src/io/index.ts';
    console.log(String(curveAt(readScenarios(${JSON.stringify(toCSV(set))}), 1, 3).spot(10)));`;
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir: root }, bundle: true, write: false });
  expect(Number(execFileSync(process.execPath, { input: outputFiles[0].text, encoding: 'utf8' }))).toBe(spot(set));
});
