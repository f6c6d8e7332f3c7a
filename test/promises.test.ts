// What a release must keep: stored models and fits open whole, and seeds give the same paths. In the fixture, `expected` holds
// each variable's sum along three paths, or the result of one call. Add cases to it; never regenerate it.
import { readFileSync } from 'node:fs';
import * as macrosim from 'macrosim';
import { simulateInParallel } from 'macrosim/parallel';
import { expect, test } from 'vitest';
import { expectClose } from './support/expect.js';
import { FIT_CASES, figuresOfFit } from './support/fits.js';
import { expectSamePaths } from './support/runs.js';

const { ScenarioSet, fitFromJSON, modelFromJSON } = macrosim;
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

// Each case here is named after one in support/fits.ts, which gives the options that it needs. A fit's copies of its
// public members are left out, but for the first.
const fits = JSON.parse(readFileSync(new URL('fixtures/fits-v1.json', import.meta.url), 'utf8'));
const storedPart = ({ kind, version, model, state, facts, checksum }) => ({
  kind,
  version,
  model,
  state,
  facts,
  checksum,
});

test('the fixture has every case of a fit', () => {
  expect(fits.map(({ name }) => name).sort()).toEqual(FIT_CASES.map(({ name }) => name).sort());
});

test.each(fits)('the fit of $name opens whole, and gives its pinned figures', ({ name, fit, expected }) => {
  const opened = fitFromJSON(fit);
  const again = JSON.parse(JSON.stringify(opened));
  expect(again).toMatchObject(fit);
  expect(storedPart(again)).toEqual(storedPart(fit));
  const made = FIT_CASES.find((own) => own.name === name);
  const figures = figuresOfFit(opened, made);
  for (const [key, wanted] of Object.entries(expected)) {
    if (typeof wanted === 'string') expect(figures[key], key).toBe(wanted);
    else expectClose(figures[key], wanted, 1e-9, 1e-14);
  }
  expect(opened.summary()).toContain(`${fit.facts.observations} observations`);
  if (made.own) expect(made.own(opened)).toBeDefined();
});

/** The place of every fact, with lists merged, and without the words and figures. */
const shapeOf = (value, place = '') =>
  typeof value !== 'object' || value.$ || /(warnings|covariance)$/i.test(place)
    ? [place]
    : Object.entries(value).flatMap(([key, item]) => shapeOf(item, Array.isArray(value) ? place : `${place}.${key}`));

// Whatever is written must be read for good, so a new fact needs a case here and a line in docs/conventions.md.
test.each(FIT_CASES)('a new fit of $name stores no fact that the fixture lacks', ({ make }) => {
  const { model, facts } = JSON.parse(JSON.stringify(make()));
  const known = new Set(fits.flatMap(({ fit }) => (fit.model.kind === model.kind ? shapeOf(fit.facts) : [])));
  expect(shapeOf(facts).filter((place) => !known.has(place))).toEqual([]);
});
