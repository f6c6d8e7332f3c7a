import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import * as macrosim from 'macrosim';
import { expect, test } from 'vitest';
import { ukPanels } from '../support/panels.js';
import { hasShared } from '../support/shared.js';

const { Autoregression, JointModel, VectorAutoregression, WilkieModel, YieldOnlyModel, defineModel } = macrosim;

function printed(model) {
  const text = inspect(model);
  const lines = text.split('\n');
  expect(lines.length).toBeLessThanOrEqual(30);
  expect(lines.filter((line) => line.length > 120)).toEqual([]);
  expect(lines[0]).toContain(model.kind);
  return text;
}

const list = (length, f) => Array.from({ length }, (_, i) => f(i));
const stored = JSON.parse(readFileSync(new URL('../fixtures/models-v1.json', import.meta.url), 'utf8'));

test('every kind prints in a screenful, with the name of each parameter', () => {
  const models = stored.map(({ model }) => macrosim.modelFromJSON(model)).filter((model) => model.simulate);
  const kinds = Object.values(macrosim).flatMap((each) => (each.prototype?.simulate && each.kind) || []);
  expect(new Set(models.map(({ kind }) => kind))).toEqual(new Set(kinds));
  for (const model of models) {
    const text = printed(model);
    if (model instanceof JointModel) continue;
    for (const name of Object.keys(model.parameters)) expect(text).toContain(name);
  }
});

test('a model that fits shows every figure', () => {
  const model = WilkieModel.preset('uk-2009');
  const text = printed(model);
  for (const [name, value] of Object.values(model.parameters).flatMap(Object.entries))
    if (typeof value === 'number') expect(text).toContain(`${name}: ${value}`);
  expect(printed(new macrosim.OrnsteinUhlenbeck({ mean: 1 / 30, speed: 0.5, volatility: 0.02 }))).toBe(
    'OrnsteinUhlenbeck { mean: 0.033333, speed: 0.5, volatility: 0.02 }',
  );
});

test.each([
  [50, 6],
  [12, 4],
  [2, 150],
])('a system of %i variables and %i lags shows its names, persistence and variances', (size, order) => {
  const matrix = (own) => list(size, (i) => list(size, (j) => (i === j ? own : 1e-5 / 3)));
  const variables = list(size, (i) => `series${i}`);
  const text = printed(
    new VectorAutoregression({
      variables,
      intercept: list(size, (i) => i / 7),
      coefficients: list(order, (lag) => matrix(0.4321 / (lag + 1))),
      covariance: matrix(0.0123),
    }),
  );
  for (const shown of [...variables.map((name) => `'${name}'`), '0.4321', '0.0123']) expect(text).toContain(shown);
});

test('so do models of many lags, parts or parameters', () => {
  const long = new Autoregression({ intercept: 0, coefficients: list(400, (i) => 1e-3 / (i + 3)), sigma: 0.25 });
  expect(printed(long)).toMatch(/… \d+ more, 400\][^]*sigma: 0.25/);
  const parts = Object.fromEntries(list(20, (i) => [`country${i}`, long]));
  const correlation = list(20, (i) => list(20, (j) => (i === j ? 1 : 0.1)));
  expect(printed(new JointModel({ parts, correlation }))).toContain('country19');
  const Own = defineModel({ kind: 'Own', variables: ['x'], shocks: 0, initial: () => ({ x: 0 }), step() {} });
  expect(printed(new Own())).toMatch(/^Own/);
  expect(printed(new Own(Object.fromEntries(list(99, (i) => [`p${i}`, 'x'.repeat(200)]))))).toContain('see parameters');
});

test.skipIf(!hasShared)('a yield model fitted to three curves shows its curves and factors', () => {
  const { model } = YieldOnlyModel.fit(ukPanels('1995-01', '2009-12'));
  const text = printed(model);
  for (const shown of [...model.parameters.dynamics.variables, 'curves.real', 'dt']) expect(text).toContain(shown);
});
