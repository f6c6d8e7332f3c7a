// What a release must keep: stored models open whole, and seeds give the same paths. In the fixture, `expected` holds
// each variable's sum along three paths, or the result of one call. Add cases to it; never regenerate it.
import { readFileSync } from 'node:fs';
import * as macrosim from 'macrosim';
import { simulateInParallel } from 'macrosim/parallel';
import { expect, test } from 'vitest';
import { expectClose } from './support/expect.js';
import { expectSamePaths } from './support/runs.js';

const { ScenarioSet, modelFromJSON } = macrosim;
const cases = JSON.parse(readFileSync(new URL('fixtures/models-v1.json', import.meta.url), 'utf8'));
const simulations = cases.filter(({ simulate }) => simulate);
const optionsOf = ({ simulate, drivingPrices }) =>
  drivingPrices ? { ...simulate, inflation: ScenarioSet.from({ priceIndex: drivingPrices }, { dt: 1 }) } : simulate;

test('the fixture has every kind that can be stored', () => {
  const kinds = Object.values(macrosim).flatMap((exported) => exported.kind ?? []);
  expect([...new Set(cases.map(({ model }) => model.kind))].sort()).toEqual(kinds.sort());
});

test.each(cases)('$name opens whole', ({ model, call, expected }) => {
  const opened = modelFromJSON(model);
  expect(opened).toBeInstanceOf(macrosim[model.kind]);
  expect(JSON.parse(JSON.stringify(opened))).toEqual(model);
  if (call)
    expectClose(
      ...[opened[call.method](...call.args), expected].map((result) =>
        typeof result === 'number' ? result : Object.values(result),
      ),
      1e-12,
    );
});

// The tolerance is for other JavaScript engines, whose logarithms may round differently.
test.each(simulations)('$name gives its pinned paths', (pinned) => {
  const scenarios = modelFromJSON(pinned.model).simulate(optionsOf(pinned));
  if (pinned.dt) expect(scenarios.dt).toBe(pinned.dt);
  for (const [variable, sums] of Object.entries(pinned.expected)) {
    expectClose(
      sums.map((_, i) => scenarios.path(variable, i).reduce((a, b) => a + b)),
      sums,
      1e-11,
      1e-14,
    );
  }
});

test.each(simulations)('$name gives the same paths on threads', async (pinned) => {
  const model = modelFromJSON(pinned.model);
  expectSamePaths(
    await simulateInParallel(model, { ...optionsOf(pinned), threads: 2 }),
    model.simulate(optionsOf(pinned)),
  );
});
