import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { expectRefusal } from './expect.js';

const allPaths = (scenarios, from = 0, steps = scenarios.steps) =>
  scenarios.variables.map((variable) =>
    Array.from({ length: scenarios.paths - from }, (_, i) => [
      ...scenarios.path(variable, from + i).subarray(0, steps + 1),
    ]),
  );

/** The promises that every model's `simulate` and JSON keep. `own` holds options that this model needs. */
export function testModelContract(makeModel, own = {}) {
  const run = (options = {}, model = makeModel()) =>
    model.simulate({ paths: 6, steps: 12, seed: 3, ...own, ...options });

  test('a path depends only on the seed and its number', () => {
    expect(allPaths(run({ paths: 2, firstPath: 4 }))).toEqual(allPaths(run(), 4));
    expect(allPaths(run({ seed: 4 }))).not.toEqual(allPaths(run()));
  });

  test('a longer run begins with the shorter one', () => {
    expect(allPaths(run(), 0, 5)).toEqual(allPaths(run({ steps: 5 })));
  });

  test('keeping one variable does not change it', () => {
    const whole = run();
    for (const variable of whole.variables)
      expect(allPaths(run({ variables: [variable] }))).toEqual(allPaths(whole.select([variable])));
  });

  test('the model comes back from JSON exactly', () => {
    const model = makeModel();
    const restored = model.constructor.fromJSON(JSON.parse(JSON.stringify(model)));
    expect(restored.parameters).toStrictEqual(model.parameters);
    expect(allPaths(run({}, restored))).toEqual(allPaths(run()));
  });

  test('the model is frozen and prints its kind', () => {
    const model = makeModel();
    expect(Object.isFrozen(model) && Object.isFrozen(model.parameters)).toBe(true);
    expect(inspect(model)).toContain(model.kind);
  });

  test('a misspelt option or parameter is refused', () => {
    expectRefusal(() => run({ sead: 1 }), 'unknown-option', /Did you mean 'seed'/);
    expectRefusal(() => makeModel().with({ noSuchParameter: 1 }), 'unknown-option', /noSuchParameter/);
  });
}
