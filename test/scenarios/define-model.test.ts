import { JointModel, defineModel, modelFromJSON, simulateInChunks, summarise, toPriceIndex } from 'macrosim';
import { simulateInParallel } from 'macrosim/parallel';
import { describe, expect, test } from 'vitest';
import { expectClose, expectRefusal } from '../support/expect.js';
import { testModelContract } from '../support/model-contract.js';
import { codesOf } from '../support/remedies.js';

const walk = {
  kind: 'Walk',
  variables: ['value'],
  shocks: 1,
  initial: () => ({ value: 0 }),
  step(state, z, parameters, dt) {
    state.value += parameters.sigma * Math.sqrt(dt) * z[0];
  },
};
const Walk = defineModel(walk);
const size = { paths: 5, steps: 4 };
const run = (changes, options = {}) =>
  new (defineModel({ ...walk, ...changes }))({ sigma: 1 }).simulate({ ...size, ...options });

describe('a random walk', () => testModelContract(() => new Walk({ sigma: 0.1 }), { dt: 0.25 }));

describe('a model with several shocks and a state that holds a list', () => {
  const Lagged = defineModel({
    kind: 'Lagged',
    variables: ['a', 'b'],
    shocks: ['first', 'second'],
    initial: () => ({ a: 0, b: 0, past: [1, 2] }),
    step(state, [first, second]) {
      state.past.push(first);
      [state.a, state.b] = [state.past.shift(), second];
    },
  });
  testModelContract(() => new Lagged());

  test('starts every path afresh, with independent shocks', () => {
    const scenarios = new Lagged().simulate({ paths: 10_000, steps: 3 });
    expect(new Set(scenarios.at('a', 2))).toEqual(new Set([2]));
    const [a, b] = [scenarios.at('a', 3), scenarios.at('b', 1)];
    expect(Math.abs(a.reduce((sum, value, i) => sum + value * b[i], 0)) / 100).toBeLessThan(4);
    expect(new Lagged().shocks).toEqual(['first', 'second']);
  });
});

test('Cox-Ingersoll-Ross has its closed-form mean and variance', () => {
  const [mean, speed, volatility, start, paths] = [0.04, 0.3, 0.1, 0.01, 20_000];
  const Rate = defineModel({
    ...walk,
    initial: () => ({ x: start, value: start }),
    step(state, z, _, dt) {
      state.x += speed * (mean - state.value) * dt + volatility * Math.sqrt(state.value * dt) * z[0];
      state.value = Math.max(state.x, 0);
    },
  });
  const scenarios = new Rate().simulate({ paths, steps: 500, dt: 0.01 });
  for (const step of [100, 500]) {
    const decay = Math.exp((-speed * step) / 100);
    const deviation = Math.sqrt(((volatility ** 2 * (1 - decay)) / speed) * (start * decay + (mean * (1 - decay)) / 2));
    expectClose(scenarios.mean('value')[step], mean + (start - mean) * decay, 0, (4 * deviation) / Math.sqrt(paths));
    // Four standard errors of a deviation, at a kurtosis of 6.
    expectClose(scenarios.standardDeviation('value')[step], deviation, 4 * Math.sqrt(5 / 4 / paths));
  }
});

test('chunks and summaries have the same paths, and initial and start work', async () => {
  const [model, options] = [
    new Walk({ sigma: 1 }),
    { paths: 50, steps: 4, dt: 0.25, initial: { value: 3 }, start: '2020-Q4' },
  ];
  const whole = model.simulate(options);
  expect([whole.path('value', 0)[0], whole.dates[4]]).toEqual([3, '2021-Q4']);
  expect([...simulateInChunks(model, { ...options, chunkPaths: 20 })][2].path('value', 9)).toEqual(
    whole.path('value', 49),
  );
  expectClose((await summarise(model, options)).mean('value'), whole.mean('value'));
});

test('a step and a measure of its own travel with its scenarios', () => {
  const own = { dt: 0.25, measures: { value: { over: 'period' } }, step: (state) => void (state.value = 0.01) };
  expectClose(toPriceIndex(run(own)).path('priceIndex', 0)[4], Math.exp(0.04));
  expect([run(own).dt, ...codesOf(run(own, { dt: 1 }))]).toEqual([0.25, 'other-step']);
});

test('defaults catch a misspelt parameter, and check is called on every change', () => {
  const check = ({ sigma }) => {
    if (sigma < 0) throw new RangeError('negative');
  };
  const Checked = defineModel({ ...walk, parameters: { sigma: 1 }, check });
  expect(new Checked().parameters).toEqual({ sigma: 1 });
  expectRefusal(() => new Checked({ sigm: 2 }), 'unknown-option', /Did you mean 'sigma'/);
  expect(() => new Checked().with({ sigma: -1 })).toThrow(RangeError);
});

test('the parameters are copied, not frozen in place', () => {
  const given = { sigma: 1, list: [1] };
  const model = new Walk(given);
  given.list.push(2);
  expect(model.parameters.list).toEqual([1]);
});

test.each([
  [() => new Walk({ sigm: 1 }).simulate(size), 'numerical-failure', /value is NaN on path 0 at step 1.*misspelt/],
  [() => run({ step: (state, z) => void (state.value = z[1]) }), 'numerical-failure', /past z\[0\]/],
  [() => run({ step: (state) => void (state.value = state.value === 0 ? NaN : 1) }), 'numerical-failure', /step 1/],
  [() => run({ step: () => ({ value: 1 }) }), 'invalid-argument', /must change the state/],
  [() => run({ initial: () => ({}) }), 'invalid-argument', /the initial value/],
  [() => run({}, { initial: { valeu: 1 } }), 'unknown-option', /Did you mean 'value'/],
  [() => run({ variables: ['a', 'a'] }), 'invalid-argument', /different names/],
  [() => run({ variables: [] }), 'invalid-argument', /one or more/],
  [() => run({ shocks: 1.5 }), 'invalid-argument', /shocks/],
  [() => run({ step: undefined }), 'invalid-argument', /step/],
  [() => new Walk({ sigma: NaN }), 'invalid-argument', /sigma/],
  [() => new Walk({ sigma: () => 1 }), 'invalid-argument', /plain data/],
])('mistake %# is refused', (call, code, message) => expectRefusal(call, code, message));

test("threads and modelFromJSON say that they need the library's kinds, even under one of its names", async () => {
  const Namesake = defineModel({ ...walk, kind: 'OrnsteinUhlenbeck' });
  const namesake = new Namesake({ mean: 0, speed: 1, volatility: 1 });
  const joint = new JointModel({ parts: { a: new Walk({ sigma: 1 }) } });
  for (const model of [new Walk({ sigma: 1 }), namesake, joint])
    await expect(simulateInParallel(model, { ...size, threads: 2 })).rejects.toThrow(/defineModel/);
  for (const model of [new Walk({ sigma: 1 }), joint])
    expectRefusal(() => modelFromJSON(JSON.parse(JSON.stringify(model))), 'unsupported-format', /'Walk'.*defineModel/);
});
